//! Things worth telling the user about a pattern that was read or written without error.

use std::fmt;

use crate::signs::{Sign, unstyled};
use crate::{Node, Regex, Syntax};

/// A remark on a pattern. It displays as one line.
///
/// [`Regex::notes`] gives those on reading, [`Regex::print_notes`] those on writing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// The pattern has groups that capture. The tree keeps only the language.
    Captures,
    /// The pattern has lazy repeats. They are read as greedy ones, which match the same whole words.
    Lazy,
    /// A JavaScript pattern without `u` was read over characters, but its engine sees UTF-16 units.
    /// The two agree on every word with no character above U+FFFF, and may differ on others.
    Utf16,
    /// In textbook syntax this character was read as a letter, though it is an operator elsewhere.
    ReadAsLetter(char),
    /// This character was read as a letter, as nothing showed that it is a sign. See [`Signs`](crate::Signs).
    SignAsLetter(char),
    /// This text has a meaning in another syntax, which may be the one meant.
    OtherSyntax {
        /// What was typed.
        text: String,
        /// The syntax that it seems to be in.
        syntax: Syntax,
    },
    /// This text was read in one of two ways.
    Doubt {
        /// What was typed.
        text: String,
        /// How it was read, and how to get the other reading.
        reading: &'static str,
    },
    /// A backslash before this letter means nothing in the flavour, as in POSIX's `\d`, so it is the letter itself.
    PlainEscape(char),
    /// In POSIX syntax this repeat sign had nothing before it, and was skipped as grep skips it.
    Ignored(char),
    /// The printed pattern must be compiled with these flags.
    NeedsFlags(&'static str),
    /// The printed pattern holds this control character as it is, since its syntax has no escape for it.
    RawControl(char),
    /// The printed pattern nests deeper than its engine allows.
    NestingLimit {
        /// The depth, as the engine counts it.
        depth: u32,
        /// The most that the engine takes.
        limit: u32,
    },
    /// A count is larger than its engine allows. The printer splits such a count, so it never gives this note.
    CountLimit {
        /// The largest count.
        count: u32,
        /// The most that the engine takes.
        limit: u32,
    },
}

impl Note {
    /// Whether one of the two is enough to say.
    pub(crate) fn is_like(&self, other: &Note) -> bool {
        match (self, other) {
            (Note::SignAsLetter(a), Note::SignAsLetter(b)) => meaning(*a) == meaning(*b),
            (Note::OtherSyntax { syntax: a, .. }, Note::OtherSyntax { syntax: b, .. }) => a == b,
            (Note::Doubt { reading: a, .. }, Note::Doubt { reading: b, .. }) => a == b,
            _ => self == other,
        }
    }
}

/// What a character that may be a sign would stand for.
fn meaning(c: char) -> &'static str {
    let c = unstyled(c).unwrap_or(c);
    Sign::certain(c).or(Sign::possible(c)).map_or("the same letter in plain type", Sign::meaning)
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Note::Captures => f.write_str("groups are not kept: the same words match, but captures may differ"),
            Note::Lazy => f.write_str("laziness is not kept: the same words match, but a search may find other text"),
            Note::Utf16 => f.write_str(
                "without the flag u, JavaScript takes a character above U+FFFF as two, \
                 so it may differ on words that hold one",
            ),
            Note::ReadAsLetter(c) => {
                write!(f, "`{c}` is a letter in a lecture's notation; write `\\{c}` if that is meant")?;
                f.write_str(match c {
                    '?' => ", and `^?` for an option",
                    '.' => ", `·` for concatenation, and `\\Sigma` for any letter",
                    _ => "",
                })
            }
            Note::SignAsLetter(c) => write!(f, "`{c}` is read as a letter, not as {}", meaning(*c)),
            Note::OtherSyntax { text, syntax } => write!(f, "`{text}` looks like {syntax} syntax, and was not read so"),
            Note::Doubt { text, reading } => write!(f, "`{text}` {reading}"),
            Note::RawControl(c) => write!(
                f,
                "the pattern holds the control character U+{:04X} as it is, which copying may lose",
                u32::from(*c)
            ),
            Note::PlainEscape(c) => write!(f, "`\\{c}` is just the letter {c} in this syntax"),
            Note::Ignored(c) => write!(f, "a `{c}` with nothing before it is skipped, as grep skips it"),
            Note::NeedsFlags(flags) => write!(f, "compile this pattern with the flag {flags}"),
            Note::NestingLimit { depth, limit } => {
                write!(f, "the pattern nests {depth} deep, and its engine refuses more than {limit}")
            }
            Note::CountLimit { count, limit } => {
                write!(f, "the pattern has a count of {count}, and its engine refuses more than {limit}")
            }
        }
    }
}

/// The textbook reading of a standard pattern, if it has one in which a `+` is union.
///
/// Patterns with classes, counts, anchors or escapes were plainly not meant as textbook ones, and give `None`.
///
/// ```
/// use regex_syntax_lite::textbook_reading;
///
/// assert_eq!(textbook_reading("(a+b)*").unwrap().to_string(), "(a|b)*");
/// assert!(textbook_reading("(a|b)+").is_none());
/// assert!(textbook_reading("[a-z]+@x").is_none());
/// ```
pub fn textbook_reading(pattern: &str) -> Option<Regex> {
    let unescaped = pattern.replace("\\e", "").replace("\\0", "");
    if !pattern.contains(['+', '∪', '·']) || unescaped.contains(['\\', '.', '?', '{', '^', '$']) {
        return None;
    }
    let regex = Syntax::Textbook.parse(pattern).ok()?;
    // Square brackets are taken for a group only if they hold an operator and no range.
    let is_group = |inside: &str| inside.contains(['+', '*', '(']) && !inside.contains('-');
    let groups = pattern.split('[').skip(1).all(|rest| rest.split(']').next().is_some_and(is_group));
    let named = regex.nodes().any(|(_, node)| matches!(node, Node::Name(_)));
    (groups && !named).then_some(regex)
}
