//! An order of its own for each subexpression.
//!
//! The paths from p to q through a set S split, at any pivot k in S, into those that avoid k and
//! `(p→k) (k→k)* (k→q)`, all four through S without k. State elimination takes its pivots from one
//! order. Here each such problem tries its most promising pivots and keeps the narrowest result, so it
//! is at least as free as the best order. Promise is the width that one good order would give from there
//! on. Each round tries more pivots than the last, until all are tried or the work is spent.
//! Recursion is no deeper than the 62 inner states of a network.

use automata_core::Error;
use foldhash::HashMap;
use regex_syntax_lite::{Id, Pool, Rewriter};

use super::bits::{members, reach};
use super::effort::Effort;
use super::network::{Network, SINK, SOURCE};
use super::order;

/// The narrowest term for `network` that about `work` units find.
pub(super) fn narrowest(
    mut network: Network,
    terms: &mut Rewriter,
    work: u64,
    effort: &mut Effort,
) -> Result<Id, Error> {
    let end = effort.spent(terms) + work;
    network.remove_series(terms);
    let (greedy, order) = network.clone().eliminate(&[], terms, effort);
    let order = order::anneal(&network, terms, order, work / 5, effort);
    let network = network.renumbered(&order);
    let (estimates, solutions) = (HashMap::default(), HashMap::default());
    let mut solver = Solver { network: &network, terms, effort, estimates, solutions, breadth: 0, end, cut: true };
    let mut best = greedy;
    while solver.cut && solver.effort.before(end, solver.terms)? {
        (solver.breadth, solver.cut) = (solver.breadth + 1 + solver.breadth / 3, false);
        let found = solver.solve(solver.problem(SOURCE, SINK, network.inner()));
        best = std::cmp::min_by_key(best, found, |&term| solver.terms.cost(term));
    }
    Ok(best)
}

/// The paths of one edge or more from `from` to `to` with only states of `via` between.
/// Every state of `via` is on such a path, so equal problems compare equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Problem {
    from: u8,
    to: u8,
    via: u64,
}

#[derive(Clone, Copy)]
struct Solution {
    term: Id,
    /// The round that last worked on it.
    breadth: usize,
}

struct Solver<'a, 'b> {
    /// Numbered in a good order, so that the highest state is that order's pivot.
    network: &'a Network,
    terms: &'a mut Rewriter,
    effort: &'a mut Effort<'b>,
    estimates: HashMap<Problem, u64>,
    solutions: HashMap<Problem, Solution>,
    /// How many pivots a problem tries in this round.
    breadth: usize,
    end: u64,
    /// Whether this round has passed over any pivot.
    cut: bool,
}

impl Solver<'_, '_> {
    fn problem(&self, from: usize, to: usize, via: u64) -> Problem {
        let shape = &self.network.shape;
        let ahead = reach(shape.targets[from] & via, via, |state| shape.targets[state]);
        let via = reach(shape.sources[to] & ahead, ahead, |state| shape.sources[state]);
        Problem { from: from as u8, to: to as u8, via }
    }

    /// The paths that avoid `pivot`, go to it, go round it, and go on from it.
    fn split(&mut self, problem: Problem, pivot: usize) -> [Problem; 4] {
        let (from, to, via) = (problem.from.into(), problem.to.into(), problem.via & !(1 << pivot));
        self.effort.spend(14 + 3 * via.count_ones() as usize);
        [(from, to), (from, pivot), (pivot, pivot), (pivot, to)].map(|(from, to)| self.problem(from, to, via))
    }

    fn edge(&self, problem: Problem) -> Id {
        self.network.get(problem.from.into(), problem.to.into())
    }

    /// The width before rewriting, if every pivot is the highest state.
    fn estimate(&mut self, problem: Problem) -> u64 {
        let Some(highest) = problem.via.checked_ilog2() else { return self.terms.cost(self.edge(problem)) };
        if let Some(&known) = self.estimates.get(&problem) {
            return known;
        }
        let width = self.estimate_at(problem, highest as usize);
        self.estimates.insert(problem, width);
        width
    }

    fn estimate_at(&mut self, problem: Problem, pivot: usize) -> u64 {
        self.split(problem, pivot).into_iter().fold(0, |sum, part| sum.saturating_add(self.estimate(part)))
    }

    fn solve(&mut self, problem: Problem) -> Id {
        let Some(highest) = problem.via.checked_ilog2() else { return self.edge(problem) };
        let in_time = self.effort.spent(self.terms) < self.end;
        let known = self.solutions.get(&problem).copied();
        if let Some(known) = known.filter(|known| known.breadth == self.breadth || !in_time) {
            return known.term;
        }
        let mut pivots = vec![(0, highest as usize)];
        if in_time && problem.via.count_ones() > 1 {
            pivots = members(problem.via).map(|pivot| (self.estimate_at(problem, pivot), pivot)).collect();
            pivots.sort_unstable();
            let bound =
                pivots[0].0.saturating_add((pivots[0].0 / 16).saturating_add(1).saturating_mul(self.breadth as u64));
            let tried = pivots.partition_point(|&(estimate, _)| estimate <= bound).min(self.breadth);
            self.cut |= tried < pivots.len();
            pivots.truncate(tried);
        }
        let mut best = known.map(|known| known.term);
        for (_, pivot) in pivots {
            let [avoiding, into, around, out] = self.split(problem, pivot).map(|part| self.solve(part));
            let star = self.terms.star(around);
            let through = self.terms.concat(&[into, star, out]);
            let term = self.terms.union(&[avoiding, through]);
            best = best.into_iter().chain([term]).min_by_key(|&term| self.terms.cost(term));
            if self.effort.spent(self.terms) >= self.end {
                break;
            }
        }
        let term = best.unwrap_or(Pool::EMPTY);
        self.solutions.insert(problem, Solution { term, breadth: self.breadth });
        term
    }
}
