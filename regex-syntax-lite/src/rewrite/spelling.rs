//! The last pass of full rewriting: the same width in the fewest characters, and unions in letter order.
//!
//! Every run becomes a count first, so that nested forms are seen whole. Then each count is kept or
//! written out again, whichever prints shorter.

use super::counts;
use crate::{Id, Node, Pool, Regex, Syntax};

pub(super) fn spell(regex: &Regex, syntax: Syntax) -> Regex {
    let mut speller = Speller { pool: Pool::new(), looks: Vec::new(), syntax };
    let counted = if syntax == Syntax::Textbook || !regex.is_plain() { regex } else { &with_counts(regex) };
    let root = counted.fold(|node, ids: &[Id]| speller.respell(node.map_children(|child| ids[child.index()])));
    let alternatives = speller.alternatives(root);
    let root = speller.intern(Node::Union(alternatives.into()));
    speller.pool.extract(root)
}

fn with_counts(regex: &Regex) -> Regex {
    // A concatenation that only other concatenations use is read through them, and so read once.
    let mut stands_alone = vec![false; regex.nodes().len()];
    stands_alone[regex.root().index()] = true;
    for (_, node) in regex.nodes().filter(|(_, node)| !matches!(node, Node::Concat(_))) {
        node.children().iter().for_each(|child| stands_alone[child.index()] = true);
    }
    let mut pool = Pool::new();
    let root = regex.fold(|node, ids: &[Id]| match node {
        Node::Concat(_) if !stands_alone[ids.len()] => Pool::EPSILON,
        Node::Concat(parts) => {
            let (mut factors, mut stack) = (Vec::new(), vec![parts.iter()]);
            while let Some(parts) = stack.last_mut() {
                match parts.next().map(|&part| (part, regex.node(part))) {
                    Some((part, Node::Concat(inner))) if !stands_alone[part.index()] => stack.push(inner.iter()),
                    Some((part, _)) => factors.push(ids[part.index()]),
                    None => drop(stack.pop()),
                }
            }
            counts::concat(&mut pool, &factors)
        }
        Node::Union(parts) if parts.iter().any(|part| ids[part.index()] == Pool::EPSILON) => {
            let others = parts.iter().map(|part| ids[part.index()]).filter(|&part| part != Pool::EPSILON);
            let others = pool.intern(Node::Union(others.collect()));
            counts::optional(&mut pool, others)
        }
        _ => pool.intern(node.map_children(|child| ids[child.index()])),
    });
    pool.extract(root)
}

/// How a term prints.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Look {
    /// Its first letter; none for ε and for a name.
    first: Option<char>,
    /// About how many characters it takes, without parentheses round it.
    length: u64,
}

struct Speller {
    pool: Pool,
    looks: Vec<Look>,
    syntax: Syntax,
}

impl Speller {
    fn respell(&mut self, node: Node) -> Id {
        match node {
            Node::Union(members) => {
                let mut members: Vec<_> = members.iter().flat_map(|&member| self.alternatives(member)).collect();
                members.sort_by_key(|member| self.looks[member.index()]);
                self.intern(Node::Union(members.into()))
            }
            Node::Repeat { body, min, max } => {
                let count = self.intern(node);
                let written = self.write_out(body, min, max);
                written.filter(|&written| self.length(written) <= self.length(count)).unwrap_or(count)
            }
            _ => self.intern(node),
        }
    }

    /// The term as members of a union that needs no parentheses of its own: `a|b` is shorter than `[ab]`.
    fn alternatives(&mut self, term: Id) -> Vec<Id> {
        let Node::Class(set) = self.pool.node(term).clone() else { return vec![term] };
        let letters: Vec<_> = set.chars().take(3).map(|c| self.intern(Node::Class(c.into()))).collect();
        match *letters {
            [a, b] if self.length(a) + 1 + self.length(b) < self.length(term) => letters,
            _ => vec![term],
        }
    }

    /// A small count with no braces: `x x x?`, or `x x+`.
    fn write_out(&mut self, body: Id, min: u32, max: Option<u32>) -> Option<Id> {
        let copies = max.unwrap_or(min);
        if !(2..=5).contains(&copies) {
            return None;
        }
        let mut factors = vec![body; min as usize];
        if max.is_none() {
            factors[min as usize - 1] = self.intern(Node::Repeat { body, min: 1, max });
        }
        factors.resize(copies as usize, self.intern(Node::Repeat { body, min: 0, max: Some(1) }));
        Some(self.intern(Node::Concat(factors.into())))
    }

    fn length(&self, term: Id) -> u64 {
        self.looks[term.index()].length
    }

    fn intern(&mut self, node: Node) -> Id {
        let term = self.pool.intern(node);
        while self.looks.len() < self.pool.term_count() {
            self.looks.push(self.look(self.pool.node(Id(self.looks.len() as u32))));
        }
        term
    }

    fn look(&self, node: &Node) -> Look {
        let grouped = |child: &Id| match (node, self.pool.node(*child)) {
            (Node::Concat(_), Node::Union(_)) => true,
            (Node::Repeat { .. }, inner) => !inner.children().is_empty(),
            _ => false,
        };
        let parts =
            node.children().iter().map(|child| self.length(*child).saturating_add(2 * u64::from(grouped(child))));
        let digits = |number: u32| u64::from(number.max(1).ilog10()) + 1;
        let own = match *node {
            Node::Class(ref set) => set.printed_len(self.syntax) as u64,
            Node::Concat(_) => 0,
            Node::Union(ref members) => members.len() as u64 - 1,
            Node::Repeat { min: 0 | 1, max: None, .. } | Node::Repeat { min: 0, max: Some(1), .. } => 1,
            Node::Repeat { min, max, .. } if max == Some(min) => 2 + digits(min),
            Node::Repeat { min, max, .. } => 3 + digits(min) + max.map_or(0, digits),
            _ => 1,
        };
        let first = match node {
            Node::Class(set) => set.chars().next(),
            _ => node.children().first().and_then(|child| self.looks[child.index()].first),
        };
        Look { first, length: parts.fold(own, u64::saturating_add) }
    }
}
