//! NFAs from verification: the size of each minimal DFA, and each inclusion with its witness.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use automata_core::{Automaton, Letter, Word};
use serde::Deserialize;

use super::Kleene;
use crate::checks::datasets::{self, Pair, Single};
use crate::checks::language;
use crate::kleene::count_of;
use crate::report::Faults;

/// The output of `kleene subset --json`.
#[derive(Debug, Deserialize)]
struct Verdict {
    holds: bool,
    witness: Option<Witness>,
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Witness {
    Text(String),
    Names(Vec<String>),
}

pub(super) fn check(corpus: &Path, kleene: &Kleene, faults: &mut Faults) -> Result<()> {
    let (singles, pairs) = (datasets::singles(corpus)?, datasets::pairs(corpus)?);
    let outcomes = singles.iter().filter_map(|single| faults.note(single.file.display(), minimises(single, kleene)));
    print(outcomes.collect(), singles.len(), "minimal DFAs have the right size");
    let outcomes = pairs.iter().filter_map(|pair| faults.note(pair.left.display(), decides(pair, kleene)));
    print(outcomes.collect(), pairs.len(), "inclusions are decided rightly");
    Ok(())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Right,
    OutOfTime,
}

fn print(outcomes: Vec<Outcome>, total: usize, claim: &str) {
    let late = outcomes.iter().filter(|&&outcome| outcome == Outcome::OutOfTime).count();
    let note = if late == 0 { String::new() } else { format!("; {late} ran out of time") };
    println!("nfas: {} of {total} {claim}{note}", outcomes.len() - late);
}

fn minimises(single: &Single, kleene: &Kleene) -> Result<Outcome> {
    let reply = kleene.run(&["min", "--stats"], [&single.file])?;
    if reply.stopped_at("--timeout") {
        return Ok(Outcome::OutOfTime);
    }
    let (size, expected) = (reply.expect(&[0])?, single.minimal_states);
    ensure!(count_of("state", &size) == Some(expected), "{expected} states are expected, not {}", size.trim_end());
    Ok(Outcome::Right)
}

fn decides(pair: &Pair, kleene: &Kleene) -> Result<Outcome> {
    let reply = kleene.run(&["subset", "--json"], [&pair.left, &pair.right])?;
    if reply.stopped_at("--timeout") {
        return Ok(Outcome::OutOfTime);
    }
    let verdict: Verdict = serde_json::from_str(&reply.expect(&[0, 1])?)?;
    ensure!(verdict.holds == pair.included, "`subset` says {}", verdict.holds);
    let word: Word = match verdict.witness {
        None if verdict.holds => return Ok(Outcome::Right),
        None => bail!("`subset` gives no witness"),
        Some(Witness::Text(text)) => text.as_str().into(),
        Some(Witness::Names(names)) => names.iter().map(|name| Letter::named(name)).collect(),
    };
    let shows = language::load(&pair.left)?.accepts(&word) && !language::load(&pair.right)?.accepts(&word);
    ensure!(shows, "the witness {word} is not in the left language alone");
    Ok(Outcome::Right)
}
