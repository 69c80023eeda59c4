//! Reading the rows of a table: first the states that they name, then their moves.

use foldhash::HashMap;

use super::align::line_up;
use super::cell::{Marks, inside_braces, is_blank, is_nothing, mark_word, members, set_key};
use super::cell::{split_outside_brackets, unmark, unquote};
use super::columns::{Column, columns, yes_or_no};
use super::grid::{Grid, Row, RowNames, Separator};
use super::header::{self, EXAMPLE};
use super::keys::{Key, Keys};
use crate::formats::ReadError;
use crate::formats::document::Reading;
use crate::formats::error::shown;
use crate::formats::names::did_you_mean;
use crate::{GraphBuilder, Label, StateId, TransitionGraph};

pub(super) fn read(grid: Grid, keys: Keys, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    if grid.len() < 2 && !keys.has(Key::Start) || grid.len() == 0 {
        return Err(ReadError::new("there is no table here, with a header and a row for each state").with_help(EXAMPLE));
    }
    reading.reserve(grid.cell_count(), 64)?;
    let is_ours = header::is_ours(&grid);
    let top = header::find(&grid);
    let table = line_up(grid, top)?;
    reading.reserve(table.len(), table.rows().map(|row| row.cells.len()).max().unwrap_or(0))?;
    let mut columns = columns(&table)?;
    let names = columns.iter().position(|column| *column == Column::Names).unwrap_or(0);
    let end = end_of_rows(&table, names, reading);
    let is_note: Vec<_> = columns.iter().map(|column| *column == Column::Notes).collect();
    let says_something = |row: &Row| row.cells.iter().zip(&is_note).any(|(cell, is_note)| !cell.is_empty() && !is_note);
    let body = || table.rows().take(end).skip(1).filter(says_something);

    let mut states = States::default();
    let (mut sources, mut marked) = (Vec::with_capacity(end), Marks::default());
    for row in body() {
        let (marks, name) = marks_and_name(row, &columns, names, &table)?;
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

    for (index, column) in columns.iter_mut().enumerate() {
        let Column::Moves(labels) = column else { continue };
        let heading = table.row(0).cell(index);
        let cells = || body().map(|row| row.cell(index)).filter(|cell| !is_nothing(cell));
        let is_named = matches!(&labels[..], [Label::Class(class)] if class.name().is_some());
        if is_named && cells().nth(1).is_some() && !cells().any(|cell| states.names_a_row(cell)) {
            reading.warn(|| {
                (Some(table.row(0).line), format!("the column {} names no state, and was skipped", shown(heading)))
            });
            *column = Column::Notes;
            continue;
        }
        for label in labels {
            if let Label::Class(class) = label {
                states.builder.declare(class.clone());
            }
        }
    }
    let mut targets = Vec::new();
    for (row, &from) in body().zip(&sources) {
        for (cell, column) in row.cells.iter().zip(&columns) {
            match column {
                Column::Moves(labels) => {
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
    if !is_ours && !marked.accepting && !keys.has(Key::Accept) {
        reading
            .warn(|| (None, "no state is marked as accepting, so the language is empty; mark them with *".to_owned()));
    }
    reading.build(builder)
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

fn marks_and_name<'g>(
    row: Row<'g, '_>,
    columns: &[Column],
    names: usize,
    table: &Grid,
) -> Result<(Marks, &'g str), ReadError> {
    let written = row.cell(names);
    // In a table whose cells lead to -1, that is a name and not a mark.
    let is_negative = written == "-1" && table.rows().any(|other| other.named().skip(1).any(|cell| cell == written));
    let (mut marks, name) = if is_negative { (Marks::default(), written) } else { unmark(written) };
    if name.is_empty() {
        return Err(ReadError::new("the row names no state").on_line(row.line).with_help(EXAMPLE));
    }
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
    Ok((marks, name))
}

/// The states of a table, and the ways in which a cell may name them.
#[derive(Default)]
struct States {
    builder: GraphBuilder,
    /// The rows that are named by a set or a tuple, under their [`set_key`].
    sets: HashMap<String, StateId>,
    /// How many states have a row.
    rows: usize,
    /// How many targets had a row.
    hits: usize,
}

impl States {
    fn add_row(&mut self, written: &str, line: usize, reading: &mut Reading) -> StateId {
        let count = self.builder.state_count();
        let state = self.builder.state(&unquote(written));
        if state.index() < count {
            reading.warn(|| {
                (Some(line), format!("{} has a second row, whose moves were added to the first", shown(written)))
            });
        }
        if !written.starts_with('"') && (written.contains(['{', '[', '(', ',']) || is_nothing(written)) {
            self.sets.entry(set_key(written)).or_insert(state);
        }
        state
    }

    fn find(&self, written: &str) -> Option<StateId> {
        let exact = |text: &str| match unquote(text) {
            name if name.len() == text.len() && text.contains('"') && text.starts_with('{') => None,
            name => self.builder.find_state(&name),
        };
        let as_set =
            || (!self.sets.is_empty() && !written.contains('"')).then(|| self.sets.get(&set_key(written)).copied());
        let is_list_of_rows = || {
            inside_braces(written).is_none()
                && written.contains(',')
                && members(written).into_iter().all(|member| exact(member).is_some())
        };
        exact(written)
            .or_else(|| as_set().flatten().filter(|_| !is_list_of_rows()))
            .or_else(|| exact(unmark(written).1).filter(|_| !unmark(written).1.is_empty()))
    }

    fn names_a_row(&self, cell: &str) -> bool {
        self.find(cell).is_some()
            || split_outside_brackets(inside_braces(cell).unwrap_or(cell), |c| ",; ".contains(c))
                .into_iter()
                .any(|member| self.find(member).is_some())
    }

    /// Adds to `targets` the states that `cell` names.
    fn targets(&mut self, cell: &str, line: usize, targets: &mut Vec<StateId>, reading: &mut Reading) {
        if is_blank(cell) {
            return;
        }
        if let Some(state) = self.find(cell) {
            targets.push(state);
        } else if !is_nothing(cell) {
            let rows_are_sets = 2 * self.sets.len() > self.rows && inside_braces(cell).is_some();
            let is_list = !rows_are_sets || members(cell).into_iter().all(|member| self.find(member).is_some());
            for member in if is_list { members(cell) } else { vec![cell] } {
                self.member(member, line, targets, reading);
            }
        }
        self.hits += targets.iter().filter(|state| state.index() < self.rows).count();
    }

    fn member(&mut self, member: &str, line: usize, targets: &mut Vec<StateId>, reading: &mut Reading) {
        let loose = || {
            let parts = split_outside_brackets(member, |c| c.is_whitespace() || ";/|".contains(c));
            parts.into_iter().map(|part| self.find(part.trim_matches('\''))).collect::<Option<Vec<_>>>()
        };
        if let Some(states) = self.find(member).map(|state| vec![state]).or_else(loose) {
            targets.extend(states);
        } else if !is_nothing(member) {
            let name = unquote(member);
            reading.warn(|| {
                let question = did_you_mean(&name, &self.builder, self.rows);
                (Some(line), format!("{} has no row, so it rejects and has no moves{question}", shown(&name)))
            });
            targets.push(self.builder.state(&name));
        }
    }
}
