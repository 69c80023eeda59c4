//! Finding a table's header among its titles and rows.

use foldhash::HashSet;

use super::cell::{Marks, is_nothing, is_only_marks, keyword, members, set_key, unmark, yes_or_no};
use super::grid::{Grid, Row, RowNames, Separator};

pub(super) const EXAMPLE: &str = "a table is a row of letters, then a row for each state, such as `-> q0  q1  {q0,q2}`; \
                                  the setting `from` names another format";

/// Whether `text` is what people write above the states.
pub(super) fn is_corner(text: &str) -> bool {
    let phrase = keyword(text);
    let words = ["state", "states", "δ", "delta", "q", "current", "present", "name", "input", "inputs", "symbol", "σ"];
    let heads = ["state", "states", "δ", "delta", "zustand", "état", "etat", "estado", "stato", "состояние", "状态"];
    let mut all = phrase.split(' ');
    let is_one_cell = !text.contains([',', ';', '|', '\t', '"']) && !text.contains("  ");
    is_one_cell
        && all.clone().any(|word| heads.contains(&word))
        && all.all(|word| words.contains(&word) || heads.contains(&word))
}

/// Whether `text` opens as our own tables do.
pub(in crate::formats) fn opens_as_ours(text: &str) -> bool {
    ["δ ", "δ\n", "δ\r", "| δ ", "state,start,", "state\tstart\t"].iter().any(|opening| text.starts_with(opening))
}

/// Whether the header is the first row and is as we write it, so that nothing need be guessed.
pub(super) fn is_ours(grid: &Grid) -> bool {
    grid.rows().next().is_some_and(|row| match grid.separator {
        Separator::Sign(_) => [0, 1, 2].map(|column| row.cell(column)) == ["state", "start", "accepting"],
        _ => {
            row.cell(0) == "δ"
                && row.cells.iter().all(|cell| !cell.is_empty())
                && grid.rows().nth(1).is_none_or(|next| !next.cell(0).is_empty())
        }
    })
}

/// Whether its marks are as we write them too, so that we may have.
pub(super) fn is_as_we_write(grid: &Grid) -> bool {
    let is_our_name = |cell: &str| {
        let (marks, name) = unmark(cell);
        marks == Marks::default()
            || ["→", "*", "→*", "−", "+", "±"]
                .contains(&cell.strip_suffix(name).filter(|marks| marks.ends_with(' ')).unwrap_or("").trim())
    };
    is_ours(grid) && grid.rows().skip(1).take(100).all(|row| is_our_name(row.cell(0)))
}

/// The index of the row that holds the letters.
pub(super) fn find(grid: &Grid) -> usize {
    if is_ours(grid) || grid.len() < 2 {
        return 0;
    }
    let is_headed = |row: Row| row.filled().count() > 1 && row.filled().any(is_corner);
    if grid.separator != Separator::Spaces
        && let Some(index) = grid.rows().take(grid.len() - 1).take(30).position(is_headed)
    {
        let corner = grid.row(index).cells.iter().position(|cell| is_corner(cell)).unwrap_or(0);
        let next = grid.row(index + 1);
        // Under a heading such as "Input" that spans the columns, the letters have a row of their own.
        if (next.cell(corner).is_empty() || is_corner(next.cell(corner))) && index + 2 < grid.len() {
            return index + 1;
        }
        if corner > 0 || grid.row(index).filled().count() > 2 || next.cells.len() <= 2 {
            return index;
        }
    }
    if let Some(index) = above_states_on_the_right(grid) {
        return index;
    }
    let names = RowNames::of(grid);
    let cells = || grid.rows().flat_map(|row| row.named().skip(1));
    let targets: HashSet<_> = cells().flat_map(members).chain(cells()).map(|cell| set_key(unmark(cell).1)).collect();
    let could_be_state = |row: Row| {
        let moves =
            row.named().skip(1).filter(|cell| !is_nothing(cell) && yes_or_no(cell).is_none_or(|_| names.has(cell)));
        let is_named =
            !row.cell(0).is_empty() || row.cells.len() > row.filled().count() + 1 || !has_blank_corner(grid, row);
        is_named
            && row.named().next().is_some_and(|name| !is_corner(name))
            && 2 * moves.clone().filter(|cell| names.has(cell)).count() >= moves.count()
    };
    let key_of = |row: Row| row.named().next().map(|name| set_key(unmark(name).1));
    let is_state = |index: usize| {
        let row = grid.row(index);
        let is_marked = row.filled().next().is_some_and(|name| unmark(name).0 != Marks::default());
        let is_repeated = || grid.rows().skip(index + 1).any(|later| key_of(later) == key_of(row));
        let is_as_wide_as_next = grid.rows().nth(index + 1).is_some_and(|next| next.cells.len() == row.cells.len());
        (is_marked && is_as_wide_as_next)
            || (could_be_state(row)
                && (is_marked || (key_of(row).is_some_and(|key| targets.contains(&key)) && !is_repeated())))
    };
    let Some(first) = (1..grid.len().min(100)).find(|&index| is_state(index)) else {
        return grid.rows().position(|row| row.cells.len() > 1).unwrap_or(0);
    };
    // Unreachable states may stand above the first that is surely one, but a title is narrower than the header.
    let width = grid.rows().skip(first).take(100).map(|row| row.named().count()).max().unwrap_or(0);
    let above = (0..first).rev().find(|&index| !could_be_state(grid.row(index))).unwrap_or(0);
    let is_title = grid.row(above).filled().count() + 1 < width || grid.row(above).filled().count() > width + 1;
    if is_title && above + 1 < first { above + 1 } else { above }
}

/// The header of a table whose start mark is not in the first column but under a blank further right.
fn above_states_on_the_right(grid: &Grid) -> Option<usize> {
    let is_start = |cell: &str| matches!(unmark(cell), (Marks { start: true, .. }, name) if !name.is_empty());
    let rows = || grid.rows().take(100);
    if grid.separator == Separator::Spaces || rows().any(|row| row.named().next().is_some_and(is_start)) {
        return None;
    }
    let (index, column) =
        rows().enumerate().find_map(|(index, row)| Some((index, row.cells.iter().position(|cell| is_start(cell))?)))?;
    (0..index).rev().find(|&above| grid.row(above).cell(column).is_empty())
}

/// Whether `row` is blank where the last row has its state.
fn has_blank_corner(grid: &Grid, row: Row) -> bool {
    let last = grid.row(grid.len() - 1);
    row.cell(last.cells.iter().position(|cell| !cell.is_empty() && !is_only_marks(cell)).unwrap_or(0)).is_empty()
}
