//! Reading and writing the files that people bring: tables, JSON, JFLAP, DOT, Mata, AT&T and word lists.
//!
//! [`read`] tells the format and the encoding from the content. What [`write()`] gives reads back as
//! the same automaton; a format that cannot hold a label says so.
//!
//! ```
//! use automata_core::formats::{self, Format};
//! use automata_core::{Automaton, Limits};
//!
//! let document = formats::read(b"state a b \n ->p q p \n *q q p")?;
//! let graph = document.content.into_graph().ok_or("a pattern")?;
//! assert!(graph.to_automaton()?.accepts(&"ba".into()));
//! assert!(formats::write(&graph, Format::Json, &Limits::default())?.contains(r#"["p", "a", "q"]"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod config;
mod decode;
mod detect;
mod document;
mod error;
mod format;
mod jflap;
mod json;
mod label;
mod names;
mod pattern;
mod table;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use config::{AttZero, Labels, ReadConfig};
pub use document::{Content, Document, Warning};
pub use error::ReadError;
pub use format::Format;
pub use pattern::pattern_file;

use crate::{Error, Limit, Limits, TransitionGraph};
use document::Reading;

/// Reads a file's bytes, in whatever format and encoding they are.
pub fn read(bytes: &[u8]) -> Result<Document, ReadError> {
    read_with(bytes, &ReadConfig::default())
}

/// As [`read`], with options.
pub fn read_with(bytes: &[u8], config: &ReadConfig) -> Result<Document, ReadError> {
    config.limits.check(Limit::Input, bytes.len())?;
    let mut reading = Reading::new(config);
    let text = decode::decode(bytes, &mut reading)?;
    let text = decode::without_fence(&text);
    let format = detect::format_of(text, config);
    match read_text(text, format, &mut reading) {
        Ok(content) => Ok(reading.finish(content, format)),
        Err(error) => Err(error.quoting(text)),
    }
}

/// Reads the file at `path`, as [`read_from`] does, and takes its extension as a hint.
pub fn read_path(path: impl AsRef<Path>, config: &ReadConfig) -> Result<Document, ReadError> {
    let file = File::open(&path)?;
    config.limits.check(Limit::Input, usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX))?;
    read_from(file, &ReadConfig { file_name: Some(path.as_ref().to_owned()), ..config.clone() })
}

/// Reads a stream to its end. Mata and AT&T text in UTF-8 is never held whole. It needs no buffering.
pub fn read_from(source: impl Read, config: &ReadConfig) -> Result<Document, ReadError> {
    let mut bytes = Vec::new();
    source.take((config.limits.max_input as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    read_with(&bytes, config)
}

fn read_text(text: &str, format: Format, reading: &mut Reading) -> Result<Content, ReadError> {
    if format != Format::Words && text.trim().is_empty() {
        return Err(ReadError::new("the file is empty"));
    }
    match format {
        Format::Table | Format::Markdown | Format::Csv | Format::Tsv => table::read(text, reading).map(Content::Graph),
        Format::Json => json::read(text, reading).map(Content::Graph),
        Format::Jflap => jflap::read(text, reading),
        Format::Regex => Ok(pattern::read(text, reading)),
        _ => Err(ReadError::new(format!("{format} is a picture, which cannot be read back"))
            .with_help("give the file that it was drawn from")),
    }
}

/// The text of a file that holds `graph`.
///
/// Fails if the format [is not writable](Format::is_writable) or cannot hold one of the labels, and
/// if a picture would have more than [`max_shown`](Limits::max_shown) states. JFLAP and AT&T files have
/// one start state, so a graph with several gains a new one. States of the same name are told apart by primes.
pub fn write(graph: &TransitionGraph, format: Format, limits: &Limits) -> Result<String, Error> {
    match format {
        Format::Table | Format::Markdown | Format::Csv | Format::Tsv => table::write(graph, format, limits),
        Format::Json => json::write(graph, limits),
        Format::Jflap => jflap::write(graph, limits),
        _ => Err(Error::Invalid(format!("an automaton cannot be written as {format}"))),
    }
}

/// The error for a label that `format` has no way to write.
fn cannot_hold(format: Format, what: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("the {format} format cannot hold {what}; a table can"))
}
