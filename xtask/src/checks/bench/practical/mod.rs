//! `bench practical`: the regexes that kleene writes for engines. Each is run in its engine too.

mod ambiguity;
mod automata;
mod rewrites;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use automata_core::Dfa;
use regex_syntax_lite::Syntax;
use serde::Deserialize;

use crate::checks::differential::engines::{Answer, Engine, Query, Verdicts};
use crate::checks::language;
use crate::checks::measure::{Job, Run};
use crate::kleene::Binary;
use crate::report::Faults;

/// The seconds of CPU time that one case may take.
const CPU_LIMIT: u64 = 120;
/// The random words of a language that a result is tried on, each with a near miss or two.
const SAMPLES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Part {
    /// Characters, against people's validators and number ranges
    Everyday,
    /// Width and safety, against the best of other tools
    Width,
    /// Rewrites of public patterns
    Rewrites,
    /// The verdicts of `kleene ambiguity`, beside the engines and recheck
    Ambiguity,
    /// How the time grows with a list of words
    Words,
}

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The folder of public files
    corpus: PathBuf,
    /// Run only these parts
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
    /// Take only every Nth case
    #[arg(long, value_name = "N", default_value = "1")]
    every: std::num::NonZeroUsize,
    /// A folder in which `npm install recheck` was run
    #[arg(long, value_name = "DIR")]
    recheck: Option<PathBuf>,
    #[command(flatten)]
    binary: Binary,
}

struct Bench<'a> {
    options: &'a Options,
    kleene: &'a Path,
    faults: Faults,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let mut bench = Bench { options, kleene: &options.binary.build()?, faults: Faults::default() };
    println!("{}.", super::hardware());
    for &part in <Part as clap::ValueEnum>::value_variants() {
        match part {
            _ if !options.only.is_empty() && !options.only.contains(&part) => {}
            Part::Everyday => automata::everyday(&mut bench)?,
            Part::Width => automata::width(&mut bench)?,
            Part::Rewrites => rewrites::run(&mut bench)?,
            Part::Ambiguity => ambiguity::run(&mut bench)?,
            Part::Words => automata::words(&bench)?,
        }
    }
    bench.faults.finish()
}

/// What `kleene regex --json` prints.
#[derive(Debug, Deserialize)]
struct Written {
    regex: String,
    flags: String,
    width: u64,
}

impl Bench<'_> {
    fn some<T>(&self, cases: Vec<T>) -> Vec<T> {
        cases.into_iter().step_by(self.options.every.get()).collect()
    }

    /// Runs kleene with `--json`, and reads what it prints.
    fn ask<T: for<'de> Deserialize<'de>>(&self, args: &[&str]) -> Result<(T, Run)> {
        let run = Job::new(self.kleene, CPU_LIMIT).args(args).args(["--json"]).best_of(1)?;
        ensure!(!run.out_of_time, "no answer after {CPU_LIMIT} s");
        Ok((serde_json::from_str(&run.stdout)?, run))
    }
}

/// The characters of a pattern, with `(?:` as one.
fn characters(pattern: &str) -> usize {
    pattern.replace("(?:", "(").chars().count()
}

/// Words on random paths of `dfa`, each also cut short and with a letter doubled.
fn samples(dfa: &Dfa) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let words: Vec<_> = (0..SAMPLES).filter_map(|_| language::random_walk(dfa, 80, &mut random).text()).collect();
    let near = |word: String| {
        let (letters, place) = (Vec::from_iter(word.chars()), random.usize(..=word.chars().count()));
        let doubled = letters[..place].iter().chain(&letters[place.saturating_sub(1)..]).collect();
        [letters[..place].iter().collect(), doubled, word]
    };
    words.into_iter().flat_map(near).collect()
}

/// For each word, whether the real engine matches it whole and finds a match in it.
fn in_engine(syntax: Syntax, pattern: &str, flags: &str, words: &[String]) -> Result<Verdicts> {
    let Some(engine) = Engine::ALL.into_iter().find(|engine| engine.syntax() == syntax) else {
        bail!("there is no engine for {syntax}");
    };
    let query = Query { pattern: pattern.to_owned(), flags: flags.to_owned(), words: words.to_vec() };
    match engine.ask(&[query])?.pop() {
        Some(Answer::Verdicts(verdicts)) => Ok(verdicts),
        other => bail!("{engine:?} gave no verdicts on {pattern}: {other:?}"),
    }
}
