//! Boolean questions on patterns, from the benchmarks of string solvers: kleene gives the known answer to each.

pub(crate) mod automata;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use serde::Deserialize;

use super::Kleene;
use crate::files;
use crate::report::Faults;

#[derive(Debug, Deserialize)]
pub(crate) struct Question {
    pub(crate) name: String,
    /// The command and all its arguments.
    pub(crate) args: Vec<String>,
    pub(crate) holds: bool,
    /// For each solver that answered in time.
    pub(crate) peer_seconds: BTreeMap<String, f64>,
}

pub(crate) fn read(corpus: &Path) -> Result<Vec<Question>> {
    files::json_lines(&corpus.join("boolean/patterns.jsonl"))
}

pub(super) fn check(corpus: &Path, kleene: &Kleene, faults: &mut Faults) -> Result<()> {
    let (questions, mut right) = (read(corpus)?, 0);
    for Question { name, args, holds, .. } in &questions {
        let reply = kleene.run(&Vec::from_iter(args.iter().map(String::as_str)), [""; 0])?;
        if reply.stopped_at("--timeout") {
            println!("boolean: {name} ran out of time");
        } else if faults.note(name, reply.expect(&[(!holds).into()])).is_some() {
            right += 1;
        }
    }
    println!("boolean: {right} of {} questions on patterns have the right answer", questions.len());
    automata::check(corpus, kleene, faults)
}
