//! The verdicts of `kleene ambiguity --search` on public patterns: whether its slow texts stall a real engine, and
//! whether the npm package recheck, which also judges a search, agrees.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use regex_syntax_lite::Syntax;
use serde::Deserialize;
use xshell::{Shell, cmd};

use super::Bench;
use crate::checks::datasets::{self, RealPattern};
use crate::checks::language;
use crate::checks::measure::Job;
use crate::kleene::Reply;
use crate::report::Table;

/// An engine that needs more seconds for a text of a few hundred letters is stalled.
const STALLED: u64 = 2;
const PUMPS: usize = 60;

#[derive(Debug, Deserialize)]
struct Verdict {
    class: String,
    witness: Option<Witness>,
    doubts: Vec<String>,
}

#[derive(Debug, Deserialize)]
struct Witness {
    prefix: String,
    pump: String,
    suffix: String,
}

pub(super) fn run(bench: &mut Bench<'_>) -> Result<()> {
    let (mut cases, mut as_js) = (Vec::new(), Vec::new());
    for case in bench.some(datasets::patterns(&bench.options.corpus)?) {
        let flags = format!("--flags={}", case.flags);
        let outcome = bench.ask::<Verdict>(&[
            "ambiguity",
            "--search",
            "--syntax",
            case.syntax()?.name(),
            &flags,
            "-e",
            &case.pattern,
        ]);
        if let Some((verdict, _)) = bench.faults.note(&case.pattern, outcome) {
            as_js.push(in_javascript(&case)?);
            cases.push((case, verdict));
        }
    }
    let mut table = Table::new("Exponential witnesses", ["Pattern", "Stalls its engine", "Doubts"]);
    let (mut stalled, mut exponential) = (0, 0);
    for ((case, verdict), js) in cases.iter().zip(&as_js) {
        if let Some(witness) = verdict.witness.as_ref().filter(|_| verdict.class == "exponential") {
            let stalls = stalls(case, js, witness)?;
            (stalled, exponential) = (stalled + usize::from(stalls), exponential + 1);
            table.row([format!("`{}`", case.pattern), stalls.to_string(), verdict.doubts.join("; ")]);
        }
    }
    println!("\n{stalled} of {exponential} exponential witnesses stall Python or Node.");

    let Some(folder) = &bench.options.recheck else { return Ok(()) };
    let mut counts = BTreeMap::<_, usize>::new();
    let mut table = Table::new("Where recheck differs", ["Pattern", "kleene", "recheck", "kleene's doubts"]);
    for ((case, verdict), theirs) in cases.iter().zip(recheck(folder, &as_js)?) {
        let ours = if verdict.witness.is_some() { &verdict.class } else { "safe" };
        if ours != theirs && theirs != "unknown" {
            table.row([&format!("`{}`", case.pattern), ours, &theirs, &verdict.doubts.join("; ")]);
        }
        *counts.entry((ours, theirs)).or_default() += 1;
    }
    let mut table = Table::new("Verdicts on a search", ["kleene", "recheck", "Patterns"]);
    counts.into_iter().for_each(|((ours, theirs), count)| table.row([ours, &theirs, &count.to_string()]));
    Ok(())
}

/// The pattern and its flags for JavaScript, with its structure kept.
fn in_javascript(case: &RealPattern) -> Result<[String; 2]> {
    Ok(match case.syntax()? {
        Syntax::Js => [case.pattern.clone(), case.flags.clone()],
        syntax => [language::parse(&case.pattern, syntax, &case.flags, false)?.print(Syntax::Js)?, "u".to_owned()],
    })
}

fn stalls(case: &RealPattern, js: &[String; 2], Witness { prefix, pump, suffix }: &Witness) -> Result<bool> {
    const PYTHON: &str = "import json, re, sys; pattern, flags, text = json.loads(sys.argv[1]); \
                          re.search(pattern, text, sum(getattr(re, flag.upper()) for flag in flags))";
    const NODE: &str = "const [pattern, flags, text] = JSON.parse(process.argv[1]); RegExp(pattern, flags).test(text)";
    let text = format!("{prefix}{}{suffix}", pump.repeat(PUMPS));
    let (job, query) = match case.syntax()? {
        Syntax::Python => (Job::new("python3", STALLED).args(["-c", PYTHON]), [&case.pattern, &case.flags, &text]),
        _ => (Job::new("node", STALLED).args(["-e", NODE]), [&js[0], &js[1], &text]),
    };
    Ok(job.args([serde_json::to_string(&query)?]).best_of(1)?.out_of_time)
}

/// `safe`, `polynomial`, `exponential` or `unknown`, for each pattern.
fn recheck(folder: &Path, patterns: &[[String; 2]]) -> Result<Vec<String>> {
    let (shell, source) = (Shell::new()?, include_str!("recheck.js"));
    shell.change_dir(folder);
    let command = cmd!(shell, "node -e {source}").stdin(serde_json::to_vec(patterns)?);
    Ok(serde_json::from_str(&Reply::of(command)?.expect(&[0])?)?)
}
