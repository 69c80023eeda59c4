//! The regexes from which the shortening sets out. Each shows one kind of structure that the others hide.

use automata_core::{Automaton, Dfa, Error, StateId};
use regex_syntax_lite::{Regex, Simplify};

use super::finite::Finite;
use super::residual::residual;
use super::separator::{marked, unmarked};
use crate::shortest::{Direction, minimal_dfa, unless_too_large};
use crate::{Config, eliminate_with};

pub(super) const TREE: &str = "the tree of words";
/// The tree of a finite language with more states than this is the only seed. Others would take far longer.
const MAX_FINITE_STATES: usize = 1 << 14;
/// The sizes at which a DFA is also cut in halves. A smaller one is left to the search over orders.
const HALVED_STATES: std::ops::RangeInclusive<usize> = 24..=4096;

/// What is known of a seed's ambiguity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Safety {
    /// It has one way to match a word for each path of a DFA, or of one read backwards.
    Unambiguous,
    Unknown,
}

pub(super) struct Seed {
    pub(super) origin: &'static str,
    pub(super) regex: Regex,
    pub(super) safety: Safety,
}

/// The seeds that come from a minimal DFA.
pub(super) fn of_dfa(dfa: &Dfa, config: &Config) -> Result<Vec<Seed>, Error> {
    let mut seeds = Vec::new();
    let mut add =
        |origin, regex: Option<Regex>, safety| seeds.extend(regex.map(|regex| Seed { origin, regex, safety }));
    if let Some(finite) = Finite::new(dfa) {
        add(TREE, Some(finite.tree()), Safety::Unambiguous);
        if dfa.state_count() > MAX_FINITE_STATES {
            return Ok(seeds);
        }
        add("the words of each length", finite.by_length(), Safety::Unambiguous);
    }
    let plainly = |automaton: &dyn Automaton| eliminated(automaton, &[], config);
    add("the minimal DFA", plainly(dfa)?, Safety::Unambiguous);
    if config.effort > 0
        && let Some(reversed) = minimal_dfa(dfa, Direction::Backwards, &config.limits)?
    {
        let backwards = |automaton: &dyn Automaton| plainly(&construct_subset::reverse(automaton)?);
        add("the minimal DFA of the reversed language", backwards(&reversed)?, Safety::Unambiguous);
        if let Some(nfa) = residual(&reversed, &config.limits)? {
            add("the residual automaton of the reversed language", backwards(&nfa)?, Safety::Unknown);
        }
    }
    if let Some(nfa) = residual(dfa, &config.limits)? {
        add("the residual automaton", plainly(&nfa)?, Safety::Unknown);
    }
    if let Some(marked) = marked(dfa, &config.limits)? {
        const ORIGIN: &str = "a guess at the last separator";
        add(ORIGIN, plainly(&unmarked(&marked, dfa.alphabet())?)?, Safety::Unambiguous);
        if let Some(nfa) = residual(&marked, &config.limits)? {
            add(ORIGIN, plainly(&unmarked(&nfa, dfa.alphabet())?)?, Safety::Unknown);
        }
    }
    if HALVED_STATES.contains(&dfa.state_count()) {
        add("the minimal DFA, cut in halves", eliminated(dfa, &by_halves(dfa), config)?, Safety::Unambiguous);
    }
    Ok(seeds)
}

/// The regex of elimination with no rewriting, which has as many ways to match a word as the automaton has paths.
pub(super) fn eliminated(
    automaton: &dyn Automaton,
    order: &[StateId],
    config: &Config,
) -> Result<Option<Regex>, Error> {
    let graph = automaton.to_graph();
    let order = order.iter().map(|&state| graph.names().get(state).into_owned()).collect();
    let plain = Config { limits: config.limits.clone(), simplify: Simplify::None, order, ..Config::default() };
    unless_too_large(eliminate_with(&graph, &plain))
}

/// An order that removes every other layer of states, then every other one of the rest, and so on. The regex of a long
/// and thin automaton then grows as a power of its length, and not exponentially.
fn by_halves(dfa: &Dfa) -> Vec<StateId> {
    let (mut depths, mut order, mut done) = (vec![None; dfa.state_count()], vec![dfa.start()], 0);
    depths[dfa.start().index()] = Some(0u32);
    while let Some(&state) = order.get(done) {
        for edge in dfa.edges(state) {
            if depths[edge.to.index()].is_none() {
                depths[edge.to.index()] = depths[state.index()].map(|depth| depth + 1);
                order.push(edge.to);
            }
        }
        done += 1;
    }
    order.sort_by_key(|state| depths[state.index()].map(u32::trailing_zeros));
    order
}
