//! The notation of lectures.
//!
//! From loosest to tightest the operators are union, `&`, concatenation, `~` and star. Each open
//! bracket is a frame on an explicit stack, with the operands gathered so far at each level.

use nom::character::complete::one_of;
use nom::sequence::preceded;

use super::builder::{Builder, Term, nothing_to_repeat, too_deep, trailing_backslash, unclosed, unopened};
use super::cursor::{Cursor, braced_hex};
use crate::{ErrorKind, Node, Note, ParseError, Span};

/// Letters that someone may have meant as operators.
const LOOKALIKES: &str = "?.^{∗⋅∘∩⁺ø";

#[derive(Default)]
struct Frame {
    alternatives: Vec<Term>,
    conjuncts: Vec<Term>,
    factors: Vec<Term>,
    /// The last operand, while stars may still follow it.
    operand: Option<Term>,
    /// Where each `~` before that operand stands.
    complements: Vec<usize>,
    /// The last union or intersection sign.
    operator: Option<(char, Span)>,
}

impl Frame {
    fn push(&mut self, tree: &mut Builder, term: Term) {
        self.end_operand(tree);
        self.operand = Some(term);
    }

    fn end_operand(&mut self, tree: &mut Builder) {
        if let Some(mut term) = self.operand.take() {
            while let Some(start) = self.complements.pop() {
                term = tree.add(Node::Complement(term.id), start..term.span.end);
            }
            self.factors.push(term);
        }
    }

    /// Ends a concatenation at `offset`, before the operator `next` or a closing bracket.
    fn end_conjunct(
        &mut self,
        tree: &mut Builder,
        offset: usize,
        next: Option<(char, Span)>,
    ) -> Result<(), ParseError> {
        self.end_operand(tree);
        if let Some(&start) = self.complements.last() {
            return Err(missing_operand('~', start..start + 1, "after"));
        }
        match (self.factors.is_empty(), self.operator.take(), &next) {
            (true, Some((sign, span)), _) => return Err(missing_operand(sign, span, "after")),
            (true, None, Some((sign, span))) => return Err(missing_operand(*sign, span.clone(), "before")),
            _ => self.conjuncts.push(tree.join(Node::Concat, &mut self.factors, offset)),
        }
        if !matches!(next, Some(('&', _))) {
            self.alternatives.push(tree.join(Node::Intersect, &mut self.conjuncts, offset));
        }
        self.operator = next;
        Ok(())
    }

    fn end(mut self, tree: &mut Builder, offset: usize) -> Result<Term, ParseError> {
        self.end_conjunct(tree, offset, None)?;
        Ok(tree.join(Node::Union, &mut self.alternatives, offset))
    }
}

pub(super) fn read(pattern: &str, max_depth: usize) -> Result<(Builder, Term), ParseError> {
    let mut tree = Builder::default();
    let root = read_into(&mut tree, pattern, max_depth)?;
    Ok((tree, root))
}

fn read_into(tree: &mut Builder, pattern: &str, max_depth: usize) -> Result<Term, ParseError> {
    let mut cursor = Cursor::new(pattern);
    let mut frame = Frame::default();
    let mut outer: Vec<(Frame, usize, char, char)> = Vec::new();
    while let (start, Some(c)) = (cursor.offset(), cursor.next_char()) {
        let span = cursor.since(start);
        match c {
            '(' | '[' if outer.len() >= max_depth => return Err(too_deep(span, max_depth)),
            '(' | '[' => outer.push((std::mem::take(&mut frame), start, c, if c == '(' { ')' } else { ']' })),
            ')' | ']' => {
                let (parent, opened_at, open, close) = outer.pop().ok_or_else(|| unopened(span.clone(), c))?;
                if c != close {
                    let message = format!("this `{c}` does not match the `{open}` before it");
                    return Err(ErrorKind::Unbalanced.at(span, message, format!("write `{close}`")));
                }
                let id = std::mem::replace(&mut frame, parent).end(tree, start)?.id;
                frame.push(tree, Term { id, span: cursor.since(opened_at) });
            }
            '+' | '|' | '∪' | '&' => frame.end_conjunct(tree, start, Some((c, span)))?,
            '*' => {
                let body = frame.operand.take().ok_or_else(|| nothing_to_repeat(span.clone(), c))?;
                let star = Node::Repeat { body: body.id, min: 0, max: None };
                frame.operand = Some(tree.add(star, body.span.start..span.end));
            }
            '~' => {
                frame.end_operand(tree);
                frame.complements.push(start);
            }
            _ if c == '·' || c.is_whitespace() => {}
            _ => {
                if LOOKALIKES.contains(c) {
                    tree.note(Note::ReadAsLetter(c));
                }
                let node = leaf(c, start, &mut cursor)?;
                let term = tree.add(node, cursor.since(start));
                frame.push(tree, term);
            }
        }
    }
    match outer.pop() {
        Some((_, opened_at, open, close)) => Err(unclosed(opened_at, open, close)),
        None => frame.end(tree, pattern.len()),
    }
}

/// The letter, name or constant that begins with `first`.
fn leaf(first: char, start: usize, cursor: &mut Cursor<'_>) -> Result<Node, ParseError> {
    Ok(match first {
        'ε' | 'ϵ' | 'λ' | 'Λ' => Node::Epsilon,
        '∅' | 'Ø' => Node::Empty,
        '\\' if cursor.eat("e") => Node::Epsilon,
        '\\' if cursor.eat("0") => Node::Empty,
        '\\' => Node::Class(escape(start, cursor)?.into()),
        '<' => name(start, cursor)?,
        letter => Node::Class(letter.into()),
    })
}

fn name(start: usize, cursor: &mut Cursor<'_>) -> Result<Node, ParseError> {
    let mut name = Vec::new();
    loop {
        match (cursor.offset(), cursor.next_char()) {
            (_, None) => return Err(unclosed(start, '<', '>')),
            (_, Some('>')) => break,
            (offset, Some('\\')) => name.push(escape(offset, cursor)?),
            (_, Some(c)) => name.push(c),
        }
    }
    match name[..] {
        [] => Err(ErrorKind::Escape.at(cursor.since(start), "this name is empty", "write `ε` for the empty word")),
        [letter] => Ok(Node::Class(letter.into())),
        _ => Ok(Node::Name(String::from_iter(name).into())),
    }
}

fn escape(start: usize, cursor: &mut Cursor<'_>) -> Result<char, ParseError> {
    let letter = match cursor.take(preceded(one_of("xu"), braced_hex)) {
        Some(code) => char::from_u32(code),
        None => match cursor.next_char().ok_or_else(|| trailing_backslash(cursor.since(start)))? {
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            c => Some(c).filter(|c| !c.is_ascii_alphanumeric()),
        },
    };
    letter.ok_or_else(|| {
        let message = format!("`{}` means nothing in textbook syntax", cursor.text_since(start));
        let help =
            "the escapes are `\\e` for ε, `\\0` for ∅, `\\n`, `\\r`, `\\t` and `\\x{41}`; classes need standard syntax";
        ErrorKind::Escape.at(cursor.since(start), message, help)
    })
}

fn missing_operand(sign: char, span: Span, side: &str) -> ParseError {
    let help = match (sign, side) {
        ('+', "after") => {
            "in textbook syntax `+` is union: write `aa*` for one or more, and `a+ε` for an option".into()
        }
        _ => format!("write `ε` for the empty word, or `\\{sign}` for the character itself"),
    };
    ErrorKind::MissingOperand.at(span, format!("this `{sign}` has nothing {side} it"), help)
}
