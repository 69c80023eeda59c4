//! Finding a table's header among its titles and rows, and telling what each column is for.

use std::borrow::Cow;

use foldhash::HashSet;
use unicode_width::UnicodeWidthStr;

use super::cell::{Marks, is_blank, is_nothing, is_only_marks, keyword, mark_word, members, set_key, trim, unmark};
use super::grid::{Grid, Row, RowNames, Separator};
use crate::Label;
use crate::formats::ReadError;
use crate::formats::error::shown;
use crate::formats::label::{self, Bare};

pub(super) const EXAMPLE: &str = "a table is a row of letters, then a row for each state, such as `-> q0  q1  {q0,q2}`; \
                                  --from names another format";

/// What a column is for.
#[derive(PartialEq)]
pub(super) enum Column {
    Names,
    /// Signs such as `→`, or words such as "final".
    Marks,
    /// Yes or no to one mark.
    Flag(Marks),
    Moves(Vec<Label>),
    Notes,
    /// It has no heading, so it must be empty.
    Unheaded,
}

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

/// Whether the header is the first row and is as we write it, so that nothing need be guessed.
pub(super) fn is_ours(grid: &Grid) -> bool {
    grid.rows().next().is_some_and(|row| match grid.separator {
        Separator::Sign(_) => [0, 1, 2].map(|column| row.cell(column)) == ["state", "start", "accepting"],
        _ => row.cell(0) == "δ" && grid.rows().nth(1).is_none_or(|next| !next.cell(0).is_empty()),
    })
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

/// Whether `row` is blank where the last row has its state.
fn has_blank_corner(grid: &Grid, row: Row) -> bool {
    let last = grid.row(grid.len() - 1);
    row.cell(last.cells.iter().position(|cell| !cell.is_empty() && !is_only_marks(cell)).unwrap_or(0)).is_empty()
}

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
    if lacks_corner && headings.len() + 1 == width && body.clone().all(|row| row.cells.len() <= width) {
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

/// What a cell of a yes/no column says.
pub(super) fn yes_or_no(cell: &str) -> Option<bool> {
    let is_among =
        |words: &str| words.split(' ').any(|word| word.chars().eq(cell.chars().flat_map(char::to_lowercase)));
    if is_blank(cell) || is_among("no n false f 0 0.0 nein non falsch faux falso não ✗ ✘ ☐ reject rejecting") {
        return Some(false);
    }
    let is_yes = is_among("yes y true t 1 1.0 x ja oui si sí sim wahr vrai verdadero ✓ ✔ ☑ ✅");
    (is_yes || is_only_marks(cell) || mark_word(cell).is_some()).then_some(true)
}

/// What each column of a lined-up table is for.
pub(super) fn columns(table: &Grid) -> Result<Vec<Column>, ReadError> {
    let header = table.row(0);
    let width = table.rows().map(|row| row.cells.len()).max().unwrap_or(0);
    let under = |column: usize| table.rows().skip(1).map(move |row| row.cell(column));
    let holds_marks = |column: usize| under(column).all(|cell| cell.is_empty() || is_only_marks(cell));
    let is_row = |cell: &str| under(0).take(1000).any(|name| unmark(name).1 == cell);
    let flag = |column: usize| {
        let marks = mark_word(header.cell(column))?;
        let is_answered = under(column).any(|cell| !is_blank(cell) && yes_or_no(cell).is_some() && !is_row(cell));
        (is_answered || under(column).all(|cell| yes_or_no(cell).is_some())).then_some(marks)
    };
    let names = if is_ours(table) || table.len() == 1 {
        0
    } else {
        let headed = (0..header.cells.len()).find(|&column| is_corner(header.cell(column)) && !holds_marks(column));
        headed.or_else(|| (0..width).find(|&column| !holds_marks(column) && flag(column).is_none())).unwrap_or(0)
    };
    let is_guessed = !is_ours(table);
    let column = |column: usize| {
        let heading = header.cell(column);
        let is_marking =
            || under(column).all(|cell| cell.is_empty() || is_only_marks(cell) || mark_word(cell).is_some());
        Ok(match keyword(heading).as_str() {
            _ if column == names => Column::Names,
            _ if flag(column).is_some() => flag(column).map_or(Column::Notes, Column::Flag),
            "type" | "kind" | "mark" | "marks" | "role" | "status"
                if is_guessed
                    && under(column)
                        .any(|cell| mark_word(cell).is_some() || (is_only_marks(cell) && !is_blank(cell))) =>
            {
                Column::Marks
            }
            "note" | "notes" | "comment" | "comments" | "description" | "meaning" | "remark" | "remarks"
                if is_guessed =>
            {
                Column::Notes
            }
            _ if (heading.is_empty() || (column < names && is_corner(heading))) && is_marking() => Column::Marks,
            _ if heading.is_empty() && column < names => Column::Notes,
            _ if heading.is_empty() => Column::Unheaded,
            _ if is_guessed
                && heading.chars().count() > 1
                && unmark(heading).0.start
                && label::enclosed(heading).is_err() =>
            {
                let message =
                    format!("the heading {} is a state, so the table has no header or is on its side", shown(heading));
                return Err(ReadError::new(message).on_line(header.line).with_help(EXAMPLE));
            }
            _ => Column::Moves(letters(heading)),
        })
    };
    (0..width).map(column).collect()
}

/// The labels that a heading stands for. `Input a`, `x = a` and `δ(q, a)` are all `a`.
pub(super) fn letters(heading: &str) -> Vec<Label> {
    let called = heading.strip_suffix(')').and_then(|call| call.strip_prefix("δ(").or(call.strip_prefix("delta(")));
    let introduced = || {
        let (before, letter) = heading.rsplit_once([' ', '=', ':'])?;
        let words = ["input", "on", "symbol", "letter", "read", "next", "state", "for", "x", "w", "with", "if"];
        keyword(before)
            .split(' ')
            .all(|word| words.contains(&word))
            .then_some(letter)
            .filter(|letter| !letter.is_empty())
    };
    match called
        .and_then(|arguments| arguments.split_once(','))
        .map(|pair| trim(pair.1))
        .or_else(introduced)
        .unwrap_or(heading)
    {
        "&" => vec![Label::Epsilon],
        text => label::parse(text, Bare::Name),
    }
}
