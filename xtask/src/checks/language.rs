//! Patterns and files as automata, through the libraries.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use automata_core::formats::{self, Content};
use automata_core::{Automaton, Dfa, EpsilonNfa, Error, Limits, Word};
use fastrand::Rng;
use regex_syntax_lite::{ParseConfig, ParseError, Regex, Syntax};

pub(crate) fn parse(pattern: &str, syntax: Syntax, flags: &str, search: bool) -> Result<Regex, ParseError> {
    let mut config = ParseConfig::default();
    (config.syntax, config.flags, config.search) = (syntax, flags.to_owned(), search);
    regex_syntax_lite::parse_with(pattern, &config)
}

/// The default limits, with a deadline this far off.
pub(crate) fn within(time: Duration) -> Limits {
    let mut limits = Limits::default();
    limits.deadline = Some(Instant::now() + time);
    limits
}

pub(crate) fn minimal_dfa(regex: &Regex, limits: &Limits) -> Result<Dfa, Error> {
    let (mut thompson, mut subset) = (construct_thompson::Config::default(), construct_subset::Config::default());
    (thompson.limits, subset.limits) = (limits.clone(), limits.clone());
    construct_subset::minimize_with(&construct_thompson::compile_with(regex, &thompson)?, &subset)
}

/// The automaton in a file of any format.
pub(crate) fn load(path: &Path) -> Result<EpsilonNfa> {
    let read = || -> Result<EpsilonNfa> {
        Ok(match formats::read(&std::fs::read(path)?)?.content {
            Content::Automaton(automaton) => automaton,
            content => construct_thompson::from_graph(&content.into_graph().context("it holds no automaton")?)?,
        })
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// The word along a random path of at most `longest` edges, which often ends where the DFA accepts.
pub(crate) fn random_walk(dfa: &Dfa, longest: usize, random: &mut Rng) -> Word {
    let (mut state, mut symbols) = (dfa.start(), Vec::new());
    while symbols.len() < longest && !(dfa.is_accepting(state) && random.u8(..3) == 0) {
        let Some(edge) = random.choice(dfa.edges(state).collect::<Vec<_>>()) else { break };
        symbols.push(edge.symbol);
        state = edge.to;
    }
    dfa.alphabet().spell(symbols)
}
