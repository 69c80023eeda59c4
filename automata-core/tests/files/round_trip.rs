//! What we write, we read back as the same automaton, with no hint of its format.

use automata_core::formats::{self, Format};
use automata_core::{Error, Limits, StateId};
use fastrand::Rng;

use crate::graphs::{EVERY_KIND, Kinds, assert_same, facts, random_graph};

/// Round-trips random graphs, and gives how many of 800 the format could hold.
fn round_trips(format: Format, kinds: Kinds) -> usize {
    let mut random = Rng::with_seed(7);
    let mut held = 0;
    for _ in 0..800 {
        let graph = random_graph(&mut random, kinds);
        let text = match formats::write(&graph, format, &Limits::default()) {
            Ok(text) => text,
            Err(Error::Invalid(message)) if message.contains("cannot hold") => continue,
            Err(error) => panic!("{error}"),
        };
        let document = formats::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        if format != Format::Jflap {
            assert_eq!(document.warnings, [], "{text}");
        } else if graph.starts().len() != 1 {
            continue;
        }
        assert_same(&graph, &document.content.into_graph().unwrap(), &text);
        held += 1;
    }
    held
}

#[test]
fn tables_hold_everything() {
    for format in [Format::Table, Format::Markdown, Format::Csv, Format::Tsv] {
        assert_eq!(round_trips(format, EVERY_KIND), 800);
    }
}

#[test]
fn json_holds_all_but_words_of_names() {
    assert!(round_trips(Format::Json, EVERY_KIND) > 500);
    assert_eq!(round_trips(Format::Json, Kinds { names: false, ..EVERY_KIND }), 800);
}

#[test]
fn jflap_holds_letters_ranges_and_words() {
    assert!(round_trips(Format::Jflap, Kinds { names: false, regexes: false, ..EVERY_KIND }) > 500);
}

#[test]
fn dot_holds_everything() {
    assert_eq!(round_trips(Format::Dot, EVERY_KIND), 800);
}

#[test]
fn mata_holds_single_letters() {
    assert!(round_trips(Format::Mata, LETTERS) > 450);
}

const LETTERS: Kinds = Kinds { names: true, ranges: false, words: false, regexes: false };

#[test]
fn att_holds_single_letters_and_numbers_the_start_zero() {
    let mut random = Rng::with_seed(8);
    let mut held = 0;
    for _ in 0..800 {
        let graph = random_graph(&mut random, LETTERS);
        let (Ok(text), &[start]) = (formats::write(&graph, Format::Att, &Limits::default()), graph.starts()) else {
            continue;
        };
        let back = formats::read(text.as_bytes())
            .unwrap_or_else(|error| panic!("{error}\n{text}"))
            .content
            .into_graph()
            .unwrap();
        let number = |state: StateId| if state == start { 0 } else { state.0 + u32::from(state < start) };
        let written = facts(&graph, graph.alphabet(), |state| number(state).to_string());
        let read = facts(&back, graph.alphabet(), |state| back.names().get(state).into_owned());
        // A state with no edge and no mark has no line.
        assert!(read.is_subset(&written), "{text}");
        assert!(written.difference(&read).all(|fact| fact.ends_with("start false accept false")), "{text}");
        held += 1;
    }
    assert!(held > 350);
}

#[test]
fn a_cell_may_hold_thousands_of_states() {
    let mut builder = automata_core::GraphBuilder::new();
    let start = builder.state("{p, q}");
    for number in 0..2000 {
        let state = builder.state(&format!("{}s{number}, t{}", "(".repeat(number % 50), ")".repeat(number % 50)));
        builder.start(start).edge(start, 'a', state);
    }
    let graph = builder.build().unwrap();
    for format in [Format::Table, Format::Csv] {
        let text = formats::write(&graph, format, &Limits::default()).unwrap();
        assert_same(&graph, &formats::read(text.as_bytes()).unwrap().content.into_graph().unwrap(), "");
    }
}
