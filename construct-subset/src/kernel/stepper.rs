//! Moving a set of states on every symbol at once.
//!
//! Each state's edges are stored as blocks of targets, with the symbol in the upper part of the block's place. The
//! union of those rows, in order, is then the list of all the target sets. Light unions are sorted; heavy ones are
//! gathered in an array with a bitmap of its used words. The cost follows the edges, not the alphabet.

use std::ops::Range;

use automata_core::{Edge, Error, Symbol};

use super::blocks::{self, Block};
use crate::budget::Budget;
use crate::lists::Lists;

/// The most places for which the gathering array is worth its memory.
const MAX_GATHERED: usize = 1 << 22;

#[derive(Debug)]
pub(crate) struct Stepper {
    rows: Lists<Block>,
    /// How many low bits of a place tell the block.
    shift: u32,
    places: usize,
}

/// One target set in a [`Steps`].
#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub(crate) symbol: Symbol,
    pub(crate) blocks: Range<usize>,
}

/// The moves of some sets, and the scratch space that they were made in.
#[derive(Debug, Default)]
pub(crate) struct Steps {
    pub(crate) moves: Vec<Move>,
    pub(crate) blocks: Vec<Block>,
    rows: Vec<Range<u32>>,
    union: Vec<Block>,
    gathered: Vec<u32>,
    used: Vec<u64>,
}

impl Steps {
    pub(crate) fn clear(&mut self) {
        self.moves.clear();
        self.blocks.clear();
    }

    #[inline]
    pub(crate) fn targets(&self, step: &Move) -> &[Block] {
        &self.blocks[step.blocks.clone()]
    }
}

impl Stepper {
    pub(crate) fn new(edges: &Lists<Edge>, symbols: usize, budget: &Budget) -> Result<Stepper, Error> {
        let shift = edges.len().div_ceil(32).next_power_of_two().ilog2();
        let places = u32::try_from((symbols as u64) << shift).map_err(|_| budget.exhausted())? as usize;
        let (mut rows, mut row) = (Lists::default(), Vec::new());
        budget.reserve(&mut rows.offsets, edges.len())?;
        budget.reserve(&mut rows.items, edges.items.len())?;
        for state in 0..edges.len() {
            row.clear();
            row.extend(edges.get(state).iter().map(|edge| {
                let target = Block::of(edge.to);
                Block::new(edge.symbol.index() << shift | target.place(), target.bits())
            }));
            blocks::sort_and_join(&mut row);
            rows.push(&row, budget)?;
        }
        Ok(Stepper { rows, shift, places })
    }

    /// Adds to `steps` the moves of `set` that lead somewhere, by symbol. Returns the work done.
    #[inline]
    pub(crate) fn step(&self, set: &[Block], steps: &mut Steps, budget: &Budget) -> Result<usize, Error> {
        let first = steps.blocks.len();
        let work = match set {
            [block] if block.bits().is_power_of_two() => {
                let row = self.rows.get(32 * block.place() + block.bits().trailing_zeros() as usize);
                budget.reserve(&mut steps.blocks, row.len())?;
                steps.blocks.extend(row.iter().copied());
                row.len()
            }
            _ => self.unite(set, steps, budget)?,
        };
        let low = (1 << self.shift) - 1;
        let mut start = first;
        for index in first..steps.blocks.len() {
            let block = steps.blocks[index];
            let symbol = block.place() >> self.shift;
            steps.blocks[index] = Block::new(block.place() & low, block.bits());
            if steps.blocks.get(index + 1).is_none_or(|next| next.place() >> self.shift != symbol) {
                budget.push(&mut steps.moves, Move { symbol: Symbol(symbol as u32), blocks: start..index + 1 })?;
                start = index + 1;
            }
        }
        Ok(work + 3 * (steps.blocks.len() - first))
    }

    /// Adds the union of the members' rows to the blocks of `steps`.
    fn unite(&self, set: &[Block], steps: &mut Steps, budget: &Budget) -> Result<usize, Error> {
        let Steps { blocks, rows, union, gathered, used, .. } = steps;
        rows.clear();
        budget.reserve(rows, 32 * set.len())?;
        blocks::members(set)
            .for_each(|state| rows.push(self.rows.offsets[state.index()]..self.rows.offsets[state.index() + 1]));
        let entries: usize = rows.iter().map(ExactSizeIterator::len).sum();
        let row = |range: &Range<u32>| &self.rows.items[range.start as usize..range.end as usize];
        budget.reserve(blocks, entries.min(self.places))?;
        if self.places > MAX_GATHERED || self.places / 64 > 8 * entries {
            union.clear();
            budget.reserve(union, entries)?;
            rows.iter().for_each(|range| union.extend(row(range).iter().copied()));
            blocks::sort_and_join(union);
            blocks.extend_from_slice(union);
            return Ok(4 * rows.len() + entries * (2 + entries.max(1).ilog2() as usize));
        }
        if gathered.is_empty() {
            (*gathered, *used) = (budget.filled(0, self.places)?, budget.filled(0, self.places.div_ceil(64))?);
        }
        let (gathered, used) = (&mut gathered[..], &mut used[..]);
        if entries > 2 * self.places {
            // Most places will be used, so noting which would cost more than looking at all.
            rows.iter().for_each(|range| row(range).iter().for_each(|block| gathered[block.place()] |= block.bits()));
            for (word, part) in used.iter_mut().zip(gathered.chunks(64)) {
                *word = part.iter().rev().fold(0, |word, &bits| word << 1 | u64::from(bits != 0));
            }
        } else {
            for range in rows.iter() {
                for block in row(range) {
                    gathered[block.place()] |= block.bits();
                    used[block.place() / 64] |= 1 << (block.place() % 64);
                }
            }
        }
        for (index, word) in used.iter_mut().enumerate() {
            while *word != 0 {
                let place = 64 * index + word.trailing_zeros() as usize;
                blocks.push(Block::new(place, std::mem::take(&mut gathered[place])));
                *word &= *word - 1;
            }
        }
        Ok(6 * rows.len() + entries + used.len() / 2)
    }
}
