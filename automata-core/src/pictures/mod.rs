//! Drawing automata.

use crate::{Limits, TransitionGraph};

pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

/// Where each state of `graph` stands.
pub(crate) fn places(graph: &TransitionGraph, _limits: &Limits) -> Vec<Point> {
    let side = graph.state_count().isqrt() + 1;
    (0..graph.state_count())
        .map(|i| Point { x: (80 + i % side * 120) as f64, y: (80 + i / side * 120) as f64 })
        .collect()
}

/// Whether XML can hold `c` at all.
pub(crate) fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// `text` for an XML or HTML element or attribute. What XML cannot hold is shown as an escape.
pub(crate) fn escape_xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' => escaped += &format!("&#{};", c as u32),
            _ if is_xml(c) => escaped.push(c),
            _ => escaped.extend(c.escape_unicode()),
        }
    }
    escaped
}

/// `text` for a Markdown paragraph or table cell.
pub(crate) fn escape_markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '~' | '$' | '#' => escaped.extend(['\\', c]),
            _ if c.is_control() => escaped.extend(c.escape_debug()),
            _ => escaped.push(c),
        }
    }
    escaped
}
