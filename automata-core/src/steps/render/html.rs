//! Steps as one page that loads nothing. All of it shows without its script, which adds the stepper.

use std::fmt::Write;

use super::drawings;
use crate::pictures::escape::escape_xml;
use crate::pictures::svg;
use crate::steps::{Block, Span, Stage, Table, Text};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const STEPPER: &str = r#"<div id="stepper" role="toolbar" aria-label="Stepper" hidden>
<button id="back" type="button">← Back</button>
<span id="place" aria-live="polite"></span>
<button id="next" type="button">Next →</button>
<button id="all" type="button">Show all</button>
</div>"#;

pub(super) fn page(title: &str, stages: &[Stage]) -> String {
    let title = escape_xml(title);
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>{title}</h1>\n<nav aria-label=\"Contents\">\n<ol>\n",
        include_str!("page.css"),
    );
    for (number, stage) in (1..).zip(stages) {
        let _ = writeln!(page, "<li><a href=\"#stage-{number}\">{}</a></li>", escape_xml(&stage.title));
    }
    page += "</ol>\n</nav>\n<main>\n";
    for (number, stage) in (1..).zip(stages) {
        let _ = writeln!(page, "<section id=\"stage-{number}\">\n<h2>{number}. {}</h2>", escape_xml(&stage.title));
        let _ = writeln!(page, "<p class=\"why\">{}</p>", inline(&stage.why));
        let mut drawings = drawings(stage);
        for (place, step) in (1..).zip(&stage.steps) {
            let _ = writeln!(page, "<article>\n<h3><span>{number}.{place}</span> {}</h3>", inline(&step.title));
            for block in &step.blocks {
                match block {
                    Block::Text(text) => page += &format!("<p>{}</p>\n", inline(text)),
                    Block::Table(rows) => page += &table(rows),
                    Block::Picture(_) => page.extend(drawings.next().map(|drawing| {
                        format!(
                            "<figure style=\"--width: {}px\">\n{}</figure>\n",
                            svg::width(&drawing),
                            svg::write(&drawing)
                        )
                    })),
                }
            }
            page += "</article>\n";
        }
        page += "</section>\n";
    }
    format!("{page}</main>\n{STEPPER}\n<script>\n{}</script>\n</body>\n</html>\n", include_str!("stepper.js"))
}

fn inline(text: &Text) -> String {
    let span = |span: &Span| match span {
        // A set of states may break after any of its commas.
        Span::Plain(prose) if prose.contains('{') => escape_xml(prose).replace(',', ",<wbr>"),
        Span::Plain(prose) => escape_xml(prose),
        Span::Formula { text, .. } => format!("<code>{}</code>", escape_xml(text)),
    };
    text.spans().iter().map(span).collect()
}

fn table(table: &Table) -> String {
    let mut html = format!(
        "<div class=\"scrolls\"><table{}>\n<thead><tr>",
        if table.row_by_row { " class=\"row-by-row\"" } else { "" }
    );
    html.extend(table.header.iter().map(|heading| format!("<th>{}</th>", inline(heading))));
    html += "</tr></thead>\n<tbody>\n";
    for row in &table.rows {
        html += "<tr>";
        for cell in row {
            let is_long = cell.text.to_string().chars().count() > 14;
            let classes: Vec<_> =
                [cell.changed.then_some("changed"), is_long.then_some("long")].into_iter().flatten().collect();
            let class = if classes.is_empty() { String::new() } else { format!(" class=\"{}\"", classes.join(" ")) };
            let _ = write!(html, "<td{class}>{}</td>", inline(&cell.text));
        }
        html += "</tr>\n";
    }
    html + "</tbody>\n</table></div>\n"
}
