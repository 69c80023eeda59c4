//! What we write, we read back as the same automaton, with no hint of its format.

use automata_core::formats::{self, EmptyWord, Format, StateMarks, WriteConfig};
use automata_core::{Error, Limits, StateId};
use fastrand::Rng;

use crate::graphs::{EVERY_KIND, Kinds, assert_same, facts, random_graph};
use crate::{accepted, ends_in_ab};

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
fn a_first_letter_that_looks_like_an_arrow_is_no_mark_on_the_corner() {
    let text = "δ     <-->  xy\n   p  q     p\n→* q  q     p\n";
    let graph = formats::read(text.as_bytes()).unwrap().content.into_graph().unwrap();
    assert_eq!(formats::write(&graph, Format::Table, &Limits::default()).unwrap(), text);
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
fn pictures_read_back() {
    let mut random = Rng::with_seed(9);
    for format in [Format::Mermaid, Format::Mermaid, Format::Tikz, Format::TikzAutomata].into_iter().cycle().take(80) {
        let graph = random_graph(&mut random, EVERY_KIND);
        let text = formats::write(&graph, format, &Limits::default()).unwrap();
        let back = formats::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let back = back.content.into_graph().unwrap();
        let alphabet = graph.alphabet().merge(back.alphabet());
        let numbered = |graph| facts(graph, &alphabet, |state| state.0.to_string());
        assert_eq!(numbered(&graph), numbered(&back), "{text}");
    }
}

#[test]
fn a_plain_picture_needs_no_table_and_an_edited_one_is_read_for_itself() {
    let read = |text: &str| formats::read(text.as_bytes()).unwrap();
    let graph = |text| read(text).content.into_graph().unwrap();
    for format in [Format::Mermaid, Format::Tikz, Format::TikzAutomata] {
        let write = |table| formats::write(&graph(table), format, &Limits::default()).unwrap();
        let plain = write("state a b\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0");
        assert!(!plain.contains("%%") && ends_in_ab(&read(&plain)), "{plain}");
        let edited = read(&write("state K Z\n->p q -\n*q - -").replacen('K', "J", 1));
        assert!(edited.warnings[0].message.contains("edited"));
        assert_eq!(accepted(&edited.content, "JK", 1), ["J"]);
    }
}

#[test]
fn grammars_read_back_as_the_same_language() {
    let mut random = Rng::with_seed(10);
    for _ in 0..400 {
        let graph = random_graph(&mut random, Kinds { regexes: false, ..EVERY_KIND });
        let text = formats::write(&graph, Format::Grammar, &Limits::default()).unwrap();
        let back = formats::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(back.format, Format::Grammar, "{text}");
        let back = back.content.into_graph().unwrap();
        // The start's rules come first, and the others keep their order. Several starts have a new one before them.
        let starts = graph.starts();
        let number = |state: StateId| match *starts {
            [start] if state >= start => {
                if state == start {
                    0
                } else {
                    state.0
                }
            }
            _ => state.0 + 1,
        };
        let alphabet = graph.alphabet().merge(back.alphabet());
        let is_kept = |fact: &String| !fact.contains(" start ") && (starts.len() == 1 || !fact.starts_with("\"0\""));
        let written: Vec<_> =
            facts(&graph, &alphabet, |state| number(state).to_string()).into_iter().filter(is_kept).collect();
        let read: Vec<_> = facts(&back, &alphabet, |state| state.0.to_string()).into_iter().filter(is_kept).collect();
        assert_eq!(written, read, "{text}");
        assert!(
            StateId::all(graph.state_count())
                .all(|state| graph.is_accepting(state) == back.is_accepting(StateId(number(state))))
        );
    }
}

#[test]
fn the_conventions_of_a_course_read_back() {
    let (mut random, mut config) = (Rng::with_seed(11), WriteConfig::default());
    (config.marks, config.empty_word) = (StateMarks::MinusAndPlus, EmptyWord::Lambda);
    for format in [Format::Table, Format::Markdown, Format::Dot].into_iter().cycle().take(600) {
        let graph = random_graph(&mut random, EVERY_KIND);
        let text = formats::write_with(&graph, format, &config).unwrap();
        let back = formats::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_same(&graph, &back.content.into_graph().unwrap(), &text);
    }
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
