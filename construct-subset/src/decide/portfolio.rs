//! Equivalence and inclusion of nondeterministic automata, by several methods that take turns.
//!
//! Plain subsets, antichains and congruence each lose badly somewhere, and so does each direction of reading. One team
//! of all three reads forwards and one backwards, each on a thread and with a reduction by simulation on the side.
//! Turns are counted in work, so the cost is within a fixed factor of the best method's, and the outcome is the same on
//! any machine. Once some witness is known, only the methods that find the first go on. If a limit stops them, the
//! known one is the answer.

use std::sync::Arc;

use automata_core::{Automaton, Error, Limits};

use super::antichain::Antichain;
use super::lazy::LazyDfa;
use super::levels::{Levels, Skip};
use super::{Found, Question, Side, Turn};
use crate::budget::{Budget, is_size_limit, unless_too_large};
use crate::kernel::graph::{Graph, Keep};
use crate::kernel::simulation::{Progress, Reduction};
use crate::threads;

/// The work of a method's first turn, and of its longest.
const FIRST_TURN: usize = 1 << 14;
const MAX_TURN: usize = 1 << 21;

/// What is known so far.
#[derive(Clone, Debug, Default)]
struct Knowledge {
    /// The sides that accept no word alone.
    cleared: Vec<Side>,
    witness: Option<Found>,
}

impl Knowledge {
    fn is_settled(&self, question: Question) -> bool {
        self.witness.as_ref().is_some_and(|found| found.is_first)
            || question.sides().iter().all(|side| self.cleared.contains(side))
    }

    fn learn(&mut self, other: Knowledge) {
        other.cleared.into_iter().for_each(|side| self.clear(side));
        let witnesses = self.witness.take().into_iter().chain(other.witness);
        self.witness = witnesses.min_by_key(|found| (!found.is_first, found.symbols.len()));
    }

    fn clear(&mut self, side: Side) {
        if !self.cleared.contains(&side) {
            self.cleared.push(side);
        }
    }
}

pub(super) fn refute(
    automata: [&dyn Automaton; 2],
    question: Question,
    limits: &Limits,
) -> Result<Option<Found>, Error> {
    let [mut forwards, mut backwards] =
        [Keep::Language, Keep::Reversal].map(|keep| Team::new(automata, keep, question, limits));
    let size: usize = automata.iter().map(|automaton| automaton.state_count() + automaton.edge_count()).sum();
    let mut known = Knowledge::default();
    let (mut turn, mut spent, mut last_chance) = (FIRST_TURN, 0, usize::MAX);
    loop {
        // Turning the edges round costs as much as a short search, so the second team starts late.
        let both = spent > 4 * size || forwards.is_out();
        let mut play_forwards = || forwards.play(turn, known.clone());
        let mut play_backwards = || if both { backwards.play(turn, known.clone()) } else { Ok(Knowledge::default()) };
        let outcomes = if both && 8 * spent >= threads::WORTH_STARTING {
            threads::join(play_forwards, play_backwards)
        } else {
            match play_forwards() {
                Ok(learnt) if learnt.is_settled(question) => return Ok(learnt.witness),
                outcome => (outcome, play_backwards()),
            }
        };
        let mut stop = None;
        for outcome in [outcomes.0, outcomes.1] {
            outcome.map_or_else(|error| stop = Some(error), |learnt| known.learn(learnt));
        }
        if known.is_settled(question) {
            return Ok(known.witness);
        }
        spent = spent.saturating_add(turn);
        turn = MAX_TURN.min(turn + turn / 4);
        // Only plain subsets fill the memory quickly. Once they have, the slower methods get a last stretch of work.
        if let (Some(error), Some(_)) = (&forwards.failure, &backwards.failure) {
            last_chance = last_chance.min(spent.saturating_add(spent / 2).max(4 * MAX_TURN));
            if spent >= last_chance || (forwards.is_out() && backwards.is_out()) {
                stop = stop.or(Some(error.clone()));
            }
        }
        if let Some(error) = stop {
            let is_cancelled = matches!(&error, Error::Limit(error) if error.limit == automata_core::Limit::Cancelled);
            return known.witness.filter(|_| !is_cancelled).map(Some).ok_or(error);
        }
    }
}

/// The methods that read in one direction, and share its subsets.
struct Team<'a> {
    automata: [&'a dyn Automaton; 2],
    keep: Keep,
    question: Question,
    budget: Budget<'a>,
    graph: Option<Arc<Graph>>,
    reduction: Option<Reduction<'a>>,
    searches: Option<Searches<'a>>,
    /// The first limit on size that the team reached. It then starts again without plain subsets.
    failure: Option<Error>,
    failures: usize,
}

struct Searches<'a> {
    dfa: LazyDfa<'a>,
    plain: Option<Levels>,
    congruence: Option<Levels>,
    antichains: Vec<Antichain>,
    /// The work that each of them has done, and that each has been granted.
    used: [usize; 4],
    granted: usize,
}

impl<'a> Team<'a> {
    fn new(automata: [&'a dyn Automaton; 2], keep: Keep, question: Question, limits: &'a Limits) -> Team<'a> {
        let budget = Budget::new(limits).part(2);
        Team {
            automata,
            keep,
            question,
            budget,
            graph: None,
            reduction: None,
            searches: None,
            failure: None,
            failures: 0,
        }
    }

    fn is_out(&self) -> bool {
        self.failures >= 2
    }

    /// Gives each method a turn, and returns what is then known.
    fn play(&mut self, turn: usize, mut known: Knowledge) -> Result<Knowledge, Error> {
        match if self.is_out() { Ok(()) } else { self.take_turns(turn, &mut known) } {
            Err(error) if is_size_limit(&error) => {
                self.searches = None;
                self.failure.get_or_insert(error);
                self.failures += 1;
            }
            outcome => outcome?,
        }
        Ok(known)
    }

    fn take_turns(&mut self, turn: usize, known: &mut Knowledge) -> Result<(), Error> {
        let progress =
            self.reduction.as_mut().map(|reduction| unless_too_large(reduction.run(turn / 2))).transpose()?;
        match progress.flatten() {
            Some(Progress::Unfinished) => {}
            Some(Progress::Useless) | None => self.reduction = None,
            Some(Progress::Reduced(graph)) => {
                (self.graph, self.reduction, self.searches) = (Some(Arc::new(*graph)), None, None)
            }
        }
        let graph = match &self.graph {
            Some(graph) => graph.clone(),
            None => {
                let budget = self.budget.clone();
                let graph = Arc::new(Graph::new(&self.automata, self.keep, &budget)?);
                self.reduction = Some(Reduction::new(graph.clone(), budget.part(8)));
                self.budget = budget;
                self.graph.insert(graph).clone()
            }
        };
        let (question, reversed) = (self.question, self.keep == Keep::Reversal);
        let searches = match &mut self.searches {
            Some(searches) => searches,
            None => {
                let mut dfa = LazyDfa::new(graph, self.budget.clone())?;
                let plain = (self.failures == 0)
                    .then(|| Levels::new(question, Skip::Repeats, reversed, &mut dfa))
                    .transpose()?;
                self.searches.insert(Searches {
                    dfa,
                    plain,
                    congruence: None,
                    antichains: Vec::new(),
                    used: [0; 4],
                    granted: 0,
                })
            }
        };
        searches.granted += turn;
        for method in 0..searches.used.len() {
            let before = searches.dfa.work;
            let Some(allowed) = searches.granted.checked_sub(searches.used[method]) else { continue };
            let (sides, outcome) = searches.run(method, before + allowed, question, reversed, known)?;
            searches.used[method] += (searches.dfa.work - before).max(allowed);
            match outcome {
                Turn::Unfinished => {}
                Turn::NoWitness => sides.iter().for_each(|&side| known.clear(side)),
                Turn::Witness(mut found) => {
                    if reversed {
                        found.symbols.reverse();
                    }
                    known.learn(Knowledge { cleared: Vec::new(), witness: Some(found) });
                }
            }
            if known.is_settled(question) {
                break;
            }
        }
        Ok(())
    }
}

impl Searches<'_> {
    /// Runs one method, which starts at its first turn. Returns the sides that it looks at, and how it fared.
    fn run(
        &mut self,
        method: usize,
        goal: usize,
        question: Question,
        reversed: bool,
        known: &Knowledge,
    ) -> Result<(&'static [Side], Turn), Error> {
        let (dfa, sides) = (&mut self.dfa, question.sides());
        let levels = match method {
            0 => self.plain.as_mut(),
            1 => {
                let skip = if known.witness.is_some() { Skip::ImpliedByEarlier } else { Skip::ImpliedByAny };
                if self.congruence.as_ref().is_none_or(|search| search.skip != skip) {
                    self.congruence = Some(Levels::new(question, skip, reversed, dfa)?);
                }
                self.congruence.as_mut()
            }
            _ => {
                let Some(side) =
                    sides.get(method - 2).filter(|side| known.witness.is_none() && !known.cleared.contains(side))
                else {
                    return Ok((sides, Turn::Unfinished));
                };
                let index =
                    self.antichains.iter().position(|search| search.side == *side).unwrap_or(self.antichains.len());
                if index == self.antichains.len() {
                    self.antichains.push(Antichain::new(*side, dfa)?);
                }
                return Ok((std::slice::from_ref(side), self.antichains[index].run(goal, dfa)?));
            }
        };
        Ok((sides, levels.map_or(Ok(Turn::Unfinished), |search| search.run(goal, dfa))?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arbitrary::arbitrary;
    use crate::{determinize, minimize, nondeterministic};

    /// Runs every method alone, and compares it with the search through the pairs of two DFAs.
    fn check(automata: [&dyn Automaton; 2], question: Question, keep: Keep, reduce: bool) -> Result<(), Error> {
        let limits = Limits::default();
        let budget = Budget::new(&limits);
        let first =
            crate::decide::pairs::refute(&determinize(automata[0])?, &determinize(automata[1])?, question, &limits)?;
        let mut graph = Arc::new(Graph::new(&automata, keep, &budget)?);
        if reduce && let Progress::Reduced(reduced) = Reduction::new(graph.clone(), budget.clone()).run(1 << 40)? {
            graph = Arc::new(*reduced);
        }
        let (dfa, reversed) = (&mut LazyDfa::new(graph, budget)?, keep == Keep::Reversal);
        let is_right = |turn| {
            let Turn::Witness(mut found) = turn else { return false };
            if reversed {
                found.symbols.reverse();
            }
            let word = automata[0].alphabet().spell(found.symbols.clone());
            assert_eq!(question.refuted_by(automata[0].accepts(&word), automata[1].accepts(&word)), Some(found.side));
            assert!(!found.is_first || Some(&found) == first.as_ref());
            true
        };
        for skip in [Skip::Repeats, Skip::ImpliedByEarlier, Skip::ImpliedByAny] {
            assert_eq!(is_right(Levels::new(question, skip, reversed, dfa)?.run(usize::MAX, dfa)?), first.is_some());
        }
        let mut refuted = false;
        for &side in question.sides() {
            refuted |= is_right(Antichain::new(side, dfa)?.run(usize::MAX, dfa)?);
        }
        assert_eq!(refuted, first.is_some());
        Ok(())
    }

    #[test]
    fn each_method_is_right_alone_in_each_direction() -> Result<(), Error> {
        let mut random = fastrand::Rng::with_seed(7);
        for round in 0..500 {
            let (x, y) = (arbitrary(&mut random, 12, "ab"), arbitrary(&mut random, 12, "ab"));
            let (union, minimal) = (nondeterministic::union(&x, &y)?, minimize(&x)?);
            let automata: [&dyn Automaton; 2] = match round % 4 {
                0 => [&x, &y],
                1 => [&minimal, &union],
                2 => [&union, &x],
                _ => [&x, &minimal],
            };
            for (keep, reduce) in
                [Keep::Language, Keep::Reversal].into_iter().flat_map(|keep| [(keep, false), (keep, true)])
            {
                check(automata, Question::Inclusion, keep, reduce)?;
                check(automata, Question::Equivalence, keep, reduce)?;
            }
        }
        Ok(())
    }
}
