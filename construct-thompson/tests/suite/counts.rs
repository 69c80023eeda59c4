//! Counted repeats whose subsets would blow up.

use automata_core::{Automaton, Word};
use construct_thompson::{Config, Matcher, compile, compile_with, derivative};
use fastrand::Rng;
use regex_syntax_lite::{Regex, Syntax};

use crate::naive::{self, over};

fn js(pattern: &str) -> Regex {
    Syntax::Js.parse(pattern).unwrap()
}

fn random_word(random: &mut Rng, letters: &str, length: usize) -> String {
    (0..length).map(|_| letters.as_bytes()[random.usize(..letters.len())] as char).collect()
}

#[test]
fn subsumed_threads_are_pruned() {
    for (pattern, most_states) in [
        (".*a.{0,300}b", 700),
        (".*a.{0,20000}b", 41_000),
        (".*a.{100}.*", 110),
        ("[^]*a....................[^]*", 30),
        (".*a.{100,}", 110),
        (".*a(?:ab|ba|c){1,50}c", 800),
        (r".*\ba.{1,100}\bb", 900),
        (".*(?<=a.{0,100})b", 300),
        ("(?!.*a.{0,100}b).*", 110),
        ("(?=.*a.{40}).*", 50),
        ("(a|b)*a(a|b){30}|(a|b)*b(a|b){30}", 40),
    ] {
        let automaton = compile(&js(pattern)).unwrap();
        assert!(automaton.is_deterministic(), "{pattern}");
        assert!(automaton.state_count() <= most_states, "{pattern} has {} states", automaton.state_count());
    }
    assert!(derivative(&js(".*a.{0,300}b")).unwrap().state_count() <= 700);
}

#[test]
fn pruning_keeps_the_language() {
    const BODIES: &[&str] = &[".", "[ab]", "[^a]", "(?:a|bc|.b)", "(?:.c?)", "(?:a*b|c)", "(?:(?!cc).)"];
    const GLUE: &[&str] = &["a", "b", "ab", "c+", ".*a", "(?:a|cb)", ".*"];
    let (mut random, config) = (Rng::with_seed(6), over("abc"));
    let mut verdicts = [0, 0];
    for _ in 0..150 {
        let mut gap = || {
            let (glue, body) = (GLUE[random.usize(..GLUE.len())], BODIES[random.usize(..BODIES.len())]);
            let min = random.u32(..4);
            format!("{glue}{body}{{{min},{}}}", min + random.u32(3..9))
        };
        let regex = js(&format!(".*{}{}", gap(), gap()));
        let automaton = compile_with(&regex, &config).unwrap();
        for length in 0..40 {
            let word = random_word(&mut random, "abc", length);
            let expected = naive::matches(&regex, &word);
            assert_eq!(automaton.accepts(&word.as_str().into()), expected, "{regex} on {word}");
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}

#[test]
fn a_true_blow_up_stays_a_small_nfa() {
    let automaton = compile(&js("(a|b)*a(a|b){30}")).unwrap();
    assert!(!automaton.is_deterministic() && automaton.state_count() < 40);
}

#[test]
fn a_dfa_past_the_limit_is_no_error() {
    let mut config = Config::default();
    config.limits.max_states = 300;
    assert!(!compile_with(&js(".{0,100}a.{0,100}b"), &config).unwrap().is_deterministic());
}

#[test]
fn the_matcher_answers_where_the_automaton_explodes() {
    // So little memory that derivatives are forgotten many times in each word.
    let mut config = over("ab");
    config.limits.max_memory = 200_000;
    let mut random = Rng::with_seed(7);
    let complement = Syntax::Textbook.parse(&format!("~((a+b)*b{})", "(a+b)".repeat(30))).unwrap();
    let regexes = [js(".*a.{30}"), js(".*(?<=a.{30})"), js("(?:(?=.{30}a).|(?=.{30}b).)*(?=a).{31}"), complement];
    for regex in regexes {
        let matcher = Matcher::new_with(&regex, &config).unwrap();
        for _ in 0..8 {
            let word = random_word(&mut random, "ab", 3000);
            assert_eq!(matcher.matches(&word.as_str().into()), Ok(word.as_bytes()[3000 - 31] == b'a'), "{regex}");
        }
    }
}

#[test]
fn the_matcher_writes_no_count_out() {
    let word = |length: usize| Word::from("a".repeat(length).as_str());
    assert_eq!(Matcher::new(&js("((a{1000}){1000}){1000}")).unwrap().matches(&word(5000)), Ok(false));
    assert_eq!(Matcher::new(&js("((a?){1000}){1000}")).unwrap().matches(&word(50)), Ok(true));
    assert_eq!(Matcher::new(&js("((a{100}){1,1000}){1,1000}")).unwrap().matches(&word(1000)), Ok(true));
}
