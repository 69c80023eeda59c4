//! `bench speed`: whole processes side by side on the same files, with their answers compared.

mod automata;
mod batches;
mod growth;
mod inclusion;
mod minimise;
mod patterns;
mod tools;
mod workloads;

use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use crate::checks::measure::Job;
use crate::kleene::Binary;
use crate::report::Faults;
use crate::{files, workspace};
use tools::Tool;
use workloads::Plain;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The parts to run [default: all]
    #[arg(value_name = "PART")]
    parts: Vec<Part>,
    /// Only the workloads whose name holds one of these texts
    #[arg(long, value_name = "TEXT", value_delimiter = ',')]
    filter: Vec<String>,
    /// The programs to run beside kleene; give the option no value for none
    #[arg(long, value_name = "PEER", value_delimiter = ',', num_args = 0..=1, default_value = "foma,openfst")]
    peers: Vec<Tool>,
    /// Keep the best of this many runs
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Stop a process after this much CPU time
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    cpu_limit: u64,
    /// Add the NFAs, inclusion pairs and patterns of this corpus
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Minimise the .mata files of this folder [default: the corpus's nfas/single]
    #[arg(long, value_name = "DIR")]
    mata: Option<PathBuf>,
    /// Give kleene .mata files as they are, rather than the AT&T copies that the peers read
    #[arg(long)]
    native: bool,
    /// The word list
    #[arg(long, value_name = "FILE", default_value = "/usr/share/dict/american-english")]
    words: PathBuf,
    #[command(flatten)]
    binary: Binary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Part {
    /// `kleene min`, beside the peers
    Min,
    /// Pattern to DFA in one process, beside regex-automata
    Patterns,
    /// `kleene subset` and `kleene equiv`, beside the peers
    Inclusion,
    /// A corpus's Boolean questions on automata, beside the times recorded for Mata
    Automata,
    /// An input against one about ten times its size
    Scaling,
    /// Two threads against one
    Threads,
    /// `kleene grade` on 1,000 JFLAP files
    Grade,
    /// `kleene conflicts` on lexer rules, and on ten times as many rules
    Conflicts,
}

/// What every part works with.
#[derive(Debug)]
struct Bench<'a> {
    options: &'a Options,
    kleene: PathBuf,
    /// kleene, then the peers that are wanted and installed.
    tools: Vec<Tool>,
    /// Where workloads are written. They stay there, to be profiled by hand.
    folder: PathBuf,
    faults: Faults,
}

impl Bench<'_> {
    fn wants(&self, workload: &str) -> bool {
        self.options.filter.is_empty() || self.options.filter.iter().any(|text| workload.contains(text))
    }

    fn kleene(&self) -> Job {
        Job::new(&self.kleene, self.options.cpu_limit)
    }

    /// Writes an automaton as `name.att`.
    fn save(&self, name: &str, automaton: &Plain) -> Result<PathBuf> {
        let path = self.folder.join(format!("{name}.att"));
        files::write(&path, automaton.to_att())?;
        Ok(path)
    }
}

pub(super) fn run(options: &Options) -> Result<()> {
    let (kleene, folder) = (options.binary.build()?, workspace::target().join("bench/speed"));
    let mut bench = Bench { options, kleene, tools: vec![Tool::Kleene], folder, faults: Faults::default() };
    for &peer in &options.peers {
        if peer.is_installed() {
            bench.tools.push(peer);
        } else {
            eprintln!("skipped: {peer} is not installed");
        }
    }
    eprintln!("workloads are kept in {}", bench.folder.display());
    println!("{}; best of {}.", super::hardware(), options.runs);
    for part in if options.parts.is_empty() { Part::value_variants() } else { &options.parts } {
        match part {
            Part::Min => minimise::run(&mut bench)?,
            Part::Patterns => patterns::run(&mut bench)?,
            Part::Inclusion => inclusion::run(&mut bench)?,
            Part::Automata => automata::run(&mut bench)?,
            Part::Scaling => growth::scaling(&mut bench)?,
            Part::Threads => growth::threads(&mut bench)?,
            Part::Grade => batches::grade(&mut bench)?,
            Part::Conflicts => batches::conflicts(&mut bench)?,
        }
    }
    bench.faults.finish()
}
