//! The judge: a matcher that follows the definition of each operator, and shares no code with the crate.

use automata_core::{Alphabet, Automaton, Word};
use construct_thompson::{Config, Matcher};
use regex_syntax_lite::{Id, Node, Regex};

use crate::METHODS;

/// For each place in a word, the places where a match that starts there may end, as bits.
type Spans = Vec<u128>;

pub(crate) fn matches(regex: &Regex, word: &str) -> bool {
    let word: Vec<char> = word.chars().collect();
    let places = 0..=word.len();
    let each = |ends: &dyn Fn(usize) -> u128| -> Spans { places.clone().map(ends).collect() };
    let empty_word = each(&|start| 1 << start);
    let then = |first: &Spans, second: &Spans| {
        each(&|start| {
            places
                .clone()
                .filter(|middle| first[start] >> middle & 1 == 1)
                .fold(0, |ends, middle| ends | second[middle])
        })
    };
    let mut spans: Vec<Spans> = Vec::new();
    for (_, node) in regex.nodes() {
        let of = |id: &Id| &spans[id.index()];
        spans.push(match node {
            Node::Empty | Node::Name(_) => each(&|_| 0),
            Node::Epsilon => empty_word.clone(),
            Node::Class(set) => {
                each(&|start| u128::from(word.get(start).is_some_and(|&c| set.contains(c))) << (start + 1))
            }
            Node::Concat(parts) => parts.iter().fold(empty_word.clone(), |so_far, part| then(&so_far, of(part))),
            Node::Union(parts) => each(&|start| parts.iter().fold(0, |ends, part| ends | of(part)[start])),
            Node::Intersect(parts) => each(&|start| parts.iter().fold(!0, |ends, part| ends & of(part)[start])),
            Node::Complement(body) => each(&|start| !of(body)[start] & ((2 << word.len()) - (1 << start))),
            Node::Repeat { body, min, max } => {
                let required = (0..*min).fold(empty_word.clone(), |so_far, _| then(&so_far, of(body)));
                let optional = each(&|start| of(body)[start] | 1 << start);
                (0..max.map_or(word.len() as u32, |max| max - min)).fold(required, |so_far, _| then(&so_far, &optional))
            }
            Node::Look { body, behind, negated } => each(&|here| {
                let found =
                    if *behind { of(body).iter().any(|ends| ends >> here & 1 == 1) } else { of(body)[here] != 0 };
                u128::from(found != *negated) << here
            }),
            other => panic!("the judge does not know {other:?}"),
        });
    }
    spans[regex.root().index()][0] >> word.len() & 1 == 1
}

/// Every word over `letters` of up to `length` letters.
pub(crate) fn words(letters: &str, length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].chars().count() < length {
        let stem = words[next].clone();
        words.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        next += 1;
    }
    words
}

pub(crate) fn over(letters: &str) -> Config {
    let mut config = Config::default();
    config.alphabet = Some(Alphabet::from_chars(letters));
    config
}

/// Checks the matcher and every construction against the judge.
pub(crate) fn check_every_method(regex: &Regex, words: &[String], config: &Config) {
    let matcher = Matcher::new_with(regex, config).unwrap();
    let automata = METHODS.map(|(name, method)| (name, method(regex, config).unwrap()));
    for text in words {
        let (word, expected) = (Word::from(text.as_str()), matches(regex, text));
        assert_eq!(matcher.matches(&word), Ok(expected), "the matcher for {regex} on {word}");
        for (name, automaton) in &automata {
            assert_eq!(automaton.accepts(&word), expected, "{name} for {regex} on {word}");
        }
    }
}
