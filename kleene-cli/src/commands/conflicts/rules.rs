//! Reading a list of rules: one pattern a line, optionally named.

use automata_core::Limits;
use regex_syntax_lite::Syntax;
use serde_json::{Value, json};

use crate::args::Operand;
use crate::failure::{Failure, Place, Result};
use crate::input::{Language, Reader, source};
use crate::session::Session;

#[derive(Debug)]
pub(super) struct Rule {
    pub(super) line: usize,
    pub(super) name: Option<String>,
    /// An error if the pattern could not be read.
    pub(super) language: Result<Language>,
}

impl Rule {
    pub(super) fn label(&self) -> String {
        self.name.as_ref().map_or_else(|| format!("line {}", self.line), |name| format!("{name} (line {})", self.line))
    }

    pub(super) fn json(&self) -> Value {
        let pattern = self.language.as_ref().ok().map(|language| &language.name);
        json!({ "line": self.line, "name": self.name, "pattern": pattern })
    }
}

pub(super) fn read(session: &Session, limits: &Limits) -> Result<Vec<Rule>> {
    if matches!(session.operands[0], Operand::Pattern(_)) {
        return Err(Failure::usage("the rules come from a file, not from -e").help("give - to read standard input"));
    }
    let path = session.operands[0].as_path();
    let reader = session.reader(0, 1, limits)?;
    let text = reader.text(path)?;
    let is_jsonl = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl"));
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty() && !line.starts_with("# "));
    let rule = |(text, line)| {
        let (name, language) = if is_jsonl { from_json(&reader, text) } else { from_line(&reader, text) };
        let locate = |mut failure: Failure| {
            failure.place.get_or_insert_with(|| Place::in_line(text, line, None).into()).line = line;
            failure.in_file(source::name(path))
        };
        Rule { line, name, language: language.map_err(locate) }
    };
    let rules: Vec<_> = lines.map(rule).collect();
    if rules.is_empty() { Err(Failure::input(format!("{} holds no rules", source::name(path)))) } else { Ok(rules) }
}

fn from_line(reader: &Reader, line: &str) -> (Option<String>, Result<Language>) {
    let (name, pattern) = split_name(line);
    let widen = |failure: Failure| {
        // The place is known within the pattern, and is shown within the line.
        let column = failure.place.as_ref().and_then(|place| place.column).unwrap_or(1);
        let length = failure.place.as_ref().map_or(0, |place| place.span.len());
        let start = line.len() - pattern.len() + pattern.chars().take(column - 1).map(char::len_utf8).sum::<usize>();
        failure.at(Place::new(line, start..start + length, 1))
    };
    (name.map(String::from), reader.pattern(pattern).map_err(widen))
}

/// A name is an identifier followed by a tab, by a colon and a space, or by an equals sign between spaces.
fn split_name(line: &str) -> (Option<&str>, &str) {
    let (name, rest) = line.split_at(line.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').unwrap_or(0));
    let after_mark =
        rest.strip_prefix(':').or_else(|| rest.strip_prefix(' ')?.trim_start_matches(' ').strip_prefix('='));
    let pattern = match after_mark {
        Some(rest) if rest.starts_with([' ', '\t']) => rest.trim_start_matches([' ', '\t']),
        _ if rest.starts_with('\t') => rest.trim_start_matches('\t'),
        _ => "",
    };
    if name.is_empty() || pattern.is_empty() { (None, line) } else { (Some(name), pattern) }
}

fn from_json(reader: &Reader, line: &str) -> (Option<String>, Result<Language>) {
    let row: Value = serde_json::from_str(line).unwrap_or_default();
    let field = |name: &str| row[name].as_str();
    let read = || {
        let pattern =
            field("pattern").ok_or_else(|| Failure::input(r#"this line is not a JSON object with a "pattern""#))?;
        let mut reader = reader.clone();
        if let Some(name) = field("syntax") {
            reader.syntax =
                Some(Syntax::from_name(name).ok_or_else(|| Failure::input(format!("there is no syntax {name:?}")))?);
        }
        reader.flags = field("flags").map_or(reader.flags, String::from);
        reader.pattern(pattern)
    };
    (field("name").map(String::from), read())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_told_from_patterns() {
        for line in ["id: a+", "id\ta+", "id   = a+", "id:\ta+"] {
            assert_eq!(split_name(line), (Some("id"), "a+"));
        }
        for line in ["https://a", "a=b", "if", "key: ", "(a): b", "else if", r"key:\ .*", ": a"] {
            assert_eq!(split_name(line), (None, line));
        }
    }
}
