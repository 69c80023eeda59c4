//! The tuned subset construction, and the parts that minimisation and the decisions share with it.
//!
//! The frontier is taken in batches. Moving a batch's sets and looking up the targets changes nothing, so threads
//! share that. New targets are then numbered in order by one thread, so states are numbered as in the plain form.
//!
//! Work is counted in units of very roughly a nanosecond, so that rival methods can take fair turns without a clock.

pub(crate) mod graph;
pub(crate) mod index;
mod narrow;
mod packed;
pub(crate) mod simulation;
mod stepper;
pub(crate) mod wide;

pub(crate) use automata_core::raw::blocks;

use std::ops::Range;
use std::sync::Arc;

use automata_core::{Dfa, Error, StateId};

use crate::storage::budget::Budget;
use crate::storage::draft::Draft;
use crate::storage::threads;
use graph::Graph;
use narrow::Narrow;
use packed::Unit;
use wide::Wide;

/// The work in a batch that stays in the cache, and in one that is worth handing to a thread.
const SMALL_BATCH: usize = 1 << 14;
const LARGE_BATCH: usize = 1 << 17;
/// How many large batches are handed out at once.
const BATCHES: usize = 8;
/// The most words in a narrow set, and in the table that moves it by bytes: a larger one would not stay in the cache.
const MAX_WORDS: usize = 8;
const MAX_TABLE_WORDS: usize = 1 << 19;
/// The work of setting narrow sets up, for each word of that table, or without it for each state and edge.
const WORK_BY_TABLE_WORD: usize = 8;
const WORK_BY_EDGE: usize = 16;
/// With so few symbols the table is ready soon, and nothing need come before it.
const FEW_SYMBOLS: usize = 4;

/// A store of numbered subsets.
trait Subsets: Sync {
    type Batch: Default + Send;

    /// The number of subsets so far.
    fn len(&self) -> usize;

    /// Fills `batch` with the targets of `states`.
    fn expand(&self, states: Range<usize>, batch: &mut Self::Batch, budget: &Budget) -> Result<(), Error>;

    /// Takes from [`commit`](Self::commit) what a thread can do for one batch: finding the targets that have a number.
    fn look_up(&self, _batch: &mut Self::Batch) {}

    /// Takes from [`commit`](Self::commit) what threads can do for all the batches: storing the new targets.
    fn intern_side_by_side(&mut self, _batches: &mut [Self::Batch], _budget: &Budget) -> Result<(), Error> {
        Ok(())
    }

    /// Numbers the other targets, and adds the rows. Returns the work of the whole batch.
    fn commit(&mut self, batch: &mut Self::Batch, draft: &mut Draft, budget: &Budget) -> Result<usize, Error>;
}

/// A [`Frontier`] of any kind of subsets.
trait Advance {
    /// Adds rows for about `work`. Returns the work done, or `None` if no row is left to add.
    fn advance(&mut self, work: usize, draft: &mut Draft, budget: &Budget) -> Result<Option<usize>, Error>;

    /// The number of subsets so far.
    fn len(&self) -> usize;
}

struct Frontier<S: Subsets> {
    subsets: S,
    batches: Vec<S::Batch>,
    /// What a row cost in the last batch.
    row_work: usize,
    /// All the work so far.
    work: usize,
}

fn frontier<S: Subsets + 'static>(subsets: S) -> Box<dyn Advance> {
    Box::new(Frontier { subsets, batches: vec![S::Batch::default()], row_work: SMALL_BATCH, work: 0 })
}

impl<S: Subsets> Advance for Frontier<S> {
    fn advance(&mut self, work: usize, draft: &mut Draft, budget: &Budget) -> Result<Option<usize>, Error> {
        let (first, waiting) = (draft.len(), self.subsets.len() - draft.len());
        let end = first + waiting.min(1 + work.min(BATCHES * LARGE_BATCH) / self.row_work);
        if waiting == 0 {
            return Ok(None);
        }
        let mut done = 0;
        if self.work >= threads::WORTH_STARTING && (end - first) * self.row_work >= LARGE_BATCH && threads::count() > 1
        {
            self.batches.resize_with(BATCHES, S::Batch::default);
            let share = (end - first).div_ceil(BATCHES);
            let states = |part: usize| end.min(first + part * share)..end.min(first + (part + 1) * share);
            threads::share(budget, &mut self.batches, |part, slot, budget| {
                // Neighbouring batches share cache lines, so each job works on its own stack.
                let mut batch = std::mem::take(slot);
                self.subsets.expand(states(part), &mut batch, budget)?;
                self.subsets.look_up(&mut batch);
                *slot = batch;
                Ok(())
            })?;
            self.subsets.intern_side_by_side(&mut self.batches, budget)?;
            for batch in &mut self.batches {
                done += self.subsets.commit(batch, draft, budget)?;
            }
        }
        while draft.len() < end {
            let states = draft.len()..end.min(draft.len() + 1 + SMALL_BATCH / self.row_work);
            self.subsets.expand(states, &mut self.batches[0], budget)?;
            done += self.subsets.commit(&mut self.batches[0], draft, budget)?;
        }
        self.row_work = 1 + done / (end - first);
        self.work += done;
        Ok(Some(done))
    }

    fn len(&self) -> usize {
        self.subsets.len()
    }
}

/// A subset construction that can be paused. It starts with wide sets, and starts again with narrow ones, where they
/// fit, once it has done as much work as setting those up takes.
pub(crate) struct Construction<'a> {
    pub(crate) graph: Arc<Graph>,
    frontier: Box<dyn Advance>,
    draft: Draft,
    budget: Budget<'a>,
    /// The ways of moving narrow sets that are still to come, last first, each with the work after which to try it.
    changes: Vec<(Unit, usize)>,
    work: usize,
}

impl<'a> Construction<'a> {
    pub(crate) fn new(graph: Arc<Graph>, budget: Budget<'a>) -> Result<Construction<'a>, Error> {
        let mut wide = Wide::new(graph.clone(), &budget)?;
        wide.start(0, &budget)?;
        let (draft, changes) = (Draft::new(&graph.alphabet), changes(&graph));
        Ok(Construction { graph, frontier: frontier(wide), draft, budget, changes, work: 0 })
    }

    /// The number of subsets so far.
    pub(crate) fn subsets(&self) -> usize {
        self.frontier.len()
    }

    /// About the work that the subsets which have no row yet will take. They may lead to more.
    pub(crate) fn backlog(&self) -> usize {
        let row_work = (self.work + self.graph.size()) / (self.draft.len() + 1);
        (self.subsets() - self.draft.len()).saturating_mul(row_work)
    }

    /// Goes on for about `work`, and says whether the DFA is whole.
    pub(crate) fn run(&mut self, work: usize) -> Result<bool, Error> {
        let goal = self.work.saturating_add(work);
        while self.work < goal {
            // Small sets that move on few symbols are cheaper wide.
            if let Some((unit, _)) = self.changes.pop_if(|(_, after)| self.work > *after)
                && (unit == Unit::Byte || self.work > self.draft.len() * narrow::row_work(&self.graph))
            {
                self.draft = Draft::new(&self.graph.alphabet);
                self.frontier = match narrow::words(&self.graph) {
                    1 => frontier(Narrow::<1>::new(&self.graph, unit, &self.budget)?),
                    2 => frontier(Narrow::<2>::new(&self.graph, unit, &self.budget)?),
                    4 => frontier(Narrow::<4>::new(&self.graph, unit, &self.budget)?),
                    _ => frontier(Narrow::<MAX_WORDS>::new(&self.graph, unit, &self.budget)?),
                };
            }
            let until = self.changes.last().map_or(goal, |&(_, after)| goal.min(after));
            let Some(done) = self.frontier.advance(until.saturating_sub(self.work), &mut self.draft, &self.budget)?
            else {
                return Ok(true);
            };
            self.work += done;
        }
        Ok(false)
    }

    /// Runs to the end.
    pub(crate) fn finish(mut self) -> Result<Dfa, Error> {
        while !self.run(usize::MAX)? {
            self.work = 0;
        }
        drop(self.frontier);
        self.draft.finish(StateId(0))
    }
}

/// The [changes](Construction::changes) for `graph`.
fn changes(graph: &Graph) -> Vec<(Unit, usize)> {
    if narrow::words(graph) > MAX_WORDS || graph.edges.items.is_empty() {
        return Vec::new();
    }
    let table = (graph.state_count().div_ceil(8) * 256 * narrow::words(graph)).saturating_mul(graph.alphabet.len());
    let by_bytes = (table <= MAX_TABLE_WORDS).then(|| (Unit::Byte, WORK_BY_TABLE_WORD * table));
    let by_states =
        (graph.alphabet.len() > FEW_SYMBOLS).then(|| (Unit::State, SMALL_BATCH + WORK_BY_EDGE * graph.size()));
    by_bytes.into_iter().chain(by_states.filter(|first| by_bytes.is_none_or(|then| first.1 < then.1))).collect()
}
