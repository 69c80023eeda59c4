//! Chores for the workspace, run as `cargo xtask`.
#![cfg_attr(not(feature = "checks"), expect(dead_code, reason = "the checks use the rest of the shared modules"))]

#[cfg(feature = "checks")]
mod checks;
mod dist;
mod files;
mod fuzz;
mod kleene;
mod report;
mod snapshots;
mod web;
mod workspace;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

/// Chores for the kleene workspace.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run every check of .ci/run, and install nothing.
    Ci,
    /// Regenerate the snapshots, and remove those that no test owns.
    Snapshots(snapshots::Options),
    /// Build the page, target/web/kleene.html.
    Web,
    /// Fuzz the pattern parser or the readers of files, guided by coverage.
    Fuzz(fuzz::Options),
    /// Build a release archive: the binary, the page, licences, man pages and shell completions.
    Dist,
    /// Check kleene's answers on a folder of public files.
    Corpus(Check),
    /// Compare kleene with real regex engines, and feed the files that it writes to other tools.
    Differential(Check),
    /// Measure kleene beside other tools, and print Markdown tables.
    Bench(Check),
    #[command(hide = true)]
    Measure(Check),
}

/// A task of the feature `checks`, which parses the arguments itself.
#[derive(Debug, clap::Args)]
#[command(disable_help_flag = true)]
struct Check {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> Result<()> {
    match task {
        Task::Ci => Ok(workspace::shell()?.cmd("bash").args([".ci/run", "--no-install"]).run()?),
        Task::Snapshots(options) => snapshots::run(&options),
        Task::Web => web::build().map(drop),
        Task::Fuzz(options) => fuzz::run(&options),
        Task::Dist => dist::run(),
        Task::Corpus(_) | Task::Differential(_) | Task::Bench(_) | Task::Measure(_) => check(),
    }
}

#[cfg(feature = "checks")]
use checks::run as check;

/// Hands the command line to an optimised build that has the checks.
#[cfg(not(feature = "checks"))]
fn check() -> Result<()> {
    let mut cargo = std::process::Command::new("cargo");
    cargo.args("run --quiet --release --package xtask --".split(' ')).args(std::env::args_os().skip(1));
    std::process::exit(cargo.status()?.code().unwrap_or(1))
}
