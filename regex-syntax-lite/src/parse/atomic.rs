//! Atomic groups and possessive repeats, through negative lookahead.
//!
//! An atomic group keeps the first match that a backtracking engine finds. `first(r, k)` is `r` cut down
//! to the choices that such an engine makes on its way to the first match of `r` followed by `k`: a
//! later choice is guarded by "no earlier one leads to a match". So `(?>ab|a)` is `ab|(?!ab)a`, and
//! `a*+` is `a*(?!a)`. A subterm that can end in only one place needs no guard.
//!
//! Engines differ on loops whose body can match nothing, so those are refused. So is a group that is
//! too deep or too large, which bounds both the recursion and the nodes added.

use super::builder::Builder;
use crate::{ErrorKind, Id, Node, ParseError, Span};

const MAX_DEPTH: usize = 64;
/// The most nodes that all the atomic groups of a pattern may add.
const MAX_NODES: usize = 200_000;

/// What must match next. `None` always does.
type Rest = Option<Id>;

struct Rewriter<'a> {
    tree: &'a mut Builder,
    span: Span,
}

impl Builder {
    /// The atomic group of `body`.
    pub(super) fn atomic(&mut self, body: Id, span: Span) -> Result<Id, ParseError> {
        let id = Rewriter { tree: self, span }.first(body, None, 0)?;
        self.mark_one_end(id);
        Ok(id)
    }
}

impl Rewriter<'_> {
    fn first(&mut self, id: Id, mut rest: Rest, depth: usize) -> Result<Id, ParseError> {
        if self.tree.facts(id).one_end {
            return Ok(id);
        } else if depth > MAX_DEPTH {
            return Err(self.refusal("nests too deep"));
        }
        match self.tree.node(id).clone() {
            Node::Concat(parts) => {
                let mut firsts = Vec::new();
                for &part in parts.iter().rev() {
                    firsts.push(self.first(part, rest, depth + 1)?);
                    rest = self.then(part, rest)?;
                }
                firsts.reverse();
                self.concat(&firsts)
            }
            Node::Union(parts) => {
                let mut later = None;
                for &part in parts.iter().rev() {
                    let this = self.first(part, rest, depth + 1)?;
                    later = Some(match later {
                        Some(later) => self.either(this, part, rest, later)?,
                        None => this,
                    });
                }
                Ok(later.unwrap_or(id))
            }
            Node::Repeat { body, min, max } => self.repeat(body, min, max, self.tree.facts(id).lazy, rest, depth + 1),
            _ => Ok(id),
        }
    }

    fn repeat(
        &mut self,
        body: Id,
        min: u32,
        max: Option<u32>,
        lazy: bool,
        rest: Rest,
        depth: usize,
    ) -> Result<Id, ParseError> {
        let (facts, spare) = (self.tree.facts(body), max.map(|max| max - min));
        if facts.may_be_empty && max.is_none_or(|max| max > 1) {
            return Err(self.refusal("repeats something that can match the empty word, on which engines differ"));
        }
        if facts.one_end && !lazy && (rest.is_none() || max.is_none()) {
            return self.greedy_run(body, min, max, rest);
        }
        let mut parts = vec![if lazy && rest.is_none() {
            self.add(Node::Epsilon)?
        } else {
            self.spare(body, spare, lazy, rest, depth)?
        }];
        for later in 0..min {
            let copies = self.copies(body, later, spare.map(|spare| spare + later))?;
            let rest = self.then(copies, rest)?;
            parts.push(self.first(body, rest, depth)?);
        }
        parts.reverse();
        self.concat(&parts)
    }

    /// A greedy repeat of a body with one end: it stops at its maximum, or where it cannot go on.
    fn greedy_run(&mut self, body: Id, min: u32, max: Option<u32>, rest: Rest) -> Result<Id, ParseError> {
        let star = self.copies(body, 0, None)?;
        let rest = self.then(star, rest)?;
        let more = self.then(body, rest)?;
        let parts = [self.copies(body, min, max.map(|max| max.saturating_sub(1).max(min)))?, self.not(more)?];
        let stopped = self.concat(&parts)?;
        let Some(max) = max else { return Ok(stopped) };
        let full = self.copies(body, max, Some(max))?;
        if max == min { Ok(full) } else { self.add(Node::Union([full, stopped].into())) }
    }

    /// The copies of `body` past the minimum: up to `spare` of them.
    fn spare(&mut self, body: Id, spare: Option<u32>, lazy: bool, rest: Rest, depth: usize) -> Result<Id, ParseError> {
        let mut tail = self.add(Node::Epsilon)?;
        for later in 0..spare.unwrap_or(1) {
            let copies = self.copies(body, 0, spare.map(|_| later))?;
            let after = self.then(copies, rest)?;
            let more = self.then(body, after)?;
            let (guard, stop) = if lazy {
                (self.not(rest)?, self.add(Node::Epsilon)?)
            } else {
                (self.add(Node::Epsilon)?, self.not(more)?)
            };
            let once = self.first(body, after, depth)?;
            let again = self.concat(&[guard, once, tail])?;
            tail = match spare {
                Some(_) => self.add(Node::Union([again, stop].into()))?,
                None => self.copies(again, 0, None).and_then(|star| self.concat(&[star, stop]))?,
            };
        }
        Ok(tail)
    }

    /// `this`, or else `later` where `earlier` does not lead to a match.
    fn either(&mut self, this: Id, earlier: Id, rest: Rest, later: Id) -> Result<Id, ParseError> {
        let succeeds = self.then(earlier, rest)?;
        let guard = self.not(succeeds)?;
        let otherwise = self.concat(&[guard, later])?;
        self.add(Node::Union([this, otherwise].into()))
    }

    fn then(&mut self, first: Id, rest: Rest) -> Result<Rest, ParseError> {
        match rest {
            None => Ok(Some(first).filter(|_| !self.tree.facts(first).always_empty)),
            Some(rest) => self.concat(&[first, rest]).map(Some),
        }
    }

    fn not(&mut self, rest: Rest) -> Result<Id, ParseError> {
        self.add(rest.map_or(Node::Empty, |body| Node::Look { body, behind: false, negated: true }))
    }

    fn copies(&mut self, body: Id, min: u32, max: Option<u32>) -> Result<Id, ParseError> {
        match (min, max) {
            (0, Some(0)) => self.add(Node::Epsilon),
            (1, Some(1)) => Ok(body),
            _ => self.add(Node::Repeat { body, min, max }),
        }
    }

    fn concat(&mut self, parts: &[Id]) -> Result<Id, ParseError> {
        let parts: Box<[Id]> = parts.iter().copied().filter(|&part| *self.tree.node(part) != Node::Epsilon).collect();
        match *parts {
            [] => self.add(Node::Epsilon),
            [only] => Ok(only),
            _ => self.add(Node::Concat(parts)),
        }
    }

    fn add(&mut self, node: Node) -> Result<Id, ParseError> {
        self.tree.guard_nodes += 1;
        if self.tree.guard_nodes > MAX_NODES {
            return Err(self.refusal("is too large"));
        }
        Ok(self.tree.add(node, self.span.clone()).id)
    }

    fn refusal(&self, reason: &str) -> ParseError {
        let message = format!("this atomic group or possessive repeat cannot be read exactly: it {reason}");
        ErrorKind::Unsupported.at(self.span.clone(), message, "if it is there only for speed, make it an ordinary one")
    }
}
