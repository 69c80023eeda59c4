//! Getting at the bytes of an operand: whether it is a file at all, and reading it within `--max-input`.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read, StdinLock};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use automata_core::formats::Format;
use automata_core::{Limit, Limits};

use crate::failure::{Failure, Result, reason};

/// How `path` is named in messages. `-` is standard input.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) { "standard input".to_owned() } else { path.display().to_string() }
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether a bare operand is a file. One that is missing, but looks like a file's name, is an error.
pub(super) fn is_file(operand: &OsStr) -> Result<bool> {
    let path = Path::new(operand);
    match fs::metadata(path) {
        _ if is_stdin(path) => Ok(true),
        Ok(found) => Ok(!found.is_dir()),
        Err(error) if looks_like_path(path) => {
            let help = near_miss(path).unwrap_or_else(|| "if it is a pattern, give it with -e".to_owned());
            Err(unreadable(path, &error).help(help))
        }
        Err(_) => Ok(false),
    }
}

/// Whether it has a known extension, and none of the marks that only a pattern would have.
fn looks_like_path(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let is_pattern =
        text.contains(['|', '[', '{', '^', '$']) || [r"\.", ".*", ".+", "(?"].iter().any(|mark| text.contains(mark));
    Format::from_path(path).is_some() && !is_pattern
}

/// Names the file beside `path` that was most likely meant.
fn near_miss(path: &Path) -> Option<String> {
    let wanted = path.file_name()?.to_string_lossy().to_lowercase();
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let names = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name());
    let distance = |name: &OsStr| strsim::damerau_levenshtein(&name.to_string_lossy().to_lowercase(), &wanted);
    let (distance, nearest) = names.map(|name| (distance(&name), name)).min()?;
    (distance <= 2).then(|| {
        format!("did you mean {}? If it is a pattern, give it with -e", path.with_file_name(nearest).display())
    })
}

/// A note, if a bare operand that is read as a pattern may have been meant as a file.
pub(super) fn doubt(operand: &str, has_format: bool) -> Option<String> {
    let path = Path::new(operand);
    let is_plain_name = operand.contains(char::is_alphanumeric)
        && operand.chars().all(|c| c.is_alphanumeric() || "/\\._- ".contains(c));
    let is_in_a_folder = || path.parent().is_some_and(|folder| folder.file_name().is_some() && folder.is_dir());
    let is_document =
        || ["xml", "xls", "ods", "pdf", "png", "docx", "fst"].iter().any(|&end| path.extension() == Some(end.as_ref()));
    let is_doubtful = is_plain_name && (has_format || path.is_dir() || is_in_a_folder() || is_document());
    is_doubtful.then(|| format!("`{operand}` is not a file, so it was read as a pattern; -e says that this is meant"))
}

/// Standard input, if `path` is `-`. Any other path must be something that can be read.
pub(super) fn stdin(path: &Path) -> Result<Option<StdinLock<'static>>> {
    static IS_USED: AtomicBool = AtomicBool::new(false);
    if !is_stdin(path) {
        let is_folder = fs::metadata(path).map_err(|error| unreadable(path, &error))?.is_dir();
        return if is_folder { Err(unreadable(path, &io::Error::other("it is a folder"))) } else { Ok(None) };
    }
    if IS_USED.swap(true, Relaxed) {
        return Err(Failure::usage("standard input can be read only once").help("put the other input in a file"));
    }
    Ok(Some(io::stdin().lock()))
}

/// All of a file, or of standard input.
pub(super) fn bytes(path: &Path, limits: &Limits) -> Result<Vec<u8>> {
    let (most, mut bytes) = ((limits.max_input as u64).saturating_add(1), Vec::new());
    let outcome = match stdin(path)? {
        Some(stdin) => stdin.take(most).read_to_end(&mut bytes),
        None => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    outcome.map_err(|error| unreadable(path, &error))?;
    limits.check(Limit::Input, bytes.len()).map_err(|error| Failure::from(error).in_file(name(path)))?;
    Ok(bytes)
}

fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::input(format!("cannot read {}: {}", name(path), reason(error)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_are_told_from_patterns() {
        for name in ["hw.jff", "HW (1).JFF", "class/*.jff", r"C:\work\a+b.json", "../a.b.dot"] {
            assert!(looks_like_path(Path::new(name)), "{name}");
        }
        for pattern in [r".*\.json", r"\w+\.md", "(a|b).csv", "a.b", "example.com", "[a-z]+.txt"] {
            assert!(!looks_like_path(Path::new(pattern)), "{pattern}");
        }
    }
}
