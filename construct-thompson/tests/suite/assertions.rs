//! Anchors, word boundaries and lookaround, as real patterns use them.

use automata_core::{Automaton, Word};
use construct_thompson::{Config, Matcher, compile, thompson};
use fastrand::Rng;
use regex_syntax_lite::{ParseConfig, Regex, Syntax, parse_with};

use crate::naive::{check_every_method, over, words};

fn parse(pattern: &str, syntax: Syntax, search: bool) -> Regex {
    let mut config = ParseConfig::default();
    (config.syntax, config.search) = (syntax, search);
    parse_with(pattern, &config).unwrap()
}

fn random_pattern(random: &mut Rng, depth: u32) -> String {
    const LEAVES: &[&str] = &[
        "a", "b", "é", " ", r"\n", ".", r"\w", r"\W", r"\d", "^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B", r"\A", r"\z",
    ];
    const REPEATS: &[&str] = &["*", "+", "?", "{2}", "{0,3}", "{2,}"];
    let part = |random: &mut Rng| random_pattern(random, depth - 1);
    match if depth == 0 { 0 } else { random.u8(..6) } {
        0 => LEAVES[random.usize(..LEAVES.len())].to_owned(),
        1 => format!("(?:{}|{})", part(random), part(random)),
        2 => format!("(?:{}){}", part(random), REPEATS[random.usize(..REPEATS.len())]),
        _ => part(random) + &part(random),
    }
}

#[test]
fn anchors_and_boundaries_agree_with_the_regex_crate() {
    let mut random = Rng::with_seed(5);
    let words = words("ab é\n٣", 3);
    for round in 0..150 {
        let (pattern, search) = (random_pattern(&mut random, 3), round % 2 == 0);
        let judge = regex::Regex::new(&if search { pattern.clone() } else { format!(r"\A(?:{pattern})\z") }).unwrap();
        let regex = parse(&pattern, Syntax::Rust, search);
        let (automaton, matcher) = (compile(&regex).unwrap(), Matcher::new(&regex).unwrap());
        for text in &words {
            let (word, expected) = (Word::from(text.as_str()), judge.is_match(text));
            assert_eq!(
                (automaton.accepts(&word), matcher.matches(&word)),
                (expected, Ok(expected)),
                "{pattern} on {word}"
            );
        }
    }
}

#[test]
fn lookaround_nests_and_repeats() {
    let patterns = [
        r"(?=.*a)(?=.*b)(?!.*cc).{3,4}",
        r"(?:(?!ab).)*",
        r"(?:.(?<!ab))*c",
        r"(?:(?=.a).|(?=..b).)*..",
        r".*(?<=a(?=b(?<!cab)).).*",
        r".*(?<!(?!a.*c$).)b.*",
        r"(?:(?=a)|a|b){3}",
        r"(?:a|(?<=a)){3,4}b",
        r"(?:^a|b$|c)+",
        r"(?=(?:a(?=b)|b)+$)..*",
    ];
    for pattern in patterns {
        for search in [false, true] {
            check_every_method(&parse(pattern, Syntax::Js, search), &words("abc", 5), &over("abc"));
        }
    }
}

#[test]
fn more_than_sixty_four_lookbehinds_are_told_apart() {
    let letters: Vec<char> = ('α'..).take(70).collect();
    let pairs: Vec<_> = (0..70).map(|index| format!("(?<={}){}", letters[index], letters[(index + 1) % 70])).collect();
    let regex = parse(&format!(".(?:{})(?<!α.)", pairs.join("|")), Syntax::Js, false);
    let words: Vec<_> =
        (0..70).flat_map(|i| [1, 7, 65].map(|j| format!("{}{}", letters[i], letters[(i + j) % 70]))).collect();
    check_every_method(&regex, &words, &Config::default());
}

#[test]
fn anchors_at_the_ends_leave_a_plain_regex() {
    let plain = thompson(&"()a()|()b*()".parse().unwrap());
    assert_eq!(thompson(&"^a$|^b*$".parse().unwrap()), plain);
    assert_eq!(thompson(&parse("^a$|^b*$", Syntax::Python, false)), plain);
}

#[test]
fn word_boundaries_add_no_state_to_a_keyword() {
    assert_eq!(compile(&parse(r"\bwhile\b", Syntax::Python, false)).unwrap().state_count(), 6);
}
