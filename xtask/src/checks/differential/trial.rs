//! One comparison: what kleene says of a pattern, against what an engine says of it or of what kleene wrote for it.

use std::fmt;
use std::num::NonZero;

use anyhow::Result;
use automata_core::{Automaton, Dfa, Error, Limits, Word};
use construct_thompson::Matcher;
use fastrand::Rng;
use regex_syntax_lite::{ErrorKind, Notation, Note, ParseConfig, ParseError, PrintError, Regex};

use super::defects;
use super::engines::{Answer, Engine, Query, Verdicts};
use super::vocabulary::LETTERS;
use crate::checks::language;

/// A bound on states and not on time, so that a seed gives the same run on every machine.
const MAX_STATES: usize = 5000;

/// The largest DFA that is turned back into a pattern. Wider results keep backtracking engines busy for too long.
const MAX_REBUILT_STATES: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Route {
    /// The engine and kleene read the same pattern
    Read,
    /// The engine reads kleene's printing of a pattern from any flavour
    Print,
    /// The engine reads the regex that kleene makes from the pattern's minimal DFA
    Rebuild,
}

#[derive(Clone, Debug)]
pub(super) struct Trial {
    /// The engine in whose syntax the pattern is written.
    pub(super) flavour: Engine,
    pub(super) query: Query,
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.flavour.syntax(), self.query)
    }
}

#[derive(Debug)]
pub(super) enum Outcome {
    Agreed {
        words: usize,
    },
    /// There is nothing to compare, for a reason that kleene's documentation allows.
    SetAside {
        reason: &'static str,
        detail: String,
    },
    Differs(Difference),
}

#[derive(Debug)]
pub(super) struct Difference {
    /// The word on which verdicts differ; none if one side gave no verdicts.
    pub(super) word: Option<String>,
    pub(super) text: String,
}

fn set_aside(reason: &'static str, detail: impl fmt::Display) -> Outcome {
    Outcome::SetAside { reason, detail: detail.to_string() }
}

fn differs(word: Option<&str>, text: String) -> Outcome {
    Outcome::Differs(Difference { word: word.map(str::to_owned), text })
}

impl From<Error> for Outcome {
    fn from(error: Error) -> Outcome {
        match error {
            Error::Limit(limit) => set_aside("too large", limit),
            error => differs(None, format!("kleene fails: {error}")),
        }
    }
}

/// What to ask the engine, and what kleene expects to hear.
struct Claim {
    query: Query,
    expected: Result<Verdicts, ParseError>,
}

impl Claim {
    /// The claim, less what `engine` cannot judge.
    fn for_judge(mut self, engine: Engine, route: Route) -> Result<Claim, Outcome> {
        // What kleene writes must work in spite of any defect. Only grep's cannot all be avoided.
        if route != Route::Read && engine != Engine::Grep {
            return Ok(self);
        }
        if !defects::can_judge(engine, &self.query) {
            return Err(set_aside("meet a defect of the engine", self.query));
        }
        if let Ok(verdicts) = &mut self.expected {
            let pairs = std::mem::take(&mut self.query.words).into_iter().zip(verdicts.drain(..));
            let trusted = pairs.filter(|(word, _)| defects::can_judge_word(engine, &self.query, word));
            (self.query.words, *verdicts) = trusted.unzip();
        }
        Ok(self)
    }
}

/// The outcome of each trial, in order.
pub(super) fn judge(trials: &[Trial], engine: Engine, route: Route) -> Result<Vec<Outcome>> {
    let threads = std::thread::available_parallelism().map_or(1, NonZero::get);
    std::thread::scope(|scope| {
        let batches = trials.chunks(trials.len().div_ceil(threads).max(1));
        let running: Vec<_> = batches.map(|batch| scope.spawn(move || judge_batch(batch, engine, route))).collect();
        let mut outcomes = Vec::new();
        for thread in running {
            outcomes.extend(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Ok(outcomes)
    })
}

fn judge_batch(trials: &[Trial], engine: Engine, route: Route) -> Result<Vec<Outcome>> {
    let guarded = |trial: &Trial| {
        let claim = std::panic::catch_unwind(|| claim(trial, engine, route)?.for_judge(engine, route));
        claim.unwrap_or_else(|_| Err(differs(None, "kleene panics".to_owned())))
    };
    let claims: Vec<_> = trials.iter().map(guarded).collect();
    let queries: Vec<_> = claims.iter().flatten().map(|claim| claim.query.clone()).collect();
    let mut answers = engine.ask(&queries)?.into_iter();
    let outcome = |claim: Result<Claim, Outcome>| match claim {
        Ok(claim) => answers.next().map(|answer| compare(claim, answer, route)),
        Err(outcome) => Some(outcome),
    };
    Ok(claims.into_iter().filter_map(outcome).collect())
}

fn compare(Claim { query, expected }: Claim, answer: Answer, route: Route) -> Outcome {
    let written = if route == Route::Read { String::new() } else { format!("written as {query}, ") };
    match (expected, answer) {
        (_, Answer::GaveUp) => set_aside("given up by the engine", query),
        (Err(_), Answer::Refused(reason)) => set_aside("refused by both", reason),
        (Err(error), Answer::Verdicts(_)) => match error.kind() {
            ErrorKind::NotRegular => set_aside("not regular", error),
            ErrorKind::Unsupported => set_aside("unsupported", error),
            _ => differs(None, format!("the engine takes it, and kleene says: {error}")),
        },
        (Ok(_), Answer::Refused(reason)) if route == Route::Read => set_aside("refused by the engine alone", reason),
        (Ok(_), Answer::Refused(reason)) => differs(None, format!("{written}the engine says: {reason}")),
        (Ok(ours), Answer::Verdicts(theirs)) => match first_difference(&query.words, &ours, &theirs) {
            Some((word, claim)) => {
                differs(Some(word), format!("{written}kleene says that {claim}, and the engine disagrees"))
            }
            None => Outcome::Agreed { words: ours.len() },
        },
    }
}

/// The shortest word on which two lists of verdicts differ, and what the first list says of it.
fn first_difference<'a>(words: &'a [String], first: &Verdicts, second: &Verdicts) -> Option<(&'a str, String)> {
    let differing = words.iter().zip(first.iter().zip(second)).filter(|(_, (first, second))| first != second);
    let (word, (first, second)) = differing.min_by_key(|(word, _)| word.len())?;
    let claim = match (first[0] != second[0], first) {
        (true, [true, _]) => "matches whole",
        (true, [false, _]) => "does not match whole",
        (false, [_, true]) => "holds a match",
        (false, [_, false]) => "holds no match",
    };
    Some((word, format!("{word:?} {claim}")))
}

fn claim(trial: &Trial, engine: Engine, route: Route) -> Result<Claim, Outcome> {
    let mut query = trial.query.clone();
    let mut config = ParseConfig::default();
    (config.syntax, config.flags, config.references) = (trial.flavour.syntax(), query.flags.clone(), true);
    let mut parse = |search| {
        config.search = search;
        regex_syntax_lite::parse_with(&query.pattern, &config)
    };
    let regexes = match (parse(false), parse(true)) {
        (Ok(whole), Ok(search)) => [whole, search],
        (Err(error), _) | (_, Err(error)) if route == Route::Read => return Ok(Claim { query, expected: Err(error) }),
        (Err(error), _) | (_, Err(error)) => return Err(set_aside("not read", error)),
    };
    let mut limits = Limits::default();
    limits.max_states = MAX_STATES;
    let dfas = [language::minimal_dfa(&regexes[0], &limits)?, language::minimal_dfa(&regexes[1], &limits)?];
    query.words.extend(likely_words(&dfas[0]));
    // A loose half is noted in a whole match only because a search would see it.
    if route == Route::Read && regexes[1].notes().contains(&Note::Utf16) {
        query.words.retain(|word| word.chars().all(|letter| letter.len_utf16() == 1));
    }

    let words: Vec<Word> = query.words.iter().map(|word| word.as_str().into()).collect();
    let by_dfa: Verdicts = words.iter().map(|word| dfas.each_ref().map(|dfa| dfa.accepts(word))).collect();
    let (regex, expected) = match route {
        Route::Read => {
            let (whole, search) = (Matcher::new(&regexes[0])?, Matcher::new(&regexes[1])?);
            let verdicts = words.iter().map(|word| Ok([whole.matches(word)?, search.matches(word)?]));
            return match first_difference(&query.words, &verdicts.collect::<Result<_, Error>>()?, &by_dfa) {
                Some((word, claim)) => {
                    Err(differs(Some(word), format!("the matcher says that {claim}, unlike the DFA")))
                }
                None => Ok(Claim { query, expected: Ok(by_dfa) }),
            };
        }
        Route::Print => (regexes[0].clone(), by_dfa),
        Route::Rebuild => {
            // Half of the patterns are rebuilt as searches, which brings in wide classes.
            let dfa = &dfas[query.pattern.len() % 2];
            (rebuild(dfa, engine)?, words.iter().map(|word| [dfa.accepts(word), accepts_a_part(dfa, word)]).collect())
        }
    };
    let mut notation = Notation::from(engine.syntax());
    notation.terse = query.pattern.len() % 4 < 2;
    Ok(Claim { query: emit(&regex, notation, query.words)?, expected: Ok(expected) })
}

/// Words that the DFA accepts or nearly accepts.
fn likely_words(dfa: &Dfa) -> Vec<String> {
    let mut random = Rng::with_seed(1);
    let walks = (0..6).filter_map(|_| language::random_walk(dfa, 8, &mut random).text());
    let agreed_on = |word: &String| word.chars().all(|letter| letter.is_ascii_graphic() || LETTERS.contains(letter));
    walks.filter(agreed_on).flat_map(|word| [format!("{word}\n"), format!("a{word}"), word]).collect()
}

fn accepts_a_part(dfa: &Dfa, word: &Word) -> bool {
    let parts = (0..=word.len()).flat_map(|start| (start..=word.len()).map(move |end| &word.letters()[start..end]));
    parts.into_iter().any(|part| dfa.accepts(&part.iter().cloned().collect()))
}

fn rebuild(dfa: &Dfa, engine: Engine) -> Result<Regex, Outcome> {
    if dfa.state_count() > MAX_REBUILT_STATES {
        return Err(set_aside("too large", format!("{} states", dfa.state_count())));
    }
    let mut config = construct_elim::Config::default();
    (config.syntax, config.effort) = (engine.syntax(), 0);
    Ok(construct_elim::shortest_with(dfa, &config)?)
}

fn emit(regex: &Regex, notation: Notation, words: Vec<String>) -> Result<Query, Outcome> {
    let pattern = notation.print(regex).map_err(|error| match error {
        PrintError::Operator { .. } => set_aside("need an operator that the engine lacks", error),
        _ => set_aside("cannot be spelled", error),
    })?;
    let mut flags = String::new();
    for note in notation.notes(regex) {
        match note {
            Note::NeedsFlags(needed) => flags += needed,
            Note::NestingLimit { .. } => return Err(set_aside("too large", note)),
            _ => {}
        }
    }
    Ok(Query { pattern, flags, words })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Python's `$` matches before a last newline, and Rust's does not.
    #[test]
    fn a_pattern_read_in_the_wrong_flavour_is_caught() {
        let query = Query { pattern: "a$".to_owned(), flags: String::new(), words: vec!["a\n".to_owned()] };
        let trials = [Engine::Rust, Engine::Python].map(|flavour| Trial { flavour, query: query.clone() });
        let outcomes = judge(&trials, Engine::Rust, Route::Read).unwrap();
        assert!(matches!(outcomes[0], Outcome::Agreed { .. }), "{outcomes:?}");
        assert!(matches!(&outcomes[1], Outcome::Differs(Difference { word: Some(word), .. }) if word == "a\n"));
    }
}
