//! How the cost of `kleene min` changes with the size of the input, and with the number of threads.

use std::ffi::OsStr;

use anyhow::{Result, ensure};

use super::Bench;
use super::minimise::tabakov_vardi;
use super::tools::{Answer, Input, Question, Source, Tool};
use super::workloads::{Plain, random_words};
use crate::checks::measure::Cost;
use crate::files;
use crate::report::{self, Table};

/// Writes the workload of a given size under a given name.
type Make = fn(&Bench<'_>, &str, usize) -> Result<Input>;

const NTH_FROM_END: Make = |bench, name, n| Ok(Input::new(bench.save(name, &Plain::nth_from_end(n))?, Source::Seed));
const RANDOM_DFA: Make = |bench, name, n| Ok(Input::new(bench.save(name, &Plain::random_dfa(n, 1))?, Source::Dfa));
const CHAIN: Make = |bench, name, n| Ok(Input::new(bench.save(name, &Plain::chain(n))?, Source::Dfa));

pub(super) fn scaling(bench: &mut Bench<'_>) -> Result<()> {
    let columns = ["Workload", "Minimal states", "Growth", "Wall", "Growth", "Memory", "Growth"];
    let mut table = Table::new("Scaling", columns);
    let families: [(&str, Make, [usize; 2]); 4] = [
        ("nth-from-end", NTH_FROM_END, [17, 20]),
        ("random-dfa", RANDOM_DFA, [100_000, 1_000_000]),
        ("chain", CHAIN, [100_000, 1_000_000]),
        ("random-words", word_list, [100_000, 1_000_000]),
    ];
    for (family, make, [small, large]) in families {
        if !bench.wants(family) {
            continue;
        }
        let measure = |size| -> Result<(Cost, usize)> {
            match Question::Minimise(make(bench, &format!("{family}-{size}"), size)?).ask(Tool::Kleene, bench)? {
                (cost, Some(Answer::Size { states, .. })) => Ok((cost, states)),
                _ => anyhow::bail!("{family}-{size} ran out of time; raise --cpu-limit"),
            }
        };
        let ((before, few), (after, many)) = (measure(small)?, measure(large)?);
        table.row([
            format!("{family}, {} → {}", report::count(small), report::count(large)),
            format!("{} → {}", report::count(few), report::count(many)),
            report::factor(many as f64 / few as f64),
            format!("{} → {}", report::time(before.wall), report::time(after.wall)),
            report::factor(after.wall / before.wall),
            format!("{} → {}", report::memory(before.memory), report::memory(after.memory)),
            report::factor(after.memory / before.memory),
        ]);
    }
    Ok(())
}

fn word_list(bench: &Bench<'_>, name: &str, count: usize) -> Result<Input> {
    let list = bench.folder.join(format!("{name}.txt"));
    files::write(&list, random_words(count, 1).join("\n") + "\n")?;
    // Only OpenFst would read an AT&T copy, and it does not run here.
    Ok(Input::new(list.with_extension("att"), Source::Words(list)))
}

pub(super) fn threads(bench: &mut Bench<'_>) -> Result<()> {
    let mut table = Table::new("Two threads against one", ["Workload", "One thread", "Two threads", "Gain", "Output"]);
    let mut workloads = Vec::from([19, 22].map(|n| (format!("nth-from-end-{n}"), Plain::nth_from_end(n))));
    workloads.extend(tabakov_vardi());
    workloads.push(("random-dfa-1000000".to_owned(), Plain::random_dfa(1_000_000, 1)));
    workloads.retain(|(name, _)| bench.wants(name));
    for (name, automaton) in workloads {
        let (input, output) = (bench.save(&name, &automaton)?, bench.folder.join("minimal.att"));
        let run = |threads, flags: &[&OsStr]| -> Result<f64> {
            let run = bench.kleene().args(["min", "--threads", threads]).args([&input]).args(flags).best_of(1)?;
            ensure!(!run.out_of_time, "{name} ran out of time; raise --cpu-limit");
            Ok(run.cost.wall)
        };
        // The two take turns, so that a busy spell on the machine slows both.
        let (mut one, mut two) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..bench.options.runs {
            one = one.min(run("1", &["--stats".as_ref()])?);
            two = two.min(run("2", &["--stats".as_ref()])?);
        }
        let written = |threads| run(threads, &["-o".as_ref(), output.as_ref()]).and_then(|_| files::read(&output));
        let (first, second) = (written("1")?, written("2")?);
        if first != second {
            bench.faults.add(format!("{name}: the output depends on the number of threads"));
        }
        let output = if first == second { "same bytes" } else { "differs" };
        table.row([name, report::time(one), report::time(two), report::factor(one / two), output.to_owned()]);
    }
    Ok(())
}
