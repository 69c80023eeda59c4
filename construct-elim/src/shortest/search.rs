//! Sharing the work among starting automata and searches, and keeping the best regex.

use automata_core::steps::{Cell, Stage, Step, Table};
use automata_core::{Automaton, Dfa, Error, Limit, LimitError};
use regex_syntax_lite::{Id, Regex, Rewriter, Simplify, Syntax};

use super::effort::Effort;
use super::language::{Direction, Language};
use super::paths;
use super::reshape::{self, Filter};
use super::starts::{Start, minimal_dfa, unless_too_large};
use crate::working::Notation;
use crate::{Config, eliminate_with};

/// A regex that costs more is not printed to break a tie: a few characters no longer matter, and printing takes time.
const MAX_PRINTED_COST: u64 = 10_000;
/// An automaton with this many states for each letter of the best regex so far is not worth eliminating.
const HOPELESS_STATES_PER_LETTER: u64 = 8;
/// A start whose greedy regex costs this many times the best will not catch up.
const HOPELESS_RATIO: u64 = 4;
/// The space to search grows with the cost, so the work does, as its square between these bounds. So a short regex
/// does not wait, and a long one takes about a second.
const SCALED_COSTS: (u64, u64) = (4, 42);

/// One stage of the competition.
#[derive(Clone, Copy)]
struct Round {
    /// The units of work for each task, for each unit of effort and of squared cost.
    work: u64,
    /// The first task's seed. No two tasks of a search share one.
    seed: u64,
}

const TRIAL: Round = Round { work: 50, seed: 0 };
const FINAL: Round = Round { work: 400, seed: 16 };

/// A regex, with what it is judged by.
#[derive(Clone)]
struct Found {
    cost: u64,
    /// The characters that print it, if it is short enough for them to matter.
    characters: usize,
    letters: u64,
    /// As the rewriter holds it, and as it is to be printed.
    term: Regex,
    regex: Regex,
}

impl Found {
    /// The one of `candidates`, which cost the same, that prints shortest.
    fn new(terms: &Rewriter, candidates: &[Id], config: &Config) -> Found {
        let found = |&term: &Id| {
            let (cost, letters, regex) = (terms.cost(term), terms.letters(term), terms.export(term));
            let characters = if cost <= MAX_PRINTED_COST { regex.show(config.syntax).chars().count() } else { 0 };
            Found { cost, characters, letters, term: terms.pool().extract(term), regex }
        };
        candidates[1..].iter().map(found).fold(found(&candidates[0]), |a, b| std::cmp::min_by_key(a, b, Found::rank))
    }

    fn rank(&self) -> (u64, usize) {
        (self.cost, self.characters)
    }
}

/// One way to spend work.
#[derive(Clone, Copy)]
enum Task<'a> {
    Reshape(&'a Language),
    Paths(&'a Start),
}

pub(crate) struct Contest<'a> {
    config: &'a Config,
    best: Option<Found>,
    /// The width of the pattern that is being simplified.
    max_width: u64,
    /// Each attempt's origin, method and width.
    report: Vec<(&'static str, &'static str, u64)>,
    /// If it is set, only the regexes that pass it count, and all of those are kept.
    filter: Option<Filter<'a>>,
    passed: Vec<Regex>,
}

const ORIGINS: [&str; 3] = ["the automaton as given", "the minimal DFA", "the minimal DFA of the reversed language"];

impl<'a> Contest<'a> {
    pub(crate) fn new(config: &'a Config) -> Contest<'a> {
        Contest { config, best: None, max_width: u64::MAX, report: Vec::new(), filter: None, passed: Vec::new() }
    }

    /// What each attempt finds when it is kept to the regexes that are safe. `known` is one, of the same language.
    pub(crate) fn safe_finds(
        config: &'a Config,
        is_safe: Filter<'a>,
        known: Option<&Regex>,
        automaton: &dyn Automaton,
    ) -> Result<Vec<Regex>, Error> {
        let mut search = Contest { filter: Some(is_safe), ..Contest::new(config) };
        if let Some(known) = known {
            let mut terms = Rewriter::new(Simplify::None, config.syntax);
            let term = terms.import(known);
            search.best = Some(Found::new(&terms, &[term], config));
        }
        search.explore(automaton)?;
        Ok(search.passed)
    }

    /// Makes `pattern` the regex to beat.
    pub(crate) fn start_from(&mut self, pattern: &Regex) {
        // Textbook syntax may have to spell the pattern out, and its cost is that width already.
        self.max_width = if self.config.syntax == Syntax::Textbook { u64::MAX } else { pattern.width() };
        for (how, level) in [("as given", Simplify::None), ("rewriting", Simplify::Full)] {
            let mut terms = Rewriter::new(level, self.config.syntax);
            let term = terms.import(pattern);
            self.offer("the pattern", how, Found::new(&terms, &[term], self.config));
        }
    }

    pub(crate) fn run(mut self, automaton: &dyn Automaton) -> Result<Regex, Error> {
        self.explore(automaton)?;
        self.finish()
    }

    fn explore(&mut self, automaton: &dyn Automaton) -> Result<(), Error> {
        let Config { limits, recorder, effort, .. } = self.config;
        if recorder.is_on() {
            unless_too_large(eliminate_with(&automaton.to_graph(), self.config))?;
        }
        let mut dfas = [None, None];
        if *effort > 0 {
            dfas[0] = minimal_dfa(automaton, Direction::Forwards, limits)?;
            dfas[1] = minimal_dfa(dfas[0].as_ref().map_or(automaton, |dfa| dfa), Direction::Backwards, limits)?;
        }
        let starts = self.starts(automaton, &dfas)?;
        if *effort > 0 {
            let languages = [(&dfas[0], Direction::Forwards), (&dfas[1], Direction::Backwards)]
                .map(|(dfa, direction)| Language::new(dfa.as_ref()?, direction));
            let reshapes = ORIGINS[1..].iter().zip(&languages);
            let reshapes = reshapes.filter_map(|(&origin, language)| Some((origin, Task::Reshape(language.as_ref()?))));
            self.compete(reshapes.chain(starts.iter().map(|(origin, start)| (*origin, Task::Paths(start)))).collect())?;
        }
        Ok(())
    }

    /// Eliminates each automaton greedily, the smallest first, and gives up on one that falls far behind.
    fn starts(&mut self, given: &dyn Automaton, dfas: &[Option<Dfa>; 2]) -> Result<Vec<(&'static str, Start)>, Error> {
        let minimal =
            dfas[0].as_ref().filter(|dfa| !given.is_deterministic() || dfa.state_count() < given.state_count());
        let backwards = dfas[1].as_ref().map(|dfa| construct_subset::reverse(dfa)).transpose()?;
        let automata = [Some(given), minimal.map(|dfa| dfa as _), backwards.as_ref().map(|nfa| nfa as _)];
        let mut automata: Vec<_> =
            ORIGINS.into_iter().zip(automata).filter_map(|(origin, a)| Some((origin, a?))).collect();
        automata.sort_by_key(|(_, automaton)| automaton.state_count());

        let (mut starts, mut refusal) = (Vec::new(), None);
        let mut limits = self.config.limits.clone();
        for (origin, automaton) in automata {
            if let Some(best) = &self.best {
                limits.max_width = limits.max_width.min(best.letters.try_into().unwrap_or(usize::MAX));
                if automaton.state_count() as u64 / HOPELESS_STATES_PER_LETTER > best.letters {
                    continue;
                }
            }
            let start = Start::new(automaton, self.config.syntax, &limits);
            refusal = refusal.or(start.as_ref().err().cloned());
            if let Some(start) = unless_too_large(start)? {
                if let Some(found) = self.contender(&start.terms, &[start.greedy]) {
                    self.offer(origin, "one greedy order", found);
                }
                starts.push((origin, start));
            }
        }
        let least =
            self.best.as_ref().map(|best| best.cost).ok_or_else(|| refusal.unwrap_or_else(|| self.too_wide()))?;
        starts.retain(|(_, start)| start.terms.cost(start.greedy) / HOPELESS_RATIO <= least);
        Ok(starts)
    }

    /// Gives every task a trial, and the rest of the work to the best two.
    fn compete(&mut self, tasks: Vec<(&'static str, Task<'_>)>) -> Result<(), Error> {
        let costs = self.round(&tasks, TRIAL)?;
        let mut ranked: Vec<_> = costs.into_iter().zip(tasks).collect();
        // A reshaping that keeps up in the trial has more still to gain than an order search has.
        let promise =
            |cost: u64, task: &Task<'_>| u128::from(cost) * if matches!(task, Task::Reshape(_)) { 9 } else { 10 };
        ranked.sort_by_key(|(cost, (_, task))| promise(*cost, task));
        let Some(&(least, first)) = ranked.first() else { return Ok(()) };
        let second = ranked.get(1).filter(|(cost, _)| *cost - *cost / 4 <= least).map_or(first, |&(_, task)| task);
        self.round(&[first, second], FINAL).map(drop)
    }

    /// Runs the tasks side by side, and gives the cost that each reached alone.
    fn round(&mut self, tasks: &[(&'static str, Task<'_>)], round: Round) -> Result<Vec<u64>, Error> {
        let (config, Some(best)) = (self.config, &self.best) else { return Ok(Vec::new()) };
        let work = u64::from(config.effort) * round.work * best.cost.clamp(SCALED_COSTS.0, SCALED_COSTS.1).pow(2);
        let judged = |terms: &Rewriter, found: &[Id]| (terms.cost(found[0]), self.contender(terms, found));
        let run = |(index, &(_, task)): (usize, &(_, Task<'_>))| {
            let mut effort = Effort::new(round.seed + index as u64, &config.limits);
            unless_too_large(match task {
                Task::Reshape(language) => {
                    let mut terms = Rewriter::new(Simplify::Full, config.syntax);
                    let known = terms.import(&best.term);
                    let found = reshape::narrowest(language, known, self.filter, &mut terms, work, &mut effort);
                    found.map(|found| judged(&terms, &found))
                }
                Task::Paths(start) => {
                    let Start { mut terms, network, .. } = start.clone();
                    let found = paths::narrowest(network, &mut terms, work, &mut effort);
                    found.map(|found| judged(&terms, &[found]))
                }
            })
        };
        #[cfg(feature = "parallel")]
        let results: Vec<_> = {
            use rayon::prelude::*;
            tasks.par_iter().with_max_len(1).enumerate().map(run).collect()
        };
        #[cfg(not(feature = "parallel"))]
        let results: Vec<_> = tasks.iter().enumerate().map(run).collect();

        let mut costs = Vec::new();
        for (&(origin, task), result) in tasks.iter().zip(results) {
            let (cost, found) = result?.unwrap_or((u64::MAX, None));
            costs.push(cost);
            let how =
                if matches!(task, Task::Reshape(_)) { "changing states and edges" } else { "an order for each part" };
            if let Some(found) = found {
                self.offer(origin, how, found);
            }
        }
        Ok(costs)
    }

    /// The best of `candidates`, unless their cost shows that it is of no use. Spelling out a large regex takes long.
    fn contender(&self, terms: &Rewriter, candidates: &[Id]) -> Option<Found> {
        let are_all_kept = self.filter.is_some() || self.config.recorder.is_on();
        let may_win = self.best.as_ref().is_none_or(|best| (terms.cost(candidates[0]), 0) < best.rank());
        (are_all_kept || may_win).then(|| Found::new(terms, candidates, self.config))
    }

    fn offer(&mut self, origin: &'static str, how: &'static str, found: Found) {
        if let Some(passes) = self.filter {
            if !passes(&found.term) {
                return;
            }
            self.passed.push(found.term.clone());
        }
        let width = found.regex.width();
        match self.report.iter_mut().find(|row| (row.0, row.1) == (origin, how)) {
            Some(row) => row.2 = row.2.min(width),
            None => self.report.push((origin, how, width)),
        }
        if width <= self.max_width && self.best.as_ref().is_none_or(|best| found.rank() < best.rank()) {
            self.best = Some(found);
        }
    }

    fn too_wide(&self) -> Error {
        LimitError::new(Limit::Width, self.config.limits.max_width as u64).into()
    }

    fn finish(self) -> Result<Regex, Error> {
        let Config { limits, recorder, .. } = self.config;
        let too_wide = self.too_wide();
        let best = self.best.filter(|best| best.regex.printed_letters() <= limits.max_width as u64).ok_or(too_wide)?;
        if recorder.is_on() {
            let mut table = Table::new(["from", "by", "letters"]);
            for (origin, how, width) in self.report {
                table.push([origin.into(), how.into(), Cell::new(width.to_string(), width == best.regex.width())]);
            }
            let why = "Every automaton tried has the same language, and elimination in any order and each rewrite \
                       keep it. So all the regexes found are right, and the narrowest is taken.";
            let stage = Stage::new("Search for a shorter regex", why).with(Step::new("What was tried").with(table));
            let result = Notation::new(self.config).result(&best.regex)?;
            recorder.record(|| stage.with(result));
        }
        Ok(best.regex)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cheaper_regex_is_taken_only_if_it_is_no_wider_than_the_pattern() {
        let config = Config::default();
        let best_after = |offered: &str| {
            let mut search = Contest::new(&config);
            search.start_from(&"abcdefghijklmnopq".parse().unwrap());
            let mut terms = Rewriter::new(Simplify::Full, config.syntax);
            let term = terms.import(&offered.parse().unwrap());
            search.offer("a test", "hand", Found::new(&terms, &[term], &config));
            search.finish().unwrap().to_string()
        };
        // A large class is cheap to print, however wide it is.
        assert_eq!(best_after("[a-q]"), "[a-q]");
        assert_eq!(best_after("[a-r]"), "abcdefghijklmnopq");
    }
}
