//! Telling what each column of a table is for.

use std::borrow::Cow;

use super::cell::{ACCEPTING, Marks, is_blank, is_nothing, is_only_marks, keyword, mark_word, trim, unmark, yes_or_no};
use super::grid::Grid;
use super::header::{EXAMPLE, is_corner};
use crate::formats::ReadError;
use crate::formats::document::{Origin, Reading};
use crate::formats::error::shown;
use crate::formats::label;

/// What a column is for.
#[derive(PartialEq)]
pub(super) enum Column {
    Names,
    /// Signs such as `→`, or words such as "final".
    Marks,
    /// Yes or no to one mark.
    Flag(Marks),
    /// Those for the labels of this text.
    Moves(String),
    /// What a Moore or Mealy machine writes.
    Output,
    Notes,
    /// It has no heading, so it must be empty.
    Unheaded,
}

fn heads_kinds(heading: &str) -> bool {
    ["type", "kind", "mark", "marks", "role", "status"].contains(&&*keyword(heading))
}

pub(super) fn heads_notes(heading: &str) -> bool {
    let words = ["note", "comment", "description", "meaning", "remark", "closure", "eclose"];
    keyword(heading).split(' ').any(|word| words.contains(&word.trim_end_matches('s')))
}

/// Whether a column with this heading may be taken for something other than a letter's.
pub(super) fn is_reserved(heading: &str) -> bool {
    mark_word(heading).is_some() || heads_kinds(heading) || heads_notes(heading)
}

/// What each column of a lined-up table is for.
pub(super) fn columns(table: &Grid, reading: &mut Reading) -> Result<Vec<Column>, ReadError> {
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
    let is_typed = reading.origin != Origin::Ours;
    let is_word = |heading: &str| {
        heading.len() > 2
            && letters(heading).len() > 2
            && !is_corner(heading)
            && !is_output(heading)
            && !is_reserved(heading)
    };
    let has_words = header.filled().skip(1).any(is_word);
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
            _ if is_typed && is_output(heading) && !(names_rows() && has_words) => Column::Output,
            _ => Column::Moves(letters(heading).into_owned()),
        })
    };
    // A second table to the right has a corner and a start of its own.
    let is_corner_of_second = |column: usize| {
        let (heading, first) = (header.cell(column), header.cell(names));
        let starts_rows = || under(column).all(|cell| !is_nothing(cell) || cell.is_empty()) && is_marked(column);
        is_typed
            && column + 1 < width
            && (is_corner(heading) && is_corner(first) && keyword(heading) == keyword(first)
                || (heading == first || is_corner(heading)) && starts_rows())
    };
    let second = (names + 2..width).find(|&column| is_corner_of_second(column));
    if second.is_some() {
        reading.warn(|| (Some(header.line), "two tables stand side by side, and the left one was read".to_owned()));
    }
    let mut columns = (0..second.unwrap_or(width)).map(column).collect::<Result<Vec<_>, _>>()?;
    columns.resize_with(width, || Column::Notes);
    drop_shared_words(&mut columns);
    Ok(columns)
}

fn is_output(heading: &str) -> bool {
    keyword(heading).split(' ').any(|word| ["output", "outputs"].contains(&word))
}

/// Takes off the words that all the headings share, in whatever language: `Eingabe 0` and `Eingabe 1` are 0 and 1.
fn drop_shared_words(columns: &mut [Column]) {
    let texts: Vec<_> = columns
        .iter_mut()
        .filter_map(|column| if let Column::Moves(text) = column { Some(text) } else { None })
        .collect();
    let words = |text: &str| {
        text.rsplit_once(' ')
            .map(|parts| parts.0.to_owned())
            .filter(|words| words.len() > 2 && words.starts_with(char::is_alphabetic) && !words.contains(','))
    };
    let wordy: Vec<_> = texts.into_iter().filter(|text| !label::is_epsilon(text)).collect();
    let shared = wordy.first().and_then(|first| words(first));
    if let Some(shared) =
        shared.filter(|shared| wordy.len() > 1 && wordy.iter().all(|text| words(text).as_ref() == Some(shared)))
    {
        wordy.into_iter().for_each(|text| text.replace_range(..=shared.len(), ""));
    }
}

/// The part of a heading that is its label. `Input a`, `x = a`, `δ(q, a)` and `Next state on a` are all `a`.
pub(super) fn letters(heading: &str) -> Cow<'_, str> {
    const FILLERS: &str = "input inputs on symbol letter read reads reading next new state states for of with if is when \
        upon after under to go goto the transition transitions move moves edge edges successor successors δ delta char";
    let is_filler = |word: &&str| FILLERS.split(' ').any(|filler| filler.eq_ignore_ascii_case(word));
    let called = heading.strip_suffix(')').and_then(|call| call.strip_prefix("δ(").or(call.strip_prefix("delta(")));
    let introduced = || {
        let (before, value) = heading.split_once('=').unwrap_or(("", heading));
        let mut words: Vec<_> = value.split([' ', '(', ')', ':']).filter(|word| !word.is_empty()).collect();
        let hyphenated = words.last().and_then(|last| last.split_once(['-', '‐'])).filter(|(_, noun)| is_filler(noun));
        let is_wordy = words.len() > 1 || hyphenated.is_some() || !before.is_empty();
        if let (Some(last), Some((letter, _))) = (words.last_mut(), hyphenated) {
            *last = letter;
        }
        let kept: Vec<_> = words.iter().copied().filter(|word| !is_filler(word)).collect();
        let is_sound = keyword(before).split([' ']).all(|word| word.chars().count() <= 1 || is_filler(&word));
        let has_dropped = kept.len() < words.len() || hyphenated.is_some() || !before.is_empty();
        (is_wordy && is_sound && has_dropped && !kept.is_empty() && label::enclosed(heading).is_err())
            .then(|| kept.join(" ").into())
    };
    let text = called
        .map(|arguments| trim(arguments.split_once(',').map_or(arguments, |pair| pair.1)).into())
        .or_else(introduced);
    Some(text.unwrap_or(Cow::Borrowed(heading))).filter(|text| text != "&").unwrap_or("ε".into())
}
