//! Each kind of node, as text around its children.

use super::anchor::Anchors;
use super::layout::{Layout, Level, Style};
use super::{Notation, class, latex, letter, posix};
use crate::{CharSet, Id, Node, PrintError, Regex, Syntax};

/// The largest class that textbook syntax spells out as a union.
pub(super) const MAX_SPELLED_CLASS: usize = 4096;
/// The most letters that textbook syntax adds by spelling out a repeat.
const MAX_SPELLED_LETTERS: u64 = 10_000_000;

impl Layout {
    pub(super) fn node(&mut self, regex: &Regex, id: Id, anchors: &Anchors<'_>) -> Level {
        let (syntax, style) = (self.notation.syntax, self.style);
        if let Some(text) = anchors.spelling(id) {
            return self.anchor(text);
        }
        match *regex.node(id) {
            Node::Epsilon => {
                (self.current.groups, self.current.levels) = (1, 1);
                self.leaf(self.epsilon(), Level::Atom)
            }
            Node::Empty => self.class(&CharSet::default()),
            Node::Class(ref set) => self.class(set),
            Node::Name(ref name) => {
                if syntax != Syntax::Textbook {
                    self.refuse(PrintError::Letter {
                        syntax,
                        what: format!("the named symbol {}", letter::name(name)),
                    });
                }
                let text = match style {
                    Style::Latex => latex::name(name),
                    Style::Exact if syntax != Syntax::Textbook => format!("\\N{}", letter::name(name)),
                    _ => letter::name(name),
                };
                self.leaf(text, Level::Atom)
            }
            Node::Concat(ref parts) => self.concat(parts),
            Node::Union(ref parts) => self.join(parts, self.notation.union_in(style), Level::Union),
            Node::Intersect(ref parts) => {
                self.require(syntax == Syntax::Textbook, "intersection");
                self.join(parts, style.pick("&", "\\cap "), Level::Intersect)
            }
            Node::Complement(_) if style != Style::Exact && regex.is_any_letter(id) => {
                self.leaf(style.pick("Σ", "\\Sigma "), Level::Atom)
            }
            Node::Complement(body) => {
                self.require(syntax == Syntax::Textbook, "complement");
                self.text(style.pick("~", "\\lnot "));
                self.child(body, Level::Complement);
                Level::Complement
            }
            Node::Repeat { min, max: Some(max), .. } if max < min => self.class(&CharSet::default()),
            Node::Repeat { body, min, max } if syntax == Syntax::Textbook => self.spell_out(body, min, max),
            Node::Repeat { body, min, max } => self.repeat_in_parts(body, min, max),
            Node::Look { body, behind, negated } => {
                self.require(syntax.has_lookaround(), "lookaround, nor an anchor with this meaning");
                self.require(!behind || anchors.can_look_behind(body), "lookbehind of varying length");
                self.text(style.verbatim(format!("(?{}{}", ["", "<"][behind as usize], ["=", "!"][negated as usize])));
                self.child(body, Level::Union);
                self.current.groups += 1;
                self.leaf(")", Level::Repeat)
            }
        }
    }

    fn anchor(&mut self, text: &str) -> Level {
        self.require(self.notation.syntax != Syntax::Textbook, "anchors");
        let is_group = text.starts_with('(');
        let is_atom = is_group && !text.starts_with("(?=");
        (self.current.groups, self.current.levels) = (is_group.into(), is_group.into());
        self.leaf(self.style.verbatim(text.to_owned()), if is_atom { Level::Atom } else { Level::Repeat })
    }

    fn epsilon(&self) -> &'static str {
        self.notation.empty_word_in(self.style)
    }

    fn class(&mut self, set: &CharSet) -> Level {
        let (text, level, fault) = class(set, self.notation, self.style);
        if let Some(what) = fault {
            self.refuse(PrintError::Letter { syntax: self.notation.syntax, what });
        }
        match self.notation.syntax {
            Syntax::Textbook => self.current.letters = set.len() as u64,
            Syntax::Rust => self.current.levels = if text.starts_with('[') { 2 } else { set.is_empty().into() },
            _ => {}
        }
        self.leaf(text, level)
    }

    fn join(&mut self, parts: &[Id], sign: &'static str, level: Level) -> Level {
        for (index, &part) in parts.iter().enumerate() {
            if index > 0 {
                self.text(sign);
            }
            self.child(part, level);
        }
        level
    }

    fn repeat(&mut self, body: Id, min: u32, max: Option<u32>) -> Level {
        let is_star = (min, max) == (0, None);
        let stacks = is_star && self.style != Style::Latex && !self.notation.syntax.is_engine();
        self.child(body, if stacks { Level::Star } else { Level::Atom });
        let count = match (min, max) {
            (0, None) => return self.leaf(self.style.pick("*", "^{*}"), Level::Star),
            (1, None) => return self.leaf(self.style.pick("+", "^{+}"), Level::Repeat),
            (0, Some(1)) => return self.leaf(self.style.pick("?", "^{?}"), Level::Repeat),
            (_, None) => format!("{min},"),
            (_, Some(max)) if max == min => min.to_string(),
            (_, Some(max)) => format!("{min},{max}"),
        };
        self.leaf(format!("{}{{{count}}}", self.style.pick("", "^")), Level::Repeat)
    }

    /// A repeat, in several if its count is more than the engine takes: for Go, `x{1500}` is `x{1000}x{500}`.
    fn repeat_in_parts(&mut self, body: Id, min: u32, max: Option<u32>) -> Level {
        let (syntax, letters) = (self.notation.syntax, self.shape(body).letters);
        // Only Go multiplies a count by those inside it.
        let inner = if syntax == Syntax::Go { self.shape(body).copies } else { 1 };
        let (count, most) = (max.unwrap_or(min).max(1), syntax.max_count() / inner);
        let level = if count <= most {
            self.repeat(body, min, max)
        } else if letters.saturating_mul((count / most).into()) > MAX_SPELLED_LETTERS {
            self.refuse(PrintError::TooLong { syntax });
            self.repeat(body, min, max)
        } else {
            let spare = max.map_or(0, |max| max - min);
            self.times(min / most, |layout| _ = layout.repeat(body, most, Some(most)));
            self.times(spare / most, |layout| _ = layout.repeat(body, 0, Some(most)));
            let (min, spare) = (min % most, spare % most);
            // Together the two remainders may be too many.
            self.times((min > 0 || max.is_none()).into(), |layout| _ = layout.repeat(body, min, max.map(|_| min)));
            self.times((spare > 0).into(), |layout| _ = layout.repeat(body, 0, Some(spare)));
            Level::Concat
        };
        self.current.copies = inner * count.min(most);
        level
    }

    /// A repeat through concatenation, union and star alone: `x{2,}` is `xxx*`, and `x{1,2}` is `x(x+ε)`.
    fn spell_out(&mut self, body: Id, min: u32, max: Option<u32>) -> Level {
        let (letters, level) = (self.shape(body).letters, self.shape(body).level);
        let copies = max.map_or(u64::from(min) + 1, u64::from);
        if letters.saturating_mul(copies.saturating_sub(1)) > MAX_SPELLED_LETTERS {
            self.refuse(PrintError::TooLong { syntax: self.notation.syntax });
            return self.repeat(body, min, max);
        }
        let option = |layout: &mut Layout| {
            layout.child(body, Level::Union);
            layout.text(layout.notation.union_in(layout.style));
            layout.leaf(layout.epsilon(), Level::Union)
        };
        match (min, max) {
            (0, None) => return self.repeat(body, min, max),
            (0, Some(0)) => return self.leaf(self.epsilon(), Level::Atom),
            (0, Some(1)) => return option(self),
            (1, Some(1)) => {
                self.child(body, level);
                return level;
            }
            _ => self.times(min, |layout| layout.child(body, Level::Concat)),
        }
        match max {
            None => _ = self.repeat(body, 0, None),
            Some(max) => self.times(max - min, |layout| {
                layout.text("(");
                option(layout);
                layout.text(")");
            }),
        }
        self.current.letters = letters.saturating_mul(copies);
        Level::Concat
    }
}

/// A set's text and level. If the syntax cannot spell it, they are those of standard syntax, with the reason.
pub(super) fn class(set: &CharSet, notation: Notation, style: Style) -> (String, Level, Option<String>) {
    let (syntax, is_plain) = (notation.syntax, style != Style::Latex);
    let borrowed = |what| (class(set, Syntax::Standard.into(), style).0, Level::Atom, Some(what));
    let letter = |c| if is_plain { letter::outside_class(c, syntax) } else { latex::letter(c) };
    let (text, level) = match set.single() {
        None if set.is_empty() && syntax.is_engine() => ("a^".into(), Level::Concat),
        None if set.is_empty() => (style.pick("∅", "\\emptyset ").into(), Level::Atom),
        _ if syntax == Syntax::Posix => match posix::spell(set) {
            Ok(spelling) => spelling,
            Err(what) => return borrowed(what.into()),
        },
        Some(c) => (letter(c), Level::Atom),
        None if syntax != Syntax::Textbook => (style.verbatim(class::spell(set, notation)), Level::Atom),
        None if set.len() > MAX_SPELLED_CLASS => return borrowed(format!("a class of {} characters", set.len())),
        None => (set.chars().map(letter).collect::<Vec<_>>().join(notation.union_in(style)), Level::Union),
    };
    (text, level, None)
}
