//! Lists of edges, one a row, with lines that name the start and accepting states.

use std::borrow::Cow;

use foldhash::HashSet;
use foldhash::fast::FixedState;
use indexmap::IndexMap;

use super::cell::{is_blank, is_nothing, keyword, mark_word, members, unmark, unquote_listed, yes_or_no};
use super::columns::{heads_notes, letters};
use super::grid::{Grid, Row};
use super::keys::{Key, Keys};
use crate::formats::ReadError;
use crate::formats::checks::Machine;
use crate::formats::document::Reading;
use crate::formats::error::shown;
use crate::formats::label::{Bare, labels_of};
use crate::{GraphBuilder, TransitionGraph};

/// One line of a list. Its label and its target may each be several.
pub(super) struct Edge<'a> {
    pub(super) line: usize,
    pub(super) from: Cow<'a, str>,
    pub(super) label: Cow<'a, str>,
    pub(super) to: Cow<'a, str>,
}

/// The columns of the source, the label and the target.
type Order = [usize; 3];

const HEADINGS: [&[&str]; 3] = [
    &["from", "from state", "source", "src", "origin", "state", "current", "current state", "present state"],
    &["letter", "symbol", "input", "label", "read", "reads", "on", "char", "character", "event", "input symbol"],
    &["to", "to state", "target", "dst", "dest", "destination", "next", "next state", "next states", "new state"],
];

fn order_of(cells: &[impl AsRef<str>]) -> Option<Order> {
    let [from, label, to] =
        HEADINGS.map(|words| cells.iter().position(|cell| words.contains(&&*keyword(cell.as_ref()))));
    Some([from?, label?, to?])
}

pub(super) fn is_header(cells: &[&str]) -> bool {
    order_of(cells).is_some()
}

/// The header's index and what it says. A table whose letters are named `input` and `next` has marks or `δ` instead.
pub(super) fn header(grid: &Grid) -> Option<(usize, Order)> {
    let found = grid.rows().take(30).enumerate().find_map(|(index, row)| Some((index, order_of(row.cells)?)));
    found.filter(|_| !super::header::is_ours(grid))
}

pub(super) fn not_an_edge(line: usize) -> ReadError {
    let help = "write several targets as {q1,q2}, and ε for an edge that reads nothing";
    ReadError::new("an edge is a source, a letter and a target").on_line(line).with_help(help)
}

/// Reads a list with headings.
pub(super) fn read(
    grid: &Grid,
    (top, order): (usize, Order),
    mut keys: Keys,
    reading: &mut Reading,
) -> Result<TransitionGraph, ReadError> {
    let ([source, label, target], header) = (order, grid.row(top));
    let targets: HashSet<_> = grid.rows().skip(top + 1).map(|row| row.cell(target)).collect();
    let mut rows = Vec::new();
    for (index, row) in grid.rows().enumerate().filter(|&(index, _)| index != top) {
        // A state may be called `start` too, and then its rows are edges.
        let is_edge =
            |key| index > top && row.filled().count() >= 3 && (key == Key::Start || targets.contains(row.cell(source)));
        match row.filled().next().and_then(Key::named).filter(|&key| !is_edge(key)) {
            Some(key) => keys.push(key, row.line, row.filled().skip(1).collect::<Vec<_>>().join(", ")),
            None => rows.extend((index > top).then_some(row)),
        }
    }
    for column in (0..header.cells.len()).filter(|column| !order.contains(column)) {
        other_column(header, column, &rows, source, &mut keys, reading)?;
    }
    let mut edges = Vec::with_capacity(rows.len());
    for row in rows {
        if row.cell(source).is_empty() || row.cell(target).is_empty() || row.cells.len() > header.cells.len() {
            return Err(not_an_edge(row.line));
        }
        let [from, label, to] = [source, label, target].map(|column| row.cell(column).into());
        edges.push(Edge { line: row.line, from, label, to });
    }
    build(&edges, keys, reading)
}

/// Accounts for a column that is no part of an edge. One of yes and no marks the sources.
fn other_column(
    header: Row,
    column: usize,
    rows: &[Row],
    source: usize,
    keys: &mut Keys,
    reading: &mut Reading,
) -> Result<(), ReadError> {
    let heading = header.cell(column);
    let is_filled = rows.iter().any(|row| !is_blank(row.cell(column)));
    let parts = || header.filled().filter_map(Machine::with_part);
    if is_filled
        && Machine::with_part(heading).is_some()
        && let Some(machine) = parts().next()
    {
        return Err(machine.refusal(format!("it has the column {}", shown(heading))).on_line(header.line));
    }
    match mark_word(heading).filter(|_| rows.iter().all(|row| yes_or_no(row.cell(column)).is_some())) {
        Some(marks) => {
            let key = if marks.start { Key::Start } else { Key::Accept };
            for row in rows.iter().filter(|row| yes_or_no(row.cell(column)) == Some(true)) {
                keys.push(key, row.line, unmark(row.cell(source)).1.to_owned());
            }
            reading.warn(|| {
                (Some(header.line), format!("the column {} was taken to speak of each row's source", shown(heading)))
            });
        }
        None if is_filled && !heads_notes(heading) => {
            reading.warn(|| {
                (Some(header.line), format!("the column {} is no part of an edge, and was skipped", shown(heading)))
            });
        }
        None => {}
    }
    Ok(())
}

pub(super) fn build(edges: &[Edge], keys: Keys, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    let mut builder = GraphBuilder::new();
    keys.declare(&mut builder);
    let mut first_lines = IndexMap::<&str, usize, FixedState>::default();
    edges.iter().for_each(|edge| _ = first_lines.entry(&edge.label).or_insert(edge.line));
    let texts: Vec<_> = first_lines
        .keys()
        .map(|&label| if ["", "''"].contains(&label) { "ε".into() } else { letters(label) })
        .collect();
    let about = |index: usize, remark: &str| (Some(first_lines[index]), format!("the edge {remark}"));
    let labels =
        labels_of(&texts.iter().map(|text| &**text).collect::<Vec<_>>(), Bare::Name, &keys.letters(), &about, reading)?;
    let has_set_states = edges.iter().any(|edge| edge.from.contains(['{', '[']));
    let (mut has_start, mut first_source) = (keys.has(Key::Start), None);
    for edge in edges {
        let mut state = |text: &str| {
            let (marks, name) = if text == "-1" { (Default::default(), text) } else { unmark(text) };
            let state = builder.state(&unquote_listed(name));
            if marks.start {
                builder.start(state);
            }
            if marks.accepting {
                builder.accept(state);
            }
            has_start |= marks.start;
            state
        };
        let from = state(&edge.from);
        let targets = match &*edge.to {
            cell if is_nothing(cell) => Vec::new(),
            cell if has_set_states && cell.starts_with(['{', '[']) => vec![state(cell)],
            cell => members(cell).into_iter().flat_map(members).map(state).collect(),
        };
        for label in first_lines.get_index_of(&*edge.label).map_or(&[][..], |index| &labels[index]) {
            targets.iter().for_each(|&to| _ = builder.edge(from, label.clone(), to));
            reading.check(&builder)?;
        }
        first_source.get_or_insert((from, edge.line));
    }
    keys.mark(&mut builder, reading);
    if !has_start {
        let help = "add lines such as `start: q0` and `accept: q1, q2`";
        let (start, line) =
            first_source.ok_or_else(|| ReadError::new("the list has no edges and no start state").with_help(help))?;
        reading.warn(|| (Some(line), "no start state is named, so it is the first; add a line `start: q0`".to_owned()));
        builder.start(start);
    }
    reading.build(builder)
}
