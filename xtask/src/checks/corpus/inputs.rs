//! What people type and save: small cases with their right answers, and other tools' own example files.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use xshell::cmd;

use super::Kleene;
use crate::kleene::{Reply, count_of};
use crate::report::Faults;

/// One operand. It must have the language that it `means`, or what it `says` must hold one of these words, or it must
/// be `refused` with one of these.
#[derive(Debug, Deserialize)]
struct Case {
    args: Vec<String>,
    #[serde(default)]
    files: BTreeMap<String, String>,
    means: Option<String>,
    #[serde(default)]
    says: Vec<String>,
    #[serde(default)]
    refused: Vec<String>,
}

/// The operands whose row gives a wrong answer, with the right one.
const CORRECTED: [(&str, &str); 1] = [(r"(\varepsilon \mid a)^{*}b", "a*b")];

/// What a public file is, which comes with no answer of its own.
#[derive(Clone, Copy, Debug)]
enum Known {
    Means(&'static str),
    Refused(&'static str),
    /// The states of the automaton as it stands.
    States(usize),
}

/// Worked out by hand from each file, by the start of its name.
const PUBLIC: [(&str, Known); 19] = [
    ("Angluin_Mealy", Known::Refused("Mealy")),
    ("Angluin_Moore", Known::Refused("Moore")),
    ("mealy", Known::Refused("Mealy")),
    ("moore", Known::Refused("Moore")),
    ("sipser-2-14", Known::Refused("pushdown")),
    ("sipser-3-7", Known::Refused("Turing")),
    ("sipser-1-4", Known::Means("[01]*1(00)*")),
    ("sipser-1-27", Known::Means("[01]*10?1[01]*")),
    ("nfaloop", Known::Means("0")),
    ("fsa-multi-state-transition-expansion", Known::Means("[a-d]")),
    ("fsa-multi-state-transition", Known::Means("a+")),
    ("fsa-single-state-self-transition-lambda", Known::Means("∅")),
    ("fsa-single-state-self-transition-x", Known::Means("∅")),
    ("fsa-multi-test", Known::Means("a")),
    ("test1_renumber", Known::Means("[0-2][0-2]*([34][24]*1[0-2]*)*|[34][24]*1[0-2]*([34][24]*1[0-2]*)*")),
    ("test1", Known::States(3)),
    ("test2", Known::States(2)),
    ("test_all_accept", Known::States(2)),
    ("b-hand-made-easiest_aut1", Known::States(10)),
];

pub(super) fn check(folder: &Path, kleene: &Kleene, faults: &mut Faults) -> Result<()> {
    let cases = fs::read_to_string(folder.join("cases.jsonl")).context("cannot read cases.jsonl")?;
    let held = (1..)
        .zip(cases.lines())
        .filter_map(|(number, line)| faults.note(format!("case {number}"), holds(line, kleene)));
    println!("inputs: {} of {} cases hold", held.count(), cases.lines().count());

    let mut files = fs::read_dir(folder.join("public"))?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| !file.ends_with("SOURCES.tsv"));
    files.sort();
    let right = files.iter().filter_map(|file| faults.note(file.display(), is_read_right(file, kleene)));
    println!("inputs: {} of {} public files are read right or refused by name", right.count(), files.len());
    Ok(())
}

fn holds(line: &str, kleene: &Kleene) -> Result<()> {
    let mut case: Case = serde_json::from_str(line)?;
    if let Some((_, right)) = CORRECTED.iter().find(|wrong| case.args.iter().any(|arg| arg == wrong.0)) {
        case.means = Some(right.to_string());
    }
    let folder = tempfile::tempdir()?;
    for (name, content) in &case.files {
        fs::write(folder.path().join(name), content)?;
    }
    let (path, args, saved) = (&kleene.path, &case.args, folder.path().join("saved.json"));
    let _inside = kleene.shell.push_dir(folder.path());
    let reply = Reply::of(cmd!(kleene.shell, "{path} min {args...} -o {saved}"))?;
    let says = |words: &[String]| words.iter().any(|word| reply.stderr.contains(word));
    let is_right = match &case.means {
        _ if !case.refused.is_empty() => reply.status == Some(2) && says(&case.refused),
        _ if says(&case.says) => true,
        Some(pattern) => reply.status == Some(0) && means(&saved, pattern, kleene)?,
        None => false,
    };
    ensure!(is_right, "{line}\n{}", reply.stderr.trim_end());
    Ok(())
}

fn means(file: &Path, pattern: &str, kleene: &Kleene) -> Result<bool> {
    Ok(kleene.run(&["equiv", "-e", pattern], [file])?.status == Some(0))
}

fn is_read_right(file: &Path, kleene: &Kleene) -> Result<()> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let reply = kleene.run(&["convert", "--stats"], [file])?;
    let states = match PUBLIC.iter().find(|known| name.starts_with(known.0)).map(|known| known.1) {
        Some(Known::Refused(machine)) => {
            ensure!(
                reply.status == Some(2) && reply.stderr.contains(machine),
                "it is not refused as {machine}: {}",
                reply.stderr
            );
            return Ok(());
        }
        Some(Known::Means(pattern)) => {
            ensure!(means(file, pattern, kleene)?, "its language is not {pattern}: {}", reply.stderr);
            return Ok(());
        }
        Some(Known::States(states)) => states,
        None => mata_states(&fs::read_to_string(file)?),
    };
    let size = reply.expect(&[0])?;
    ensure!(count_of("state", &size) == Some(states), "{states} states are expected, not {}", size.trim_end());
    Ok(())
}

/// How many names such as `q7` a Mata file has.
fn mata_states(text: &str) -> usize {
    let is_state = |word: &&str| word.strip_prefix('q').is_some_and(|number| number.parse::<u32>().is_ok());
    text.split(|c: char| !c.is_alphanumeric()).filter(is_state).collect::<std::collections::BTreeSet<_>>().len()
}
