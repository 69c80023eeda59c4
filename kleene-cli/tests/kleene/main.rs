//! The tests that span crates, and those of the command itself. They are one binary, since linking is slow.

mod conflicts;
mod constructions;
mod differential;
mod docs;
mod every_stage;
mod fixtures;
mod grade;
mod limits;
mod naive;
mod operands;
mod output;
mod process;
mod snapshots;
