//! Automata to regular expressions.
