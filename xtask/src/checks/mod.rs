//! The tasks that check and measure the product, and so link its libraries.

mod bench;
mod corpus;
mod datasets;
mod differential;
mod language;
mod measure;

use anyhow::Result;
use clap::Parser;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Check {
    Corpus(corpus::Options),
    Differential(differential::Options),
    #[command(subcommand)]
    Bench(bench::Benchmark),
    /// Run one command, and print what it cost.
    Measure(measure::Job),
}

/// Runs the task that the command line names.
pub(crate) fn run() -> Result<()> {
    match Check::parse() {
        Check::Corpus(options) => corpus::run(&options),
        Check::Differential(options) => differential::run(&options),
        Check::Bench(benchmark) => benchmark.run(),
        Check::Measure(job) => job.run_here(),
    }
}
