//! The textbook's examples, state for state.

use automata_core::{Alphabet, Automaton, Dfa, StateId};
use construct_subset::*;

use crate::cases::example;

fn config(change: impl FnOnce(&mut Config)) -> Config {
    let mut config = Config::default();
    change(&mut config);
    config
}

fn states(dfa: Result<Dfa, Error>) -> usize {
    dfa.unwrap().state_count()
}

#[test]
fn union_by_pairs() {
    assert_eq!(states(union(&example("contains-aa"), &example("even-even"))), 12);
    let (a, b) = (example("ends-in-a"), example("ends-in-b"));
    assert_eq!(states(union(&a, &b)), 3);
    assert_eq!(states(union_with(&a, &b, &config(|config| config.all_states = true))), 4);
}

#[test]
fn concatenation_by_a_state_and_a_set() -> Result<(), Error> {
    let joined = |left, right| concat(&example(left), &example(right));
    assert_eq!(states(joined("contains-aa", "ends-in-b")), 4);
    assert_eq!(states(joined("starts-with-b", "ends-in-b")), 4);
    assert_eq!(states(joined("ends-in-b", "starts-with-b")), 7);
    let not_empty = joined("no-double-a", "odd-length")?;
    assert_eq!(not_empty.state_count(), 4);
    assert!(equivalent(&not_empty, &complement(&cohen::epsilon(&Alphabet::from_chars("ab"))?)?)?.holds);
    Ok(())
}

#[test]
fn star_by_sets_and_a_new_start() {
    assert_eq!(["as-then-b", "ends-in-a", "odd-b"].map(|name| states(star(&example(name)))), [5, 3, 3]);
}

#[test]
fn removing_epsilon_makes_only_the_start_accept() -> Result<(), Error> {
    let nfa = remove_epsilon(&example("zeros-pairs-zeros"))?;
    let row = |state| {
        let on = |symbol| nfa.names().of_set(nfa.edges(state).filter(|edge| edge.symbol == symbol).map(|edge| edge.to));
        nfa.alphabet().symbols().map(on).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(Vec::from_iter(StateId::all(4).map(row)), ["{A,B,C,D} ∅", "{C,D} ∅", "∅ {B,D}", "{D} ∅"]);
    assert_eq!(nfa.accepting(), [true, false, false, true]);
    Ok(())
}

#[test]
fn subsets_that_are_reached_with_the_empty_set_and_all() {
    let nfa = example("bb-or-bbb");
    assert_eq!(states(determinize(&nfa)), 4);
    assert_eq!(states(determinize_with(&nfa, &config(|config| config.complete = true))), 5);
    assert_eq!(states(determinize_with(&nfa, &config(|config| config.all_states = true))), 16);
}
