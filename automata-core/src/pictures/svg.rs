//! A drawing as SVG, with no ids, styles or scripts, so that several can stand in one page.

use std::fmt::Write;

use super::caption::{Caption, FONT_SIZE};
use super::drawing::{Arrow, Drawing, RING_GAP};
use super::escape::escape_xml;
use super::geometry::{Ellipse, Point};

const INK: &str = "#1b1f24";
const CHANGED_INK: &str = "#b3400a";
const CHANGED_FILL: &str = "#ffedc2";

pub(crate) fn write(drawing: &Drawing) -> String {
    let size = drawing.bounds.size();
    let (width, height) = (size.x.ceil(), size.y.ceil());
    let pen = Pen { origin: drawing.bounds.min };
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT_SIZE}\" text-anchor=\"middle\">\n\
         <desc>An automaton with {} states</desc>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
        drawing.states.len(),
    );
    let ink = |changed| if changed { CHANGED_INK } else { INK };
    let mark = |changed| if changed { " changed" } else { "" };
    for arrow in &drawing.starts {
        let _ = writeln!(svg, "<g class=\"start\">{}</g>", pen.arrow(arrow, false));
    }
    for (edge, arrow, _, spot) in &drawing.edges {
        let tie = spot.anchor.map_or_else(String::new, |anchor| {
            let (from, to) = (pen.pair(anchor), pen.pair(spot.rect.nearest_to(anchor)));
            format!("<path d=\"M{from}L{to}\" stroke=\"#888\" stroke-width=\"0.7\" stroke-dasharray=\"2\"/>")
        });
        let _ = writeln!(svg, "<g class=\"edge{}\">{}{tie}</g>", mark(edge.changed), pen.arrow(arrow, edge.changed));
    }
    for (state, shape, name) in &drawing.states {
        let (fill, ink) = (if state.changed { CHANGED_FILL } else { "#fff" }, ink(state.changed));
        let ring = if state.accepting { pen.outline(shape.grown(-RING_GAP), "none", ink) } else { String::new() };
        let text = pen.text(name, shape.centre, INK, &state.name);
        let _ = writeln!(
            svg,
            "<g class=\"state{}\">{}{ring}{text}</g>",
            mark(state.changed),
            pen.outline(*shape, fill, ink)
        );
    }
    for (edge, _, caption, spot) in &drawing.edges {
        // Where a line had to pass under a label, the label covers it.
        let (corner, size) = (spot.rect.min - pen.origin, spot.rect.size());
        let cover = if spot.is_on_a_line {
            format!(
                "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" fill=\"#fff\" opacity=\"0.85\"/>",
                corner.x, corner.y, size.x, size.y
            )
        } else {
            String::new()
        };
        let _ = writeln!(
            svg,
            "<g class=\"label\">{cover}{}</g>",
            pen.text(caption, spot.rect.centre(), ink(edge.changed), &edge.label)
        );
    }
    svg + "</svg>\n"
}

/// The width of `drawing` in pixels.
pub(crate) fn width(drawing: &Drawing) -> f64 {
    drawing.bounds.size().x.ceil()
}

struct Pen {
    origin: Point,
}

impl Pen {
    fn pair(&self, at: Point) -> String {
        format!("{:.1},{:.1}", at.x - self.origin.x, at.y - self.origin.y)
    }

    fn arrow(&self, arrow: &Arrow, changed: bool) -> String {
        let (ink, width) = if changed { (CHANGED_INK, 2.0) } else { (INK, 1.2) };
        let mut path = format!("M{}", self.pair(arrow.shaft.at(0.0)));
        for [_, a, b, end] in &arrow.shaft.0 {
            let _ = write!(path, "C{} {} {}", self.pair(*a), self.pair(*b), self.pair(*end));
        }
        let head = arrow.head.map(|corner| self.pair(corner)).join(" ");
        format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{ink}\" stroke-width=\"{width}\"/><polygon points=\"{head}\" fill=\"{ink}\"/>"
        )
    }

    fn outline(&self, shape: Ellipse, fill: &str, ink: &str) -> String {
        let (Point { x, y }, radii) = (shape.centre - self.origin, shape.radii);
        let figure = if radii.x == radii.y {
            format!("circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{:.1}\"", radii.x)
        } else {
            format!("ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{:.1}\" ry=\"{:.1}\"", radii.x, radii.y)
        };
        format!("<{figure} fill=\"{fill}\" stroke=\"{ink}\" stroke-width=\"1.2\"/>")
    }

    fn text(&self, caption: &Caption, centre: Point, ink: &str, whole: &dyn std::fmt::Display) -> String {
        let mut text = if caption.is_cut_short {
            format!("<title>{}</title>", escape_xml(&whole.to_string()))
        } else {
            String::new()
        };
        for (line, middle) in caption.lines_around(centre - self.origin) {
            let baseline = middle.y + 0.32 * FONT_SIZE;
            let _ = write!(
                text,
                "<text x=\"{:.1}\" y=\"{baseline:.1}\" fill=\"{ink}\">{}</text>",
                middle.x,
                escape_xml(line)
            );
        }
        text
    }
}
