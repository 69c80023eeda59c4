//! A five-tuple as lines: a header, and an edge a line.
//!
//! The header has keys or sections (`sections`), or is bare lists and counts (`header`). An edge shows its parts by
//! arrows (`edge`), or is bare fields, whose order is the one that fits the states and letters best (`order`).
//! A text that does not prove to be such a list is left to the reader of tables.

mod edge;
mod header;
pub(in crate::formats) mod order;
mod sections;

use super::cell::{is_nothing, is_only_marks, members, trim, unmark};
use super::edge_list::{self, Edge};
use super::header::is_corner;
use super::keys::Key;
use crate::TransitionGraph;
use crate::formats::ReadError;
use crate::formats::checks::Machine;
use crate::formats::document::Reading;
use crate::formats::error::shown;
use edge::Fields;
use order::{Declared, Fit};
use sections::Sections;

/// The automaton, or none if `text` is not a list of edges.
pub(in crate::formats) fn read(text: &str, reading: &mut Reading) -> Result<Option<TransitionGraph>, ReadError> {
    let mut sample = text.lines().map(trim).filter(|line| !line.is_empty()).take(SAMPLE).peekable();
    if sample.peek() == Some(&"δ") || sample.any(is_of_a_table) {
        return Ok(None);
    }
    reading.reserve(text.len(), 24)?;
    let mut sections = Sections::of(text, reading)?;
    let edges = if sections.keys.has(Key::Start) || sections.keys.has(Key::Accept) {
        keyed(&mut sections, reading)?
    } else {
        match header::explain(&sections.rows, &mut sections.keys, reading)? {
            None => keyed(&mut sections, reading)?,
            explained => explained,
        }
    };
    let Some(edges) = edges else { return Ok(None) };
    if let Some((line, text)) = sections.passed_over.first() {
        let more = if sections.passed_over.len() > 1 { ", and so were others" } else { "" };
        reading
            .warn(|| (Some(*line), format!("{} is neither an edge nor a key, and was passed over{more}", shown(text))));
    }
    edge_list::build(&edges, sections.keys, reading).map(Some)
}

/// How many lines are enough to tell by.
const SAMPLE: usize = 30;

/// Whether `line` is one that only a table has, or a list with headings.
fn is_of_a_table(line: &str) -> bool {
    let line = trim(line).trim_start_matches([',', ';']);
    let (first, rest) = line.split_once([' ', '\t', ',', ';']).unwrap_or((line, ""));
    let is_key = ["states", "Q"].iter().any(|key| key.eq_ignore_ascii_case(first))
        || first.contains([':', '=', '(', '#', '[', '%'])
        || rest.trim_start().starts_with([':', '=', '('])
        || rest.trim_end().ends_with(':');
    line.starts_with(['|', '│'])
        || (is_corner(first) && !is_key && !trim(rest).is_empty())
        || edge_list::is_header(&edge::fields(line))
}

/// The edges of a text whose header, if it has one, is keys.
fn keyed<'a>(sections: &mut Sections<'a>, reading: &mut Reading) -> Result<Option<Vec<Edge<'a>>>, ReadError> {
    if let Some(edges) = matrix(sections) {
        return Ok(Some(edges));
    }
    let Sections { rows, keys, has_edges_key, passed_over } = sections;
    let has_arrows = 2 * rows.iter().filter(|row| row.is_ordered).count() > rows.len();
    let is_edge = |row: &Fields| row.is_ordered || (!has_arrows && row.fields.len() >= 3);
    let (Some(first), Some(last)) = (rows.iter().position(is_edge), rows.iter().rposition(is_edge)) else {
        return Ok((rows.is_empty() && keys.has(Key::Start) && keys.has(Key::Accept)).then(Vec::new));
    };
    let listed: Vec<_> = rows[first..=last].iter().filter(|row| is_edge(row)).collect();
    keys.drop_counts(&listed.iter().flat_map(|row| row.fields.iter().copied()).collect());
    let declared = Declared::of(keys);
    let plain: Vec<_> = listed.iter().filter(|row| !row.is_ordered).map(|row| &row.fields[..]).collect();
    let (fit, rival) = order::best(&plain, &declared);
    refuse_other_machines(&listed, &fit, &declared)?;
    if !has_arrows && !plain.is_empty() && !is_a_list(&plain, &fit, &declared, *has_edges_key, first == 0) {
        return Ok(None);
    }
    if let Some(row) = rows[first..=last].iter().find(|row| !is_edge(row)) {
        return Err(edge_list::not_an_edge(row.line));
    }
    if rival.is_some() {
        reading.warn(|| (Some(rows[first].line), fit.order.doubt()));
    }
    // The first line may be a title.
    let others = rows[..first].iter().filter(|row| row.line > 1).chain(&rows[last + 1..]);
    passed_over.extend(others.map(|row| (row.line, row.text)));
    Ok(Some(listed.iter().map(|row| row.edge(fit.order)).collect()))
}

/// Whether rows of bare fields are edges, and not the rows of a table.
fn is_a_list(rows: &[&[&str]], fit: &Fit, declared: &Declared, has_edges_key: bool, is_untitled: bool) -> bool {
    let has_blanks = rows.iter().any(|row| is_only_marks(row[0]) || row[0].is_empty() || is_nothing(row[1]));
    let is_apart = fit.letters_that_are_states == 0 && !has_blanks;
    if declared.marked.is_empty() {
        return is_apart
            && is_untitled
            && rows.len() > 1
            && 2 * fit.dead_ends < fit.states.len()
            && rows.iter().all(|row| row.len() == 3);
    }
    let is_header = |row: &[&str]| row[1..].iter().all(|field| declared.letters.contains(field)) && !fit.has_repeats;
    let keeps_to_alphabet = !declared.letters.is_empty() && fit.undeclared <= 1 && has_edges_key && !is_header(rows[0]);
    is_apart || keeps_to_alphabet || (fit.has_repeats && is_untitled && !rows[0][0].is_empty())
}

fn refuse_other_machines(rows: &[&Fields], fit: &Fit, declared: &Declared) -> Result<(), ReadError> {
    let sources: foldhash::HashSet<_> = rows.iter().map(|row| unmark(row.fields[0]).1).collect();
    let is_state =
        |name: &str| sources.contains(name) || declared.marked.contains(name) || declared.states.contains(name);
    let clue = |row: &&Fields| match row.fields[..] {
        [_, label, to] if row.is_ordered => match Machine::with_target(to, &is_state) {
            Some(Machine::Mealy) if members(label).len() > 1 => Some(Machine::Pushdown),
            other => other,
        },
        _ if fit.letters_that_are_states + fit.dead_ends + fit.undeclared == 0 && row.fields.len() < 5 => None,
        [_, ref rest @ ..]
            if rest.len() > 2
                && rest.iter().filter(|field| is_state(field)).count() == 1
                && !declared.marked.is_empty()
                && !rest.iter().any(|field| is_nothing(field) && *field != "_" || field.starts_with('{')) =>
        {
            let has_direction = rest.iter().any(|field| ["L", "R"].contains(field));
            Some(if has_direction {
                Machine::Turing
            } else if rest.len() > 3 {
                Machine::Pushdown
            } else {
                Machine::Mealy
            })
        }
        _ => None,
    };
    match Machine::by_vote(rows.iter().map(clue)) {
        Some((machine, first)) => {
            Err(machine.refusal(format!("it has the move {}", shown(rows[first].text))).on_line(rows[first].line))
        }
        None => Ok(()),
    }
}

/// The edges of a table with no header, whose columns are in the order of the listed letters. Each row opens with its
/// state, or else the rows are in the order of the listed states.
fn matrix<'a>(Sections { rows, keys, .. }: &Sections<'a>) -> Option<Vec<Edge<'a>>> {
    let letters = keys.items(Key::Alphabet);
    let named = rows.first()?.fields.len().checked_sub(letters.len()).filter(|&named| named <= 1)?;
    let states = match named {
        0 => keys.items(Key::States),
        _ => rows.iter().map(|row| row.fields.first().copied()).collect::<Option<_>>()?,
    };
    let known: foldhash::HashSet<_> = states.iter().copied().collect();
    let is_target = |cell: &&str| is_nothing(cell) || members(cell).iter().all(|name| known.contains(name));
    let is_row = |row: &Fields| {
        row.fields.len() == named + letters.len() && row.fields[named..].iter().all(is_target) && !row.is_ordered
    };
    // Otherwise `0 1 0` could as well be an edge, and `0 1` a header.
    let is_clear = named == 0 || !letters.is_empty() && !letters.iter().any(|letter| known.contains(letter));
    if rows.len() != known.len() || !is_clear || !rows.iter().all(is_row) {
        return None;
    }
    let edge = |row: &Fields<'a>, from: &str, (label, &to): (&&str, &&'a str)| Edge {
        line: row.line,
        from: from.to_owned().into(),
        label: label.to_string().into(),
        to: to.into(),
    };
    let mut edges = Vec::new();
    for (row, from) in rows.iter().zip(states) {
        edges.extend(letters.iter().zip(&row.fields[named..]).map(|cell| edge(row, from, cell)));
    }
    Some(edges)
}
