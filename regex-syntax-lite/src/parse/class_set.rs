//! Bracket classes that nest and have set operations: Rust's, and JavaScript's under the flag `v`.
//!
//! Operators group to the left. The enclosing classes wait on an explicit stack.

use std::collections::BTreeSet;

use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::one_of;

use super::builder::{Term, too_deep};
use super::class::Members;
use super::escape::Item;
use super::pattern::{Last, Reader};
use crate::{CharSet, ErrorKind, Node, ParseError};

/// The value of a class. In JavaScript it can hold strings, each letter of which is a set if case is ignored.
#[derive(Default)]
struct Value {
    set: CharSet,
    strings: BTreeSet<Vec<CharSet>>,
}

impl Value {
    fn apply(self, operator: &str, other: Value) -> Value {
        let (a, b) = (&self.set, &other.set);
        match operator {
            "&&" => Value { set: a.intersection(b), strings: &self.strings & &other.strings },
            "--" => Value { set: a.difference(b), strings: &self.strings - &other.strings },
            _ => Value { set: a.difference(b).union(&b.difference(a)), strings: &self.strings ^ &other.strings },
        }
    }
}

/// One open class.
#[derive(Default)]
struct Level<'a> {
    start: usize,
    negated: bool,
    /// The value up to the last operator, and that operator.
    left: Option<(Value, &'a str)>,
    members: Members,
    strings: BTreeSet<Vec<CharSet>>,
    /// The operands since the last operator. A range counts as two.
    operands: usize,
}

impl Level<'_> {
    fn add(&mut self, value: Value) {
        self.members.add(Item::Set(value.set));
        self.strings.extend(value.strings);
        self.operands += 1;
    }
}

impl<'a> Reader<'a> {
    pub(super) fn rust_class(&mut self, start: usize) -> Result<(), ParseError> {
        let value = self.nested_class(start, Self::rust_member)?;
        self.class(value.set, start)
    }

    pub(super) fn js_class_set(&mut self, start: usize) -> Result<(), ParseError> {
        let Value { set, strings } = self.nested_class(start, Self::js_member)?;
        if strings.is_empty() {
            return self.class(set, start);
        }
        let span = self.cursor.since(start);
        let words = strings.into_iter().chain((!set.is_empty()).then(|| vec![set])).map(|word| {
            let mut letters = word.into_iter().map(|letter| self.tree.class(letter, span.clone())).collect();
            self.tree.join(Node::Concat, &mut letters, start)
        });
        let mut words = words.collect();
        let id = self.tree.join(Node::Union, &mut words, start).id;
        self.frame.factors.push(Term { id, span });
        self.last = Last::Operand;
        Ok(())
    }

    fn nested_class(
        &mut self,
        start: usize,
        member: fn(&mut Self, &mut Level<'a>) -> Result<(), ParseError>,
    ) -> Result<Value, ParseError> {
        let is_js = self.flags.class_sets;
        let (mut level, mut outer) = (self.open_level(start), Vec::new());
        loop {
            self.skip_verbose_space();
            let start = self.cursor.offset();
            if self.cursor.eat("]") {
                let value = self.close_level(level, start)?;
                let Some(parent) = outer.pop() else { return Ok(value) };
                level = parent;
                level.add(value);
            } else if let Some(operator) =
                self.cursor.take(alt((tag("&&"), tag("--"), tag(if is_js { "--" } else { "~~" }))))
            {
                let mixed = level.left.as_ref().is_some_and(|&(_, earlier)| earlier != operator);
                if is_js && (level.operands != 1 || mixed || operator == "&&" && self.cursor.sees("&")) {
                    return Err(self.mixed_operators(start));
                }
                level.left = Some((self.value(&mut level)?, operator));
            } else if self.cursor.eat("[") {
                if !is_js && let Some(set) = self.ascii_class(start)? {
                    level.members.add(Item::Set(set));
                } else if self.groups.len() + outer.len() >= self.max_depth {
                    return Err(too_deep(self.cursor.since(start), self.max_depth));
                } else {
                    outer.push(std::mem::replace(&mut level, self.open_level(start)));
                }
            } else {
                member(self, &mut level)?;
            }
        }
    }

    fn open_level(&mut self, start: usize) -> Level<'a> {
        self.skip_verbose_space();
        let mut level = Level { start, negated: self.cursor.eat("^"), ..Level::default() };
        // Rust takes a leading `]`, or any number of leading hyphens, as members that begin no range.
        let mut leading = if self.flags.class_sets { "" } else { "]-" };
        self.skip_verbose_space();
        while let Some(c) = self.cursor.take(one_of(leading)) {
            level.members.add(Item::Code(c.into()));
            leading = if c == '-' { "-" } else { "" };
            self.skip_verbose_space();
        }
        level
    }

    /// The value of all that `level` has read, which is taken out of it.
    fn value(&self, level: &mut Level<'_>) -> Result<Value, ParseError> {
        let set = self.close_members(std::mem::take(&mut level.members), level.start)?;
        let right = Value { set, strings: std::mem::take(&mut level.strings) };
        level.operands = 0;
        Ok(match level.left.take() {
            Some((left, operator)) => left.apply(operator, right),
            None => right,
        })
    }

    fn close_level(&self, mut level: Level<'_>, end: usize) -> Result<Value, ParseError> {
        if self.flags.class_sets && level.left.is_some() && level.operands != 1 {
            return Err(self.mixed_operators(end));
        }
        let value = self.value(&mut level)?;
        if level.negated && !value.strings.is_empty() {
            let message = "a class that holds strings cannot be negated";
            return Err(self.error(ErrorKind::Class, level.start, message, "use a negative lookahead for the strings"));
        }
        let set = if level.negated { value.set.complement() } else { value.set };
        Ok(Value { set: self.whole_characters(set, level.start)?, strings: value.strings })
    }

    /// Reads the rest of Rust's `[:name:]`. With a name that is not known, the `[` opens a class.
    fn ascii_class(&mut self, start: usize) -> Result<Option<CharSet>, ParseError> {
        let bookmark = self.cursor;
        let set = match self.posix_name() {
            Some((':', name)) => self.posix_class(name, start)?,
            _ => None,
        };
        if set.is_none() {
            self.cursor = bookmark;
        }
        Ok(set)
    }

    fn rust_member(&mut self, level: &mut Level<'a>) -> Result<(), ParseError> {
        let start = self.cursor.offset();
        let item = self.member(level.start)?;
        self.skip_verbose_space();
        let bookmark = self.cursor;
        let hyphen = self.cursor.eat("-");
        self.skip_verbose_space();
        if hyphen && !self.cursor.sees("]") && !self.cursor.sees("-") {
            let last = self.member(level.start)?;
            return self.add_range(&mut level.members, item, last, start);
        }
        self.cursor = bookmark;
        level.members.add(item);
        Ok(())
    }

    fn js_member(&mut self, level: &mut Level<'a>) -> Result<(), ParseError> {
        let start = self.cursor.offset();
        level.operands += 1;
        if self.cursor.eat("\\q{") {
            return self.js_strings(level, start);
        }
        let item = self.js_character(level.start)?;
        if !self.cursor.sees("--") && self.cursor.eat("-") {
            level.operands += 1;
            let last = self.js_character(level.start)?;
            return self.add_range(&mut level.members, item, last, start);
        }
        level.members.add(item);
        Ok(())
    }

    /// Reads the rest of `\q{ab|c}`.
    fn js_strings(&mut self, level: &mut Level<'a>, start: usize) -> Result<(), ParseError> {
        let mut word = Vec::new();
        loop {
            if let Some(end) = self.cursor.take(one_of("|}")) {
                match word.len() {
                    1 => level.members.add(Item::Set(word.remove(0))),
                    _ => _ = level.strings.insert(std::mem::take(&mut word)),
                }
                if end == '}' {
                    return Ok(());
                }
            } else if let Item::Code(code) = self.js_character(level.start)? {
                word.push(self.fold(self.code_ranges([(code, code)]), start)?);
            } else {
                return Err(self.error(
                    ErrorKind::Class,
                    start,
                    "a string cannot hold a class",
                    "move the class out of it",
                ));
            }
        }
    }

    fn js_character(&mut self, open: usize) -> Result<Item, ParseError> {
        let (start, mut ahead) = (self.cursor.offset(), self.cursor);
        let doubled = ahead.take(one_of("&!#$%*+,.:;<=>?@^`~")).filter(|&c| ahead.next_char() == Some(c));
        if let Some(c) = doubled.or_else(|| { self.cursor }.take(one_of("()[]{}/-|"))) {
            self.cursor.next_char();
            let message = format!("under the flag v this `{c}` is reserved in a class");
            return Err(self.error(ErrorKind::Class, start, message, format!("write `\\{c}`")));
        }
        self.member(open)
    }

    fn mixed_operators(&self, start: usize) -> ParseError {
        let message = "`&&` and `--` take one operand on each side, and do not mix";
        self.error(
            ErrorKind::Class,
            start,
            message,
            "put each operand in brackets of its own, as in `[[a-z]--[aeiou]]`",
        )
    }
}
