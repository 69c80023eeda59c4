//! The settings for reading patterns and files, and what the readers and writers of files are told.

pub use automata_core::formats::{AttZero, Labels};
use automata_core::formats::{EmptyWord, Format, ReadConfig, StateMarks, WriteConfig};
use automata_core::{Alphabet, Class, Limits};
use regex_syntax_lite::{CharSet, ParseConfig, Signs, Syntax, parse_with};

use super::choice::{self, Choice};
use super::{Course, Options};
use crate::Result;

/// How patterns and files are read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// `syntax`: that of patterns. The default is standard syntax, with a note if another seems meant.
    pub syntax: Option<Syntax>,
    /// `flags`: the flavour's flag letters, such as `im`.
    pub flags: String,
    /// `search`: take a pattern as the words that contain a match, not those that it matches whole.
    pub search: bool,
    /// `from`: the format of files. The default is to tell it from the content and the name.
    pub format: Option<Format>,
    /// `labels`: how to read a JFLAP label such as `0,1` or `λ`.
    pub labels: Labels,
    /// `encoding`: that of files, such as `windows-1252`.
    pub encoding: Option<String>,
    /// `sheet`: that of a workbook.
    pub sheet: Option<String>,
    /// `att-zero`: what the label 0 means in an AT&T file.
    pub att_zero: Option<AttZero>,
    /// Letters that are known to be in use, such as those of a reference. Where the setting `alphabet` is not given,
    /// they tell letters from signs such as `Σ` as it would, and leave no word out.
    pub letters: Option<Alphabet>,
}

impl Reading {
    /// Whether `name` is one of these settings, which is then set.
    pub(super) fn set(&mut self, name: &str, value: &str) -> Result<bool> {
        match name {
            "syntax" if value.is_empty() => self.syntax = None,
            "syntax" => self.syntax = Some(choice::parse(value)?),
            "flags" => self.flags = value.to_owned(),
            "search" => self.search = choice::parse(value)?,
            "from" => self.format = choice::parse(value)?,
            "labels" => self.labels = choice::parse(value)?,
            "encoding" => self.encoding = Some(value.to_owned()),
            "sheet" => self.sheet = Some(value.to_owned()),
            "att-zero" => self.att_zero = Some(choice::parse(value)?),
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl Options {
    /// How files are read, within `limits`.
    pub(crate) fn read_config(&self, limits: Limits) -> ReadConfig {
        let reading = &self.reading;
        let mut config = ReadConfig::default();
        config.format = reading.format;
        config.labels = reading.labels;
        config.att_zero = reading.att_zero;
        config.encoding = reading.encoding.clone();
        config.sheet = reading.sheet.clone();
        config.alphabet = self.alphabet.clone().or_else(|| reading.letters.clone());
        config.lecture = self.methods.course.is_some() || reading.syntax == Some(Syntax::Latex);
        config.lecture_regex = Some(lecture_regex);
        config.limits = limits;
        config
    }

    /// How files are written, within `limits`: with the marks and the empty word of the course.
    pub(crate) fn write_config(&self, limits: Limits) -> WriteConfig {
        let mut config = WriteConfig::default();
        if self.methods.course == Some(Course::Cohen) {
            config.marks = StateMarks::MinusAndPlus;
        }
        if matches!(self.methods.course, Some(Course::Cohen | Course::Martin)) {
            config.empty_word = EmptyWord::Lambda;
        }
        config.limits = limits;
        config
    }
}

/// A label in the notation of lectures as a regex in standard syntax, where `letters` are all that there are.
fn lecture_regex(label: &str, letters: &Alphabet) -> Option<String> {
    let classes = letters.classes();
    let mut config = ParseConfig::default();
    config.syntax = Syntax::Textbook;
    config.signs = Signs::Outside {
        letters: CharSet::from_ranges(classes.iter().flat_map(Class::ranges).copied()),
        names: Vec::new(),
    };
    parse_with(label, &config).ok()?.print(Syntax::Standard).ok()
}

impl Choice for Syntax {
    fn names() -> Vec<&'static str> {
        Syntax::ALL.iter().map(|syntax| syntax.name()).collect()
    }

    fn named(name: &str) -> Option<Syntax> {
        Syntax::from_name(name)
    }
}

/// A format that can be read, or `auto` for none.
impl Choice for Option<Format> {
    fn names() -> Vec<&'static str> {
        Format::ALL.iter().filter(|format| format.is_input()).map(|format| format.name()).chain(["auto"]).collect()
    }

    fn named(name: &str) -> Option<Option<Format>> {
        Self::names().contains(&name).then(|| Format::from_name(name))
    }
}

names!(Labels { Labels::Strict => "strict", Labels::Lenient => "lenient" });
names!(AttZero { AttZero::Epsilon => "epsilon", AttZero::Letter => "letter" });
