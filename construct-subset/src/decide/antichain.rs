//! Inclusion by antichains.
//!
//! A node is one state of the smaller side and the set that the larger side is in after the same word. If a word
//! refutes a node, it refutes one with the same state and a subset of its set, so each state keeps only its minimal
//! sets. The smallest sets go first, as they displace the most; so a witness need not be the first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use automata_core::{Error, StateId, Symbol};

use super::lazy::LazyDfa;
use super::minimal_sets::MinimalSets;
use super::{Found, Refuter, Side, Turn};
use crate::storage::trail::Trail;

/// The search for any word that only `side` accepts.
#[derive(Debug)]
pub(super) struct Antichain {
    side: Side,
    minimal: MinimalSets,
    /// The state, set and word of each pair that was kept.
    nodes: Vec<(StateId, StateId, u32)>,
    /// The nodes not yet expanded, by the size of their sets.
    queue: BinaryHeap<Reverse<u64>>,
    trail: Trail,
}

impl Antichain {
    pub(super) fn new(side: Side, dfa: &mut LazyDfa) -> Result<Antichain, Error> {
        let minimal = MinimalSets::new(dfa)?;
        let mut search =
            Antichain { side, minimal, nodes: Vec::new(), queue: BinaryHeap::new(), trail: Trail::default() };
        let (states, set) = dfa.starts_against(side);
        states.into_iter().try_for_each(|state| search.offer(state, set, 0, None, dfa))?;
        Ok(search)
    }

    /// Adds the node that `word` and then `symbol` lead to, if it is needed.
    #[inline]
    fn offer(
        &mut self,
        state: StateId,
        set: StateId,
        word: u32,
        symbol: Option<Symbol>,
        dfa: &mut LazyDfa,
    ) -> Result<(), Error> {
        let Some(size) = self.minimal.offer(state, set, dfa)? else { return Ok(()) };
        let word = symbol.map_or(Ok(word), |symbol| self.trail.extend(word, symbol, &dfa.budget))?;
        dfa.budget.take(2 * size_of::<u64>())?;
        self.queue.push(Reverse((size as u64) << 32 | self.nodes.len() as u64));
        dfa.budget.push(&mut self.nodes, (state, set, word))
    }
}

impl Refuter for Antichain {
    fn run(&mut self, goal: usize, dfa: &mut LazyDfa) -> Result<Turn, Error> {
        let (graph, mut moves) = (dfa.subsets.graph.clone(), Vec::new());
        while dfa.work < goal {
            let Some(node) = self.queue.pop().map(|key| key.0 as u32 as usize) else { return Ok(Turn::NoWitness) };
            let (state, set, word) = self.nodes[node];
            dfa.work += 50;
            if self.minimal.displaced[node] {
                continue;
            }
            if graph.accepting[state.index()] && !dfa.subsets.accepts(set) {
                return Ok(Turn::Witness(Found {
                    symbols: self.trail.symbols(word),
                    side: self.side,
                    is_first: false,
                }));
            }
            graph.epsilon_edges(state).iter().try_for_each(|&to| self.offer(to, set, word, None, dfa))?;
            moves.extend(dfa.moves_against(state, set)?);
            moves.drain(..).try_for_each(|(symbol, (to, set))| self.offer(to, set, word, Some(symbol), dfa))?;
        }
        Ok(Turn::Unfinished)
    }
}
