//! One line of a list: an edge with arrows, or bare fields.

use std::borrow::Cow;

use super::order::Order;
use crate::formats::table::cell::{is_only_marks, span, split_outside_brackets, trim, unmark};
use crate::formats::table::edge_list::Edge;

/// A line that is no key.
pub(super) struct Fields<'a> {
    pub(super) line: usize,
    pub(super) text: &'a str,
    pub(super) fields: Vec<&'a str>,
    /// Whether its punctuation shows the fields to be a source, a label and a target.
    pub(super) is_ordered: bool,
}

impl<'a> Fields<'a> {
    pub(super) fn ordered(line: usize, text: &'a str, parts: [&'a str; 3]) -> Fields<'a> {
        Fields { line, text, fields: parts.map(trim).to_vec(), is_ordered: true }
    }

    /// What `text` holds: mostly one edge, but `p: a -> q, b -> r` and `(p, a, q), (q, b, p)` are two.
    pub(super) fn all_in(line: usize, text: &'a str) -> Vec<Fields<'a>> {
        let one = |text: &'a str| match arrow(text) {
            Some(parts) => Fields::ordered(line, text, parts),
            None => Fields { line, text, fields: fields(text), is_ordered: false },
        };
        if let Some((from, moves)) = moves_of_a_state(text) {
            return moves.into_iter().map(|(label, to)| Fields::ordered(line, text, [from, label, to])).collect();
        }
        let at_sign = |sign: char| split_outside_brackets(text, |c| c == sign);
        let at_gaps = text.split('\t').flat_map(|part| part.split("  ")).map(trim).filter(|part| !part.is_empty());
        for parts in [at_sign(';'), at_sign(','), at_gaps.collect(), calls(text)] {
            let is_edge = |part: &&str| {
                arrow(part).is_some() || within(part, "()").is_some_and(|inside| fields(inside).len() > 1)
            };
            if parts.len() > 1 && parts.iter().all(is_edge) {
                return parts.into_iter().map(one).collect();
            }
        }
        vec![one(text)]
    }

    /// The edge, if bare fields are in this `order`. There are three or more.
    pub(super) fn edge(&self, order: Order) -> Edge<'a> {
        let joined = |fields: &[&'a str]| match fields {
            [one] => Cow::Borrowed(*one),
            _ => fields.join(",").into(),
        };
        let (from, labels, targets) = if self.is_ordered { Order::USUAL } else { order }.parts(&self.fields);
        Edge { line: self.line, from: from.into(), label: joined(labels), to: joined(targets) }
    }
}

/// The parts of `δ(p, a) = q δ(q, a) = p`, each of which opens as the first does.
fn calls(text: &str) -> Vec<&str> {
    let Some(end) = text.find('(').filter(|&end| end > 0) else { return Vec::new() };
    let starts: Vec<_> = text.match_indices(&text[..=end]).map(|(start, _)| start).chain([text.len()]).collect();
    starts.windows(2).map(|pair| trim(&text[pair[0]..pair[1]])).collect()
}

/// What is inside the pair of `brackets` that encloses all of `text`.
pub(super) fn within<'a>(text: &'a str, brackets: &str) -> Option<&'a str> {
    let inside = text.strip_prefix(&brackets[..1])?.strip_suffix(&brackets[1..])?;
    (span(text, |c| c == ',' || c == ' ') == text.len()).then_some(inside)
}

/// The fields of a line, between whichever of spaces, tabs, semicolons and commas cuts it best.
pub(super) fn fields(line: &str) -> Vec<&str> {
    let line = trim(line).trim_end_matches([';', ',']);
    let line = ["()", "[]", "{}", "<>"].iter().find_map(|brackets| within(line, brackets)).unwrap_or(line);
    let words = split_outside_brackets(line, char::is_whitespace);
    if words.len() == 3 && !words.iter().any(|word| word.len() > 1 && word.ends_with([',', ';'])) && words[1] != "," {
        return words;
    }
    for separator in ['\t', ';', ',', '|'].into_iter().filter(|&separator| line.contains(separator)) {
        let (mut parts, mut rest) = (Vec::new(), Some(line));
        while let Some(text) = rest {
            let end = span(text, |c| c == separator);
            parts.extend(Some(trim(&text[..end])).filter(|part| !part.is_empty() || separator == ','));
            rest = text.get(end + 1..);
        }
        let is_one_word = |part: &&str| span(part, char::is_whitespace) == part.len();
        if parts.len() == 3 && is_one_word(&parts[1]) || parts.len() > 1 && parts.iter().all(is_one_word) {
            return parts;
        }
    }
    split_outside_brackets(line, |c| c.is_whitespace() || c == ',')
}

const ARROWS: [&str; 7] = ["-->", "->", "=>", "→", "⟶", "↦", "="];

fn at_arrow(text: &str) -> Option<(&str, &str)> {
    let found = ARROWS.into_iter().find_map(|sign| text.rsplit_once(sign));
    found.map(|(left, right)| (trim(left), trim(right)))
}

fn is_one_state(text: &str) -> bool {
    let name = unmark(text).1;
    name.contains(|c: char| c.is_alphanumeric() || "{∅".contains(c)) && span(name, char::is_whitespace) == name.len()
}

/// The source, label and target of `δ(p, a) = q`, `p, a -> q`, `p -a-> q`, `p -> q: a`, `p -> q 'a'` or `p:a>q`.
pub(super) fn arrow(line: &str) -> Option<[&str; 3]> {
    let line = trim(line).trim_end_matches([';', ',']);
    let parts = match at_arrow(line) {
        Some((left, right)) => {
            round_an_arrow(left, right).filter(|edge| !edge[1].is_empty() || line.contains(['>', '→']))?
        }
        None => match within(line, "()").map(|inside| split_outside_brackets(inside, |c| c == ',')).as_deref() {
            Some(&[pair, to]) => round_an_arrow(pair, to).filter(|_| pair.starts_with('('))?,
            _ => line
                .split_once(':')
                .and_then(|(from, rest)| rest.rsplit_once('>').map(|(label, to)| [from, label, to]))?,
        },
    };
    Some(parts.map(trim)).filter(|edge| is_one_state(edge[0]) && !edge[2].is_empty())
}

fn round_an_arrow<'a>(left: &'a str, right: &'a str) -> Option<[&'a str; 3]> {
    let called = left.split_once('(').filter(|(name, _)| name.chars().all(|c| c.is_alphabetic() || " \\".contains(c)));
    let call =
        called.and_then(|(_, arguments)| arguments.strip_suffix(')')).filter(|arguments| arguments.contains(','));
    let pair = call.unwrap_or(left);
    let (comma, space) = (span(pair, |c| c == ','), span(pair, char::is_whitespace));
    let marks = left.len() - left.trim_start_matches(|c: char| !c.is_alphanumeric() && !"{[(\"".contains(c)).len();
    let dash = left[marks..].find(['-', '—', '→']).map(|at| marks + at).filter(|&at| call.is_none() && at < comma);
    Some(match dash {
        Some(at) => {
            let label = trim(left[at..].trim_start_matches(['-', '—', '→', '>']));
            [&left[..at], within(label, "()").unwrap_or(label), right]
        }
        None if comma < pair.len() => [&pair[..comma], &pair[comma + 1..], right],
        None if space < pair.len() && !is_only_marks(&pair[..space]) => [&pair[..space], &pair[space..], right],
        None => {
            let (to, label) = right.split_at(span(right, |c| c.is_whitespace() || ":,[".contains(c)));
            let label = trim(label).trim_start_matches([':', ',']).trim_start();
            [left, ["on ", "with ", "by "].iter().find_map(|word| label.strip_prefix(word)).unwrap_or(label), to]
        }
    })
}

/// The state and the moves of `p: a -> q, b -> r` or `p: {a: q, b: r}`.
fn moves_of_a_state(text: &str) -> Option<(&str, Vec<(&str, &str)>)> {
    let (from, rest) = text.split_once(':').filter(|(from, _)| is_one_state(from) && at_arrow(from).is_none())?;
    let braced = within(trim(rest), "{}");
    let one = |part| at_arrow(part).or_else(|| part.split_once(':').filter(|_| braced.is_some()));
    let parts = split_outside_brackets(braced.unwrap_or(rest), |c| c == ',' || c == ';');
    let moves: Option<Vec<_>> = parts.into_iter().map(one).collect();
    Some((from, moves.filter(|moves| !moves.is_empty() || braced.is_some())?))
}
