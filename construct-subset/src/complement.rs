//! Complement: complete the DFA, then swap accepting and rejecting states.
//!
//! In a complete DFA each word ends in exactly one state. Costs one step for each state and symbol.

use automata_core::steps::{Stage, Step};
use automata_core::{Automaton, Dfa, Error, Limit, Names, StateId};

use crate::budget::Budget;
use crate::operand::as_dfa;
use crate::trim::breadth_first;
use crate::{Config, working};

/// The complete DFA of the words over the automaton's alphabet that it rejects. It is not minimised.
///
/// ```
/// # use automata_core::{Alphabet, Automaton};
/// let empty_word = construct_subset::cohen::epsilon(&Alphabet::from_chars("a"))?;
/// let others = construct_subset::complement(&empty_word)?;
/// assert!(others.accepts(&"aa".into()) && !others.accepts(&"b".into()));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn complement(automaton: &dyn Automaton) -> Result<Dfa, Error> {
    complement_with(automaton, &Config::default())
}

/// As [`complement`], with options.
pub fn complement_with(automaton: &dyn Automaton, config: &Config) -> Result<Dfa, Error> {
    let dfa = as_dfa(automaton, config)?;
    config.check_shown(dfa.state_count())?;
    let swapped = completed(&dfa, true, config)?;
    let unswapped = config.recorder.is_on().then(|| completed(&dfa, false, config)).transpose()?;
    if let Some(unswapped) = unswapped {
        let why = "In a complete DFA each word ends in exactly one state, so swapping the accepting and the \
                   rejecting states swaps the words accepted and rejected.";
        let title = if dfa.is_complete() { "No move is missing" } else { "Send each missing move to a dead state" };
        let completion = Step::new(title).with(working::changes(&*dfa, &unswapped));
        let result = working::result_of_changing(&unswapped, &swapped);
        config.recorder.record(|| Stage::new("Complement", why).with(completion).with(result));
    }
    Ok(swapped)
}

/// `dfa` with a dead state for its missing moves, numbered breadth first, and where each state was before.
pub(crate) fn with_dead_state(dfa: &Dfa, config: &Config) -> Result<(Dfa, Vec<StateId>), Error> {
    let budget = Budget::new(&config.limits);
    budget.take((dfa.state_count() * size_of::<StateId>()).saturating_mul(dfa.alphabet().len()))?;
    breadth_first(&completed(dfa, false, &config.quiet())?, Some, &budget)
}

/// `dfa` with a last state for its missing moves, if it has any; with the answers swapped if `swap`.
pub(crate) fn completed(dfa: &Dfa, swap: bool, config: &Config) -> Result<Dfa, Error> {
    let budget = Budget::new(&config.limits);
    let (dead, columns) = (StateId(dfa.state_count() as u32), dfa.alphabet().len());
    let states = dfa.state_count() + usize::from(!dfa.is_complete());
    config.limits.check(Limit::States, states)?;
    let mut table = budget.filled(dead, states.saturating_mul(columns))?;
    for state in StateId::all(dfa.state_count()) {
        budget.tick(columns, state.index())?;
        dfa.edges(state).for_each(|edge| table[state.index() * columns + edge.symbol.index()] = edge.to);
    }
    let accepting = StateId::all(states).map(|state| dfa.is_accepting(state) != swap).collect();
    let mut names = Names::default();
    if !dfa.names().is_empty() || config.names || config.recorder.is_on() {
        StateId::all(dfa.state_count()).for_each(|state| names.push(&dfa.name(state)));
        if states > dfa.state_count() {
            names.push(&working::fresh_name(dfa, "∅"));
        }
    }
    Ok(Dfa::from_table(dfa.alphabet().clone(), dfa.start(), accepting, table)?.with_names(names))
}
