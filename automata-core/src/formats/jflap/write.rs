//! Writing a JFLAP 7 `fa` file.

use std::fmt::Write;

use crate::formats::label::spelled_alphabet;
use crate::formats::names::distinct_names;
use crate::formats::{Format, cannot_hold};
use crate::pictures::escape::{escape_xml, is_xml};
use crate::pictures::places;
use crate::{Error, Label, Limit, Limits, StateId, TransitionGraph};

pub(in crate::formats) fn write(graph: &TransitionGraph, limits: &Limits) -> Result<String, Error> {
    let graph = &*graph.with_one_start();
    let reads = graph.labels().iter().map(reads).collect::<Result<Vec<_>, _>>()?;
    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n",
    );
    let states = StateId::all(graph.state_count()).zip(distinct_names(graph));
    for ((state, name), place) in states.zip(places(graph, limits)) {
        let _ = writeln!(text, "\t\t<state id=\"{}\" name=\"{}\">", state.0, escape_xml(&name));
        let _ = writeln!(text, "\t\t\t<x>{:.1}</x>\n\t\t\t<y>{:.1}</y>", place.x, place.y);
        text += if graph.starts() == [state] { "\t\t\t<initial/>\n" } else { "" };
        text += if graph.is_accepting(state) { "\t\t\t<final/>\n\t\t</state>\n" } else { "\t\t</state>\n" };
    }
    for &(from, label, to) in graph.numbered_edges() {
        for read in &reads[label as usize] {
            let _ = writeln!(text, "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>", from.0, to.0);
            text.extend(["\t\t\t", read, "\n\t\t</transition>\n"]);
        }
        limits.check(Limit::Memory, text.len())?;
    }
    text += "\t</automaton>\n";
    // JFLAP has no alphabet, and passes over elements that it does not know.
    if let Some(alphabet) = spelled_alphabet(graph) {
        let _ = writeln!(text, "\t<alphabet>{}</alphabet>", escape_xml(&alphabet));
    }
    Ok(text + "</structure>\n")
}

/// The `<read>` of each transition that `label` takes.
fn reads(label: &Label) -> Result<Vec<String>, Error> {
    let refusal = |what: &str| cannot_hold(Format::Jflap, format_args!("the {what} {label}"));
    let mut reads = Vec::new();
    match label {
        Label::Epsilon => return Ok(vec!["<read/>".to_owned()]),
        Label::Regex(_) => return Err(refusal("regex")),
        Label::Word(word) => {
            reads.push(word.text().filter(|text| super::class(text).is_none()).ok_or_else(|| refusal("word"))?)
        }
        Label::Class(class) if class.name().is_some() => return Err(refusal("named symbol")),
        Label::Class(class) => {
            for &(first, last) in class.ranges() {
                // JFLAP takes any `[` for the start of a range, and counts in UTF-16 units.
                if first == last && first != '[' {
                    reads.push(first.to_string());
                } else if last <= '\u{ffff}' {
                    reads.push(format!("[{first}-{last}]"));
                } else {
                    return Err(refusal("class"));
                }
            }
        }
    }
    if !reads.iter().flat_map(|read| read.chars()).all(is_xml) {
        return Err(refusal("control characters of"));
    }
    Ok(reads.iter().map(|read| format!("<read>{}</read>", escape_xml(read))).collect())
}
