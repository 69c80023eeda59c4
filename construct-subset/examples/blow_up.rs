//! How the minimal DFA of "the nth letter from the end is a" doubles, while comparing two such NFAs stays cheap.

use automata_core::{Automaton, EpsilonNfa, GraphBuilder};
use construct_subset::{Error, count_words, equivalent, minimize};

fn nth_from_the_end(n: usize) -> Result<EpsilonNfa, Error> {
    let mut builder = GraphBuilder::new();
    let states: Vec<_> = (0..=n).map(|number| builder.state(&number.to_string())).collect();
    let start = states[0];
    builder.start(start).accept(states[n]).edge(start, 'a', start).edge(start, 'b', start).edge(start, 'a', states[1]);
    for pair in states[1..].windows(2) {
        builder.edge(pair[0], 'a', pair[1]).edge(pair[0], 'b', pair[1]);
    }
    builder.build()?.to_automaton()
}

fn main() -> Result<(), Error> {
    for n in [1, 2, 4, 8, 16] {
        let nfa = nth_from_the_end(n)?;
        let words = count_words(&nfa, ..=20)?.unwrap_or_default();
        println!("n = {n}: {} DFA states, {words} words of up to 20 letters", minimize(&nfa)?.state_count());
    }
    if let Some(witness) = equivalent(&nth_from_the_end(40)?, &nth_from_the_end(41)?)?.witness {
        println!("n = 40 and n = 41 first differ on {}", witness.word);
    }
    Ok(())
}
