//! The closure operations. They answer in kind: patterns give a pattern, and automata an automaton.

use std::sync::Arc;

use automata_core::steps::{Picture, Stage, Step};
use automata_core::{Automaton, Limit};
use clap::Args;
use construct_subset::{self as subset, nondeterministic};
use regex_syntax_lite::{Id, Node, Pool, Regex};

use super::{construct, regex};
use crate::args::Showing;
use crate::failure::{Result, Status};
use crate::input::{AnyAutomaton, Language, Pattern};
use crate::job::{Job, try_unnamed_first};
use crate::output::shorten;
use crate::session::Session;

#[derive(Args, Debug)]
pub(crate) struct Options {
    /// Keep the dead state, so that no move is missing
    #[arg(long)]
    complete: bool,

    #[command(flatten)]
    showing: Showing,
}

#[derive(Args, Debug)]
pub(crate) struct PairOptions {
    /// Build every pair of states, not only those that are reached
    #[arg(long)]
    all_states: bool,

    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Union,
    Intersect,
    Minus,
    Concat,
    Star,
    Complement,
    Reverse,
}

pub(super) fn product(session: &Session, operation: Operation, options: &PairOptions) -> Result<Status> {
    run::<2>(session, operation, &options.options, options.all_states)
}

pub(super) fn concat(session: &Session, options: &Options) -> Result<Status> {
    run::<2>(session, Operation::Concat, options, false)
}

pub(super) fn unary(session: &Session, operation: Operation, options: &Options) -> Result<Status> {
    run::<1>(session, operation, options, false)
}

pub(super) fn reverse(session: &Session, showing: Showing) -> Result<Status> {
    run::<1>(session, Operation::Reverse, &Options { complete: false, showing }, false)
}

fn run<const N: usize>(session: &Session, operation: Operation, options: &Options, all_states: bool) -> Result<Status> {
    let (languages, mut job) = session.load::<N>(operation.heading(), options.showing.working)?;
    if options.complete || operation == Operation::Complement {
        job.settle_alphabet(&languages)?;
    }
    let patterns: Option<Vec<_>> = languages.iter().map(Language::pattern).collect();
    let is_about_states = options.complete || all_states || options.showing.stats;
    let wants_regex = patterns.is_some() && !is_about_states && session.output.wants_regex() != Some(false);

    // A regex can do without a DFA, which may explode.
    let may_branch = wants_regex && !job.recorder.is_on();
    let operand = |language: &Language| -> Result<AnyAutomaton> {
        if language.pattern().is_none() {
            return language.textbook_automaton(&job);
        }
        let automaton = language.automaton(&job)?;
        if may_branch && !matches!(operation, Operation::Minus | Operation::Complement) {
            return Ok(automaton);
        }
        let minimal = subset::minimize_with(&*automaton, &job.unrecorded().subset())?;
        if job.recorder.is_on() {
            job.limits.check(Limit::Shown, minimal.state_count())?;
            let stage = Stage::new(
                format!("The operand {}", shorten(&language.name, 60)),
                "The rule starts from its minimal DFA.",
            );
            job.recorder.record(|| stage.with(Step::new("The minimal DFA").with(Picture::of(&minimal.to_graph()))));
        }
        Ok(Arc::new(minimal))
    };
    let operands = languages.iter().map(operand).collect::<Result<Vec<_>>>()?;
    let mut config = job.subset();
    (config.complete, config.all_states) = (options.complete, all_states);
    config.names |= patterns.is_none() && !options.showing.stats;
    let result =
        try_unnamed_first(&config, |config| operation.apply(&*operands[0], &*operands[N - 1], may_branch, config))?;

    let Some(patterns) = patterns.filter(|_| wants_regex) else {
        return construct::deliver(session, &*result, None, &job, options.showing);
    };
    let config = job.unrecorded().elim();
    let regex = match operation.write_down(&patterns, &job) {
        Some(written) => construct_elim::simplify_with(&written, &*result, &config),
        None => construct_elim::shortest_with(&*result, &config),
    };
    regex::deliver(session, &regex?, &*result, &job)?;
    Ok(Status::Yes)
}

impl Operation {
    fn heading(self) -> &'static str {
        match self {
            Operation::Union => "The union of",
            Operation::Intersect => "The intersection of",
            Operation::Minus => "The difference of",
            Operation::Concat => "The concatenation of",
            Operation::Star => "The star of",
            Operation::Complement => "The complement of",
            Operation::Reverse => "The reverse of",
        }
    }

    /// The result's automaton. An operation of one operand takes `x`.
    fn apply(
        self,
        x: &dyn Automaton,
        y: &dyn Automaton,
        may_branch: bool,
        config: &subset::Config,
    ) -> Result<AnyAutomaton> {
        Ok(match self {
            Operation::Union if may_branch => Arc::new(nondeterministic::union_with(x, y, config)?),
            Operation::Intersect if may_branch => Arc::new(nondeterministic::intersect_with(x, y, config)?),
            Operation::Concat if may_branch => Arc::new(nondeterministic::concat_with(x, y, config)?),
            Operation::Star if may_branch => Arc::new(nondeterministic::star_with(x, config)?),
            Operation::Union => Arc::new(subset::union_with(x, y, config)?),
            Operation::Intersect => Arc::new(subset::intersect_with(x, y, config)?),
            Operation::Minus => Arc::new(subset::minus_with(x, y, config)?),
            Operation::Concat => Arc::new(subset::concat_with(x, y, config)?),
            Operation::Star => Arc::new(subset::star_with(x, config)?),
            Operation::Complement => Arc::new(subset::complement_with(x, config)?),
            Operation::Reverse => Arc::new(subset::reverse_with(x, config)?),
        })
    }

    /// The patterns joined by this operator, if regexes have it. The answer is then no wider than that.
    fn write_down(self, patterns: &[&Pattern], job: &Job) -> Option<Regex> {
        // An assertion would come to see its new neighbour.
        let can_join = |pattern: &&Pattern| pattern.regex.is_plain() && pattern.keeps_within(job.alphabet.as_ref());
        let mut pool = Pool::new();
        let parts: Box<[Id]> = patterns
            .iter()
            .map(|pattern| can_join(pattern).then(|| pool.import(&pattern.regex)))
            .collect::<Option<_>>()?;
        let root = pool.intern(match self {
            Operation::Union => Node::Union(parts),
            Operation::Concat => Node::Concat(parts),
            Operation::Star => Node::Repeat { body: parts[0], min: 0, max: None },
            _ => return None,
        });
        Some(pool.extract(root))
    }
}
