//! Writing regexes.
//!
//! One pass up the tree lays each node out as text around its children, which gives the length before
//! anything is written. A second pass writes each node once, and copies that text wherever the node is
//! shared. The time is linear in the nodes and the output, and neither pass recurses.

mod anchor;
mod class;
mod latex;
mod layout;
mod letter;
mod limits;
mod posix;

use std::fmt;

use self::layout::{Layout, Style};
use crate::{CharSet, Note, PrintError, Regex, Syntax};

/// The longest text that is written, in bytes.
const MAX_LENGTH: u64 = 1 << 30;
/// How many bytes of a longer one are shown.
const EXCERPT: usize = 200;

impl Regex {
    /// The pattern in `syntax`, with the fewest parentheses. It means there what the tree means.
    ///
    /// ```
    /// use regex_syntax_lite::{Syntax, parse};
    ///
    /// let regex = parse("([ab]c+)?")?;
    /// assert_eq!(regex.print(Syntax::Python)?, "([ab]c+)?");
    /// assert_eq!(regex.print(Syntax::Textbook)?, "(a+b)cc*+ε");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn print(&self, syntax: Syntax) -> Result<String, PrintError> {
        let layout = Layout::new(self, syntax, Style::Plain);
        match layout.fault() {
            Some(fault) => Err(fault),
            None if layout.length() > MAX_LENGTH => Err(PrintError::TooLong { syntax }),
            None => Ok(layout.write(usize::MAX)),
        }
    }

    /// As [`print`](Self::print), but for people, so it never fails.
    ///
    /// What `syntax` cannot say is borrowed from another syntax, and a text too long to write ends early in `…`.
    pub fn show(&self, syntax: Syntax) -> String {
        Layout::new(self, syntax, Style::Plain).write_or_cut("…")
    }

    /// As [`show`](Self::show), for LaTeX's math mode. It needs no package.
    ///
    /// ```
    /// use regex_syntax_lite::{Syntax, parse};
    ///
    /// assert_eq!(parse("(a|ε)*")?.latex(Syntax::Textbook), r"(a+\varepsilon )^{*}");
    /// # Ok::<(), regex_syntax_lite::ParseError>(())
    /// ```
    pub fn latex(&self, syntax: Syntax) -> String {
        Layout::new(self, syntax, Style::Latex).write_or_cut("\\ldots").trim_end().to_owned()
    }

    /// What to know before giving the [printed](Self::print) pattern to its engine: the flags that it
    /// needs, and the limits that it passes.
    pub fn print_notes(&self, syntax: Syntax) -> Vec<Note> {
        limits::notes(self, &Layout::new(self, syntax, Style::Plain), syntax)
    }
}

impl Layout {
    fn write_or_cut(&self, ellipsis: &str) -> String {
        if self.length() > MAX_LENGTH { self.write(EXCERPT) + ellipsis } else { self.write(usize::MAX) }
    }
}

/// [Shows](Regex::show) the regex in standard syntax.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.show(Syntax::Standard))
    }
}

impl CharSet {
    /// The number of characters that this set takes to write in `syntax`.
    pub fn printed_len(&self, syntax: Syntax) -> usize {
        match syntax {
            Syntax::Textbook if self.len() > layout::MAX_SPELLED_CLASS => 2 * self.len() - 1,
            _ => layout::class(self, syntax, Style::Plain).0.chars().count(),
        }
    }
}
