//! A matcher that follows the definitions: for each node and each place in the word, where a match can end.

use regex_syntax_lite::{Node, Regex};

/// A set of places in a word of at most 127 letters.
type Places = u128;

pub(crate) fn matches(regex: &Regex, word: &str) -> bool {
    let word: Vec<char> = word.chars().collect();
    let places = || 0..=word.len();
    let mut table: Vec<Vec<Places>> = Vec::new();
    for (_, node) in regex.nodes() {
        let parts: Vec<&[Places]> = node.children().iter().map(|child| &table[child.index()][..]).collect();
        let step =
            |from: Places, part: &[Places]| places().filter(|at| from >> at & 1 == 1).fold(0, |to, at| to | part[at]);
        let ends = |start: usize| -> Places {
            let here = 1 << start;
            match *node {
                Node::Empty | Node::Name(_) => 0,
                Node::Epsilon => here,
                Node::Class(ref set) => Places::from(word.get(start).is_some_and(|&c| set.contains(c))) << start << 1,
                Node::Concat(_) => parts.iter().fold(here, |from, part| step(from, part)),
                Node::Union(_) => parts.iter().fold(0, |ends, part| ends | part[start]),
                Node::Intersect(_) => parts.iter().fold(!0, |ends, part| ends & part[start]),
                Node::Complement(_) => (start..=word.len()).fold(0, |all, at| all | 1 << at) & !parts[0][start],
                Node::Repeat { min, max, .. } => {
                    // More copies than letters add nothing.
                    let enough = word.len() as u32 + 1;
                    let least = (0..min.min(enough)).fold(here, |from, _| step(from, parts[0]));
                    (0..max.map_or(enough, |max| enough.min(max - min)))
                        .fold(least, |from, _| from | step(from, parts[0]))
                }
                Node::Look { behind, negated, .. } => {
                    let found =
                        if behind { parts[0].iter().any(|ends| ends & here != 0) } else { parts[0][start] != 0 };
                    if found == negated { 0 } else { here }
                }
                _ => unreachable!("{node:?} is new to this matcher"),
            }
        };
        table.push(places().map(ends).collect());
    }
    table[regex.root().index()][0] >> word.len() & 1 == 1
}
