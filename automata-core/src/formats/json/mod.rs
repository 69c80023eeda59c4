//! JSON: our own format, five-tuples, and FSM Designer's backups.

mod designer;
mod tree;
mod tuple;
mod write;

pub(super) use write::write;

use super::ReadError;
use super::document::Reading;
use crate::TransitionGraph;
use tree::{Json, Value};

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    let source = tree::prepare(text, reading)?;
    let tree = tree::parse(&source)?;
    let is_object = |json: &&Json| matches!(json.value, Value::Object(_));
    let root = match tree.items() {
        [root] if is_object(&root) => root.get(&["automaton", "dfa", "nfa"]).filter(is_object).unwrap_or(root),
        _ => return Err(tree.error(&source, "the JSON is not one object").with_help(tuple::EXAMPLE)),
    };

    match root.get(&["nodes"]).zip(root.get(&["links"])) {
        Some((nodes, links)) => designer::read(nodes.items(), links.items(), &source, reading),
        None => tuple::read(root, &source, reading),
    }
}
