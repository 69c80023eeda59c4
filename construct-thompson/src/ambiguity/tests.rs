//! The verdicts against a count of the ways to match, made from the tree alone.

use regex_syntax_lite::{Id, Node, Regex, Syntax};

use super::*;

/// The ways in which the node matches each stretch of `text`. A round past the minimum must read something.
fn ways(regex: &Regex, id: Id, text: &[char]) -> Vec<Vec<f64>> {
    let places = 0..=text.len();
    let table = |cell: &dyn Fn(usize, usize) -> f64| -> Vec<Vec<f64>> {
        places.clone().map(|i| places.clone().map(|j| if i <= j { cell(i, j) } else { 0.0 }).collect()).collect()
    };
    let then = |a: Vec<Vec<f64>>, b: &Vec<Vec<f64>>| table(&|i, j| (i..=j).map(|k| a[i][k] * b[k][j]).sum());
    let empty = table(&|i, j| f64::from(i == j));
    let parts: Vec<_> = regex.node(id).children().iter().map(|&part| ways(regex, part, text)).collect();
    match *regex.node(id) {
        Node::Class(ref set) => table(&|i, j| f64::from(j == i + 1 && set.contains(text[i]))),
        Node::Union(_) => table(&|i, j| parts.iter().map(|part| part[i][j]).sum()),
        Node::Repeat { min, max, .. } => {
            let mut spare = empty;
            // Later places come first, so a star sees its own result, and an option does not.
            for (i, j) in places.clone().rev().flat_map(|i| (i + 1..=text.len()).map(move |j| (i, j))) {
                let rounds = (i + 1..=j).map(|k| parts[0][i][k] * spare[k][j]);
                spare[i][j] = if max.is_none() { rounds.sum() } else { parts[0][i][j] };
            }
            if min == 0 { spare } else { then(parts[0].clone(), &spare) }
        }
        _ => parts.iter().fold(empty, then),
    }
}

fn count(regex: &Regex, text: &str) -> f64 {
    let text: Vec<_> = text.chars().collect();
    ways(regex, regex.root(), &text)[0][text.len()]
}

/// Every pattern of up to `most` nodes.
fn small_patterns(most: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new(), vec!["a".to_owned(), "b".to_owned()]];
    for size in 2..=most {
        let mut all: Vec<_> =
            by_size[size - 1].iter().flat_map(|x| ["*", "+", "?"].map(|op| format!("({x}){op}"))).collect();
        for left in 1..size - 1 {
            for (x, y) in by_size[left].iter().flat_map(|x| by_size[size - 1 - left].iter().map(move |y| (x, y))) {
                all.extend([format!("{x}{y}"), format!("({x}|{y})")]);
            }
        }
        by_size.push(all);
    }
    by_size.concat()
}

/// The growth that the counts on a few long and repetitive texts show. Those are enough for small patterns.
fn counted_growth(regex: &Regex) -> Growth {
    let ends = ["", "a", "b"];
    let mut worst = Growth::Unambiguous;
    for (prefix, suffix) in ends.iter().flat_map(|prefix| ends.map(|suffix| (prefix, suffix))) {
        for pump in ["", "a", "b", "ab", "ba"] {
            let [short, long] = [12, 18].map(|n| count(regex, &format!("{prefix}{}{suffix}", pump.repeat(n))));
            worst = worst.max(match long / short {
                3.5.. => Growth::Exponential,
                1.3.. => Growth::Polynomial(1),
                _ if long > 1.0 => Growth::Finite,
                _ => Growth::Unambiguous,
            });
        }
        if worst == Growth::Exponential {
            break;
        }
    }
    worst
}

#[test]
fn every_small_regex_agrees_with_a_count_of_its_paths() {
    for pattern in small_patterns(5) {
        let regex: Regex = pattern.parse().unwrap();
        let found = ambiguity(&regex, Matching::Whole).unwrap();
        assert_eq!(found.growth, counted_growth(&regex), "{pattern}");
        if let Some(SlowText { prefix, pump, suffix }) = found.witness {
            assert_eq!(count(&regex, &format!("{prefix}{}{suffix}", pump.repeat(ROUNDS))), 0.0, "{pattern}");
        }
    }
}

const ROUNDS: usize = 16;

fn analyse(pattern: &str, matching: Matching) -> (Regex, Ambiguity) {
    let regex = Syntax::Pcre.parse(pattern).unwrap();
    let found = ambiguity(&regex, matching).unwrap();
    (regex, found)
}

#[test]
fn degrees_assertions_and_searches() {
    use Growth::*;
    for (pattern, whole, search) in [
        ("a*a*a*b", Polynomial(2), Polynomial(3)),
        ("a*a*xb*b*c", Polynomial(2), Polynomial(3)),
        ("^a*b", Unambiguous, Unambiguous),
        (r"\w+", Unambiguous, Unambiguous),
        (r"\w+\b", Unambiguous, Unambiguous),
        (r"\b\w+!", Unambiguous, Unambiguous),
        (r"(\w+\b\s?)*!", Unambiguous, Polynomial(1)),
        ("(a+)+", Exponential, Finite),
        ("(a++)+b", Unambiguous, Polynomial(1)),
        ("(a*b|a)*", Exponential, Polynomial(1)),
        ("^(?=(a+)+b)", Exponential, Exponential),
        ("^(a|a){3}b", Finite, Finite),
        ("^(a|a){1,100}b", Exponential, Exponential),
        ("^((a|b){30})*c", Unambiguous, Unambiguous),
        ("^(a{1,63})+b", Exponential, Exponential),
    ] {
        let found = [Matching::Whole, Matching::Search].map(|matching| analyse(pattern, matching).1.growth);
        assert_eq!(found, [whole, search], "{pattern}");
    }
}

#[test]
fn the_parts_that_clash_and_the_doubts() {
    let parts = |pattern: &'static str| {
        let (regex, found) = analyse(pattern, Matching::Whole);
        found.parts.iter().map(|&part| &pattern[regex.span(part).unwrap()]).collect::<Vec<_>>()
    };
    assert_eq!(parts(r"x(\w+\s?)*"), [r"\w+", r"(\w+\s?)*"]);
    assert_eq!(parts(r"(\d|\w)+"), [r"\d", r"\w"]);
    assert_eq!(parts(r"\d+\.?[0-9]*"), [r"\d+", "[0-9]*"]);
    let doubts = |pattern| analyse(pattern, Matching::Whole).1.doubts;
    assert_eq!(doubts("^(a+)+$"), []);
    assert_eq!(doubts("(?s)(.+)*"), [Doubt::Matches]);
    assert!(matches!(doubts("(?!aa)(a+)+")[..], [Doubt::Assertion(_)]));
}

#[test]
fn a_count_is_refused_from_its_size() {
    let mut config = Config::default();
    config.limits.max_memory = 1 << 20;
    let outcome = ambiguity_with(&Syntax::Js.parse("a{50000}").unwrap(), Matching::Whole, &config);
    assert!(matches!(outcome, Err(Error::Limit(error)) if error.limit == automata_core::Limit::Memory));
}
