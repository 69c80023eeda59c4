//! The count of work that bounds a search, in place of a clock.

use automata_core::{Error, Limits};
use regex_syntax_lite::Rewriter;

/// One search's tally of work, and its source of seeded chance. A unit is roughly one hash lookup.
pub(super) struct Effort<'a> {
    pub(super) random: fastrand::Rng,
    spent: u64,
    limits: &'a Limits,
}

impl<'a> Effort<'a> {
    pub(super) fn new(seed: u64, limits: &'a Limits) -> Effort<'a> {
        Effort { random: fastrand::Rng::with_seed(seed), spent: 0, limits }
    }

    #[inline]
    pub(super) fn spend(&mut self, work: usize) {
        self.spent += work as u64;
    }

    /// All the work so far, the rewriter's with it.
    #[inline]
    pub(super) fn spent(&self, terms: &Rewriter) -> u64 {
        self.spent + terms.work()
    }

    /// Whether the tally is still below `end`. Fails if the search is cancelled or past a limit.
    pub(super) fn before(&self, end: u64, terms: &Rewriter) -> Result<bool, Error> {
        self.limits.check_growth(0, terms.memory())?;
        Ok(self.spent(terms) < end)
    }

    /// A number below `bound`, drawn in the same way whatever the width of `usize`.
    #[inline]
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.random.u32(..bound as u32) as usize
    }

    /// True with this chance.
    pub(super) fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, self.below(index + 1)));
    }
}
