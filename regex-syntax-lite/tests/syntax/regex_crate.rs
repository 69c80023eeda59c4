//! Rust's flavour against the regex crate itself, on seeded random patterns and words.

use fastrand::Rng;
use regex_syntax_lite::{Syntax, parse_with};

use crate::{config, naive};

const LETTERS: &str = "aabbkKsi1_- \n\r\u{212A}ſé٣²\u{301}😀";
const ATOMS: &str = r"a a b k S é 😀 - . . \n \x61 \u{212A} \d \s \W \pL \P{Lu} ^ $ \A \z \b \B \< \b{end-half} ()";
const MEMBERS: &str = r"a k - ] ^ a-z A-Z é \d \S \n -- && ~~ [^a] [b-k] [:^upper:] [:punct:] \p{Ll} & \\";
const REPEATS: &str = "* + ? *? ++ {2} {0,2} {1,}? {0}";
const GROUPS: &str = "( (?: (?i: (?-i: (?s: (?m: (?mR: (?x: (?-u: (?U:";
const DEBRIS: &str = r"( ) [ ] { } | \ , # 1 (?i) (?x) (?<n> (?P<n> {,2} {2,1} \1 \x \e \_ [^";

fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(choices.split(' ').collect::<Vec<_>>()).unwrap()
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    match rng.u32(if depth == 0 { 0..4 } else { 2..12 }) {
        0..=2 => pick(rng, ATOMS).into(),
        3 => format!("{}{}]", pick(rng, "[ [ [^"), (0..rng.u32(1..4)).map(|_| pick(rng, MEMBERS)).collect::<String>()),
        4..=6 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        7 => pattern(rng, depth - 1) + "|" + &pattern(rng, depth - 1),
        8 | 9 => pattern(rng, depth - 1) + pick(rng, REPEATS),
        _ => format!("{}{})", pick(rng, GROUPS), pattern(rng, depth - 1)),
    }
}

/// Compares the verdicts on `pattern`, and on our printing of it. Tells whether it was valid.
fn compare(rng: &mut Rng, pattern: &str) -> bool {
    let search = rng.bool();
    let (ours, theirs) = (parse_with(pattern, &config(Syntax::Rust, "", search)), regex::Regex::new(pattern));
    assert_eq!(ours.is_ok(), theirs.is_ok(), "{pattern:?}: {ours:?}, {theirs:?}");
    let (Ok(ours), Ok(theirs)) = (ours, theirs) else { return false };
    // The line break ends any comment that the pattern leaves open.
    let whole = |pattern: &str| regex::Regex::new(&format!("\\A(?:{pattern}(?x)\n)\\z")).unwrap();
    let theirs = if search { theirs } else { whole(pattern) };
    let printed = whole(&ours.print(Syntax::Rust).unwrap());
    let letters: Vec<char> = LETTERS.chars().collect();
    for _ in 0..40 {
        let word: String = (0..rng.u32(0..4)).map(|_| letters[rng.usize(..letters.len())]).collect();
        let verdicts = [naive::matches(&ours, &word), printed.is_match(&word)];
        assert_eq!(verdicts, [theirs.is_match(&word); 2], "{pattern:?}, as {printed}, on {word:?}; search: {search}");
    }
    true
}

#[test]
fn random_patterns_mean_the_same_read_and_written() {
    let mut rng = Rng::with_seed(1);
    let patterns: Vec<_> = (0..700).map(|_| pattern(&mut rng, 3)).collect();
    assert!(patterns.iter().filter(|pattern| compare(&mut rng, pattern)).count() > 600);
}

#[test]
fn the_same_jumbles_are_refused() {
    let mut rng = Rng::with_seed(2);
    let token = |rng: &mut Rng| {
        let choices = rng.choice([ATOMS, MEMBERS, REPEATS, GROUPS, DEBRIS, DEBRIS]).unwrap();
        pick(rng, choices)
    };
    let patterns: Vec<String> = (0..1000).map(|_| (0..rng.u32(1..5)).map(|_| token(&mut rng)).collect()).collect();
    assert!(patterns.iter().filter(|pattern| compare(&mut rng, pattern)).count() > 200);
}
