//! Rewrites of public patterns, each beside its original in the original's engine.

use anyhow::{Result, ensure};
use construct_thompson::{Growth, Matching};
use regex_syntax_lite::{Note, Syntax};

use super::{Bench, Written, characters, in_engine};
use crate::checks::datasets::{self, RealPattern};
use crate::checks::language;
use crate::report::{self, Table};

struct Rewrite {
    /// The characters of the pattern with its flags spelled out, and of the rewrite.
    lengths: [usize; 2],
    was_safe: bool,
    has_note: bool,
    seconds: f64,
}

pub(super) fn run(bench: &mut Bench<'_>) -> Result<()> {
    let mut rewrites = Vec::new();
    for case in bench.some(datasets::patterns(&bench.options.corpus)?) {
        let outcome = rewrite(bench, &case);
        rewrites.extend(bench.faults.note(&case.pattern, outcome));
    }
    let columns =
        ["Patterns", "Count", "Shorter", "Their length ÷ before", "Longer", "Search note", "Median time", "Slowest"];
    let mut table = Table::new("Rewrites of public patterns", columns);
    for (name, was_safe) in [("safe", true), ("polynomial or exponential", false)] {
        let all = || rewrites.iter().filter(|rewrite| rewrite.was_safe == was_safe);
        let ratios = || all().map(|rewrite| rewrite.lengths[1] as f64 / rewrite.lengths[0] as f64);
        table.row([
            name.to_owned(),
            all().count().to_string(),
            ratios().filter(|&ratio| ratio < 1.0).count().to_string(),
            format!("{:.2}", report::geometric_mean(ratios().filter(|&ratio| ratio < 1.0))),
            ratios().filter(|&ratio| ratio > 1.0).count().to_string(),
            all().filter(|rewrite| rewrite.has_note).count().to_string(),
            report::time(report::median(all().map(|rewrite| rewrite.seconds))),
            report::time(all().map(|rewrite| rewrite.seconds).fold(0.0, f64::max)),
        ]);
    }
    Ok(())
}

fn rewrite(bench: &Bench<'_>, case: &RealPattern) -> Result<Rewrite> {
    let (syntax, flags) = (case.syntax()?, format!("--flags={}", case.flags));
    let (written, run) = bench.ask::<Written>(&["regex", "--syntax", syntax.name(), &flags, "-e", &case.pattern])?;
    let has_note = run.stderr.contains("--for search");

    let regex = language::parse(&case.pattern, syntax, &case.flags, false)?;
    let within =
        |(word, _): (&str, bool)| ["{}", "x{}", "{}x", " {} ", "{}\n", "-\n{}"].map(|text| text.replace("{}", word));
    let mut texts: Vec<_> = case.verdicts.iter().flat_map(within).collect();
    if regex.notes().contains(&Note::Utf16) {
        texts.retain(|text| text.chars().all(|letter| letter <= '\u{FFFF}'));
    }
    let before = in_engine(syntax, &case.pattern, &case.flags, &texts)?;
    let after = in_engine(syntax, &written.regex, &written.flags, &texts)?;
    for ((text, before), after) in texts.iter().zip(before).zip(after) {
        ensure!(before[0] == after[0], "{} differs on the whole word {text:?}", written.regex);
        ensure!(before[1] == after[1] || has_note, "{} differs unsaid in a search of {text:?}", written.regex);
    }

    let growth = |regex| construct_thompson::growth_with(regex, Matching::Whole, &Default::default());
    let was_safe = growth(&regex)? <= Growth::Finite;
    let result = language::parse(&written.regex, syntax, &written.flags, false)?;
    ensure!(growth(&result)? < Growth::Exponential, "{} is exponential", written.regex);
    let matters = |flag: &char| {
        language::parse(&case.pattern, syntax, &case.flags.replace(*flag, ""), false)
            .is_ok_and(|without| without != regex)
    };
    let spelled = match (case.flags.chars().filter(matters).count(), syntax) {
        (0, _) => characters(&case.pattern),
        // These have no inline flags, so the cost of theirs is that of the pattern printed without them.
        (_, Syntax::Js | Syntax::Posix) => characters(&regex.print(syntax)?).max(characters(&case.pattern)),
        (count, _) => characters(&case.pattern) + "(?)".len() + count,
    };
    let lengths = [spelled, characters(&written.regex)];
    ensure!(!was_safe || lengths[1] <= lengths[0], "{} is longer", written.regex);
    Ok(Rewrite { lengths, was_safe, has_note, seconds: run.cost.wall })
}
