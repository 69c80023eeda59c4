//! Everything that goes to standard error: errors, warnings, notes and progress.
//!
//! Under `--json` each diagnostic is one line of JSON.

use std::io::{IsTerminal, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use automata_core::Monitor;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Value, json};

use super::columns::printable;
use crate::failure::{Cause, Failure, flag};

static JSON: AtomicBool = AtomicBool::new(false);
static PROGRESS: OnceLock<ProgressBar> = OnceLock::new();

pub(crate) fn use_json(json: bool) {
    JSON.store(json, Relaxed);
}

pub(crate) fn is_json() -> bool {
    JSON.load(Relaxed)
}

/// Says how the input was understood.
pub(crate) fn note(message: impl AsRef<str>) {
    remark("note", Level::NOTE, message.as_ref());
}

/// Says that the input or the result may not be what was meant.
pub(crate) fn warn(message: impl AsRef<str>) {
    remark("warning", Level::WARNING, message.as_ref());
}

fn remark(name: &str, level: Level<'_>, message: &str) {
    if is_json() {
        return print(&json!({ name: { "message": message } }).to_string());
    }
    print(&renderer().render(&[Group::with_title(level.primary_title(printable(message)))]));
}

pub(crate) fn error(failure: &Failure) {
    if is_json() {
        return print(&json!({ "error": to_json(failure) }).to_string());
    }
    let title = Level::ERROR.primary_title(&failure.message);
    let help = failure.help.as_deref().map(printable);
    let Some(place) = failure.place.as_ref().filter(|place| !place.excerpt.is_empty()) else {
        let line = failure.place.as_ref().map(|place| format!(":{}", place.line)).unwrap_or_default();
        let file = failure.file.as_ref().map(|file| format!("{file}{line}: ")).unwrap_or_default();
        remark("error", Level::ERROR, &(file + &failure.message));
        return help.into_iter().for_each(|help| remark("help", Level::HELP, &help));
    };
    let snippet = Snippet::source(&place.excerpt).line_start(place.line);
    let snippet = snippet.annotation(AnnotationKind::Primary.span(place.span.clone()));
    let group = match failure.file.as_deref().zip(place.column) {
        // The snippet would count columns from where the line was cut.
        Some((file, column)) if place.excerpt.starts_with('…') => {
            Level::ERROR.primary_title(format!("{file}:{}:{column}: {}", place.line, failure.message)).element(snippet)
        }
        _ => title.element(snippet.path(failure.file.as_deref())),
    };
    print(&renderer().render(&[group.elements(help.map(|help| Level::HELP.message(help)))]));
}

pub(crate) fn to_json(failure: &Failure) -> Value {
    let kind = match failure.cause {
        Cause::Usage => "usage",
        Cause::Input => "input",
        Cause::Output => "output",
        Cause::Limit(_) => "limit",
        Cause::SelfCheck => "self-check",
    };
    json!({
        "kind": kind,
        "message": failure.message,
        "help": failure.help,
        "flag": failure.limit().map(flag),
        "file": failure.file,
        "line": failure.place.as_ref().map(|place| place.line),
        "column": failure.place.as_ref().and_then(|place| place.column),
    })
}

fn renderer() -> Renderer {
    let unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    if std::io::stderr().is_terminal() && !unwanted && !dumb { Renderer::styled() } else { Renderer::plain() }
}

fn print(text: &str) {
    // There is nowhere left to report a failure to write to standard error.
    let write = || drop(std::io::stderr().write_all(format!("{text}\n").as_bytes()));
    match PROGRESS.get() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

/// On a terminal, shows what `monitor` hears once the work has lasted long enough to wonder about.
pub(crate) fn show_progress(monitor: &Monitor, unit: &'static str) {
    if is_json() || !std::io::stderr().is_terminal() {
        return;
    }
    let monitor = monitor.clone();
    let draw = move || {
        std::thread::sleep(Duration::from_millis(500));
        let style = ProgressStyle::with_template(&format!("{{spinner}} {{human_pos}} {unit}, {{elapsed}}"));
        let bar = PROGRESS.get_or_init(ProgressBar::new_spinner);
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
        while !bar.is_finished() {
            bar.set_position(monitor.progress());
            std::thread::sleep(Duration::from_millis(100));
        }
    };
    // The work goes on without a display if there is no thread to be had.
    drop(std::thread::Builder::new().spawn(draw));
}

/// Clears the progress display for good.
pub(crate) fn end_progress() {
    if std::io::stderr().is_terminal() {
        PROGRESS.get_or_init(ProgressBar::hidden).finish_and_clear();
    }
}
