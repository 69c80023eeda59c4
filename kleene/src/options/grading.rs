//! The settings for marking.

use super::{Choice, choice, values};
use crate::Result;

choice! {
    /// A form that a submission must have.
    Requirement {
        /// One start, no ε-edge, and at most one edge for each state and letter.
        Dfa = "dfa",
        /// An automaton whose edges read one letter or none.
        Nfa = "nfa",
        /// A pattern.
        Regex = "regex",
        /// A DFA with the fewest states, either complete or with no dead state.
        Minimal = "minimal",
        /// A DFA with an edge for each state and letter.
        Complete = "complete",
        /// A pattern with only union, concatenation, star, ε and ∅.
        Plain = "plain",
        /// An automaton whose edges each read one letter.
        NoEpsilon = "no-epsilon",
        /// The DFA of the subset construction, with each state named by its set of the reference's states.
        Subsets = "subsets",
    }
}

choice! {
    /// What students are not shown unless it is asked for.
    Secret {
        /// The changes that would make their answer right.
        Edits = "edits",
        /// The reference.
        Reference = "reference",
    }
}

/// What a submission is held to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grading {
    /// `require`: the forms that it must have. Setting it by name adds to the list.
    pub require: Vec<Requirement>,
    /// `agreement-length`: agreement is measured on the words of up to so many letters. The default is 10.
    pub length: usize,
    /// `most-states`: it must be an automaton with no more states than this.
    pub most_states: Option<usize>,
    /// `reveal`: what feedback gives away. Setting it by name adds to the list.
    pub reveal: Vec<Secret>,
    /// `credit`: measure how near a wrong language came, and look for the changes that would mend it, as by default.
    /// That takes most of the time. Without it a wrong language earns nothing; its verdict and words are the same.
    pub credit: bool,
}

impl Default for Grading {
    fn default() -> Grading {
        Grading { require: Vec::new(), length: 10, most_states: None, reveal: Vec::new(), credit: true }
    }
}

impl Grading {
    /// Whether `name` is one of these settings, which is then set.
    pub(super) fn set(&mut self, name: &str, value: &str) -> Result<bool> {
        match name {
            "require" => self.require.extend(list::<Requirement>(value)?),
            "reveal" => self.reveal.extend(list::<Secret>(value)?),
            "credit" => self.credit = choice::parse(value)?,
            "most-states" => self.most_states = Some(values::number(value)?),
            "agreement-length" => self.length = values::number(value)?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

fn list<T: Choice>(names: &str) -> Result<Vec<T>> {
    names.split(',').map(choice::parse).collect()
}
