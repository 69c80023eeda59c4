//! A corpus's Boolean questions on automata, each beside the time that Mata took.

use anyhow::Result;

use super::Bench;
use crate::checks::corpus::questions::automata::{Asked, Question};
use crate::checks::measure::Cost;
use crate::files;
use crate::report::{self, Table};

/// No question should take longer than this many seconds.
const TARGET: f64 = 1.0;

pub(super) fn run(bench: &mut Bench<'_>) -> Result<()> {
    let Some(corpus) = &bench.options.corpus else {
        eprintln!("skipped: questions on automata, which --corpus would name");
        return Ok(());
    };
    std::fs::create_dir_all(&bench.folder)?;
    let columns = ["Question", "Answer", "Wall", "CPU", "Memory", "Mata, as recorded", "Mata ÷ kleene"];
    let (mut table, mut times) = (Table::new("Boolean questions on automata", columns), Vec::new());
    for question in Question::all(corpus)? {
        let yes_or_no = |holds| if holds { "yes" } else { "no" }.to_owned();
        let (asked, answer) = match question.asked {
            Asked::Min { states } => ("min", report::count(states)),
            Asked::Overlap { holds } => ("overlap", yes_or_no(holds)),
            Asked::Within { holds } => ("within", yes_or_no(holds)),
        };
        let name = match &Vec::from_iter(question.files.iter().map(|file| files::stem(file)))[..] {
            [first, rest @ ..] if rest.len() > 1 => format!("{asked} {first} and {} more", rest.len()),
            few => format!("{asked} {}", few.join(" ")),
        };
        if !bench.wants(&name) {
            continue;
        }
        let (mut cost, mut output) = (Cost::default(), String::new());
        for arguments in question.commands(&bench.folder)? {
            let run = bench.kleene().args(arguments).best_of(bench.options.runs)?;
            (cost, output) = (cost.then(run.cost), run.stdout);
        }
        bench.faults.note(&name, question.check(&output));
        let (wall, cpu, mata) = (report::time(cost.wall), report::time(cost.cpu), question.mata_seconds);
        table.row([
            name,
            answer,
            wall,
            cpu,
            report::memory(cost.memory),
            report::time(mata),
            report::factor(mata / cost.wall),
        ]);
        times.push((cost.wall, mata));
    }
    if !times.is_empty() {
        let in_time = times.iter().filter(|(wall, _)| *wall <= TARGET).count();
        let ratio = report::factor(report::geometric_mean(times.iter().map(|(wall, mata)| mata / wall)));
        println!(
            "\n{in_time} of {} within {}; Mata ÷ kleene is {ratio} by geometric mean.",
            times.len(),
            report::time(TARGET)
        );
    }
    Ok(())
}
