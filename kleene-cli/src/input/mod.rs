//! From an operand to a language: patterns are parsed, and files are read in whatever format they have.

mod language;
pub(crate) mod source;

use std::path::Path;
use std::sync::Arc;

use automata_core::formats::{self, AttZero, Content, Labels, ReadConfig, ReadError};
use automata_core::{Limit, Limits};
use regex_syntax_lite::{Note, ParseConfig, Syntax, textbook_reading};

pub(crate) use self::language::{AnyAutomaton, Construction, Form, Language, Pattern};
use crate::args::{self, Operand, Reading, utf8};
use crate::failure::{Cause, Failure, Place, Result};
use crate::output::{diagnostics, shorten};

/// How one operand is read.
#[derive(Clone, Debug)]
pub(crate) struct Reader {
    /// The syntax that was named, if any.
    pub(crate) syntax: Option<Syntax>,
    pub(crate) flags: String,
    search: bool,
    pub(crate) files: ReadConfig,
}

/// Another way to read an operand, which its author may have meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rereading {
    Textbook,
    Lenient,
}

impl Rereading {
    pub(crate) fn flag(self) -> &'static str {
        match self {
            Rereading::Textbook => "--syntax textbook",
            Rereading::Lenient => "--labels lenient",
        }
    }
}

impl Reader {
    pub(crate) fn new(reading: &Reading, index: usize, limits: &Limits) -> Reader {
        fn pick<T: Clone + Default>(values: &[T], index: usize) -> T {
            values.get(index).or(values.last()).cloned().unwrap_or_default()
        }
        let mut files = ReadConfig::default();
        files.format = pick(&reading.from, index);
        files.labels = if reading.labels == args::Labels::Lenient { Labels::Lenient } else { Labels::Strict };
        files.att_zero =
            reading.att_zero.map(|zero| if zero == args::Zero::Letter { AttZero::Letter } else { AttZero::Epsilon });
        files.encoding = reading.encoding.clone();
        files.sheet = reading.sheet.clone();
        files.limits = limits.clone();
        Reader {
            syntax: pick(&reading.syntax, index),
            flags: pick(&reading.flags, index),
            search: reading.search,
            files,
        }
    }

    pub(crate) fn switch_to(&mut self, rereading: Rereading) {
        match rereading {
            Rereading::Textbook => self.syntax = Some(Syntax::Textbook),
            Rereading::Lenient => self.files.labels = Labels::Lenient,
        }
    }

    pub(crate) fn operand(&self, operand: &Operand) -> Result<Language> {
        match operand {
            Operand::Pattern(text) => self.pattern(text),
            Operand::File(path) => self.file(path),
            Operand::Bare(text) if source::is_file(text)? => self.file(text.as_ref()),
            Operand::Bare(text) => {
                let text = utf8(text.clone())?;
                let mut language = self.pattern(&text)?;
                language.notes.extend(source::doubt(&text, self.files.format.is_some()));
                Ok(language)
            }
        }
    }

    pub(crate) fn pattern(&self, text: &str) -> Result<Language> {
        let limits = &self.files.limits;
        limits.check(Limit::Input, text.len())?;
        let syntax = self.syntax.unwrap_or_default();
        let mut config = ParseConfig::default();
        (config.syntax, config.flags, config.search) = (syntax, self.flags.clone(), self.search);
        config.max_depth = limits.max_depth;
        let as_textbook = self.syntax.is_none().then(|| textbook_reading(text)).flatten();
        let regex =
            regex_syntax_lite::parse_with(text, &config).map_err(Failure::from).map_err(
                |failure| match as_textbook {
                    Some(_) if failure.limit().is_none() => {
                        failure.help("if + means union here, add --syntax textbook")
                    }
                    _ => failure,
                },
            )?;

        let is_on_reading = |note: &&Note| !matches!(note, Note::Captures | Note::Lazy);
        let mut notes: Vec<_> = regex.notes().iter().filter(is_on_reading).map(Note::to_string).collect();
        if as_textbook.is_some() {
            let meaning = if text.contains('+') { "+ is \"one or more\"" } else { "∪ and · are letters" };
            notes.push(format!(
                "`{}` was read in standard syntax, where {meaning}; --syntax textbook reads it as in a lecture",
                shorten(text, 40)
            ));
        }
        let (form, rereading) = (Form::Pattern(Pattern { regex, syntax }), as_textbook.map(|_| Rereading::Textbook));
        Ok(Language { name: text.to_owned(), form, warnings: Vec::new(), notes, rereading })
    }

    pub(crate) fn file(&self, path: &Path) -> Result<Language> {
        let name = source::name(path);
        let document = match source::stdin(path)? {
            Some(stdin) => formats::read_from(stdin, &self.files),
            None => formats::read_path(path, &self.files),
        };
        let document = document.map_err(|error| Failure::from(error).in_file(&name))?;
        let rereading = document.warnings.iter().any(|warning| warning.lenient_differs).then_some(Rereading::Lenient);
        let warnings = document.warnings.iter().map(ToString::to_string).collect();
        let form = match document.content {
            Content::Automaton(automaton) => Form::Automaton(Arc::new(automaton)),
            Content::Dfa(dfa) => Form::Automaton(Arc::new(dfa)),
            Content::Pattern { text, textbook } => {
                let jflap = Reader { syntax: Some(Syntax::Textbook), flags: String::new(), ..self.clone() };
                let language =
                    if textbook { &jflap } else { self }.pattern(&text).map_err(|failure| failure.in_file(&name))?;
                return Ok(Language { name, warnings, ..language });
            }
            other => {
                Form::Graph(other.into_graph().ok_or_else(|| Failure::input("it holds no automaton").in_file(&name))?)
            }
        };
        Ok(Language { name, form, warnings, notes: Vec::new(), rereading })
    }

    /// A file of lines, in whatever encoding it has.
    pub(crate) fn text(&self, path: &Path) -> Result<String> {
        let bytes = source::bytes(path, &self.files.limits)?;
        let name = source::name(path);
        let (text, warnings) =
            formats::decode(&bytes, &self.files).map_err(|error| Failure::from(error).in_file(&name))?;
        warnings.iter().for_each(|warning| diagnostics::warn(format!("{name}: {warning}")));
        Ok(text.into_owned())
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Failure {
        let mut failure =
            Failure::new(error.limit().map_or(Cause::Input, |reached| Cause::Limit(reached.limit)), error.message());
        failure.help = failure.help.or(error.help().map(String::from));
        let Some(line) = error.line() else { return failure };
        failure.at(Place::in_line(error.excerpt().unwrap_or_default(), line, error.column()))
    }
}
