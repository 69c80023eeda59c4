//! An ε-NFA for a known language, to which edges are added and from which they are pruned.
//!
//! Each state carries a set of DFA states, and an edge is allowed only if the set at its source moves
//! into the set at its target. So a cover never accepts too much, and a change needs checking only for
//! words lost, which one walk beside the DFA does.

use super::bits::{first, members, reach};
use super::effort::Effort;
use super::language::{Language, Set};
use super::network::MAX_INNER;

/// The start state.
pub(super) const START: usize = 0;
/// The one accepting state.
pub(super) const END: usize = 1;
/// A check that meets more pairs of a DFA state and a set of cover states counts as failed.
const MAX_PAIRS: usize = 1024;

/// Source, letter and target. The letter after the language's last is ε.
pub(super) type Edge = (usize, usize, usize);

#[derive(Clone, Debug)]
pub(super) struct Cover<'a> {
    pub(super) language: &'a Language,
    pub(super) sets: Vec<Set>,
    /// An order in which to eliminate some of the states.
    pub(super) plan: Vec<usize>,
    /// For each state, its targets on each letter and then on ε.
    rows: Vec<u64>,
}

impl PartialEq for Cover<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.rows == other.rows
    }
}

impl<'a> Cover<'a> {
    /// A start, an end, and no edges.
    pub(super) fn new(language: &'a Language) -> Cover<'a> {
        let start = language.close(1 << language.start).unwrap_or(1 << language.start);
        let rows = vec![0; 2 * (language.letters.len() + 1)];
        Cover { language, sets: vec![start, language.accepting], plan: Vec::new(), rows }
    }

    /// The letter that stands for ε.
    #[inline]
    pub(super) fn epsilon(&self) -> usize {
        self.language.letters.len()
    }

    /// Adds a state, if there is room.
    pub(super) fn add_state(&mut self, set: Set) -> Option<usize> {
        (self.sets.len() < MAX_INNER).then(|| {
            self.sets.push(set);
            self.rows.resize(self.sets.len() * (self.epsilon() + 1), 0);
            self.sets.len() - 1
        })
    }

    #[inline]
    pub(super) fn targets(&self, state: usize, letter: usize) -> u64 {
        self.rows[state * (self.epsilon() + 1) + letter]
    }

    #[inline]
    fn targets_mut(&mut self, state: usize, letter: usize) -> &mut u64 {
        let cell = state * (self.epsilon() + 1) + letter;
        &mut self.rows[cell]
    }

    pub(super) fn has(&self, (from, letter, to): Edge) -> bool {
        from < self.sets.len() && self.targets(from, letter) >> to & 1 == 1
    }

    /// Adds an edge, unless it is an ε-loop. The caller sees to it that the sets allow the edge.
    pub(super) fn add(&mut self, (from, letter, to): Edge) {
        *self.targets_mut(from, letter) |= u64::from(from != to || letter != self.epsilon()) << to;
    }

    pub(super) fn delete(&mut self, (from, letter, to): Edge) {
        *self.targets_mut(from, letter) &= !(1 << to);
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        let cells = (0..self.sets.len()).flat_map(|from| (0..=self.epsilon()).map(move |letter| (from, letter)));
        cells.zip(&self.rows).flat_map(|((from, letter), &row)| members(row).map(move |to| (from, letter, to)))
    }

    fn after(&self, set: Set, letter: usize) -> Option<Set> {
        if letter == self.epsilon() { Some(set) } else { self.language.after(set, letter) }
    }

    fn before(&self, set: Set, letter: usize) -> Set {
        if letter == self.epsilon() { set } else { self.language.before(set, letter) }
    }

    /// Adds every edge into and out of `state` that the sets allow.
    pub(super) fn saturate(&mut self, state: usize, effort: &mut Effort) {
        for letter in 0..=self.epsilon() {
            let (after, before) = (self.after(self.sets[state], letter), self.before(self.sets[state], letter));
            for other in 0..self.sets.len() {
                if after.is_some_and(|after| after & !self.sets[other] == 0) {
                    self.add((state, letter, other));
                }
                if self.sets[other] & !before == 0 {
                    self.add((other, letter, state));
                }
            }
        }
        effort.spend(self.rows.len() / 2);
    }

    /// Gives each state the least closed set that its edges in allow. Fails if the edges accept too much.
    pub(super) fn lower_sets(&mut self, effort: &mut Effort) -> Option<()> {
        self.sets.fill(0);
        self.sets[START] = 1 << self.language.start;
        let mut grown = 1u64 << START;
        while let Some(from) = members(grown).next() {
            grown &= !(1 << from);
            self.sets[from] = self.language.close(self.sets[from])?;
            effort.spend(self.language.closing_work() + 2 * self.epsilon());
            for letter in 0..=self.epsilon() {
                for to in members(self.targets(from, letter)) {
                    let gained = self.after(self.sets[from], letter)? & !self.sets[to];
                    self.sets[to] |= gained;
                    grown |= u64::from(gained != 0) << to;
                }
            }
        }
        (self.sets[END] & !self.language.accepting == 0).then_some(())
    }

    /// Gives each state the greatest set that its edges out allow.
    pub(super) fn raise_sets(&mut self, effort: &mut Effort) {
        let edges: Vec<_> = self.edges().collect();
        self.sets.fill(Set::MAX >> (Set::BITS as usize - self.language.states));
        self.sets[END] = self.language.accepting;
        let mut shrunk = first(self.sets.len());
        while shrunk != 0 {
            let stale = std::mem::take(&mut shrunk);
            for &(from, letter, to) in edges.iter().rev().filter(|edge| stale >> edge.2 & 1 == 1) {
                let lost = self.sets[from] & !self.before(self.sets[to], letter);
                self.sets[from] &= !lost;
                shrunk |= u64::from(lost != 0) << from;
                effort.spend(2);
            }
        }
    }

    /// Drops the states that lie on no path from start to end.
    pub(super) fn trim(&mut self, effort: &mut Effort) {
        let edges: Vec<_> = self.edges().collect();
        let (mut targets, mut sources) = ([0; 64], [0; 64]);
        for &(from, _, to) in &edges {
            targets[from] |= 1 << to;
            sources[to] |= 1 << from;
        }
        let useful = reach(1 << START, !0, |state| targets[state]) & reach(1 << END, !0, |state| sources[state]);
        let kept = useful | 1 << START | 1 << END;
        let number = |state: usize| (kept & first(state)).count_ones() as usize;
        self.sets = members(kept).map(|state| self.sets[state]).collect();
        self.plan = self.plan.iter().filter(|&state| kept >> state & 1 == 1).map(|&state| number(state)).collect();
        self.rows = vec![0; self.sets.len() * (self.epsilon() + 1)];
        for &(from, letter, to) in edges.iter().filter(|&&(from, _, to)| (useful >> from) & (useful >> to) & 1 == 1) {
            self.add((number(from), letter, number(to)));
        }
        effort.spend(10 + edges.len() + self.rows.len() / 2);
    }
}

/// Checks that a cover has lost no word, and remembers the edges that it cannot do without.
#[derive(Default)]
pub(super) struct Checker {
    /// Each a DFA state, the cover's states after the same word, and the previous pair of that DFA state.
    pairs: Vec<(u8, u64, u16)>,
    /// For each cell of a cover's rows, the targets that were some word's only way on.
    needed: Vec<u64>,
    /// Those of the check at hand, each with its cell.
    only_ways: Vec<(usize, u64)>,
}

impl Checker {
    /// Whether `edge` was found to be needed by the cover as it stood at a check that passed.
    pub(super) fn needs(&self, cover: &Cover, (from, letter, to): Edge) -> bool {
        self.needed.get(from * (cover.epsilon() + 1) + letter).is_some_and(|targets| targets >> to & 1 == 1)
    }

    pub(super) fn forget(&mut self) {
        self.needed.clear();
    }

    /// Whether `cover` accepts every word of its language. Only the least sets of cover states are followed.
    pub(super) fn is_whole(&mut self, cover: &Cover, effort: &mut Effort) -> bool {
        let (language, epsilon) = (cover.language, cover.epsilon());
        let leaving =
            (0..cover.sets.len()).fold(0, |set, from| set | u64::from(cover.targets(from, epsilon) != 0) << from);
        let close = |states: u64| states | reach(states & leaving, !0, |state| cover.targets(state, epsilon));
        let mut latest = [u16::MAX; Set::BITS as usize];
        self.only_ways.clear();
        self.pairs.clear();
        self.pairs.push((language.start as u8, close(1 << START), u16::MAX));
        latest[language.start] = 0;
        effort.spend(4);
        for done in 0..MAX_PAIRS {
            let Some(&(state, states, _)) = self.pairs.get(done) else {
                self.needed.resize(cover.rows.len(), 0);
                self.only_ways.iter().for_each(|&(cell, target)| self.needed[cell] |= target);
                return true;
            };
            if language.accepting >> state & 1 == 1 && states >> END & 1 == 0 {
                return false;
            }
            for letter in 0..epsilon {
                let Some(next) = language.next(state.into(), letter) else { continue };
                let (mut moved, mut ways, mut source) = (0, 0, 0);
                for from in members(states) {
                    let targets = cover.targets(from, letter);
                    (moved, ways) = (moved | targets, ways + targets.count_ones());
                    source = if targets == 0 { source } else { from };
                }
                effort.spend(2 + states.count_ones() as usize / 4);
                match ways {
                    0 => return false,
                    1 => self.only_ways.push((source * (epsilon + 1) + letter, moved)),
                    _ => {}
                }
                let moved = close(moved);
                let pair = |index: u16| self.pairs.get(usize::from(index));
                if !std::iter::successors(pair(latest[next]), |last| pair(last.2)).any(|seen| seen.1 & !moved == 0) {
                    let previous = std::mem::replace(&mut latest[next], self.pairs.len() as u16);
                    self.pairs.push((next as u8, moved, previous));
                }
            }
        }
        false
    }
}
