//! `conflicts`: the rules of a list that overlap, and those that can never win.

mod rules;

use std::sync::Arc;

use automata_core::Word;
use automata_core::steps::Stage;
use construct_subset::{self as subset, Conflict};
use serde_json::{Value, json};

use self::rules::Rule;
use crate::batch;
use crate::failure::{Failure, Result, Status};
use crate::input::{AnyAutomaton, Language, source};
use crate::job::Job;
use crate::output::{Report, align, counted, diagnostics, table, word_json};
use crate::session::Session;

#[derive(Default)]
struct Findings<'a> {
    rules: usize,
    overlaps: Vec<(&'a Rule, &'a Rule, Word)>,
    /// A rule, and earlier rules that together match all of its words.
    shadowed: Vec<(&'a Rule, Vec<&'a Rule>)>,
    /// A rule or a pair about which something is not known.
    undecided: Vec<(Vec<&'a Rule>, Failure)>,
}

pub(super) fn run(session: &Session) -> Result<Status> {
    let rules = rules::read(session, &batch::limits(session))?;
    let mut job = Job::plain(&session.limits, session.reading.alphabet.as_ref());
    job.title = format!("Conflicts in {}", source::name(session.operands[0].as_path()));
    let languages = rules.iter().filter_map(|rule| rule.language.as_ref().ok());
    languages.clone().find_map(|language| language.notes.first()).into_iter().for_each(diagnostics::note);
    for language in languages.clone() {
        language.warnings.iter().for_each(|warning| diagnostics::warn(format!("{}: {warning}", language.name)));
    }
    if languages.clone().any(Language::has_complement) {
        job.settle_alphabet(languages)?;
    }

    let automata = batch::each(session, &rules, |rule, limits| {
        compile(rule.language.as_ref().map_err(Failure::clone)?, &Job::plain(limits, job.alphabet.as_ref()))
    });
    let mut findings = Findings { rules: rules.len(), ..Findings::default() };
    let (mut compiled, mut ready) = (Vec::new(), Vec::new());
    for (rule, automaton) in rules.iter().zip(&automata) {
        match automaton {
            Ok(automaton) => {
                compiled.push(rule);
                ready.push(&**automaton);
            }
            Err(failure) => findings.undecided.push((vec![rule], failure.clone())),
        }
    }
    for conflict in subset::conflicts_with(&ready, Some(batch::timeout(session)), &job.subset())? {
        findings.add(conflict, &compiled);
    }

    rules.iter().filter_map(|rule| rule.language.as_ref().err()).for_each(diagnostics::error);
    session.output.report(&findings, &job)?;
    Ok(findings.status())
}

/// The rule's minimal DFA where that is small, as it will be compared many times; else its NFA.
fn compile(language: &Language, job: &Job) -> Result<AnyAutomaton> {
    let automaton = language.automaton(job)?;
    let mut config = job.subset();
    config.limits.max_states = config.limits.max_states.min(4 * automaton.state_count() + 1000);
    Ok(subset::minimize_with(&*automaton, &config).map_or(automaton, |minimal| Arc::new(minimal)))
}

impl<'a> Findings<'a> {
    fn add(&mut self, conflict: Conflict, rules: &[&'a Rule]) {
        match conflict {
            Conflict::Overlap { rule, earlier, witness, .. } => {
                self.overlaps.push((rules[earlier], rules[rule], witness))
            }
            Conflict::Shadowed { rule, by, .. } => {
                self.shadowed.push((rules[rule], by.iter().map(|&by| rules[by]).collect()))
            }
            Conflict::Undecided { rule, earlier, error, .. } => {
                self.undecided.push((earlier.into_iter().chain([rule]).map(|at| rules[at]).collect(), error.into()));
            }
            other => diagnostics::warn(format!("an unknown finding: {other:?}")),
        }
    }

    fn status(&self) -> Status {
        let doubts = || self.undecided.iter().map(|(_, failure)| failure.status());
        let found = (!self.overlaps.is_empty() || !self.shadowed.is_empty()).then_some(Status::No);
        doubts().find(|&status| status != Status::Limit).or(found).or(doubts().next()).unwrap_or(Status::Yes)
    }

    fn rows(&self) -> Vec<Vec<String>> {
        let labels = |rules: &[&Rule]| rules.iter().map(|rule| rule.label()).collect::<Vec<_>>().join(", ");
        let overlaps = self
            .overlaps
            .iter()
            .map(|(first, second, word)| ("overlap", labels(&[first, second]), format!("both match {word}")));
        let shadowed = self.shadowed.iter().map(|(rule, by)| {
            let why = if by.is_empty() {
                "it matches nothing".to_owned()
            } else {
                format!("all its words go to {}", labels(by))
            };
            ("shadowed", rule.label(), why)
        });
        let undecided = self
            .undecided
            .iter()
            .map(|(rules, failure)| ("undecided", labels(rules), Failure { place: None, ..failure.clone() }.summary()));
        overlaps
            .chain(shadowed)
            .chain(undecided)
            .map(|(kind, rules, detail)| vec![kind.to_owned(), rules, detail])
            .collect()
    }

    fn totals(&self) -> String {
        let undecided =
            if self.undecided.is_empty() { String::new() } else { format!(", {} undecided", self.undecided.len()) };
        let (rules, overlaps) = (counted(self.rules, "rule"), counted(self.overlaps.len(), "overlap"));
        format!("{rules}: {overlaps}, {} shadowed{undecided}", self.shadowed.len())
    }
}

impl Report for Findings<'_> {
    fn text(&self) -> String {
        format!("{}{}\n", align(&[], self.rows()), self.totals())
    }

    fn json(&self) -> Value {
        let list = |rules: &[&Rule]| rules.iter().map(|rule| rule.json()).collect::<Value>();
        let overlaps = self
            .overlaps
            .iter()
            .map(|(first, second, word)| json!({ "rules": list(&[first, second]), "witness": word_json(word) }));
        let shadowed = self.shadowed.iter().map(|(rule, by)| json!({ "rule": rule.json(), "by": list(by) }));
        let undecided = self
            .undecided
            .iter()
            .map(|(rules, failure)| json!({ "rules": list(rules), "error": diagnostics::to_json(failure) }));
        json!({
            "rules": self.rules,
            "overlaps": overlaps.collect::<Value>(),
            "shadowed": shadowed.collect::<Value>(),
            "undecided": undecided.collect::<Value>(),
        })
    }

    fn stage(&self) -> Stage {
        Stage::new("Result", self.totals()).with(table("Conflicts", ["Finding", "Rules", "Why"], self.rows()))
    }
}
