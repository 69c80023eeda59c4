//! Regexes for engines, from automata alone.

use anyhow::{Result, ensure};
use automata_core::Automaton;
use construct_thompson::{Growth, Matching};
use regex_syntax_lite::Syntax;
use serde::Deserialize;

use super::{Bench, Written, characters, in_engine, samples};
use crate::checks::language;
use crate::checks::measure::{Cost, Failure};
use crate::report::{self, Table};
use crate::{files, workspace};

/// A regex of more characters is too large to analyse here.
const MAX_ANALYSED: usize = 5000;

/// The exit status of kleene at a limit, which is how it declines to write a regex that is not safe.
const REFUSED: i32 = 3;

/// A ratio of times takes the least of so many runs.
const RUNS: usize = 3;

#[derive(Debug, Deserialize)]
struct Case {
    name: String,
    family: String,
    syntax: Option<String>,
    /// The characters of a public regex, or the least width that a peer reached.
    #[serde(alias = "characters", alias = "best_peer")]
    rival: usize,
    automaton: serde_json::Value,
}

struct Score {
    family: String,
    ratio: f64,
    growth: Option<Growth>,
    cost: Cost,
}

pub(super) fn everyday(bench: &mut Bench<'_>) -> Result<()> {
    let mut table = Table::new("Characters, beside a public regex", ["Case", "kleene", "Public", "Ratio", "Time"]);
    let scores = scores(bench, "everyday", |case, written, cost| {
        let length = characters(&written.regex);
        let ratio = format!("{:.2}", length as f64 / case.rival as f64);
        table.row([case.name.clone(), length.to_string(), case.rival.to_string(), ratio, report::time(cost.wall)]);
        length as f64
    })?;
    summarise("Characters ÷ the public regex's", &scores, &[]);
    Ok(())
}

pub(super) fn width(bench: &mut Bench<'_>) -> Result<()> {
    let scores = scores(bench, "corpus", |_, written, _| written.width.max(1) as f64)?;
    summarise("Width ÷ best peer, in JavaScript", &scores, &["random-nfa"]);
    Ok(())
}

fn scores(
    bench: &mut Bench<'_>,
    corpus: &str,
    mut size: impl FnMut(&Case, &Written, Cost) -> f64,
) -> Result<Vec<Score>> {
    let mut scores = Vec::new();
    for case in bench.some::<Case>(files::json_lines(&bench.options.corpus.join(format!("regex-size/{corpus}.jsonl")))?)
    {
        let outcome = checked(bench, &case);
        let failure = outcome.as_ref().err().and_then(|error| error.downcast_ref::<Failure>());
        if failure.is_some_and(|failure| failure.status == Some(REFUSED)) {
            eprintln!("{} is left out: it has no safe regex within the limits", case.name);
            continue;
        }
        if let Some((written, growth, cost)) = bench.faults.note(&case.name, outcome) {
            let ratio = size(&case, &written, cost) / case.rival.max(1) as f64;
            scores.push(Score { family: case.family, ratio, growth, cost });
        }
    }
    Ok(scores)
}

/// The regex of a case, once it is found to be right, to be safe, and to be read so by its engine.
fn checked(bench: &Bench<'_>, case: &Case) -> Result<(Written, Option<Growth>, Cost)> {
    let file = workspace::target().join("bench/practical/automaton.json");
    files::write(&file, case.automaton.to_string())?;
    let syntax = case.syntax.as_deref().and_then(Syntax::from_name).unwrap_or(Syntax::Js);
    let (written, run) = bench.ask::<Written>(&["regex", "--emit", syntax.name(), "-f", &file.to_string_lossy()])?;

    let dfa = construct_subset::minimize(&language::load(&file)?)?;
    let regex = language::parse(&written.regex, syntax, &written.flags, false)?;
    let verdict = construct_subset::equivalent(&dfa, &construct_thompson::compile(&regex)?)?;
    ensure!(verdict.holds, "{} is not the automaton's language: {:?}", written.regex, verdict.witness);
    let words = samples(&dfa);
    for (word, [whole, _]) in words.iter().zip(in_engine(syntax, &written.regex, &written.flags, &words)?) {
        ensure!(whole == dfa.accepts(&word.as_str().into()), "the engine differs on {word:?} for {}", written.regex);
    }
    let analyse = || construct_thompson::growth_with(&regex, Matching::Whole, &Default::default());
    let growth = (written.regex.len() <= MAX_ANALYSED).then(analyse).transpose()?;
    ensure!(growth != Some(Growth::Exponential), "{} is exponential", written.regex);
    Ok((written, growth, run.cost))
}

/// A row for each family, and if some are `apart` one for all the others.
fn summarise(title: &str, scores: &[Score], apart: &[&str]) {
    let mut table =
        Table::new(title, ["Family", "Cases", "Geometric mean", "Worst", "Polynomial", "Not analysed", "Slowest"]);
    let mut row = |name: &str, members: Vec<&Score>| {
        let largest = |figure: fn(&Score) -> f64| members.iter().map(|score| figure(score)).fold(0.0, f64::max);
        table.row([
            name.to_owned(),
            members.len().to_string(),
            format!("{:.3}", report::geometric_mean(members.iter().map(|score| score.ratio))),
            format!("{:.2}", largest(|score| score.ratio)),
            members.iter().filter(|score| score.growth > Some(Growth::Finite)).count().to_string(),
            members.iter().filter(|score| score.growth.is_none()).count().to_string(),
            report::time(largest(|score| score.cost.wall)),
        ]);
    };
    for family in std::collections::BTreeSet::from_iter(scores.iter().map(|score| &score.family)) {
        row(family, scores.iter().filter(|score| score.family == *family).collect());
    }
    if !apart.is_empty() {
        row(
            &format!("all but {}", apart.join(", ")),
            scores.iter().filter(|score| !apart.contains(&&*score.family)).collect(),
        );
    }
}

pub(super) fn words(bench: &Bench<'_>) -> Result<()> {
    let mut table = Table::new("`regex` of random words", ["Syntax", "10,000 words", "100,000 words", "Growth"]);
    for syntax in ["standard", "js"] {
        let time = |count: usize| -> Result<f64> {
            let mut random = fastrand::Rng::with_seed(1);
            let mut word = || String::from_iter((0..random.usize(4..12)).map(|_| random.lowercase())) + "\n";
            let file = workspace::target().join("bench/practical/words.txt");
            files::write(&file, String::from_iter((0..count).map(|_| word())))?;
            let args = ["regex", "--from", "words", "--emit", syntax, "-f", &file.to_string_lossy()];
            (0..RUNS).try_fold(f64::INFINITY, |least, _| Ok(least.min(bench.ask::<Written>(&args)?.1.cost.wall)))
        };
        let (few, many) = (time(10_000)?, time(100_000)?);
        table.row([syntax.to_owned(), report::time(few), report::time(many), report::factor(many / few)]);
    }
    Ok(())
}
