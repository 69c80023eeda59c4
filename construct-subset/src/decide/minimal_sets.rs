//! An antichain for each state: the sets that it has been paired with, none of which holds another.

use automata_core::{Error, StateId};
use foldhash::HashSet;

use super::lazy::LazyDfa;
use crate::kernel::blocks::{self, Block, Marks};
use crate::prepare::operand::Pair;

/// The pairs of a state of one side and a set of the other that a search has kept. They are numbered from 0.
#[derive(Debug)]
pub(super) struct MinimalSets {
    by_state: Vec<Vec<Entry>>,
    offered: HashSet<Pair>,
    /// The set offered last, with its size, and the states whose words it is known to accept.
    loaded: Option<(Entry, usize)>,
    covered: Marks,
    /// For each pair, whether a later one has a smaller set.
    pub(super) displaced: Vec<bool>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The set folded into two words, so that a subset has a subset of the bits.
    summary: [u64; 2],
    set: StateId,
    pair: u32,
}

impl MinimalSets {
    pub(super) fn new(dfa: &LazyDfa) -> Result<MinimalSets, Error> {
        let states = dfa.subsets.graph.state_count();
        let (by_state, covered) = (dfa.budget.filled(Vec::new(), states)?, Marks::new(states, &dfa.budget)?);
        Ok(MinimalSets { by_state, offered: HashSet::default(), loaded: None, covered, displaced: Vec::new() })
    }

    /// Keeps the pair and returns the size of its set, unless any word that refutes it refutes one that was kept.
    #[inline]
    pub(super) fn offer(&mut self, state: StateId, set: StateId, dfa: &mut LazyDfa) -> Result<Option<usize>, Error> {
        dfa.work += 15;
        if !dfa.budget.insert(&mut self.offered, (state, set))? {
            return Ok(None);
        }
        let (members, mut work) = (dfa.subsets.set(set), 30);
        let (entry, size) = self.loaded.filter(|loaded| loaded.0.set == set).unwrap_or_else(|| {
            self.covered.clear();
            work += 20 + 3 * dfa.mark_covered(members, &mut self.covered);
            *self.loaded.insert((Entry { summary: summarize(members), set, pair: 0 }, blocks::size(members)))
        });
        let entries = &mut self.by_state[state.index()];
        let mut is_needed = !self.covered.contains(state);
        // A set of one has no subset worth a search, and a deterministic side has no other sets.
        if is_needed && size != 1 {
            work += entries.len();
            let mut is_within = |small: &Entry, large: &Entry| {
                (small.summary[0] & !large.summary[0]) | (small.summary[1] & !large.summary[1]) == 0 && {
                    work += 20 + members.len() / 2;
                    blocks::is_subset(dfa.subsets.set(small.set), dfa.subsets.set(large.set))
                }
            };
            is_needed = !entries.iter().any(|old| is_within(old, &entry));
            let mut next = 0;
            while let Some(found) =
                is_needed.then(|| entries[next..].iter().position(|old| is_within(&entry, old))).flatten()
            {
                next += found;
                self.displaced[entries.swap_remove(next).pair as usize] = true;
            }
        }
        if is_needed {
            let pair = u32::try_from(self.displaced.len()).map_err(|_| dfa.budget.exhausted())?;
            dfa.budget.push(entries, Entry { pair, ..entry })?;
            dfa.budget.push(&mut self.displaced, false)?;
            work += 60;
        }
        dfa.work += work;
        dfa.budget.tick(work, self.displaced.len())?;
        Ok(is_needed.then_some(size))
    }
}

fn summarize(set: &[Block]) -> [u64; 2] {
    let folded = set.iter().fold(0u128, |folded, block| {
        let place = block.place() as u32;
        folded | u128::from(block.bits()).rotate_left(place % 4 * 32 + place / 4 % 128 * 37)
    });
    [folded as u64, (folded >> 64) as u64]
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use automata_core::{Alphabet, Builder, Limits, Symbol};

    use super::*;
    use crate::kernel::graph::{Graph, Keep};
    use crate::storage::budget::Budget;

    #[test]
    fn a_set_is_kept_unless_it_holds_one_that_was() -> Result<(), Error> {
        // Far apart, so that both words of a summary count. Each letter leads from the start to one of these sets.
        let sets: [&[u32]; 4] = [&[1, 70, 200], &[1, 70, 200, 201], &[1, 200], &[70, 201]];
        let mut builder = Builder::new(Alphabet::from_chars("abcd"));
        builder.add_states(202);
        builder.add_start(StateId(0));
        for (set, symbol) in sets.iter().zip(0..) {
            set.iter().for_each(|&to| builder.add_edge(StateId(0), Symbol(symbol), StateId(to)));
        }
        let (automaton, limits) = (builder.build()?, Limits::default());
        let graph = Graph::new(&[&automaton, &automaton], Keep::Subsets, &Budget::new(&limits))?;
        let mut dfa = LazyDfa::new(Arc::new(graph), Budget::new(&limits))?;
        dfa.build(dfa.starts.0)?;

        let (mut minimal, row) = (MinimalSets::new(&dfa)?, dfa.row(dfa.starts.0).to_vec());
        let kept =
            row.iter().map(|edge| minimal.offer(StateId(5), edge.to, &mut dfa)).collect::<Result<Vec<_>, _>>()?;
        assert_eq!(kept, [Some(3), None, Some(2), Some(2)]);
        assert_eq!(minimal.displaced, [true, false, false]);
        Ok(())
    }
}
