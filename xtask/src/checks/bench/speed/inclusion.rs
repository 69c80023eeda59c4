//! Inclusion and equivalence: a corpus's pairs, and two families on which determinising first explodes.

use std::path::Path;

use anyhow::Result;
use automata_core::{Alphabet, Automaton};

use super::Bench;
use super::tools::{Answer, Contest, Input, Question, Source};
use super::workloads::Plain;
use crate::checks::{datasets, language};

pub(super) fn run(bench: &mut Bench<'_>) -> Result<()> {
    let mut contest = Contest::new("Inclusion and equivalence", "Holds", &bench.tools);
    match &bench.options.corpus {
        Some(corpus) => pairs(bench, &mut contest, corpus)?,
        None => eprintln!("skipped: inclusion pairs, which --corpus would name"),
    }

    let name = "either-letter-30";
    if bench.wants(name) {
        let left = pattern_input(bench, &format!("{name}-left"), "(a|b)*a(a|b){30}|(a|b)*b(a|b){30}")?;
        let right = pattern_input(bench, &format!("{name}-right"), "(a|b)*(a|b){31}")?;
        contest.race(bench, name, &Question::Equivalent(left, right), Some(Answer::Holds(true)))?;
    }
    for seed in 1..=3 {
        let name = format!("renumbered-200-seed-{seed}");
        if bench.wants(&name) {
            let original = Plain::tabakov_vardi(200, 1.25, seed);
            let left = Input::new(bench.save(&format!("{name}-left"), &original)?, Source::Seed);
            let right = bench.save(&format!("{name}-right"), &original.with_more_edges(5, seed))?;
            let question = Question::Subset(left, Input::new(right, Source::Seed));
            contest.race(bench, &name, &question, Some(Answer::Holds(true)))?;
        }
    }
    Ok(())
}

/// kleene is given the pattern, and the peers its position automaton.
fn pattern_input(bench: &Bench<'_>, name: &str, pattern: &str) -> Result<Input> {
    let positions = construct_thompson::glushkov(&regex_syntax_lite::parse(pattern)?)?;
    let att = bench.save(name, &Plain::of(&positions, &Alphabet::from_chars("ab"))?)?;
    Ok(Input::new(att, Source::Operand(pattern.into())))
}

fn pairs(bench: &mut Bench<'_>, contest: &mut Contest, corpus: &Path) -> Result<()> {
    let mut finishable = Vec::new();
    for (pair, number) in datasets::pairs(corpus)?.into_iter().zip(1..) {
        let name = format!("pair-{number:02}{}", if pair.foma_finishes { "" } else { "-hard" });
        if !bench.wants(&name) {
            continue;
        }
        let (left, right) = (language::load(&pair.left)?, language::load(&pair.right)?);
        let alphabet = left.alphabet().merge(right.alphabet());
        let input = |side: &str, automaton, file: &Path| -> Result<Input> {
            let att = bench.save(&format!("{name}-{side}"), &Plain::of(automaton, &alphabet)?)?;
            Ok(bench.mata_input(file.to_owned(), att))
        };
        let question = Question::Subset(input("left", &left, &pair.left)?, input("right", &right, &pair.right)?);
        let row = contest.race(bench, &name, &question, Some(Answer::Holds(pair.included)))?;
        finishable.extend(pair.foma_finishes.then_some(row));
    }
    contest.sum(&format!("Sum of the {} pairs not marked hard", finishable.len()), &finishable);
    Ok(())
}
