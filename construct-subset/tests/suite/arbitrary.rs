//! Seeded automata, for this suite and for the unit tests.

use automata_core::{Alphabet, Builder, EpsilonNfa, StateId, Symbol};
use fastrand::Rng;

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
