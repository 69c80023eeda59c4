//! A formal definition: an opening such as `M = (Q, Σ, δ, q0, F)`, sentences such as `q0 is the start state`, and keys
//! that are numbered or share a line.
//!
//! Each part of the tuple but δ is a value, or a name that a later line such as `A = {q}` gives one. The start may be either.

use super::cell::{inside_braces, split_outside_brackets, trim, without_number};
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

    /// Whether the line is a part of the definition that a plain key would not be. Its keys are then kept.
    pub(super) fn take<'t>(&self, line: usize, text: &'t str, keys: &mut Keys) -> bool {
        if line == self.line {
            let values = self.parts.iter().filter(|(_, part)| inside_braces(part).is_some());
            values.for_each(|&(key, part)| keys.push(key, line, part.to_owned()));
            return true;
        }
        if !self.may_define || !text.contains(['=', ':']) && !text.contains(" is ") && !text.contains(" are ") {
            return false;
        }
        let (numbered, text) = (without_number(text).is_some(), without_number(text).unwrap_or(text));
        let text = trim(text).trim_end_matches(", and").trim_end_matches([',', '.']);
        let any_key = |text: &'t str| self.key(text).or_else(|| Key::with_value(text));
        let several = split_outside_brackets(text, |c| c == ',' || c == ';');
        let found = match several.iter().map(|part| any_key(trim(part))).collect::<Option<Vec<_>>>() {
            Some(found) if found.len() > 1 => found,
            _ => Vec::from_iter(if numbered { any_key(text) } else { self.key(text) }),
        };
        found.iter().for_each(|&(key, value)| keys.push(key, line, value.to_owned()));
        // As in "δ is given by", which only announces the moves.
        !found.is_empty()
            || text.split_once(" is ").is_some_and(|(name, _)| DELTAS.contains(&name) && !text.contains('('))
    }

    /// The key and the value of a sentence, or of a name that only the tuple explains.
    fn key<'t>(&self, text: &'t str) -> Option<(Key, &'t str)> {
        let Some((name, value)) = text.split_once('=') else { return sentence(text) };
        let is_news = |key| Key::with_value(text).is_none_or(|plain| plain.0 != key);
        self.parts.iter().find(|&&(key, part)| part == trim(name) && is_news(key)).map(|part| (part.0, value))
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
    let (key, value) = Key::named(left).map(|key| (key, right)).or_else(|| Some((Key::named(right)?, left)))?;
    value.split(',').all(|name| name.split_whitespace().count() == 1).then_some((key, value))
}
