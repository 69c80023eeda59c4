//! Reading the rows of a table: first the states that they name, then their moves.

use super::align::line_up;
use super::cell::{Marks, is_blank, is_nothing, mark_word, split_outside_brackets, unmark, yes_or_no};
use super::columns::{Column, columns};
use super::grid::{Grid, Row, RowNames, Separator};
use super::header::{self, EXAMPLE};
use super::keys::{Key, Keys};
use super::states::States;
use crate::formats::ReadError;
use crate::formats::checks::Machine;
use crate::formats::document::{Origin, Reading};
use crate::formats::error::shown;
use crate::formats::label::{self, Bare};
use crate::{Label, TransitionGraph};

pub(super) fn read(grid: Grid, keys: Keys, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    if grid.len() < 2 && !keys.has(Key::Start) || grid.len() == 0 {
        return Err(ReadError::new("there is no table here, with a header and a row for each state").with_help(EXAMPLE));
    }
    reading.reserve(grid.cell_count(), 64)?;
    if reading.origin == Origin::Typed && header::is_as_we_write(&grid) {
        reading.origin = Origin::Ours;
    }
    let top = header::find(&grid);
    let table = line_up(grid, top)?;
    reading.reserve(table.len(), table.rows().map(|row| row.cells.len()).max().unwrap_or(0))?;
    let mut columns = columns(&table, reading)?;
    let names = columns.iter().position(|column| *column == Column::Names).unwrap_or(0);
    let end = end_of_rows(&table, names, reading);
    let is_note: Vec<_> = columns.iter().map(|column| *column == Column::Notes).collect();
    let says_something = |row: &Row| row.cells.iter().zip(&is_note).any(|(cell, is_note)| !cell.is_empty() && !is_note);
    let body = || table.rows().take(end).skip(1).filter(says_something);

    let mut states = States::default();
    let (mut sources, mut marked) = (Vec::with_capacity(end), Marks::default());
    // Where a column says which states accept, one star and no arrow marks the start.
    let marks_of = |row: Row| unmark(row.cell(names)).0;
    let has_flags = columns.iter().any(|column| matches!(column, Column::Flag(marks) if marks.accepting));
    let has_start_elsewhere = keys.has(Key::Start)
        || columns.iter().any(|column| matches!(column, Column::Marks | Column::Flag(Marks { start: true, .. })));
    let star_starts = has_flags
        && !has_start_elsewhere
        && !body().any(|row| marks_of(row).start)
        && body().filter(|&row| marks_of(row).accepting).count() == 1;
    let has_negative = table.rows().any(|row| row.named().skip(1).any(|cell| cell == "-1"));
    for row in body() {
        // In a table whose cells lead to -1, that is a name and not a mark.
        let (mut marks, name) =
            if has_negative && row.cell(names) == "-1" { (Marks::default(), "-1") } else { unmark(row.cell(names)) };
        if name.is_empty() {
            return Err(ReadError::new("the row names no state").on_line(row.line).with_help(EXAMPLE));
        }
        if star_starts {
            marks = Marks { start: marks.accepting, accepting: false };
        }
        marks |= marks_in_columns(row, &columns)?;
        let state = states.add_row(name, row.line, reading);
        if marks.start {
            states.builder.start(state);
        }
        if marks.accepting {
            states.builder.accept(state);
        }
        marked |= marks;
        sources.push(state);
    }
    states.rows = states.builder.state_count();
    reading.check(&states.builder)?;

    let is_stateless = |index: usize| {
        let cells = || body().map(|row| row.cell(index)).filter(|cell| !is_nothing(cell));
        cells().nth(1).is_some() && !cells().any(|cell| states.names_a_row(cell))
    };
    skip_other_columns(table.row(0), &mut columns, &is_stateless, marked.accepting || keys.has(Key::Accept), reading)?;
    let labels = column_labels(table.row(0), &columns, &keys, reading)?;
    for label in labels.iter().flatten() {
        if let Label::Class(class) = label {
            states.builder.declare(class.clone());
        }
    }
    let mut targets = Vec::new();
    for (row, &from) in body().zip(&sources) {
        for ((cell, column), labels) in row.cells.iter().zip(&columns).zip(&labels) {
            match column {
                Column::Moves(_) => {
                    states.targets(cell, row.line, &mut targets, reading);
                    for to in targets.drain(..) {
                        for label in labels {
                            states.builder.edge(from, label.clone(), to);
                        }
                    }
                }
                Column::Unheaded if !is_blank(cell) => {
                    let help = "each column needs a letter above it; write several targets as {q0,q1}";
                    return Err(ReadError::new(format!("{} stands under no letter", shown(cell)))
                        .on_line(row.line)
                        .with_help(help));
                }
                _ => {}
            }
        }
        reading.check(&states.builder)?;
    }
    let States { mut builder, rows, hits, .. } = states;
    let has_start = marked.start || keys.has(Key::Start);
    if hits == 0 && (!has_start || builder.state_count() > rows + 1) {
        return Err(ReadError::new("this is not a transition table: no cell names one of its rows").with_help(EXAMPLE));
    }
    keys.declare(&mut builder);
    keys.mark(&mut builder, reading);
    if let Some((row, &first)) = body().zip(&sources).next().filter(|_| !has_start) {
        let message = format!(
            "no state is marked as the start, so it is the first, {}; mark one with ->",
            shown(unmark(row.cell(names)).1)
        );
        reading.warn(|| (Some(row.line), message));
        builder.start(first);
    }
    reading.build(builder)
}

/// Turns the columns that are no letter's into notes. `is_stateless` says whether a column names no state.
fn skip_other_columns(
    header: Row,
    columns: &mut [Column],
    is_stateless: &dyn Fn(usize) -> bool,
    has_accepting: bool,
    reading: &mut Reading,
) -> Result<(), ReadError> {
    let is_named =
        |text: &str| matches!(&label::parse(text, Bare::Name)[..], [Label::Class(class)] if class.name().is_some());
    let count = |is_counted: &dyn Fn(&Column) -> bool| columns.iter().filter(|column| is_counted(column)).count();
    let outputs = count(&|column| *column == Column::Output);
    let words = count(&|column| matches!(column, Column::Moves(text) if is_named(text)));
    let letters = count(&|column| matches!(column, Column::Moves(_))) - words;
    for (index, column) in columns.iter_mut().enumerate() {
        let heading = shown(header.cell(index));
        let remark = match &*column {
            Column::Output if !has_accepting => {
                let machine = if outputs > 1 || header.cell(index + 1).is_empty() && index + 1 < header.cells.len() {
                    Machine::Mealy
                } else {
                    Machine::Moore
                };
                return Err(machine
                    .refusal(format!("it has the column {heading}, and no accepting state"))
                    .on_line(header.line));
            }
            Column::Output => "is no letter",
            Column::Moves(text) if is_named(text) && is_stateless(index) => "names no state",
            Column::Moves(text) => {
                if is_named(text)
                    && text.starts_with(char::is_alphabetic)
                    && words == 1
                    && letters > 1
                    && reading.origin != Origin::Ours
                {
                    reading.warn(|| {
                        (
                            Some(header.line),
                            format!(
                                "the column {heading} was read as a named symbol; if it is a note, head it `Notes`"
                            ),
                        )
                    });
                }
                continue;
            }
            _ => continue,
        };
        reading.warn(|| (Some(header.line), format!("the column {heading} {remark}, and was skipped")));
        *column = Column::Notes;
    }
    Ok(())
}

/// The labels of each column.
fn column_labels(
    header: Row,
    columns: &[Column],
    keys: &Keys,
    reading: &mut Reading,
) -> Result<Vec<Vec<Label>>, ReadError> {
    let texts: Vec<_> =
        columns.iter().map(|column| if let Column::Moves(text) = column { &**text } else { "" }).collect();
    let about = |_, remark: &str| (Some(header.line), format!("a column {remark}"));
    label::labels_of(&texts, Bare::Name, &keys.letters(), &about, reading)
}

/// The index after the last row of states. Sentences may follow it.
fn end_of_rows(table: &Grid, names: usize, reading: &mut Reading) -> usize {
    // Most tables end in a row whose moves are plain to see, and then the names of all the rows are not needed.
    let is_move =
        |cell: &str| is_nothing(cell) || cell.starts_with(['{', '"']) || cell.ends_with(|c: char| c.is_ascii_digit());
    let is_wordy = |row: &Row| {
        let name = unmark(row.cell(names)).1;
        let words = split_outside_brackets(name, char::is_whitespace).len();
        let is_overlong =
            table.separator == Separator::Spaces && row.cells.len() > 2 && !row.filled().skip(1).all(is_move);
        is_overlong || (row.filled().count() == 1 && words > 2) || row.cells.len() > table.row(0).cells.len() + 1
    };
    if !table.rows().skip(2).next_back().is_some_and(|row| is_wordy(&row)) {
        return table.len();
    }
    let known = RowNames::of(table);
    let is_prose = |row: &Row| {
        let moves = row.filled().skip(1).filter(|cell| known.has(cell) || is_nothing(cell)).count();
        let is_target =
            || table.rows().flat_map(|other| other.named().skip(1)).any(|cell| cell == unmark(row.cell(names)).1);
        is_wordy(row) && 2 * moves < row.filled().count().max(2) - 1 && !is_target()
    };
    let end = table.len() - table.rows().skip(2).rev().take(20).take_while(is_prose).count();
    if end < table.len() {
        reading.warn(|| {
            (Some(table.row(end).line), "the text from here on is not part of the table, and was skipped".to_owned())
        });
    }
    end
}

fn marks_in_columns(row: Row, columns: &[Column]) -> Result<Marks, ReadError> {
    let mut marks = Marks::default();
    for (cell, column) in row.cells.iter().zip(columns) {
        match column {
            Column::Marks => marks |= mark_word(cell).unwrap_or_else(|| unmark(cell).0),
            Column::Flag(flag) => match yes_or_no(cell) {
                Some(true) => marks |= *flag,
                Some(false) => {}
                None => {
                    return Err(
                        ReadError::new(format!("expected yes or no, and found {}", shown(cell))).on_line(row.line)
                    );
                }
            },
            _ => {}
        }
    }
    Ok(marks)
}
