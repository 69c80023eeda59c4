//! Subsets of a small automaton, as a few machine words.
//!
//! A table holds, for each eight states and each subset of them, where that subset moves. A set then moves in one
//! lookup for each of its bytes, with no branch. The normal form is built into the table: each target comes with its
//! ε-closure, or with the states below it.

use std::ops::Range;

use automata_core::{Edge, Error, Limit, StateId, Symbol};

use super::Subsets;
use super::blocks::{self, Block};
use super::graph::{Graph, Normalizer};
use super::index::{Index, mix};
use crate::budget::Budget;
use crate::draft::Draft;

/// A larger table would not stay in the cache.
const MAX_TABLE_WORDS: usize = 1 << 19;

/// The words of a set and of the table for `graph`, if it is small enough.
pub(super) fn dimensions(graph: &Graph) -> Option<(usize, usize)> {
    let words = graph.state_count().div_ceil(64).next_power_of_two();
    let table = (graph.state_count().div_ceil(8) * 256).checked_mul(words * graph.alphabet.len())?;
    (words <= 8 && (1..=MAX_TABLE_WORDS).contains(&table)).then_some((words, table))
}

#[derive(Debug)]
pub(super) struct Narrow<const WORDS: usize> {
    symbols: usize,
    /// By symbol, then by byte of the set, then by that byte's value.
    table: Vec<[[u64; WORDS]; 256]>,
    accepting_members: [u64; WORDS],
    sets: Vec<[u64; WORDS]>,
    index: Index,
}

/// A cell of the DFA's table: the set, its hash, and its state if that has been found.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target<const WORDS: usize> {
    set: [u64; WORDS],
    hash: u32,
    state: StateId,
}

#[inline]
fn unite<const WORDS: usize>(left: [u64; WORDS], right: &[u64; WORDS]) -> [u64; WORDS] {
    std::array::from_fn(|word| left[word] | right[word])
}

/// Without a branch or a call, unlike `==`.
#[inline]
fn same<const WORDS: usize>(left: &[u64; WORDS], right: &[u64; WORDS]) -> bool {
    left.iter().zip(right).fold(0, |differences, (left, right)| differences | left ^ right) == 0
}

fn packed<const WORDS: usize>(states: impl Iterator<Item = StateId>) -> [u64; WORDS] {
    let mut set = [0; WORDS];
    states.for_each(|state| set[state.index() / 64] |= 1 << (state.0 % 64));
    set
}

impl<const WORDS: usize> Target<WORDS> {
    #[inline]
    fn new(set: [u64; WORDS]) -> Self {
        Target { set, hash: (set.into_iter().fold(0, mix) >> 32) as u32, state: StateId::NONE }
    }
}

impl<const WORDS: usize> Narrow<WORDS> {
    /// The start is numbered.
    pub(super) fn new(graph: &Graph, budget: &Budget) -> Result<Self, Error> {
        let states = StateId::all(graph.state_count());
        let mut normalizer = Normalizer::new(graph, budget)?;
        let widen = |state: StateId| {
            let mut set = vec![Block::of(state)];
            normalizer.normalize(graph, &mut set);
            let below = graph.below.as_ref().map_or(&[][..], |below| below.get(state.index()));
            packed(blocks::members(&set).chain(blocks::members(below)))
        };
        let widened: Vec<[u64; WORDS]> = states.clone().map(widen).collect();
        let (symbols, bytes) = (graph.alphabet.len(), graph.state_count().div_ceil(8));
        let mut table = budget.filled([[0; WORDS]; 256], symbols * bytes)?;
        for (from, edge) in graph.edges.entries() {
            let cell = &mut table[edge.symbol.index() * bytes + from / 8][1 << (from % 8)];
            *cell = unite(*cell, &widened[edge.to.index()]);
        }
        for part in &mut table {
            (1..256usize)
                .for_each(|value| part[value] = unite(part[value & (value - 1)], &part[1 << value.trailing_zeros()]));
        }
        let accepting_members = packed(states.filter(|state| graph.accepting[state.index()]));
        let index = Index::with_room(1 << 9, budget)?;
        let mut narrow = Narrow { symbols, table, accepting_members, sets: Vec::new(), index };
        let start = graph.starts[0].iter().fold([0; WORDS], |set, state| unite(set, &widened[state.index()]));
        narrow.number(&Target::new(start), budget)?;
        Ok(narrow)
    }

    #[inline(always)]
    fn number(&mut self, target: &Target<WORDS>, budget: &Budget) -> Result<StateId, Error> {
        match self.index.find(target.hash, |state| same(&self.sets[state as usize], &target.set)) {
            Ok(state) => Ok(StateId(state)),
            Err(vacancy) => {
                let state = self.sets.len() as u32;
                budget.limits.check(Limit::States, self.sets.len() + 1)?;
                budget.push(&mut self.sets, target.set)?;
                self.index.insert(vacancy, state, budget)?;
                Ok(StateId(state))
            }
        }
    }
}

impl<const WORDS: usize> Subsets for Narrow<WORDS> {
    type Batch = Vec<Target<WORDS>>;

    fn len(&self) -> usize {
        self.sets.len()
    }

    fn expand(&self, states: Range<usize>, batch: &mut Self::Batch, budget: &Budget) -> Result<(), Error> {
        batch.clear();
        budget.reserve(batch, states.len() * self.symbols)?;
        let bytes = self.table.len() / self.symbols;
        for set in &self.sets[states] {
            let set = set.map(u64::to_le_bytes);
            batch.extend((0..self.symbols).map(|symbol| {
                let parts = self.table[symbol * bytes..][..bytes].iter().zip(set.as_flattened());
                Target::new(parts.fold([0; WORDS], |union, (part, &byte)| unite(union, &part[usize::from(byte)])))
            }));
        }
        Ok(())
    }

    fn look_up(&self, batch: &mut Self::Batch) {
        for targets in batch.chunks_mut(512) {
            self.index.fetch(targets.iter().map(|target| target.hash));
            for target in targets {
                let found = self.index.find(target.hash, |state| same(&self.sets[state as usize], &target.set));
                target.state = found.map_or(StateId::NONE, StateId);
            }
        }
    }

    fn commit(&mut self, batch: &mut Self::Batch, draft: &mut Draft, budget: &Budget) -> Result<usize, Error> {
        for targets in batch.chunks_mut(512) {
            self.index.fetch(targets.iter().map(|target| if target.state == StateId::NONE { target.hash } else { 0 }));
            for target in targets {
                if target.state == StateId::NONE && !same(&target.set, &[0; WORDS]) {
                    target.state = self.number(target, budget)?;
                }
            }
        }
        for row in batch.chunks_exact(self.symbols) {
            let members = self.sets[draft.len()].iter().zip(&self.accepting_members);
            let accepts = members.fold(0, |common, (set, accepting)| common | set & accepting) != 0;
            let edges = row.iter().zip(0..).map(|(target, symbol)| Edge { symbol: Symbol(symbol), to: target.state });
            draft.push(accepts, edges.filter(|edge| edge.to != StateId::NONE), budget)?;
        }
        Ok(batch.len() * (16 + 6 * WORDS))
    }
}
