//! Worked examples whose answers are known from courses.

use automata_core::steps::{Block, Recorder, Stage, Table};
use automata_core::{Error, Limit, TransitionGraph, formats};
use construct_elim::{Config, Simplify, eliminate_with, mcnaughton_yamada, mcnaughton_yamada_with};
use regex_syntax_lite::Regex;
use regex_syntax_lite::Syntax::{Standard, Textbook};

use crate::{config, example, judge, words};

fn last_table<'a>(stages: &'a [Stage], title: &str) -> &'a Table {
    let step = stages[0].steps.iter().find(|step| step.title.to_string() == title).unwrap();
    step.blocks.iter().rev().find_map(|block| if let Block::Table(table) = block { Some(table) } else { None }).unwrap()
}

/// The entries of each McNaughton–Yamada table that is asked for, row by row.
fn tables(name: &str, rounds: std::ops::RangeInclusive<usize>) -> Vec<String> {
    let mut config = config(Simplify::Basic, Textbook, &[]);
    config.recorder = Recorder::on();
    mcnaughton_yamada_with(&example(name), &config).unwrap();
    let stages = config.recorder.take();
    let rows = rounds.flat_map(|k| &last_table(&stages, &format!("Table {k}")).rows);
    rows.flat_map(|row| &row[1..]).map(|cell| cell.text.to_string()).collect()
}

#[test]
fn odd_b_by_tables() {
    assert_eq!(mcnaughton_yamada(&example("odd-b")).unwrap().to_string(), "a*b(a|ba*b)*");
    assert_eq!(tables("odd-b", 1..=1), ["a*", "a*b", "ba*", "a+ε+ba*b"]);
}

#[test]
fn three_state_tables_are_right_and_no_wider() {
    let expected = "a+ε b ∅  a ε b  a b ε
        a* a*b ∅  aa* ε+aa*b b  aa* a*b ε
        a*(baa*)* a*(baa*)*b a*(baa*)*bb  aa*(baa*)* (aa*b)* (aa*b)*b  aa*+a*baa*(baa*)* a*b(aa*b)* ε+a*b(aa*b)*b";
    let found = tables("three-state", 0..=2);
    assert_eq!(found.len(), 27);
    for (found, expected) in found.iter().zip(expected.split_whitespace()) {
        let [ours, theirs] = [found.as_str(), expected].map(|pattern| Textbook.parse(pattern).unwrap());
        assert!(ours.width() <= theirs.width(), "{found} is wider than {expected}");
        let (ours, theirs) = (judge(&ours), judge(&theirs));
        assert!(words("ab", 8).iter().all(|word| ours.is_match(word) == theirs.is_match(word)), "{found}");
    }
}

#[test]
fn even_even_in_a_given_order() {
    let regex = eliminate_with(&example("even-even-graph"), &config(Simplify::None, Textbook, &["2", "1"])).unwrap();
    assert_eq!(regex.show(Textbook), "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*");
}

#[test]
fn one_removal_bypasses_every_pair() {
    let mut config = config(Simplify::Basic, Textbook, &["2"]);
    config.recorder = Recorder::on();
    eliminate_with(&example("bypass-graph"), &config).unwrap();
    let stages = config.recorder.take();
    let rows = last_table(&stages, "Remove 2").rows.iter().map(|row| format!("{} {}", row[0].text, row[2].text));
    assert_eq!(rows.collect::<Vec<_>>(), ["1 → 4 aba*ba", "1 → 5 aba*b", "3 → 4 bbba*ba", "3 → 5 bbba*b"]);
}

/// The working of `method` on a table, as text.
fn working(method: fn(&TransitionGraph, &Config) -> Result<Regex, Error>, table: &str) -> String {
    let mut config = config(Simplify::Basic, Textbook, &[]);
    config.recorder = Recorder::on();
    method(&formats::read(table.as_bytes()).unwrap().content.into_graph().unwrap(), &config).unwrap();
    let stages = config.recorder.take();
    let blocks = stages.iter().flat_map(|stage| &stage.steps).flat_map(|step| &step.blocks);
    blocks.filter_map(|block| if let Block::Text(text) = block { Some(text.to_string()) } else { None }).collect()
}

#[test]
fn the_working_says_what_it_leaves_out_and_nothing_else() {
    assert!(working(eliminate_with, "δ a b\n-> p q dead\n* q - -\ndead dead dead").contains("no edge changes"));
    // Where every state has an edge to every other, no entry stays as it was.
    let states = || (0..6).map(|state| format!("q{state}"));
    let rows = |targets: &str| String::from_iter(states().map(|state| format!("{state} {{{targets}}}\n")));
    for (targets, is_said) in [("q0".to_owned(), true), (Vec::from_iter(states()).join(","), false)] {
        let table = format!("δ a\n->* {}", rows(&targets));
        assert_eq!(working(mcnaughton_yamada_with, &table).contains("stay as they were"), is_said);
    }
}

#[test]
fn four_eliminations() {
    let config = config(Simplify::None, Textbook, &["q1", "q2", "q3", "q4"]);
    let regex = eliminate_with(&example("four-eliminations"), &config).unwrap();
    let (p, q) = ("(b+a(aa)*(ε+ab))", "(a+a(aa)*(ε+ab))");
    assert_eq!(regex.show(Textbook), format!("{p}b*+{p}b*b({q}b*b)*(ε+{q}b*)"));
    assert_eq!(regex.width(), 30);
}

#[test]
fn a_wrong_order_is_refused_with_the_states() {
    let error = eliminate_with(&example("odd-b"), &config(Simplify::Basic, Standard, &["3"])).unwrap_err();
    assert_eq!(error.to_string(), "the order names \"3\", but the states are 1, 2");
}

#[test]
fn limits_on_width_and_on_steps_hold() {
    let limit = |result: Result<_, _>| if let Err(Error::Limit(error)) = result { Some(error.limit) } else { None };
    for method in [eliminate_with, mcnaughton_yamada_with] {
        let mut config = config(Simplify::Basic, Standard, &[]);
        config.limits.max_width = 5;
        assert_eq!(limit(method(&example("even-even"), &config)), Some(Limit::Width));
        (config.limits.max_shown, config.recorder) = (3, Recorder::on());
        assert_eq!(limit(method(&example("even-even"), &config)), Some(Limit::Shown));
    }
}
