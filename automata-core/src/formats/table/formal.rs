//! A formal definition: an opening such as `M = (Q, Σ, δ, q0, F)`, and sentences such as `q0 is the start state`.
//!
//! Each part of the tuple but δ is a value, or a name that a later line such as `A = {q}` gives one. The start may be either.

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
    /// In a table of our own, whatever looks like a definition is a state's name.
    may_define: bool,
}

impl<'a> Formal<'a> {
    pub(super) fn of(text: &'a str) -> Formal<'a> {
        if super::header::opens_as_ours(text) {
            return Formal::default();
        }
        let found = (1..=MAX_LINES).zip(text.lines()).find_map(|(line, text)| Some((line, parts(text)?)));
        let (line, mut parts) = found.unwrap_or_default();
        // `q0` may be just the book's word for the start, in an automaton that has no such state.
        let words = || text.lines().skip(line).flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
        parts.retain(|&(key, part)| key != Key::Start || part.starts_with('{') || words().any(|word| word == part));
        Formal { line, parts, may_define: true }
    }

    /// Whether the line is the tuple, a sentence, or gives a value to a name that only the tuple explains.
    /// Its keys are then kept.
    pub(super) fn take(&self, line: usize, text: &str, keys: &mut Keys) -> bool {
        if line == self.line {
            let values = self.parts.iter().filter(|(_, part)| inside_braces(part).is_some());
            values.for_each(|&(key, part)| keys.push(key, line, part.to_owned()));
            return true;
        }
        let named = text.split_once('=').and_then(|(name, value)| {
            let name = trim(name);
            let is_news = |key| Key::lettered(name).or_else(|| Key::named(name)) != Some(key);
            self.parts.iter().find(|&&(key, part)| part == name && is_news(key)).map(|part| (part.0, value))
        });
        let found = named.or_else(|| sentence(text).filter(|_| self.may_define));
        found.inspect(|&(key, value)| keys.push(key, line, value.to_owned())).is_some()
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

/// The key and the value of `q0 is the start state` or `The final states are p, q.`
fn sentence(line: &str) -> Option<(Key, &str)> {
    let (left, right) = line.split_once(" is ").or_else(|| line.split_once(" are "))?;
    let right = trim(right).trim_end_matches('.');
    let (key, value) = Key::named(left).map(|key| (key, right)).or_else(|| Some((Key::named(right)?, left)))?;
    value.split(',').all(|name| name.split_whitespace().count() == 1).then_some((key, value))
}
