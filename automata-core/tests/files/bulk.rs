//! Mata, AT&T and word lists.

use std::collections::BTreeSet;
use std::io::Read;

use automata_core::formats::{self, AttZero, Content, Format, ReadConfig};
use automata_core::{Limits, StateId, Word};
use fastrand::Rng;

use crate::graphs::assert_same;
use crate::{accepted, automaton};

/// Hands out a few bytes at a time, as a pipe may.
struct Trickle<'a>(&'a [u8], Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = self.1.usize(1..40).min(buffer.len());
        self.0.read(&mut buffer[..count])
    }
}

#[test]
fn streamed_files_keep_every_name_and_edge() {
    let mut random = Rng::with_seed(2);
    for case in 0..16 {
        let (is_mata, has_gaps, is_deterministic) = (case & 1 == 1, case & 2 == 2, case & 4 == 4);
        let name =
            |state: u64| format!("{}{}", if is_mata { "q" } else { "" }, if has_gaps { state.pow(4) } else { state });
        let mut text = String::from(if is_mata { "@NFA-explicit\n%Initial q0\n%Final q1\n" } else { "" });
        let mut edges = BTreeSet::new();
        for (from, letter) in (0..900).flat_map(|from| ["a", "17", "long"].map(|letter| (from, letter))) {
            for _ in 0..if is_deterministic { 1 } else { random.usize(1..3) } {
                let (from, to) = (name(from), name(random.u64(..900)));
                text += &if is_mata {
                    format!("{from} {letter} {to}")
                } else {
                    format!("{from}\t{to}\t{letter}\t{letter}")
                };
                text += ["\n", "\n", "\r\n", " \n"][random.usize(..4)];
                edges.insert((from, letter.to_owned(), to));
            }
        }
        text += if is_mata { "" } else { "1" };
        let document = formats::read_from(Trickle(text.as_bytes(), random.fork()), &ReadConfig::default()).unwrap();
        assert_eq!(matches!(document.content, Content::Dfa(_)), is_deterministic);
        let graph = document.content.into_graph().unwrap();
        let name_of = |state| graph.names().get(state).into_owned();
        assert_eq!(
            edges,
            graph.edges().map(|(from, label, to)| (name_of(from), label.to_string(), name_of(to))).collect()
        );
        assert_eq!(name_of(graph.starts()[0]), name(0));
        assert_eq!(
            Vec::from_iter(StateId::all(900).filter(|&state| graph.is_accepting(state)).map(name_of)),
            [name(1)]
        );
    }
}

#[test]
fn the_label_zero_is_settled_by_the_file_or_the_flag() {
    let read = |text: &str, zero| {
        let mut config = ReadConfig::default();
        config.att_zero = zero;
        let document = formats::read_with(text.as_bytes(), &config).unwrap();
        (accepted(&document.content, "01", 2).concat(), document.warnings.len())
    };
    assert_eq!(read("0\t1\t0\t0\n1\t2\t1\t1\n2\n", None), ("01".to_owned(), 1));
    assert_eq!(read("0\t1\t0\t0\n1\t2\t1\t1\n2\n", Some(AttZero::Epsilon)), ("1".to_owned(), 0));
    assert_eq!(read("0 1 0\n1 2 1\n2\n", None), ("1".to_owned(), 1));
    assert_eq!(read("0 1 0\n1 2 <eps>\n2\n", None), ("0".to_owned(), 0));
}

#[test]
fn a_letter_of_bits_means_the_same_in_every_file() {
    type Truth = fn([bool; 4]) -> bool;
    let formulas: [(&str, Truth); 4] = [
        ("a1", |a| a[1]),
        ("(a1 & !a2)", |a| a[1] && !a[2]),
        ("a0 | a3&!(a1|a2)", |a| a[0] || a[3] && !(a[1] || a[2])),
        ("\\true & !a3", |a| !a[3]),
    ];
    for (formula, truth) in formulas {
        let content =
            formats::read(format!("@NFA-bits\n%Initial q0\n%Final !q0\nq0 {formula} q1\n").as_bytes()).unwrap().content;
        for value in 0..16 {
            let letter = char::from_u32(0x10000 + (value << 16) + 77).unwrap();
            assert_eq!(
                automaton(&content).accepts(&Word::from_iter([letter.into()])),
                truth([8, 4, 2, 1].map(|bit| value & bit != 0))
            );
        }
        let graph = content.into_graph().unwrap();
        let text = formats::write(&graph, Format::Mata, &Limits::default()).unwrap();
        assert!(text.starts_with("@NFA-bits") && text.len() < 200, "{text}");
        assert_same(&graph, &formats::read(text.as_bytes()).unwrap().content.into_graph().unwrap(), &text);
    }
}

#[test]
fn a_word_list_is_a_trie_of_its_words() {
    let mut random = Rng::with_seed(3);
    let mut config = ReadConfig::default();
    config.format = Some(Format::Words);
    for _ in 0..100 {
        let mut word = |_| (0..random.usize(..5)).map(|_| ['a', 'b', 'é', 'è'][random.usize(..4)]).collect::<String>();
        let words: Vec<_> = (0..30).map(&mut word).collect();
        let lines = |words: &mut dyn Iterator<Item = &String>| {
            words.map(|word| format!("{}\n", if word.is_empty() { "ε" } else { word })).collect::<String>()
        };
        let content = formats::read_with(lines(&mut words.iter()).as_bytes(), &config).unwrap().content;
        let prefixes: BTreeSet<_> =
            words.iter().flat_map(|word| (0..=word.len()).filter_map(|end| word.get(..end))).collect();
        assert_eq!(automaton(&content).state_count(), prefixes.len());
        let written = formats::write(&content.into_graph().unwrap(), Format::Words, &Limits::default()).unwrap();
        assert_eq!(written, lines(&mut BTreeSet::from_iter(&words).into_iter()));
    }
}

#[test]
fn an_infinite_language_is_no_word_list() {
    let graph = formats::read(b"state a\n->*p p\n").unwrap().content.into_graph().unwrap();
    assert!(formats::write(&graph, Format::Words, &Limits::default()).unwrap_err().to_string().contains("infinite"));
}
