//! Lines that stand beside a table or a list of edges: `start: q0`, `F = {q2}`, `alphabet: a, b`.

use super::cell::{inside_braces, is_blank, is_nothing, keyword, mark_word, split_outside_brackets, trim, unquote};
use crate::formats::document::Reading;
use crate::formats::error::shown;
use crate::formats::label::{self, Bare};
use crate::formats::names::did_you_mean;
use crate::{GraphBuilder, Label, StateId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Start,
    Accept,
    States,
    Alphabet,
}

impl Key {
    pub(super) fn named(text: &str) -> Option<Key> {
        match (mark_word(text), keyword(text).as_str()) {
            (Some(marks), _) if marks.start != marks.accepting => {
                Some(if marks.start { Key::Start } else { Key::Accept })
            }
            (_, "states") => Some(Key::States),
            (_, "alphabet" | "input alphabet" | "sigma" | "σ" | "symbols" | "input symbols" | "letters") => {
                Some(Key::Alphabet)
            }
            _ => None,
        }
    }
}

/// Each key that was found, with its line and its value.
#[derive(Default)]
pub(super) struct Keys(Vec<(Key, usize, String)>);

impl Keys {
    pub(super) fn push(&mut self, key: Key, line: usize, value: String) {
        self.0.push((key, line, value));
    }

    /// Keeps `text` if it is a key, then `:` or `=`, then a value.
    pub(super) fn take(&mut self, line: usize, text: &str) -> bool {
        let Some((name, value)) = text.split_once([':', '=']) else { return false };
        let name = name.strip_prefix('"').unwrap_or(name).trim_start();
        if name.contains([',', ';', '|', '\t', '"']) {
            return false;
        }
        let by_letter = match (trim(name), text[..text.len() - value.len()].ends_with('=')) {
            ("F", true) => Some(Key::Accept),
            ("Q", true) => Some(Key::States),
            ("q0" | "q₀" | "s" | "S" | "I", true) => Some(Key::Start),
            _ => None,
        };
        let key = by_letter.or_else(|| Key::named(name));
        let value =
            if text.starts_with('"') { value.replace('"', "") } else { value.trim_start_matches('*').to_owned() };
        key.inspect(|&key| self.push(key, line, value)).is_some()
    }

    pub(super) fn has(&self, key: Key) -> bool {
        self.0.iter().any(|entry| entry.0 == key)
    }

    fn values(&self, key: Key) -> impl Iterator<Item = (usize, &str)> {
        let entries = self.0.iter().filter(move |entry| entry.0 == key);
        entries.map(|(_, line, value)| (*line, value.trim_matches(|c: char| c.is_whitespace() || ",;|".contains(c))))
    }

    /// Adds the states and letters that are listed.
    pub(super) fn declare(&self, builder: &mut GraphBuilder) {
        for name in self.values(Key::States).flat_map(|(_, value)| items(value)) {
            builder.state(&unquote(name));
        }
        for letter in self.values(Key::Alphabet).flat_map(|(_, value)| items(value)) {
            for label in label::parse(letter, Bare::Name) {
                if let Label::Class(class) = label {
                    builder.declare(class);
                }
            }
        }
    }

    /// Marks the start and accepting states, once all the states are known.
    pub(super) fn mark(&self, builder: &mut GraphBuilder, reading: &mut Reading) {
        let known = builder.state_count();
        for key in [Key::Start, Key::Accept] {
            for (line, value) in self.values(key) {
                let whole = builder.find_state(value).filter(|_| !is_blank(value)).map(|_| vec![value]);
                for name in whole.unwrap_or_else(|| items(value)) {
                    let name = unquote(name);
                    let state: StateId = builder.find_state(&name).unwrap_or_else(|| {
                        if known > 0 {
                            let question = || did_you_mean(&name, builder, known);
                            reading
                                .warn(|| (Some(line), format!("no edge has the state {}{}", shown(&name), question())));
                        }
                        builder.state(&name)
                    });
                    if key == Key::Start {
                        builder.start(state)
                    } else {
                        builder.accept(state)
                    };
                }
            }
        }
    }
}

fn items(value: &str) -> Vec<&str> {
    let list = if is_nothing(value) { "" } else { inside_braces(value).unwrap_or(value) };
    split_outside_brackets(list, |c| c.is_whitespace() || ",;|".contains(c))
}
