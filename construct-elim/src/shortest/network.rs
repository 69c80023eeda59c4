//! A graph of at most 64 states as a matrix of terms, on which many eliminations can be tried quickly.

use regex_syntax_lite::{Id, Pool, Rewriter};

use super::bits::{first, members};
use super::effort::Effort;

/// The state with no edge in.
pub(super) const SOURCE: usize = 0;
/// The state with no edge out.
pub(super) const SINK: usize = 1;
/// The most states between those two.
pub(super) const MAX_INNER: usize = 62;

/// Which edges between distinct states there are.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) targets: Vec<u64>,
    pub(super) sources: Vec<u64>,
}

impl Shape {
    #[inline]
    pub(super) fn link(&mut self, from: usize, to: usize) {
        if from != to {
            self.targets[from] |= 1 << to;
            self.sources[to] |= 1 << from;
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Network {
    pub(super) size: usize,
    pub(super) shape: Shape,
    terms: Vec<Id>,
    /// The states that have not been removed.
    live: u64,
}

impl Network {
    /// A network with a source, a sink, `inner` more states and no edges.
    pub(super) fn new(inner: usize) -> Network {
        let size = inner + 2;
        let shape = Shape { targets: vec![0; size], sources: vec![0; size] };
        Network { size, shape, terms: vec![Pool::EMPTY; size * size], live: first(size) }
    }

    /// The states between source and sink.
    pub(super) fn inner(&self) -> u64 {
        self.live & !(1 << SOURCE | 1 << SINK)
    }

    #[inline]
    pub(super) fn get(&self, from: usize, to: usize) -> Id {
        self.terms[from * self.size + to]
    }

    /// Puts a term other than ∅ on an edge.
    #[inline]
    pub(super) fn set(&mut self, from: usize, to: usize, term: Id) {
        self.terms[from * self.size + to] = term;
        self.shape.link(from, to);
    }

    /// The network of the inner states in `order`, numbered so.
    pub(super) fn renumbered(&self, order: &[usize]) -> Network {
        let states: Vec<_> = [SOURCE, SINK].iter().chain(order).copied().collect();
        let mut network = Network::new(order.len());
        for (from, &old_from) in states.iter().enumerate() {
            for (to, &old_to) in states.iter().enumerate().filter(|(_, to)| self.get(old_from, **to) != Pool::EMPTY) {
                network.set(from, to, self.get(old_from, old_to));
            }
        }
        network
    }

    /// Removes each state with one edge in and one out, which no order can do better.
    pub(super) fn remove_series(&mut self, terms: &mut Rewriter) {
        while let Some(state) = members(self.inner()).find(|&state| self.degrees(state) == (1, 1)) {
            self.remove(terms, state);
        }
    }

    /// Removes every inner state, and gives the term that is left and the order.
    ///
    /// The states of `plan` keep that order among themselves. Any other goes as soon as it is the lightest,
    /// by the Delgado–Morais weight with a little noise.
    pub(super) fn eliminate(self, plan: &[usize], terms: &mut Rewriter, effort: &mut Effort) -> (Id, Vec<usize>) {
        self.eliminate_within(u64::MAX, plan, terms, effort).expect("no term has more letters than can be counted")
    }

    /// As [`eliminate`](Self::eliminate), but gives up once an edge has more letters than `ceiling`.
    pub(super) fn eliminate_within(
        mut self,
        ceiling: u64,
        plan: &[usize],
        terms: &mut Rewriter,
        effort: &mut Effort,
    ) -> Option<(Id, Vec<usize>)> {
        let mut order = Vec::with_capacity(self.size);
        let mut weights = [0; 64];
        let mut stale = self.inner();
        let free = plan.iter().fold(self.inner(), |free, state| free & !(1 << state));
        let mut plan = plan.iter().peekable();
        loop {
            let choices = free & self.live | plan.peek().map_or(0, |&&next| 1 << next);
            if choices.count_ones() > 1 {
                for state in members(stale & choices) {
                    let weight = self.weight(terms, state).min(1 << 56);
                    weights[state] = weight * 16 + effort.random.u64(..=weight * 4 + 8);
                    effort.spend(4);
                }
                stale &= !choices;
            }
            let Some(state) = members(choices).min_by_key(|&state| weights[state]) else {
                return Some((self.get(SOURCE, SINK), order));
            };
            plan.next_if_eq(&&state);
            stale |= self.shape.sources[state] | self.shape.targets[state];
            if self.remove(terms, state) > ceiling {
                return None;
            }
            order.push(state);
        }
    }

    fn degrees(&self, state: usize) -> (u64, u64) {
        let count = |states: u64| u64::from((states & self.live).count_ones());
        (count(self.shape.sources[state]), count(self.shape.targets[state]))
    }

    /// An ε-edge weighs a quarter of a letter here, since it too makes paths multiply.
    fn weight(&self, terms: &Rewriter, state: usize) -> u64 {
        let (ins, outs) = self.degrees(state);
        let cost = |from, to| terms.cost(self.get(from, to)).min(1 << 40) * 4;
        let into: u64 = members(self.shape.sources[state] & self.live).map(|from| cost(from, state) + 1).sum();
        let out: u64 = members(self.shape.targets[state] & self.live).map(|to| cost(state, to) + 1).sum();
        into * outs.saturating_sub(1)
            + out * ins.saturating_sub(1)
            + cost(state, state) * (ins * outs).saturating_sub(1)
    }

    /// Gives the most letters on an edge that changed.
    fn remove(&mut self, terms: &mut Rewriter, state: usize) -> u64 {
        let mut most = 0;
        self.live &= !(1 << state);
        let star = terms.star(self.get(state, state));
        for from in members(self.shape.sources[state] & self.live) {
            for to in members(self.shape.targets[state] & self.live) {
                let path = terms.concat(&[self.get(from, state), star, self.get(state, to)]);
                self.set(from, to, terms.union(&[self.get(from, to), path]));
                most = most.max(terms.letters(self.get(from, to)));
            }
        }
        most
    }
}
