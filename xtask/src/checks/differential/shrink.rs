//! Minimising differences. Each round tries every way to drop a flag or a stretch of the pattern,
//! for all the differences in one batch, and keeps the shortest trial that still differs in the same way.

use anyhow::Result;

use super::engines::{Engine, Query};
use super::trial::{self, Difference, Outcome, Route, Trial};

pub(super) fn all(
    mut open: Vec<(Trial, Difference)>,
    engine: Engine,
    route: Route,
) -> Result<Vec<(Trial, Difference)>> {
    let mut smallest = Vec::new();
    while !open.is_empty() {
        let candidates: Vec<_> = open.iter().map(|(trial, difference)| smaller(trial, difference)).collect();
        let mut outcomes = trial::judge(&candidates.concat(), engine, route)?.into_iter();
        for ((trial, difference), candidates) in std::mem::take(&mut open).into_iter().zip(candidates) {
            let still_differs = candidates.into_iter().zip(&mut outcomes).filter_map(|pair| match pair {
                (trial, Outcome::Differs(new)) if new.word.is_some() == difference.word.is_some() => Some((trial, new)),
                _ => None,
            });
            match still_differs.min_by_key(|(trial, _)| trial.query.pattern.len() + trial.query.flags.len()) {
                Some(shorter) => open.push(shorter),
                None => smallest.push((trial, difference)),
            }
        }
    }
    Ok(smallest)
}

fn smaller(trial: &Trial, difference: &Difference) -> Vec<Trial> {
    let Query { pattern, flags, .. } = &trial.query;
    let words: Vec<_> = difference.word.iter().flat_map(|word| cuts(word).chain([word.clone()])).collect();
    let patterns = cuts(pattern).map(|pattern| (pattern, flags.clone()));
    let queries = patterns.chain(cuts(flags).map(|flags| (pattern.clone(), flags)));
    let trial = |(pattern, flags)| Trial { query: Query { pattern, flags, words: words.clone() }, ..*trial };
    queries.map(trial).collect()
}

/// `text` less one stretch: a short one anywhere, or any that reaches an end.
fn cuts(text: &str) -> impl Iterator<Item = String> {
    let places: Vec<_> = text.char_indices().map(|(place, _)| place).chain([text.len()]).collect();
    let last = places.len() - 1;
    let stretches = (0..last).flat_map(move |start| (start + 1..=last).map(move |end| (start, end)));
    let tried = stretches.filter(move |&(start, end)| end - start <= 10 || start == 0 || end == last);
    tried.map(move |(start, end)| [&text[..places[start]], &text[places[end]..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_is_cut_down_to_its_cause() {
        let query = Query { pattern: "[ab]+c?$|k".to_owned(), flags: "i".to_owned(), words: vec!["abc\n".to_owned()] };
        let trial = Trial { flavour: Engine::Python, query };
        let difference = Difference { word: Some("abc\n".to_owned()), text: String::new() };
        let smallest = all(vec![(trial, difference)], Engine::Rust, Route::Read).unwrap();
        let Query { pattern, flags, .. } = &smallest[0].0.query;
        assert!(matches!(pattern.as_bytes(), [_, b'$']) && flags.is_empty(), "{smallest:?}");
    }
}
