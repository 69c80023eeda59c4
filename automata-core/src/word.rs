//! Letters and words, apart from any alphabet.

use std::fmt;
use std::sync::Arc;

/// One letter of a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Letter {
    /// A character.
    Char(char),
    /// A named symbol, such as `open`. See [`Letter::named`].
    Name(Arc<str>),
}

impl Letter {
    /// The letter with this name. A name of one character is that character.
    pub fn named(name: &str) -> Letter {
        let mut chars = name.chars();
        match (chars.next(), chars.next()) {
            (Some(c), None) => Letter::Char(c),
            _ => Letter::Name(name.into()),
        }
    }
}

impl From<char> for Letter {
    fn from(c: char) -> Letter {
        Letter::Char(c)
    }
}

/// The character or the name, as it is.
impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Letter::Char(c) => c.fmt(f),
            Letter::Name(name) => name.fmt(f),
        }
    }
}

/// A sequence of letters.
///
/// ```
/// use automata_core::{Letter, Word};
///
/// assert_eq!(Word::from("a\n").to_string(), r#""a\n""#);
/// let named: Word = ["open", "close"].into_iter().map(Letter::named).collect();
/// assert_eq!(named.to_string(), "<open><close>");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(Vec<Letter>);

impl Word {
    /// The letters, in order.
    pub fn letters(&self) -> &[Letter] {
        &self.0
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether this is the empty word.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The word as a string, unless it holds a named symbol.
    pub fn text(&self) -> Option<String> {
        self.0.iter().map(|letter| if let Letter::Char(c) = letter { Some(c) } else { None }).collect()
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Word {
        text.chars().map(Letter::Char).collect()
    }
}

impl FromIterator<Letter> for Word {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Word {
        Word(letters.into_iter().collect())
    }
}

/// Quoted and escaped; or, if it holds a named symbol, each letter in angle brackets.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.text() {
            Some(text) => write!(f, "{text:?}"),
            None => self.0.iter().try_for_each(|letter| write!(f, "<{}>", letter.to_string().escape_debug())),
        }
    }
}
