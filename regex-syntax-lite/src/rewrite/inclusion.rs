//! A quick test of inclusion by structure: yes is always right, and no means "not seen".
//!
//! The factors of the smaller term are read as the letters of a word, and the larger term is matched
//! against that word, with the places reached held as bits. Fuel bounds both time and depth.

use super::Rewriter;
use super::facts::Sketch;
use crate::{Id, Node};

const FUEL: u32 = 96;

impl Rewriter {
    /// Whether every word of `small` is seen to be a word of `large`.
    #[inline]
    pub(super) fn is_within(&mut self, small: Id, large: Id) -> bool {
        self.sketch(small).may_be_within(self.sketch(large)) && self.test(|test| test.within(small, large))
    }

    /// Whether every word of `small` is seen to be in the star of the union of `members`.
    pub(super) fn is_within_star(&mut self, small: Id, members: impl Iterator<Item = Id> + Clone) -> bool {
        let sketch = members.clone().map(|member| *self.sketch(member)).fold(Sketch::default(), Sketch::or);
        self.sketch(small).may_be_within(&sketch.repeated(0, None))
            && self.test(|test| test.within_star(small, &members.collect::<Vec<_>>()))
    }

    #[inline]
    pub(super) fn sketch(&self, term: Id) -> &Sketch {
        &self.facts[term.index()].sketch
    }

    fn test(&mut self, question: impl FnOnce(&mut Test<'_>) -> bool) -> bool {
        let mut test = Test { terms: self, fuel: FUEL, looks: 0 };
        let holds = question(&mut test);
        self.work += u64::from(FUEL - test.fuel + test.looks / 2);
        holds
    }
}

struct Test<'a> {
    terms: &'a Rewriter,
    fuel: u32,
    /// The places looked at. They burn no fuel, but are work all the same.
    looks: u32,
}

impl Test<'_> {
    fn burn(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    fn within(&mut self, small: Id, large: Id) -> bool {
        let terms = self.terms;
        if !terms.sketch(small).may_be_within(terms.sketch(large)) || !self.burn() {
            return false;
        }
        let word = terms.factors(&small);
        small == large || (word.len() < 64 && self.advance(large, word, 1) >> word.len() == 1)
    }

    fn within_star(&mut self, small: Id, members: &[Id]) -> bool {
        let terms = self.terms;
        match terms.pool.node(small) {
            _ if !self.burn() => false,
            Node::Union(parts) => parts.iter().all(|&part| self.within_star(part, members)),
            &Node::Repeat { body, .. } => self.within_star(body, members),
            _ => {
                let word = terms.factors(&small);
                word.len() < 64 && self.advance_star(members, word, 1) >> word.len() == 1
            }
        }
    }

    /// The places in `word` that `pattern` can lead to from the places in `from`.
    fn advance(&mut self, pattern: Id, word: &[Id], from: u64) -> u64 {
        if from == 0 {
            return 0;
        }
        self.looks = self.looks.saturating_add(1 + from.count_ones());
        let terms = self.terms;
        let mut to = if terms.pool.is_nullable(pattern) { from } else { 0 };
        let first = terms.sketch(pattern).first;
        let from = select(word, from, |factor| terms.sketch(factor).first & first != 0);
        if from == 0 || !self.burn() {
            return to;
        }
        to |= select(word, from, |factor| self.covers_factor(pattern, factor)) << 1;
        to | match terms.pool.node(pattern) {
            Node::Concat(parts) => parts.iter().fold(from, |at, &part| self.advance(part, word, at)),
            Node::Union(parts) => parts.iter().fold(0, |to, &part| to | self.advance(part, word, from)),
            &Node::Repeat { body, min: 0, max: None } => self.advance_star(terms.members(&body), word, from),
            &Node::Repeat { body, min: 1, max: None } => {
                let once = self.advance(body, word, from);
                self.advance_star(terms.members(&body), word, once)
            }
            _ => 0,
        }
    }

    fn advance_star(&mut self, members: &[Id], word: &[Id], from: u64) -> u64 {
        let (mut reached, mut fresh) = (from, from);
        while fresh != 0 && self.burn() {
            let compound = |factor| !self.terms.pool.node(factor).children().is_empty();
            let compounds = select(word, fresh, compound);
            let absorbed = select(word, compounds, |factor| self.within_star(factor, members)) << 1;
            fresh = members.iter().fold(absorbed, |to, &member| to | self.advance(member, word, fresh)) & !reached;
            reached |= fresh;
        }
        reached
    }

    fn covers_factor(&mut self, pattern: Id, factor: Id) -> bool {
        let terms = self.terms;
        match terms.pool.node(factor) {
            _ if terms.is_or_is_in_class(factor, pattern) => true,
            _ if !terms.sketch(factor).may_be_within(terms.sketch(pattern)) => false,
            Node::Union(parts) => parts.iter().all(|&part| self.within(part, pattern)),
            &Node::Repeat { body, .. } if terms.pool.is_nullable(pattern) || !terms.pool.is_nullable(factor) => {
                terms.loop_body(pattern).is_some_and(|outer| self.within_star(body, terms.members(&outer)))
            }
            _ => false,
        }
    }
}

/// Those of `places` at which the factor passes `test`.
#[inline]
fn select(word: &[Id], places: u64, mut test: impl FnMut(Id) -> bool) -> u64 {
    let (mut left, mut chosen) = (places & !(1 << word.len()), 0);
    while left != 0 {
        let place = left.trailing_zeros();
        chosen |= u64::from(test(word[place as usize])) << place;
        left &= left - 1;
    }
    chosen
}
