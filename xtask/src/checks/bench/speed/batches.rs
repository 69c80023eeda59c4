//! Commands that do many small jobs at once: `grade` and `conflicts`.

use std::fmt::Write;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::{Value, json};

use super::Bench;
use super::workloads::random_words;
use crate::checks::datasets;
use crate::checks::measure::{Job, Run};
use crate::files;
use crate::report::{self, Table};

const COLUMNS: [&str; 5] = ["Workload", "Result", "Wall", "CPU", "Memory"];

/// The moves on `a` and `b` of the minimal DFA of `(a|b)*abb`, whose last state accepts.
const REFERENCE: [[usize; 2]; 4] = [[1, 0], [1, 2], [1, 3], [1, 0]];

pub(super) fn grade(bench: &mut Bench<'_>) -> Result<()> {
    let (name, folder) = ("jflap-1000", bench.folder.join("class"));
    if !bench.wants(name) {
        return Ok(());
    }
    let mut random = Rng::with_seed(1);
    let sound: Vec<_> = (0..1000).map(|_| random.bool()).collect();
    for (number, &sound) in sound.iter().enumerate() {
        files::write(&folder.join(format!("{number:04}.jff")), submission(sound, &mut random))?;
    }
    let run = finish(bench, bench.kleene().args(["grade", "--json", "(a|b)*abb"]).args([&folder]))?;
    let rows: Vec<Value> = serde_json::from_str(&run.stdout).context("cannot parse the grades")?;
    let expected = sound.iter().map(|&sound| Some(if sound { "correct" } else { "wrong" }));
    if !rows.iter().map(|row| row["verdict"].as_str()).eq(expected) {
        bench.faults.add(format!("{name}: the verdicts are not those that the files were made to get"));
    }
    let correct = rows.iter().filter(|row| row["verdict"] == "correct").count();
    print(&mut Table::new("Grading", COLUMNS), name, &format!("{correct} correct"), &run);
    Ok(())
}

/// A JFLAP file with one to three copies of each state of the reference, each edge leading to any copy of its
/// target. Unless it is `sound`, all the copies of one edge lead elsewhere, which changes the language.
fn submission(sound: bool, random: &mut Rng) -> String {
    let mut moves = REFERENCE;
    if !sound {
        let target = &mut moves[random.usize(..4)][random.usize(..2)];
        *target = (*target + random.usize(1..4)) % 4;
    }
    let copies = random.usize(1..=3);
    let mut text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?><structure>\n<type>fa</type>\n<automaton>\n".to_owned();
    for state in 0..4 * copies {
        let marks = [if state == 0 { "<initial/>" } else { "" }, if state % 4 == 3 { "<final/>" } else { "" }].concat();
        let (x, y) = (random.u32(..600), random.u32(..400));
        let _ =
            writeln!(text, "\t<state id=\"{state}\" name=\"q{state}\"><x>{x}.0</x><y>{y}.0</y>{marks}</state>&#13;");
    }
    for from in 0..4 * copies {
        for (letter, target) in ['a', 'b'].into_iter().zip(moves[from % 4]) {
            let to = target + 4 * random.usize(..copies);
            let _ = writeln!(text, "\t<transition><from>{from}</from><to>{to}</to><read>{letter}</read></transition>");
        }
    }
    text + "</automaton>\n</structure>\n"
}

pub(super) fn conflicts(bench: &mut Bench<'_>) -> Result<()> {
    let rule = |pattern: &str, flags: &str| format!("{}\n", json!({"pattern": pattern, "flags": flags}));
    let mut lexers = vec![("seeded-rules", Vec::from_iter(seeded_rules().iter().map(|pattern| rule(pattern, ""))))];
    if let Some(corpus) = &bench.options.corpus {
        let rows = datasets::patterns(corpus)?.into_iter().filter(|row| row.source.contains("pygments"));
        lexers.push(("pygments", rows.map(|row| rule(&row.pattern, &row.flags)).collect()));
    }
    let mut table = Table::new("Conflicts", COLUMNS);
    lexers.retain(|(name, rules)| bench.wants(name) && !rules.is_empty());
    for (name, rules) in lexers {
        let file = bench.folder.join(format!("{name}.jsonl"));
        files::write(&file, rules.concat())?;
        let run = finish(bench, bench.kleene().args(["conflicts", "--json", "--syntax", "python"]).args([&file]))?;
        let found: Value = serde_json::from_str(&run.stdout).context("cannot parse the conflicts")?;
        let count = |key: &str| found[key].as_array().map(Vec::len).with_context(|| format!("no {key} are listed"));
        let (overlaps, shadowed, undecided) = (count("overlaps")?, count("shadowed")?, count("undecided")?);
        let result = format!("{} overlaps, {shadowed} shadowed, {undecided} undecided", report::count(overlaps));
        print(&mut table, &format!("{name}, {} rules", rules.len()), &result, &run);
    }
    conflicts_growth(bench)
}

/// Ten times as many rules, no two of which overlap. Each is made from its number and a word of its own.
fn conflicts_growth(bench: &mut Bench<'_>) -> Result<()> {
    type Rule = fn(usize, &str) -> String;
    let families: [(&str, Rule); 4] = [
        ("keywords", |_, word| word.to_owned()),
        ("routes", |number, word| format!("/api/v{}/{word}/[^/]+/(edit|[0-9]+)", number % 3)),
        ("suffixes", |_, word| format!(r".*\.{word}")),
        ("wildcards", |number, word| match number % 2 {
            0 => format!("/[^/]+/{word}"),
            _ => format!("/{word}/[^/]+/{word}"),
        }),
    ];
    let mut words = random_words(3_000, 4);
    Rng::with_seed(4).shuffle(&mut words);
    let mut table = Table::new("Conflicts, from 300 to 3,000 rules", ["Workload", "Wall", "Growth", "CPU", "Growth"]);
    for (name, rule) in families {
        if !bench.wants(name) {
            continue;
        }
        let mut measure = |count: usize| -> Result<_> {
            let file = bench.folder.join(format!("{name}-{count}.jsonl"));
            let rules = words[..count].iter().enumerate().map(|(number, word)| json!({"pattern": rule(number, word)}));
            files::write(&file, String::from_iter(rules.map(|rule| format!("{rule}\n"))))?;
            let run = finish(bench, bench.kleene().args(["conflicts"]).args([&file]))?;
            if run.status != Some(0) {
                bench.faults.add(format!("{name}: rules that do not overlap are said to conflict"));
            }
            Ok(run.cost)
        };
        let (few, many) = (measure(300)?, measure(3_000)?);
        let growth =
            |few, many| [format!("{} → {}", report::time(few), report::time(many)), report::factor(many / few)];
        table.row([name.to_owned()].into_iter().chain(growth(few.wall, many.wall)).chain(growth(few.cpu, many.cpu)));
    }
    Ok(())
}

/// 160 rules in the shapes that lexers use.
fn seeded_rules() -> Vec<String> {
    let mut words = random_words(480, 3);
    Rng::with_seed(3).shuffle(&mut words);
    let rule = |(number, words): (usize, &[String])| match number % 5 {
        0 => format!(r"({})\b", words.join("|")),
        1 => format!(r"(?i){}\s+\w+", words[0]),
        2 => format!(r"{}[a-z_]\w*(?<!_)", &words[0][..1]),
        3 => format!(r#"{}?"(\\.|[^"\\])*""#, &words[0][..2]),
        _ => format!(r"\d{{1,{}}}(\.\d+)?({})?", words[0].len(), &words[1][..2]),
    };
    words.chunks(3).enumerate().map(rule).collect()
}

fn finish(bench: &Bench<'_>, job: Job) -> Result<Run> {
    let run = job.best_of(bench.options.runs)?;
    ensure!(!run.out_of_time, "`{job}` ran out of time; raise --cpu-limit");
    Ok(run)
}

fn print(table: &mut Table, name: &str, result: &str, run: &Run) {
    table.row([
        name,
        result,
        &report::time(run.cost.wall),
        &report::time(run.cost.cpu),
        &report::memory(run.cost.memory),
    ]);
}
