//! Graphviz's DOT: the drawing is parsed (`parse`), and then read as an automaton (`read`).

mod parse;
mod read;
mod token;
mod write;

pub(super) use read::read;
pub(super) use write::write;
