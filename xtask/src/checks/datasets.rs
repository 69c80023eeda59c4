//! The layout of a corpus: a folder of public files with their known answers.
//! `docs/benchmarks.md` describes it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use regex_syntax_lite::Syntax;
use serde::Deserialize;

use crate::files;

/// Words with known verdicts.
#[derive(Debug, Deserialize)]
pub(crate) struct Verdicts {
    accept: Vec<String>,
    reject: Vec<String>,
}

impl Verdicts {
    /// Each word, and whether it is accepted.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, bool)> {
        let accepted = self.accept.iter().map(|word| (word.as_str(), true));
        accepted.chain(self.reject.iter().map(|word| (word.as_str(), false)))
    }
}

/// A pattern, with the whole-word verdicts of its own engine.
#[derive(Debug, Deserialize)]
pub(crate) struct RealPattern {
    pub(crate) pattern: String,
    syntax: String,
    #[serde(default)]
    pub(crate) flags: String,
    #[serde(default)]
    pub(crate) source: String,
    #[serde(flatten)]
    pub(crate) verdicts: Verdicts,
}

impl RealPattern {
    pub(crate) fn syntax(&self) -> Result<Syntax> {
        Syntax::from_name(&self.syntax).with_context(|| format!("there is no syntax named {}", self.syntax))
    }
}

/// An NFA, with the size of its minimal DFA.
#[derive(Debug, Deserialize)]
pub(crate) struct Single {
    pub(crate) file: PathBuf,
    pub(crate) minimal_states: usize,
}

/// Two NFAs, and whether the language of the left is within that of the right.
#[derive(Debug, Deserialize)]
pub(crate) struct Pair {
    pub(crate) left: PathBuf,
    pub(crate) right: PathBuf,
    pub(crate) included: bool,
    #[serde(default)]
    pub(crate) foma_finishes: bool,
}

pub(crate) fn patterns(corpus: &Path) -> Result<Vec<RealPattern>> {
    files::json_lines(&corpus.join("patterns/patterns.jsonl"))
}

pub(crate) fn singles(corpus: &Path) -> Result<Vec<Single>> {
    let folder = corpus.join("nfas");
    let rows = files::tab_separated::<Single>(&folder.join("single.tsv"))?;
    Ok(rows.into_iter().map(|row| Single { file: folder.join(&row.file), ..row }).collect())
}

pub(crate) fn pairs(corpus: &Path) -> Result<Vec<Pair>> {
    let folder = corpus.join("nfas");
    let rows = files::tab_separated::<Pair>(&folder.join("pairs.tsv"))?;
    Ok(rows
        .into_iter()
        .map(|row| Pair { left: folder.join(&row.left), right: folder.join(&row.right), ..row })
        .collect())
}
