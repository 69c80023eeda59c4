//! Large inputs work, and those past a limit are refused.

use automata_core::{Automaton, Error, Limit, Word};
use construct_thompson::{Config, Matcher, dragon_with, fold};
use regex_syntax_lite::{Node, Pool, Regex, Syntax};

use crate::METHODS;

/// Checks every method but those in `skipped` on one word that matches and one that does not.
fn check(regex: &Regex, skipped: &[&str], accepted: &str, rejected: &str) {
    let words = [accepted, rejected].map(Word::from);
    let matcher = Matcher::new(regex).unwrap();
    assert_eq!(words.each_ref().map(|word| matcher.matches(word)), [Ok(true), Ok(false)]);
    for (name, method) in METHODS.iter().filter(|method| !skipped.contains(&method.0)) {
        let automaton = method(regex, &Config::default()).unwrap();
        assert_eq!(words.each_ref().map(|word| automaton.accepts(word)), [true, false], "{name}");
    }
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> Regex {
    Syntax::Js.parse(&format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))).unwrap()
}

fn limit_of<T>(result: Result<T, Error>) -> Option<Limit> {
    if let Err(Error::Limit(error)) = result { Some(error.limit) } else { None }
}

#[test]
fn a_hundred_thousand_letters() {
    let word = "abcd".repeat(25_000);
    check(&word.parse().unwrap(), &[], &word, &word[1..]);
}

#[test]
fn a_union_of_ten_thousand_words() {
    let words: Vec<_> = (0..10_000).map(|number| (number * 7).to_string()).collect();
    // Each of Cohen's starts has its own copy of all the edges before it.
    check(&words.join("|").parse().unwrap(), &["cohen"], "69993", "69994");
}

#[test]
fn four_thousand_levels() {
    check(&nested("(", "a", ")b", 4000), &[], &format!("a{}", "b".repeat(4000)), "ab");
    check(&nested("(a", "b", ")?", 4000), &[], "aaa", "ab");
    check(&nested("(a|", "b", ")", 4000), &["cohen"], "b", "ab");
    check(&nested("(", "a", ")+", 4000), &[], "aaa", "");
    check(&nested("(", "a", ")*", 4000), &["sipser"], "aaa", "b");
}

#[test]
fn four_thousand_levels_of_assertions_and_complements() {
    let regex = Syntax::Js.parse(&format!("{}a{}.", "(?!".repeat(4000), ")".repeat(4000))).unwrap();
    check(&regex, &[], "a", "b");
    let regex = Syntax::Js.parse(&format!(".{}a{}", "(?<=".repeat(4000), ")".repeat(4000))).unwrap();
    check(&regex, &[], "a", "b");
    let regex = Syntax::Textbook.parse(&format!("{}a{}", "~(b+".repeat(2000), ")".repeat(2000))).unwrap();
    check(&regex, &[], "a", "b");
}

#[test]
fn threads_that_skip_ahead_are_followed_once() {
    check(&nested("(a", "", ")*", 500), &[], &"a".repeat(500), "b");
    assert_eq!(
        Matcher::new(&"a?".repeat(1500).parse().unwrap()).unwrap().matches(&"a".repeat(1501).as_str().into()),
        Ok(false)
    );
}

#[test]
fn a_billion_letters_are_refused_from_their_size() {
    let mut pool = Pool::new();
    let a = pool.intern(Node::Class('a'.into()));
    let doubled = (0..100).fold(a, |half, _| pool.intern(Node::Concat([half, half].into())));
    let parse = |pattern| Syntax::Js.parse(pattern).unwrap();
    for regex in [parse("((a{1000}){1000}){1000}"), parse("(?=((a{1000}){1000}){1000})a*"), pool.extract(doubled)] {
        for (name, method) in METHODS {
            assert_eq!(limit_of(method(&regex, &Config::default())), Some(Limit::States), "{name}");
        }
        assert_eq!(
            limit_of(fold(&regex, |_, _| -> Result<(), Error> { panic!("nothing is built") })),
            Some(Limit::States)
        );
    }
}

#[test]
fn every_method_stops_at_each_limit() {
    let limited = |change: fn(&mut Config)| {
        let mut config = Config::default();
        change(&mut config);
        config
    };
    let cases = [
        (Limit::States, limited(|config| config.limits.max_states = 100)),
        (Limit::Memory, limited(|config| config.limits.max_memory = 1000)),
        (Limit::Time, limited(|config| config.limits.deadline = Some(std::time::Instant::now()))),
        (Limit::Cancelled, limited(|config| config.limits.monitor.cancel())),
    ];
    for pattern in ["a{200}", r"(?:a\b ){100}"] {
        for (limit, config) in &cases {
            for (name, method) in METHODS {
                assert_eq!(limit_of(method(&Syntax::Js.parse(pattern).unwrap(), config)), Some(*limit), "{name}");
            }
        }
    }
    let config = Config::default();
    let matcher = Matcher::new_with(&"a*".parse().unwrap(), &config).unwrap();
    config.limits.monitor.cancel();
    assert_eq!(limit_of(matcher.matches(&"a".into())), Some(Limit::Cancelled));
}

#[test]
fn a_result_may_be_exactly_as_large_as_the_limit() {
    let (regex, mut config) = ("(a|b)*a(b(bb))".parse().unwrap(), Config::default());
    config.limits.max_states = 12;
    assert_eq!(dragon_with(&regex, &config).unwrap().state_count(), 12);
    config.limits.max_states = 11;
    assert_eq!(limit_of(dragon_with(&regex, &config)), Some(Limit::States));
}
