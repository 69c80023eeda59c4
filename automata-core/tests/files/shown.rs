//! Pictures and rendered steps.

use automata_core::formats::{self, Format};
use automata_core::steps::{Cell, Picture, Stage, Step, Style, Table, Text, render};
use automata_core::{Class, Error, GraphBuilder, Limit, Limits, TransitionGraph};

use crate::graphs::AWKWARD;

/// One edge that reads the symbol `text`, from the state `text`.
fn graph_of(text: &str) -> TransitionGraph {
    let mut builder = GraphBuilder::new();
    let (from, to) = (builder.state(text), builder.state("the end"));
    builder.start(from).accept(to).edge(from, Class::named(text), to);
    builder.build().unwrap()
}

fn stage_of(text: &str) -> Stage {
    let mut table = Table::new([text, "next"]);
    table.push([Cell::new(text, true), Text::formula(text, "a^{*}").into()]);
    Stage::new(text, text).with(Step::new(text).with(text).with(table).with(Picture::of(&graph_of(text))))
}

#[test]
fn names_stay_text_in_svg() {
    for text in AWKWARD.iter().filter(|text| text.is_ascii() && !text.contains(char::is_control) && **text != " ") {
        let svg = formats::write(&graph_of(text), Format::Svg, &Limits::default()).unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let shown: Vec<_> =
            document.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text()).collect();
        assert_eq!(shown, [text, "the end", text]);
    }
}

#[test]
fn names_stay_text_in_every_other_picture_and_document() {
    let cases = [
        ("<script>", "&lt;script&gt;", r"\<script\>", r"\ensuremath{{<}}script\ensuremath{{>}}", "#60;script#62;"),
        ("\"", "&quot;", "\"", r"\texttt{\char34}", "#34;"),
        ("\\", "\\", r"\\", r"\ensuremath{\backslash}", "#92;"),
        ("%_&", "%_&amp;", r"%\_\&", r"\%\_\&", "#37;#95;#38;"),
    ];
    for (text, html, markdown, latex, mermaid) in cases {
        let document = |style| render(text, &[stage_of(text)], style);
        let picture = |format| formats::write(&graph_of(text), format, &Limits::default()).unwrap();
        assert_eq!(document(Style::Html).matches("<script").count(), 1);
        assert_eq!(document(Style::Html).matches(&format!(">{html}<")).count(), 10);
        assert!(document(Style::Markdown).contains(&format!("\n### {markdown}\n")));
        assert_eq!(document(Style::Latex).matches(latex).count(), 9);
        assert_eq!(picture(Format::Tikz).matches(&format!("{{{latex}}};")).count(), 2);
        assert_eq!(picture(Format::Mermaid).matches(&format!("\"{mermaid}\"")).count(), 2);
        let json: serde_json::Value = serde_json::from_str(&document(Style::Json)).unwrap();
        assert_eq!(json["stages"][0]["steps"][0]["blocks"][2]["states"][0]["name"], text);
    }
}

#[test]
fn latex_holds_only_characters_that_pdflatex_knows() {
    let text = "ε→∅ q₀ 漢😀\u{0}\u{301}ð";
    let stage = stage_of(text).with(Step::new(Text::formula(text, "漢")));
    assert!(render(text, &[stage], Style::Latex).bytes().all(|byte| byte.is_ascii_graphic() || b" \n".contains(&byte)));
}

#[test]
fn steps_as_text_and_markdown() {
    let documents = [Style::Text, Style::Markdown].map(|style| render("Title", &[stage_of("a|b")], style)).join("\n");
    insta::assert_snapshot!(documents);
}

#[test]
fn past_the_limit_pictures_are_refused_and_jflap_is_still_written() {
    let mut builder = GraphBuilder::new();
    let states: Vec<_> = (0..3000).map(|number| builder.state(&number.to_string())).collect();
    for (number, &state) in states.iter().enumerate().skip(1) {
        builder.edge(states[number / 2], 'a', state);
    }
    builder.start(states[0]);
    let graph = builder.build().unwrap();
    for format in [Format::Svg, Format::Tikz, Format::Mermaid, Format::Dot] {
        assert!(
            matches!(formats::write(&graph, format, &Limits::default()), Err(Error::Limit(error)) if error.limit == Limit::Shown)
        );
    }
    let text = formats::write(&graph, Format::Jflap, &Limits::default()).unwrap();
    let places: std::collections::BTreeSet<_> =
        text.split("<x>").skip(1).map(|rest| rest.split("</y>").next()).collect();
    assert_eq!(places.len(), 3000);
}
