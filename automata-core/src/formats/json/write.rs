//! Writing our JSON, version 1.

use crate::formats::names::distinct_names;
use crate::formats::{Format, cannot_hold};
use crate::{Class, Error, Label, Letter, Limit, Limits, StateId, TransitionGraph};

pub(in crate::formats) fn write(graph: &TransitionGraph, limits: &Limits) -> Result<String, Error> {
    let names: Vec<_> = distinct_names(graph).iter().map(|name| string(name)).collect();
    let list =
        |states: &mut dyn Iterator<Item = StateId>| states.map(|s| &*names[s.index()]).collect::<Vec<_>>().join(", ");
    let alphabet = graph.alphabet().classes().iter().map(class).collect::<Result<Vec<_>, _>>()?.join(", ");
    let mut text = format!(
        "{{\n  \"version\": 1,\n  \"alphabet\": [{alphabet}],\n  \"states\": [{}],\n  \"start\": [{}],\n  \"accept\": [{}],\n  \"edges\": [",
        names.join(", "),
        list(&mut graph.starts().iter().copied()),
        list(&mut StateId::all(names.len()).filter(|&state| graph.is_accepting(state))),
    );
    let labels = graph.labels().iter().map(|each| label(each, graph)).collect::<Result<Vec<_>, _>>()?;
    let mut separator = "\n    [";
    for &(from, label, to) in graph.numbered_edges() {
        text.extend([separator, &names[from.index()], ", ", &labels[label as usize], ", ", &names[to.index()], "]"]);
        separator = ",\n    [";
        limits.check(Limit::Memory, text.len())?;
    }
    Ok(text + if graph.edges().len() == 0 { "]\n}\n" } else { "\n  ]\n}\n" })
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn class(class: &Class) -> Result<String, Error> {
    let range = |&(first, last): &(char, char)| format!("[{}, {}]", first as u32, last as u32);
    match class.single().map(|letter| letter.to_string()) {
        Some(name) if name.is_empty() => Err(cannot_hold(Format::Json, "a symbol with an empty name")),
        Some(name) => Ok(string(&name)),
        None => Ok(format!("{{\"ranges\": [{}]}}", class.ranges().iter().map(range).collect::<Vec<_>>().join(", "))),
    }
}

fn label(label: &Label, graph: &TransitionGraph) -> Result<String, Error> {
    match label {
        Label::Epsilon => Ok(string("")),
        Label::Class(letters) => class(letters),
        Label::Regex(pattern) => Ok(format!("{{\"regex\": {}}}", string(pattern))),
        Label::Word(word) => match word.text() {
            Some(text) if graph.alphabet().symbol_of(&Letter::named(&text)).is_none() => Ok(string(&text)),
            Some(_) => Err(cannot_hold(Format::Json, format_args!("both the word {word} and a symbol of that name"))),
            None => Err(cannot_hold(Format::Json, format_args!("the word {word}, of named symbols, on one edge"))),
        },
    }
}
