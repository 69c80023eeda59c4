//! Writing results: automata, regexes and reports, in the format asked for, with their working.

mod columns;
pub(crate) mod diagnostics;
mod report;
pub(crate) mod sink;

use std::path::{Path, PathBuf};

use automata_core::formats::{self, Format};
use automata_core::steps::{self, Picture, Stage, Step, Style};
use automata_core::{Automaton, Limit, TransitionGraph};
use serde_json::{Map, Value};

pub(crate) use self::columns::{align, counted, printable, shorten};
pub(crate) use self::report::{Report, Size, table, word_json};
use self::sink::Sink;
use crate::args::{Target, Writing};
use crate::failure::{Cause, Failure, Result};
use crate::job::Job;
use crate::session::Kind;

#[derive(Debug)]
pub(crate) struct Output {
    path: Option<PathBuf>,
    /// What `--to` or the file's extension asks for.
    target: Option<Target>,
    json: bool,
}

impl Output {
    /// Settles the format. What cannot be written is refused here, before any work is done.
    pub(crate) fn new(writing: Writing, kind: Kind) -> Result<Output> {
        let path = writing.output.filter(|path| path.as_os_str() != "-");
        let target = writing.to.or(path.as_deref().and_then(Target::from_path));
        if let Some(path) = &path {
            if let (None, Some(extension), Kind::Language) = (target, path.extension(), kind) {
                let message = format!("no format that kleene writes has the extension .{}", extension.display());
                return Err(Failure::usage(message).help("name a format with --to; for a picture, use .svg"));
            }
            if let Some(folder) = path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
                let message = format!("cannot write {}: there is no folder {}", path.display(), folder.display());
                return Err(Failure::new(Cause::Output, message));
            }
        }
        let output = Output { path, target, json: writing.json };
        match (output.language_format(), kind) {
            (None, _) | (_, Kind::Language) | (Some(Format::Csv), Kind::Batch) => Ok(output),
            (Some(format), _) => Err(not_a_language(format)),
        }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The format asked for, if it is one that holds an automaton or a regex and no prose.
    pub(crate) fn language_format(&self) -> Option<Format> {
        match self.target {
            Some(Target::Format(Format::Table | Format::Markdown | Format::Json)) => None,
            Some(Target::Format(format)) => Some(format),
            _ => None,
        }
    }

    /// Whether the flags ask for a regex rather than an automaton, if they say.
    pub(crate) fn wants_regex(&self) -> Option<bool> {
        match self.target {
            Some(Target::Format(Format::Regex)) => Some(true),
            Some(Target::Format(Format::Markdown)) => None,
            Some(Target::Format(_)) => Some(false),
            _ => None,
        }
    }

    /// How prose and the working are written.
    pub(crate) fn style(&self) -> Style {
        match self.target {
            Some(Target::Html) => Style::Html,
            Some(Target::Latex) => Style::Latex,
            Some(Target::Format(Format::Markdown)) => Style::Markdown,
            Some(Target::Format(Format::Json)) => Style::Json,
            None | Some(Target::Text | Target::Format(Format::Regex)) if self.json => Style::Json,
            _ => Style::Text,
        }
    }

    pub(crate) fn automaton(&self, automaton: &dyn Automaton, job: &Job) -> Result<()> {
        self.graph(&automaton.to_graph(), job)
    }

    pub(crate) fn graph(&self, graph: &TransitionGraph, job: &Job) -> Result<()> {
        let mut stages = job.recorder.take();
        let write = |format| formats::write(graph, format, &job.limits);
        match (self.style(), job.recorder.is_on()) {
            (Style::Text, _) => self.text(&write(self.language_format().unwrap_or(Format::Table))?, &stages, job),
            (Style::Json, false) => Sink::put(self.path(), &write(Format::Json)?),
            (Style::Json, true) => self.json(with_steps(parse(&write(Format::Json)?)?, &stages)?),
            (Style::Markdown, false) => Sink::put(self.path(), &write(Format::Markdown)?),
            (Style::Latex, false) => Sink::put(self.path(), &write(Format::Tikz)?),
            (style, _) => {
                // Each stage ends with its own result, so only a page with no stage lacks it.
                if stages.is_empty() {
                    job.limits.check(Limit::Shown, graph.state_count())?;
                    stages.push(
                        Stage::new("Result", "The arrow marks a start, and a double circle accepts.")
                            .with(Step::new("The automaton").with(Picture::of(graph))),
                    );
                }
                Sink::put(self.path(), &steps::render(&job.title, &stages, style))
            }
        }
    }

    pub(crate) fn report(&self, report: &impl Report, job: &Job) -> Result<()> {
        let mut stages = job.recorder.take();
        match (self.style(), self.language_format()) {
            (_, Some(Format::Csv)) => Sink::put(self.path(), &report.csv().ok_or_else(|| not_a_language(Format::Csv))?),
            (_, Some(format)) if format != Format::Regex => Err(not_a_language(format)),
            (Style::Text, _) => self.text(&report.text(), &stages, job),
            (Style::Json, _) if job.recorder.is_on() => self.json(with_steps(report.json(), &stages)?),
            (Style::Json, _) => self.json(report.json()),
            (style, _) => {
                stages.push(report.stage());
                Sink::put(self.path(), &steps::render(&job.title, &stages, style))
            }
        }
    }

    /// The working, then the result. A file in a format that holds no prose gets the result alone.
    fn text(&self, result: &str, stages: &[Stage], job: &Job) -> Result<()> {
        if stages.is_empty() {
            return Sink::put(self.path(), result);
        }
        let working = steps::render(&job.title, stages, Style::Text);
        if self.path.is_some() && self.language_format().is_some() {
            return Sink::put(None, &working).and_then(|()| Sink::put(self.path(), result));
        }
        Sink::put(self.path(), &format!("{}\n\n{result}", working.trim_end()))
    }

    pub(crate) fn json(&self, value: Value) -> Result<()> {
        Sink::put(self.path(), &format!("{value}\n"))
    }
}

fn not_a_language(format: Format) -> Failure {
    Failure::usage(format!("this result cannot be written as {}", format.name()))
        .help("it can be written as text, json, md, tex or html; `kleene min` and `kleene convert` write automata")
}

/// The JSON object `result`, with the working as its field `steps`.
pub(crate) fn with_steps(result: Value, stages: &[Stage]) -> Result<Value> {
    let mut fields = if let Value::Object(fields) = result { fields } else { Map::new() };
    fields.insert("steps".to_owned(), parse(&steps::render("", stages, Style::Json))?["stages"].take());
    Ok(fields.into())
}

fn parse(json: &str) -> Result<Value> {
    serde_json::from_str(json).map_err(|error| Failure::new(Cause::SelfCheck, format!("bad JSON was written: {error}")))
}
