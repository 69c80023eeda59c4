//! The automata and words that the tests run on.

use automata_core::{Alphabet, Builder, Class, EpsilonNfa, GraphBuilder, StateId, Symbol, Word};

use serde_json::Value;

/// One of the worked examples.
pub(crate) fn example(name: &str) -> EpsilonNfa {
    let path = format!("{}/../fixtures/worked-examples/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let json: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let texts = |list: &Value| serde_json::from_value::<Vec<String>>(list.clone()).unwrap();
    let mut builder = GraphBuilder::new();
    for letter in texts(&json["alphabet"]) {
        builder.declare(Class::named(&letter));
    }
    for name in texts(&json["states"]) {
        let state = builder.state(&name);
        if texts(&json["start"]).contains(&name) {
            builder.start(state);
        }
        if texts(&json["accept"]).contains(&name) {
            builder.accept(state);
        }
    }
    for edge in json["edges"].as_array().unwrap().iter().map(texts) {
        let (from, to) = (builder.state(&edge[0]), builder.state(&edge[2]));
        builder.edge(from, edge[1].as_str(), to);
    }
    builder.build().unwrap().to_automaton().unwrap()
}

/// Every word of up to `length` letters, by length and then by letter.
pub(crate) fn all_words(letters: &str, length: usize) -> Vec<Word> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|w| letters.chars().map(move |c| format!("{w}{c}"))).collect())
    };
    let by_length = std::iter::successors(Some(vec![String::new()]), longer);
    by_length.take(length + 1).flatten().map(|word| word.as_str().into()).collect()
}

/// The automaton over `letters` with these edges, each a source, a symbol and a target. State 0 is the start.
pub(crate) fn numbered(
    letters: &str,
    edges: impl IntoIterator<Item = [u32; 3]>,
    accepting: impl IntoIterator<Item = u32>,
) -> EpsilonNfa {
    let mut builder = Builder::new(Alphabet::from_chars(letters));
    builder.add_start(StateId(0));
    for [from, symbol, to] in edges {
        builder.add_states((from.max(to) as usize + 1).saturating_sub(builder.state_count()));
        builder.add_edge(StateId(from), Symbol(symbol), StateId(to));
    }
    accepting.into_iter().for_each(|state| builder.set_accepting(StateId(state), true));
    builder.build().unwrap()
}

/// The words over a and b with one of the symbols `marked` just before their last `n` letters.
pub(crate) fn marked_from_the_end(marked: &[u32], n: u32) -> EpsilonNfa {
    let tail = (1..=n).flat_map(|state| [[state, 0, state + 1], [state, 1, state + 1]]);
    numbered(
        "ab",
        [[0, 0, 0], [0, 1, 0]].into_iter().chain(marked.iter().map(|&symbol| [0, symbol, 1])).chain(tail),
        [n + 1],
    )
}
