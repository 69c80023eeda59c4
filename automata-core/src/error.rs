//! The error shared by all operations on automata.

use crate::LimitError;

/// Why an automaton could not be built, or a question about one answered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work would pass a limit, or was cancelled.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// The input does not fit the operation. The text says why.
    #[error("{0}")]
    Invalid(String),
}
