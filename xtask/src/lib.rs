//! Runs the Rust examples of `docs/library.md` as doctests. The chores are in this package's binary.

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryPage;
