//! Inclusion by antichains.
//!
//! A node is one state of the smaller side and the set that the larger side is in after the same word. If a word
//! refutes a node, it refutes one with the same state and a subset of its set, so each state keeps only its minimal
//! sets. The smallest sets go first, as they displace the most; so a witness need not be the first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use automata_core::{Error, Limit, StateId, Symbol};
use foldhash::HashSet;

use super::lazy::LazyDfa;
use super::trail::Trail;
use super::{Found, Side, Turn};
use crate::kernel::blocks::{self, Marks};
use crate::product::Pair;

/// The search for a word that only one side accepts.
#[derive(Debug)]
pub(super) struct Antichain {
    pub(super) side: Side,
    nodes: Vec<Node>,
    /// The nodes not yet expanded, by the size of their sets.
    queue: BinaryHeap<Reverse<(u32, u32)>>,
    /// For each state, its minimal sets.
    minimal: Vec<Vec<Entry>>,
    /// Each state and set that has been offered.
    offered: HashSet<Pair>,
    trail: Trail,
    covered: Marks,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    state: StateId,
    set: StateId,
    word: u32,
    displaced: bool,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The set folded into a few words, so that a subset has a subset of the bits.
    summary: [u64; 2],
    set: StateId,
    node: u32,
}

impl Antichain {
    pub(super) fn new(side: Side, dfa: &mut LazyDfa) -> Result<Antichain, Error> {
        let graph = dfa.subsets.graph.clone();
        let mut search = Antichain {
            side,
            nodes: Vec::new(),
            queue: BinaryHeap::new(),
            minimal: dfa.budget.filled(Vec::new(), graph.state_count())?,
            offered: HashSet::default(),
            trail: Trail::default(),
            covered: Marks::new(graph.state_count(), &dfa.budget)?,
        };
        let (own, set) = if side == Side::Left { (0, dfa.starts.1) } else { (1, dfa.starts.0) };
        search.offer(graph.starts[own].iter().copied(), set, 0, None, dfa)?;
        Ok(search)
    }

    /// Goes on until the work of `dfa` reaches `goal`.
    pub(super) fn run(&mut self, goal: usize, dfa: &mut LazyDfa) -> Result<Turn, Error> {
        let graph = dfa.subsets.graph.clone();
        while dfa.work < goal {
            let Some(Reverse((_, node))) = self.queue.pop() else { return Ok(Turn::NoWitness) };
            let Node { state, set, word, displaced } = self.nodes[node as usize];
            dfa.work += 40;
            if displaced {
                continue;
            }
            if graph.accepting[state.index()] && !dfa.subsets.accepts(set) {
                return Ok(Turn::Witness(Found {
                    symbols: self.trail.symbols(word),
                    side: self.side,
                    is_first: false,
                }));
            }
            if let Some(epsilon) = &graph.epsilon {
                self.offer(epsilon.get(state.index()).iter().copied(), set, word, None, dfa)?;
            }
            let mut next = 0;
            for same in graph.edges.get(state.index()).chunk_by(|a, b| a.symbol == b.symbol) {
                dfa.build(set)?;
                let (row, symbol) = (dfa.row(set), same[0].symbol);
                next += row[next..].iter().take_while(|edge| edge.symbol < symbol).count();
                let target = row.get(next).filter(|edge| edge.symbol == symbol).map_or(StateId::NONE, |edge| edge.to);
                self.offer(same.iter().map(|edge| edge.to), target, word, Some(symbol), dfa)?;
            }
        }
        Ok(Turn::Unfinished)
    }

    /// Adds a node for each of `states` that no smaller set stands in for. They are reached by `word` and `symbol`.
    #[inline]
    fn offer(
        &mut self,
        states: impl Iterator<Item = StateId>,
        set: StateId,
        mut word: u32,
        mut symbol: Option<Symbol>,
        dfa: &mut LazyDfa,
    ) -> Result<(), Error> {
        let (budget, mut work, mut loaded) = (&dfa.budget, 0, None);
        for state in states {
            work += 15;
            if !budget.insert(&mut self.offered, (state, set))? {
                continue;
            }
            let members = dfa.subsets.set(set);
            let (summary, size) = *loaded.get_or_insert_with(|| {
                work += 30 + 2 * dfa.mark_covered(members, &mut self.covered);
                (summarize(members), blocks::size(members))
            });
            if self.covered.contains(state) {
                continue;
            }
            let entries = &mut self.minimal[state.index()];
            // A set of one has no subset worth a search, and a deterministic side has no other sets.
            if size != 1 {
                let mut holds = |small: ([u64; 2], StateId), large: ([u64; 2], StateId)| {
                    work += 1;
                    (small.0[0] & !large.0[0]) | (small.0[1] & !large.0[1]) == 0 && {
                        work += 20 + members.len() / 2;
                        blocks::is_subset(dfa.subsets.set(small.1), dfa.subsets.set(large.1))
                    }
                };
                if entries.iter().any(|entry| holds((entry.summary, entry.set), (summary, set))) {
                    continue;
                }
                for entry in entries.extract_if(.., |entry| holds((summary, set), (entry.summary, entry.set))) {
                    self.nodes[entry.node as usize].displaced = true;
                }
            }
            if let Some(symbol) = symbol.take() {
                word = self.trail.extend(word, symbol, budget)?;
            }
            let node = self.nodes.len() as u32;
            budget.limits.check(Limit::States, self.nodes.len() / 4)?;
            budget.push(entries, Entry { summary, set, node })?;
            budget.push(&mut self.nodes, Node { state, set, word, displaced: false })?;
            budget.take(2 * size_of::<(u32, u32)>())?;
            self.queue.push(Reverse((size as u32, node)));
            work += 60;
        }
        self.covered.clear();
        dfa.work += work;
        dfa.budget.tick(work, self.nodes.len())
    }
}

fn summarize(set: &[blocks::Block]) -> [u64; 2] {
    let folded = set.iter().fold(0u128, |folded, block| {
        let place = block.place() as u32;
        folded | u128::from(block.bits()).rotate_left(place % 4 * 32 + place / 4 % 128 * 37)
    });
    [folded as u64, (folded >> 64) as u64]
}
