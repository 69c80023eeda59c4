//! Telling what each column of a table is for.

use super::cell::{ACCEPTING, Marks, is_blank, is_only_marks, keyword, mark_word, trim, unmark};
use super::grid::Grid;
use super::header::{EXAMPLE, is_corner};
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

fn heads_kinds(heading: &str) -> bool {
    ["type", "kind", "mark", "marks", "role", "status"].contains(&&*keyword(heading))
}

fn heads_notes(heading: &str) -> bool {
    let words = ["note", "comment", "description", "meaning", "remark", "closure", "eclose"];
    keyword(heading).split(' ').any(|word| words.contains(&word.trim_end_matches('s')))
}

/// Whether a column with this heading may be taken for something other than a letter's.
pub(super) fn is_reserved(heading: &str) -> bool {
    mark_word(heading).is_some() || heads_kinds(heading) || heads_notes(heading)
}

/// What each column of a lined-up table is for.
pub(super) fn columns(table: &Grid) -> Result<Vec<Column>, ReadError> {
    let header = table.row(0);
    let width = table.rows().map(|row| row.cells.len()).max().unwrap_or(0);
    let under = |column: usize| table.rows().skip(1).map(move |row| row.cell(column));
    let holds_marks = |column: usize| under(column).all(|cell| cell.is_empty() || is_only_marks(cell));
    let is_answers = |column: usize| under(column).all(|cell| yes_or_no(cell).is_some());
    let is_marked = |column: usize| under(column).any(|cell| !is_only_marks(cell) && unmark(cell).0.start);
    let candidates = || (0..width).filter(|&column| !holds_marks(column));
    let names = candidates()
        .find(|&column| is_corner(header.cell(column)))
        .or_else(|| candidates().find(|&column| header.cell(column).is_empty() && is_marked(column)))
        .or_else(|| candidates().find(|&column| mark_word(header.cell(column)).is_none() || !is_answers(column)))
        .unwrap_or(0);
    let is_row = |cell: &str| under(names).take(1000).any(|name| unmark(name).1 == cell);
    let column = |column: usize| {
        let heading = header.cell(column);
        let names_rows = || under(column).take(100).any(is_row);
        let is_answered =
            || under(column).take(100).any(|cell| !is_blank(cell) && yes_or_no(cell).is_some() && !is_row(cell));
        let is_mark = |cell: &str| is_only_marks(cell) || mark_word(cell).is_some();
        let is_state =
            || matches!(unmark(heading), (Marks { start: true, .. }, name) if name.starts_with(char::is_alphabetic));
        Ok(match mark_word(heading) {
            _ if column == names => Column::Names,
            Some(marks) if is_answers(column) || is_answered() => Column::Flag(marks),
            _ if heading == "F" && is_answers(column) && is_answered() => Column::Flag(ACCEPTING),
            _ if heads_kinds(heading) && !names_rows() && under(column).any(is_mark) => Column::Marks,
            _ if heads_notes(heading) && (!names_rows() || heading.to_lowercase().contains("clos")) => Column::Notes,
            _ if (heading.is_empty() || (column < names && is_corner(heading)))
                && under(column).all(|cell| cell.is_empty() || is_mark(cell)) =>
            {
                Column::Marks
            }
            _ if heading.is_empty() => {
                if column < names {
                    Column::Notes
                } else {
                    Column::Unheaded
                }
            }
            _ if is_state() && label::enclosed(heading).is_err() => {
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
