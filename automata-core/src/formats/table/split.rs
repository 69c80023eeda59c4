//! Cutting text into cells, at bars, tabs, semicolons, commas or spaces: whichever makes a table of it.

use std::borrow::Cow;

use super::cell::{is_legend, is_only_marks, span, trim};
use super::formal::Formal;
use super::grid::{Grid, RowNames, Separator};
use super::header::is_corner;
use super::keys::Keys;
use crate::formats::ReadError;
use crate::formats::document::Reading;
use crate::formats::markup::markdown;

/// A line, with its number.
pub(super) type Line<'a> = (usize, &'a str);

const BARS: [char; 4] = ['|', '│', '║', '┃'];
const SEPARATORS: [Separator; 5] =
    [Separator::Bars, Separator::Sign(b'\t'), Separator::Sign(b';'), Separator::Sign(b','), Separator::Spaces];

/// The lines that may be rows, and the keys among the others.
pub(super) fn lines<'a>(text: &'a str, reading: &Reading) -> Result<(Vec<Line<'a>>, Keys), ReadError> {
    reading.reserve(memchr::memchr_iter(b'\n', text.as_bytes()).count(), 100)?;
    let (formal, mut keys) = (Formal::of(text), Keys::default());
    let mut lines = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let content = trim(line);
        let is_rule = content
            .chars()
            .all(|c| matches!(c, '-' | '=' | '+' | '|' | ':' | '_' | ' ' | '—' | '\u{2500}'..='\u{257f}'));
        let is_comment = content.strip_prefix('#').is_some_and(|rest| !rest.starts_with([',', ';', '\t']))
            || ["//", "%", "```", "<!--", "sep=", "\"sep="].iter().any(|opening| content.starts_with(opening));
        if !is_rule
            && !is_comment
            && !is_legend(content)
            && !formal.take(number, line, &mut keys)
            && !keys.take(number, line)
        {
            lines.push((number, line));
        }
    }
    formal.finish(&mut keys);
    Ok((lines, keys))
}

pub(super) fn grid<'a>(lines: &[Line<'a>], text: &str, reading: &Reading) -> Result<Grid<'a>, ReadError> {
    let separator = separator_of(&lines[..lines.len().min(100)]);
    let expected = match separator {
        Separator::Sign(sign) => memchr::memchr_iter(sign, text.as_bytes()).count(),
        Separator::Bars => text.matches(BARS).count(),
        Separator::Spaces => text.split_ascii_whitespace().count(),
    };
    reading.reserve(expected, 2 * size_of::<Cow<str>>())?;
    reading.config.limits.poll(0)?;
    Ok(cut(lines, separator))
}

/// The separator that cuts a word such as `state` off the first line; failing that, the one
/// with which the most cells name a row.
fn separator_of(sample: &[Line]) -> Separator {
    let opens_with_corner = |&separator: &Separator| {
        cut(&sample[..sample.len().min(1)], separator).rows().any(|row| match separator {
            Separator::Spaces | Separator::Bars if row.cell(0) == "δ" => true,
            Separator::Spaces => false,
            _ => row.cells.len() > 1 && is_corner(row.cell(0)),
        })
    };
    let score = |&separator: &Separator| {
        let grid = cut(sample, separator);
        let names = RowNames::of(&grid);
        let is_target = |cell: &&str| !cell.starts_with([',', ';', '|']) && names.has(cell);
        let targets = grid.rows().flat_map(|row| row.named().skip(1)).filter(is_target).count();
        // Spaces cut any ruled table too, and take its bars for states.
        let is_ruled = separator == Separator::Bars && targets > 0;
        (is_ruled, targets, if targets == 0 { grid.rows().filter(|row| row.cells.len() > 1).count() } else { 0 })
    };
    // Of equal scores, the last wins.
    let best = || SEPARATORS.into_iter().rev().max_by_key(score);
    SEPARATORS.into_iter().find(opens_with_corner).or_else(best).unwrap_or(Separator::Spaces)
}

fn cut<'a>(lines: &[Line<'a>], separator: Separator) -> Grid<'a> {
    let mut grid = Grid::new(separator);
    let mut rest = lines.iter();
    let mut cells = Vec::new();
    while let Some(&(number, line)) = rest.next() {
        match separator {
            Separator::Spaces => at_spaces(line, &mut cells),
            Separator::Bars => at_bars(line, &mut cells),
            Separator::Sign(sign) if !line.contains('"') => {
                cells.extend(line.split(sign as char).map(Cow::Borrowed));
            }
            Separator::Sign(sign) => {
                let mut record = line.to_owned();
                // A quoted cell may hold a few line breaks.
                let is_odd = |line: &str| line.matches('"').count() % 2 == 1;
                let closing = is_odd(line).then(|| rest.clone().take(8).position(|(_, line)| is_odd(line))).flatten();
                rest.by_ref()
                    .take(closing.map_or(0, |last| last + 1))
                    .for_each(|(_, more)| record.extend(["\n", more]));
                quoted_record(&record, sign, &mut cells);
            }
        }
        if let Separator::Sign(sign) = separator {
            rejoin_sets(&mut cells, sign as char);
        }
        grid.push(number, line, cells.drain(..).map(trimmed));
    }
    grid
}

fn trimmed(cell: Cow<str>) -> Cow<str> {
    match cell {
        Cow::Borrowed(text) => trim(text).into(),
        Cow::Owned(text) => trim(&text).to_owned().into(),
    }
}

/// Cells as CSV quotes them. A space may stand before the opening quote, as it does in typed files.
fn quoted_record(mut record: &str, sign: u8, cells: &mut Vec<Cow<str>>) {
    loop {
        let mut cell = String::new();
        if let Some(mut inner) = record.trim_start_matches(' ').strip_prefix('"') {
            while let Some((part, rest)) = inner.split_once('"') {
                cell += part;
                let Some(more) = rest.strip_prefix('"') else {
                    record = rest;
                    break;
                };
                cell.push('"');
                inner = more;
            }
        }
        let (tail, rest) = record.split_once(sign as char).map_or((record, None), |(tail, rest)| (tail, Some(rest)));
        cells.push((cell + tail).into());
        let Some(rest) = rest else { return };
        record = rest;
    }
}

/// Mends a set such as `{q0,q1}` that was typed with no quotes round it, and so was cut.
fn rejoin_sets(cells: &mut Vec<Cow<str>>, sign: char) {
    let balance = |cell: &str| cell.matches(['{', '(']).count() as isize - cell.matches(['}', ')']).count() as isize;
    let opens = |cell: &str| balance(cell) > 0 && trim(cell).len() > 1 && !cell.contains(['"', '<', '[', '/']);
    let mut first = 0;
    while first < cells.len() {
        if opens(&cells[first]) {
            let mut open = 0;
            let closes = |cell: &Cow<str>| {
                open += balance(cell);
                open <= 0
            };
            let Some(more) = cells[first..].iter().position(closes) else { return };
            let set = cells[first..=first + more].join(if sign == '\t' { " " } else { "," });
            cells.splice(first..=first + more, [set.into()]);
        }
        first += 1;
    }
}

/// Cells with spaces between them. Marks stay with their state, and `q0, q1` is one cell.
fn at_spaces<'a>(line: &'a str, cells: &mut Vec<Cow<'a, str>>) {
    let mut rest = trim(line);
    while !rest.is_empty() && !rest.starts_with("# ") && !rest.starts_with("// ") {
        let mut end = span(rest, char::is_whitespace);
        for _ in 0..1000 {
            let (cell, next) = (&rest[..end], rest[end..].trim_start());
            let word = || &next[..span(next, char::is_whitespace)];
            let is_list = (cell.len() > 1 && cell.ends_with(',')) || (!cells.is_empty() && next.starts_with(", "));
            let is_marked = || {
                cells.is_empty()
                    && cell != "δ"
                    && (is_only_marks(cell) || (!next.starts_with(['-', '–', '−']) && is_only_marks(word())))
            };
            if next.is_empty() || !(is_list || is_marked()) {
                break;
            }
            end = rest.len() - next.len() + word().len();
        }
        cells.push(rest[..end].into());
        rest = rest[end..].trim_start();
    }
}

/// Cells with bars between them, as in Markdown. A line with no bar is prose.
fn at_bars<'a>(line: &'a str, cells: &mut Vec<Cow<'a, str>>) {
    let bars = if line.contains('|') { &BARS[..1] } else { &BARS };
    let mut escaped = false;
    let is_bar = |c: char| {
        !std::mem::replace(&mut escaped, false) && {
            escaped = c == '\\';
            bars.contains(&c)
        }
    };
    let parts: Vec<_> = line.split(is_bar).collect();
    let has_outer_bars = parts.len() > 2 && trim(parts[0]).is_empty() && trim(parts[parts.len() - 1]).is_empty();
    match parts[..] {
        [_] => {}
        // One bar after the states, and spaces between the other cells.
        [state, moves] if trim(moves).contains(' ') && !trim(state).contains('\\') => {
            cells.push(without_markup(state));
            at_spaces(moves, cells);
        }
        // A double bar after the states is one rule, not an empty cell.
        [state, "", ref moves @ ..] if !has_outer_bars => {
            cells.extend([state].iter().chain(moves).map(|part| without_markup(part)))
        }
        _ => cells.extend(parts[usize::from(has_outer_bars)..].iter().map(|part| without_markup(part))),
    }
}

fn without_markup(cell: &str) -> Cow<'_, str> {
    markdown::plain(trim(cell))
}
