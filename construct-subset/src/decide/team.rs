//! The methods that read in one direction. They share its subsets, and take turns counted in work.

use std::sync::Arc;

use automata_core::{Automaton, Error, Limits};

use super::antichain::Antichain;
use super::lazy::LazyDfa;
use super::levels::{Levels, Skip};
use super::{Found, Question, Refuter, Side, Turn};
use crate::kernel::graph::{Graph, Keep};
use crate::kernel::simulation::Reduction;
use crate::storage::budget::{Budget, is_size_limit};

/// Most automata in practice determinise in work near their size. So plain subsets, forwards, start with this much for
/// each state and edge.
const HEAD_START: isize = 100;

#[derive(Clone, Copy, Debug)]
enum Method {
    Antichain(Side),
    Levels(Skip),
}

/// The methods, in the order of their turns.
const METHODS: [Method; 5] = [
    Method::Levels(Skip::Repeats),
    Method::Antichain(Side::Left),
    Method::Antichain(Side::Right),
    Method::Levels(Skip::ImpliedByAny),
    Method::Levels(Skip::ImpliedByEarlier),
];

impl Method {
    /// The part of a turn that the method gets, in eighths.
    fn share(self, question: Question, known: &Knowledge) -> usize {
        let is_open = |side| question.sides().contains(&side) && !known.cleared.contains(&side);
        match (self, &known.witness) {
            (Method::Levels(Skip::Repeats), _) => 8,
            (Method::Antichain(side), None) if is_open(side) => 8 / question.sides().len(),
            // For inclusion, congruence proves little that antichains do not.
            (Method::Levels(Skip::ImpliedByAny), None) if question == Question::Inclusion => 1,
            (Method::Levels(Skip::ImpliedByAny), None) => 3,
            (Method::Levels(Skip::ImpliedByEarlier), Some(_)) => 3,
            _ => 0,
        }
    }

    fn start(self, question: Question, reversed: bool, dfa: &mut LazyDfa) -> Result<Box<dyn Refuter>, Error> {
        Ok(match self {
            Method::Antichain(side) => Box::new(Antichain::new(side, dfa)?),
            Method::Levels(skip) => Box::new(Levels::new(question, skip, reversed, dfa)?),
        })
    }
}

/// What is known so far.
#[derive(Clone, Debug, Default)]
pub(super) struct Knowledge {
    /// The sides that accept no word alone.
    cleared: Vec<Side>,
    pub(super) witness: Option<Found>,
}

impl Knowledge {
    pub(super) fn is_settled(&self, question: Question) -> bool {
        self.witness.as_ref().is_some_and(|found| found.is_first)
            || question.sides().iter().all(|side| self.cleared.contains(side))
    }

    pub(super) fn learn(&mut self, other: Knowledge) {
        self.cleared = [Side::Left, Side::Right]
            .into_iter()
            .filter(|side| self.cleared.contains(side) || other.cleared.contains(side))
            .collect();
        let witnesses = self.witness.take().into_iter().chain(other.witness);
        self.witness = witnesses.min_by_key(|found| (!found.is_first, found.symbols.len()));
    }
}

pub(super) struct Team<'a> {
    automata: [&'a dyn Automaton; 2],
    keep: Keep,
    question: Question,
    budget: Budget<'a>,
    reduction: Option<Reduction<'a>>,
    dfa: Option<LazyDfa<'a>>,
    /// For each method, its search once that has begun, and the work that it is still owed.
    players: [(Option<Box<dyn Refuter>>, isize); METHODS.len()],
    /// The limits on size that the team has reached. After the first it starts again without plain subsets.
    pub(super) failures: Vec<Error>,
}

impl<'a> Team<'a> {
    pub(super) fn new(automata: [&'a dyn Automaton; 2], keep: Keep, question: Question, limits: &'a Limits) -> Self {
        let (budget, players) = (Budget::new(limits).part(2), Default::default());
        Team { automata, keep, question, budget, reduction: None, dfa: None, players, failures: Vec::new() }
    }

    pub(super) fn is_out(&self) -> bool {
        self.failures.len() >= 2
    }

    /// Gives each method its part of `turn`, and returns what is then known.
    pub(super) fn play(&mut self, turn: usize, mut known: Knowledge) -> Result<Knowledge, Error> {
        match if self.is_out() { Ok(()) } else { self.take_turns(turn, &mut known) } {
            Err(error) if is_size_limit(&error) => {
                let graph = self.dfa.take().map(|dfa| dfa.subsets.graph);
                self.failures.push(error);
                self.players = Default::default();
                self.dfa = graph.and_then(|graph| LazyDfa::new(graph, self.budget.scoped()).ok());
            }
            outcome => outcome?,
        }
        Ok(known)
    }

    fn take_turns(&mut self, turn: usize, known: &mut Knowledge) -> Result<(), Error> {
        let Some(dfa) = &mut self.dfa else {
            let budget = self.budget.scoped();
            let graph = Arc::new(Graph::new(&self.automata, self.keep, &budget)?);
            self.reduction = Some(Reduction::new(graph.clone(), budget.split_off(8)?));
            if self.keep == Keep::Language {
                self.players[0].1 = HEAD_START.saturating_mul(graph.size() as isize);
            }
            (self.dfa, self.budget) = (Some(LazyDfa::new(graph, budget.scoped())?), budget);
            return self.take_turns(turn, known);
        };
        if let Some(graph) = Reduction::advance(&mut self.reduction, turn / 2)? {
            (*dfa, self.players) = (LazyDfa::new(Arc::new(graph), self.budget.scoped())?, Default::default());
        }
        let reversed = self.keep == Keep::Reversal;
        for (method, (search, credit)) in METHODS.into_iter().zip(&mut self.players) {
            let is_barred = matches!(method, Method::Levels(Skip::Repeats)) && !self.failures.is_empty();
            let granted = if is_barred { 0 } else { turn / 8 * method.share(self.question, known) };
            *credit += granted as isize;
            if granted == 0 || *credit <= 0 {
                continue;
            }
            let goal = dfa.work + *credit as usize;
            let search = match search {
                Some(search) => search,
                None => search.insert(method.start(self.question, reversed, dfa)?),
            };
            let outcome = search.run(goal, dfa)?;
            match (outcome, method) {
                (Turn::Unfinished, _) => {}
                (Turn::NoWitness, Method::Antichain(side)) => known.cleared.push(side),
                (Turn::NoWitness, _) => known.cleared.extend(self.question.sides()),
                (Turn::Witness(found), _) => known.witness = Some(found.read_forwards(reversed)),
            }
            *credit = goal as isize - dfa.work as isize;
            if known.is_settled(self.question) {
                break;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arbitrary::arbitrary;
    use crate::closure::nondeterministic;
    use crate::{determinize, minimize};

    /// Runs every method alone, and compares it with the search through the pairs of two DFAs.
    fn check(automata: [&dyn Automaton; 2], question: Question, keep: Keep, reduce: bool) -> Result<(), Error> {
        let limits = Limits::default();
        let budget = Budget::new(&limits);
        let first =
            crate::decide::pairs::refute(&determinize(automata[0])?, &determinize(automata[1])?, question, &limits)?;
        let mut graph = Arc::new(Graph::new(&automata, keep, &budget)?);
        if reduce
            && let Some(reduced) =
                Reduction::advance(&mut Some(Reduction::new(graph.clone(), budget.scoped())), 1 << 30)?
        {
            graph = Arc::new(reduced);
        }
        let (dfa, reversed) = (&mut LazyDfa::new(graph, budget)?, keep == Keep::Reversal);

        let mut refuted_by_antichains = false;
        for method in METHODS {
            if matches!(method, Method::Antichain(side) if !question.sides().contains(&side)) {
                continue;
            }
            let Turn::Witness(found) = method.start(question, reversed, dfa)?.run(usize::MAX, dfa)? else {
                assert!(first.is_none() || matches!(method, Method::Antichain(_)), "{method:?}");
                continue;
            };
            let found = found.read_forwards(reversed);
            let word = automata[0].alphabet().spell(found.symbols.clone());
            assert_eq!(question.refuted_by(automata[0].accepts(&word), automata[1].accepts(&word)), Some(found.side));
            assert!(!found.is_first || Some(found) == first, "{method:?}");
            refuted_by_antichains |= matches!(method, Method::Antichain(_));
        }
        assert_eq!(refuted_by_antichains, first.is_some());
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
