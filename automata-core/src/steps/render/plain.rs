//! Steps as aligned text and as Markdown.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::pictures::escape::escape_markdown;
use crate::pictures::mermaid;
use crate::steps::{Block, Cell, Picture, Span, Stage, Table, Text};

const LINE_WIDTH: usize = 100;
/// One long cell does not widen its whole column past this.
const MAX_PADDED: usize = 60;

pub(super) fn text(title: &str, stages: &[Stage]) -> String {
    let underlined =
        |title: &str, rule: &str| format!("{}\n{}\n", printable(title), rule.repeat(title.width().min(LINE_WIDTH)));
    let mut parts = Vec::from_iter((!title.is_empty()).then(|| underlined(title, "=")));
    for stage in stages {
        parts.push(underlined(&stage.title, "-") + &wrapped(&stage.why, ""));
        for (number, step) in (1..).zip(&stage.steps) {
            let block = |block: &Block| match block {
                Block::Text(text) => wrapped(text, "   "),
                Block::Table(table) => {
                    let mut rows = cells(table, |text, _| printable(&text.to_string()));
                    rows.insert(1, widths(&rows).into_iter().map(|width| "-".repeat(width)).collect());
                    aligned(&rows, ["   ", "  ", ""])
                }
                Block::Picture(picture) => aligned(&edge_list(picture), ["   ", "  ", ""]),
            };
            let blocks: Vec<_> = step.blocks.iter().map(block).collect();
            parts.push(format!("{number}. {}\n{}", printable(&step.title.to_string()), blocks.join("\n")));
        }
    }
    parts.join("\n")
}

pub(super) fn markdown(title: &str, stages: &[Stage]) -> String {
    let mut parts = Vec::from_iter((!title.is_empty()).then(|| format!("# {}\n", escape_markdown(title))));
    // A paragraph must not open as a list or a rule does.
    let paragraph = |text: &Text| {
        let text = inline(text, false);
        format!("{}{}\n", if text.trim_start().starts_with(['-', '+', '=']) { "\\" } else { "" }, text.trim_start())
    };
    for stage in stages {
        parts.extend([format!("## {}\n", escape_markdown(&stage.title)), paragraph(&stage.why)]);
        for step in &stage.steps {
            parts.push(format!("### {}\n", inline(&step.title, false)));
            parts.extend(step.blocks.iter().map(|block| match block {
                Block::Text(text) => paragraph(text),
                Block::Table(table) => {
                    let mut rows = cells(table, |text, changed| match inline(text, true).trim() {
                        cell if changed && !cell.is_empty() => format!("**{cell}**"),
                        cell => cell.to_owned(),
                    });
                    rows.insert(1, widths(&rows).into_iter().map(|width| "-".repeat(width.max(3))).collect());
                    aligned(&rows, ["| ", " | ", " |"])
                }
                Block::Picture(picture) => format!("```mermaid\n{}```\n", mermaid::write(picture)),
            }));
        }
    }
    parts.join("\n")
}

/// Markdown for `text`, with its formulas as code.
fn inline(text: &Text, in_table: bool) -> String {
    let mut written = String::new();
    let is_formula = |span: &Span| matches!(span, Span::Formula { .. });
    let spans: Vec<_> =
        text.spans().iter().filter(|span| !matches!(span, Span::Plain(prose) if prose.is_empty())).collect();
    for run in spans.chunk_by(|a, b| is_formula(a) == is_formula(b)) {
        let whole: String = run.iter().map(|(Span::Plain(text) | Span::Formula { text, .. })| &**text).collect();
        // In a table, not every viewer agrees on what a backslash in code does to the bar after it.
        if !is_formula(run[0]) || whole.is_empty() || whole.contains('`') || (in_table && whole.contains("\\|")) {
            written += &escape_markdown(&whole);
        } else {
            let _ = write!(written, "`{}`", printable(&if in_table { whole.replace('|', "\\|") } else { whole }));
        }
    }
    written
}

/// `text` with nothing in it that a terminal would act on.
fn printable(text: &str) -> String {
    let mut printable = String::with_capacity(text.len());
    text.chars().for_each(|c| if c.is_control() { printable.extend(c.escape_debug()) } else { printable.push(c) });
    printable
}

/// A paragraph, broken between the words of its prose but never inside a formula.
fn wrapped(text: &Text, indent: &str) -> String {
    let mut words = vec![String::new()];
    for span in text.spans() {
        let pieces: Vec<_> = match span {
            Span::Plain(prose) => prose.split(' ').collect(),
            Span::Formula { text, .. } => vec![text],
        };
        let joined = words.pop().unwrap_or_default() + &printable(pieces[0]);
        words.extend([joined].into_iter().chain(pieces[1..].iter().map(|piece| printable(piece))));
    }
    let mut lines = Vec::<String>::new();
    for word in words {
        match lines.last_mut().filter(|line| line.width() + word.width() < LINE_WIDTH) {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(format!("{indent}{word}")),
        }
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn cells(table: &Table, write: impl Fn(&Text, bool) -> String) -> Vec<Vec<String>> {
    let row = |row: &Vec<Cell>| row.iter().map(|cell| write(&cell.text, cell.changed)).collect();
    [table.header.iter().map(|text| write(text, false)).collect()]
        .into_iter()
        .chain(table.rows.iter().map(row))
        .collect()
}

fn widths(rows: &[Vec<String>]) -> Vec<usize> {
    let widest =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width().min(MAX_PADDED)).max();
    (0..).map_while(widest).collect()
}

/// `rules` are what stands before a row, between its cells and after it.
fn aligned(rows: &[Vec<String>], [before, between, after]: [&str; 3]) -> String {
    let widths = widths(rows);
    let line = |row: &Vec<String>| {
        let padded =
            |(cell, width): (&String, &usize)| format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())));
        let line = format!("{before}{}{after}", row.iter().zip(&widths).map(padded).collect::<Vec<_>>().join(between));
        format!("{}\n", line.trim_end())
    };
    rows.iter().map(line).collect()
}

/// A row for each edge, and for each state that has none.
fn edge_list(picture: &Picture) -> Vec<Vec<String>> {
    let mut leaving = vec![Vec::new(); picture.states.len()];
    picture.sound_edges().for_each(|edge| leaving[edge.from].push(edge));
    let marks_changes = picture.edges.iter().any(|edge| !edge.changed);
    let mut rows = Vec::new();
    for (state, edges) in picture.states.iter().zip(leaving) {
        let marks = [if state.start { "→" } else { " " }, if state.accepting { "*" } else { " " }].concat();
        let mut name = format!("{marks} {}", printable(&state.name));
        for edge in &edges {
            let (label, target) = (printable(&edge.label.to_string()), printable(&picture.states[edge.to].name));
            let remark = if edge.changed && marks_changes { "(new)" } else { "" };
            rows.push(vec![std::mem::take(&mut name), format!("── {label} ──▶"), target, remark.to_owned()]);
        }
        rows.extend(edges.is_empty().then(|| vec![name]));
    }
    let longest = widths(&rows).get(1).copied().unwrap_or(0);
    for arrow in rows.iter_mut().filter_map(|row| row.get_mut(1)) {
        arrow.insert_str(arrow.len() - '▶'.len_utf8(), &"─".repeat(longest.saturating_sub(arrow.width())));
    }
    rows
}
