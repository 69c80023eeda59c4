//! Questions with a known answer, each timed as a whole process.

use std::path::Path;

use anyhow::Result;

use super::Bench;
use crate::checks::corpus::questions;
use crate::files;
use crate::report::{self, Table};

/// The seconds within which each question should be answered.
const TARGET: f64 = 1.0;

impl Bench {
    /// The seconds that an answer takes. A wrong one is a fault.
    fn ask(&mut self, name: &str, arguments: &[impl AsRef<str>], holds: bool) -> Result<f64> {
        let run = self.kleene.clone().args(arguments.iter().map(AsRef::as_ref)).best_of(self.runs)?;
        if !run.out_of_time && run.status != Some((!holds).into()) {
            self.faults.add(format!("{name}: the answer is {holds}, and kleene says {}", run.stdout.trim_end()));
        }
        Ok(run.cost.wall)
    }
}

pub(super) fn public(corpus: &Path, bench: &mut Bench) -> Result<()> {
    let mut table = Table::new("Boolean questions on patterns", ["Question", "Answer", "kleene", "Z3", "cvc5"]);
    let (mut times, mut behind) = (Vec::new(), 0);
    for question in questions::read(corpus)? {
        let time = bench.ask(&question.name, &question.args, question.holds)?;
        let [z3, cvc5] = ["z3", "cvc5"]
            .map(|peer| question.peer_seconds.get(peer).map_or("-".to_owned(), |&time| report::time(time)));
        behind += usize::from(question.peer_seconds.values().any(|&peer| peer < time));
        table.row([question.name, if question.holds { "yes" } else { "no" }.to_owned(), report::time(time), z3, cvc5]);
        times.push(time);
    }
    println!(
        "\n{} of {} within {}; median {}, slowest {}. A peer's figure is lower on {behind}: \
         theirs are recorded, for solving alone, and kleene's are for the whole process.",
        times.iter().filter(|&&time| time <= TARGET).count(),
        times.len(),
        report::time(TARGET),
        report::time(report::median(times.iter().copied())),
        report::time(times.iter().copied().fold(0.0, f64::max)),
    );
    Ok(())
}

pub(super) fn cliffs(bench: &mut Bench) -> Result<()> {
    let mut table = Table::new("Short answers about large automata", ["Question", "Wall"]);
    let password = ('a'..='n').map(|letter| format!("(?=.*{letter})")).collect::<String>() + ".*";
    for (left, right, holds) in [
        ("(?!.*a.{18}$).*", "b", true),
        ("(?=.*a.{50}$).*b.{50}", ".*", false),
        ("(?=.*a.{50}$).*b.{49}", ".*", true),
        (".{0,4000}x.{0,4000}", "x", true),
        (&password, "[a-z]{13}", false),
    ] {
        let name = format!("`overlap '{}' '{right}'`", left.replace(&password, "(?=.*a)…(?=.*n).*"));
        let time = bench.ask(&name, &["overlap", "-e", left, "-e", right], holds)?;
        table.row([name, report::time(time)]);
    }
    let (name, file) = ("`min` of `a?` written 50,000 times", bench.folder.join("optional.regex"));
    files::write(&file, "a?".repeat(50_000))?;
    let time = bench.ask(name, &["min", "--stats", "-f", &file.to_string_lossy()], true)?;
    table.row([name.to_owned(), report::time(time)]);
    Ok(())
}
