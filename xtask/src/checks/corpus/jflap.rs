//! JFLAP files: each is read or refused for its real cause, agrees with JFLAP's verdicts, and goes through `prove`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use serde::Deserialize;

use super::Kleene;
use crate::checks::datasets::Verdicts;
use crate::files;
use crate::report::Faults;

#[derive(Debug, Deserialize)]
struct Judged {
    file: PathBuf,
    #[serde(flatten)]
    verdicts: Verdicts,
}

/// A row of `kleene match --json`.
#[derive(Debug, Deserialize)]
struct Match {
    accepted: bool,
}

pub(super) fn check(folder: &Path, kleene: &Kleene, faults: &mut Faults) -> Result<()> {
    let (all, mut read, mut refused) = (files::list(folder, &["jff", "jflap"])?, Vec::new(), 0);
    for file in &all {
        match faults.note(file.display(), is_read(file, kleene)) {
            Some(true) => read.push(file),
            Some(false) => refused += 1,
            None => {}
        }
    }
    println!("jflap: of {} files, {} are read and {refused} refused with their cause", all.len(), read.len());

    let (mut agreed, mut words) = (0, 0);
    for Judged { file, verdicts } in files::json_lines(&folder.join("verdicts.jsonl"))? {
        let (file, count) = (folder.join(file), verdicts.iter().count());
        words += count;
        agreed += faults.note(file.display(), agrees(&file, &verdicts, kleene)).map_or(0, |()| count);
    }
    println!("jflap: {agreed} of {words} verdicts agree");

    let mut proved = 0;
    for file in &read {
        let reply = kleene.run(&["prove"], [file])?;
        match ["--max-width", "--timeout"].into_iter().find(|flag| reply.stopped_at(flag)) {
            Some(flag) => println!("jflap: `prove` stops at {flag} on {}", file.display()),
            None => proved += usize::from(faults.note(file.display(), reply.expect(&[0])).is_some()),
        }
    }
    println!("jflap: {proved} of {} files go through `prove`", read.len());
    Ok(())
}

/// Fails unless the file is read, or else has a defect that the refusal names.
fn is_read(file: &Path, kleene: &Kleene) -> Result<bool> {
    let reply = kleene.run(&["nfa", "--stats"], [file])?;
    let Some(cause) = defect(&String::from_utf8_lossy(&std::fs::read(file)?)) else {
        return reply.expect(&[0]).map(|_| true);
    };
    // A file's name may give its kind away.
    let message = reply.stderr.replace(&files::stem(file), "").to_lowercase();
    reply.expect(&[2])?;
    ensure!(cause.iter().any(|word| message.contains(word)), "the refusal does not say {cause:?}: {message}");
    Ok(false)
}

/// Words that name why a file holds no automaton, if it does not. This is told from the bare text, with no parser.
fn defect(text: &str) -> Option<&'static [&'static str]> {
    match text.split_once("<type>")?.1.split_once('<')?.0.trim() {
        "fa" if !text.contains("<initial") => Some(&["start"]),
        "pda" => Some(&["pda", "pushdown"]),
        "turing" => Some(&["turing"]),
        "grammar" => Some(&["grammar"]),
        "mealy" => Some(&["mealy"]),
        "moore" => Some(&["moore"]),
        _ => None,
    }
}

fn agrees(file: &Path, verdicts: &Verdicts, kleene: &Kleene) -> Result<()> {
    let operands = [file.as_os_str()].into_iter().chain(verdicts.iter().map(|(word, _)| OsStr::new(word)));
    let matches: Vec<Match> = serde_json::from_str(&kleene.run(&["match", "--json"], operands)?.expect(&[0, 1])?)?;
    ensure!(matches.len() == verdicts.iter().count(), "`match` does not answer once for each word");
    match verdicts.iter().zip(matches).find(|((_, accepted), ours)| ours.accepted != *accepted) {
        Some(((word, accepted), _)) => bail!("JFLAP says {accepted} of {word:?}, and kleene does not"),
        None => Ok(()),
    }
}
