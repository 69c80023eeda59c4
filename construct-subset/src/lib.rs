#![doc = include_str!("../README.md")]

#[cfg(test)]
#[path = "../tests/suite/arbitrary.rs"]
mod arbitrary;
mod brzozowski;
mod budget;
pub mod cohen;
mod complement;
mod config;
mod conflicts;
mod decide;
mod draft;
mod epsilon;
mod explore;
mod hopcroft;
mod kernel;
mod lists;
mod minimize;
mod moore;
pub mod nondeterministic;
mod operand;
mod partition;
mod product;
mod reverse;
mod subset;
mod threads;
mod trace;
mod trim;
mod words;
mod working;

pub use automata_core::Error;

pub use brzozowski::{brzozowski, brzozowski_with};
pub use cohen::{concat, concat_with, star, star_with};
pub use complement::{complement, complement_with};
pub use config::Config;
pub use conflicts::{Conflict, conflicts, conflicts_with};
pub use decide::{Side, Verdict, Witness, equivalent, equivalent_with, overlap, overlap_with, subset, subset_with};
pub use epsilon::{remove_epsilon, remove_epsilon_with, to_epsilon_nfa, to_epsilon_nfa_with};
pub use hopcroft::{hopcroft, hopcroft_with};
pub use minimize::{minimize, minimize_with};
pub use moore::{moore, moore_with};
pub use product::{intersect, intersect_with, minus, minus_with, union, union_with};
pub use reverse::{reverse, reverse_with};
pub use subset::{determinize, determinize_with};
pub use trace::{accepts, accepts_with};
pub use trim::{trim, trim_with};
pub use words::{Agreement, Count, Words, agreement, agreement_with, count_words, count_words_with};
pub use words::{is_empty, is_empty_with, is_finite, is_finite_with, shortest_word, shortest_word_with};
pub use words::{sample_words, sample_words_with, words, words_with};
