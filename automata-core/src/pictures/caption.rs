//! Text in a picture: broken into lines, and measured generously, since the reader's font is not known.

use unicode_width::UnicodeWidthChar;

use super::geometry::{Point, point};

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 16.0;
/// A longer text is cut short.
const MAX_LINES: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Caption {
    pub(super) lines: Vec<String>,
    pub(super) size: Point,
    pub(super) is_cut_short: bool,
}

impl Caption {
    /// `text` in lines of about `columns` characters, broken after a comma or a union where one is near.
    pub(super) fn new(text: &str, columns: usize) -> Caption {
        let visible = |c: char| if c.is_control() { c.escape_debug().collect() } else { vec![c] };
        let chars: Vec<char> = text.chars().take(MAX_LINES * columns + 1).flat_map(visible).collect();
        let (mut lines, mut rest) = (Vec::<String>::new(), &chars[..]);
        while !rest.is_empty() && lines.len() < MAX_LINES {
            let even = rest.len().div_ceil(rest.len().div_ceil(columns));
            let near = || (even.saturating_sub(4).max(2)..=columns.min(even + 4)).rev();
            let after = |signs: &str| near().find(|&end| signs.contains(rest[end - 1]) && !"*+?".contains(rest[end]));
            let end =
                if rest.len() <= columns { rest.len() } else { after(",|+ ").or_else(|| after(")*]")).unwrap_or(even) };
            lines.push(rest[..end].iter().collect());
            rest = &rest[end..];
        }
        if let Some(last) = lines.last_mut().filter(|_| !rest.is_empty()) {
            last.push('…');
        }
        let width = lines.iter().map(|line| line.chars().map(ems).sum::<f64>()).fold(0.0, f64::max);
        let size = point(width * FONT_SIZE, lines.len() as f64 * LINE_HEIGHT);
        Caption { lines, size, is_cut_short: !rest.is_empty() }
    }

    /// Each line with its middle, when the caption's middle is `centre`.
    pub(super) fn lines_around(&self, centre: Point) -> impl Iterator<Item = (&str, Point)> {
        let top = centre.y - self.size.y / 2.0;
        self.lines
            .iter()
            .enumerate()
            .map(move |(row, line)| (&**line, point(centre.x, top + (row as f64 + 0.5) * LINE_HEIGHT)))
    }
}

fn ems(c: char) -> f64 {
    match c {
        'i' | 'j' | 'l' | '.' | ',' | ':' | ';' | '\'' | ' ' => 0.33,
        '(' | ')' | '[' | ']' | '!' | 'f' | 't' | 'r' | '₀'..='₉' => 0.42,
        '*' | '|' | '-' | 'ε' => 0.55,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '+' => 1.0,
        'A'..='Z' | '&' | '#' | '<' | '>' | '=' | '~' | '^' => 0.8,
        _ if c.is_ascii() => 0.64,
        _ if c.width() == Some(2) => 1.25,
        _ => 0.9,
    }
}
