//! `regex`: from any language to a pattern, which is checked before it is printed.

use automata_core::Automaton;
use automata_core::steps::Style;
use clap::{Args, ValueEnum};
use construct_elim::{self as elim, Simplify};
use regex_syntax_lite::Regex;

use crate::args::Working;
use crate::failure::{Failure, Result, Status};
use crate::input::{Language, Pattern};
use crate::job::Job;
use crate::output::diagnostics;
use crate::output::sink::Sink;
use crate::session::Session;
use crate::spelling::Spelling;

#[derive(Args, Debug, Default)]
pub(crate) struct Options {
    /// A search for the shortest, state elimination, or McNaughton–Yamada [default: shortest; elim with --order or --simplify]
    #[arg(long, value_enum, ignore_case = true)]
    method: Option<Method>,

    /// The states to eliminate first, or to number first
    #[arg(long, value_name = "S,S,…")]
    order: Option<String>,

    /// How far elim and mny rewrite their terms [default: basic]
    #[arg(long, value_name = "LEVEL", value_enum, ignore_case = true)]
    simplify: Option<Level>,

    /// How much work the search for the shortest may do; 0 is one greedy pass
    #[arg(long, value_name = "N")]
    effort: Option<u32>,

    #[command(flatten)]
    pub(super) working: Working,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Method {
    Shortest,
    Elim,
    Mny,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Level {
    None,
    Basic,
    Full,
}

impl Options {
    /// The method, unless another flag contradicts it.
    pub(super) fn method(&self) -> Result<Method> {
        let rewrites_less = self.simplify.is_some_and(|level| level != Level::Full);
        let implied = if self.order.is_some() || self.simplify.is_some() { Method::Elim } else { Method::Shortest };
        let misplaced = |flag, method| Err(Failure::usage(format!("{flag} goes with --method {method}")));
        match self.method.unwrap_or(implied) {
            Method::Shortest if self.order.is_some() => misplaced("--order", "elim or mny"),
            Method::Shortest if rewrites_less => misplaced("--simplify", "elim or mny"),
            Method::Elim | Method::Mny if self.effort.is_some() => misplaced("--effort", "shortest"),
            method => Ok(method),
        }
    }

    /// A regex for `automaton`. The search also starts from `pattern`, which must have the same language.
    pub(super) fn find(&self, automaton: &dyn Automaton, pattern: Option<&Pattern>, job: &Job) -> Result<Regex> {
        let config = self.config(job);
        // A pattern says nothing of --alphabet, so it is a fair start only if it keeps within it.
        let pattern = pattern.filter(|pattern| pattern.keeps_within(job.alphabet.as_ref()));
        Ok(match (self.method()?, pattern) {
            (Method::Shortest, Some(pattern)) => elim::simplify_with(&pattern.regex, automaton, &config)?,
            (Method::Shortest, None) => elim::shortest_with(automaton, &config)?,
            (Method::Elim, _) => elim::eliminate_with(&automaton.to_graph(), &config)?,
            (Method::Mny, _) => elim::mcnaughton_yamada_with(&automaton.to_graph(), &config)?,
        })
    }

    fn config(&self, job: &Job) -> elim::Config {
        let mut config = job.elim();
        config.order = self.order.as_deref().map(state_names).unwrap_or_default();
        config.effort = self.effort.unwrap_or(config.effort);
        config.simplify = match self.simplify.unwrap_or(Level::Basic) {
            Level::None => Simplify::None,
            Level::Basic => Simplify::Basic,
            Level::Full => Simplify::Full,
        };
        config
    }
}

/// Splits a list at the commas that stand outside the brackets of names such as `{p,q}`.
fn state_names(list: &str) -> Vec<String> {
    let mut depth = 0;
    let separates = |c: char| {
        depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
        c == ',' && depth <= 0
    };
    list.split(separates).map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect()
}

pub(super) fn run(session: &Session, options: &Options) -> Result<Status> {
    let ([language], job) = session.load("A regex for", options.working)?;
    answer(session, &language, options, &job)
}

pub(super) fn answer(session: &Session, language: &Language, options: &Options, job: &Job) -> Result<Status> {
    if let Some(format) = session.output.language_format().filter(|_| session.output.wants_regex() == Some(false)) {
        let failure = Failure::usage(format!("a regex cannot be written as {}", format.name()));
        return Err(failure.help("`kleene min` and `kleene convert` write automata"));
    }
    let method = options.method()?;
    let automaton = language.automaton(job)?;
    let regex = match method {
        Method::Shortest => options.find(&*automaton, language.pattern(), job)?,
        Method::Elim => elim::eliminate_with(&*language.graph(job)?, &options.config(job))?,
        Method::Mny => elim::mcnaughton_yamada_with(&*language.graph(job)?, &options.config(job))?,
    };
    language.pattern().into_iter().for_each(Pattern::report_losses);
    deliver(session, &regex, &*automaton, job)?;
    Ok(Status::Yes)
}

/// Writes `regex`, once it is found to have the language of `input`.
pub(super) fn deliver(session: &Session, regex: &Regex, input: &dyn Automaton, job: &Job) -> Result<()> {
    let mut spelling = Spelling::new(regex, job)?;
    match spelling.check(input, job) {
        Err(failure) if failure.limit().is_some() => {
            diagnostics::warn(format!("the result was not checked against the input: {}", failure.summary()));
        }
        outcome => outcome?,
    }
    if session.output.style() == Style::Latex && !job.recorder.is_on() {
        return Sink::put(session.output.path(), &format!("${}$\n", regex.latex(job.notation)));
    }
    session.output.report(&spelling, job)
}
