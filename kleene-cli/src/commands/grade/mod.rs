//! `grade`: each submission against one reference.

mod form;
mod sheet;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use automata_core::{Alphabet, Automaton, Limits, Word};
use clap::Args;
use construct_subset as subset;

use self::form::Requirement;
use self::sheet::Sheet;
use crate::args::{Operand, Working};
use crate::batch;
use crate::failure::{Failure, Result, Status};
use crate::input::{AnyAutomaton, Language, Reader, Rereading, source};
use crate::job::{Job, describe};
use crate::output::diagnostics;
use crate::session::Session;

#[derive(Args, Debug)]
pub(crate) struct Options {
    /// The form that a submission must have; several may be given, as in minimal,complete
    #[arg(long, value_name = "FORM", value_enum, ignore_case = true, value_delimiter = ',')]
    require: Vec<Requirement>,

    /// Measure agreement on the words of up to this length
    #[arg(long, value_name = "N", default_value_t = 10)]
    length: usize,
}

/// What was found in a submission that could be read and compared.
#[derive(Debug, Default)]
struct Marks {
    kind: &'static str,
    wrongly_accepted: Option<Word>,
    wrongly_rejected: Option<Word>,
    /// How it breaks `--require`.
    form_fault: Option<String>,
    states: Option<usize>,
    /// The states of the reference's minimal DFA, with the dead state if the submission is a complete DFA.
    minimum: Option<usize>,
    /// From 0 to 1.
    agreement: Option<f64>,
    /// The reading under which a wrong language would be right.
    right_under: Option<Rereading>,
    warnings: Vec<String>,
}

impl Marks {
    fn is_equivalent(&self) -> bool {
        self.wrongly_accepted.is_none() && self.wrongly_rejected.is_none()
    }

    fn is_correct(&self) -> bool {
        self.is_equivalent() && self.form_fault.is_none()
    }
}

struct Grader<'a> {
    session: &'a Session,
    options: &'a Options,
    language: &'a Language,
    reference: AnyAutomaton,
    /// The letters on which a complete DFA must have moves.
    letters: Alphabet,
    /// Without and with the dead state.
    minimum: Option<[usize; 2]>,
}

pub(super) fn run(session: &Session, options: &Options) -> Result<Status> {
    let limits = batch::limits(session);
    let language = session.reader(0, 2, &limits)?.operand(&session.operands[0])?;
    let mut job = Job::new(session, "Grades against", Working::default(), std::slice::from_ref(&language))?;
    job.limits = limits;
    let grader = Grader::new(session, options, &language, &job)?;

    let files = submissions(session)?;
    let marks = batch::each(session, &files, |file, limits| grader.grade(file, limits));
    let all_correct = marks.iter().all(|marks| marks.as_ref().is_ok_and(Marks::is_correct));
    let rows = files.iter().map(|file| source::name(file)).zip(marks).collect();
    session.output.report(&Sheet { rows, is_for_file: session.output.path().is_some() }, &job)?;
    Ok(all_correct.into())
}

/// The files named, and those in the folders named. In a folder, hidden files, the reference and the output are skipped.
fn submissions(session: &Session) -> Result<Vec<PathBuf>> {
    let ours = [Some(session.operands[0].as_path()), session.output.path()];
    let ours: Vec<_> = ours.into_iter().flatten().filter_map(|path| fs::canonicalize(path).ok()).collect();
    let is_ours = |path: &Path| {
        let is_same = |our: &PathBuf| {
            our.file_name() == path.file_name() && fs::canonicalize(path).is_ok_and(|path| path == *our)
        };
        ours.iter().any(is_same)
    };
    let mut files = Vec::new();
    for operand in &session.operands[1..] {
        if matches!(operand, Operand::Pattern(_)) {
            return Err(Failure::usage("only the reference can be given with -e").help("put each submission in a file"));
        }
        let mut found = Vec::new();
        let mut pending = vec![operand.as_path().to_owned()];
        while let Some(path) = pending.pop() {
            // A file, or a folder that cannot be listed, gets a row.
            let Ok(entries) = fs::read_dir(&path) else {
                found.push(path);
                continue;
            };
            for entry in entries.flatten() {
                let (name, path) = (entry.file_name(), entry.path());
                if name.as_encoded_bytes().starts_with(b".")
                    || SYSTEM_FILES.iter().any(|&junk| name == junk)
                    || is_ours(&path)
                {
                    continue;
                }
                // A link to a folder may lead in a circle, and a pipe may never end.
                match entry.file_type() {
                    Ok(kind) if kind.is_dir() => pending.push(path),
                    Ok(kind) if kind.is_file() || path.is_file() || !path.exists() => found.push(path),
                    _ => diagnostics::warn(format!("{} is skipped, as it is not a plain file", path.display())),
                }
            }
        }
        found.sort();
        files.append(&mut found);
    }
    if files.is_empty() { Err(Failure::input("there are no files to grade")) } else { Ok(files) }
}

const SYSTEM_FILES: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];

impl<'a> Grader<'a> {
    fn new(session: &'a Session, options: &'a Options, language: &'a Language, job: &Job) -> Result<Grader<'a>> {
        let mut reference = language.automaton(job)?;
        let letters = session.reading.alphabet.clone().map_or_else(|| language.letters(job), Ok)?;
        if options.require.contains(&Requirement::Complete) && session.reading.alphabet.is_none() {
            diagnostics::note(format!(
                "complete means over the reference's letters, {}; --alphabet sets others",
                describe(&letters)
            ));
        }
        let mut minimum = None;
        match subset::minimize_with(&*reference, &job.subset()) {
            Ok(minimal) => {
                minimum = Some(super::info::minimal_sizes(&minimal, &letters));
                reference = Arc::new(minimal);
            }
            Err(error) => {
                diagnostics::warn(format!("the reference was not minimised: {}", Failure::from(error).summary()))
            }
        }
        Ok(Grader { session, options, language, reference, letters, minimum })
    }

    fn grade(&self, file: &Path, limits: &Limits) -> Result<Marks> {
        let reader = self.session.reader(1, 2, limits)?;
        let submission = reader.file(file)?;
        let job = self.job(&submission, limits)?;
        let automaton = submission.automaton(&job)?;
        let first_beyond = |left, right| subset::subset_with(left, right, &job.subset()).map(|verdict| verdict.witness);
        let (accepted, rejected) =
            (first_beyond(&*automaton, &*self.reference)?, first_beyond(&*self.reference, &*automaton)?);

        let is_complete = form::fault(Requirement::Complete, &submission, &self.letters, &job)?.is_none();
        let faults =
            self.options.require.iter().map(|&required| form::fault(required, &submission, &self.letters, &job));
        let mut marks = Marks {
            kind: submission.kind(),
            form_fault: faults.filter_map(Result::transpose).next().transpose()?,
            states: submission.size().map(|size| size.states),
            minimum: self.minimum.map(|minimum| minimum[usize::from(is_complete)]),
            warnings: [&submission.warnings[..], &submission.notes[..]].concat(),
            agreement: Some(1.0),
            ..Marks::default()
        };
        marks.warnings.extend(self.session.reading.alphabet.as_ref().and_then(|all| submission.letters_outside(all)));
        if accepted.iter().chain(&rejected).any(|witness| !witness.is_first) {
            marks.warnings.push("a shorter wrong word may exist; looking for it passed a limit".to_owned());
        }
        marks.wrongly_accepted = accepted.map(|witness| witness.word);
        marks.wrongly_rejected = rejected.map(|witness| witness.word);
        if !marks.is_equivalent() {
            marks.right_under =
                submission.rereading.filter(|&other| self.is_right_under(other, reader, file).unwrap_or(false));
            // The verdict stands even if the partial credit is out of reach.
            marks.agreement = self.agreement(&*automaton, &job).unwrap_or_else(|failure| {
                marks.warnings.push(format!("agreement was not measured: {}", failure.summary()));
                None
            });
        }
        Ok(marks)
    }

    fn job(&self, submission: &Language, limits: &Limits) -> Result<Job> {
        let mut job = Job::plain(limits, self.session.reading.alphabet.as_ref());
        if job.alphabet.is_none() && submission.has_complement() {
            job.alphabet = Some(job.default_alphabet([self.language, submission])?);
        }
        Ok(job)
    }

    fn is_right_under(&self, rereading: Rereading, mut reader: Reader, file: &Path) -> Result<bool> {
        reader.switch_to(rereading);
        let submission = reader.file(file)?;
        let job = self.job(&submission, &reader.files.limits)?;
        Ok(subset::equivalent_with(&*submission.automaton(&job)?, &*self.reference, &job.subset())?.holds)
    }

    /// Of the short words that either side accepts, the share that both do. None if there are no such words.
    fn agreement(&self, submission: &dyn Automaton, job: &Job) -> Result<Option<f64>> {
        let agreement = subset::agreement_with(submission, &*self.reference, self.options.length, &job.subset())?;
        Ok((agreement.either.to_u64() != Some(0)).then(|| (agreement.share() * 1e6 + 1e-7).floor() / 1e6))
    }
}
