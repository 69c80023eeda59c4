//! `prove`: once round the cycle of Kleene's theorem, with each stage compared with the input.
//!
//! To compare needs an automaton for the input. The one that the first arrow made will not do, as that arrow
//! would then be checked against itself, so a pattern or a drawn graph gets a second one by another route.

use std::sync::Arc;

use automata_core::formats::{self, Format};
use automata_core::steps::{Picture, Stage, Step, Style};
use automata_core::{Automaton, Dfa, Limit};
use construct_subset as subset;
use serde_json::{Value, json};

use super::regex::{Method, Options};
use crate::check::same_language;
use crate::failure::{Failure, Result, Status};
use crate::input::{AnyAutomaton, Form, Language};
use crate::job::Job;
use crate::output::{Report, Size, align, diagnostics, shorten, table};
use crate::session::Session;
use crate::spelling::Spelling;

/// The most states, and the most characters of a regex, that fit a screen.
const SCREEN_STATES: usize = 24;
const SCREEN_CHARACTERS: usize = 1000;

/// The bytes for an automaton without ε-edges. Nested stars give each of its states an edge to most others.
const ROOM: usize = 128 << 20;
const GLUSHKOV: &str = "Glushkov's construction";

const HEADER: [&str; 4] = ["Stage", "Size", "Made by", "Same language"];

pub(super) fn run(session: &Session, options: &Options) -> Result<Status> {
    let last_arrow = match options.method()? {
        Method::Shortest => "search for the shortest",
        Method::Elim => "state elimination",
        Method::Mny => "McNaughton–Yamada",
    };
    let ([language], job) = session.load("Kleene's theorem for", options.working)?;
    let first = language.textbook_automaton(&job)?;
    let (reference, second_route) = match by_another_route(&language, &job.unrecorded())? {
        Some((reference, route)) => (reference, Some(route)),
        None => (first.clone(), None),
    };
    let mut cycle = Cycle { reference: &*reference, job: &job, arrows: Vec::new() };
    if second_route.is_some() {
        let by = if language.pattern().is_some() { "Thompson's construction" } else { "spelling out the labels" };
        cycle.pass("ε-NFA", by, &*first)?;
    }
    let nfa = match without_epsilon(&*first, (second_route == Some(GLUSHKOV)).then_some(&reference), &job)? {
        Some((nfa, by)) => cycle.pass("NFA", by, &*nfa).map(|()| nfa)?,
        None => {
            diagnostics::note("an NFA would have millions of edges, so the DFA is built from the ε-NFA");
            first.clone()
        }
    };
    // Each stage names its states afresh, or the last would have sets of sets of sets.
    let mut config = job.subset();
    config.names = false;
    let dfa = subset::determinize_with(&*nfa, &config)?;
    cycle.pass("DFA", "subset construction", &dfa)?;
    let minimal = subset::hopcroft_with(&dfa, &config)?;
    drop((nfa, dfa));
    cycle.pass("minimal DFA", "Hopcroft's algorithm", &minimal)?;
    let back = subset::to_epsilon_nfa_with(&minimal, &config)?;
    cycle.pass("ε-NFA", "each move as a set of one", &back)?;

    let so_far = |failure: Failure| Failure {
        message: format!("{}; the stages up to the minimal DFA ({}) passed", failure.message, Size::of(&minimal)),
        ..failure
    };
    let regex = options.find(&back, language.pattern(), &job).map_err(so_far)?;
    let mut spelling = Spelling::new(&regex, &job).map_err(so_far)?;
    spelling.check(&*reference, &job).map_err(so_far)?;
    let shown = shown(&minimal, session, &job)?;
    let proof = Proof {
        language: &language,
        second_route,
        arrows: cycle.arrows,
        minimal: &minimal,
        shown,
        last_arrow,
        spelling,
    };
    session.output.report(&proof, &job)?;
    Ok(Status::Yes)
}

/// An automaton for the input that owes nothing to the first arrow, and how it was made.
/// An input that is an automaton already has no such arrow, and needs none.
fn by_another_route(language: &Language, job: &Job) -> Result<Option<(AnyAutomaton, &'static str)>> {
    Ok(match &language.form {
        Form::Pattern(_) => {
            Some(match if_there_is_room(job, |job| language.automaton_by(construct_thompson::glushkov_with, job))? {
                Some(glushkov) => (glushkov, GLUSHKOV),
                None => (language.automaton(job)?, "wiring its parts directly"),
            })
        }
        Form::Graph(graph) if !graph.is_automaton() => {
            let regex = construct_elim::eliminate_with(graph, &job.elim())?;
            Some((Arc::new(construct_thompson::compile_with(&regex, &job.thompson())?), "state elimination"))
        }
        _ => None,
    })
}

/// What `build` makes within [`ROOM`], or `None` if it needs more. A lower `--max-memory` is still an error.
fn if_there_is_room<T>(job: &Job, build: impl FnOnce(&Job) -> Result<T>) -> Result<Option<T>> {
    let mut narrow = job.clone();
    narrow.limits.max_memory = ROOM.min(job.limits.max_memory);
    match build(&narrow) {
        Err(failure) if failure.limit() == Some(Limit::Memory) && job.limits.max_memory > ROOM => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The second arrow, and how it was taken. Where removing ε makes too many edges, Glushkov's automaton may do, as it
/// keeps only the states that a letter leads to.
fn without_epsilon(
    first: &dyn Automaton,
    glushkov: Option<&AnyAutomaton>,
    job: &Job,
) -> Result<Option<(AnyAutomaton, &'static str)>> {
    let remove = |job: &Job| Ok(Arc::new(subset::remove_epsilon_with(first, &job.subset())?) as AnyAutomaton);
    let nfa = if first.has_epsilon() { if_there_is_room(job, remove)? } else { Some(remove(job)?) };
    Ok(nfa.map(|nfa| (nfa, "ε-removal")).or(glushkov.map(|nfa| (nfa.clone(), GLUSHKOV))))
}

/// The minimal DFA as JSON if that is wanted, or else as a table if it fits a screen.
fn shown(minimal: &Dfa, session: &Session, job: &Job) -> Result<Option<String>> {
    let is_json = session.output.style() == Style::Json;
    if minimal.state_count() > if is_json { job.limits.max_shown } else { SCREEN_STATES } {
        return Ok(None);
    }
    let text = formats::write(&minimal.to_graph(), if is_json { Format::Json } else { Format::Table }, &job.limits)?;
    Ok(Some(text).filter(|text| is_json || text.lines().all(|line| line.chars().count() <= 200)))
}

struct Cycle<'a> {
    reference: &'a dyn Automaton,
    job: &'a Job,
    arrows: Vec<Arrow>,
}

/// A stage that has passed its check.
struct Arrow {
    stage: &'static str,
    by: &'static str,
    size: Size,
}

impl Cycle<'_> {
    fn pass(&mut self, stage: &'static str, by: &'static str, result: &dyn Automaton) -> Result<()> {
        same_language(stage, result, self.reference, self.job)?;
        self.arrows.push(Arrow { stage, by, size: Size::of(result) });
        Ok(())
    }
}

struct Proof<'a> {
    language: &'a Language,
    second_route: Option<&'static str>,
    arrows: Vec<Arrow>,
    minimal: &'a Dfa,
    shown: Option<String>,
    last_arrow: &'static str,
    spelling: Spelling<'a>,
}

impl Proof<'_> {
    fn rows(&self) -> Vec<Vec<String>> {
        let row = |stage: &str, size: &str, by: &str, check: &str| [stage, size, by, check].map(String::from).to_vec();
        let mut rows = vec![row(self.language.kind(), &self.language.size_in_words(), "the input", "")];
        rows.extend(self.arrows.iter().map(|arrow| row(arrow.stage, &arrow.size.to_string(), arrow.by, "yes")));
        rows.push(row("regex", &format!("width {}", self.spelling.regex.width()), self.last_arrow, "yes"));
        rows
    }

    fn claim(&self) -> String {
        let route = self.second_route.map(|route| format!(", built a second way by {route}")).unwrap_or_default();
        format!("Each stage was compared with the input{route}.")
    }
}

impl Report for Proof<'_> {
    fn text(&self) -> String {
        let minimal = self.shown.as_deref().unwrap_or("too large for a screen; `kleene min` prints it\n");
        let regex = shorten(&self.spelling.text, SCREEN_CHARACTERS);
        let rest = if regex == self.spelling.text { "" } else { " (its start; `kleene regex` prints it whole)" };
        format!("{}\n{}\n\nMinimal DFA:\n{minimal}\nRegex{rest}:\n{regex}\n", align(&HEADER, self.rows()), self.claim())
    }

    fn json(&self) -> Value {
        let stage = |arrow: &Arrow| json!({ "stage": arrow.stage, "states": arrow.size.states, "edges": arrow.size.edges, "checked": true });
        json!({
            "holds": true,
            "input": self.language.json(),
            "stages": self.arrows.iter().map(stage).collect::<Value>(),
            "minimal": self.shown.as_deref().and_then(|json| serde_json::from_str::<Value>(json).ok()),
            "regex": self.spelling.json(),
        })
    }

    fn stage(&self) -> Stage {
        let mut stage = Stage::new("Result", self.claim()).with(table("The cycle", HEADER, self.rows()));
        if self.minimal.state_count() <= SCREEN_STATES {
            stage.steps.push(Step::new("The minimal DFA").with(Picture::of(&self.minimal.to_graph())));
        }
        stage.with(Step::new("The regex that came back").with(self.spelling.formula()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_stage_fails_the_self_check() {
        let automaton = |pattern| construct_thompson::thompson(&regex_syntax_lite::parse(pattern).unwrap()).unwrap();
        let (input, job) = (automaton("(a|b)*abb"), Job::default());
        let mut cycle = Cycle { reference: &input, job: &job, arrows: Vec::new() };
        cycle.pass("NFA", "", &automaton("(a*b*)*abb")).unwrap();

        let failure = cycle.pass("DFA", "", &automaton("a*b*abb")).unwrap_err();
        assert_eq!(failure.status(), Status::SelfCheck);
        assert_eq!(failure.message, r#"self-check failed: the DFA rejects "baabb", which the input accepts"#);
        assert_eq!(cycle.arrows.len(), 1);
    }
}
