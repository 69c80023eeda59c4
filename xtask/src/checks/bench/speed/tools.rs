//! How each tool is asked a question and how its answer is read, and the table that sets them side by side.

use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::Bench;
use crate::checks::measure::{Cost, Job, Run};
use crate::kleene::count_of;
use crate::report::{self, Table};
use crate::workspace;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Tool {
    #[value(skip)]
    Kleene,
    Foma,
    #[value(name = "openfst")]
    OpenFst,
}

impl Tool {
    pub(super) fn is_installed(self) -> bool {
        match self {
            Tool::Kleene => true,
            Tool::Foma => workspace::is_installed("foma"),
            Tool::OpenFst => workspace::is_installed("fstcompile"),
        }
    }
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Tool::Kleene => "kleene",
            Tool::Foma => "foma",
            Tool::OpenFst => "OpenFst",
        })
    }
}

/// A language, as the tools are given it.
#[derive(Debug)]
pub(super) struct Input {
    /// The file that every tool reads, unless it has a way of its own.
    att: PathBuf,
    source: Source,
}

/// What an [`Input`]'s AT&T file was made from.
#[derive(Debug)]
pub(super) enum Source {
    /// Nothing that any tool reads.
    Seed,
    /// A DFA, which OpenFst need not determinise.
    Dfa,
    /// A word list, which kleene and foma read themselves.
    Words(PathBuf),
    /// A file or pattern that kleene is given in place of the AT&T file.
    Operand(PathBuf),
}

impl Input {
    pub(super) fn new(att: PathBuf, source: Source) -> Input {
        Input { att, source }
    }

    pub(super) fn add_to(&self, kleene: Job) -> Job {
        match &self.source {
            Source::Words(list) => kleene.args(["--from", "words"]).args([list]),
            Source::Operand(operand) => kleene.args([operand]),
            Source::Seed | Source::Dfa => kleene.args([&self.att]),
        }
    }

    fn foma_command(&self) -> String {
        match &self.source {
            Source::Words(list) => format!("read text {}", list.display()),
            _ => format!("read att {}", self.att.display()),
        }
    }
}

#[derive(Debug)]
pub(super) enum Question {
    /// How large is the minimal DFA?
    Minimise(Input),
    /// Is the first language within the second?
    Subset(Input, Input),
    /// Are the languages equal?
    Equivalent(Input, Input),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Size { states: usize, edges: usize },
    Holds(bool),
}

impl Question {
    fn job(&self, tool: Tool, bench: &Bench<'_>) -> Job {
        let foma = |commands: &[&str]| {
            let commands = commands.iter().flat_map(|command| ["-e", command]);
            Job::new("foma", bench.options.cpu_limit).args(["-q"]).args(commands).args(["-s"])
        };
        let foma_tests = |left: &Input, right: &Input, empty| {
            foma(&[&left.foma_command(), "define A;", &right.foma_command(), "define B;", empty, "test null"])
        };
        let shell = |script: &str, inputs: &[&Input]| {
            let shell = Job::new("bash", bench.options.cpu_limit).args(["-o", "pipefail", "-c", script, "openfst"]);
            shell.args(inputs.iter().map(|input| &input.att))
        };
        // Nothing here runs in a process substitution, whose cost the shell would not collect.
        let difference = |left, right| {
            format!(
                r#"fstcompile "${right}" | fstdeterminize | fstarcsort >"${right}.fst" &&
                   fstcompile "${left}" | fstdifference - "${right}.fst" | fstinfo"#
            )
        };
        match (self, tool) {
            (Question::Minimise(input), Tool::Kleene) => input.add_to(bench.kleene().args(["min", "--stats"])),
            (Question::Minimise(input), Tool::Foma) => foma(&[&input.foma_command(), "minimize net", "print size"]),
            (Question::Minimise(input @ Input { source: Source::Dfa, .. }), Tool::OpenFst) => {
                shell(r#"fstcompile "$1" | fstminimize | fstinfo"#, &[input])
            }
            (Question::Minimise(input), Tool::OpenFst) => {
                shell(r#"fstcompile "$1" | fstdeterminize | fstminimize | fstinfo"#, &[input])
            }
            (Question::Subset(left, right), Tool::Kleene) => right.add_to(left.add_to(bench.kleene().args(["subset"]))),
            (Question::Subset(left, right), Tool::Foma) => foma_tests(left, right, "regex A - B;"),
            (Question::Subset(left, right), Tool::OpenFst) => shell(&difference(1, 2), &[left, right]),
            (Question::Equivalent(left, right), Tool::Kleene) => {
                right.add_to(left.add_to(bench.kleene().args(["equiv"])))
            }
            (Question::Equivalent(left, right), Tool::Foma) => foma_tests(left, right, "regex [A - B] | [B - A];"),
            (Question::Equivalent(left, right), Tool::OpenFst) => {
                shell(&format!("{} && {}", difference(1, 2), difference(2, 1)), &[left, right])
            }
        }
    }

    fn answer(&self, tool: Tool, run: &Run) -> Option<Answer> {
        let text = &run.stdout;
        let fstinfo =
            |key: &'static str| text.lines().filter_map(move |line| line.strip_prefix(key)?.trim().parse().ok());
        // OpenFst gives the empty language no state.
        let size = |states: Option<usize>, edges| Some(Answer::Size { states: states?.max(1), edges: edges? });
        match (self, tool) {
            (Question::Minimise(_), Tool::Kleene) => size(count_of("state", text), count_of("edge", text)),
            (Question::Minimise(_), Tool::Foma) => size(count_of("state", text), count_of("arc", text)),
            (Question::Minimise(_), Tool::OpenFst) => size(fstinfo("# of states").next(), fstinfo("# of arcs").next()),
            (_, Tool::Kleene) => Some(Answer::Holds(run.status == Some(0))),
            (_, Tool::Foma) => count_of("(1", text).map(|truth| Answer::Holds(truth == 1)),
            (_, Tool::OpenFst) => fstinfo("# of states").max().map(|states| Answer::Holds(states == 0)),
        }
    }

    /// What one tool spends, and its answer unless its time runs out.
    pub(super) fn ask(&self, tool: Tool, bench: &Bench<'_>) -> Result<(Cost, Option<Answer>)> {
        let job = self.job(tool, bench);
        let run = job.best_of(bench.options.runs)?;
        if run.out_of_time {
            return Ok((run.cost, None));
        }
        let answer = self.answer(tool, &run).with_context(|| format!("`{job}` gave no answer:\n{}", run.stderr))?;
        Ok((run.cost, Some(answer)))
    }
}

/// What one tool spent on a workload. If it did not finish, the figures are lower bounds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spent {
    cost: Cost,
    finished: bool,
}

/// What each tool spent, kleene first.
pub(super) type Row = Vec<Spent>;

/// A table with a row for each workload and a column for each tool.
#[derive(Debug)]
pub(super) struct Contest(Table);

impl Contest {
    pub(super) fn new(title: &str, answer: &str, tools: &[Tool]) -> Contest {
        let costs = tools.iter().map(|tool| format!("{tool}: wall, CPU, memory"));
        let ratios = tools[1..].iter().map(|peer| format!("{peer} ÷ kleene, wall"));
        Contest(Table::new(title, ["Workload".to_owned(), answer.to_owned()].into_iter().chain(costs).chain(ratios)))
    }

    /// Asks every tool. Any answer that differs from `expected`, or from another's, is a fault.
    pub(super) fn race(
        &mut self,
        bench: &mut Bench<'_>,
        name: &str,
        question: &Question,
        mut expected: Option<Answer>,
    ) -> Result<Row> {
        let mut row = Row::new();
        for tool in bench.tools.clone() {
            let (cost, answer) = question.ask(tool, bench)?;
            if let Some(answer) = answer
                && let expected = *expected.get_or_insert(answer)
                && answer != expected
            {
                bench.faults.add(format!("{name}: {tool} answers {answer:?}, against {expected:?}"));
            }
            row.push(Spent { cost, finished: answer.is_some() });
        }
        let answer = match expected {
            Some(Answer::Size { states, .. }) => report::count(states),
            Some(Answer::Holds(holds)) => if holds { "yes" } else { "no" }.to_owned(),
            None => "unknown".to_owned(),
        };
        self.print(name, &answer, &row);
        Ok(row)
    }

    /// Prints and returns the geometric mean of the times of `rows`, with their largest memory.
    pub(super) fn mean(&mut self, name: &str, rows: &[Row]) -> Option<Row> {
        self.combine(name, rows, |costs| Cost {
            wall: report::geometric_mean(costs.iter().map(|cost| cost.wall)),
            cpu: report::geometric_mean(costs.iter().map(|cost| cost.cpu)),
            memory: costs.iter().map(|cost| cost.memory).fold(0.0, f64::max),
        })
    }

    /// Prints the sum of the times of `rows`, with their largest memory.
    pub(super) fn sum(&mut self, name: &str, rows: &[Row]) {
        self.combine(name, rows, |costs| costs.iter().copied().fold(Cost::default(), Cost::then));
    }

    fn combine(&mut self, name: &str, rows: &[Row], combine: fn(&[Cost]) -> Cost) -> Option<Row> {
        let column = |tool: usize| Spent {
            cost: combine(&rows.iter().map(|row| row[tool].cost).collect::<Vec<_>>()),
            finished: rows.iter().all(|row| row[tool].finished),
        };
        let row: Row = (0..rows.first()?.len()).map(column).collect();
        if rows.len() > 1 {
            self.print(&format!("**{name}**"), "", &row);
        }
        Some(row)
    }

    fn print(&mut self, name: &str, answer: &str, row: &[Spent]) {
        let costs = row.iter().map(|&Spent { cost, finished }| {
            let over = if finished { "" } else { "over " };
            format!("{over}{}, {}, {}", report::time(cost.wall), report::time(cost.cpu), report::memory(cost.memory))
        });
        let ratios = row[1..].iter().map(|peer| {
            let ratio = report::factor(peer.cost.wall / row[0].cost.wall);
            match (row[0].finished, peer.finished) {
                (true, true) => ratio,
                (true, false) => format!("over {ratio}"),
                (false, true) => format!("under {ratio}"),
                (false, false) => "unknown".to_owned(),
            }
        });
        self.0.row([name.to_owned(), answer.to_owned()].into_iter().chain(costs).chain(ratios));
    }
}

impl Bench<'_> {
    /// The input for a `.mata` file, of which `att` is a copy.
    pub(super) fn mata_input(&self, mata: PathBuf, att: PathBuf) -> Input {
        Input::new(att, if self.options.native { Source::Operand(mata) } else { Source::Seed })
    }
}
