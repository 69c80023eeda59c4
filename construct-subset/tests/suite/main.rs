//! Tests through the public API.

mod cases;
mod languages;
mod worked_examples;
