//! The regex with the fewest characters that is safe to backtrack on.
//!
//! It sets out from several [`seeds`], from the pattern if there is one, and from what the search for the narrowest
//! regex finds. Each becomes a term that knows its printed length ([`terms`]), and is dropped unless it is safe
//! ([`judge`]). The best few are shortened by [`anneal`]ing, which keeps them safe, and at last parts with the same
//! words get one spelling ([`parts`]). Work is counted and chance is seeded.

mod anneal;
pub(crate) mod assertions;
pub(crate) mod evidence;
mod factor;
mod finite;
mod judge;
mod parts;
mod residual;
mod seeds;
mod separator;
mod terms;
#[cfg(test)]
mod tests;
mod translate;

use automata_core::steps::{Cell, Stage, Step, Table};
use automata_core::{Automaton, Class, Dfa, Error, Limit, LimitError};
use foldhash::HashSet;
use regex_syntax_lite::{Id, Node, Notation, Regex, Simplify, Syntax};

use self::anneal::Annealer;
use self::finite::Finite;
pub(crate) use self::judge::allowed_degree;
use self::seeds::{Safety, Seed, TREE};
use self::terms::{Letters, Terms};
use crate::shortest::{Contest, Direction, minimal_dfa, unless_too_large};
use crate::{Config, eliminate_with, working};

const PATTERN: &str = "the pattern";
/// Each degree of polynomial ambiguity weighs as much as this share of the length: a tenth. In the rewrite of a pattern,
/// which is in use already, it weighs a quarter.
const DEGREE_SHARE: u64 = 10;
const PATTERN_DEGREE_SHARE: u64 = 4;
/// The seeds that get a trial of annealing. The winner then gets half as much work as all of them.
const TRIALS: usize = 4;
/// A seed that is this many times as long as the best will not catch up.
const HOPELESS_RATIO: u64 = 3;
/// A seed of up to so many letters may yet fold into a few counts, however it compares with the others.
const ALWAYS_SOWN: u64 = 20_000;
/// The work of a trial, for each unit of effort and each character up to `MAX_SCALED_LENGTH`.
const WORK_PER_CHARACTER: u64 = 400;
const MAX_SCALED_LENGTH: u64 = 120;
/// The search for the narrowest regex excels on a small and tangled DFA. On another it gets this part of its work.
const MAX_TANGLED_STATES: usize = 24;
const COMPACT_LENGTH: u64 = 4;
const UNTANGLED_DIVISOR: u32 = 10;
/// Past this many states, that search has nothing to add.
const MAX_SEARCHED_STATES: usize = 1024;

/// The notation that the result is to be short in.
pub(crate) fn notation(config: &Config) -> Notation {
    let mut notation = Notation::from(config.syntax);
    notation.terse = true;
    notation
}

/// A safe term.
#[derive(Clone, Copy)]
struct Candidate {
    origin: &'static str,
    term: Id,
    degree: u32,
}

struct Field<'a> {
    terms: Terms,
    /// The best first.
    candidates: Vec<Candidate>,
    /// The words, if the longest must be found first and they can be tried.
    words: Option<Vec<Vec<char>>>,
    degree_share: u64,
    config: &'a Config,
}

/// The practical regex for `automaton`. `pattern` is a plain regex for the same language.
pub(crate) fn find(pattern: Option<&Regex>, automaton: &dyn Automaton, config: &Config) -> Result<Regex, Error> {
    let mut field = Field::new(pattern, automaton.alphabet().classes(), config);
    let dfa = minimal_dfa(automaton, Direction::Forwards, &config.limits)?;
    if let Some(finite) = dfa.as_ref().and_then(Finite::new).filter(|_| config.longest_first) {
        field.words = finite.words();
        if field.words.is_none() {
            // Only the tree is sure to find the longest word, and other regexes cannot be tried on so many.
            field.sow(vec![Seed { origin: TREE, regex: finite.tree(), safety: Safety::Unambiguous }])?;
            return field.finish();
        }
    }
    if let Some(pattern) = pattern {
        field.enter_pattern(pattern)?;
    }
    field.enter_automaton(automaton, dfa)?;
    field.anneal()?;
    field.finish()
}

/// The practical regex for a plain `pattern`. If it is safe, its automaton is built only as far as that stays small.
pub(crate) fn rewrite(pattern: &Regex, config: &Config) -> Result<Regex, Error> {
    if config.longest_first {
        return find(Some(pattern), &construct_thompson::compile_with(pattern, &compiling(config))?, config);
    }
    let sets = pattern.nodes().filter_map(|(_, node)| if let Node::Class(set) = node { Some(set) } else { None });
    let classes: Vec<_> = sets.map(|set| Class::from_ranges(set.ranges().iter().copied())).collect();
    let mut field = Field::new(Some(pattern), &classes, config);
    field.enter_pattern(pattern)?;
    let mut small = compiling(config);
    if !field.candidates.is_empty() {
        small.limits.max_states = config.limits.max_states.min(MAX_SEARCHED_STATES + 2 * pattern.nodes().len());
    }
    match construct_thompson::compile_with(pattern, &small) {
        Ok(automaton) => {
            field.enter_automaton(&automaton, minimal_dfa(&automaton, Direction::Forwards, &small.limits)?)?
        }
        Err(error) if field.candidates.is_empty() => return Err(error),
        too_large => _ = unless_too_large(too_large)?,
    }
    field.anneal()?;
    field.finish()
}

impl<'a> Field<'a> {
    fn new(pattern: Option<&Regex>, classes: &[Class], config: &'a Config) -> Field<'a> {
        let (letters, degree_share) = match pattern {
            Some(_) => (Letters::Free, PATTERN_DEGREE_SHARE),
            None => (Letters::Weighed, DEGREE_SHARE),
        };
        let mut terms = Terms::new(notation(config), letters);
        let has = |class: &Class, c: char| class.ranges().iter().any(|&(first, last)| first <= c && c <= last);
        let is_caseless = |class| ('a'..='z').all(|c| has(class, c) == has(class, c.to_ascii_uppercase()));
        let has_inline_flags = config.syntax.is_engine() && !matches!(config.syntax, Syntax::Js | Syntax::Posix);
        terms.ignores_case = has_inline_flags && classes.iter().all(is_caseless);
        Field { terms, candidates: Vec::new(), words: None, degree_share, config }
    }

    fn enter_pattern(&mut self, pattern: &Regex) -> Result<(), Error> {
        let term = self.terms.import(pattern);
        let respelled = parts::respelled(&mut self.terms, term, self.config)?;
        let rewritten = self.terms.import(&pattern.simplify(Simplify::Full, self.config.syntax));
        [term, respelled, rewritten].into_iter().try_for_each(|term| self.enter(PATTERN, term, Safety::Unknown))
    }

    /// `dfa` is the minimal DFA of `automaton`, unless that is far larger.
    fn enter_automaton(&mut self, automaton: &dyn Automaton, dfa: Option<Dfa>) -> Result<(), Error> {
        let config = self.config;
        if config.recorder.is_on() {
            unless_too_large(eliminate_with(&automaton.to_graph(), config))?;
        }
        if let Some(dfa) = &dfa {
            self.sow(seeds::of_dfa(dfa, config)?)?;
        }
        self.search(automaton, dfa.as_ref())?;
        if self.candidates.is_empty() && dfa.is_none() {
            // Only a DFA is sure to give a safe regex, so now it may take all that the limits allow.
            let mut minimising = construct_subset::Config::default();
            minimising.limits = config.limits.clone();
            self.sow(seeds::of_dfa(&construct_subset::minimize_with(automaton, &minimising)?, config)?)?;
        }
        Ok(())
    }

    fn score(&self, candidate: &Candidate) -> u64 {
        self.terms.cost(candidate.term).saturating_mul(self.degree_share + u64::from(candidate.degree))
    }

    fn is_hopeless(&self, term: Id) -> bool {
        self.candidates
            .first()
            .is_some_and(|best| self.terms.length(term) / HOPELESS_RATIO > self.terms.length(best.term))
    }

    fn sow(&mut self, seeds: Vec<Seed>) -> Result<(), Error> {
        let fewest = seeds.iter().map(|seed| seed.regex.printed_letters()).min().unwrap_or(0);
        let most = fewest.saturating_mul(HOPELESS_RATIO).max(ALWAYS_SOWN);
        seeds.into_iter().filter(|seed| seed.regex.printed_letters() <= most).try_for_each(
            |Seed { origin, regex, safety }| {
                let term = self.terms.import(&regex);
                self.enter(origin, term, safety)
            },
        )
    }

    /// Makes `term` a candidate, if it is new, has a chance and is safe.
    fn enter(&mut self, origin: &'static str, term: Id, safety: Safety) -> Result<(), Error> {
        self.config.limits.check_growth(0, self.terms.memory())?;
        let is_known = self.candidates.iter().any(|known| known.term == term);
        if is_known || self.is_hopeless(term) || !finds_longest(&mut self.terms, term, self.words.as_deref()) {
            return Ok(());
        }
        let degree = match safety {
            Safety::Unambiguous => Some(0),
            Safety::Unknown => allowed_degree(&self.terms.pool.extract(term), self.config)?,
        };
        self.insert(degree.map(|degree| Candidate { origin, term, degree }));
        Ok(())
    }

    fn insert(&mut self, candidate: Option<Candidate>) {
        if let Some(candidate) = candidate {
            let place = self.candidates.partition_point(|other| self.score(other) <= self.score(&candidate));
            self.candidates.insert(place, candidate);
        }
    }

    /// Enters what the search for the narrowest regex finds, when it is kept to safe ones.
    fn search(&mut self, automaton: &dyn Automaton, dfa: Option<&Dfa>) -> Result<(), Error> {
        let mut config = Config { recorder: Default::default(), ..self.config.clone() };
        let states = dfa.map_or(automaton.state_count(), Automaton::state_count);
        let best = self.candidates.first().copied();
        let is_pattern_best = best.is_some_and(|best| best.origin == PATTERN);
        if best.is_some() && (states > MAX_SEARCHED_STATES || dfa.is_none() && is_pattern_best) {
            return Ok(());
        }
        // The structure is found already if the pattern leads the field, or if there are few characters to a state.
        let is_compact = best.is_some_and(|best| self.terms.length(best.term) <= COMPACT_LENGTH * states as u64);
        if is_pattern_best || is_compact && states > MAX_TANGLED_STATES {
            config.effort = config.effort.div_ceil(UNTANGLED_DIVISOR);
        }
        let is_safe = |regex: &Regex| allowed_degree(regex, self.config).is_ok_and(|degree| degree.is_some());
        let known = best.map(|best| self.terms.pool.extract(best.term));
        let found = unless_too_large(Contest::safe_finds(&config, &is_safe, known.as_ref(), automaton))?;
        let seed = |regex| Seed { origin: "the search for the narrowest", regex, safety: Safety::Unknown };
        self.sow(found.into_iter().flatten().map(seed).collect())
    }

    fn anneal(&mut self) -> Result<(), Error> {
        let Some(best) = self.candidates.first() else { return Ok(()) };
        let scale = self.terms.length(best.term).min(MAX_SCALED_LENGTH);
        let work = u64::from(self.config.effort) * WORK_PER_CHARACTER * scale;
        // The best of each origin goes first, as those of one origin are much alike.
        let mut hopefuls: Vec<_> = self.candidates.iter().copied().filter(|one| !self.is_hopeless(one.term)).collect();
        let mut origins = HashSet::default();
        hopefuls.retain(|one| origins.insert(one.origin));
        for (seed, &hopeful) in hopefuls.iter().take(TRIALS).enumerate() {
            self.shorten(hopeful, work, seed as u64)?;
        }
        self.shorten(self.candidates[0], work * TRIALS as u64 / 2, TRIALS as u64)?;

        let best = self.candidates[0];
        let respelled = parts::respelled(&mut self.terms, best.term, self.config)?;
        let before = self.candidates.len();
        self.enter(best.origin, respelled, Safety::Unknown)?;
        // One spelling for one language is worth having even where it saves nothing.
        if self.candidates.len() > before && self.candidates[0].term == best.term {
            let place =
                self.candidates.iter().position(|one| one.term == respelled && self.score(one) == self.score(&best));
            self.candidates.swap(0, place.unwrap_or(0));
        }
        Ok(())
    }

    fn shorten(&mut self, candidate: Candidate, work: u64, seed: u64) -> Result<(), Error> {
        let (random, words) = (fastrand::Rng::with_seed(seed), self.words.as_deref());
        let mut annealer = Annealer { terms: &mut self.terms, random, limits: &self.config.limits };
        let term = annealer.shortest(candidate.term, work, |terms, term| finds_longest(terms, term, words))?;
        self.insert((term != candidate.term).then_some(Candidate { term, ..candidate }));
        Ok(())
    }

    fn finish(mut self) -> Result<Regex, Error> {
        let Config { limits, recorder, .. } = self.config;
        let too_wide = LimitError::new(Limit::Width, limits.max_width as u64);
        let best = self.candidates.first().map(|best| best.term);
        let regex = best.map(|best| self.terms.export(best));
        let regex = regex.filter(|regex| regex.printed_letters() <= limits.max_width as u64).ok_or(too_wide)?;
        if recorder.is_on() {
            let (mut table, mut origins) = (Table::new(["from", "characters"]), Vec::new());
            for Candidate { origin, term, .. } in self.candidates {
                if !origins.contains(&origin) {
                    table.push([origin.into(), Cell::new(self.terms.length(term).to_string(), origins.is_empty())]);
                    origins.push(origin);
                }
            }
            let why = "Every regex tried has the same language, and each rewrite keeps it. Those on which a backtracking \
                       engine can take exponential time are dropped, and the shortest of the rest is taken.";
            let stage = Stage::new("Search for a shorter regex", why).with(Step::new("What was tried").with(table));
            let result = working::Notation::new(self.config).result(&regex)?;
            recorder.record(|| stage.with(result));
        }
        Ok(regex)
    }
}

fn finds_longest(terms: &mut Terms, term: Id, words: Option<&[Vec<char>]>) -> bool {
    words.is_none_or(|words| finite::finds_longest(&terms.export(term), words))
}

/// The options for making the automaton of a pattern.
pub(crate) fn compiling(config: &Config) -> construct_thompson::Config {
    let mut compiling = construct_thompson::Config::default();
    compiling.limits = config.limits.clone();
    compiling
}
