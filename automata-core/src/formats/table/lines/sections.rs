//! Keys and sections: `start: q0`, `start q0`, and `States:` … `End`, `[states]` or `#states` with lines under them.

use foldhash::HashSet;

use super::edge::{Fields, arrow, fields, within};
use crate::formats::ReadError;
use crate::formats::checks::Machine;
use crate::formats::document::Reading;
use crate::formats::error::shown;
use crate::formats::table::cell::{Marks, is_legend, keyword, mark_word, trim, unmark};
use crate::formats::table::formal::Formal;
use crate::formats::table::keys::{Key, Keys};

#[derive(Default)]
pub(super) struct Sections<'a> {
    pub(super) keys: Keys,
    /// The lines that belong to no key.
    pub(super) rows: Vec<Fields<'a>>,
    /// Whether a word such as `transitions` heads them.
    pub(super) has_edges_key: bool,
    pub(super) passed_over: Vec<(usize, &'a str)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Heading {
    Key(Key),
    Edges,
    End,
    /// A name, a kind or a count, which says nothing that the rest does not.
    About,
    Part(Machine),
}

/// The heading that `line` opens with, and the value after it.
fn heading(line: &str) -> Option<(Heading, &str)> {
    let bare = line.strip_prefix(['#', '%', '.', ':', '@']).or_else(|| within(line, "[]"));
    let (name, value) = match line.split_once([':', '=']).filter(|(name, _)| !name.is_empty()) {
        Some((name, _)) if name.contains([',', '>', '→']) || name.contains('(') && !name.trim_end().ends_with(')') => {
            return None;
        }
        Some(parts) => parts,
        None if named(bare.unwrap_or(line)).is_some() => (bare.unwrap_or(line), ""),
        None => return None,
    };
    let is_bare_end = keyword(line) == "end" && !line.contains(':');
    let by_letter = || {
        Key::lettered(trim(name)).filter(|_| {
            !value.contains(['>', '→', ':'])
                && (line.contains('=') || !trim(value).is_empty() && !name.starts_with('q'))
        })
    };
    let heading = if is_bare_end { Heading::End } else { named(name).or_else(|| by_letter().map(Heading::Key))? };
    Some((heading, trim(value).trim_start_matches('*').trim_end_matches(';')))
}

fn named(name: &str) -> Option<Heading> {
    // As in `Start state (q0)`, where the letter is the tuple's name for it.
    let name = name.split_once('(').filter(|(before, _)| before.len() > 5).map_or(name, |parts| parts.0);
    let phrase = keyword(name);
    let edges = [
        "transition",
        "transitions",
        "transition function",
        "transition table",
        "delta",
        "δ",
        "edges",
        "rules",
        "moves",
    ];
    match phrase.split(' ').next() {
        _ if edges.contains(&&*phrase) => Some(Heading::Edges),
        Some("number" | "count" | "num" | "name" | "type" | "title" | "description" | "kind")
            if !name.contains(' ') || phrase.contains(" of ") =>
        {
            Some(Heading::About)
        }
        _ => Key::named(name).map(Heading::Key).or_else(|| {
            Machine::with_part(name).filter(|_| phrase.len() > 4 && phrase.split(' ').count() < 4).map(Heading::Part)
        }),
    }
}

impl<'a> Sections<'a> {
    pub(super) fn of(text: &'a str, reading: &Reading) -> Result<Sections<'a>, ReadError> {
        let lines =
            || (1..).zip(text.lines().map(|line| trim(without_comment(line)))).filter(|(_, line)| !line.is_empty());
        let mut sections = Sections {
            has_edges_key: lines().any(|(_, line)| matches!(heading(line), Some((Heading::Edges, _)))),
            ..Sections::default()
        };
        let (mut open, mut taken, mut source, mut state_lines, mut refusal) = (None, 0, None, Vec::new(), None);
        let formal = Formal::of(text);
        for (number, line) in lines() {
            if formal.take(number, line, &mut sections.keys) {
                continue;
            }
            let is_move = open == Some(Heading::Edges)
                && source.is_some()
                && !line.ends_with(':')
                && line.split_once(':').is_some_and(|(key, _)| Key::named(key).is_none());
            let (found, mut value) =
                heading(line).filter(|_| !is_move).map_or((None, line), |(heading, value)| (Some(heading), value));
            if found.is_some() {
                (open, taken, source) = (found, 0, None);
            } else if line.starts_with(['#', '%'])
                || line.starts_with("```")
                || is_legend(line)
                || line.chars().all(|c| "-=_{}[] ;,".contains(c))
            {
                continue;
            }
            if open.is_some() {
                value = value.strip_prefix("- ").unwrap_or(value);
            }
            // With no heading over the edges, a section of states ends where they begin.
            let is_edge = || {
                arrow(value).is_some()
                    || (fields(value).len() == 3
                        && (taken > 0 || open == Some(Heading::Key(Key::Accept)) && sections.keys.has(Key::Start)))
            };
            if found.is_none() && !sections.has_edges_key && is_edge() {
                open = None;
            }
            match open {
                _ if value.is_empty() => continue,
                Some(Heading::Key(Key::States)) => state_lines.push((number, value)),
                Some(Heading::Key(key)) => sections.keys.push(key, number, value.to_owned()),
                Some(Heading::Part(machine)) => refusal = refusal.or(Some((machine, number, line))),
                Some(Heading::About) => {
                    refusal = refusal.or(Machine::called(value).map(|machine| (machine, number, line)))
                }
                Some(Heading::Edges) if found.is_some() => {
                    let listed = trim(value.trim_start_matches('{').trim_end_matches('}'));
                    sections.rows.extend(Fields::all_in(number, listed).into_iter().filter(|row| row.fields.len() > 1));
                }
                // As in YAML: a state and a colon, and then its moves.
                Some(Heading::Edges) if value.ends_with(':') => source = value.strip_suffix(':'),
                _ => match source
                    .filter(|_| !value.contains(": {"))
                    .zip(value.split_once(':').or_else(|| value.split_once("->")))
                {
                    Some((from, (label, to))) => sections.rows.push(Fields::ordered(number, line, [from, label, to])),
                    None => sections.rows.extend(Fields::all_in(number, value)),
                },
            }
            taken += 1;
            if found.is_some() && open != Some(Heading::Edges) || open == Some(Heading::End) {
                open = None;
            }
            reading.config.limits.poll(number)?;
        }
        sections.take_keys_without_colons();
        sections.take_states(&state_lines);
        formal.finish(&mut sections.keys);
        match refusal.filter(|_| sections.keys.has(Key::Start)) {
            Some((machine, number, line)) => Err(machine.refusal(format!("it has {}", shown(line))).on_line(number)),
            None => Ok(sections),
        }
    }

    /// Takes lines such as `start q0` and `final states q1 q2`. A state may be called `start` too, and have edges.
    fn take_keys_without_colons(&mut self) {
        let targets: HashSet<_> =
            self.rows.iter().filter(|row| row.fields.len() == 3).map(|row| row.fields[2]).collect();
        let keys = &mut self.keys;
        self.rows.retain(|row| {
            let key = |words: usize| {
                Some((Key::named(&row.fields.get(..words).filter(|_| row.fields.len() > words)?.join(" "))?, words))
            };
            let has_two_words = row.fields.get(1).is_some_and(|second| second.len() > 4);
            let Some((key, words)) = key(2).filter(|_| has_two_words).or_else(|| key(1)).filter(|_| !row.is_ordered)
            else {
                return true;
            };
            let is_edge = row.fields.len() == 3 && words == 1 && (keys.has(key) || targets.contains(row.fields[0]));
            if !is_edge {
                keys.push(key, row.line, row.fields[words..].join(", "));
            }
            is_edge
        });
    }

    /// Takes the listed states, which may have marks by them: `->p`, `q, F` or `q final`.
    fn take_states(&mut self, lines: &[(usize, &str)]) {
        let in_edges: HashSet<_> = self.rows.iter().flat_map(|row| row.fields.iter().copied()).collect();
        let mark = |word: &str| match word {
            _ if in_edges.contains(word) => None,
            "S" | "I" => mark_word("start"),
            "F" | "A" => mark_word("final"),
            _ => mark_word(word),
        };
        for &(number, line) in lines {
            let listed = fields(line);
            let marks: Option<Vec<Marks>> = listed.iter().skip(1).map(|word| mark(word)).collect();
            let (names, marks) = match marks {
                Some(marks) if !listed.is_empty() => (&listed[..1], marks),
                _ => (&listed[..], Vec::new()),
            };
            for name in names {
                let (mut own, name) = if in_edges.contains(name) { (Marks::default(), *name) } else { unmark(name) };
                marks.iter().for_each(|&mark| own |= mark);
                let keys = [(Key::States, true), (Key::Start, own.start), (Key::Accept, own.accepting)];
                keys.into_iter().filter(|key| key.1).for_each(|(key, _)| self.keys.push(key, number, name.to_owned()));
            }
        }
    }
}

/// `line` without a comment after `//` or ` # `. One that is all comment may be a heading such as `# states`.
fn without_comment(line: &str) -> &str {
    let code = line.split("//").next().unwrap_or(line);
    match code.split_once(" # ") {
        Some((before, _)) if before.split_whitespace().count() > 1 || before.contains([',', ':']) => before,
        Some((before, after)) if !before.trim().is_empty() && (after.contains(' ') || Key::named(after).is_some()) => {
            before
        }
        _ => code,
    }
}
