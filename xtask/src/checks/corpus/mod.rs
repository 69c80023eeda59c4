//! `corpus`: kleene's answers on public files, against the answers that came with them.
//!
//! A wrong answer or a needless refusal fails the task. Running out of time is reported and
//! never fails it, since the machine's speed is unknown.

mod inputs;
mod jflap;
mod nfas;
mod patterns;
pub(crate) mod questions;

use std::ffi::OsStr;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use xshell::{Shell, cmd};

use crate::kleene::{Binary, Reply};
use crate::report::Faults;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The folder that holds inputs/, jflap/, patterns/, nfas/ and boolean/
    #[arg(value_name = "DIR")]
    corpus: PathBuf,
    /// The parts to run [default: those that the folder holds]
    #[arg(value_name = "PART")]
    parts: Vec<Part>,
    #[command(flatten)]
    binary: Binary,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Part {
    Inputs,
    Jflap,
    Patterns,
    Nfas,
    Questions,
}

impl Part {
    fn folder(self) -> &'static str {
        match self {
            Part::Inputs => "inputs",
            Part::Jflap => "jflap",
            Part::Patterns => "patterns",
            Part::Nfas => "nfas",
            Part::Questions => "boolean",
        }
    }
}

/// Runs `kleene COMMAND OPERAND…` with a time limit.
#[derive(Debug)]
struct Kleene {
    shell: Shell,
    path: PathBuf,
}

impl Kleene {
    fn run(&self, command: &[&str], operands: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<Reply> {
        let path = &self.path;
        Reply::of(cmd!(self.shell, "{path} {command...} --timeout 60 --").args(operands))
    }
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let corpus = &options.corpus;
    let mut parts = options.parts.clone();
    if parts.is_empty() {
        parts.extend(Part::value_variants().iter().filter(|part| corpus.join(part.folder()).is_dir()));
    }
    ensure!(!parts.is_empty(), "{} holds none of inputs/, jflap/, patterns/, nfas/ and boolean/", corpus.display());
    let (kleene, mut faults) = (Kleene { shell: Shell::new()?, path: options.binary.build()? }, Faults::default());
    for part in parts {
        match part {
            Part::Inputs => inputs::check(&corpus.join(part.folder()), &kleene, &mut faults)?,
            Part::Jflap => jflap::check(&corpus.join(part.folder()), &kleene, &mut faults)?,
            Part::Patterns => patterns::check(corpus, &mut faults)?,
            Part::Questions => questions::check(corpus, &kleene, &mut faults)?,
            Part::Nfas => nfas::check(corpus, &kleene, &mut faults)?,
        }
    }
    faults.finish()
}
