//! `bench size`: runs `kleene regex` on each automaton of a corpus, checks the regex that it prints,
//! and divides its width by the least that any peer reached.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde::Deserialize;

use crate::checks::language;
use crate::checks::measure::{Cost, Job};
use crate::kleene::Binary;
use crate::report::{self, Faults, Table};
use crate::{files, workspace};

/// The seconds of CPU time that one case may take.
const CPU_LIMIT: u64 = 120;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The corpus [default: fixtures/regex-size.jsonl]
    corpus: Option<PathBuf>,
    /// Only the cases whose name or family holds this text
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    filter: String,
    /// Pass this effort to `kleene regex`
    #[arg(long, value_name = "N")]
    effort: Option<u32>,
    /// Also print a row for each case
    #[arg(long)]
    cases: bool,
    #[command(flatten)]
    binary: Binary,
}

#[derive(Debug, Deserialize)]
struct Case {
    name: String,
    family: String,
    best_peer: u64,
    automaton: serde_json::Value,
}

#[derive(Debug)]
struct Score<'a> {
    case: &'a Case,
    width: u64,
    cost: Cost,
}

impl Score<'_> {
    /// A regex with no letter, such as ε, counts as one letter wide, so that the ratio exists.
    fn ratio(&self) -> f64 {
        self.width.max(1) as f64 / self.case.best_peer.max(1) as f64
    }

    fn cells(&self) -> [String; 6] {
        let (name, ratio) = (self.case.name.clone(), format!("{:.3}", self.ratio()));
        let (time, memory) = (report::time(self.cost.wall), report::memory(self.cost.memory));
        [name, self.width.to_string(), self.case.best_peer.to_string(), ratio, time, memory]
    }
}

const CASE_COLUMNS: [&str; 6] = ["Case", "Width", "Best peer", "Ratio", "Time", "Memory"];

pub(super) fn run(options: &Options) -> Result<()> {
    let corpus = options.corpus.clone().unwrap_or_else(|| workspace::root().join("fixtures/regex-size.jsonl"));
    let mut cases: Vec<Case> = files::json_lines(&corpus)?;
    cases.retain(|case| case.name.contains(&options.filter) || case.family.contains(&options.filter));
    ensure!(!cases.is_empty(), "{} holds no case to run", corpus.display());
    let kleene = options.binary.build()?;
    println!("{}.", super::hardware());

    let (mut faults, mut scores, mut each) = (Faults::default(), Vec::new(), Table::new("Each case", CASE_COLUMNS));
    for case in &cases {
        let Some(score) = faults.note(&case.name, score(case, &kleene, options.effort)) else { continue };
        if options.cases {
            each.row(score.cells());
        }
        scores.push(score);
    }
    summarise(&scores);
    let mut wider = Table::new("Cases wider than their best peer", CASE_COLUMNS);
    scores.iter().filter(|score| score.width > score.case.best_peer).for_each(|score| wider.row(score.cells()));
    faults.finish()
}

fn score<'a>(case: &'a Case, kleene: &Path, effort: Option<u32>) -> Result<Score<'a>> {
    let name = case.name.replace(|c: char| !c.is_alphanumeric(), "-");
    let file = workspace::target().join(format!("bench/size/{name}.json"));
    files::write(&file, case.automaton.to_string())?;
    let job = Job::new(kleene, CPU_LIMIT).args(["regex", "--emit", "standard"]).args([&file]);
    let run = job.args(effort.map(|effort| format!("--effort={effort}"))).best_of(1)?;
    ensure!(!run.out_of_time, "no regex after {CPU_LIMIT} s");

    let pattern = run.stdout.trim_end_matches('\n');
    let regex = regex_syntax_lite::parse(pattern)?;
    let verdict = construct_subset::equivalent(&language::load(&file)?, &construct_thompson::compile(&regex)?)?;
    ensure!(verdict.holds, "{pattern} is not the automaton's language: {:?}", verdict.witness);
    Ok(Score { case, width: regex.width(), cost: run.cost })
}

fn summarise(scores: &[Score<'_>]) {
    let columns =
        ["Family", "Cases", "Geometric mean", "Median", "Narrower", "Wider", "Median time", "Slowest", "Peak memory"];
    let mut table = Table::new("Width ÷ best peer", columns);
    let mut families = vec![None];
    for score in scores {
        if !families.contains(&Some(&score.case.family)) {
            families.push(Some(&score.case.family));
        }
    }
    for family in families {
        let members = || scores.iter().filter(|score| family.is_none_or(|name| *name == score.case.family));
        let largest = |figure: fn(Cost) -> f64| members().map(|score| figure(score.cost)).fold(0.0, f64::max);
        table.row([
            family.map_or("all", String::as_str).to_owned(),
            members().count().to_string(),
            format!("{:.3}", report::geometric_mean(members().map(Score::ratio))),
            format!("{:.3}", report::median(members().map(Score::ratio))),
            members().filter(|score| score.width < score.case.best_peer).count().to_string(),
            members().filter(|score| score.width > score.case.best_peer).count().to_string(),
            report::time(report::median(members().map(|score| score.cost.wall))),
            report::time(largest(|cost| cost.wall)),
            report::memory(largest(|cost| cost.memory)),
        ]);
    }
}
