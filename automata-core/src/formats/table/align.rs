//! Putting each cell under its heading, where spaces or tabs leave that open.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::cell::{is_nothing, trim, unmark};
use super::grid::{Grid, Row, RowNames, Separator};
use super::header::{is_corner, is_ours};
use crate::formats::{ReadError, label};

/// The header and the rows under it, with every cell in its column.
pub(super) fn line_up<'a>(grid: Grid<'a>, header: usize) -> Result<Grid<'a>, ReadError> {
    let mut table = Grid::new(grid.separator);
    let (top, body) = (grid.row(header), grid.rows().skip(header + 1));
    if grid.separator == Separator::Spaces {
        let headings = spaced_headings(&grid, header);
        table.push(top.line, top.text, headings.iter().map(|&heading| heading.into()));
        for row in body {
            match row.cells.len() {
                count if count == 1 || count >= headings.len() => {
                    table.push(row.line, row.text, row.cells.iter().cloned())
                }
                _ => match by_position(row, &headings, top.text) {
                    Some(cells) => table.push(row.line, row.text, cells),
                    None if is_prose(row, &grid) => table.push(row.line, row.text, [trim(row.text).into()]),
                    None => {
                        let message = format!(
                            "the row has {} cells under a header of {}, and it is not clear which are blank",
                            row.cells.len(),
                            headings.len()
                        );
                        return Err(ReadError::new(message)
                            .on_line(row.line)
                            .with_help("write - where there is no move"));
                    }
                },
            }
        }
        return Ok(table);
    }
    let mut headings = top.cells.to_vec();
    if let Some(upper) = header.checked_sub(1).map(|index| grid.row(index)).filter(|row| row.filled().any(is_corner)) {
        headings.resize(headings.len().max(upper.cells.len()), "".into());
        headings
            .iter_mut()
            .zip(upper.cells)
            .filter(|pair| pair.0.is_empty())
            .for_each(|(lower, upper)| lower.clone_from(upper));
    }
    // Tabs that only line the columns up leave blank cells, which a table with a move in every cell can drop.
    let filled: Vec<_> = headings.iter().filter(|heading| !heading.is_empty()).cloned().collect();
    let width = body.clone().next().map_or(0, |row| row.named().count());
    let lacks_corner = !filled.first().is_some_and(|first| is_corner(first)) && filled.len() + 1 == width;
    let is_padded = grid.separator == Separator::Sign(b'\t')
        && body.clone().any(|row| row.cells.len() != headings.len())
        && (lacks_corner || filled.len() == width)
        && body.clone().all(|row| row.named().count() == width);
    if is_padded {
        table.push(top.line, top.text, ["".into()].into_iter().take(usize::from(lacks_corner)).chain(filled));
        for row in body {
            let marks = row.filled().count() - width;
            let name = row.filled().take(marks + 1).collect::<Vec<_>>().join(" ");
            table.push(
                row.line,
                row.text,
                [name].into_iter().chain(row.named().skip(1).map(str::to_owned)).map(Cow::Owned),
            );
        }
        return Ok(table);
    }
    let has_marks =
        |column: usize| body.clone().any(|row| unmark(row.cell(column)).0.start && !is_nothing(row.cell(column)));
    let states_come_last = || !has_marks(0) && has_marks(width - 1);
    if lacks_corner
        && headings.len() + 1 == width
        && !states_come_last()
        && body.clone().all(|row| row.cells.len() <= width)
    {
        headings.insert(0, "".into());
    }
    table.push(top.line, top.text, headings);
    body.for_each(|row| table.push(row.line, row.text, row.cells.iter().cloned()));
    Ok(table)
}

fn is_prose(row: Row, grid: &Grid) -> bool {
    row.line >= grid.row(grid.len().saturating_sub(3)).line && {
        let names = RowNames::of(grid);
        !row.filled().skip(1).any(|cell| names.has(cell) || is_nothing(cell))
    }
}

/// The headings of a table with spaces between its cells, beginning with the corner even if that is blank.
fn spaced_headings<'a>(grid: &Grid<'a>, header: usize) -> Vec<&'a str> {
    let line = grid.row(header).text;
    let mut headings = Vec::new();
    let mut rest = trim(line);
    while !rest.is_empty() {
        let ends_cleanly = |after: &str| after.chars().next().is_none_or(char::is_whitespace);
        let enclosed = label::enclosed(rest).ok().map(|(after, _)| after).filter(|after| ends_cleanly(after));
        let enclosed = enclosed.map(|after| rest.len() - after.len()).filter(|&end| {
            !rest.starts_with("< ") && trim(&rest[1..end - 1]).len() + usize::from(rest.starts_with('"')) > 0
        });
        let mut end = enclosed.unwrap_or_else(|| rest.find(char::is_whitespace).unwrap_or(rest.len()));
        while end > 1 && rest[..end].ends_with(',') && rest[end..].starts_with(' ') && !rest[end..].starts_with("  ") {
            end += 1 + rest[end + 1..].find(char::is_whitespace).unwrap_or(rest.len() - end - 1);
        }
        headings.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    let body = || grid.rows().skip(header + 1).take(1000);
    if is_ours(grid) || body().len() == 0 {
        return headings;
    }
    let widths = || body().map(|row| row.cells.len());
    let width =
        widths().max_by_key(|&width| (widths().filter(|&other| other == width).count() > 1, width)).unwrap_or(0);
    let phrases: Vec<_> =
        line.split("  ").flat_map(|part| part.split('\t')).map(trim).filter(|part| !part.is_empty()).collect();
    if headings.len() > width && (width.saturating_sub(1)..=width).contains(&phrases.len()) && phrases.len() > 1 {
        headings = phrases;
    }
    let starts_right_of = |row: Row| extent(row.cell(0), row.text).1 <= extent(headings[0], line).0;
    if !is_corner(headings[0]) && (headings.len() < width || body().all(starts_right_of)) {
        headings.insert(0, &line[..0]);
    }
    headings
}

/// Where `part`, a slice of `line`, begins and ends on the screen.
fn extent(part: &str, line: &str) -> (usize, usize) {
    let before = line.get(..(part.as_ptr() as usize).wrapping_sub(line.as_ptr() as usize)).unwrap_or("");
    let start =
        before.split('\t').fold(None, |at, piece| Some(at.map_or(0, |at| at / 8 * 8 + 8) + piece.width())).unwrap_or(0);
    (start, start + part.width())
}

/// The cells of a short row, each under the one heading that it lines up with.
fn by_position<'a>(row: Row<'_, 'a>, headings: &[&str], header: &str) -> Option<Vec<Cow<'a, str>>> {
    let is_aligned = (trim(header).contains("  ") || header.contains('\t')) && headings.len() <= 300;
    let places: Vec<_> = headings.iter().take_while(|_| is_aligned).map(|heading| extent(heading, header)).collect();
    let mut cells = vec![row.cells[0].clone()];
    for cell in &row.cells[1..] {
        let (start, end) = extent(cell, row.text);
        let mut above = (1..places.len()).filter(|&column| places[column].0 <= end && start <= places[column].1);
        let column = above.next().filter(|&column| column >= cells.len() && above.next().is_none())?;
        cells.resize(column, "".into());
        cells.push(cell.clone());
    }
    Some(cells)
}
