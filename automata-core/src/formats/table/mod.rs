//! Transition tables and lists of edges, as people type them and as spreadsheets save them.
//!
//! The text is cut into a [`Grid`] of cells (`split`). A grid is either a list of edges (`edge_list`) or a
//! table, whose header is found (`header`) and explained (`align`, `columns`) before its rows are read (`rows`).

mod align;
mod cell;
mod columns;
mod edge_list;
mod grid;
mod header;
mod keys;
mod rows;
mod split;
#[cfg(feature = "workbooks")]
mod workbook;
mod write;

#[cfg(feature = "workbooks")]
pub(super) use workbook::read as read_workbook;
pub(super) use write::write;

use super::ReadError;
use super::document::Reading;
use crate::TransitionGraph;
use grid::Grid;

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    let (lines, keys) = split::lines(text, reading)?;
    if let Some(grid) = edge_list::of_arrows(&lines) {
        return edge_list::read(&grid, keys, reading);
    }
    read_grid(split::grid(&lines, text, reading)?, keys, reading)
}

fn read_grid(grid: Grid, keys: keys::Keys, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    if edge_list::is_one(&grid, &keys) {
        edge_list::read(&grid, keys, reading)
    } else {
        rows::read(grid, keys, reading)
    }
}

#[cfg(not(feature = "workbooks"))]
pub(super) fn read_workbook(_: &[u8], _: &mut Reading) -> Result<TransitionGraph, ReadError> {
    Err(ReadError::new("this build reads no workbooks")
        .with_help("turn on the feature `workbooks`, or save the table as CSV"))
}
