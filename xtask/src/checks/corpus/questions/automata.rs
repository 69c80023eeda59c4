//! Boolean questions on automata: minimal sizes, overlaps of many, and inclusions of an intersection.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::checks::corpus::Kleene;
use crate::files;
use crate::kleene::count_of;
use crate::report::Faults;

/// A row of `boolean/automata.jsonl`.
#[derive(Debug, Deserialize)]
pub(crate) struct Question {
    pub(crate) files: Vec<PathBuf>,
    #[serde(flatten)]
    pub(crate) asked: Asked,
    /// Mata's time, with its parsing.
    pub(crate) mata_seconds: f64,
}

/// What is asked of the files, with the answer.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(tag = "question", rename_all = "lowercase")]
pub(crate) enum Asked {
    /// How many states has the minimal DFA?
    Min { states: usize },
    /// Do all share a word?
    Overlap { holds: bool },
    /// Is the intersection of all but the last inside the last?
    Within { holds: bool },
}

impl Question {
    pub(crate) fn all(corpus: &Path) -> Result<Vec<Question>> {
        let folder = corpus.join("boolean");
        let mut questions = files::json_lines::<Question>(&folder.join("automata.jsonl"))?;
        questions.iter_mut().flat_map(|question| &mut question.files).for_each(|file| *file = folder.join(&file));
        Ok(questions)
    }

    /// The arguments of the runs of kleene that answer it. One may leave the next a file in `scratch`.
    pub(crate) fn commands(&self, scratch: &Path) -> Result<Vec<Vec<OsString>>> {
        let command = |words: &[&str], files: &[PathBuf]| {
            words.iter().map(OsString::from).chain(files.iter().map(OsString::from)).collect::<Vec<_>>()
        };
        let (last, others) = self.files.split_last().context("the question has no file")?;
        Ok(match self.asked {
            Asked::Min { .. } => vec![command(&["min", "--stats"], &self.files)],
            Asked::Overlap { .. } => vec![command(&["overlap"], &self.files)],
            Asked::Within { .. } if others.len() < 2 => vec![command(&["subset"], &self.files)],
            Asked::Within { .. } => {
                let common = scratch.join("common.mata");
                let intersect =
                    command(&["intersect", "--minimal", "-o"], &[std::slice::from_ref(&common), others].concat());
                vec![intersect, command(&["subset"], &[common, last.clone()])]
            }
        })
    }

    /// Fails unless the last command's `output` is the right answer.
    pub(crate) fn check(&self, output: &str) -> Result<()> {
        let is_right = match self.asked {
            Asked::Min { states } => count_of("state", output) == Some(states),
            Asked::Overlap { holds } | Asked::Within { holds } => output.starts_with(if holds { "yes" } else { "no" }),
        };
        ensure!(is_right, "{:?} is expected, not {:?}", self.asked, output.trim_end());
        Ok(())
    }
}

pub(super) fn check(corpus: &Path, kleene: &Kleene, faults: &mut Faults) -> Result<()> {
    let (questions, scratch) = (Question::all(corpus)?, tempfile::tempdir()?);
    let (mut right, mut late) = (0, 0);
    for (question, line) in questions.iter().zip(1..) {
        match faults.note(format!("automata.jsonl:{line}"), is_answered_in_time(question, scratch.path(), kleene)) {
            Some(true) => right += 1,
            Some(false) => late += 1,
            None => {}
        }
    }
    let note = if late == 0 { String::new() } else { format!("; {late} ran out of time") };
    println!("boolean: {right} of {} questions on automata have the right answer{note}", questions.len());
    Ok(())
}

fn is_answered_in_time(question: &Question, scratch: &Path, kleene: &Kleene) -> Result<bool> {
    let mut output = String::new();
    for arguments in question.commands(scratch)? {
        let arguments: Vec<_> =
            arguments.iter().map(|argument| argument.to_str()).collect::<Option<_>>().context("a path is not UTF-8")?;
        let reply = kleene.run(&arguments, None::<&str>)?;
        if reply.stopped_at("--timeout") {
            return Ok(false);
        }
        output = reply.expect(&[0, 1])?;
    }
    question.check(&output).map(|()| true)
}
