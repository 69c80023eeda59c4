//! The benchmarks. `docs/benchmarks.md` gives their methods.

mod class;
mod lazy;
mod practical;
mod size;
mod speed;

use anyhow::Result;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Benchmark {
    /// Questions on patterns beside Z3 and cvc5, and `match` beside grep.
    Lazy(lazy::Options),
    /// `kleene grade` on an assignment of six problems, for 300 students.
    Class(class::Options),
    /// Regexes for engines: their length, safety and searches, and the verdicts of `ambiguity`.
    Practical(practical::Options),
    /// The width of the regexes that `kleene regex` finds, against the best of other tools.
    Size(size::Options),
    /// Time and memory, beside foma, OpenFst and regex-automata.
    Speed(speed::Options),
}

impl Benchmark {
    pub(crate) fn run(&self) -> Result<()> {
        match self {
            Benchmark::Lazy(options) => lazy::run(options),
            Benchmark::Class(options) => class::run(options),
            Benchmark::Practical(options) => practical::run(options),
            Benchmark::Size(options) => size::run(options),
            Benchmark::Speed(options) => speed::run(options),
        }
    }
}

/// The processor and the number of threads, as far as the system tells.
fn hardware() -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpuinfo.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}, {threads} threads, {}", model.map_or(std::env::consts::ARCH, |(_, name)| name), std::env::consts::OS)
}
