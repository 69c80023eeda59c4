//! Formats that are known and not read.

use crate::formats::{ReadConfig, ReadError};

const SAVE_AS: &str = "save the automaton as a table, JSON, DOT or JFLAP";

/// The bytes that a kind of file opens with, what it is, and what to do.
const BINARY: [(&[u8], &str, &str); 8] = [
    (b"%PDF-", "a PDF document", "give the file that it was made from"),
    (b"\x89PNG", "a PNG image", SAVE_AS),
    (b"\xff\xd8\xff", "a JPEG image", SAVE_AS),
    (b"{\\rtf", "an RTF document", "save it as plain text"),
    (b"\xd0\xcf\x11\xe0", "an old Excel or Word file", "save the table as xlsx or CSV"),
    (b"\xd6\xfd\xb2\x7e", "OpenFst's binary format", "fstprint writes it as AT&T text"),
    (b"\x1f\x8b", "a gzip archive, as foma's saved networks are", "unpack it, or in foma use `write att`"),
    (b"\xac\xed\x00\x05", "a Java object, as JFLAP 3 saved them", "open it in JFLAP and save it again"),
];

/// What the names of an archive's first entries give away.
const ARCHIVES: [(&[u8], &str); 3] = [
    (b"opendocument.spreadsheet", "an OpenDocument spreadsheet"),
    (b"opendocument.text", "an OpenDocument text"),
    (b"word/document.xml", "a Word document"),
];

/// What a line of a kind of text opens with, and what that text is.
const OPENINGS: [(&[&str], &str); 13] = [
    (&["HOA:"], "an ω-automaton in the HOA format"),
    (&["never {"], "a Spin never claim, which is an ω-automaton"),
    (&["des (", "des("], "a transition system in the Aldebaran format"),
    (&["(START) |-"], "an automaton in Grail's format"),
    (&["@DFA ", "@NFA "], "an automaton in FAdo's format"),
    (&["(declare-fun", "(set-logic", "(declare-const"], "an SMT-LIB problem"),
    (&["from automata.", "import automata", "from pyformlang", "dfa = DFA(", "nfa = NFA("], "a Python program"),
    (&["#import \"@preview"], "a Typst document"),
    (&["<scxml"], "an SCXML statechart"),
    (&["<graphml"], "a GraphML drawing"),
    (&["<mxfile", "<mxGraphModel"], "a draw.io drawing"),
    (&["\"nbformat\"", "\"cell_type\""], "a Jupyter notebook"),
    (&["sequenceDiagram", "classDiagram", "erDiagram"], "a Mermaid diagram of something other than states"),
];

fn refusal(what: &str, help: &str) -> ReadError {
    ReadError::new(format!("this is {what}, which cannot be read")).with_help(help)
}

/// The refusal of a file that is not text.
pub(in crate::formats) fn of_bytes(bytes: &[u8]) -> Option<ReadError> {
    BINARY.iter().find(|kind| bytes.starts_with(kind.0)).map(|kind| refusal(kind.1, kind.2))
}

/// The refusal of an archive that is no workbook.
pub(in crate::formats) fn of_archive(bytes: &[u8]) -> Option<ReadError> {
    let kind = ARCHIVES.iter().find(|kind| memchr::memmem::find(bytes, kind.0).is_some())?;
    Some(refusal(kind.1, "save the table as xlsx or CSV"))
}

/// The refusal of a text that was not read, or only with warnings.
pub(in crate::formats) fn of_text(text: &str, config: &ReadConfig, has_failed: bool) -> Option<ReadError> {
    let extension = config.file_name.as_ref().and_then(|name| name.extension()?.to_str()).unwrap_or("").to_lowercase();
    if has_failed && ["yaml", "yml"].contains(&&*extension) {
        return Some(refusal("YAML in a layout other than a five-tuple's", "convert it to JSON"));
    }
    let opens = |openings: &[&str]| {
        let is_opening = |line: &str| openings.iter().any(|opening| line.trim_start().starts_with(opening));
        text.lines().take(20).flat_map(|line| line.split("?>")).any(is_opening)
    };
    OPENINGS.iter().find(|kind| opens(kind.0)).map(|kind| refusal(kind.1, SAVE_AS))
}
