//! Conflicts in an ordered list of rules, such as a lexer's tokens or a server's routes.
//!
//! Every pair is tested for overlap. Only the earlier rules that overlap a rule can help to shadow it, so it is tested
//! for inclusion in the union of just those.

use std::time::{Duration, Instant};

use automata_core::{Automaton, Error, Word};

use crate::nondeterministic::union_of;
use crate::{Config, overlap_with, subset_with, threads};

/// One finding of [`conflicts`]. Rules are known by their index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conflict {
    /// Two rules accept a common word.
    #[non_exhaustive]
    Overlap {
        /// The later rule.
        rule: usize,
        /// The earlier rule.
        earlier: usize,
        /// The first word that both accept.
        witness: Word,
    },
    /// Earlier rules accept every word of a rule.
    #[non_exhaustive]
    Shadowed {
        /// The rule that can never be the first to accept.
        rule: usize,
        /// The earlier rules that overlap it; none if it accepts no word.
        by: Vec<usize>,
    },
    /// A question reached a limit.
    #[non_exhaustive]
    Undecided {
        /// The rule that it was about.
        rule: usize,
        /// The earlier rule, for an overlap; none for whether the rule is shadowed.
        earlier: Option<usize>,
        /// What stopped it.
        error: Error,
    },
}

/// The overlaps and the shadowed rules, rule by rule. The questions are answered in parallel.
///
/// ```
/// # use automata_core::Alphabet;
/// # use construct_subset::{Conflict, cohen, conflicts, star};
/// let a = cohen::letter(&Alphabet::from_chars("a"), &'a'.into())?;
/// let found = conflicts(&[&star(&a)?, &a])?;
/// assert!(matches!(found[..], [Conflict::Overlap { .. }, Conflict::Shadowed { rule: 1, .. }]));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn conflicts(rules: &[&dyn Automaton]) -> Result<Vec<Conflict>, Error> {
    conflicts_with(rules, None, &Config::default())
}

/// As [`conflicts`], with the time allowed for each question. The limits on size hold for each question too;
/// only the deadline of `config` or a cancellation ends the whole.
pub fn conflicts_with(
    rules: &[&dyn Automaton],
    time_each: Option<Duration>,
    config: &Config,
) -> Result<Vec<Conflict>, Error> {
    let timed = || {
        let mut timed = config.quiet();
        let own = time_each.and_then(|time| Instant::now().checked_add(time));
        timed.limits.deadline = own.into_iter().chain(config.limits.deadline).min();
        timed
    };
    let findings = |&rule: &usize| -> Result<Vec<Conflict>, Error> {
        let (mut found, mut by) = (Vec::new(), Vec::new());
        for earlier in 0..rule {
            config.limits.poll(rule)?;
            match overlap_with(rules[earlier], rules[rule], &timed()).map(|verdict| verdict.witness) {
                Ok(None) => continue,
                Ok(Some(witness)) => found.push(Conflict::Overlap { rule, earlier, witness: witness.word }),
                Err(error) => found.push(Conflict::Undecided { rule, earlier: Some(earlier), error }),
            }
            by.push(earlier);
        }
        let (parts, timed) = (by.iter().map(|&earlier| rules[earlier]).collect::<Vec<_>>(), timed());
        match union_of(&parts, &timed).and_then(|union| subset_with(rules[rule], &union, &timed)) {
            Ok(verdict) => found.extend(verdict.holds.then_some(Conflict::Shadowed { rule, by })),
            Err(error) => found.push(Conflict::Undecided { rule, earlier: None, error }),
        }
        config.limits.poll(rule)?;
        Ok(found)
    };
    let by_rule: Result<Vec<_>, _> = threads::map(&Vec::from_iter(0..rules.len()), findings).into_iter().collect();
    Ok(by_rule?.concat())
}
