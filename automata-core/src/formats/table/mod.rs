//! Transition tables and lists of edges, as people type them and as spreadsheets save them.
//!
//! A list with no headings is told first (`lines`). Other text is cut into a [`Grid`] of cells (`split`, `tagged`).
//! A grid is either a list of edges under headings (`edge_list`) or a table, which is set upright (`shape`), and whose
//! header is found (`header`) and explained (`align`, `columns`) before its rows are read (`rows`, `states`).

mod align;
pub(super) mod cell;
mod columns;
mod edge_list;
mod formal;
mod grid;
mod header;
mod keys;
pub(super) mod lines;
mod rows;
mod shape;
mod split;
mod states;
mod tagged;
#[cfg(feature = "workbooks")]
mod workbook;
mod write;

pub(super) use header::opens_as_ours;
#[cfg(feature = "workbooks")]
pub(super) use workbook::read as read_workbook;
pub(super) use write::write;

use super::ReadError;
use super::document::Reading;
use crate::TransitionGraph;
use grid::Grid;
use keys::Keys;

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    if tagged::is_html(text) {
        return read_first(tagged::html(text, reading)?, Keys::default(), reading);
    }
    if let Some(graph) = lines::read(text, reading)? {
        return Ok(graph);
    }
    let (lines, keys) = split::lines(text, reading)?;
    read_first(shape::tables(split::grid(&lines, text, reading)?), keys, reading)
}

/// Reads the first of the `tabulars` of `source`, each with its offset, that holds an automaton.
pub(super) fn read_latex(
    source: &str,
    tabulars: &[(usize, &str)],
    reading: &mut Reading,
) -> Result<TransitionGraph, ReadError> {
    read_first(tagged::latex(source, tabulars, reading)?, Keys::default(), reading)
}

/// Reads the first of `grids` that holds an automaton.
fn read_first(mut grids: Vec<Grid>, keys: Keys, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    /// No more tables than this are tried.
    const MAX_TRIED: usize = 8;
    if grids.len() <= 1 {
        return read_grid(grids.pop().unwrap_or(Grid::new(grid::Separator::Spaces)), keys, reading);
    }
    let extents: Vec<_> = grids.iter().map(Grid::lines).collect();
    let mut failure = None;
    for (index, grid) in grids.into_iter().enumerate().take(MAX_TRIED) {
        let mut attempt = reading.attempt();
        match read_grid(grid, keys.of_table(&extents, index), &mut attempt) {
            // An error on a line is a slip in an automaton, and one on none says that this is a table of something else.
            Err(error) if error.line().is_none() && error.limit().is_none() => failure = failure.or(Some(error)),
            outcome => {
                let message = format!(
                    "the file has {} tables, and this one was read; give each a file of its own",
                    extents.len()
                );
                reading.warn(|| (Some(extents[index].start), message));
                reading.adopt(attempt);
                return outcome;
            }
        }
    }
    Err(failure.unwrap_or_else(|| ReadError::new("there is no table here")))
}

fn read_grid(grid: Grid, keys: Keys, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    match edge_list::header(&grid) {
        Some(header) => edge_list::read(&grid, header, keys, reading),
        None => rows::read(shape::upright(grid, reading)?, keys, reading),
    }
}

#[cfg(not(feature = "workbooks"))]
pub(super) fn read_workbook(_: &[u8], _: &mut Reading) -> Result<TransitionGraph, ReadError> {
    Err(ReadError::new("this build reads no workbooks")
        .with_help("turn on the feature `workbooks`, or save the table as CSV"))
}
