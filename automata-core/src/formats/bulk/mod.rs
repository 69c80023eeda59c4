//! The formats of large automata: Mata, AT&T and word lists.
//!
//! They are read in one pass with no allocation for a line, straight into flat arrays.

pub(super) mod att;
mod bits;
mod chunks;
mod collector;
pub(super) mod mata;
mod numbering;
pub(super) mod words;
pub(super) mod write;
