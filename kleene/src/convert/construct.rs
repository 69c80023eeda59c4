//! The constructions that give an NFA, a DFA and the minimal DFA.

use std::sync::Arc;

use automata_core::{Automaton, Dfa, Limit};
use construct_subset as subset;
use construct_thompson as thompson;

use super::{Machine, cohen};
use crate::job::{Job, try_unnamed_first};
use crate::language::{AnyAutomaton, Parsed};
use crate::options::{Course, DfaMethod, Methods, MinMethod, Shape};
use crate::text::counted;
use crate::{Answer, Error, Language, Result};

impl Language {
    /// An NFA with one start, by [the method](crate::options::Methods::nfa) of its options.
    /// [`Machine`] has an example.
    pub fn nfa(&self) -> Result<Answer<Machine>> {
        let job = Job::on("An NFA for", &[self])?;
        let methods = &job.options.methods;
        if methods.nfa.is_some() {
            self.pattern_for("nfa-method")?;
        }
        let mut nfa = self.textbook_automaton(&job)?;
        if nfa.starts().len() != 1 {
            nfa = Arc::new(thompson::from_graph_with(&nfa.to_graph(), &job.thompson())?);
        }
        if methods.no_epsilon {
            nfa = Arc::new(subset::remove_epsilon_with(&*nfa, &job.subset())?);
        }
        Ok(self.built(nfa, &job))
    }

    /// A DFA, by [the method](crate::options::Methods::dfa) of its options. It is not minimised.
    /// [`Machine`] has an example.
    pub fn dfa(&self) -> Result<Answer<Machine>> {
        let mut job = Job::on("A DFA for", &[self])?;
        let methods = &self.options().methods;
        if methods.complete || methods.all_states {
            job.settle_alphabet(&[self])?;
        }
        let mut config = job.subset();
        config.complete = methods.complete;
        config.all_states = methods.all_states;
        if job.options.shape != Some(Shape::Size) {
            // These two books never name a state by its set.
            config.names = !matches!(methods.course, Some(Course::Dragon | Course::Cohen));
            config.short_names = methods.course.map(Course::short_names);
        }
        Ok(self.built(Arc::new(self.determinized(&job, &config)?), &job))
    }

    /// The way from it to a DFA.
    pub(crate) fn dfa_method(&self, methods: &Methods) -> DfaMethod {
        let is_cohens = methods.course == Some(Course::Cohen) && methods.nfa.is_none() && self.pattern().is_some();
        methods.dfa.unwrap_or(if is_cohens { DfaMethod::Cohen } else { DfaMethod::Subset })
    }

    /// A DFA by the job's methods, of which the last runs under `config`.
    pub(crate) fn determinized(&self, job: &Job, config: &subset::Config) -> Result<Dfa> {
        let methods = &job.options.methods;
        Ok(match self.dfa_method(methods) {
            DfaMethod::Subset => {
                let mut nfa = self.textbook_automaton(job)?;
                if methods.course.is_some_and(Course::removes_epsilon) && nfa.has_epsilon() {
                    nfa = Arc::new(subset::remove_epsilon_with(&*nfa, &job.subset())?);
                }
                try_unnamed_first(config, |config| subset::determinize_with(&*nfa, config))?
            }
            DfaMethod::Cohen => cohen::dfa(&self.pattern_for("dfa-method")?.regex, job, config)?,
            DfaMethod::Derivative if config.all_states => {
                return Err(Error::usage("the setting `all-states` has no meaning for derivatives")
                    .with_help("use the setting `dfa-method = subset` or cohen"));
            }
            DfaMethod::Derivative => {
                let dfa = self.derivatives(job)?;
                let mut completing = job.unrecorded().subset();
                completing.complete = true;
                if config.complete { subset::determinize_with(&dfa, &completing)? } else { dfa }
            }
        })
    }

    /// The DFA of derivatives. It has at least the states of the minimal DFA, which reaches a limit many times sooner,
    /// so that one is tried first once there turn out to be many.
    fn derivatives(&self, job: &Job) -> Result<Dfa> {
        const MANY_STATES: usize = 100_000;
        let (regex, mut config) = (&self.pattern_for("dfa-method")?.regex, job.thompson());
        if regex.is_plain() && job.limits.max_states > MANY_STATES {
            config.limits.max_states = MANY_STATES;
            match thompson::derivative_with(regex, &config).map_err(Error::from) {
                Err(error) if error.limit() == Some(Limit::States) => self.minimal_dfa(job)?,
                outcome => return outcome,
            };
        }
        Ok(thompson::derivative_with(regex, &job.thompson())?)
    }

    /// The minimal DFA, numbered breadth first. [`Machine`] has an example.
    pub fn minimal(&self) -> Result<Answer<Machine>> {
        let mut job = Job::on("The minimal DFA for", &[self])?;
        let methods = &self.options().methods;
        if methods.complete {
            job.settle_alphabet(&[self])?;
        }
        let mut config = job.subset();
        config.complete = methods.complete;
        // Every road ends at the same DFA, so a course's is taken only where it is shown.
        let course = methods.course.filter(|_| job.recorder.is_on());
        let method = methods.min.or(course.map(Course::min_method)).unwrap_or(MinMethod::Auto);
        if method == MinMethod::Auto && !methods.complete && !job.recorder.is_on() {
            return Ok(self.built(self.minimal_dfa(&job)?, &job));
        }
        let given: AnyAutomaton = match course {
            Some(course) if self.kind() != "DFA" => {
                let config = self.config_on_the_way(Some(course), &job);
                Arc::new(self.determinized(&job, &config)?)
            }
            _ => self.working_automaton(&job)?,
        };
        if method == MinMethod::Table && !job.recorder.is_on() && given.is_deterministic() {
            let reached = subset::determinize_with(&*given, &job.subset())?.state_count();
            let unreached = given.state_count().saturating_sub(reached);
            if unreached > 0 {
                job.note(format!("the table leaves out {} that no word reaches", counted(unreached, "state")));
            }
        }
        Ok(self.built(Arc::new(minimize(method, &*given, &config)?), &job))
    }

    /// The options for a DFA that is to be minimised next. Its states get short names, or a later stage would have
    /// sets of sets.
    pub(crate) fn config_on_the_way(&self, course: Option<Course>, job: &Job) -> subset::Config {
        let mut config = job.subset();
        (config.names, config.short_names) = (false, course.map(Course::short_names));
        // Cohen's rules make a dead state, which the minimisation would only have to put back.
        config.complete = self.dfa_method(&job.options.methods) == DfaMethod::Cohen;
        config
    }

    fn built(&self, automaton: AnyAutomaton, job: &Job) -> Answer<Machine> {
        job.answer(Machine { automaton, origin: Some(self.clone()) })
    }

    /// Its pattern, which the method that `setting` names starts from.
    pub(crate) fn pattern_for(&self, setting: &str) -> Result<&Parsed> {
        self.pattern().ok_or_else(|| {
            Error::usage(format!("the setting `{setting}` starts from a pattern, and {} is an automaton", self.name()))
                .with_help(format!("leave the setting `{setting}` out, or make a pattern first with `kleene regex`"))
        })
    }
}

pub(crate) fn minimize(method: MinMethod, automaton: &dyn Automaton, config: &subset::Config) -> Result<Dfa> {
    let minimize = match method {
        MinMethod::Auto => subset::minimize_with,
        MinMethod::Hopcroft => subset::hopcroft_with,
        MinMethod::Moore => subset::moore_with,
        MinMethod::Brzozowski => subset::brzozowski_with,
        MinMethod::Table => subset::table_filling_with,
    };
    Ok(minimize(automaton, config)?)
}
