//! Reading and writing files, through the public API.

mod graphs;
mod round_trip;
