//! `bench class`: one assignment marked for a whole class, with broken, explosive and oversized files among the rest.

use std::fmt::Write as _;
use std::io::{Cursor, Write as _};

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::{Value, json};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::checks::measure::Job;
use crate::kleene::Binary;
use crate::report::{self, Faults, Table};
use crate::{files, workspace};

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The size of the class
    #[arg(long, value_name = "N", default_value_t = 300)]
    students: usize,
    /// Keep the best of this many runs
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    #[command(flatten)]
    binary: Binary,
}

/// A DFA over 0 and 1 that starts in state 0: whether each state accepts, and its moves.
type Dfa = Vec<(bool, [usize; 2])>;

/// Regexes for the words that end in 10: right ones, and then wrong ones.
const REGEXES: [[&str; 4]; 2] =
    [["(0+1)*10", "Σ∗ 1 0", r"(0 \cup 1)^*10", "0*1(1+00*1)*0"], ["(0+1)*01", "(0+1)*", "0*1*10+(01)*0", "(0+1+2)*10"]];

/// The binary multiples of `divisor`. The DFA is minimal if that is odd.
fn multiples(divisor: usize) -> Dfa {
    (0..divisor).map(|rest| (rest == 0, [2 * rest % divisor, (2 * rest + 1) % divisor])).collect()
}

pub(super) fn run(options: &Options) -> Result<()> {
    let (kleene, folder) = (options.binary.build()?, workspace::target().join("bench/class"));
    let references = [(3, "dfa"), (5, "minimal"), (7, "complete"), (5, "nfa"), (11, "dfa")];
    let mut assignment = "course = 'hopcroft'\nalphabet = '01'\n".to_owned();
    for (number, (divisor, form)) in (1..).zip(references) {
        files::write(&folder.join(format!("key{number}.txt")), table(&multiples(divisor)))?;
        write!(assignment, "[[problem]]\nfile = 'p{number}.*'\nreference = 'key{number}.txt'\nrequire = '{form}'\n")?;
    }
    assignment += "[[problem]]\nfile = 'p6.*'\nreference = '(0+1)*10'\nrequire = 'plain'\n";
    files::write(&folder.join("hw.toml"), assignment)?;

    let (mut random, mut class, mut expected) = (Rng::with_seed(1), Vec::new(), Vec::new());
    for student in 0..options.students {
        let mut own = Vec::new();
        for number in 1..=6 {
            let reference = references.get(number - 1).map(|&(divisor, _)| multiples(divisor));
            let (extension, text, verdicts) = answer(reference, &mut random);
            own.push((format!("p{number}.{extension}"), text.into_bytes()));
            expected.push(verdicts);
        }
        if student % 10 == 0 {
            own = vec![("homework.zip".to_owned(), zip(&own)?)];
        }
        let home = format!("student-{student:04}_{student}_assignsubmission_file");
        class.extend(own.into_iter().map(|(name, bytes)| (format!("{home}/{name}"), bytes)));
    }
    files::write(&folder.join("class.zip"), zip(&class)?)?;
    eprintln!("the class is kept in {}", folder.display());

    println!("{}; best of {}.", super::hardware(), options.runs);
    let job = Job::new(&kleene, 120).args(["grade", "--json"]).args([folder.join("hw.toml"), folder.join("class.zip")]);
    let (mut table, mut faults) = (Table::new("An assignment", ["Run", "Wall", "CPU", "Memory"]), Faults::default());
    let mut outputs = Vec::new();
    for (name, job) in [
        ("marks", job.clone()),
        ("marks, on one thread", job.clone().args(["--threads", "1"])),
        ("marks and feedback", job.args(["--feedback"]).args([folder.join("feedback")])),
    ] {
        let run = job.best_of(options.runs)?;
        ensure!(!run.out_of_time, "`{job}` ran out of time");
        table.row([name, &report::time(run.cost.wall), &report::time(run.cost.cpu), &report::memory(run.cost.memory)]);
        outputs.push(run.stdout);
    }
    if outputs.iter().any(|output| *output != outputs[0]) {
        faults.add("the runs gave different marks");
    }
    let rows: Vec<Value> = serde_json::from_str(&outputs[0]).context("cannot parse the marks")?;
    let problems: Vec<_> = rows.iter().flat_map(|row| row["problems"].as_array()).flatten().collect();
    ensure!(problems.len() == expected.len(), "there are {} results for {} files", problems.len(), expected.len());
    for (problem, verdicts) in problems.iter().zip(expected) {
        if !verdicts.iter().any(|verdict| problem["verdict"] == *verdict) {
            faults.add(format!("{} is {}, and was made to be {verdicts:?}", problem["file"], problem["verdict"]));
        }
    }
    let count = |verdict: &str| format!("{} {verdict}", problems.iter().filter(|it| it["verdict"] == verdict).count());
    println!(
        "\n{} students: {}.",
        rows.len(),
        ["correct", "wrong", "unreadable", "over a limit"].map(count).join(", ")
    );
    faults.finish()
}

/// An answer to the problem with this DFA, or else to that with the regexes: its extension, text and possible verdicts.
fn answer(reference: Option<Dfa>, random: &mut Rng) -> (&'static str, String, &'static [&'static str]) {
    let luck = random.usize(..100);
    let mut dfa = match (luck, reference) {
        (0, _) => return ("re", format!("(0+1)*1{}", "(0+1)".repeat(40)), &["wrong"]),
        (1, _) => return ("re", "((0^{1000})^{1000})^{1000}".to_owned(), &["over a limit"]),
        (2, _) => return ("txt", "q0 0 q1\n".repeat(1 << 20), &["over a limit"]),
        (3..6, _) => return ("jff", jflap(&multiples(3))[..random.usize(30..200)].to_owned(), &["unreadable"]),
        (..60, None) => return ("txt", REGEXES[0][random.usize(..4)].to_owned(), &["correct"]),
        (_, None) => return ("txt", REGEXES[1][random.usize(..4)].to_owned(), &["wrong"]),
        (_, Some(dfa)) => dfa,
    };
    // Many slips make an answer hopeless, which takes the search for edits longest. A slip may undo another.
    let (slips, verdicts): (_, &[_]) = match luck {
        ..50 => (0, &["correct"]),
        50..70 => (1, &["wrong"]),
        70..85 => (random.usize(2..4), &["wrong", "correct"]),
        _ => (10, &["wrong", "correct"]),
    };
    for _ in 0..slips {
        let states = dfa.len();
        let target = &mut dfa[random.usize(..states)].1[random.usize(..2)];
        *target = (*target + random.usize(1..states)) % states;
    }
    match random.usize(..4) {
        0 => ("jff", jflap(&dfa), verdicts),
        1 => ("txt", table(&dfa), verdicts),
        2 => ("dot", dot(&dfa), verdicts),
        _ => ("json", tuple(&dfa), verdicts),
    }
}

fn edges(dfa: &Dfa) -> impl Iterator<Item = (usize, usize, usize)> {
    dfa.iter().enumerate().flat_map(|(from, (_, moves))| [(from, 0, moves[0]), (from, 1, moves[1])])
}

fn accepting(dfa: &Dfa) -> impl Iterator<Item = String> {
    (0..dfa.len()).filter(|&state| dfa[state].0).map(|state| format!("q{state}"))
}

fn table(dfa: &Dfa) -> String {
    let row = |(state, (accepts, [zero, one])): (usize, &(bool, [usize; 2]))| {
        format!("{}{}q{state} q{zero} q{one}\n", if state == 0 { "->" } else { "" }, if *accepts { "*" } else { "" })
    };
    "state 0 1\n".to_owned() + &dfa.iter().enumerate().map(row).collect::<String>()
}

fn jflap(dfa: &Dfa) -> String {
    let states = dfa.iter().enumerate().map(|(id, (accepts, _))| {
        let marks = [if id == 0 { "<initial/>" } else { "" }, if *accepts { "<final/>" } else { "" }].concat();
        format!("<state id=\"{id}\" name=\"q{id}\">{marks}</state>\n")
    });
    let edges = edges(dfa).map(|(from, read, to)| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>\n")
    });
    format!(
        "<structure><type>fa</type><automaton>\n{}</automaton></structure>",
        states.chain(edges).collect::<String>()
    )
}

fn dot(dfa: &Dfa) -> String {
    let ends = accepting(dfa).map(|state| format!("{state} [shape=doublecircle]\n"));
    let edges = edges(dfa).map(|(from, letter, to)| format!("q{from} -> q{to} [label=\"{letter}\"]\n"));
    format!("digraph {{\nstart [shape=point]\nstart -> q0\n{}}}\n", ends.chain(edges).collect::<String>())
}

fn tuple(dfa: &Dfa) -> String {
    let edges: Vec<_> =
        edges(dfa).map(|(from, letter, to)| [format!("q{from}"), letter.to_string(), format!("q{to}")]).collect();
    let states: Vec<_> = (0..dfa.len()).map(|state| format!("q{state}")).collect();
    json!({ "states": states, "start": ["q0"], "accept": Vec::from_iter(accepting(dfa)), "edges": edges }).to_string()
}

fn zip(files: &[(String, Vec<u8>)]) -> Result<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(name.as_str(), SimpleFileOptions::default())?;
        writer.write_all(bytes)?;
    }
    Ok(writer.finish()?.into_inner())
}
