//! The tree under construction, and the errors that every syntax shares.

use crate::{CharSet, ErrorKind, Id, Node, Note, ParseError, Regex, Span};

/// A node with the text that stands for it, which includes any parentheses around it.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) id: Id,
    pub(super) span: Span,
}

#[derive(Debug, Default)]
pub(super) struct Builder {
    nodes: Vec<Node>,
    spans: Vec<Span>,
    notes: Vec<Note>,
}

impl Builder {
    pub(super) fn add(&mut self, node: Node, span: Span) -> Term {
        self.nodes.push(node);
        self.spans.push(span.clone());
        Term { id: Id(self.nodes.len() as u32 - 1), span }
    }

    pub(super) fn class(&mut self, set: CharSet, span: Span) -> Term {
        self.add(if set.is_empty() { Node::Empty } else { Node::Class(set) }, span)
    }

    /// Drains `parts` into one term. One part stands for itself, and none for an ε at `offset`.
    pub(super) fn join(&mut self, operator: fn(Box<[Id]>) -> Node, parts: &mut Vec<Term>, offset: usize) -> Term {
        let term = match parts.as_slice() {
            [] => self.add(Node::Epsilon, offset..offset),
            [only] => only.clone(),
            [first, .., last] => {
                self.add(operator(parts.iter().map(|part| part.id).collect()), first.span.start..last.span.end)
            }
        };
        parts.clear();
        term
    }

    /// The words that contain a match of `term`.
    pub(super) fn anywhere(&mut self, term: Term) -> Term {
        let [before, after] = [term.span.start, term.span.end].map(|offset| {
            let body = self.class(CharSet::all(), offset..offset).id;
            self.add(Node::Repeat { body, min: 0, max: None }, offset..offset)
        });
        self.join(Node::Concat, &mut vec![before, term, after], 0)
    }

    pub(super) fn note(&mut self, note: Note) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// The regex of `root`, without the nodes that it does not reach.
    pub(super) fn finish(self, root: Id) -> Regex {
        let mut reached = vec![false; self.nodes.len()];
        reached[root.index()] = true;
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if reached[index] {
                node.children().iter().for_each(|child| reached[child.index()] = true);
            }
        }
        let (mut nodes, mut spans, mut moved) = (Vec::new(), Vec::new(), Vec::<Id>::new());
        for ((node, span), reached) in self.nodes.iter().zip(self.spans).zip(reached) {
            moved.push(Id(nodes.len() as u32));
            if reached {
                nodes.push(node.map_children(|child| moved[child.index()]));
                spans.push(span);
            }
        }
        Regex::new(nodes, spans).with_notes(self.notes)
    }
}

pub(super) fn too_deep(span: Span, max_depth: usize) -> ParseError {
    let message = format!("the pattern nests more than {max_depth} deep");
    ErrorKind::TooDeep.at(span, message, "remove brackets that are not needed, or raise the depth limit")
}

pub(super) fn unclosed(offset: usize, open: char, close: char) -> ParseError {
    let help = format!("add a `{close}`, or write `\\{open}` for the character itself");
    ErrorKind::Unbalanced.at(offset..offset + 1, format!("this `{open}` is never closed"), help)
}

pub(super) fn unopened(span: Span, close: char) -> ParseError {
    let help = format!("remove it, or write `\\{close}` for the character itself");
    ErrorKind::Unbalanced.at(span, format!("this `{close}` closes nothing"), help)
}

pub(super) fn trailing_backslash(span: Span) -> ParseError {
    ErrorKind::Escape.at(span, "the pattern ends in a backslash", "write `\\\\` for a backslash")
}

pub(super) fn nothing_to_repeat(span: Span, operator: char) -> ParseError {
    let help = format!("put it after what it repeats, or write `\\{operator}` for the character itself");
    ErrorKind::MissingOperand.at(span, format!("this `{operator}` has nothing to repeat"), help)
}
