//! Lists of edges, one a row, with lines that name the start and accepting states.

use std::borrow::Cow;

use super::cell::{is_nothing, is_only_marks, keyword, members, span, trim, unmark, unquote};
use super::columns::letters;
use super::grid::{Grid, Row, RowNames, Separator};
use super::header::is_corner;
use super::keys::{Key, Keys};
use super::split::Line;
use crate::formats::ReadError;
use crate::formats::document::Reading;
use crate::{GraphBuilder, Label, TransitionGraph};

/// The columns of the source, the label and the target.
type Order = [usize; 3];

const HEADINGS: [&[&str]; 3] = [
    &["from", "from state", "source", "src", "origin", "state", "current", "current state", "present state"],
    &["letter", "symbol", "input", "label", "read", "reads", "on", "char", "character", "event", "input symbol"],
    &["to", "to state", "target", "dst", "dest", "destination", "next", "next state", "next states", "new state"],
];

fn order_of(header: Row) -> Option<Order> {
    let [from, label, to] = HEADINGS.map(|words| header.cells.iter().position(|cell| words.contains(&&*keyword(cell))));
    Some([from?, label?, to?])
}

/// The header's index and what it says. A table whose letters are named `input` and `next` has marks or `δ` instead.
fn header(grid: &Grid) -> Option<(usize, Order)> {
    let found = grid.rows().take(30).enumerate().find_map(|(index, row)| Some((index, order_of(row)?)));
    found.filter(|_| !super::header::is_ours(grid))
}

fn key_of(row: Row) -> Option<Key> {
    Key::named(row.filled().next()?)
}

pub(super) fn is_one(grid: &Grid, keys: &Keys) -> bool {
    if header(grid).is_some() {
        return true;
    }
    let has_start =
        keys.has(Key::Start) || grid.rows().any(|row| row.filled().count() == 2 && key_of(row) == Some(Key::Start));
    let edges = || grid.rows().filter(|&row| key_of(row).is_none() && row.cells.len() > 1);
    if !has_start || super::header::is_ours(grid) || edges().count() == 0 || !edges().all(|row| row.cells.len() == 3) {
        return false;
    }
    // In a table of two letters the first row is a header, and no state has two rows.
    let names = RowNames::of(grid);
    let is_target = |cell: &str| edges().any(|row| row.cell(2) == cell);
    let is_headed = edges().next().is_some_and(|row| is_corner(row.cell(0)) || row.cell(0).is_empty());
    let repeats = edges()
        .take(100)
        .enumerate()
        .any(|(index, row)| edges().take(index).any(|earlier| earlier.cell(0) == row.cell(0)));
    let has_letters = edges()
        .skip(1)
        .take(100)
        .all(|row| !names.has(row.cell(1)) && !is_nothing(row.cell(1)) && !is_target(row.cell(1)));
    !is_headed && (repeats || has_letters)
}

/// The edges of lines such as `δ(p, a) = q`, `p, a -> q`, `p -a-> q` and `p -> q: a`, if most lines are such.
pub(super) fn of_arrows<'a>(lines: &[Line<'a>]) -> Option<Grid<'a>> {
    let sample = &lines[..lines.len().min(100)];
    if 2 * sample.iter().filter(|line| arrow(line.1).is_some()).count() <= sample.len() {
        return None;
    }
    let mut grid = Grid::new(Separator::Spaces);
    grid.push(0, "", ["from", "letter", "to"].map(Cow::Borrowed));
    for &(number, line) in lines {
        match (arrow(line), trim(line).split_once(char::is_whitespace)) {
            (Some(edge), _) => grid.push(number, line, edge.map(Cow::Borrowed)),
            (None, Some((key, value))) if Key::named(key).is_some() => {
                grid.push(number, line, [key.into(), value.into()])
            }
            (None, _) if grid.len() == 1 => {}
            (None, _) => grid.push(number, line, [line.into()]),
        }
    }
    Some(grid)
}

fn arrow(line: &str) -> Option<[&str; 3]> {
    let line = trim(line).trim_end_matches([';', ',']);
    let (left, right) = ["-->", "->", "=>", "→", "="].into_iter().find_map(|sign| line.rsplit_once(sign))?;
    let (left, right) = (trim(left), trim(right));
    let call = ["δ", "delta", "d", ""]
        .into_iter()
        .find_map(|name| left.strip_prefix(name)?.trim_start().strip_prefix('(')?.strip_suffix(')'));
    let pair = call.unwrap_or(left);
    let comma = span(pair, |c| c == ',');
    let dashed = || {
        left.get(1..)
            .and_then(|rest| rest.find(['-', '—']))
            .map(|at| (&left[..=at], left[at + 1..].trim_start_matches(['-', '—'])))
    };
    let [from, label, to] = match (dashed(), right.split_once(':').or_else(|| right.split_once(" on "))) {
        (Some((from, label)), _) if call.is_none() && from.len() < comma => [from, label, right],
        _ if comma < pair.len() => [&pair[..comma], &pair[comma + 1..], right],
        (_, Some((to, label))) => [left, label, to],
        _ => return None,
    };
    let is_one_state =
        |text: &str| !text.is_empty() && !is_only_marks(text) && span(text, char::is_whitespace) == text.len();
    Some([from, label, to].map(trim))
        .filter(|edge| is_one_state(unmark(edge[0]).1) && !edge[1].is_empty() && !line.contains('"'))
}

pub(super) fn read(grid: &Grid, mut keys: Keys, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    let header = header(grid);
    let (first, [source, label, target]) = header.map_or((0, [0, 1, 2]), |(index, order)| (index + 1, order));
    let is_target = |name: &str| grid.rows().skip(first).any(|row| row.cell(target) == name);
    let has_start_above = keys.has(Key::Start) || grid.rows().take(first).any(|row| key_of(row) == Some(Key::Start));
    let mut edges = Vec::new();
    let mut has_start = has_start_above;
    for (index, row) in grid.rows().enumerate().filter(|&(index, _)| index + 1 != first) {
        // A state may be called `start` too, and then its rows are edges.
        let is_edge = |key| {
            index >= first
                && row.filled().count() == 3
                && if key == Key::Start { has_start || header.is_some() } else { is_target(row.cell(source)) }
        };
        match key_of(row).filter(|&key| !is_edge(key)) {
            Some(key) => {
                has_start |= key == Key::Start;
                keys.push(key, row.line, row.filled().skip(1).collect::<Vec<_>>().join(", "));
            }
            None if index < first || (header.is_none() && edges.is_empty() && row.cells.len() == 1) => {}
            None => edges.push(row),
        }
    }
    let mut builder = GraphBuilder::new();
    keys.declare(&mut builder);
    let mut has_accepting = keys.has(Key::Accept);
    let width = header.map_or(3, |(index, _)| grid.row(index).cells.len());
    for row in &edges {
        if row.cell(source).is_empty()
            || row.cells.len() <= target.min(label).max(1)
            || row.cells.len() > width
            || row.cell(target).is_empty()
        {
            let help = "write several targets as {q1,q2}, and ε for an edge that reads nothing";
            return Err(ReadError::new("an edge is a source, a letter and a target").on_line(row.line).with_help(help));
        }
        let mut state = |text: &str| {
            let (marks, name) = unmark(text);
            let state = builder.state(&unquote(name));
            if marks.start {
                builder.start(state);
            }
            if marks.accepting {
                builder.accept(state);
            }
            (has_start, has_accepting) = (has_start || marks.start, has_accepting || marks.accepting);
            state
        };
        let from = state(row.cell(source));
        let is_set_state = |cell: &str| cell.starts_with('{') && row.cell(source).contains('{');
        let targets = match row.cell(target) {
            cell if is_nothing(cell) => Vec::new(),
            cell if is_set_state(cell) => vec![state(cell)],
            cell => members(cell).into_iter().map(state).collect(),
        };
        let labels = if row.cell(label).is_empty() { vec![Label::Epsilon] } else { letters(row.cell(label)) };
        for (label, &to) in labels.iter().flat_map(|label| targets.iter().map(move |to| (label, to))) {
            builder.edge(from, label.clone(), to);
        }
        reading.check(&builder)?;
    }
    keys.mark(&mut builder, reading);
    if !has_start {
        let help = "add lines such as `start: q0` and `accept: q1, q2`";
        let first =
            edges.first().ok_or_else(|| ReadError::new("the list has no edges and no start state").with_help(help))?;
        reading.warn(|| {
            (Some(first.line), "no start state is named, so it is the first; add a line `start: q0`".to_owned())
        });
        let start = builder.state(&unquote(unmark(first.cell(source)).1));
        builder.start(start);
    }
    if !has_accepting {
        reading.warn(|| {
            (None, "no accepting state is named, so the language is empty; add a line `accept: q1`".to_owned())
        });
    }
    reading.build(builder)
}
