//! One list for each state, all in one array.

use crate::StateId;

/// Row `s` is `items[offsets[s]..offsets[s + 1]]`, sorted and without repeats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows<T> {
    pub(crate) offsets: Vec<u32>,
    pub(crate) items: Vec<T>,
}

impl<T> Rows<T> {
    /// Rows that are all empty.
    pub(crate) fn empty() -> Rows<T> {
        Rows { offsets: Vec::new(), items: Vec::new() }
    }

    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[T] {
        match self.offsets.get(state.index()..) {
            Some(&[start, end, ..]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }
}

impl<T: Copy + Ord> Rows<T> {
    /// Groups `items` by their `owners`, which are all below `states`.
    /// Items that already come state by state stay where they are.
    pub(crate) fn group(states: usize, owners: Vec<StateId>, mut items: Vec<T>) -> Rows<T> {
        if items.is_empty() {
            return Rows::empty();
        }
        let mut offsets = vec![0u32; states + 1];
        owners.iter().for_each(|owner| offsets[owner.index() + 1] += 1);
        (0..states).for_each(|state| offsets[state + 1] += offsets[state]);
        if !owners.is_sorted() {
            let mut next = offsets.clone();
            for (owner, item) in owners.iter().zip(items.clone()) {
                items[next[owner.index()] as usize] = item;
                next[owner.index()] += 1;
            }
        }
        let mut kept = 0;
        for state in 0..states {
            let row = offsets[state] as usize..offsets[state + 1] as usize;
            items[row.clone()].sort_unstable();
            offsets[state] = kept as u32;
            for index in row.clone() {
                if index == row.start || items[index] != items[kept - 1] {
                    items[kept] = items[index];
                    kept += 1;
                }
            }
        }
        offsets[states] = kept as u32;
        items.truncate(kept);
        items.shrink_to_fit();
        Rows { offsets, items }
    }
}
