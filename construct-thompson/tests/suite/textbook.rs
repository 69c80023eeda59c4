//! The worked examples of the courses, state for state, and the working that goes with them.

use std::fmt::Write;

use automata_core::steps::{Block, Recorder};
use automata_core::{Automaton, Error, Limit, StateId};
use construct_thompson::{Config, antimirov, cohen, derivative, dragon, glushkov, martin, sipser, thompson};
use regex_syntax_lite::{Regex, Syntax};

use crate::METHODS;

fn textbook(pattern: &str) -> Regex {
    Syntax::Textbook.parse(pattern).unwrap()
}

/// The edges, then the accepting states: `0a1 1ε2 (2)`.
fn listing(automaton: &dyn Automaton) -> String {
    assert_eq!(automaton.starts(), [StateId(0)]);
    let graph = automaton.to_graph();
    let edges = graph.edges().map(|(from, label, to)| format!("{}{label}{}", from.0, to.0));
    let accepting = StateId::all(automaton.state_count()).filter(|&state| automaton.is_accepting(state));
    edges.chain(accepting.map(|state| format!("({})", state.0))).collect::<Vec<_>>().join(" ")
}

/// All that was recorded, with a `!` after what a step changed.
pub(crate) fn working(recorder: &Recorder) -> String {
    let mark = |changed: bool| if changed { "!" } else { "" };
    let mut text = String::new();
    for stage in recorder.take() {
        writeln!(text, "# {}\n{}", stage.title, stage.why).unwrap();
        for step in stage.steps {
            writeln!(text, "\n## {}", step.title).unwrap();
            for block in step.blocks {
                let lines: Vec<Vec<String>> = match block {
                    Block::Text(prose) => vec![vec![prose.to_string()]],
                    Block::Table(table) => {
                        let rows = table.rows.iter();
                        let rows = rows
                            .map(|row| row.iter().map(|cell| format!("{}{}", cell.text, mark(cell.changed))).collect());
                        std::iter::once(table.header.iter().map(ToString::to_string).collect()).chain(rows).collect()
                    }
                    Block::Picture(picture) => {
                        let states = picture.states.iter().map(|state| {
                            let name = if state.accepting { format!("({})", state.name) } else { state.name.clone() };
                            format!("{}{name}{}", if state.start { "→" } else { "" }, mark(state.changed))
                        });
                        let name = |index: usize| &picture.states[index].name;
                        let edges = picture.edges.iter();
                        let edges =
                            edges.map(|e| format!("{} {} {}{}", name(e.from), e.label, name(e.to), mark(e.changed)));
                        vec![states.collect(), edges.collect()]
                    }
                    other => panic!("no construction records {other:?}"),
                };
                lines.iter().for_each(|line| writeln!(text, "{}", line.join(" | ")).unwrap());
            }
        }
    }
    text
}

#[test]
fn pairs_of_zeros_then_one_zero() {
    let regex = textbook("(00+1)*(10)*");
    let size = |nfa: &dyn Automaton| (nfa.state_count(), nfa.accepting().iter().filter(|&&accepts| accepts).count());
    assert_eq!(size(&thompson(&regex).unwrap()), (16, 1));
    assert_eq!(size(&sipser(&regex).unwrap()), (13, 2));
    assert_eq!(size(&martin(&regex).unwrap()), (13, 1));
    assert_eq!(glushkov(&regex).unwrap().state_count(), 6);
}

#[test]
fn the_dragon_books_figure() {
    let figure = "0ε1 0ε7 1ε2 1ε4 2a3 3ε6 4b5 5ε6 6ε1 6ε7 7a8 8b9 9b10 (10)";
    assert_eq!(listing(&dragon(&textbook("(a+b)*abb")).unwrap()), figure);
}

#[test]
fn each_course_state_for_state() {
    let regex = textbook("(ab+a)*");
    assert_eq!(listing(&thompson(&regex).unwrap()), "0ε1 0ε9 1ε2 1ε6 2a3 3ε4 4b5 5ε8 6a7 7ε8 8ε1 8ε9 (9)");
    assert_eq!(listing(&sipser(&regex).unwrap()), "0ε1 1ε2 1ε6 2a3 3ε4 4b5 5ε1 6a7 7ε1 (0) (5) (7)");
    assert_eq!(listing(&martin(&regex).unwrap()), "0ε1 1ε2 1ε6 2a3 3ε4 4b5 5ε0 6a7 7ε0 (0)");
    assert_eq!(listing(&cohen(&regex).unwrap()), "0a3 0a7 1a3 1a7 2a3 3b5 4b5 5a3 5a7 6a7 7a3 7a7 (0) (5) (7)");
    assert_eq!(listing(&glushkov(&regex).unwrap()), "0a1 0a3 1b2 2a1 2a3 3a1 3a3 (0) (2) (3)");
    assert_eq!(listing(&antimirov(&regex).unwrap()), "0a0 0a1 1b0 (0)");
    assert_eq!(listing(&derivative(&regex).unwrap()), "0a1 1a1 1b0 (0) (1)");
}

#[test]
fn the_empty_word_and_the_empty_set() {
    assert_eq!(listing(&thompson(&textbook("ε+∅")).unwrap()), "0ε1 0ε3 1ε2 2ε5 4ε5 (5)");
    assert_eq!(listing(&sipser(&textbook("ε+∅")).unwrap()), "0ε1 0ε2 (1)");
    assert_eq!(listing(&cohen(&textbook("εa*")).unwrap()), "0a3 1a3 2a3 3a3 (0) (1) (3)");
}

#[test]
fn operators_group_to_the_left() {
    for (name, method) in &METHODS[..6] {
        let build = |pattern| method(&textbook(pattern), &Config::default());
        assert_eq!(build("a+b+cab"), build("(a+b)+(ca)b"), "{name}");
    }
    assert_ne!(thompson(&textbook("a+b+c")), thompson(&textbook("a+(b+c)")));
}

fn recording(notation: Syntax) -> Config {
    let mut config = Config::default();
    (config.recorder, config.notation) = (Recorder::on(), notation);
    config
}

#[test]
fn the_working_of_each_construction() {
    for (name, method) in &METHODS[..8] {
        let config = recording(Syntax::Textbook);
        method(&textbook("(a+b)*ab"), &config).unwrap();
        insta::assert_snapshot!(*name, working(&config.recorder));
    }
}

#[test]
fn the_working_beyond_the_textbook_operators() {
    let config = recording(Syntax::Standard);
    construct_thompson::sipser_with(&"^a+b?".parse().unwrap(), &config).unwrap();
    construct_thompson::glushkov_with(&textbook("a(b*&~ε)"), &config).unwrap();
    construct_thompson::derivative_with(&Syntax::Js.parse("(?!ab)[ab]{2}(?<!a)").unwrap(), &config).unwrap();
    insta::assert_snapshot!(working(&config.recorder));
}

#[test]
fn recording_does_not_change_the_result() {
    for pattern in ["((a|b*)*c?)+", "(a*b*){2,3}", r"a\b|(?=a)[ab]*"] {
        let regex = Syntax::Js.parse(pattern).unwrap();
        for (name, method) in METHODS {
            assert_eq!(
                method(&regex, &recording(Syntax::Js)),
                method(&regex, &Config::default()),
                "{name} for {pattern}"
            );
        }
    }
}

#[test]
fn too_much_working_is_refused() {
    for pattern in ["a{300}", "a{1000000}"] {
        for (name, method) in &METHODS[..8] {
            let result = method(&pattern.parse().unwrap(), &recording(Syntax::Standard));
            assert!(matches!(result, Err(Error::Limit(error)) if error.limit == Limit::Shown), "{name}");
        }
    }
}
