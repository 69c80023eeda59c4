//! Interned regex terms: equal subterms are stored once, and equal ids mean equal trees.

use indexmap::IndexMap;

use crate::{Id, Node, Regex};

/// A store in which regexes are built from shared subterms. It rewrites nothing.
///
/// An [`Id`] is meaningful only in the pool that made it. With another pool's id, a method
/// panics or answers for some other term.
///
/// ```
/// use regex_syntax_lite::{Node, Pool};
///
/// let mut pool = Pool::new();
/// let a = pool.intern(Node::Class('a'.into()));
/// let twice = pool.intern(Node::Concat([a, a].into()));
/// assert_eq!(pool.extract(twice).width(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct Pool {
    terms: IndexMap<Node, Facts, foldhash::fast::FixedState>,
}

#[derive(Clone, Copy, Debug)]
struct Facts {
    width: u64,
    nullable: bool,
}

impl Pool {
    /// ∅, in every pool.
    pub const EMPTY: Id = Id(0);
    /// ε, in every pool.
    pub const EPSILON: Id = Id(1);

    /// A pool that holds only ∅ and ε.
    pub fn new() -> Pool {
        let mut pool = Pool { terms: IndexMap::default() };
        pool.intern(Node::Empty);
        pool.intern(Node::Epsilon);
        pool
    }

    /// The id of `node`, whose children must come from this pool.
    ///
    /// A union, concatenation or intersection of one part is that part. Of none, it is ∅, ε or `~∅`.
    pub fn intern(&mut self, node: Node) -> Id {
        match (&node, node.children()) {
            (Node::Concat(_) | Node::Union(_) | Node::Intersect(_), &[only]) => return only,
            (Node::Concat(_), []) => return Self::EPSILON,
            (Node::Union(_), []) => return Self::EMPTY,
            (Node::Intersect(_), []) => return self.intern(Node::Complement(Self::EMPTY)),
            (Node::Class(set), _) if set.is_empty() => return Self::EMPTY,
            (&Node::Repeat { min, max: Some(max), .. }, _) if max < min => return Self::EMPTY,
            _ => {}
        }
        let index = self.terms.get_index_of(&node).unwrap_or_else(|| {
            let width = node.width(|child| self.width(child));
            let nullable = node.nullable(|child| self.is_nullable(child));
            self.terms.insert_full(node, Facts { width, nullable }).0
        });
        Id(index as u32)
    }

    /// The node with this id.
    pub fn node(&self, id: Id) -> &Node {
        self.terms.get_index(id.index()).expect("the id comes from this pool").0
    }

    /// The term's [width](Regex::width), in constant time.
    pub fn width(&self, id: Id) -> u64 {
        self.terms[id.index()].width
    }

    /// Whether the term matches the empty word, in constant time. An assertion counts as failing.
    pub fn is_nullable(&self, id: Id) -> bool {
        self.terms[id.index()].nullable
    }

    /// The number of distinct terms held.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// Copies a regex in.
    pub fn import(&mut self, regex: &Regex) -> Id {
        regex.fold(|node, ids| self.intern(node.map_children(|child| ids[child.index()])))
    }

    /// Copies a term out, with its sharing kept.
    pub fn extract(&self, id: Id) -> Regex {
        Regex::reachable(id, |id| self.node(id))
    }
}

impl Default for Pool {
    fn default() -> Pool {
        Pool::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_deep_shared_term_is_measured_copied_and_compared_without_recursion() {
        let mut pool = Pool::new();
        let mut term = pool.intern(Node::Class('a'.into()));
        for _ in 0..100_000 {
            term = pool.intern(Node::Concat([term, term].into()));
        }
        let regex = pool.extract(term);
        assert_eq!(regex.nodes().len(), 100_001);
        assert_eq!(regex.width(), u64::MAX);
        assert_eq!(pool.import(&regex), term);
    }
}
