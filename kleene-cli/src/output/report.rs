//! Results that are not automata, and the forms that each of them takes.

use automata_core::Word;
use automata_core::steps::{Stage, Step, Table};
use serde_json::{Value, json};

use super::counted;

pub(crate) trait Report {
    /// For a terminal. It ends in a line break.
    fn text(&self) -> String;

    fn json(&self) -> Value;

    /// As the last section of a page in Markdown, LaTeX or HTML.
    fn stage(&self) -> Stage {
        Stage::new("Result", self.text().trim_end())
    }

    /// For a spreadsheet, if it is a list.
    fn csv(&self) -> Option<String> {
        None
    }
}

/// A step that holds one table.
pub(crate) fn table<const N: usize>(
    title: &str,
    header: [&str; N],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Step {
    let mut table = Table::new(header);
    rows.into_iter().for_each(|row| table.push(row));
    Step::new(title).with(table)
}

/// A string, or an array of letters if the word holds a named symbol.
pub(crate) fn word_json(word: &Word) -> Value {
    word.text().map_or_else(|| word.letters().iter().map(ToString::to_string).collect(), Value::from)
}

/// What `--stats` prints.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size {
    pub(crate) states: usize,
    pub(crate) edges: usize,
}

impl Size {
    pub(crate) fn of(automaton: &dyn automata_core::Automaton) -> Size {
        Size { states: automaton.state_count(), edges: automaton.edge_count() }
    }
}

impl std::fmt::Display for Size {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}, {}", counted(self.states, "state"), counted(self.edges, "edge"))
    }
}

impl Report for Size {
    fn text(&self) -> String {
        // Always in the plural, for the scripts that read it.
        format!("{} states, {} edges\n", self.states, self.edges)
    }

    fn json(&self) -> Value {
        json!({ "states": self.states, "edges": self.edges })
    }
}
