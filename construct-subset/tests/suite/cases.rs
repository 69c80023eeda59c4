//! The automata and words that the tests run on.

use automata_core::{Alphabet, Builder, Class, EpsilonNfa, GraphBuilder, StateId, Symbol, Word};
use fastrand::Rng;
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

/// An automaton of any shape: partial, with ε-cycles, unreachable states, and no or several starts.
pub(crate) fn arbitrary(random: &mut Rng, max_states: u32, letters: &str) -> EpsilonNfa {
    let states = random.u32(1..=max_states);
    let mut builder = Builder::new(Alphabet::from_chars(letters));
    let share = random.u32(1..6);
    for _ in 0..states {
        builder.add_state(random.u32(..share) == 0);
    }
    let state = |random: &mut Rng| StateId(random.u32(..states));
    (0..[1, 1, 1, 1, 1, 2, 3, 0][random.usize(..8)]).for_each(|_| builder.add_start(state(random)));
    let (deterministic, forward_only) = (random.u8(..3) == 0, random.u8(..5) == 0);
    let gaps = random.u32(..4);
    for from in StateId::all(states as usize) {
        for symbol in (0..letters.len() as u32).map(Symbol) {
            let edges = if random.u32(..6) < gaps { 0 } else { 1 + usize::from(!deterministic && random.u8(..3) == 0) };
            let targets = (0..edges).map(|_| state(random)).filter(|&to| !forward_only || to > from);
            targets.for_each(|to| builder.add_edge(from, symbol, to));
        }
    }
    if !deterministic && random.bool() {
        (0..random.u32(..=states / 2)).for_each(|_| builder.add_epsilon(state(random), state(random)));
    }
    builder.build().unwrap()
}

/// Every word of up to `length` letters, by length and then by letter.
pub(crate) fn all_words(letters: &str, length: usize) -> Vec<Word> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|w| letters.chars().map(move |c| format!("{w}{c}"))).collect())
    };
    let by_length = std::iter::successors(Some(vec![String::new()]), longer);
    by_length.take(length + 1).flatten().map(|word| word.as_str().into()).collect()
}
