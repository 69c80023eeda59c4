//! Real patterns: the matcher and the minimal DFA each give the verdicts of the pattern's own engine.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use automata_core::{Automaton, Error, LimitError};
use construct_thompson::Matcher;

use crate::checks::datasets::{self, RealPattern};
use crate::checks::language;
use crate::report::{self, Faults};

const TIME_ALLOWED: Duration = Duration::from_secs(2);

pub(super) fn check(corpus: &Path, faults: &mut Faults) -> Result<()> {
    let patterns = datasets::patterns(corpus)?;
    let (mut agreed, mut times) = (0, Vec::new());
    for (pattern, line) in patterns.iter().zip(1..) {
        let Some(built) = faults.note(format!("pattern {line}, {}", pattern.pattern), agrees(pattern)) else {
            continue;
        };
        agreed += pattern.verdicts.iter().count();
        match built {
            Ok(time) => times.push(time.as_secs_f64()),
            Err(limit) => println!("patterns: number {line} has no DFA, as {limit}; `match` still answers"),
        }
    }
    let words: usize = patterns.iter().map(|pattern| pattern.verdicts.iter().count()).sum();
    println!("patterns: {agreed} of {words} verdicts agree");
    times.retain(|&time| time <= TIME_ALLOWED.as_secs_f64());
    println!(
        "patterns: {} of {} ({:.1}%) have their minimal DFA within {TIME_ALLOWED:?}; median {}, slowest {}",
        times.len(),
        patterns.len(),
        100.0 * times.len() as f64 / patterns.len() as f64,
        report::time(report::median(times.iter().copied())),
        report::time(times.iter().copied().fold(0.0, f64::max)),
    );
    Ok(())
}

/// The time that the minimal DFA took, or the limit that stopped it. Fails on a wrong verdict.
fn agrees(pattern: &RealPattern) -> Result<Result<Duration, LimitError>> {
    let (start, limits) = (Instant::now(), language::within(TIME_ALLOWED));
    let regex = language::parse(&pattern.pattern, pattern.syntax()?, &pattern.flags, false)?;
    let dfa = match language::minimal_dfa(&regex, &limits) {
        Err(Error::Limit(limit)) => Err(limit),
        built => Ok(built?),
    };
    let (time, matcher) = (start.elapsed(), Matcher::new(&regex)?);
    for (word, accepted) in pattern.verdicts.iter() {
        let word = word.into();
        ensure!(matcher.matches(&word)? == accepted, "its engine says {accepted} of {word}, and the matcher does not");
        if let Ok(dfa) = &dfa {
            ensure!(dfa.accepts(&word) == accepted, "its engine says {accepted} of {word}, and the DFA does not");
        }
    }
    Ok(dfa.map(|_| time))
}
