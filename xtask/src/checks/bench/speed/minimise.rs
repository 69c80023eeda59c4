//! `min` on five kinds of workload, each of which weighs the same in the overall mean.

use anyhow::Result;
use automata_core::Automaton;

use super::Bench;
use super::tools::{Contest, Input, Question, Row, Source};
use super::workloads::Plain;
use crate::checks::language;
use crate::files;

/// Tabakov–Vardi NFAs whose seeds give 128,000, 115,000 and 380,000 subsets. Most of the last one's subsets merge.
pub(super) fn tabakov_vardi() -> [(String, Plain); 3] {
    [(100, 1.25, 1), (100, 1.25, 3), (140, 1.5, 2)].map(|(states, density, seed)| {
        (format!("tabakov-vardi-{states}-seed-{seed}"), Plain::tabakov_vardi(states, density, seed))
    })
}

pub(super) fn run(bench: &mut Bench<'_>) -> Result<()> {
    let mut contest = Contest::new("Minimal DFA", "States", &bench.tools);
    let mut kinds =
        Vec::from_iter(generated(bench, &mut contest, "nth-from-end-19", Source::Seed, || Plain::nth_from_end(19))?);

    let mut rows = Vec::new();
    for (name, automaton) in tabakov_vardi() {
        rows.extend(generated(bench, &mut contest, &name, Source::Seed, || automaton)?);
    }
    kinds.extend(contest.mean("Tabakov–Vardi, geometric mean", &rows));

    kinds
        .extend(generated(bench, &mut contest, "random-dfa-1000000", Source::Dfa, || Plain::random_dfa(1_000_000, 1))?);

    let list = bench.options.words.clone();
    if list.exists() {
        let words = files::read(&list)?;
        kinds.extend(generated(bench, &mut contest, "word-list", Source::Words(list), || Plain::of_words(&words))?);
    } else {
        eprintln!("skipped: there is no word list {}; Debian's wamerican has one", list.display());
    }

    let rows = mata_files(bench, &mut contest)?;
    kinds.extend(contest.mean(".mata files, geometric mean", &rows));
    contest.mean(&format!("Geometric mean of the {} kinds", kinds.len()), &kinds);
    Ok(())
}

fn generated(
    bench: &mut Bench<'_>,
    contest: &mut Contest,
    name: &str,
    source: Source,
    make: impl FnOnce() -> Plain,
) -> Result<Option<Row>> {
    if !bench.wants(name) {
        return Ok(None);
    }
    let question = Question::Minimise(Input::new(bench.save(name, &make())?, source));
    contest.race(bench, name, &question, None).map(Some)
}

fn mata_files(bench: &mut Bench<'_>, contest: &mut Contest) -> Result<Vec<Row>> {
    let options = bench.options;
    let Some(folder) = options.mata.clone().or(options.corpus.as_ref().map(|corpus| corpus.join("nfas/single"))) else {
        eprintln!("skipped: .mata files, which --corpus or --mata would name");
        return Ok(Vec::new());
    };
    let mut rows = Vec::new();
    for file in files::list(&folder, &["mata"])? {
        let name = format!("{}.mata", files::stem(&file));
        if bench.wants(&name) {
            let automaton = language::load(&file)?;
            let att = bench.save(&files::stem(&file), &Plain::of(&automaton, automaton.alphabet())?)?;
            let question = Question::Minimise(bench.mata_input(file, att));
            rows.push(contest.race(bench, &name, &question, None)?);
        }
    }
    Ok(rows)
}
