//! The tuned kernels against the plain forms, on inputs large enough to take every route; and the limits.

use std::time::Instant;

use automata_core::steps::Recorder;
use automata_core::{Automaton, EpsilonNfa, Limit, Names};
use construct_subset::*;
use fastrand::Rng;

use crate::arbitrary::arbitrary;
use crate::cases::{marked_from_the_end, numbered};

/// Names select the plain forms.
fn plain() -> Config {
    let mut config = Config::default();
    config.names = true;
    config.limits.max_states = 6_000;
    config
}

fn limit_of<T>(outcome: Result<T, Error>) -> Option<Limit> {
    if let Err(Error::Limit(error)) = outcome { Some(error.limit) } else { None }
}

/// A random NFA after Tabakov and Vardi, as its edges.
fn random_edges(random: &mut Rng, states: u32, count: usize) -> Vec<[u32; 3]> {
    let edges = (0..count).map(|_| [random.u32(..states), random.u32(..2), random.u32(..states)]);
    edges.chain([[0, 0, 1], [0, 1, states - 1]]).collect()
}

#[test]
fn tuned_and_plain_forms_build_the_same_dfas() -> Result<(), Error> {
    let (mut random, mut compared) = (Rng::with_seed(5), 0);
    for round in 0..240 {
        let (states, letters) =
            [(30, "ab"), (60, "ab"), (20, "abcdefg"), (300, "a"), (150, "ab"), (40, "abcde")][round % 6];
        let automaton = arbitrary(&mut random, states, letters);
        let Ok(subsets) = determinize_with(&automaton, &plain()) else { continue };
        let subsets = subsets.with_names(Names::default());
        assert_eq!(determinize(&automaton)?, subsets);
        let minimal = moore(&subsets)?;
        assert_eq!(minimize(&automaton)?, minimal);
        assert_eq!(minimize(&subsets)?, minimal);
        assert!(equivalent(&automaton, &minimal)?.holds);
        compared += usize::from(subsets.state_count() > 500);
    }
    assert!(compared > 10, "too few large cases");
    Ok(())
}

#[test]
fn slowly_converging_dfas_are_minimised() -> Result<(), Error> {
    let n = 60_000;
    assert_eq!(minimize(&numbered("a", (0..n).map(|s| [s, 0, s + 1]), [n]))?.state_count(), n as usize + 1);
    let ring = numbered("a", (0..n).map(|s| [s, 0, (s + 1) % n]), [7, 7 + n / 3, 7 + 2 * n / 3]);
    assert_eq!(minimize(&ring)?.state_count(), n as usize / 3);
    Ok(())
}

#[test]
fn a_small_minimal_dfa_is_found_behind_a_billion_subsets() -> Result<(), Error> {
    let either = nondeterministic::union(&marked_from_the_end(&[0], 30), &marked_from_the_end(&[1], 30))?;
    let long = marked_from_the_end(&[0, 1], 30);
    assert_eq!(minimize(&either)?.state_count(), 32);
    assert!(equivalent(&either, &long)?.holds && subset(&long, &either)?.holds);
    let witness = subset(&long, &marked_from_the_end(&[0], 30))?.witness.unwrap();
    assert_eq!((witness.word.text(), witness.is_first), (Some(format!("b{}", "a".repeat(30))), true));
    let anywhere =
        nondeterministic::concat(&marked_from_the_end(&[0], 30), &numbered("ab", [[0, 0, 0], [0, 1, 0]], [0]))?;
    assert_eq!(minimize(&anywhere)?.state_count(), 32);
    Ok(())
}

#[test]
fn a_random_nfa_is_within_a_renumbered_copy_with_more_edges() -> Result<(), Error> {
    let mut random = Rng::with_seed(6);
    let edges = random_edges(&mut random, 200, 500);
    let renumber = |state: u32| state * 77 % 200;
    let copied = edges.iter().map(|&[from, symbol, to]| [renumber(from), symbol, renumber(to)]);
    let copy = numbered("ab", copied.chain(random_edges(&mut random, 200, 3)), (0..100).map(renumber));
    assert!(subset(&numbered("ab", edges, 0..100), &copy)?.holds);
    Ok(())
}

#[test]
fn when_the_first_witness_is_out_of_reach_another_is_given() -> Result<(), Error> {
    // Reading either way meets an explosion before the middle of a word.
    let half = |marked| -> Result<EpsilonNfa, Error> {
        let half = marked_from_the_end(marked, 12);
        nondeterministic::concat(&half, &reverse(&half)?)
    };
    let (left, right) = (half(&[0, 1])?, half(&[0])?);
    let mut config = Config::default();
    config.limits.max_states = 1_000;
    let witness = subset_with(&left, &right, &config)?.witness.unwrap();
    assert!(left.accepts(&witness.word) && !right.accepts(&witness.word));
    let first = subset(&left, &right)?.witness.unwrap();
    assert!(first.is_first && (!witness.is_first || witness == first));
    Ok(())
}

#[cfg(feature = "parallel")]
#[test]
fn any_number_of_threads_gives_the_same_dfas() -> Result<(), Error> {
    let small = marked_from_the_end(&[0], 16);
    let padding = numbered("ab", (0..600).map(|state| [state, 0, state + 1]), [600]);
    for automaton in [nondeterministic::union(&small, &padding)?, small] {
        let run = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| (determinize(&automaton), minimize(&automaton)))
        };
        let alone = run(1);
        assert!(alone.1.clone()?.state_count() >= 1 << 17 && alone == run(3));
    }
    Ok(())
}

#[cfg(feature = "parallel")]
#[test]
fn threads_share_the_minimisation_of_a_large_dfa() -> Result<(), Error> {
    // Two copies of a random DFA, between which each edge may cross, so every state has a twin.
    let (mut random, half) = (Rng::with_seed(8), 100_000);
    let targets: Vec<_> = (0..2 * half).map(|_| random.u32(..half)).collect();
    let edge = |cell: u32| [cell / 2, cell % 2, targets[(cell % (2 * half)) as usize] + half * random.u32(..2)];
    let edges: Vec<_> = (0..4 * half).map(edge).collect();
    let twins = numbered("ab", edges, (0..2 * half).filter(|state| state % 2 == 0));
    let expected = hopcroft(&twins)?;
    assert!((half / 2..half).contains(&(expected.state_count() as u32)));
    for threads in [1, 2, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(pool.install(|| minimize(&twins))? == expected, "{threads} threads");
    }
    Ok(())
}

#[test]
fn each_limit_stops_an_explosion() {
    let explosive = &marked_from_the_end(&[0], 40);
    for limit in [Limit::States, Limit::Memory, Limit::Time, Limit::Cancelled, Limit::Shown] {
        let mut config = Config::default();
        match limit {
            Limit::States => config.limits.max_states = 5_000,
            Limit::Memory => config.limits.max_memory = 500_000,
            Limit::Time => config.limits.deadline = Some(Instant::now()),
            Limit::Cancelled => config.limits.monitor.cancel(),
            _ => config.recorder = Recorder::on(),
        }
        for names in [false, true] {
            config.names = names;
            for build in [determinize_with, minimize_with, hopcroft_with, brzozowski_with, complement_with, star_with] {
                assert_eq!(limit_of(build(explosive, &config)), Some(limit));
            }
        }
    }
}
