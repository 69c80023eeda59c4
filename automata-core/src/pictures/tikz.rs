//! A drawing as a TikZ picture that needs no TikZ library.

use std::fmt::Write;

use super::caption::Caption;
use super::drawing::{Arrow, Drawing, RING_GAP};
use super::escape::{escape_latex, latex_of};
use super::geometry::{Ellipse, Point};
use crate::steps::Text;

/// Points to the pixel, at which a 10pt font fills the room that was measured for it.
const NATURAL_SCALE: f64 = 0.75;

/// The picture, scaled down if need be to fit `width` by `height` points.
pub(crate) fn write(drawing: &Drawing, width: f64, height: f64) -> String {
    let size = drawing.bounds.size();
    let pen = Pen { origin: drawing.bounds.min, scale: NATURAL_SCALE.min(width / size.x).min(height / size.y) };
    let shrink = pen.scale / NATURAL_SCALE;
    let mut tikz = format!(
        "\\begin{{tikzpicture}}[x=1pt, y=-1pt, line width={:.2}pt, every node/.style={{inner sep=0pt, scale={shrink:.3}}}]\n\
         \\useasboundingbox (0,0) rectangle {};\n",
        0.7 * shrink,
        pen.pair(drawing.bounds.max),
    );
    let ink = |changed| if changed { "[red!70!black]" } else { "" };
    for arrow in &drawing.starts {
        tikz += &pen.arrow(arrow, "");
    }
    for (edge, arrow, _, spot) in &drawing.edges {
        tikz += &pen.arrow(arrow, ink(edge.changed));
        if let Some(anchor) = spot.anchor {
            let _ = writeln!(
                tikz,
                "\\draw[gray, dotted] {} -- {};",
                pen.pair(anchor),
                pen.pair(spot.rect.nearest_to(anchor))
            );
        }
    }
    for (state, shape, name) in &drawing.states {
        let style = if state.changed { "red!70!black, fill=yellow!25" } else { "fill=white" };
        let ring = if state.accepting { format!(" {}", pen.outline(shape.grown(-RING_GAP))) } else { String::new() };
        let _ = writeln!(tikz, "\\draw[{style}] {}{ring};", pen.outline(*shape));
        tikz += &pen.text(name, &state.name.as_str().into(), shape.centre, "");
    }
    for (edge, _, caption, spot) in &drawing.edges {
        if spot.is_on_a_line {
            let _ = writeln!(tikz, "\\fill[white] {} rectangle {};", pen.pair(spot.rect.min), pen.pair(spot.rect.max));
        }
        tikz += &pen.text(caption, &edge.label, spot.rect.centre(), ink(edge.changed));
    }
    tikz + "\\end{tikzpicture}\n"
}

struct Pen {
    origin: Point,
    scale: f64,
}

impl Pen {
    fn pair(&self, at: Point) -> String {
        let at = (at - self.origin) * self.scale;
        format!("({:.1},{:.1})", at.x, at.y)
    }

    fn arrow(&self, arrow: &Arrow, ink: &str) -> String {
        let mut path = self.pair(arrow.shaft.at(0.0));
        for [_, a, b, end] in &arrow.shaft.0 {
            let _ = write!(path, " .. controls {} and {} .. {}", self.pair(*a), self.pair(*b), self.pair(*end));
        }
        format!(
            "\\draw{ink} {path};\n\\fill{ink} {} -- cycle;\n",
            arrow.head.map(|corner| self.pair(corner)).join(" -- ")
        )
    }

    fn outline(&self, shape: Ellipse) -> String {
        let radii = shape.radii * self.scale;
        format!("{} ellipse ({:.2}pt and {:.2}pt)", self.pair(shape.centre), radii.x, radii.y)
    }

    /// A text of one line keeps its formulas. One that had to be broken is set as it reads.
    fn text(&self, caption: &Caption, whole: &Text, centre: Point, ink: &str) -> String {
        let node = |(line, middle)| {
            let latex = if caption.lines.len() == 1 { latex_of(whole) } else { escape_latex(line) };
            // A code point in place of a glyph is wider than the room that was kept.
            let latex =
                if latex.contains("U+") { format!("\\tiny {}", latex.replace("\\scriptsize ", "")) } else { latex };
            format!("\\node{ink} at {} {{{latex}}};\n", self.pair(middle))
        };
        caption.lines_around(centre).map(node).collect()
    }
}
