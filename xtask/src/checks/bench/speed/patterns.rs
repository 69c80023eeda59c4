//! Pattern → DFA inside one process, beside regex-automata's dense builder.
//!
//! Both sides parse the pattern in Rust's syntax and determinise it for whole words; neither minimises.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use automata_core::{Automaton, Dfa};
use fastrand::Rng;
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax_lite::Syntax;

use super::Bench;
use super::workloads::random_words;
use crate::checks::{datasets, language};
use crate::report::{self, Table};

/// The bytes that regex-automata may use on a pattern of the corpus. It has no time limit.
const CORPUS_MEMORY: usize = 8 << 20;

const PATTERNS: [(&str, &str); 8] = [
    ("tiny", "(a|b)*abb"),
    ("nth-from-end-16", "(a|b)*a(a|b){16}"),
    ("ipv4", r"((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])"),
    ("email", r"[A-Za-z0-9._%+-]{1,64}@([A-Za-z0-9-]{1,63}\.)+[A-Za-z]{2,24}"),
    ("uuid", "(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
    ("unicode-words", r"\w+(\s+\w+){3}"),
    ("ascii-gaps", "[ -~]{0,14}x[ -~]{0,14}y"),
    ("count-10000", "([ab]{100}){100}"),
];

pub(super) fn run(bench: &mut Bench<'_>) -> Result<()> {
    let mut table = Table::new("Pattern → DFA", ["Pattern", "kleene", "regex-automata", "regex-automata ÷ kleene"]);
    let mut print = |name: &str, [ours, theirs]: [f64; 2]| {
        table.row([name.to_owned(), report::time(ours), report::time(theirs), report::factor(theirs / ours)]);
    };
    let keywords = random_words(1000, 1).join("|");
    let search = format!("[ -~]*({})", random_words(100, 2).join("|"));
    for (name, pattern) in PATTERNS.into_iter().chain([("keywords-1000", &*keywords), ("keyword-search-100", &*search)])
    {
        if bench.wants(name) {
            let times = race(pattern, bench.options.runs, Duration::from_millis(20));
            bench.faults.note(name, times).into_iter().for_each(|times| print(name, times));
        }
    }
    if let Some(corpus) = bench.options.corpus.as_ref().filter(|_| bench.wants("corpus")) {
        let (times, total) = real_patterns(bench, corpus)?;
        let side = |side: usize| times.iter().map(move |pair| pair[side]);
        let name = format!("corpus, the {} of {total} that regex-automata builds", times.len());
        print(&format!("{name}: geometric mean"), [0, 1].map(|index| report::geometric_mean(side(index))));
        print("corpus: sum", [0, 1].map(|index| side(index).sum()));
        if let Some(&worst) = times.iter().max_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1]))) {
            let lost = times.iter().filter(|[ours, theirs]| ours > theirs).count();
            print(&format!("corpus: the worst for kleene, which is slower on {lost}"), worst);
        }
    }
    Ok(())
}

/// The times for each pattern that regex-automata can build, and the number of patterns.
fn real_patterns(bench: &mut Bench<'_>, corpus: &Path) -> Result<(Vec<[f64; 2]>, usize)> {
    let (rows, mut times) = (datasets::patterns(corpus)?, Vec::new());
    for row in &rows {
        let pattern =
            if row.flags.is_empty() { row.pattern.clone() } else { format!("(?{}){}", row.flags, row.pattern) };
        if theirs(&pattern, Some(CORPUS_MEMORY)).is_ok() {
            times.extend(bench.faults.note(&pattern, race(&pattern, bench.options.runs, Duration::ZERO)));
        }
    }
    Ok((times, rows.len()))
}

/// The seconds that kleene and regex-automata take, once their DFAs have agreed on some words.
fn race(pattern: &str, runs: u32, at_least: Duration) -> Result<[f64; 2]> {
    let (our_time, our_dfa) = fastest(runs, at_least, || ours(pattern))?;
    let (their_time, their_dfa) = fastest(runs, at_least, || theirs(pattern, None))?;
    let mut random = Rng::with_seed(1);
    for _ in 0..20 {
        let word = language::random_walk(&our_dfa, 10_000, &mut random).text().unwrap_or_default();
        for word in [word.chars().skip(1).collect(), format!("{word}a"), word] {
            ensure!(
                our_dfa.accepts(&word.as_str().into()) == accepts(&their_dfa, &word)?,
                "the DFAs differ on {word:?}"
            );
        }
    }
    Ok([our_time, their_time])
}

/// The least time of `runs` builds, or of as many more as fit in `at_least`.
fn fastest<T>(runs: u32, at_least: Duration, build: impl Fn() -> Result<T>) -> Result<(f64, T)> {
    let (began, mut best, mut done) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let start = Instant::now();
        let built = build()?;
        (best, done) = (best.min(start.elapsed().as_secs_f64()), done + 1);
        if done >= runs && began.elapsed() >= at_least {
            return Ok((best, built));
        }
    }
}

fn ours(pattern: &str) -> Result<Dfa> {
    let regex = language::parse(pattern, Syntax::Rust, "", false)?;
    Ok(construct_subset::determinize(&construct_thompson::compile(&regex)?)?)
}

fn theirs(pattern: &str, memory: Option<usize>) -> Result<dense::DFA<Vec<u32>>> {
    let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All).accelerate(false);
    let config = config.dfa_size_limit(memory).determinize_size_limit(memory);
    Ok(dense::Builder::new()
        .configure(config)
        .thompson(thompson::Config::new().nfa_size_limit(memory))
        .build(pattern)?)
}

fn accepts(dfa: &dense::DFA<Vec<u32>>, word: &str) -> Result<bool> {
    let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes))?;
    let end = word.bytes().fold(start, |state, byte| dfa.next_state(state, byte));
    Ok(dfa.is_match_state(dfa.next_eoi_state(end)))
}
