#![doc = include_str!("../README.md")]

mod anchors;
mod antimirov;
mod cohen;
mod compile;
mod config;
mod derivative;
mod dragon;
mod explore;
mod fold;
mod glushkov;
mod graph;
mod letters;
mod martin;
mod matcher;
mod pieces;
mod positions;
mod postfix;
mod sipser;
mod sketch;
mod source;
mod terms;
mod thompson;
mod wiring;

pub use antimirov::{antimirov, antimirov_with};
pub use cohen::{cohen, cohen_with};
pub use compile::{compile, compile_with};
pub use config::Config;
pub use derivative::{derivative, derivative_with};
pub use dragon::{dragon, dragon_with};
pub use fold::{Operator, Subexpression, fold, fold_with};
pub use glushkov::{glushkov, glushkov_with};
pub use graph::{from_graph, from_graph_with};
pub use martin::{martin, martin_with};
pub use matcher::Matcher;
pub use sipser::{sipser, sipser_with};
pub use thompson::{thompson, thompson_with};
