//! Taking terms apart, from either end, so that a rule and its mirror image are written once.

use super::Rewriter;
use crate::{Id, Node, Pool};

/// Rules that compare every two members leave a union of more than this many alone.
pub(super) const MAX_COMPARED: usize = 40;

/// An end of a concatenation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Front,
    Back,
}

impl End {
    pub(super) const BOTH: [End; 2] = [End::Front, End::Back];

    /// The factor `depth` places in from this end.
    #[inline]
    pub(super) fn at(self, factors: &[Id], depth: usize) -> Option<Id> {
        let index = if self == End::Front { depth } else { factors.len().checked_sub(depth + 1)? };
        factors.get(index).copied()
    }

    /// The `count` factors at this end, and the rest.
    pub(super) fn split(self, factors: &[Id], count: usize) -> (&[Id], &[Id]) {
        match self {
            End::Front => factors.split_at(count),
            End::Back => (&factors[factors.len() - count..], &factors[..factors.len() - count]),
        }
    }

    /// How many factors two concatenations share at this end.
    pub(super) fn shared(self, a: &[Id], b: &[Id]) -> usize {
        (0..a.len().min(b.len())).take_while(|&depth| self.at(a, depth) == self.at(b, depth)).count()
    }

    /// `outer` at this end of `inner`, in reading order.
    pub(super) fn order(self, outer: Id, inner: Id) -> [Id; 2] {
        if self == End::Front { [outer, inner] } else { [inner, outer] }
    }
}

impl Rewriter {
    /// The term as a concatenation: no factors for ε, and itself for any other leaf.
    #[inline]
    pub(super) fn factors<'a>(&'a self, term: &'a Id) -> &'a [Id] {
        match self.pool.node(*term) {
            Node::Concat(parts) => parts,
            Node::Epsilon => &[],
            _ => std::slice::from_ref(term),
        }
    }

    /// The term as a union: no members for ∅, and itself for any other leaf.
    #[inline]
    pub(super) fn members<'a>(&'a self, term: &'a Id) -> &'a [Id] {
        match self.pool.node(*term) {
            Node::Union(parts) => parts,
            Node::Empty => &[],
            _ => std::slice::from_ref(term),
        }
    }

    /// `x`, if the term is `x*`.
    #[inline]
    pub(super) fn star_body(&self, term: Id) -> Option<Id> {
        self.loop_body(term).filter(|_| self.pool.is_nullable(term))
    }

    /// `x`, if the term is `x*` or `x+`.
    #[inline]
    pub(super) fn loop_body(&self, term: Id) -> Option<Id> {
        match *self.pool.node(term) {
            Node::Repeat { body, min: 0 | 1, max: None } => Some(body),
            _ => None,
        }
    }

    /// The factor at one end of a term.
    #[inline]
    pub(super) fn end_of(&self, term: Id, end: End) -> Option<Id> {
        end.at(self.factors(&term), 0)
    }

    /// The term without `count` factors at one end.
    pub(super) fn strip(&mut self, term: Id, end: End, count: usize) -> Id {
        match *end.split(self.factors(&term), count).1 {
            [] => Pool::EPSILON,
            [only] => only,
            ref rest => self.intern(Node::Concat(rest.into())),
        }
    }

    /// Whether each member of `part` is one of `members`, or a part of a class among them.
    pub(super) fn is_among(&self, part: Id, members: &[Id]) -> bool {
        // The last member is the newest term, and the least likely to be there.
        self.members(&part).iter().rev().all(|&wanted| match self.pool.node(wanted) {
            Node::Class(_) => members.iter().any(|&member| self.is_or_is_in_class(wanted, member)),
            _ => members.contains(&wanted),
        })
    }

    #[inline]
    pub(super) fn is_or_is_in_class(&self, small: Id, large: Id) -> bool {
        small == large
            || matches!((self.pool.node(small), self.pool.node(large)), (Node::Class(a), Node::Class(b)) if a.is_subset(b))
    }

    /// `members` without those of `part`, and without its letters.
    pub(super) fn without(&mut self, members: &[Id], part: Id) -> Vec<Id> {
        let mut rest = members.to_vec();
        for gone in self.members(&part).to_vec() {
            rest.retain(|&member| member != gone);
            for member in &mut rest {
                if let (Node::Class(have), Node::Class(lose)) = (self.pool.node(*member), self.pool.node(gone)) {
                    *member = self.class(have.difference(lose));
                }
            }
        }
        rest.retain(|&member| member != Pool::EMPTY);
        rest
    }

    pub(super) fn total_cost(&self, terms: &[Id]) -> u64 {
        terms.iter().fold(0, |sum, &term| sum.saturating_add(self.cost(term)))
    }

    /// Puts the factors of `term` in place of some factors.
    pub(super) fn replace_factors(&self, factors: &mut Vec<Id>, range: std::ops::Range<usize>, term: Id) {
        factors.splice(range, self.factors(&term).iter().copied());
    }
}
