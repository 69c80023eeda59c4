//! The search for the fewest changes, guided by wrong words.
//!
//! A word that is wrongly accepted has a path, and some part of that path must go. A word that is wrongly rejected needs
//! a path, whose first new part begins where the word already leads. So each step takes the shortest wrong word, and
//! tries each of the few parts that could mend it. A part taken out and a like part put in count as one move.
//!
//! The bound on the changes rises from one, so the first repair is a smallest. A part that has been tried is left alone
//! by the later branches, so no set of parts is tried twice. For n states and wrong words of l letters, k changes
//! take about (nl)ᵏ comparisons.

use automata_core::{LimitError, Limits, Symbol};
use foldhash::HashSet;

use super::drawing::{Drawing, Flaw, Part, Wanted};
use super::{MOST_EDITS, Repaired};

/// The steps for finding a single change: enough for any slip in a DFA of a hundred states.
const WORK_FOR_ONE: isize = 20_000_000;
/// The steps for finding more. Hopeless answers use them all, and a class may hand in hundreds of those.
const WORK_FOR_MORE: isize = 1_500_000;
/// The steps that it takes to weigh one part, or to look it up.
const WORK_FOR_PART: isize = 4;
/// The longest word on a new edge, in a drawing that has words on its edges.
const LONGEST_LABEL: usize = 6;

/// A part that goes, one that comes, or one that moves.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub(super) old: Option<Part>,
    pub(super) new: Option<Part>,
}

/// The fewest changes, up to `most`, that give `drawing` the wanted language and form. It is left as it was.
pub(super) fn fewest(
    drawing: &mut Drawing,
    wanted: &Wanted,
    form: Repaired,
    most: usize,
    limits: &Limits,
) -> Result<Option<Vec<Change>>, LimitError> {
    let longest_label = if drawing.has_words() && form == Repaired::Any { LONGEST_LABEL } else { 1 };
    let mut search = Trial {
        drawn: drawing.parts().iter().copied().collect(),
        drawing,
        wanted,
        form,
        longest_label,
        bound: 0,
        work: WORK_FOR_ONE,
        removed: Vec::new(),
        added: Vec::new(),
        settled: HashSet::default(),
        best: None,
    };
    while search.bound <= most && search.best.is_none() && search.work > 0 {
        limits.poll(search.bound)?;
        if search.bound == 2 {
            search.work = WORK_FOR_MORE;
        }
        search.explore(Matching::default());
        search.bound += 1;
    }
    Ok(search.best.map(|(_, changes)| changes))
}

struct Trial<'a> {
    drawing: &'a mut Drawing,
    /// Its parts at the outset.
    drawn: HashSet<Part>,
    wanted: &'a Wanted,
    form: Repaired,
    longest_label: usize,
    /// The most changes in this round.
    bound: usize,
    work: isize,
    removed: Vec<Part>,
    added: Vec<Part>,
    /// The parts that this branch may not touch.
    settled: HashSet<Part>,
    /// The most natural repair so far, after the number of its changes that are odd.
    best: Option<(usize, Vec<Change>)>,
}

/// A state that the first letters of a word lead to, with the last part on the way and the visit before it.
struct Visit {
    letters: usize,
    state: u8,
    part: Part,
    parent: Option<usize>,
}

impl Trial<'_> {
    /// It calls itself once for each part that is changed, so no deeper than twice the bound.
    fn explore(&mut self, moves: Matching) {
        let has_room = self.removed.len() + self.added.len() - moves.pairs < self.bound;
        let (may_remove, may_add) =
            (has_room || self.added.len() > moves.pairs, has_room || self.removed.len() > moves.pairs);
        let (parts, is_removal) = match self.drawing.flaw(self.wanted, self.form, &mut self.work) {
            None => return self.keep(moves),
            Some(Flaw::Clash(first, second)) if may_remove => (vec![first, second], true),
            Some(Flaw::Accepts) if may_remove => (self.accepting_path(), true),
            Some(Flaw::Rejects) if may_add => (self.ways_on(), false),
            Some(_) => return,
        };
        let mut tried = Vec::new();
        for part in parts {
            self.work -= WORK_FOR_PART;
            if self.work < 0 || matches!(self.best, Some((0, _))) {
                break;
            }
            // With no room for another change, it must complete a move.
            let others = if is_removal { &self.added } else { &self.removed };
            if !has_room && !others.iter().any(|&other| is_move(other, part)) {
                continue;
            }
            self.list(is_removal).push(part);
            let moves = Matching::best(&self.removed, &self.added, 0);
            let is_affordable = self.removed.len() + self.added.len() - moves.pairs <= self.bound;
            if is_affordable && self.drawn.contains(&part) == is_removal && self.settled.insert(part) {
                self.work -= 4 * WORK_FOR_PART;
                tried.push(part);
                self.drawing.toggle(part);
                self.explore(moves);
                self.drawing.toggle(part);
            }
            self.list(is_removal).pop();
        }
        for part in &tried {
            self.settled.remove(part);
        }
    }

    fn list(&mut self, is_removal: bool) -> &mut Vec<Part> {
        if is_removal { &mut self.removed } else { &mut self.added }
    }

    /// Keeps the present changes, if they are more natural than the best so far.
    fn keep(&mut self, moves: Matching) {
        let partner = |at: usize| moves.partners[self.removed.len() - 1 - at].map(|to| self.added[usize::from(to)]);
        let mut changes: Vec<_> =
            self.removed.iter().enumerate().map(|(at, &old)| Change { old: Some(old), new: partner(at) }).collect();
        let unpaired = (0..).zip(&self.added).filter(|&(at, _)| !moves.partners.contains(&Some(at)));
        changes.extend(unpaired.map(|(_, &new)| Change { old: None, new: Some(new) }));
        let is_natural = |change: &&Change| match (change.old, change.new) {
            (Some(old), Some(new)) => is_redirection(old, new),
            (None, Some(Part::Edge { label, .. })) => self.drawing.word(label).len() == 1,
            (old, new) => matches!(old.or(new), Some(Part::Accept(_))),
        };
        let odd = changes.len() - changes.iter().filter(is_natural).count();
        if self.best.as_ref().is_none_or(|best| odd < best.0) {
            self.best = Some((odd, changes));
        }
    }

    /// Everywhere that `word` leads, breadth first.
    fn visits(&mut self, word: &[Symbol]) -> Vec<Visit> {
        let start = |&part| match part {
            Part::Start(state) => Some(Visit { letters: 0, state, part, parent: None }),
            _ => None,
        };
        let mut visits: Vec<_> = self.drawing.parts().iter().filter_map(start).collect();
        let mut next = 0;
        while let Some(&Visit { letters, state: from, .. }) = visits.get(next).filter(|_| self.work > 0) {
            self.work -= (self.drawing.parts().len() + visits.len()) as isize;
            for (label, to) in self.drawing.edges_from(from) {
                let read = self.drawing.word(label);
                let (fits, letters) = (word[letters..].starts_with(read), letters + read.len());
                if fits && !visits.iter().any(|visit| (visit.letters, visit.state) == (letters, to)) {
                    visits.push(Visit { letters, state: to, part: Part::Edge { from, label, to }, parent: Some(next) });
                }
            }
            next += 1;
        }
        visits
    }

    /// The parts of a path that accepts the wrong word, from its end.
    fn accepting_path(&mut self) -> Vec<Part> {
        let word = self.drawing.wrong_word();
        let visits = self.visits(&word);
        let accepts = |state| self.drawing.parts().contains(&Part::Accept(state));
        let end = visits.iter().find(|visit| visit.letters == word.len() && accepts(visit.state));
        let path = std::iter::successors(end, |visit| visit.parent.map(|parent| &visits[parent]));
        end.map(|end| Part::Accept(end.state)).into_iter().chain(path.map(|visit| visit.part)).collect()
    }

    /// The parts that could be the first new one on a path that accepts the wrong word.
    fn ways_on(&mut self) -> Vec<Part> {
        let word = self.drawing.wrong_word();
        let (mut parts, shortest_label) = (Vec::new(), usize::from(self.form == Repaired::Deterministic));
        for &Visit { letters, state: from, .. } in self.visits(&word).iter().rev() {
            let rest = &word[letters..];
            parts.extend(rest.is_empty().then_some(Part::Accept(from)));
            for length in shortest_label..=self.longest_label.min(rest.len()) {
                let label = self.drawing.label(&rest[..length]);
                let targets = (0..self.drawing.states).filter(|&to| length > 0 || to != from);
                parts.extend(targets.map(|to| Part::Edge { from, label, to }));
            }
        }
        parts.extend((0..self.drawing.states).map(Part::Start));
        parts
    }
}

/// Which removed parts have moved to become added ones.
#[derive(Clone, Copy, Default)]
struct Matching {
    pairs: usize,
    redirections: usize,
    /// The added part for each removed one, from the last.
    partners: [Option<u8>; MOST_EDITS + 1],
}

impl Matching {
    /// The one with the most pairs, and then the most redirections, that leaves out the added parts in `taken`.
    fn best(removed: &[Part], added: &[Part], taken: u8) -> Matching {
        let Some((&old, rest)) = removed.split_first() else { return Matching::default() };
        let mut best = Matching::best(rest, added, taken);
        for (at, &new) in (0..).zip(added).filter(|&(at, &new)| taken >> at & 1 == 0 && is_move(old, new)) {
            let mut other = Matching::best(rest, added, taken | 1 << at);
            other.pairs += 1;
            other.redirections += usize::from(is_redirection(old, new));
            other.partners[rest.len()] = Some(at);
            if (other.pairs, other.redirections) > (best.pairs, best.redirections) {
                best = other;
            }
        }
        best
    }
}

/// Whether one change turns `old` into `new`.
fn is_move(old: Part, new: Part) -> bool {
    match (old, new) {
        (Part::Edge { from, label, to }, Part::Edge { from: source, label: other, to: target }) => {
            u8::from(from != source) + u8::from(label != other) + u8::from(to != target) == 1
        }
        _ => matches!((old, new), (Part::Start(_), Part::Start(_))),
    }
}

/// Whether a move changes only where an arrow points, which is the commonest slip.
fn is_redirection(old: Part, new: Part) -> bool {
    match (old, new) {
        (Part::Edge { to, .. }, Part::Edge { to: target, .. }) => to != target,
        _ => true,
    }
}
