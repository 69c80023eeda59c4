//! What an engine needs, and what it refuses, in a pattern that we wrote.

use super::layout::Layout;
use super::{Notation, class};
use crate::{Node, Note, Regex, Syntax};

pub(super) fn notes(regex: &Regex, layout: &Layout, notation: Notation) -> Vec<Note> {
    let (shape, syntax) = (layout.root(), notation.syntax);
    let (depth, max_depth) = match syntax {
        // Its parser recurses twice for a group, and its compiler once for a level.
        Syntax::Python => (shape.groups.max(shape.levels.div_ceil(2)), 494),
        Syntax::Pcre => (shape.groups, 250),
        Syntax::Rust => (shape.levels, 250),
        Syntax::Go => (shape.levels + 1, 1000),
        _ => (0, 0),
    };
    let mut notes = Vec::new();
    if syntax == Syntax::Js && needs_code_points(regex, notation) {
        notes.push(Note::NeedsFlags("u"));
    }
    if depth > max_depth {
        notes.push(Note::NestingLimit { depth, limit: max_depth });
    }
    if syntax == Syntax::Posix {
        notes.extend(layout.raw_control().map(Note::RawControl));
    }
    notes
}

/// Whether a class that is printed would mean something else to JavaScript without `u`.
fn needs_code_points(regex: &Regex, notation: Notation) -> bool {
    let anchors = super::anchor::Anchors::new(regex, Syntax::Js);
    let mut needs = Vec::new();
    for (id, node) in regex.nodes() {
        needs.push(match node {
            _ if anchors.spelling(id).is_some() => false,
            Node::Class(set) => {
                set.ranges().last().is_some_and(|&(_, last)| last > '\u{FFFF}')
                    || set.contains('\u{D7FF}') && set.contains('\u{E000}')
                    || set.len() > 1 && class::spell(set, notation).contains("\\p{")
            }
            _ => node.children().iter().any(|child| needs[child.index()]),
        });
    }
    needs[regex.root().index()]
}
