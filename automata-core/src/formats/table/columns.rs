//! Telling what each column of a table is for.

use super::cell::{Marks, is_blank, is_only_marks, keyword, mark_word, trim, unmark};
use super::grid::Grid;
use super::header::{EXAMPLE, is_corner, is_ours};
use crate::Label;
use crate::formats::ReadError;
use crate::formats::error::shown;
use crate::formats::label::{self, Bare};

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
        let mut others = (0..width).filter(|&column| !holds_marks(column) && flag(column).is_none());
        let first = others.clone().next();
        let is_marked = |column: usize| under(column).any(|cell| !is_only_marks(cell) && unmark(cell).0.start);
        headed
            .or_else(|| others.find(|&column| header.cell(column).is_empty() && is_marked(column)))
            .or(first)
            .unwrap_or(0)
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
