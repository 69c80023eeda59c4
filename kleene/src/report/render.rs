//! Writing an answer in the form asked for, with its working.

use automata_core::formats::{self, Format};
use automata_core::steps::{self, Picture, Stage, Step, Style};
use automata_core::{Limit, TransitionGraph};
use serde_json::{Map, Value};

use super::Answer;
use crate::{Error, ErrorKind, Note, Result, Target};

const MATA_EPSILON: &str = "Mata's own parser ignores %Epsilon, and would take this file's ε-edges for a letter; \
                            `kleene nfa` with the setting `no-epsilon` removes them";

/// An answer in writing, for a front end that keeps a file's content apart from the prose about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The result.
    pub result: String,
    /// The working as text, if the result's format has no room for it.
    pub working: Option<String>,
    /// What another tool would make of the file, if that is something else.
    pub notes: Vec<Note>,
}

impl std::fmt::Display for Output {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if let Some(working) = &self.working {
            write!(f, "{}\n\n", working.trim_end())?;
        }
        f.write_str(&self.result)
    }
}

impl Target {
    /// How prose and the working are written.
    pub(crate) fn style(self) -> Style {
        match self {
            Target::Html => Style::Html,
            Target::Latex => Style::Latex,
            Target::Format(Format::Markdown) => Style::Markdown,
            Target::Format(Format::Json) => Style::Json,
            _ => Style::Text,
        }
    }

    /// Fails if it can hold only a language, or a list where `list` is the format that lists take.
    /// A front end asks this before it starts on a result of another kind.
    pub fn check_for_report(self, list: Option<Format>) -> Result<()> {
        if self == Target::Gradescope && list.is_none() {
            return Err(not_for_gradescope());
        }
        let Some(format) = self.language_format().filter(|&format| Some(format) != list) else { return Ok(()) };
        Err(Error::usage(format!("this result cannot be written as {}", format.name())).with_help(
            "it can be written as text, json, md, tex or html; `kleene min` and `kleene convert` write automata",
        ))
    }
}

fn not_for_gradescope() -> Error {
    Error::usage("only one student's marks on an assignment can be written for Gradescope")
}

impl<T> Answer<T> {
    /// The working, if there is any, and the result.
    pub fn write(&self, target: Target) -> Result<String> {
        let output = self.output(target)?;
        Ok(if output.working.is_some() { output.to_string() } else { output.result })
    }

    /// As [`write`](Self::write), with the working apart where the result is text or a file of its own.
    pub fn output(&self, target: Target) -> Result<Output> {
        let result = match self.report().graph() {
            _ if target == Target::Gradescope => {
                format!("{}\n", self.report().gradescope().ok_or_else(not_for_gradescope)?)
            }
            Some(graph) => self.of_graph(&graph, target)?,
            None => self.of_report(target)?,
        };
        let is_apart = target.style() == Style::Text && !self.working.is_empty();
        let has_mata_epsilon = target == Target::Format(Format::Mata) && result.contains("\n%Epsilon ");
        let notes = has_mata_epsilon.then(|| Note::warning(MATA_EPSILON)).into_iter().collect();
        Ok(Output {
            result,
            notes,
            working: is_apart.then(|| steps::render(&self.job.title, &self.working, Style::Text)),
        })
    }

    pub(super) fn json(&self) -> Result<Value> {
        let has_working = self.job.recorder.is_on();
        let Some(graph) = self.report().graph() else {
            return if has_working { self.report().json_with(&self.working) } else { Ok(self.report().json()) };
        };
        let automaton = parse(&self.file(&graph, Format::Json)?)?;
        if has_working { with_steps(automaton, &self.working) } else { Ok(automaton) }
    }

    fn file(&self, graph: &TransitionGraph, format: Format) -> Result<String> {
        Ok(formats::write_with(graph, format, &self.job.options.write_config(self.job.afresh().limits))?)
    }

    fn of_graph(&self, graph: &TransitionGraph, target: Target) -> Result<String> {
        match (target.style(), self.job.recorder.is_on()) {
            (Style::Text, _) => self.file(graph, target.language_format().unwrap_or(Format::Table)),
            (Style::Json, false) => self.file(graph, Format::Json),
            (Style::Json, true) => Ok(format!("{}\n", self.json()?)),
            (Style::Markdown, false) => self.file(graph, Format::Markdown),
            (Style::Latex, false) => self.file(graph, Format::Tikz),
            // Each stage ends with its own result, so only a page with no stage lacks it.
            (style, _) if !self.working.is_empty() => Ok(steps::render(&self.job.title, &self.working, style)),
            (style, _) => {
                self.job.limits.check(Limit::Shown, graph.state_count())?;
                let stage = Stage::new("Result", "The arrow marks a start, and a double circle accepts.");
                Ok(self.page(stage.with(Step::new("The automaton").with(Picture::of(graph))), style))
            }
        }
    }

    fn of_report(&self, target: Target) -> Result<String> {
        let report = self.report();
        if target == Target::Format(Format::Csv)
            && let Some(csv) = report.csv()
        {
            return Ok(csv);
        }
        target.check_for_report(Some(Format::Regex))?;
        Ok(match target.style() {
            Style::Text => report.text(),
            Style::Json => format!("{}\n", self.json()?),
            Style::Latex
                if !self.job.recorder.is_on()
                    && let Some(formula) = report.formula() =>
            {
                format!("${formula}$\n")
            }
            style => self.page(report.stage(), style),
        })
    }

    pub(super) fn page_of(&self, error: &Error) -> String {
        self.page(Stage::new("Result", error.message()), Style::Html)
    }

    fn page(&self, last: Stage, style: Style) -> String {
        steps::render(&self.job.title, &[&self.working[..], &[last]].concat(), style)
    }
}

/// The JSON object `result`, with the working as its field `steps`.
pub(crate) fn with_steps(result: Value, stages: &[Stage]) -> Result<Value> {
    let mut fields = if let Value::Object(fields) = result { fields } else { Map::new() };
    fields.insert("steps".to_owned(), parse(&steps::render("", stages, Style::Json))?["stages"].take());
    Ok(fields.into())
}

fn parse(json: &str) -> Result<Value> {
    serde_json::from_str(json)
        .map_err(|error| Error::new(ErrorKind::SelfCheck, format!("bad JSON was written: {error}")))
}
