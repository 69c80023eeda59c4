//! Every method against the judge, on every small regex and on random ones.

use std::collections::BTreeSet;

use automata_core::{Alphabet, Automaton, Class, Letter, Word};
use construct_thompson::{Config, Matcher, Operator, fold_with};
use fastrand::Rng;
use regex_syntax_lite::{CharSet, Id, Node, Pool, Regex, Syntax};

use crate::METHODS;
use crate::naive::{self, check_every_method, over, words};

fn repeat(body: Id, min: u32, max: Option<u32>) -> Node {
    Node::Repeat { body, min, max }
}

fn look(body: Id, kind: usize) -> Node {
    Node::Look { body, behind: kind & 1 == 1, negated: kind & 2 == 2 }
}

type Join = fn(Box<[Id]>) -> Node;

/// Every regex over a and b of up to `size` nodes.
fn every_regex(size: usize, unary: impl Fn(Id) -> Vec<Node>, binary: &[Join]) -> Vec<Regex> {
    let mut pool = Pool::new();
    let leaves = [Node::Empty, Node::Epsilon, Node::Class('a'.into()), Node::Class('b'.into())];
    let mut by_size = vec![Vec::new(), leaves.map(|leaf| pool.intern(leaf)).to_vec()];
    for size in 2..=size {
        let mut nodes: Vec<Node> = by_size[size - 1].iter().flat_map(|&body| unary(body)).collect();
        for left_size in 1..size - 1 {
            for &left in &by_size[left_size] {
                for &right in &by_size[size - 1 - left_size] {
                    nodes.extend(binary.iter().map(|operator| operator([left, right].into())));
                }
            }
        }
        by_size.push(nodes.into_iter().map(|node| pool.intern(node)).collect());
    }
    by_size.concat().into_iter().map(|id| pool.extract(id)).collect()
}

#[test]
fn every_small_textbook_regex() {
    let (words, config) = (words("ab", 4), over("ab"));
    for regex in every_regex(6, |body| vec![repeat(body, 0, None)], &[Node::Union, Node::Concat]) {
        check_every_method(&regex, &words, &config);
    }
}

#[test]
fn every_small_regex_with_every_operator() {
    let unary = |body| {
        let repeats = [(0, None), (1, None), (0, Some(1)), (2, Some(3))].map(|(min, max)| repeat(body, min, max));
        repeats.into_iter().chain((0..4).map(|kind| look(body, kind))).chain([Node::Complement(body)]).collect()
    };
    let (words, config) = (words("ab", 3), over("ab"));
    for regex in every_regex(4, unary, &[Node::Union, Node::Concat, Node::Intersect]) {
        check_every_method(&regex, &words, &config);
    }
}

/// A random regex over a, b and c, of the first `kinds` kinds of operator. Equal subterms are shared.
fn random_regex(random: &mut Rng, kinds: usize) -> Regex {
    fn grow(random: &mut Rng, pool: &mut Pool, kinds: usize, size: usize) -> Id {
        let mut parts = |random: &mut Rng, count: usize| -> Box<[Id]> {
            (0..count).map(|_| grow(random, pool, kinds, (size - 1) / count)).collect()
        };
        let count = random.usize(2..=3);
        let node = match random.usize(..kinds) {
            _ if size <= 1 => match random.usize(..12) {
                0 => Node::Epsilon,
                1..4 => Node::Class(CharSet::all()),
                _ => Node::Class((1..count).map(|_| random.char('a'..='c')).collect()),
            },
            0..3 => Node::Concat(parts(random, count)),
            3 => Node::Union(parts(random, count)),
            4 => repeat(parts(random, 1)[0], random.u32(..2), None),
            5 => {
                let min = random.u32(..3);
                repeat(parts(random, 1)[0], min, Some(min + random.u32(..3)).filter(|_| random.u8(..4) > 0))
            }
            6 | 7 => look(parts(random, 1)[0], random.usize(..4)),
            8 => Node::Intersect(parts(random, 2)),
            _ => Node::Complement(parts(random, 1)[0]),
        };
        pool.intern(node)
    }
    let (mut pool, size) = (Pool::new(), random.usize(4..20));
    let root = grow(random, &mut pool, kinds, size);
    pool.extract(root)
}

fn check_random(seed: u64, kinds: usize) {
    let (mut random, config) = (Rng::with_seed(seed), over("abc"));
    for _ in 0..600 {
        let mut words = words("abc", 3);
        words.extend((0..20).map(|_| (0..random.usize(4..9)).map(|_| random.char('a'..='c')).collect::<String>()));
        check_every_method(&random_regex(&mut random, kinds), &words, &config);
    }
}

#[test]
fn random_plain_regexes() {
    check_random(1, 6);
}

#[test]
fn random_regexes_with_assertions() {
    check_random(2, 8);
}

#[test]
fn random_regexes_with_assertions_intersections_and_complements() {
    check_random(3, 10);
}

#[test]
fn the_fold_gives_the_language() {
    type Language = BTreeSet<String>;
    let (mut random, config) = (Rng::with_seed(4), over("abc"));
    let all: Language = words("abc", 3).into_iter().collect();
    let concat = |left: &Language, right: &Language| -> Language {
        left.iter().flat_map(|u| right.iter().map(move |v| format!("{u}{v}"))).filter(|word| word.len() <= 3).collect()
    };
    for _ in 0..300 {
        let regex = random_regex(&mut random, 10);
        let language = fold_with(&regex, &config, |operator: Operator<Language>, place| {
            Ok(match operator {
                Operator::Empty => Language::new(),
                Operator::Epsilon => [String::new()].into(),
                Operator::Class(symbols) => {
                    symbols.iter().filter_map(|&s| place.alphabet().spell([s]).text()).collect()
                }
                Operator::Union(left, right) => &left | &right,
                Operator::Intersect(left, right) => &left & &right,
                Operator::Complement(inner) => &all - &inner,
                Operator::Concat(left, right) => concat(&left, &right),
                Operator::Star(inner) => {
                    (0..3).fold([String::new()].into(), |so_far, _| &so_far | &concat(&so_far, &inner))
                }
                Operator::Automaton(dfa) => {
                    all.iter().filter(|word| dfa.accepts(&word.as_str().into())).cloned().collect()
                }
            })
        });
        assert_eq!(language, Ok(all.iter().filter(|word| naive::matches(&regex, word)).cloned().collect()), "{regex}");
    }
}

#[test]
fn complement_is_relative_to_the_alphabet() {
    let regex = Syntax::Textbook.parse("~(a*)").unwrap();
    for (name, method) in METHODS {
        assert!(!method(&regex, &Config::default()).unwrap().accepts(&"b".into()), "{name}");
        let automaton = method(&regex, &over("ab")).unwrap();
        assert!(automaton.accepts(&"ab".into()) && !automaton.accepts(&"ac".into()), "{name}");
    }
}

#[test]
fn classes_are_cut_down_to_the_alphabet_and_refine_it() {
    let mut config = Config::default();
    config.alphabet = Some(Alphabet::new([Class::from_ranges([('a', 'f')]), Class::named("open")]));
    for (name, method) in METHODS {
        let automaton = method(&"[d-z]|0".parse().unwrap(), &config).unwrap();
        assert_eq!(automaton.alphabet().to_string(), "{[a-c], [d-f], open}", "{name}");
        assert_eq!(["e", "g", "0"].map(|word| automaton.accepts(&word.into())), [true, false, false], "{name}");
    }
}

#[test]
fn named_symbols_are_letters() {
    let regex = Syntax::Textbook.parse("(<open> a* <close>)* & ~ε").unwrap();
    let word = |names: &[&str]| names.iter().map(|name| Letter::named(name)).collect::<Word>();
    for (word, expected) in [(word(&["open", "a", "close"]), true), (word(&["open"]), false), (word(&[]), false)] {
        assert_eq!(Matcher::new(&regex).unwrap().matches(&word), Ok(expected));
        for (name, method) in METHODS {
            assert_eq!(method(&regex, &Config::default()).unwrap().accepts(&word), expected, "{name} on {word}");
        }
    }
}
