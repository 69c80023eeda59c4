//! What is cached about each term: its cost, and a sketch of its words that rules out most inclusions.

use crate::{CharSet, Node, Pool, Syntax};

/// A class of up to this many members costs their number, as width counts it.
const SMALL_CLASS: usize = 16;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Facts {
    pub(super) cost: u64,
    pub(super) letters: u64,
    pub(super) sketch: Sketch,
}

/// The letters that words start with, end with and hold, each hashed to one of 32 bits,
/// and the least and greatest length.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sketch {
    pub(super) first: u32,
    last: u32,
    held: u32,
    shortest: u16,
    longest: u16,
}

impl Sketch {
    fn letter(bits: u32) -> Sketch {
        Sketch { first: bits, last: bits, held: bits, shortest: 1, longest: 1 }
    }

    pub(super) fn or(self, other: Sketch) -> Sketch {
        Sketch {
            first: self.first | other.first,
            last: self.last | other.last,
            held: self.held | other.held,
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.max(other.longest),
        }
    }

    fn then(self, next: Sketch) -> Sketch {
        Sketch {
            first: self.first | if self.shortest == 0 { next.first } else { 0 },
            last: next.last | if next.shortest == 0 { self.last } else { 0 },
            held: self.held | next.held,
            shortest: self.shortest.saturating_add(next.shortest),
            longest: self.longest.saturating_add(next.longest),
        }
    }

    pub(super) fn repeated(self, min: u32, max: Option<u32>) -> Sketch {
        let times = |length: u16, count: u32| length.saturating_mul(count.try_into().unwrap_or(u16::MAX));
        Sketch { shortest: times(self.shortest, min), longest: times(self.longest, max.unwrap_or(u32::MAX)), ..self }
    }

    /// False only if some word of `self` is no word of `other`.
    #[inline]
    pub(super) fn may_be_within(&self, other: &Sketch) -> bool {
        (self.first & !other.first) | (self.last & !other.last) | (self.held & !other.held) == 0
            && self.shortest >= other.shortest
            && self.longest <= other.longest
    }
}

impl Facts {
    pub(super) fn of(node: &Node, known: &[Facts], pool: &Pool, syntax: Syntax) -> Facts {
        let children = || node.children().iter().map(|child| &known[child.index()]);
        let sketches = || children().map(|child| child.sketch);
        let sum = |of: fn(&Facts) -> u64| children().map(of).fold(0, u64::saturating_add);
        let (cost, letters) = (sum(|child| child.cost), sum(|child| child.letters));
        match *node {
            Node::Class(ref set) => {
                Facts { cost: class_cost(set, syntax), letters: 1, sketch: Sketch::letter(bits(set)) }
            }
            Node::Name(_) => Facts { cost: 1, letters: 1, sketch: Sketch::letter(1 << (pool.term_count() % 32)) },
            Node::Concat(_) => Facts { cost, letters, sketch: sketches().fold(Sketch::default(), Sketch::then) },
            Node::Repeat { body, min, max } => {
                let copies = max.unwrap_or(if syntax == Syntax::Textbook { min.saturating_add(1) } else { min.max(1) });
                let sketch = known[body.index()].sketch.repeated(min, max);
                Facts { cost: cost.saturating_mul(copies.into()), letters, sketch }
            }
            _ => Facts { cost, letters, sketch: sketches().reduce(Sketch::or).unwrap_or_default() },
        }
    }
}

fn class_cost(set: &CharSet, syntax: Syntax) -> u64 {
    let members = set.len();
    let spelled_out = members <= SMALL_CLASS || syntax == Syntax::Textbook;
    (if spelled_out { members } else { members.min(set.printed_len(syntax)) }) as u64
}

fn bits(set: &CharSet) -> u32 {
    let some_of_each = set.ranges().iter().flat_map(|&(first, last)| (first..=last).take(32));
    some_of_each.fold(0, |bits, c| bits | 1 << (c as u32 % 32))
}
