//! How matching grows with the pattern and with the list of words.

use std::path::PathBuf;

use anyhow::Result;
use fastrand::Rng;

use super::{Bench, CPU_LIMIT};
use crate::checks::measure::{Cost, Job};
use crate::report::{self, Table};
use crate::{files, workspace};

/// A random word and its line break take so many bytes on average.
const BYTES_PER_LINE: usize = 9;

fn random_words(count: usize) -> impl Iterator<Item = String> {
    let mut random = Rng::with_seed(1);
    (0..count).map(move |_| (0..random.usize(4..=12)).map(|_| random.lowercase()).collect())
}

impl Bench {
    fn word_list(&self, count: usize) -> Result<PathBuf> {
        let list = self.folder.join(format!("words-{count}.txt"));
        files::write(&list, random_words(count).map(|word| word + "\n").collect::<String>())?;
        Ok(list)
    }
}

pub(super) fn keywords(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new("Ten times the keywords", ["Workload", "Wall", "Growth"]);
    for (command, few) in [("match", 3_000), ("match --search", 3_000), ("min --search", 1_000)] {
        let measure = |count| -> Result<f64> {
            let pattern = bench.folder.join(format!("keywords-{count}.regex"));
            files::write(&pattern, Vec::from_iter(random_words(count)).join("|"))?;
            let job = bench.kleene.clone().args(command.split(' ')).args(["-f"]).args([pattern]);
            // Each keyword is also a word to match.
            let job = match command.starts_with("match") {
                true => job.args(["--words"]).args([bench.word_list(count)?]),
                false => job.args(["--stats"]),
            };
            Ok(job.best_of(bench.runs)?.cost.wall)
        };
        let (before, after) = (measure(few)?, measure(10 * few)?);
        table.row([
            format!("`{command}`, {} → {}", report::count(few), report::count(10 * few)),
            format!("{} → {}", report::time(before), report::time(after)),
            report::factor(after / before),
        ]);
    }
    Ok(())
}

pub(super) fn beside_grep(bench: &mut Bench) -> Result<()> {
    if !workspace::is_installed("grep") {
        eprintln!("skipped: grep is not installed");
        return Ok(());
    }
    let columns = ["Pattern", "List", "kleene", "`grep -Ex`", "kleene ÷ grep", "Peak memory"];
    let mut table = Table::new("`match --words` beside grep", columns);
    for megabytes in [5, 50] {
        let list = bench.word_list(megabytes * 1_000_000 / BYTES_PER_LINE)?;
        // Each matches every word, so that both print as many lines.
        for pattern in ["[a-z]+", "([a-m]|[n-z][a-z])*[a-z]?"] {
            let ours = bench.kleene.clone().args(["match", "-e", pattern, "--words"]).args([&list]);
            // grep is quickest where every byte is a letter.
            let grep = Job::new("env", CPU_LIMIT).args(["LC_ALL=C", "grep", "-Ex", pattern]).args([&list]);
            let measure = |job: Job| -> Result<(Cost, usize)> {
                let run = job.best_of(bench.runs)?;
                Ok((run.cost, run.stdout.lines().filter(|line| !line.starts_with("reject ")).count()))
            };
            let ((ours, accepted), (grep, matched)) = (measure(ours)?, measure(grep)?);
            if accepted != matched {
                bench.faults.add(format!("{pattern}: kleene accepts {accepted} words, and grep {matched}"));
            }
            table.row([
                format!("`{pattern}`"),
                format!("{megabytes} MB"),
                report::time(ours.wall),
                report::time(grep.wall),
                report::factor(ours.wall / grep.wall),
                report::memory(ours.memory),
            ]);
        }
    }
    Ok(())
}
