//! `bench lazy`: questions on patterns that need no whole automaton, and how matching grows with its input.

mod growth;
mod questions;

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use crate::checks::measure::Job;
use crate::kleene::Binary;
use crate::report::Faults;
use crate::workspace;

/// No process is given more CPU time than this, in seconds.
const CPU_LIMIT: u64 = 30;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The parts to run [default: all]
    #[arg(value_name = "PART")]
    parts: Vec<Part>,
    /// The corpus that holds boolean/patterns.jsonl, without which the questions are skipped
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Keep the best of this many runs
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    #[command(flatten)]
    binary: Binary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Part {
    /// The public Boolean questions, beside the recorded times of Z3 and cvc5
    Questions,
    /// Questions whose operands have huge automata
    Cliffs,
    /// `match` and `min --search` on ten times the keywords
    Growth,
    /// `match --words` on 5 and 50 MB, beside grep
    Grep,
}

#[derive(Debug)]
struct Bench {
    kleene: Job,
    runs: u32,
    /// Where workloads are written. They stay there, to be profiled by hand.
    folder: PathBuf,
    faults: Faults,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let (kleene, folder) = (Job::new(options.binary.build()?, CPU_LIMIT), workspace::target().join("bench/lazy"));
    let mut bench = Bench { kleene, runs: options.runs, folder, faults: Faults::default() };
    println!("{}; best of {}.", super::hardware(), options.runs);
    for part in if options.parts.is_empty() { Part::value_variants() } else { &options.parts } {
        match (part, &options.corpus) {
            (Part::Questions, Some(corpus)) => questions::public(corpus, &mut bench)?,
            (Part::Questions, None) => eprintln!("skipped: the questions need --corpus"),
            (Part::Cliffs, _) => questions::cliffs(&mut bench)?,
            (Part::Growth, _) => growth::keywords(&mut bench)?,
            (Part::Grep, _) => growth::beside_grep(&mut bench)?,
        }
    }
    bench.faults.finish()
}
