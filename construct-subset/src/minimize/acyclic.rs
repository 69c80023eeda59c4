//! Minimising a deterministic automaton whose edges all lead to later states, such as the trie of a word list.
//!
//! Going from the last state to the first, every target has been settled, so two states accept the same words exactly
//! when their rows agree. One hash lookup a state.

use automata_core::{Automaton, Dfa, Error, StateId};

use crate::budget::Budget;
use crate::kernel::index::{Index, mix};
use crate::trim::breadth_first;

/// The minimal DFA, or `None` if some edge does not lead to a later state.
pub(super) fn minimize<A: Automaton + ?Sized>(automaton: &A, budget: &Budget) -> Result<Option<Dfa>, Error> {
    let states = StateId::all(automaton.state_count());
    if !states.clone().rev().all(|state| automaton.edges(state).all(|edge| edge.to > state)) {
        return Ok(None);
    }
    // The last state that accepts the same words; none for no word.
    let mut leaders = budget.filled(StateId::NONE, states.len())?;
    let mut index = Index::with_room(states.len() / 4, budget)?;
    for state in states.rev() {
        let row = |state| {
            let edges = automaton.edges(state).map(|edge| (edge.symbol, leaders[edge.to.index()]));
            edges.filter(|edge| edge.1 != StateId::NONE).map(|(symbol, to)| u64::from(symbol.0) << 32 | u64::from(to.0))
        };
        let accepts = automaton.is_accepting(state);
        let (hash, edges) =
            row(state).fold((mix(0, accepts.into()), 0), |(hash, edges), edge| (mix(hash, edge), edges + 1));
        budget.tick(1 + edges, state.index())?;
        if accepts || edges > 0 {
            let is_alike =
                |other| automaton.is_accepting(StateId(other)) == accepts && row(StateId(other)).eq(row(state));
            leaders[state.index()] = match index.find((hash >> 32) as u32, is_alike) {
                Ok(other) => StateId(other),
                Err(vacancy) => index.insert(vacancy, state.0, budget).map(|()| state)?,
            };
        }
    }
    drop(index);
    let leader = |state: StateId| Some(leaders[state.index()]).filter(|&leader| leader != StateId::NONE);
    Ok(Some(breadth_first(automaton, leader, budget)?.0))
}
