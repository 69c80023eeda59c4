//! Lines that stand beside a table or a list of edges: `start: q0`, `F = {q2}`, `alphabet: a, b`.

use std::ops::Range;

use foldhash::HashSet;

use super::cell::{
    inside_braces, is_blank, is_nothing, keyword, mark_word, split_outside_brackets, trim, unquote_listed,
};
use crate::formats::document::Reading;
use crate::formats::error::shown;
use crate::formats::label::{self, Bare};
use crate::formats::names::did_you_mean;
use crate::{Class, GraphBuilder, Label, StateId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Start,
    Accept,
    States,
    Alphabet,
}

impl Key {
    pub(super) fn named(text: &str) -> Option<Key> {
        let phrase = keyword(text);
        let phrase =
            ["the ", "set of ", "list of "].iter().fold(&*phrase, |phrase, filler| phrase.trim_start_matches(filler));
        match (mark_word(phrase), phrase) {
            (Some(marks), _) if marks.start != marks.accepting => {
                Some(if marks.start { Key::Start } else { Key::Accept })
            }
            (_, "states") => Some(Key::States),
            (_, "alphabet" | "input alphabet" | "sigma" | "σ" | "symbols" | "input symbols" | "letters" | "inputs") => {
                Some(Key::Alphabet)
            }
            _ => None,
        }
    }

    /// The key and the value of `text`, if it is a key, then `:` or `=`, then a value.
    pub(super) fn with_value(text: &str) -> Option<(Key, &str)> {
        let (name, value) = text.split_once([':', '='])?;
        let name = name.strip_prefix('"').unwrap_or(name).trim_start();
        let by_letter = Key::lettered(trim(name)).filter(|_| text[..text.len() - value.len()].ends_with('='));
        let key = by_letter.or_else(|| Key::named(name)).filter(|_| !name.contains([',', ';', '|', '\t', '"']))?;
        Some((key, value))
    }

    /// The key that a five-tuple has this letter for.
    pub(super) fn lettered(letter: &str) -> Option<Key> {
        match letter {
            "F" => Some(Key::Accept),
            "Q" => Some(Key::States),
            "q0" | "q₀" | "q_0" | "s" | "S" | "I" => Some(Key::Start),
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

    /// Keeps `text` if it is a [key with a value](Key::with_value).
    pub(super) fn take(&mut self, line: usize, text: &str) -> bool {
        let Some((key, value)) = Key::with_value(text) else { return false };
        let value =
            if text.starts_with('"') { value.replace('"', "") } else { value.trim_start_matches('*').to_owned() };
        self.push(key, line, value);
        true
    }

    pub(super) fn has(&self, key: Key) -> bool {
        self.0.iter().any(|entry| entry.0 == key)
    }

    fn values(&self, key: Key) -> impl Iterator<Item = (usize, &str)> {
        let entries = self.0.iter().filter(move |entry| entry.0 == key);
        entries.map(|(_, line, value)| (*line, value.trim_matches(|c: char| c.is_whitespace() || ",;|".contains(c))))
    }

    /// The members of the lists under `key`.
    pub(super) fn items(&self, key: Key) -> Vec<&str> {
        self.values(key).flat_map(|(_, value)| items(value)).collect()
    }

    /// Mends a list of one item that no edge has among its `fields`: `3` is a count, and `ab` two letters.
    pub(super) fn drop_counts(&mut self, fields: &HashSet<&str>) {
        for key in [Key::States, Key::Alphabet] {
            let [only] = self.items(key)[..] else { continue };
            let letters: Vec<_> = only.chars().map(String::from).collect();
            let is_spelled = key == Key::Alphabet && letters.iter().any(|letter| fields.contains(&**letter));
            if only.parse::<usize>().is_ok() && key == Key::States
                || !fields.contains(only) && (is_spelled || only.parse::<usize>().is_ok())
            {
                self.0.retain(|entry| entry.0 != key);
                self.0.extend(is_spelled.then(|| (key, 0, letters.join(" "))));
            }
        }
    }

    /// The keys that belong to one of several tables on these `lines`: those above it, or under it if the first has none above.
    pub(super) fn of_table(&self, lines: &[Range<usize>], index: usize) -> Keys {
        let own = match self.0.first().is_some_and(|first| first.1 < lines[0].start) {
            true => index.checked_sub(1).map_or(0, |above| lines[above].end)..lines[index].end,
            false => lines[index].start..lines.get(index + 1).map_or(usize::MAX, |next| next.start),
        };
        Keys(self.0.iter().filter(|entry| own.contains(&entry.1)).cloned().collect())
    }

    pub(super) fn letters(&self) -> Vec<Class> {
        let labels = self.items(Key::Alphabet).into_iter().flat_map(|letter| label::parse(letter, Bare::Name));
        labels.filter_map(|label| if let Label::Class(class) = label { Some(class) } else { None }).collect()
    }

    /// Adds the states and letters that are listed.
    pub(super) fn declare(&self, builder: &mut GraphBuilder) {
        self.items(Key::States).into_iter().for_each(|name| _ = builder.state(&unquote_listed(name)));
        self.letters().into_iter().for_each(|class| _ = builder.declare(class));
    }

    /// Marks the start and accepting states, once all the states are known.
    pub(super) fn mark(&self, builder: &mut GraphBuilder, reading: &mut Reading) {
        let known = builder.state_count();
        for key in [Key::Start, Key::Accept] {
            for (line, value) in self.values(key) {
                let whole = builder.find_state(value).filter(|_| !is_blank(value)).map(|_| vec![value]);
                for name in whole.unwrap_or_else(|| items(value)) {
                    let name = unquote_listed(name);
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
