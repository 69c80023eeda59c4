//! `nfa`, `dfa` and `min`.

use std::sync::Arc;

use automata_core::Automaton;
use automata_core::steps::Recorder;
use clap::{Args, ValueEnum};
use construct_subset as subset;
use construct_thompson as thompson;

use super::regex;
use crate::args::Showing;
use crate::failure::{Failure, Result, Status};
use crate::input::{Construction, Language, Pattern};
use crate::job::{Job, try_unnamed_first};
use crate::output::Size;
use crate::session::Session;

#[derive(Args, Debug)]
pub(crate) struct NfaOptions {
    /// The construction, for a pattern [default: thompson]
    #[arg(long, value_enum, ignore_case = true)]
    method: Option<NfaMethod>,

    /// Remove the ε-edges
    #[arg(long)]
    no_epsilon: bool,

    #[command(flatten)]
    showing: Showing,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum NfaMethod {
    Thompson,
    Dragon,
    Sipser,
    Martin,
    Cohen,
    Glushkov,
    Antimirov,
}

#[derive(Args, Debug)]
pub(crate) struct DfaOptions {
    /// The construction; cohen and derivative start from a pattern
    #[arg(long, value_enum, ignore_case = true, default_value_t = DfaMethod::Subset)]
    method: DfaMethod,

    /// Keep the dead state, so that no move is missing
    #[arg(long)]
    complete: bool,

    /// Build every subset or pair, not only those that are reached
    #[arg(long)]
    all_states: bool,

    #[command(flatten)]
    showing: Showing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum DfaMethod {
    Subset,
    Cohen,
    Derivative,
}

#[derive(Args, Debug)]
pub(crate) struct MinOptions {
    /// The algorithm; all give the same DFA
    #[arg(long, value_enum, ignore_case = true, default_value_t = MinMethod::Auto)]
    method: MinMethod,

    /// Keep the dead state, so that no move is missing
    #[arg(long)]
    complete: bool,

    #[command(flatten)]
    showing: Showing,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MinMethod {
    Auto,
    Hopcroft,
    Moore,
    Brzozowski,
}

pub(super) fn nfa(session: &Session, options: &NfaOptions) -> Result<Status> {
    let ([language], job) = session.load("An NFA for", options.showing.working)?;
    if options.method.is_some() {
        pattern_of(&language)?;
    }
    let construction: Construction = match options.method.unwrap_or(NfaMethod::Thompson) {
        NfaMethod::Thompson => thompson::thompson_with,
        NfaMethod::Dragon => thompson::dragon_with,
        NfaMethod::Sipser => thompson::sipser_with,
        NfaMethod::Martin => thompson::martin_with,
        NfaMethod::Cohen => thompson::cohen_with,
        NfaMethod::Glushkov => thompson::glushkov_with,
        NfaMethod::Antimirov => thompson::antimirov_with,
    };
    let mut nfa = language.automaton_by(construction, &job)?;
    if nfa.starts().len() != 1 {
        nfa = Arc::new(thompson::from_graph_with(&nfa.to_graph(), &job.thompson())?);
    }
    if options.no_epsilon {
        nfa = Arc::new(subset::remove_epsilon_with(&*nfa, &job.subset())?);
    }
    deliver(session, &*nfa, language.pattern(), &job, options.showing)
}

pub(super) fn dfa(session: &Session, options: &DfaOptions) -> Result<Status> {
    let (languages, mut job) = session.load::<1>("A DFA for", options.showing.working)?;
    let [language] = &languages;
    if options.complete || options.all_states {
        job.settle_alphabet(&languages)?;
    }
    let mut config = job.subset();
    config.complete = options.complete;
    config.all_states = options.all_states;
    config.names |= !options.showing.stats;
    let dfa = match options.method {
        DfaMethod::Subset => {
            let nfa = language.textbook_automaton(&job)?;
            try_unnamed_first(&config, |config| subset::determinize_with(&*nfa, config))?
        }
        DfaMethod::Cohen => super::cohen::dfa(&pattern_of(language)?.regex, &job, &config)?,
        DfaMethod::Derivative if options.all_states => {
            return Err(
                Failure::usage("--all-states has no meaning for derivatives").help("use --method subset or cohen")
            );
        }
        DfaMethod::Derivative => {
            let dfa = thompson::derivative_with(&pattern_of(language)?.regex, &job.thompson())?;
            (config.recorder, config.names) = (Recorder::default(), false);
            if options.complete { subset::determinize_with(&dfa, &config)? } else { dfa }
        }
    };
    deliver(session, &dfa, language.pattern(), &job, options.showing)
}

pub(super) fn min(session: &Session, options: &MinOptions) -> Result<Status> {
    let (languages, mut job) = session.load::<1>("The minimal DFA for", options.showing.working)?;
    let [language] = &languages;
    if options.complete {
        job.settle_alphabet(&languages)?;
    }
    let mut config = job.subset();
    config.complete = options.complete;
    let minimize = match options.method {
        MinMethod::Auto => subset::minimize_with,
        MinMethod::Hopcroft => subset::hopcroft_with,
        MinMethod::Moore => subset::moore_with,
        MinMethod::Brzozowski => subset::brzozowski_with,
    };
    deliver(
        session,
        &minimize(&*language.working_automaton(&job)?, &config)?,
        language.pattern(),
        &job,
        options.showing,
    )
}

fn pattern_of(language: &Language) -> Result<&Pattern> {
    language.pattern().ok_or_else(|| {
        Failure::usage(format!("this --method starts from a pattern, and {} is an automaton", language.name))
            .help("leave --method out, or make a pattern first with `kleene regex`")
    })
}

/// Writes an automaton that was built: as it is, as its size, or as a regex no wider than `pattern`.
pub(super) fn deliver(
    session: &Session,
    automaton: &dyn Automaton,
    pattern: Option<&Pattern>,
    job: &Job,
    showing: Showing,
) -> Result<Status> {
    if showing.stats {
        session.output.report(&Size::of(automaton), job)?;
    } else if session.output.wants_regex().unwrap_or(job.emit.is_some() && !job.recorder.is_on()) {
        let regex = regex::Options::default().find(automaton, pattern, &job.unrecorded())?;
        regex::deliver(session, &regex, automaton, job)?;
    } else {
        session.output.automaton(automaton, job)?;
    }
    Ok(Status::Yes)
}
