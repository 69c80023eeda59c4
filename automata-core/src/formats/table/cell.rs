//! The text of one cell: a state with its marks, or a set of states.

use std::borrow::Cow;

use crate::formats::label::quoted;
use crate::formats::markup::without_subscripts;

/// Whether a state is marked as a start, and as accepting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::formats) struct Marks {
    pub(in crate::formats) start: bool,
    pub(in crate::formats) accepting: bool,
}

/// How deep brackets may nest in a name that has no quotes.
pub(super) const MAX_NESTING: usize = 32;

const START: Marks = Marks { start: true, accepting: false };
pub(super) const ACCEPTING: Marks = Marks { start: false, accepting: true };
const BOTH: Marks = Marks { start: true, accepting: true };

/// Longer signs come before those that they begin or end with.
const SIGNS: &[(&[&str], Marks)] = &[
    (&["<->", "<=>", "↔", "⇔", "⇄", "±", "∓", "+/-", "-/+"], BOTH),
    (
        &["<--", "<-", "←", "⟵", "⇐", "\\leftarrow", "\\ast", "\\star", "^*", "*", "∗", "＊", "★", "⋆", "@", "+"],
        ACCEPTING,
    ),
    (&["-->", "->", "=>", "–>", "—>", "→", "⟶", "⇒", "➔", "➜", "➝", "➞", "➡", "↦", "⭢", "▶", "►", "▷"], START),
    (&["\\rightarrow", "\\Rightarrow", "\\to", "&rarr;", ">", "-", "−", "–"], START),
];

impl std::ops::BitOrAssign for Marks {
    fn bitor_assign(&mut self, other: Marks) {
        self.start |= other.start;
        self.accepting |= other.accepting;
    }
}

pub(in crate::formats) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{fe0f}'))
}

/// `text` in lower case, with single spaces between its words and no punctuation, to compare with keywords.
pub(in crate::formats) fn keyword(text: &str) -> String {
    if text.len() > 40 || text.starts_with(['"', '<', '[', '/']) {
        return String::new();
    }
    let lower = text.to_lowercase();
    lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The mark that a word such as "initial" or "Final states" stands for.
pub(in crate::formats) fn mark_word(text: &str) -> Option<Marks> {
    let phrase = keyword(text);
    let mut marks = Marks::default();
    for word in phrase.split(' ') {
        let word = word.trim_start_matches("is").trim_end_matches("states").trim_end_matches("state");
        match word {
            "start" | "starts" | "starting" | "initial" | "init" => marks |= START,
            "accept" | "accepts" | "accepting" | "accepted" | "final" | "finals" | "end" => marks |= ACCEPTING,
            "" | "and" | "s" => {}
            _ => return None,
        }
    }
    (marks != Marks::default()).then_some(marks)
}

/// Takes the marks off both ends of `text`, and gives them with what is left.
pub(in crate::formats) fn unmark(text: &str) -> (Marks, &str) {
    let mut marks = Marks::default();
    let mut rest = trim(text);
    while let Some((mark, shorter)) = take_mark(rest) {
        marks |= mark;
        rest = trim(shorter);
    }
    (marks, rest)
}

fn take_mark(text: &str) -> Option<(Marks, &str)> {
    let is_inert = |byte: &u8| byte.is_ascii_alphanumeric() || b"{}[]\"'_".contains(byte);
    let (inert_start, inert_end) = (is_inert(text.as_bytes().first()?), is_inert(text.as_bytes().last()?));
    let signs = || SIGNS.iter().flat_map(|&(signs, marks)| signs.iter().map(move |&sign| (sign, marks)));
    if !inert_start {
        let word = || text.strip_prefix('(')?.split_once(')').and_then(|(word, rest)| Some((mark_word(word)?, rest)));
        if let Some(found) = signs().find_map(|(sign, marks)| Some((marks, text.strip_prefix(sign)?))).or_else(word) {
            return Some(found);
        }
    }
    // A spreadsheet takes `->q0` for a formula unless an apostrophe goes before it, and some save the apostrophe.
    if let Some(rest) =
        text.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '+', '=', '@']) && !rest.ends_with('\''))
    {
        return signs().find_map(|(sign, marks)| Some((marks, rest.strip_prefix(sign)?)));
    }
    if inert_end {
        return None;
    }
    let word = || text.strip_suffix(')')?.rsplit_once('(').and_then(|(rest, word)| Some((mark_word(word)?, rest)));
    signs().find_map(|(sign, marks)| Some((marks, text.strip_suffix(sign)?))).or_else(word)
}

/// Whether `text` holds marks and nothing else.
pub(super) fn is_only_marks(text: &str) -> bool {
    !text.is_empty() && unmark(text).1.is_empty()
}

/// What follows the `1.` or `(1)` that opens an item of a list.
pub(in crate::formats) fn without_number(line: &str) -> Option<&str> {
    let (lead, item) = trim(line).split_once(' ')?;
    (lead.ends_with(['.', ')']) && lead.trim_matches(['(', ')', '.']).parse::<u16>().is_ok()).then(|| trim(item))
}

/// Whether `line` only says what a mark means, as in `* = accepting state`.
pub(super) fn is_legend(line: &str) -> bool {
    let (marks, rest) = unmark(line.trim_start_matches(['(', '"']));
    let explains = ["= ", ": ", "marks ", "means ", "denotes ", "indicates "].iter().any(|verb| rest.starts_with(verb));
    marks != Marks::default() && explains && rest.split(' ').any(|word| mark_word(word).is_some())
}

/// The name that `text` gives, with its quotes taken off.
pub(super) fn unquote(text: &str) -> Cow<'_, str> {
    match text.starts_with('"').then(|| quoted(text)) {
        Some(Ok(("", name))) => name.into(),
        _ => text.into(),
    }
}

/// As [`unquote`], for a list, where a name may be in single quotes too.
pub(super) fn unquote_listed(text: &str) -> Cow<'_, str> {
    let inside = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    inside.filter(|name| !name.is_empty()).map_or_else(|| unquote(text), Cow::Borrowed)
}

/// Whether `text` is a blank or a dash, which is never a state.
pub(super) fn is_blank(text: &str) -> bool {
    text.chars().all(|c| matches!(c, '-' | '–' | '—' | '−'))
}

/// Whether `text` says "no move", unless a state has that name.
pub(in crate::formats) fn is_nothing(text: &str) -> bool {
    let words = ["phi", "\\phi", "\\emptyset", "\\varnothing", "empty", "none", "null", "nil", "n/a", "na", "nan"];
    is_blank(text)
        || ["∅", "Ø", "ø", "⌀", "φ", "ϕ", "Φ", "{}", "{ }", "[]", "/", "_", "."].contains(&text)
        || words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The length of the start of `text` that has no `is_end` outside quotes and brackets.
/// A quote or a bracket that is never closed is an ordinary character.
pub(in crate::formats) fn span(text: &str, is_end: impl Fn(char) -> bool) -> usize {
    let (mut at, mut depth, mut first_end) = (0, 0usize, None);
    let mut quotes_close = true;
    while let Some(c) = text[at..].chars().next() {
        match c {
            '{' | '[' | '(' => depth += 1,
            '}' | ']' | ')' if depth > 0 => {
                depth -= 1;
                first_end = first_end.filter(|_| depth > 0);
            }
            '"' if quotes_close => match quoted(&text[at..]) {
                Ok((rest, _)) => at = text.len() - rest.len() - 1,
                Err(_) => quotes_close = false,
            },
            _ if is_end(c) && depth == 0 => return at,
            _ if is_end(c) && first_end.is_none() => first_end = Some(at),
            _ => {}
        }
        at += c.len_utf8();
        // Looking on past bracket after unclosed bracket, from every cell, would take quadratic time.
        if depth > MAX_NESTING && first_end.is_some() {
            break;
        }
    }
    first_end.unwrap_or(text.len())
}

/// What is inside the braces or square brackets that enclose all of `text`.
pub(super) fn inside_braces(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let inner = inner.or_else(|| text.strip_prefix('[')?.strip_suffix(']'))?;
    (span(text, |c| c == ',') == text.len()).then_some(inner)
}

/// The members of a set or a list: `{p, q}` or `p,q`.
pub(in crate::formats) fn members(text: &str) -> Vec<&str> {
    split_outside_brackets(inside_braces(text).unwrap_or(text), |c| c == ',')
}

pub(in crate::formats) fn split_outside_brackets(mut text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut parts = Vec::new();
    while !text.is_empty() {
        let (part, rest) = text.split_at(span(text, &is_separator));
        parts.extend(Some(trim(part)).filter(|part| !part.is_empty()));
        text = &rest[rest.chars().next().map_or(0, char::len_utf8)..];
    }
    parts
}

/// What the spellings of one set or tuple have in common, whatever their order, spacing and subscripts.
pub(super) fn set_key(text: &str) -> String {
    let packed = |part: &str| without_subscripts(part).split_whitespace().collect::<String>();
    let mut members: Vec<_> =
        if is_nothing(text) { Vec::new() } else { members(text).into_iter().map(packed).collect() };
    members.sort_unstable();
    members.join(",")
}

/// What a cell of a yes/no column says.
pub(super) fn yes_or_no(cell: &str) -> Option<bool> {
    let is_among =
        |words: &str| words.split(' ').any(|word| word.chars().eq(cell.chars().flat_map(char::to_lowercase)));
    if is_blank(cell) || is_among("no n false f 0 0.0 nein non falsch faux falso não ✗ ✘ ☐ reject rejecting") {
        return Some(false);
    }
    let is_yes = is_among("yes y true t 1 1.0 x ja oui si sí sim wahr vrai verdadero ✓ ✔ ☑ ✅");
    (is_yes || is_only_marks(cell) || mark_word(cell).is_some()).then_some(true)
}
