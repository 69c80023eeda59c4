//! An automaton that guesses which separator is the last.
//!
//! In `([a-z-]{1,63}\.)+[a-z]{2,63}` a DFA cannot know whether it is in the last part, so it follows both readings at
//! once, and their counts tangle. Put a mark after the last dot of each word, and the minimal DFA of those words keeps
//! the two apart. With the mark as ε it accepts the words themselves, and each has just one place for the mark.

use automata_core::{Alphabet, Automaton, Builder, Class, Dfa, EpsilonNfa, Error, Limits, StateId, Symbol};

use crate::shortest::{Direction, minimal_dfa};

/// Each letter that is tried costs a minimisation, so a DFA with more states times symbols is left alone.
const MAX_CELLS: usize = 1 << 15;

/// The minimal DFA of the marked words, for the separator that gives the fewest edges, if they are fewer than those of
/// `dfa`. Its symbols are those of `dfa`, and then the mark.
pub(super) fn marked(dfa: &Dfa, limits: &Limits) -> Result<Option<Dfa>, Error> {
    if dfa.state_count() * dfa.alphabet().len() > MAX_CELLS {
        return Ok(None);
    }
    let mut best: Option<Dfa> = None;
    for (separator, _) in dfa.alphabet().symbols().zip(dfa.alphabet().classes()).filter(|(_, class)| class.len() == 1) {
        let found = minimal_dfa(&marked_after(dfa, separator)?, Direction::Forwards, limits)?;
        let least = best.as_ref().unwrap_or(dfa).edge_count();
        best = found.filter(|found| found.edge_count() < least).or(best);
    }
    Ok(best)
}

/// Three copies of `dfa`: where the mark may come next, where it may not, and after it.
fn marked_after(dfa: &Dfa, separator: Symbol) -> Result<EpsilonNfa, Error> {
    let (count, mark) = (dfa.state_count() as u32, Symbol(dfa.alphabet().len() as u32));
    let [ready, within, after] = [0, 1, 2].map(|copy| move |state: StateId| StateId(copy * count + state.0));
    // Only the order of the symbols matters here, so any letters will do.
    let letters = ('\u{10000}'..).take(mark.index() + 1).map(Class::from);
    let mut builder = Builder::new(Alphabet::new(letters));
    builder.add_states(3 * dfa.state_count());
    builder.add_start(ready(dfa.start()));
    for state in StateId::all(dfa.state_count()) {
        builder.set_accepting(after(state), dfa.is_accepting(state));
        builder.add_edge(ready(state), mark, after(state));
        for edge in dfa.edges(state) {
            let to = if edge.symbol == separator { ready(edge.to) } else { within(edge.to) };
            [ready(state), within(state)].into_iter().for_each(|from| builder.add_edge(from, edge.symbol, to));
            if edge.symbol != separator {
                builder.add_edge(after(state), edge.symbol, after(edge.to));
            }
        }
    }
    builder.build()
}

/// An automaton of marked words as one over `alphabet`, with ε for the mark.
pub(super) fn unmarked(marked: &dyn Automaton, alphabet: &Alphabet) -> Result<EpsilonNfa, Error> {
    let mut builder = Builder::new(alphabet.clone());
    marked.accepting().iter().for_each(|&accepts| _ = builder.add_state(accepts));
    marked.starts().iter().for_each(|&start| builder.add_start(start));
    for from in StateId::all(marked.state_count()) {
        for edge in marked.edges(from) {
            if edge.symbol.index() == alphabet.len() {
                builder.add_epsilon(from, edge.to);
            } else {
                builder.add_edge(from, edge.symbol, edge.to);
            }
        }
    }
    builder.build()
}
