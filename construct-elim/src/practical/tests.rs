//! The practical goal: few characters, and safe to backtrack on.

use automata_core::{Alphabet, Automaton, Dfa, StateId};
use construct_thompson::{Growth, Matching, ambiguity, compile};
use regex_syntax_lite::{Regex, Syntax};

use crate::{Config, Goal, finder_with, rewrite_with, shortest_with};

fn random_dfa(seed: u64, states: u32) -> Dfa {
    let mut random = fastrand::Rng::with_seed(seed);
    let table = (0..2 * states).map(|_| StateId(random.u32(..states))).collect();
    Dfa::from_table(Alphabet::from_chars("ab"), StateId(0), (0..states).map(|_| random.bool()).collect(), table)
        .unwrap()
}

/// Every word over `letters` of up to `length` letters.
fn words(letters: &str, length: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|w| letters.chars().map(move |c| format!("{w}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}

fn practical() -> Config {
    let mut config = Config::default();
    (config.goal, config.syntax, config.effort) = (Goal::Practical, Syntax::Js, 1);
    config
}

/// The regex that is found from the minimal DFA alone.
fn from_dfa(pattern: &str, config: &Config) -> Regex {
    let dfa = construct_subset::minimize(&compile(&Syntax::Js.parse(pattern).unwrap()).unwrap()).unwrap();
    let regex = shortest_with(&dfa, config).unwrap();
    assert!(construct_subset::equivalent(&compile(&regex).unwrap(), &dfa).unwrap().holds, "{pattern} became {regex}");
    regex
}

fn searcher(regex: &Regex) -> regex::Regex {
    regex::Regex::new(&regex.print(Syntax::Rust).unwrap()).unwrap()
}

#[test]
fn results_keep_the_language_and_are_never_exponential() {
    for seed in 0..40 {
        let automaton = random_dfa(seed, 5);
        let regex = shortest_with(&automaton, &practical()).unwrap();
        assert!(construct_subset::equivalent(&compile(&regex).unwrap(), &automaton).unwrap().holds, "seed {seed}");
        assert!(ambiguity(&regex, Matching::Whole).unwrap().growth < Growth::Exponential, "{regex}");
    }
}

#[test]
fn a_polynomial_result_is_taken_only_where_its_degree_is_allowed() {
    let growth = |max_degree| {
        let regex = from_dfa("[a-z]*banana[a-z]*", &Config { max_degree, ..practical() });
        ambiguity(&regex, Matching::Whole).unwrap().growth
    };
    assert_eq!(growth(1), Growth::Polynomial(1));
    assert!(growth(0) <= Growth::Finite);
}

#[test]
fn counted_chains_are_found_at_any_size() {
    let label = "[a-z]([a-z-]{0,200}[a-z])?";
    for pattern in [label, &format!(r"[a-z.]+@{label}(\.{label})*"), "a([ -]?a){11,18}", "(ab){70,90}c"] {
        let regex = from_dfa(pattern, &practical());
        assert!(regex.to_string().len() <= pattern.len(), "{pattern} became {regex}");
    }
}

#[test]
fn a_last_part_is_kept_apart_from_those_before_it() {
    let label = "[a-z]([a-z-]{0,40}[a-z])?";
    for pattern in
        [&format!(r"({label}\.)+[a-z]{{2,30}}"), r"[a-z]+@[a-z.-]+\.[a-z]{2,24}", r"([a-z-]{1,20}/)*[a-z]{1,9}"]
    {
        let regex = from_dfa(pattern, &practical());
        assert!(regex.to_string().len() <= pattern.len(), "{pattern} became {regex}");
    }
}

#[test]
fn a_long_thin_automaton_is_cut_in_halves() {
    assert!(from_dfa(r"(?!.*\.\.)[a.]{1,50}", &practical()).printed_letters() < 10_000);
}

#[test]
fn the_longest_word_of_a_list_is_found_first() {
    let mut config = practical();
    config.longest_first = true;
    let (all, mut random) = (words("ab", 4), fastrand::Rng::with_seed(1));
    for _ in 0..30 {
        let list: Vec<_> = all.iter().filter(|_| random.bool()).map(String::as_str).collect();
        let regex = from_dfa(&list.join("|"), &config);
        let searcher = searcher(&regex);
        for word in list {
            assert_eq!(searcher.find(word).unwrap().as_str(), word, "{regex}");
        }
    }
}

#[test]
fn a_rewrite_keeps_its_assertions() {
    for pattern in ["^ab|^ac|b$", r"(\ba+)+\b|cc?$", "(^|a)(b|bb)*$"] {
        let regex = Syntax::Js.parse(pattern).unwrap();
        let [before, after] = [&regex, &rewrite_with(&regex, &practical()).unwrap()].map(searcher);
        for text in words("abc ", 4) {
            assert_eq!(before.is_match(&text), after.is_match(&text), "{pattern} became {after}, on {text:?}");
        }
    }
}

#[test]
fn a_search_for_the_finder_finds_just_the_texts_wanted() {
    for seed in 0..40 {
        let texts = random_dfa(seed, 3);
        let finder = searcher(&finder_with(&texts, &practical()).unwrap());
        for text in words("ab", 6) {
            assert_eq!(
                finder.is_match(&text),
                texts.accepts(&text.as_str().into()),
                "seed {seed}: {finder} on {text:?}"
            );
        }
    }
}
