//! State ids, and the names that people give to states.

use std::borrow::Cow;

/// A state of an automaton. States are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct StateId(pub u32);

impl StateId {
    /// Stands for a missing move in a [`Dfa`](crate::Dfa)'s table. No state has this id.
    pub const NONE: StateId = StateId(u32::MAX);

    /// The number, for indexing.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The states numbered below `count`, in order.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone {
        (0..count as u32).map(StateId)
    }
}

/// The names of states, in order, in one buffer. A state with no name is called `q` and its number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
    /// What stands before the number in place of `q`.
    stem: Option<Box<str>>,
}

impl Names {
    /// Names the next state.
    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    /// The name of `state`.
    pub fn get(&self, state: StateId) -> Cow<'_, str> {
        let index = state.index();
        match self.ends.get(index) {
            Some(&end) => self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..end].into(),
            None => format!("{}{index}", self.stem.as_deref().unwrap_or("q")).into(),
        }
    }

    /// Whether no state has been named.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty() && self.stem.is_none()
    }

    /// The names that are `stem` and each state's number, which take no room.
    #[cfg(feature = "formats")]
    pub(crate) fn numbered(stem: &str) -> Names {
        Names { stem: (stem != "q").then(|| stem.into()), ..Names::default() }
    }

    /// Whether every name is made from the state's number, so that no two are the same.
    #[cfg(feature = "formats")]
    pub(crate) fn is_numbered(&self) -> bool {
        self.ends.is_empty()
    }

    /// A set of states as people write it: `{p,q}`, or `∅`.
    pub fn of_set(&self, states: impl IntoIterator<Item = StateId>) -> String {
        let names: Vec<_> = states.into_iter().map(|state| self.get(state)).collect();
        if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(",")) }
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(iter: I) -> Names {
        let mut names = Names::default();
        iter.into_iter().for_each(|name| names.push(name.as_ref()));
        names
    }
}
