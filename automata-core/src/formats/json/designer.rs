//! FSM Designer's backup: nodes by index, and labels with LaTeX shortcuts.

use super::tree::{Json, Value};
use crate::formats::ReadError;
use crate::formats::document::Reading;
use crate::formats::label::{self, Bare};
use crate::formats::names::builder_with;
use crate::{Label, StateId, TransitionGraph};

pub(super) fn read(
    nodes: &[Json],
    links: &[Json],
    source: &str,
    reading: &mut Reading,
) -> Result<TransitionGraph, ReadError> {
    let text_of = |item: &Json| as_drawn(item.get(&["text"]).and_then(Json::text).unwrap_or("").trim());
    let mut builder = builder_with(nodes.iter().map(|node| text_of(node).into()));
    for (state, node) in StateId::all(nodes.len()).zip(nodes) {
        let says_yes = |flag: &Json| {
            matches!(flag.value, Value::Bool(true))
                || flag.text().is_some_and(|text| text == "1" || text.eq_ignore_ascii_case("true"))
        };
        if node.get(&["isacceptstate"]).is_some_and(says_yes) {
            builder.accept(state);
        }
    }
    let mut has_start = false;
    for link in links {
        let end = |key: &str| {
            let index = link.get(&[key]).and_then(|index| index.text()?.trim().parse::<u32>().ok());
            let state = index.map(StateId).filter(|state| state.index() < nodes.len());
            state.ok_or_else(|| link.error(source, "the link does not end at one of the nodes"))
        };
        let (from, to) = match link.get(&["type"]).and_then(Json::text).unwrap_or("").trim().to_lowercase().as_str() {
            "startlink" => {
                builder.start(end("node")?);
                has_start = true;
                continue;
            }
            "selflink" => (end("node")?, end("node")?),
            "link" => (end("nodea")?, end("nodeb")?),
            _ => return Err(link.error(source, "a link's type is StartLink, SelfLink or Link")),
        };
        let mut labels = label::parse(&text_of(link), Bare::Word);
        if labels.is_empty() {
            reading.warn(|| (link.line(source), "a link has no label, and was read as ε".to_owned()));
            labels.push(Label::Epsilon);
        }
        for label in labels {
            builder.edge(from, label, to);
        }
        reading.check(&builder)?;
    }
    if !has_start {
        return Err(
            ReadError::new("the drawing has no start state").with_help("shift-drag from empty space to a state")
        );
    }
    reading.build(builder)
}

/// The text with `_0` as a subscript and `\alpha` as a Greek letter, as the designer shows it.
fn as_drawn(text: &str) -> String {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
                         sigmaf sigma tau upsilon phi chi psi omega";
    let mut text = text.to_owned();
    if text.contains('\\') {
        for (name, (small, capital)) in GREEK.split(' ').zip(('α'..).zip('Α'..)) {
            text = text.replace(&format!("\\{name}"), &small.to_string());
            text = text.replace(&format!("\\{}{}", name[..1].to_uppercase(), &name[1..]), &capital.to_string());
        }
    }
    if text.contains('_') {
        for (digit, subscript) in ('0'..='9').zip('₀'..) {
            text = text.replace(&format!("_{digit}"), &subscript.to_string());
        }
    }
    text
}
