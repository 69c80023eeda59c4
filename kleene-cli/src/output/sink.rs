//! Where results go: standard output, or a file that is replaced only once the result is whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use super::diagnostics;
use crate::failure::{Cause, Failure, Result, reason};

/// The file being written, and the one it will replace. It is global so that the watchdog can remove it.
static DRAFT: Mutex<Option<(TempPath, PathBuf)>> = Mutex::new(None);

/// Removes the file being written, if any. Nothing is replaced while the guard is held.
pub(crate) fn abandon() -> MutexGuard<'static, Option<(TempPath, PathBuf)>> {
    let mut draft = DRAFT.lock().unwrap_or_else(PoisonError::into_inner);
    *draft = None;
    draft
}

pub(crate) struct Sink<'a> {
    writer: BufWriter<Box<dyn Write>>,
    path: Option<&'a Path>,
    closed: bool,
}

impl<'a> Sink<'a> {
    /// A sink for `path`, or for standard output.
    pub(crate) fn open(path: Option<&'a Path>) -> Result<Sink<'a>> {
        let writer: Box<dyn Write> = match path {
            Some(path) => Box::new(create(path).map_err(|error| failure(Some(path), &error))?),
            None => {
                diagnostics::end_progress();
                Box::new(io::stdout().lock())
            }
        };
        Ok(Sink { writer: BufWriter::with_capacity(1 << 16, writer), path, closed: false })
    }

    /// Writes all of `text` to `path`, or to standard output.
    pub(crate) fn put(path: Option<&Path>, text: &str) -> Result<()> {
        let mut sink = Sink::open(path)?;
        sink.write(text)?;
        sink.finish()
    }

    pub(crate) fn write(&mut self, text: &str) -> Result<()> {
        let outcome = self.writer.write_all(text.as_bytes());
        self.check(outcome)
    }

    /// Whether the reader has gone, so that there is no use in writing more.
    pub(crate) fn is_closed(&self) -> bool {
        self.closed
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        let outcome = self.writer.flush();
        self.check(outcome)?;
        let path = self.path;
        drop(self);
        let mut draft = DRAFT.lock().unwrap_or_else(PoisonError::into_inner);
        draft.take().map_or(Ok(()), |(draft, target)| draft.persist(target).map_err(|stop| failure(path, &stop.error)))
    }

    fn check(&mut self, outcome: io::Result<()>) -> Result<()> {
        match outcome {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.closed = true,
            outcome => outcome.map_err(|error| failure(self.path, &error))?,
        }
        Ok(())
    }
}

/// Opens a draft beside `path`, or beside what it links to. A device or a pipe is opened as it is.
fn create(path: &Path) -> io::Result<File> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return File::options().write(true).open(path);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(Path::new("."));
    let (file, draft) =
        tempfile::Builder::new().prefix(".kleene-").make_in(folder, |draft| File::create_new(draft))?.into_parts();
    if let Some(old) = old {
        file.set_permissions(old.permissions())?;
    }
    *abandon() = Some((draft, target));
    Ok(file)
}

fn failure(path: Option<&Path>, error: &io::Error) -> Failure {
    let name = path.map_or("to standard output".to_owned(), |path| path.display().to_string());
    Failure::new(Cause::Output, format!("cannot write {name}: {}", reason(error)))
}
