//! The crate's tests, in one binary so that they share their judge.

mod agreement;
mod assertions;
mod counts;
mod graphs;
mod naive;
mod sizes;
mod textbook;

use automata_core::{Automaton, EpsilonNfa, Error};
use construct_thompson as construct;
use construct_thompson::Config;
use regex_syntax_lite::Regex;

type Method = fn(&Regex, &Config) -> Result<EpsilonNfa, Error>;

/// Every way to an automaton.
const METHODS: [(&str, Method); 9] = [
    ("thompson", construct::thompson_with),
    ("dragon", construct::dragon_with),
    ("sipser", construct::sipser_with),
    ("martin", construct::martin_with),
    ("cohen", construct::cohen_with),
    ("glushkov", construct::glushkov_with),
    ("antimirov", construct::antimirov_with),
    ("derivative", derivative),
    ("compile", construct::compile_with),
];

fn derivative(regex: &Regex, config: &Config) -> Result<EpsilonNfa, Error> {
    let dfa = construct::derivative_with(regex, config)?;
    dfa.over(dfa.alphabet(), &config.limits)
}
