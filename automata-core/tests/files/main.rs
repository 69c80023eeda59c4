//! Reading and writing files, through the public API.

mod as_saved;
mod as_typed;
mod bulk;
mod damaged;
mod graphs;
mod round_trip;
mod shown;

use std::path::PathBuf;

use automata_core::formats::{Content, Document};
use automata_core::{Automaton, Label, StateId, TransitionGraph};

/// The files of one folder of fixtures, in order.
fn fixtures(folder: &str) -> Vec<PathBuf> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../fixtures").join(folder);
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The words over `letters`, of up to `longest` letters, that `content` accepts.
fn accepted(content: &Content, letters: &str, longest: usize) -> Vec<String> {
    let graph = content.clone().into_graph().unwrap();
    words(letters, longest).into_iter().filter(|word| accepts(&graph, word)).collect()
}

fn words(letters: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| letters.chars().map(move |c| format!("{word}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}

/// A search through pairs of a state and the rest of the word, which needs no construction.
fn accepts(graph: &TransitionGraph, word: &str) -> bool {
    let mut seen: Vec<(StateId, &str)> = graph.starts().iter().map(|&start| (start, word)).collect();
    for next in 0.. {
        let Some(&(state, rest)) = seen.get(next) else { break };
        for (_, label, to) in graph.edges().filter(|edge| edge.0 == state) {
            let after = match label {
                Label::Epsilon => Some(rest),
                Label::Class(class) => {
                    rest.strip_prefix(|c| class.ranges().iter().any(|&(first, last)| (first..=last).contains(&c)))
                }
                Label::Word(letters) => letters.text().and_then(|text| rest.strip_prefix(&text)),
                _ => None,
            };
            seen.extend(after.map(|after| (to, after)).filter(|pair| !seen.contains(pair)));
        }
    }
    seen.iter().any(|&(state, rest)| rest.is_empty() && graph.is_accepting(state))
}

/// Whether the document's language is `(a|b)*ab`, over just those letters.
fn ends_in_ab(document: &Document) -> bool {
    if let Content::Pattern { text, textbook } = &document.content {
        return *textbook && text == "(a+b)*(ε+a)ab";
    }
    let letters: usize =
        document.content.clone().into_graph().unwrap().alphabet().classes().iter().map(|class| class.len()).sum();
    let expected: Vec<_> = words("ab", 5).into_iter().filter(|word| word.ends_with("ab")).collect();
    letters == 2 && accepted(&document.content, "ab", 5) == expected
}

fn automaton(content: &Content) -> &dyn Automaton {
    match content {
        Content::Dfa(dfa) => dfa,
        Content::Automaton(automaton) => automaton,
        _ => panic!("the content is not an automaton"),
    }
}
