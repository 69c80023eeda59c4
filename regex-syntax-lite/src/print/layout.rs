//! Each node as text around its children, and the writing of that text.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;

use super::{anchor, class, latex, letter, posix};
use crate::{CharSet, Id, Node, PrintError, Regex, Syntax};

/// The largest class that textbook syntax spells out as a union.
pub(super) const MAX_SPELLED_CLASS: usize = 4096;
/// The most letters that textbook syntax adds by spelling out a repeat.
const MAX_SPELLED_LETTERS: u64 = 10_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    Latex,
}

impl Style {
    fn pick(self, plain: &'static str, latex: &'static str) -> &'static str {
        if self == Style::Plain { plain } else { latex }
    }

    /// Pattern text, to be seen character for character.
    fn verbatim(self, text: String) -> String {
        if self == Style::Plain { text } else { latex::verbatim(&text) }
    }
}

/// How tightly a text binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Union,
    Intersect,
    Concat,
    Complement,
    /// Also assertions, which most engines repeat only inside a group.
    Repeat,
    Star,
    Atom,
}

enum Piece {
    Text(Cow<'static, str>),
    Child(Id),
    /// The last so many pieces, written so many times in all.
    Times {
        pieces: usize,
        times: u32,
    },
}

/// What is known of a node once it is laid out.
#[derive(Clone)]
pub(super) struct Shape {
    pieces: Range<usize>,
    level: Level,
    length: u64,
    letters: u64,
    /// The deepest nesting of groups.
    pub(super) groups: u32,
    /// The deepest nesting of groups and operators together. Rust counts classes too, and Python no concatenations.
    pub(super) levels: u32,
    /// The first thing inside that the syntax cannot say, as an index into the faults.
    fault: Option<usize>,
}

pub(super) struct Layout {
    syntax: Syntax,
    style: Style,
    pieces: Vec<Piece>,
    shapes: Vec<Shape>,
    faults: Vec<PrintError>,
    /// The shape of the node being laid out.
    current: Shape,
}

impl Layout {
    pub(super) fn new(regex: &Regex, syntax: Syntax, style: Style) -> Layout {
        let blank =
            Shape { pieces: 0..0, level: Level::Atom, length: 0, letters: 0, groups: 0, levels: 0, fault: None };
        let mut layout = Layout {
            syntax,
            style,
            pieces: Vec::new(),
            shapes: Vec::new(),
            faults: Vec::new(),
            current: blank.clone(),
        };
        let anchors = anchor::Anchors::new(regex, syntax);
        let mut classes = HashMap::<&CharSet, Shape>::default();
        for (id, node) in regex.nodes() {
            if let Node::Class(set) = node
                && let Some(shape) = classes.get(set)
            {
                layout.shapes.push(shape.clone());
                continue;
            }
            let start = layout.pieces.len();
            let level = match anchors.spelling(id) {
                Some(text) => layout.anchor(text),
                None => layout.node(node, &anchors),
            };
            let mut shape = std::mem::replace(&mut layout.current, blank.clone());
            (shape.pieces, shape.level, shape.letters) = (start..layout.pieces.len(), level, shape.letters.max(1));
            if let Node::Class(set) = node {
                classes.insert(set, shape.clone());
            }
            layout.shapes.push(shape);
        }
        layout
    }

    pub(super) fn root(&self) -> &Shape {
        &self.shapes[self.shapes.len() - 1]
    }

    pub(super) fn length(&self) -> u64 {
        self.root().length
    }

    pub(super) fn fault(&self) -> Option<PrintError> {
        self.root().fault.map(|index| self.faults[index].clone())
    }

    fn node(&mut self, node: &Node, anchors: &anchor::Anchors<'_>) -> Level {
        let (syntax, style) = (self.syntax, self.style);
        match *node {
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
                self.leaf(if style == Style::Plain { letter::name(name) } else { latex::name(name) }, Level::Atom)
            }
            Node::Concat(ref parts) => self.join(parts, "", Level::Concat),
            Node::Union(ref parts) => self.join(parts, union_sign(syntax, style), Level::Union),
            Node::Intersect(ref parts) => {
                self.require(syntax == Syntax::Textbook, "intersection");
                self.join(parts, style.pick("&", "\\cap "), Level::Intersect)
            }
            Node::Complement(body) => {
                self.require(syntax == Syntax::Textbook, "complement");
                self.text(style.pick("~", "\\lnot "));
                self.child(body, Level::Complement);
                Level::Complement
            }
            Node::Repeat { min, max: Some(max), .. } if max < min => self.class(&CharSet::default()),
            Node::Repeat { body, min, max } if syntax == Syntax::Textbook => self.spell_out(body, min, max),
            Node::Repeat { body, min, max } => self.repeat(body, min, max),
            Node::Look { body, behind, negated } => {
                let has_lookaround = !matches!(syntax, Syntax::Textbook | Syntax::Rust | Syntax::Posix);
                self.require(has_lookaround, "lookaround, nor an anchor with this meaning");
                self.require(!behind || anchors.can_look_behind(body), "lookbehind of varying length");
                self.text(style.verbatim(format!("(?{}{}", ["", "<"][behind as usize], ["=", "!"][negated as usize])));
                self.child(body, Level::Union);
                self.current.groups += 1;
                self.leaf(style.pick(")", "\\texttt{)}"), Level::Repeat)
            }
        }
    }

    fn anchor(&mut self, text: &str) -> Level {
        self.require(self.syntax != Syntax::Textbook, "anchors");
        let is_group = text.starts_with('(');
        (self.current.groups, self.current.levels) = (is_group.into(), is_group.into());
        self.leaf(self.style.verbatim(text.to_owned()), if is_group { Level::Atom } else { Level::Repeat })
    }

    fn epsilon(&self) -> &'static str {
        self.style.pick(if self.syntax.is_engine() { "()" } else { "ε" }, "\\varepsilon ")
    }

    fn class(&mut self, set: &CharSet) -> Level {
        let (text, level, fault) = class(set, self.syntax, self.style);
        if let Some(what) = fault {
            self.refuse(PrintError::Letter { syntax: self.syntax, what });
        }
        match self.syntax {
            Syntax::Textbook => self.current.letters = set.len() as u64,
            Syntax::Rust => self.current.levels = if text.starts_with('[') { 2 } else { set.is_empty().into() },
            _ => {}
        }
        self.leaf(text, level)
    }

    fn join(&mut self, parts: &[Id], sign: &'static str, level: Level) -> Level {
        for (index, &part) in parts.iter().enumerate() {
            if index > 0 && !sign.is_empty() {
                self.text(sign);
            }
            self.child(part, level);
        }
        level
    }

    fn repeat(&mut self, body: Id, min: u32, max: Option<u32>) -> Level {
        let is_star = (min, max) == (0, None);
        let stacks = is_star && self.style == Style::Plain && !self.syntax.is_engine();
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

    /// A repeat through concatenation, union and star alone: `x{2,}` is `xxx*`, and `x{1,2}` is `x(x+ε)`.
    fn spell_out(&mut self, body: Id, min: u32, max: Option<u32>) -> Level {
        let (letters, level) = (self.shapes[body.index()].letters, self.shapes[body.index()].level);
        let copies = max.map_or(u64::from(min) + 1, u64::from);
        if letters.saturating_mul(copies.saturating_sub(1)) > MAX_SPELLED_LETTERS {
            self.refuse(PrintError::TooLong { syntax: self.syntax });
            return self.repeat(body, min, max);
        }
        let option = |layout: &mut Layout| {
            layout.child(body, Level::Union);
            layout.text(union_sign(layout.syntax, layout.style));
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

    fn times(&mut self, times: u32, lay_out: impl FnOnce(&mut Layout)) {
        if times > 0 {
            let (start, length) = (self.pieces.len(), self.current.length);
            lay_out(self);
            self.current.length = (self.current.length - length).saturating_mul(times.into()).saturating_add(length);
            self.pieces.push(Piece::Times { pieces: self.pieces.len() - start, times });
        }
    }

    /// Places a child, in parentheses if it binds less tightly than `needed`.
    fn child(&mut self, id: Id, needed: Level) {
        let child = self.shapes[id.index()].clone();
        let grouped = child.level < needed;
        if grouped {
            self.text("(");
        }
        self.pieces.push(Piece::Child(id));
        if grouped {
            self.text(")");
        }
        let merges = child.level == needed && needed <= Level::Concat
            || needed == Level::Concat && self.syntax == Syntax::Python;
        let shape = &mut self.current;
        shape.length = shape.length.saturating_add(child.length);
        shape.letters = shape.letters.saturating_add(child.letters);
        shape.groups = shape.groups.max(child.groups + u32::from(grouped));
        shape.levels = shape.levels.max(child.levels + u32::from(grouped) + u32::from(!merges));
        shape.fault = shape.fault.or(child.fault);
    }

    fn text(&mut self, text: impl Into<Cow<'static, str>>) {
        let text = text.into();
        self.current.length = self.current.length.saturating_add(text.len() as u64);
        self.pieces.push(Piece::Text(text));
    }

    fn leaf(&mut self, text: impl Into<Cow<'static, str>>, level: Level) -> Level {
        self.text(text);
        level
    }

    fn require(&mut self, present: bool, operator: &'static str) {
        if !present {
            self.refuse(PrintError::Operator { syntax: self.syntax, operator });
        }
    }

    fn refuse(&mut self, fault: PrintError) {
        self.current.fault.get_or_insert(self.faults.len());
        self.faults.push(fault);
    }

    /// The text, stopping between two pieces once it has `enough` bytes.
    pub(super) fn write(&self, enough: usize) -> String {
        let mut text = String::with_capacity(self.length().min(enough as u64) as usize);
        let mut written: Vec<Option<Range<usize>>> = vec![None; self.shapes.len()];
        // Where the text of each piece begins. A node with children is only ever entered once.
        let mut starts = vec![0; self.pieces.len()];
        let mut stack = vec![(self.shapes.len() - 1, 0, self.root().pieces.clone())];
        while let Some((node, start, pieces)) = stack.last_mut().filter(|_| text.len() < enough) {
            let Some(index) = pieces.next() else {
                written[*node] = Some(*start..text.len());
                stack.pop();
                continue;
            };
            starts[index] = text.len();
            match self.pieces[index] {
                Piece::Text(ref piece) => text.push_str(piece),
                Piece::Child(child) => match written[child.index()].clone() {
                    Some(range) => text.extend_from_within(range),
                    None => stack.push((child.index(), text.len(), self.shapes[child.index()].pieces.clone())),
                },
                Piece::Times { pieces, times } => {
                    let once = starts[index - pieces]..text.len();
                    for _ in (1..times).take(enough) {
                        text.extend_from_within(once.clone());
                    }
                }
            }
        }
        text
    }
}

fn union_sign(syntax: Syntax, style: Style) -> &'static str {
    if syntax == Syntax::Textbook { "+" } else { style.pick("|", "\\mid ") }
}

/// A set's text and level. If `syntax` cannot spell it, they are those of standard syntax, with the reason.
pub(super) fn class(set: &CharSet, syntax: Syntax, style: Style) -> (String, Level, Option<String>) {
    let borrowed = |what| (class(set, Syntax::Standard, style).0, Level::Atom, Some(what));
    let letter = |c| if style == Style::Plain { letter::outside_class(c, syntax) } else { latex::letter(c) };
    let (text, level) = match set.single() {
        None if set.is_empty() && syntax.is_engine() && style == Style::Plain => ("a^".into(), Level::Concat),
        None if set.is_empty() => (style.pick("∅", "\\emptyset ").into(), Level::Atom),
        _ if syntax == Syntax::Posix && style == Style::Plain => match posix::spell(set) {
            Ok(spelling) => spelling,
            Err(what) => return borrowed(what.into()),
        },
        Some(c) => (letter(c), Level::Atom),
        None if syntax != Syntax::Textbook => (style.verbatim(class::spell(set, syntax)), Level::Atom),
        None if set.len() > MAX_SPELLED_CLASS => return borrowed(format!("a class of {} characters", set.len())),
        None => (set.chars().map(letter).collect::<Vec<_>>().join("+"), Level::Union),
    };
    (text, level, None)
}
