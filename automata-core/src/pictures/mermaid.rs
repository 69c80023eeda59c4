//! A picture as a Mermaid flowchart, which its viewer lays out.

use std::fmt::Write;

use crate::steps::Picture;

pub(crate) fn write(picture: &Picture) -> String {
    let mut text = String::from("flowchart LR\n");
    for (index, state) in picture.states.iter().enumerate() {
        let (open, close) = if state.accepting { ("(((", ")))") } else { ("((", "))") };
        let _ = writeln!(text, "  s{index}{open}{}{close}", string(&state.name));
        if state.changed {
            let _ = writeln!(text, "  style s{index} fill:#ffedc2,stroke:#b3400a");
        }
    }
    for (index, edge) in picture.sound_edges().enumerate() {
        let _ = writeln!(text, "  s{} -->|{}| s{}", edge.from, string(&edge.label.to_string()), edge.to);
        if edge.changed {
            let _ = writeln!(text, "  linkStyle {index} stroke:#b3400a,stroke-width:2px");
        }
    }
    for (index, _) in picture.states.iter().enumerate().filter(|(_, state)| state.start) {
        let _ = writeln!(text, "  start{index}[\" \"] --> s{index}\n  style start{index} fill:none,stroke:none");
    }
    text
}

/// A string that Mermaid shows as `text`, and reads as neither HTML nor Markdown.
fn string(text: &str) -> String {
    let mut string = String::from(if text.is_empty() { "\" " } else { "\"" });
    for c in text.chars() {
        if c.is_alphanumeric() || " ,{}∅".contains(c) {
            string.push(c);
        } else {
            let _ = write!(string, "#{};", c as u32);
        }
    }
    string + "\""
}
