//! `grade`.

use std::fs;
use std::path::{Path, PathBuf};

use kleene::grade::{Assignment, Page};
use kleene::options::{Requirement, Secret};
use kleene::{Answer, Error, ErrorKind, Format, Options, Result, Source, Target};

use super::command::{Command, many, operand};
use crate::args::Operand;
use crate::args::flags::{choice, list, path, setting};
use crate::files::sink::Sink;
use crate::files::{self, folder};
use crate::session::{Kind, Session};
use crate::status::{Status, usage};
use crate::terminal;

pub(super) const ALL: &[Command] = &[Command {
    name: "grade",
    about: "Check a class's submissions against a reference or an assignment",
    examples: &[
        "kleene grade '(0|1)*01' submissions",
        "kleene grade solution.jff submissions --require dfa,minimal -o marks.csv",
        "kleene grade hw.toml class.zip -o marks.csv --feedback pages",
        "kleene grade hw.toml submission --to gradescope -o results.json",
    ],
    arguments,
    kind: Kind::Batch,
    run,
}];

fn arguments(command: clap::Command) -> clap::Command {
    let require = "The form that a submission must have; several may be given, as in minimal,complete";
    let length = "Measure agreement on the words of up to this length";
    command.args([
        operand("REFERENCE", "A pattern, a file, - for standard input, or an assignment in a .toml file"),
        many("FILE", "A submission, or a folder of them; for an assignment, the class's zip or folder").required(true),
        list(choice::<Requirement>("require", "FORM", require)),
        setting("most-states", "N", "The most states that a submission may have"),
        setting("agreement-length", "N", length).long("length").default_value("10"),
        path("feedback", "DIR", "Write a page for each student into this folder"),
        list(choice::<Secret>("reveal", "WHAT", "What feedback gives away [default: nothing]")),
    ])
}

fn run(session: &Session) -> Result<Status> {
    let (first, mut options) = (&session.operands[0], session.options(1, 2)?);
    let is_toml = first.as_path().extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
    if is_toml && !matches!(first, Operand::Pattern(_)) {
        return mark(session, &Assignment::open(first.as_path(), &options)?, &options);
    }
    let reference = session.operand(0, 2)?;
    let (submissions, _) = submissions(session, &options)?;
    if submissions.is_empty() {
        return Err(Error::new(ErrorKind::Input, "there are no files to grade"));
    }
    // A table has no column for the edits or the credit.
    options.grading.credit = session.target == Target::Format(Format::Json) || feedback_folder(session).is_some();
    let sheet = reference.grade_with(&submissions, &options)?;
    deliver(session, &sheet, || sheet.feedback())?;
    Ok(sheet.all_correct().into())
}

fn mark(session: &Session, assignment: &Assignment, options: &Options) -> Result<Status> {
    terminal::notes(assignment.notes());
    for path in session.operands[1..].iter().map(Operand::as_path) {
        fs::metadata(path).map_err(|error| Error::unreadable(&path.display().to_string(), &error))?;
    }
    let root = if let [_, only] = &session.operands[..] { only.as_path().display().to_string() } else { String::new() };
    let (mut files, folders) = submissions(session, options)?;
    files.extend(folders.iter().map(|folder| Source::bytes(format!("{}/", folder.display()), [])));
    let is_autograder = session.target == Target::Gradescope;
    let marks = if is_autograder { assignment.mark_student(&root, &files)? } else { assignment.mark(&root, &files)? };
    deliver(session, &marks, || marks.feedback())?;
    // An autograder has done its job once its results are written.
    Ok((is_autograder || marks.all_correct()).into())
}

fn feedback_folder(session: &Session) -> Option<&Path> {
    session.flags.get_one::<PathBuf>("feedback").map(PathBuf::as_path)
}

/// The files that the operands after the first name or hold, and the folders in them.
fn submissions(session: &Session, options: &Options) -> Result<(Vec<Source>, Vec<PathBuf>)> {
    let ours = [session.path.as_deref(), feedback_folder(session), Some(session.operands[0].as_path())];
    let (mut sources, mut folders) = (Vec::new(), Vec::new());
    for given in &session.operands[1..] {
        if matches!(given, Operand::Pattern(_)) {
            return Err(usage("only the reference can be given with -e").with_help("put each submission in a file"));
        }
        let found = folder::below(given.as_path(), ours.into_iter().flatten());
        folders.extend(found.folders);
        for path in found.files {
            sources.push(files::operand::source(&path, options)?);
        }
    }
    Ok((sources, folders))
}

fn deliver<T>(session: &Session, marks: &Answer<T>, pages: impl FnOnce() -> Result<Vec<Page>>) -> Result<()> {
    terminal::notes(marks.notes());
    let text = marks.write(session.target)?;
    if let Some(folder) = feedback_folder(session) {
        fs::create_dir_all(folder).map_err(|error| Error::unwritable(&folder.display().to_string(), &error))?;
        for page in pages()? {
            Sink::put(Some(&folder.join(page.file_name)), &page.html)?;
        }
    }
    // Without the mark, Excel opens a file in a legacy code page.
    let needs_mark = session.target == Target::Format(Format::Csv) && session.path.is_some() && !text.is_ascii();
    Sink::put(session.path.as_deref(), &if needs_mark { format!("\u{feff}{text}") } else { text })
}
