//! The search for the shortest regex.

use automata_core::{Alphabet, Automaton, Dfa, Error, Limit, StateId};
use construct_elim::{Config, Simplify, eliminate_with, shortest, shortest_with, simplify_with};
use regex_syntax_lite::Syntax;

use crate::config;
use crate::random::{assert_same_words, random_graph};

fn dfa(states: u32, accepts: impl Fn(u32) -> bool, mut next: impl FnMut(u32, u32) -> u32) -> Dfa {
    let table = (0..2 * states).map(|cell| StateId(next(cell / 2, cell % 2))).collect();
    Dfa::from_table(Alphabet::from_chars("ab"), StateId(0), (0..states).map(accepts).collect(), table).unwrap()
}

fn quick(syntax: Syntax) -> Config {
    let mut config = config(Simplify::Basic, syntax, &[]);
    config.effort = 1;
    config
}

#[test]
fn results_keep_the_language_and_are_no_wider_than_the_pattern() {
    for seed in 0..120 {
        let graph = random_graph(seed, 7);
        let automaton = graph.to_automaton().unwrap();
        let config = quick(if seed % 3 == 0 { Syntax::Textbook } else { Syntax::Standard });
        assert_same_words(&shortest_with(&automaton, &config).unwrap(), &automaton, seed);
        let pattern = eliminate_with(&graph, &config).unwrap();
        let simplified = simplify_with(&pattern, &automaton, &config).unwrap();
        assert_same_words(&simplified, &automaton, seed);
        assert!(simplified.width() <= pattern.width(), "{pattern} became {simplified}");
    }
}

#[test]
fn the_fifth_letter_from_the_end() {
    let last_five = dfa(32, |state| state >= 16, |state, letter| (state << 1 | (1 - letter)) & 31);
    let regex = shortest(&last_five).unwrap();
    assert!(regex.width() <= 11, "{regex}");
    assert_same_words(&regex, &last_five, 0);
}

#[test]
fn more_effort_finds_narrower_regexes() {
    let mut random = fastrand::Rng::with_seed(2);
    let tangles = [(); 3].map(|()| dfa(20, |state| state % 3 == 0, |_, _| random.u32(..20)));
    let [none, little, more] = [0, 1, 6].map(|effort| {
        let mut config = Config::default();
        config.effort = effort;
        tangles.iter().map(|tangle| shortest_with(tangle, &config).unwrap().width()).sum::<u64>()
    });
    assert!(none > little && little > more, "{none}, {little}, {more}");
}

#[test]
fn a_long_chain_becomes_a_count() {
    let chain = dfa(3002, |state| state == 3000, |state, letter| if letter == 0 { 3001.min(state + 1) } else { 3001 });
    assert_eq!(shortest_with(&chain, &quick(Syntax::Standard)).unwrap().to_string(), "a{3000}");
}

#[test]
fn a_hopeless_automaton_is_refused_for_its_width() {
    let mut random = fastrand::Rng::with_seed(1);
    let tangle = dfa(400, |state| state % 2 == 0, |_, _| random.u32(..400));
    assert!(matches!(shortest(&tangle), Err(Error::Limit(error)) if error.limit == Limit::Width));
}

#[test]
fn cancelling_stops_the_search() {
    let config = Config::default();
    config.limits.monitor.cancel();
    let result = shortest_with(&dfa(5, |state| state == 0, |state, letter| (2 * state + letter) % 5), &config);
    assert!(matches!(result, Err(Error::Limit(error)) if error.limit == Limit::Cancelled));
}

#[cfg(feature = "parallel")]
#[test]
fn the_result_is_the_same_on_any_number_of_threads() {
    let sevens = dfa(7, |state| state == 0, |state, letter| (2 * state + letter) % 7);
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| shortest_with(&sevens, &quick(Syntax::Standard)).unwrap())
    });
    assert_eq!(one, four);
    assert!(one.width() < sevens.edge_count() as u64 * 4);
}
