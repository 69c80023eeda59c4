//! The automaton for when only the language matters.

use automata_core::{EpsilonNfa, Error};
use regex_syntax_lite::Regex;

use crate::source::Source;
use crate::terms::Derivatives;
use crate::{Config, explore, prune, wiring};

/// An automaton for any regex that is quick to build and to determinise. Its shape is not promised.
///
/// A regex with no assertion, `&`, `~` or count takes linear time. One with counts may come back
/// determinised already, where that avoids a blow-up, as in `.*a.{0,100}b`.
///
/// ```
/// use automata_core::Automaton;
/// use regex_syntax_lite::Syntax;
///
/// let nfa = construct_thompson::compile(&Syntax::Js.parse(r"(?=.*\d)[a-z\d]{4}")?)?;
/// assert!(nfa.accepts(&"ab1c".into()) && !nfa.accepts(&"abcd".into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compile(regex: &Regex) -> Result<EpsilonNfa, Error> {
    compile_with(regex, &Config::default())
}

/// As [`compile`], with options. No steps are recorded.
pub fn compile_with(regex: &Regex, config: &Config) -> Result<EpsilonNfa, Error> {
    let source = Source::new(regex, config)?;
    let automaton = nondeterministic(&source, config)?;
    if !source.has_counts {
        return Ok(automaton);
    }
    Ok(prune::determinized(&automaton, &config.limits)?.unwrap_or(automaton))
}

/// An automaton with one start, for which nothing is determinised that need not be.
pub(crate) fn nondeterministic(source: &Source<'_>, config: &Config) -> Result<EpsilonNfa, Error> {
    source.check_size(1, &config.limits)?;
    if source.is_plain() {
        return wiring::wire(source, &config.limits);
    }
    let (mut derivatives, terms) = Derivatives::new(source, &config.limits)?;
    let unrecorded = Config { limits: config.limits.clone(), ..Config::default() };
    explore::trimmed_nfa(&mut derivatives, terms[source.regex.root().index()], &unrecorded)
}
