//! JavaScript without the flag `u`, which matches UTF-16 units, not characters.
//!
//! The parser reads such a pattern in units, with a stand-in character for each surrogate. One pass
//! then turns units into characters: a high class before a low one becomes the class of their pairs,
//! and a *wide* class, which holds every surrogate, gets every character above U+FFFF.
//!
//! That is exact on words within U+FFFF. It is exact on all words if no match needs to stop between
//! the halves of a pair: when each wide class stands under `*` or `+`, and no two under `+` can meet.
//! In every other case the regex gets [`Note::Utf16`].

use super::builder::{Builder, Term};
use crate::{CharSet, Id, Node, Note};

const HIGH: u32 = 0xD800;
const LOW: u32 = 0xDC00;
const LAST: u32 = 0xDFFF;
/// From a surrogate to its stand-in.
const SHIFT: u32 = 0x1_0000 - HIGH;

pub(super) fn halves(code: u32) -> [u32; 2] {
    [HIGH + ((code - 0x1_0000) >> 10), LOW + (code & 0x3FF)]
}

pub(super) fn pair(high: u32, low: u32) -> u32 {
    0x1_0000 + ((high - HIGH) << 10) + (low - LOW)
}

/// The stand-ins for the surrogates from `first` to `last`.
pub(super) fn stand_ins(first: u32, last: u32) -> Option<(char, char)> {
    let (first, last) = (first.max(HIGH), last.min(LAST));
    char::from_u32(first + SHIFT).zip(char::from_u32(last + SHIFT)).filter(|_| first <= last)
}

fn units(first: u32, last: u32) -> CharSet {
    CharSet::from_ranges(stand_ins(first, last))
}

/// How a subterm stands to the halves of a pair.
#[derive(Clone, Copy, Default)]
struct Reach {
    has_wide: bool,
    /// It can begin with a wide class under `+`.
    begins: bool,
    /// It can end with one.
    ends: bool,
    /// Characters and units may give different answers.
    inexact: bool,
}

/// The tree over characters. `looks` tells that some assertion can hold between the halves of a pair.
pub(super) fn decode(units: Builder, root: Term, looks: bool, search: bool) -> (Builder, Term) {
    let mut tree = units.with_same_notes();
    let mut done: Vec<(Id, Reach)> = Vec::new();
    for (node, span) in units.nodes() {
        let (node, reach) = match node {
            Node::Class(set) => {
                let (set, reach) = class(set);
                (tree.class_node(set), reach)
            }
            Node::Concat(parts) => concat(parts, &units, &done, &mut tree),
            _ => (node.map_children(|child| done[child.index()].0), operator(node, &units, &done)),
        };
        done.push(match node {
            Node::Concat(parts) if parts.len() == 1 => (parts[0], reach),
            _ => (tree.add(node, span.clone()).id, reach),
        });
    }
    let (id, reach) = done[root.id.index()];
    if reach.inexact || looks && (reach.has_wide || search && units.facts(root.id).may_be_empty) {
        tree.note(Note::Utf16);
    }
    (tree, Term { id, ..root })
}

fn class(set: &CharSet) -> (CharSet, Reach) {
    if set.ranges().last().is_none_or(|&(_, last)| last <= '\u{FFFF}') {
        return (set.clone(), Reach::default());
    }
    let (surrogates, astral) = (units(HIGH, LAST), CharSet::from_ranges([('\u{10000}', char::MAX)]));
    let has_wide = surrogates.is_subset(set);
    let reach = Reach { has_wide, inexact: !set.intersection(&surrogates).is_empty(), ..Reach::default() };
    (if has_wide { set.union(&astral) } else { set.difference(&astral) }, reach)
}

fn operator(node: &Node, units: &Builder, done: &[(Id, Reach)]) -> Reach {
    let reaches = || node.children().iter().map(|child| done[child.index()].1);
    let any = |test: fn(Reach) -> bool| reaches().any(test);
    let mut reach = Reach {
        has_wide: any(|reach| reach.has_wide),
        begins: any(|reach| reach.begins),
        ends: any(|reach| reach.ends),
        inexact: any(|reach| reach.inexact),
    };
    let of_wide_class = |body: Id| reach.has_wide && matches!(units.node(body), Node::Class(_));
    match *node {
        Node::Look { body, .. } if of_wide_class(body) => Reach::default(),
        Node::Repeat { body, min: min @ (0 | 1), max: None } if of_wide_class(body) => {
            Reach { has_wide: true, begins: min == 1, ends: min == 1, inexact: false }
        }
        Node::Repeat { max, .. } => {
            reach.inexact |= reach.begins && reach.ends && max.is_none_or(|max| max > 1);
            reach
        }
        _ => reach,
    }
}

fn concat(parts: &[Id], units: &Builder, done: &[(Id, Reach)], tree: &mut Builder) -> (Node, Reach) {
    let (mut decoded, mut whole, mut may_be_empty) = (Vec::new(), Reach::default(), true);
    let mut rest = parts;
    while let [part, after @ ..] = rest {
        let paired = after.first().and_then(|&next| Some((next, pairs(units, *part, next)?)));
        let (id, reach) = match &paired {
            Some((next, (set, inexact))) => {
                let span = units.span(*part).start..units.span(*next).end;
                (tree.class(set.clone(), span).id, Reach { inexact: *inexact, ..Reach::default() })
            }
            None => done[part.index()],
        };
        let part_may_be_empty = units.facts(*part).may_be_empty;
        whole = Reach {
            has_wide: whole.has_wide || reach.has_wide,
            begins: whole.begins || may_be_empty && reach.begins,
            ends: reach.ends || part_may_be_empty && whole.ends,
            inexact: whole.inexact || reach.inexact || whole.ends && reach.begins,
        };
        may_be_empty &= part_may_be_empty;
        decoded.push(id);
        rest = &after[usize::from(paired.is_some())..];
    }
    (Node::Concat(decoded.into()), whole)
}

/// The characters that a class of high surrogates and one of low surrogates make, and whether the
/// second was repeated, as it is in `😀+`.
fn pairs(tree: &Builder, high: Id, low: Id) -> Option<(CharSet, bool)> {
    let (low, repeated) = match *tree.node(low) {
        Node::Repeat { body, min: 0 | 1, max } if max != Some(0) => (body, true),
        _ => (low, false),
    };
    let (Node::Class(highs), Node::Class(lows)) = (tree.node(high), tree.node(low)) else { return None };
    if !highs.is_subset(&units(HIGH, LOW - 1)) || !lows.is_subset(&units(LOW, LAST)) {
        return None;
    }
    let join = |high: char, low: char| char::from_u32(pair(u32::from(high) - SHIFT, u32::from(low) - SHIFT));
    let ranges = highs.chars().flat_map(|high| {
        lows.ranges().iter().filter_map(move |&(first, last)| join(high, first).zip(join(high, last)))
    });
    Some((CharSet::from_ranges(ranges), repeated))
}
