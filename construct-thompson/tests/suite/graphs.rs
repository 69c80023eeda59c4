//! Transition graphs, spelled out.

use automata_core::steps::Recorder;
use automata_core::{Automaton, Error, GraphBuilder, Label, Limit, StateId, TransitionGraph};
use construct_thompson::{Config, from_graph, from_graph_with};
use fastrand::Rng;

use crate::naive::{self, over, words};
use crate::textbook::working;

fn loop_on(label: Label) -> TransitionGraph {
    let mut builder = GraphBuilder::new();
    let state = builder.state("p");
    builder.start(state).accept(state).edge(state, label, state);
    builder.build().unwrap()
}

/// Whether some path reads `word`, by trying every way to cut it.
fn walks(graph: &TransitionGraph, word: &str) -> bool {
    let reads = |label: &Label, part: &str| match label {
        Label::Regex(pattern) => naive::matches(&pattern.parse().unwrap(), part),
        Label::Epsilon => part.is_empty(),
        _ => label.to_string() == part,
    };
    let mut reached: Vec<(StateId, usize)> = graph.starts().iter().map(|&start| (start, 0)).collect();
    let mut next = 0;
    while let Some(&(state, place)) = reached.get(next) {
        for (_, label, to) in graph.edges().filter(|edge| edge.0 == state) {
            for end in place..=word.len() {
                if !reached.contains(&(to, end)) && reads(label, &word[place..end]) {
                    reached.push((to, end));
                }
            }
        }
        next += 1;
    }
    reached.iter().any(|&(state, place)| place == word.len() && graph.is_accepting(state))
}

#[test]
fn random_graphs_keep_their_language() {
    const WORDS: &[&str] = &["", "a", "b", "ab", "bba"];
    const REGEXES: &[&str] = &["a*", "a*b", "(ab)+|b", "∅", "a?", "[^a]{2,3}", "^a$", "(a$|b)*", "a^|b*"];
    let mut random = Rng::with_seed(8);
    for _ in 0..200 {
        let mut builder = GraphBuilder::new();
        let states = ["q4", "p", "q3"].map(|name| builder.state(name));
        for _ in 0..random.usize(..3) {
            builder.start(states[random.usize(..3)]).accept(states[random.usize(..3)]);
        }
        for _ in 0..5 {
            let label = match random.bool() {
                true => WORDS[random.usize(..WORDS.len())].into(),
                false => Label::Regex(REGEXES[random.usize(..REGEXES.len())].to_owned()),
            };
            builder.edge(states[random.usize(..3)], label, states[random.usize(..3)]);
        }
        let graph = builder.build().unwrap();
        let automaton = from_graph(&graph).unwrap();
        assert_eq!(automaton.starts().len(), 1);
        let names: Vec<_> = StateId::all(automaton.state_count()).map(|state| automaton.name(state)).collect();
        assert_eq!(names[..3], ["q4", "p", "q3"]);
        assert!((0..names.len()).all(|index| !names[..index].contains(&names[index])), "{names:?}");
        for word in words("ab", 4) {
            assert_eq!(automaton.accepts(&word.as_str().into()), walks(&graph, &word), "{graph:?} on {word}");
        }
    }
}

#[test]
fn the_alphabet_cuts_labels_down() {
    for label in [Label::from('c'), Label::from("ac"), Label::Regex("[^ab]".to_owned())] {
        let automaton = from_graph_with(&loop_on(label), &over("ab")).unwrap();
        assert_eq!(automaton.alphabet().to_string(), "{a, b}");
        assert_eq!(words("abc", 2).iter().filter(|word| automaton.accepts(&word.as_str().into())).count(), 1);
    }
}

#[test]
fn a_bad_label_is_named() {
    let error = from_graph(&loop_on(Label::Regex("(a".to_owned()))).unwrap_err().to_string();
    assert!(error.starts_with(r#"the regex "(a" on the edge from p to p: "#), "{error}");
    let too_deep = from_graph(&loop_on(Label::Regex("(".repeat(20_000))));
    assert!(matches!(too_deep, Err(Error::Limit(error)) if error.limit == Limit::Depth));
}

#[test]
fn the_working_lists_what_was_spelled_out() {
    let mut builder = GraphBuilder::new();
    let (p, q) = (builder.state("p"), builder.state("q"));
    builder.start(p).start(q).accept(q).edge(p, "abb", q).edge(q, 'a', q).edge(q, Label::Regex("a|bb".to_owned()), p);
    let mut config = Config::default();
    config.recorder = Recorder::on();
    from_graph_with(&builder.build().unwrap(), &config).unwrap();
    insta::assert_snapshot!(working(&config.recorder));
}
