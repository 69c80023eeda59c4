//! Automata and word lists made from seeds, and the AT&T text that kleene, foma and OpenFst all read.

use std::collections::BTreeSet;
use std::fmt::Write;

use anyhow::{Result, ensure};
use automata_core::{Alphabet, Automaton, StateId};
use fastrand::Rng;

/// An NFA as bare numbers. State 0 is the start, and labels count from 1.
#[derive(Clone, Debug, Default)]
pub(super) struct Plain {
    pub(super) accepting: Vec<bool>,
    /// Source, label and target.
    pub(super) edges: Vec<(usize, usize, usize)>,
}

impl Plain {
    /// The same language, with the symbols of `alphabet` as labels.
    ///
    /// AT&T has one start state, and foma and OpenFst spell ε differently.
    /// So several starts become a new one that has the edges of them all.
    pub(super) fn of(automaton: &dyn Automaton, alphabet: &Alphabet) -> Result<Plain> {
        ensure!(!automaton.has_epsilon(), "the benchmark takes no automaton with ε-edges");
        let automaton = automaton.over(alphabet, &Default::default())?;
        let edges_of = |state| automaton.edges(state).map(|edge| (edge.symbol.index() + 1, edge.to.index()));
        let mut plain = Plain { accepting: automaton.accepting().to_vec(), edges: Vec::new() };
        for state in StateId::all(automaton.state_count()) {
            plain.edges.extend(edges_of(state).map(|(label, to)| (state.index(), label, to)));
        }
        let start = if let [start] = automaton.starts() {
            start.index()
        } else {
            let (starts, new) = (automaton.starts().iter(), plain.accepting.len());
            plain.accepting.push(starts.clone().any(|&start| automaton.is_accepting(start)));
            plain.edges.extend(starts.flat_map(|&start| edges_of(start)).map(|(label, to)| (new, label, to)));
            new
        };
        let mut numbers: Vec<_> = (0..plain.accepting.len()).collect();
        numbers.swap(0, start);
        Ok(plain.renumbered(&numbers))
    }

    /// The NFA of `(a|b)*a(a|b){n}`, whose DFA has 2ⁿ⁺¹ states.
    pub(super) fn nth_from_end(n: usize) -> Plain {
        let mut edges = vec![(0, 1, 0), (0, 2, 0), (0, 1, 1)];
        edges.extend((1..=n).flat_map(|state| [(state, 1, state + 1), (state, 2, state + 1)]));
        Plain { accepting: (0..n + 2).map(|state| state == n + 1).collect(), edges }
    }

    /// Tabakov and Vardi's model: each of two letters has `density × states` distinct random edges.
    /// Half of the states accept, the start among them.
    pub(super) fn tabakov_vardi(states: usize, density: f64, seed: u64) -> Plain {
        let mut random = Rng::with_seed(seed);
        let mut plain = Plain { accepting: (0..states).map(|state| state < states / 2).collect(), edges: Vec::new() };
        for label in [1, 2] {
            // The start moves on each letter, lest the language be trivial.
            let mut pairs = BTreeSet::from([(0, random.usize(..states))]);
            while (pairs.len() as f64) < density * states as f64 {
                pairs.insert((random.usize(..states), random.usize(..states)));
            }
            plain.edges.extend(pairs.into_iter().map(|(from, to)| (from, label, to)));
        }
        plain.shuffled(&mut random)
    }

    /// A complete DFA over two letters, numbered at random.
    /// Every state is reachable, since foma would keep those that are not.
    pub(super) fn random_dfa(states: usize, seed: u64) -> Plain {
        let mut random = Rng::with_seed(seed);
        let (mut edges, mut free) = (Vec::new(), vec![(0, 1), (0, 2)]);
        for state in 1..states {
            let (from, label) = free.swap_remove(random.usize(..free.len()));
            edges.push((from, label, state));
            free.extend([(state, 1), (state, 2)]);
        }
        edges.extend(free.into_iter().map(|(from, label)| (from, label, random.usize(..states))));
        Plain { accepting: (0..states).map(|_| random.bool()).collect(), edges }.shuffled(&mut random)
    }

    /// A path whose last state accepts and loops, on which Moore's method needs a round for each state.
    pub(super) fn chain(states: usize) -> Plain {
        let edges = (0..states).map(|state| (state, 1, (state + 1).min(states - 1))).collect();
        Plain { accepting: (0..states).map(|state| state + 1 == states).collect(), edges }
    }

    /// A path for each word, with code points as labels.
    pub(super) fn of_words(list: &str) -> Plain {
        let mut plain = Plain { accepting: vec![false], edges: Vec::new() };
        for word in list.lines().filter(|word| !word.is_empty()) {
            let mut state = 0;
            for letter in word.chars() {
                plain.edges.push((state, letter as usize, plain.accepting.len()));
                state = plain.accepting.len();
                plain.accepting.push(false);
            }
            plain.accepting[state] = true;
        }
        plain
    }

    /// A copy numbered at random, with `extra` more edges.
    pub(super) fn with_more_edges(&self, extra: usize, seed: u64) -> Plain {
        let (mut random, mut copy) = (Rng::with_seed(seed), self.clone());
        while copy.edges.len() < self.edges.len() + extra {
            let edge =
                (random.usize(..self.accepting.len()), random.usize(1..=2), random.usize(..self.accepting.len()));
            if !copy.edges.contains(&edge) {
                copy.edges.push(edge);
            }
        }
        copy.shuffled(&mut random)
    }

    fn shuffled(self, random: &mut Rng) -> Plain {
        let mut numbers: Vec<_> = (0..self.accepting.len()).collect();
        random.shuffle(&mut numbers[1..]);
        self.renumbered(&numbers)
    }

    fn renumbered(mut self, numbers: &[usize]) -> Plain {
        let mut accepting = self.accepting.clone();
        numbers.iter().zip(&self.accepting).for_each(|(&number, &accepts)| accepting[number] = accepts);
        self.edges.iter_mut().for_each(|(from, _, to)| (*from, *to) = (numbers[*from], numbers[*to]));
        Plain { accepting, edges: self.edges }
    }

    pub(super) fn to_att(&self) -> String {
        let mut edges: BTreeSet<_> = self.edges.iter().copied().collect();
        if edges.first().is_none_or(|&(from, ..)| from != 0) {
            // OpenFst takes the first line's source as the start, so it gets an edge to a dead end.
            edges.insert((0, 1, self.accepting.len()));
        }
        let mut text = String::new();
        for (from, label, to) in edges {
            let _ = writeln!(text, "{from}\t{to}\t{label}\t{label}");
        }
        for state in (0..self.accepting.len()).filter(|&state| self.accepting[state]) {
            let _ = writeln!(text, "{state}");
        }
        text
    }
}

/// Distinct lower-case words of 4 to 12 letters, in order.
pub(super) fn random_words(count: usize, seed: u64) -> Vec<String> {
    let (mut random, mut words) = (Rng::with_seed(seed), BTreeSet::new());
    while words.len() < count {
        words.insert((0..random.usize(4..=12)).map(|_| random.lowercase()).collect());
    }
    words.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use automata_core::{EpsilonNfa, GraphBuilder, formats};

    use super::*;

    fn read_back(plain: &Plain) -> EpsilonNfa {
        formats::read(plain.to_att().as_bytes()).unwrap().content.into_graph().unwrap().to_automaton().unwrap()
    }

    #[test]
    fn workloads_have_the_sizes_that_their_names_promise() {
        let minimal = |plain| construct_subset::minimize(&read_back(&plain)).unwrap().state_count();
        assert_eq!(minimal(Plain::nth_from_end(4)), 32);
        assert_eq!(minimal(Plain::chain(50)), 50);
        assert_eq!(minimal(Plain::of_words("tap\ntop\ntaps\ntops\n")), 5);
        assert_eq!(construct_subset::determinize(&read_back(&Plain::random_dfa(300, 1))).unwrap().state_count(), 300);
    }

    #[test]
    fn a_copy_with_more_edges_holds_the_original() {
        let original = Plain::tabakov_vardi(12, 1.25, 1);
        let (left, right) = (read_back(&original), read_back(&original.with_more_edges(5, 2)));
        assert_eq!((left.edge_count(), right.edge_count()), (30, 35));
        assert!(construct_subset::subset(&left, &right).unwrap().holds);
    }

    #[test]
    fn several_starts_become_one() {
        let mut builder = GraphBuilder::new();
        let [p, q, r] = ["p", "q", "r"].map(|name| builder.state(name));
        builder.start(q).start(r).accept(p).accept(r).edge(q, '1', p).edge(r, '2', r);
        let automaton = builder.build().unwrap().to_automaton().unwrap();
        let copy = read_back(&Plain::of(&automaton, automaton.alphabet()).unwrap());
        assert!(construct_subset::equivalent(&automaton, &copy).unwrap().holds);
    }
}
