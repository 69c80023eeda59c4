//! How a command ends: with an answer, or with a failure that says where and what to do.

use std::ops::Range;

use automata_core::{Limit, LimitError};
use regex_syntax_lite::{ErrorKind, ParseError};

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Limit = 3,
    SelfCheck = 4,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Status {
        if yes { Status::Yes } else { Status::No }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Usage,
    Input,
    Output,
    Limit(Limit),
    SelfCheck,
}

/// Why a command gave no result.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) cause: Cause,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) file: Option<String>,
    pub(crate) place: Option<Box<Place>>,
}

/// A spot in a pattern or file, with the text around it.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    /// From 1.
    pub(crate) line: usize,
    /// In characters, from 1.
    pub(crate) column: Option<usize>,
    /// Empty if the text is not known.
    pub(crate) excerpt: String,
    /// The bytes of the excerpt to underline.
    pub(crate) span: Range<usize>,
}

impl Place {
    /// The place of `span` in `text`, which starts on line `first_line`. A long line is cut short.
    pub(crate) fn new(text: &str, span: Range<usize>, first_line: usize) -> Place {
        const CONTEXT: usize = 60;
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |length| start + length);
        let end = text.ceil_char_boundary(span.end.min(start + CONTEXT).clamp(start, line_end));
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT).max(line_start));
        let to = text.ceil_char_boundary((end + CONTEXT).min(line_end));
        let (before, after) = (if from > line_start { "…" } else { "" }, if to < line_end { "…" } else { "" });
        Place {
            line: first_line + text[..start].matches('\n').count(),
            column: Some(text[line_start..start].chars().count() + 1),
            excerpt: format!("{before}{}{after}", &text[from..to]),
            span: start - from + before.len()..end - from + before.len(),
        }
    }

    /// The place of one character of a line, or of the whole line.
    pub(crate) fn in_line(text: &str, line: usize, column: Option<usize>) -> Place {
        let offset = |column: usize| text.chars().take(column.saturating_sub(1)).map(char::len_utf8).sum::<usize>();
        let span = column
            .map_or(text.len() - text.trim_start().len()..text.len(), |column| offset(column)..offset(column + 1));
        Place { column, ..Place::new(text, span, line) }
    }
}

impl Failure {
    pub(crate) fn new(cause: Cause, message: impl Into<String>) -> Failure {
        let help = match cause {
            Cause::Limit(limit) => Some(format!("raise the limit with {}", flag(limit))),
            Cause::SelfCheck => Some("this is a fault in kleene; please report it with the command you ran".to_owned()),
            _ => None,
        };
        Failure { cause, message: message.into(), help, file: None, place: None }
    }

    pub(crate) fn usage(message: impl Into<String>) -> Failure {
        Failure::new(Cause::Usage, message)
    }

    pub(crate) fn input(message: impl Into<String>) -> Failure {
        Failure::new(Cause::Input, message)
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Failure {
        Failure { help: Some(help.into()), ..self }
    }

    pub(crate) fn in_file(self, file: impl Into<String>) -> Failure {
        Failure { file: Some(file.into()), ..self }
    }

    pub(crate) fn at(self, place: Place) -> Failure {
        Failure { place: Some(Box::new(place)), ..self }
    }

    pub(crate) fn limit(&self) -> Option<Limit> {
        if let Cause::Limit(limit) = self.cause { Some(limit) } else { None }
    }

    pub(crate) fn status(&self) -> Status {
        match self.cause {
            Cause::Usage | Cause::Input | Cause::Output => Status::BadInput,
            Cause::Limit(_) => Status::Limit,
            Cause::SelfCheck => Status::SelfCheck,
        }
    }

    /// The line, the message and the mend, for a cell of a table.
    pub(crate) fn summary(&self) -> String {
        let line = self.place.as_ref().map(|place| format!("line {}: ", place.line)).unwrap_or_default();
        let help = self.help.as_ref().map(|help| format!("; {help}")).unwrap_or_default();
        format!("{line}{}{help}", self.message)
    }
}

/// The flag that sets `limit`.
pub(crate) fn flag(limit: Limit) -> &'static str {
    match limit {
        Limit::States => "--max-states",
        Limit::Memory => "--max-memory",
        Limit::Width => "--max-width",
        Limit::Depth => "--max-depth",
        Limit::Input => "--max-input",
        Limit::Shown => "--max-shown",
        _ => "--timeout",
    }
}

/// What the operating system said, without its error number.
pub(crate) fn reason(error: &std::io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

impl From<LimitError> for Failure {
    fn from(error: LimitError) -> Failure {
        Failure::new(Cause::Limit(error.limit), error.to_string())
    }
}

impl From<automata_core::Error> for Failure {
    fn from(error: automata_core::Error) -> Failure {
        match error {
            automata_core::Error::Limit(error) => error.into(),
            other => Failure::input(other.to_string()),
        }
    }
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Failure {
        let failure = match error.kind() {
            ErrorKind::TooDeep => Failure::new(Cause::Limit(Limit::Depth), error.to_string()),
            _ => Failure::input(error.to_string()).help(error.help()),
        };
        let is_in_flags = error.kind() == ErrorKind::Flag && error.span().is_empty();
        if is_in_flags { failure } else { failure.at(Place::new(error.pattern(), error.span(), 1)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_keeps_its_column_when_the_line_is_cut() {
        let text = format!("first\n{}X{}\nlast", "é".repeat(500), "b".repeat(500));
        let start = text.find('X').unwrap();
        let place = Place::new(&text, start..start + 1, 1);
        assert_eq!((place.line, place.column, &place.excerpt[place.span]), (2, Some(501), "X"));
        assert!(place.excerpt.len() < 140);
    }
}
