//! A formal definition's opening line, such as `M = (Q, Σ, δ, q0, F)` or `Let M = ({p, q}, {a}, δ, p, {q}), where`.
//!
//! Each part but δ is a value, or a name that a later line such as `A = {q}` gives one. The start may be either.

use super::cell::{inside_braces, split_outside_brackets, trim};
use super::keys::{Key, Keys};

/// Without δ, whose place differs between books, the parts are in this order.
const ORDER: [Key; 4] = [Key::States, Key::Alphabet, Key::Start, Key::Accept];
const DELTAS: [&str; 6] = ["δ", "Δ", "𝛿", "delta", "\\delta", "d"];
/// The definition is looked for in so many lines at the top.
const MAX_LINES: usize = 10;

/// The parts of the tuple that a text opens with, if it does.
#[derive(Default)]
pub(super) struct Formal<'a> {
    line: usize,
    parts: Vec<(Key, &'a str)>,
}

impl<'a> Formal<'a> {
    pub(super) fn of(text: &'a str) -> Formal<'a> {
        let found = (1..=MAX_LINES).zip(text.lines()).find_map(|(line, text)| Some((line, parts(text)?)));
        let Some((line, mut parts)) = found else { return Formal::default() };
        // `q0` may be just the book's word for the start, in an automaton that has no such state.
        let words = || text.lines().skip(line).flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
        parts.retain(|&(key, part)| key != Key::Start || part.starts_with('{') || words().any(|word| word == part));
        Formal { line, parts }
    }

    /// Whether the line is the tuple, or gives a value to a name that only the tuple explains. Its keys are then kept.
    pub(super) fn take(&self, line: usize, text: &str, keys: &mut Keys) -> bool {
        if line == self.line {
            let values = self.parts.iter().filter(|(_, part)| inside_braces(part).is_some());
            values.for_each(|&(key, part)| keys.push(key, line, part.to_owned()));
            return true;
        }
        let Some((name, value)) = text.split_once('=').map(|(name, value)| (trim(name), value)) else { return false };
        let is_news = |key| Key::lettered(name).or_else(|| Key::named(name)) != Some(key);
        let part = self.parts.iter().find(|&&(key, part)| part == name && is_news(key));
        part.inspect(|(key, _)| keys.push(*key, line, value.to_owned())).is_some()
    }

    /// Takes the start's name for the start itself, unless a key has said what that is.
    pub(super) fn finish(self, keys: &mut Keys) {
        if let Some((key, start)) = self.parts.into_iter().find(|part| part.0 == Key::Start && !keys.has(Key::Start)) {
            keys.push(key, self.line, start.to_owned());
        }
    }
}

fn parts(line: &str) -> Option<Vec<(Key, &str)>> {
    let (_, tuple) = line.split_once('=')?;
    let (inside, _) = trim(tuple).strip_prefix(['(', '⟨', '<'])?.rsplit_once([')', '⟩', '>'])?;
    let all = split_outside_brackets(inside, |c| c == ',');
    let others: Vec<_> = all.iter().map(|part| trim(part)).filter(|part| !DELTAS.contains(part)).collect();
    (all.len() == ORDER.len() + 1 && others.len() == ORDER.len()).then(|| ORDER.into_iter().zip(others).collect())
}
