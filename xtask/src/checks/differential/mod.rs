//! `differential`: kleene against the programs whose notations it reads and writes.

mod defects;
pub(crate) mod engines;
mod exports;
mod generate;
mod shrink;
mod trial;
mod vocabulary;

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use clap::ValueEnum;
use fastrand::Rng;

use crate::kleene::Binary;
use crate::report::{self, Faults};
use crate::workspace;
use engines::Engine;
use exports::Export;
use trial::{Outcome, Route, Trial};

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The programs to compare with [default: all]
    #[arg(value_name = "PROGRAM")]
    programs: Vec<Program>,
    /// The directions to try [default: all]
    #[arg(long, value_name = "ROUTE", value_delimiter = ',')]
    routes: Vec<Route>,
    /// The seed of the random patterns
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Patterns for each engine and route
    #[arg(long, value_name = "N", default_value_t = 500)]
    cases: usize,
    /// Differences to minimise and print, for each engine and route
    #[arg(long, value_name = "N", default_value_t = 5)]
    shown: usize,
    /// Print each pattern that was set aside, and why
    #[arg(long)]
    verbose: bool,
    /// What to do when a program is not installed
    #[arg(long, value_name = "ACTION", default_value = "skip")]
    absent: Absent,
    #[command(flatten)]
    binary: Binary,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Absent {
    Skip,
    Fail,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Program {
    Python,
    Node,
    Grep,
    Pcre2,
    Rust,
    Go,
    Graphviz,
    Foma,
    Openfst,
    Pdflatex,
}

#[derive(Clone, Copy, Debug)]
enum Check {
    Patterns(Engine),
    Files(Export),
}

impl Program {
    /// The command that must be installed, and what is checked with it.
    fn role(self) -> (&'static str, Check) {
        match self {
            Program::Python => ("python3", Check::Patterns(Engine::Python)),
            Program::Node => ("node", Check::Patterns(Engine::Node)),
            Program::Grep => ("grep", Check::Patterns(Engine::Grep)),
            Program::Pcre2 => ("pcre2test", Check::Patterns(Engine::Pcre2)),
            Program::Rust => ("cargo", Check::Patterns(Engine::Rust)),
            Program::Go => ("go", Check::Patterns(Engine::Go)),
            Program::Graphviz => ("dot", Check::Files(Export::Dot)),
            Program::Foma => ("foma", Check::Files(Export::FomaAtt)),
            Program::Openfst => ("fstcompile", Check::Files(Export::OpenFstAtt)),
            Program::Pdflatex => ("pdflatex", Check::Files(Export::Latex)),
        }
    }
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let (mut faults, mut exports) = (Faults::default(), Vec::new());
    for program in if options.programs.is_empty() { Program::value_variants() } else { &options.programs } {
        match (program.role(), options.absent) {
            ((command, Check::Patterns(engine)), _) if workspace::is_installed(command) => {
                for &route in if options.routes.is_empty() { Route::value_variants() } else { &options.routes } {
                    compare(engine, route, options, &mut faults)?;
                }
            }
            ((command, Check::Files(export)), _) if workspace::is_installed(command) => exports.push(export),
            ((command, _), Absent::Skip) => eprintln!("skipped: {command} is not installed"),
            ((command, _), Absent::Fail) => faults.add(format!("{command} is not installed")),
        }
    }
    if !exports.is_empty() {
        exports::check(&exports, &options.binary.build()?, options.seed, &mut faults)?;
    }
    faults.finish()
}

fn compare(engine: Engine, route: Route, options: &Options, faults: &mut Faults) -> Result<()> {
    let mut random = Rng::with_seed(options.seed ^ (engine as u64) << 48 ^ (route as u64) << 56);
    let trial = |_| {
        let flavour = if route == Route::Read { engine } else { Engine::ALL[random.usize(..Engine::ALL.len())] };
        Trial { flavour, query: generate::query(flavour, &mut random) }
    };
    let trials: Vec<_> = (0..options.cases).map(trial).collect();

    let (mut agreed, mut verdicts, mut set_aside, mut differences) = (0, 0, BTreeMap::new(), Vec::new());
    for (trial, outcome) in trials.iter().zip(trial::judge(&trials, engine, route)?) {
        match outcome {
            Outcome::Agreed { words } => (agreed, verdicts) = (agreed + 1, verdicts + 2 * words),
            Outcome::SetAside { reason, detail } => {
                *set_aside.entry(reason).or_insert(0) += 1;
                if options.verbose {
                    println!("{reason}: {detail}: {trial}");
                }
            }
            Outcome::Differs(difference) => differences.push((trial.clone(), difference)),
        }
    }
    let set_aside: String = set_aside.iter().map(|(reason, count)| format!("; {count} {reason}")).collect();
    let (verdicts, differ) = (report::count(verdicts), differences.len());
    println!("{engine:?}, {route:?}: {agreed} patterns agree on {verdicts} verdicts; {differ} differ{set_aside}");

    differences.truncate(options.shown.max(1));
    let smallest = shrink::all(differences, engine, route)?;
    let lines: BTreeSet<_> =
        smallest.iter().map(|(trial, difference)| format!("{trial}: {}", difference.text)).collect();
    lines.iter().for_each(|line| faults.add(format!("{engine:?}, {route:?}, seed {}: {line}", options.seed)));
    Ok(())
}
