//! The standard syntax.

use nom::character::complete::{char, u32 as number};
use nom::combinator::opt;
use nom::sequence::preceded;

use super::ParseConfig;
use super::builder::{Builder, Term, nothing_to_repeat, too_deep, trailing_backslash, unclosed, unopened};
use super::cursor::{Cursor, braced_hex};
use crate::{CharSet, ErrorKind, Node, Note, ParseError, Syntax};

#[derive(Default)]
struct Frame {
    alternatives: Vec<Term>,
    factors: Vec<Term>,
    look: Option<(bool, bool)>,
}

impl Frame {
    fn end(mut self, tree: &mut Builder, offset: usize) -> Term {
        self.alternatives.push(tree.join(Node::Concat, &mut self.factors, offset));
        let term = tree.join(Node::Union, &mut self.alternatives, offset);
        match self.look {
            Some((behind, negated)) => tree.add(Node::Look { body: term.id, behind, negated }, term.span),
            None => term,
        }
    }
}

pub(super) fn read(pattern: &str, config: &ParseConfig, tree: &mut Builder) -> Result<Term, ParseError> {
    if config.syntax != Syntax::Standard || !config.flags.is_empty() {
        return Err(ErrorKind::Unsupported.at(0..0, "flavours and flags are not read", "use standard syntax"));
    }
    let (mut cursor, mut frame, mut outer) = (Cursor::new(pattern), Frame::default(), Vec::new());
    while let (start, Some(c)) = (cursor.offset(), cursor.next_char()) {
        let span = cursor.since(start);
        let node = match c {
            '(' if outer.len() >= config.max_depth => return Err(too_deep(span, config.max_depth)),
            '(' => {
                outer.push((std::mem::take(&mut frame), start));
                let kind = ["?=", "?!", "?<=", "?<!", "?:"].iter().position(|kind| cursor.eat(kind));
                frame.look = kind.filter(|&kind| kind < 4).map(|kind| (kind >= 2, kind % 2 == 1));
                continue;
            }
            ')' => {
                let (parent, opened_at) = outer.pop().ok_or_else(|| unopened(span, c))?;
                let id = std::mem::replace(&mut frame, parent).end(tree, start).id;
                frame.factors.push(Term { id, span: cursor.since(opened_at) });
                continue;
            }
            '|' => {
                frame.alternatives.push(tree.join(Node::Concat, &mut frame.factors, start));
                continue;
            }
            '*' | '+' | '?' | '{' => {
                let body = frame.factors.pop().ok_or_else(|| nothing_to_repeat(span.clone(), c))?;
                let (min, max) = match c {
                    '*' => (0, None),
                    '+' => (1, None),
                    '?' => (0, Some(1)),
                    _ => cursor
                        .take((number, opt(preceded(char(','), opt(number))), char('}')))
                        .map(|(min, max, _)| (min, max.unwrap_or(Some(min))))
                        .filter(|&(min, max)| max.is_none_or(|max| min <= max))
                        .ok_or_else(|| ErrorKind::Repeat.at(span, "this count is malformed", "write `{2,5}`"))?,
                };
                if cursor.eat("?") {
                    tree.note(Note::Lazy);
                }
                frame.factors.push(tree.add(Node::Repeat { body: body.id, min, max }, cursor.since(body.span.start)));
                continue;
            }
            '^' | '$' => Node::Look { body: tree.class(CharSet::all(), span).id, behind: c == '^', negated: true },
            'ε' | 'λ' | 'Λ' => Node::Epsilon,
            '∅' => Node::Empty,
            '.' => Node::Class(CharSet::from('\n').complement()),
            '[' => Node::Class(class(start, &mut cursor)?),
            _ => Node::Class(member(c, start, &mut cursor)?),
        };
        frame.factors.push(tree.add(node, cursor.since(start)));
    }
    match outer.pop() {
        Some((_, opened_at)) => Err(unclosed(opened_at, '(', ')')),
        None => Ok(frame.end(tree, pattern.len())),
    }
}

fn class(start: usize, cursor: &mut Cursor<'_>) -> Result<CharSet, ParseError> {
    let negated = cursor.eat("^");
    let mut set = CharSet::default();
    let next = |cursor: &mut Cursor<'_>| {
        let offset = cursor.offset();
        member(cursor.next_char().ok_or_else(|| unclosed(start, '[', ']'))?, offset, cursor)
    };
    while set.is_empty() || !cursor.eat("]") {
        let mut item = next(cursor)?;
        if !{ *cursor }.eat("-]") && cursor.eat("-") {
            item = CharSet::from_ranges(item.single().zip(next(cursor)?.single()));
        }
        if item.is_empty() {
            return Err(ErrorKind::Class.at(cursor.since(start), "this range is malformed", "write `a-z`"));
        }
        set = set.union(&item);
    }
    Ok(if negated { set.complement() } else { set })
}

fn member(first: char, start: usize, cursor: &mut Cursor<'_>) -> Result<CharSet, ParseError> {
    if first != '\\' {
        return Ok(first.into());
    }
    let c = cursor.next_char().ok_or_else(|| trailing_backslash(cursor.since(start)))?;
    let set = match c.to_ascii_lowercase() {
        'd' => Some(CharSet::from_ranges([('0', '9')])),
        'w' => Some(CharSet::from_ranges([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')])),
        's' => Some(CharSet::from_ranges([('\t', '\r'), (' ', ' ')])),
        'n' => Some('\n'.into()),
        'r' => Some('\r'.into()),
        't' => Some('\t'.into()),
        'f' => Some('\x0C'.into()),
        'x' => cursor.take(braced_hex).and_then(char::from_u32).map(CharSet::from),
        _ => (!c.is_ascii_alphanumeric()).then(|| c.into()),
    };
    let set =
        set.ok_or_else(|| ErrorKind::Escape.at(cursor.since(start), "this escape is unknown", "drop the `\\`"))?;
    Ok(if c.is_ascii_uppercase() { set.complement() } else { set })
}
