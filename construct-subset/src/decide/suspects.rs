//! Which rules of a long list may overlap, found without looking at each pair.
//!
//! One subset construction runs all the rules at once. Those that accept in the same set share a word, and a set that
//! holds the states of just one rule is not followed. So rules that soon part cost only their common beginnings.
//!
//! Rules that begin alike, as with `.*`, stay together and make the sets large. So the work is bounded by the size of
//! the rules. Those that are still together when it runs out are tried again in smaller groups, read from the other
//! end. In a group that is left after that, every pair is a suspect.

use std::sync::Arc;

use automata_core::{Automaton, Error, Limits, StateId};
use foldhash::HashSet;

use crate::kernel::blocks;
use crate::kernel::graph::{Graph, Keep};
use crate::kernel::wide::{Batch, Wide};
use crate::prepare::operand::Aligned;
use crate::storage::budget::{Budget, unless_too_large};
use crate::storage::lists::Lists;

/// The direction of each round, and in how many sets it follows a state on average. The first two give up as soon as
/// the rules do not part, since the other direction may part them at once.
const ROUNDS: [(Keep, usize); 5] = [
    (Keep::Language, 2),
    (Keep::Reversal, 2),
    (Keep::Language, usize::MAX),
    (Keep::Reversal, usize::MAX),
    (Keep::Language, usize::MAX),
];
/// The work of a round, for each state and edge. Rules that make a tree need about half of it.
const WORK_BY_SIZE: usize = 150;
/// About the least work that asking about one pair takes. A round may not cost more than it could save.
const WORK_BY_PAIR: usize = 2_000;
/// A group of so few rules is quicker to try pair by pair.
const FEW_RULES: usize = 4;

/// Groups of rules, such that any two rules that overlap are together in one.
#[derive(Debug)]
pub(super) struct Suspects {
    groups: Vec<Vec<usize>>,
    groups_of_rule: Lists<u32>,
}

impl Suspects {
    pub(super) fn among(rules: &[&dyn Automaton], limits: &Limits) -> Result<Suspects, Error> {
        let (mut groups, mut open) = (Vec::new(), vec![Vec::from_iter(0..rules.len())]);
        for (keep, visits) in ROUNDS {
            for group in std::mem::take(&mut open) {
                let members: Vec<_> = group.iter().map(|&rule| rules[rule]).collect();
                let outcome =
                    if group.len() > FEW_RULES { unless_too_large(run(&members, keep, visits, limits))? } else { None };
                let Some(Outcome { overlapping, unparted }) = outcome else {
                    groups.push(group);
                    continue;
                };
                let numbered = |members: Vec<usize>| members.into_iter().map(|member| group[member]).collect();
                groups.extend(overlapping.into_iter().map(numbered));
                open.extend(unparted.into_iter().map(numbered));
            }
        }
        groups.append(&mut open);
        let entries =
            || groups.iter().zip(0..).flat_map(|(group, number)| group.iter().map(move |&rule| (rule, number)));
        // The limits are those of each question, and this is no larger than the findings may be.
        let unlimited = Limits::default();
        Ok(Suspects { groups_of_rule: Lists::group(rules.len(), entries, &Budget::new(&unlimited))?, groups })
    }

    /// The earlier rules that may overlap `rule`, in order.
    pub(super) fn before(&self, rule: usize) -> Vec<usize> {
        let groups = self.groups_of_rule.get(rule).iter().map(|&group| &self.groups[group as usize]);
        let mut earlier: Vec<_> =
            groups.flat_map(|group| group.iter().copied().take_while(|&other| other < rule)).collect();
        earlier.sort_unstable();
        earlier.dedup();
        earlier
    }
}

/// What one subset construction found. Each group is in order.
struct Outcome {
    /// Rules that all accept one word.
    overlapping: HashSet<Vec<usize>>,
    /// Rules that were linked by the sets left to follow.
    unparted: Vec<Vec<usize>>,
}

fn run(rules: &[&dyn Automaton], keep: Keep, visits: usize, limits: &Limits) -> Result<Outcome, Error> {
    let budget = Budget::new(limits);
    let mut graph = {
        let aligned = Aligned::all(rules, limits)?;
        Graph::new(&Vec::from_iter(aligned.iter().map(Aligned::get)), keep, &budget)?
    };
    graph.starts = vec![graph.starts.concat()];
    let graph = Arc::new(graph);
    let owners: Vec<usize> = rules
        .iter()
        .enumerate()
        .flat_map(|(rule, automaton)| std::iter::repeat_n(rule, automaton.state_count()))
        .collect();
    let pairs = rules.len().saturating_mul(rules.len() - 1) / 2;
    let allowance = WORK_BY_SIZE.saturating_mul(graph.size()).min(WORK_BY_PAIR.saturating_mul(pairs));

    let mut subsets = Wide::new(graph.clone(), &budget)?;
    subsets.start(0, &budget)?;
    let (mut overlapping, mut links) = (HashSet::default(), Links::new(rules.len()));
    let (mut batch, mut edges, mut work) = (Batch::default(), Vec::new(), 0usize);
    let (mut state, mut visits_left) = (StateId(0), visits.saturating_mul(graph.state_count()));
    while state.index() < subsets.count() {
        let members = || blocks::members(subsets.set(state));
        let owner = |member: StateId| owners[member.index()];
        let first = members().next().map_or(0, owner);
        if work > allowance || visits_left == 0 {
            members().for_each(|member| links.join(first, owner(member)));
        } else if members().any(|member| owner(member) != first) {
            let mut accepting: Vec<_> = members().filter(|member| graph.accepting[member.index()]).map(owner).collect();
            accepting.dedup();
            if accepting.len() > 1 && !overlapping.contains(&accepting) {
                work = work.saturating_add(accepting.len().saturating_pow(2));
                overlapping.insert(accepting);
            }
            visits_left = visits_left.saturating_sub(members().count());
            edges.clear();
            work = work.saturating_add(subsets.row(state, &mut batch, &mut edges, &budget)?);
        }
        state.0 += 1;
    }
    Ok(Outcome { overlapping, unparted: links.groups() })
}

/// A union-find forest over rules.
struct Links(Vec<usize>);

impl Links {
    fn new(rules: usize) -> Links {
        Links((0..rules).collect())
    }

    fn root(&mut self, mut rule: usize) -> usize {
        while self.0[rule] != rule {
            self.0[rule] = self.0[self.0[rule]];
            rule = self.0[rule];
        }
        rule
    }

    fn join(&mut self, first: usize, second: usize) {
        let (first, second) = (self.root(first), self.root(second));
        self.0[first.max(second)] = first.min(second);
    }

    /// The trees of two rules or more.
    fn groups(mut self) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.0.len()];
        for rule in 0..groups.len() {
            groups[self.root(rule)].push(rule);
        }
        groups.retain(|group| group.len() > 1);
        groups
    }
}

#[cfg(test)]
mod tests {
    use automata_core::{Alphabet, Builder, EpsilonNfa, Symbol};

    use super::*;
    use crate::arbitrary::arbitrary;
    use crate::overlap;

    #[test]
    fn every_pair_that_overlaps_is_a_suspect() -> Result<(), Error> {
        let mut random = fastrand::Rng::with_seed(5);
        for round in 0..40 {
            let rules: Vec<_> =
                (0..12).map(|rule| arbitrary(&mut random, 2 + round % 8, ["ab", "bc"][rule % 2])).collect();
            let rules: Vec<&dyn Automaton> = rules.iter().map(|rule| rule as _).collect();
            let suspects = Suspects::among(&rules, &Limits::default())?;
            for (rule, earlier) in (0..rules.len()).flat_map(|rule| (0..rule).map(move |earlier| (rule, earlier))) {
                assert!(suspects.before(rule).contains(&earlier) || !overlap(rules[earlier], rules[rule])?.holds);
            }
        }
        Ok(())
    }

    /// The words that are the ten bits of `number`, with anything on the side of `open`: 0 before, 10 after.
    fn with_bits(number: u32, open: u32) -> Result<EpsilonNfa, Error> {
        let mut builder = Builder::new(Alphabet::from_chars("01"));
        builder.add_states(11);
        builder.add_start(StateId(0));
        builder.set_accepting(StateId(10), true);
        (0..10).for_each(|bit| builder.add_edge(StateId(bit), Symbol(number >> bit & 1), StateId(bit + 1)));
        (0..2).for_each(|symbol| builder.add_edge(StateId(open), Symbol(symbol), StateId(open)));
        builder.build()
    }

    #[test]
    fn rules_that_differ_at_either_end_are_no_suspects() -> Result<(), Error> {
        for open in [0, 10] {
            let rules = (0..1000).map(|number| with_bits(number, open)).collect::<Result<Vec<_>, _>>()?;
            let suspects = Suspects::among(&Vec::from_iter(rules.iter().map(|rule| rule as _)), &Limits::default())?;
            assert!(suspects.groups.is_empty());
        }
        Ok(())
    }
}
