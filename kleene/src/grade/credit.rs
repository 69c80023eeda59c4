//! Partial credit for a wrong language. `docs/teachers.md` gives the formula.
//!
//! As Alur, D'Antoni, Gulwani, Kini and Viswanathan (2013) saw, an answer can be near in more than one way: a few
//! changes would mend it, or it errs on few words. It earns the better of the two.

use automata_core::{Alphabet, Automaton, Dfa, StateId, Word};
use construct_subset::{self as subset, Config, Repaired};
use regex_syntax_lite::Syntax;

use super::edits::Edits;
use super::form::{self, Fault};
use super::marks::Marks;
use super::reference::Reference;
use super::submission::Submission;
use crate::language::Form;
use crate::{Language, Result};

/// What one slip leaves, and so the most that a wrong language earns.
pub(super) const ONE_SLIP: f64 = 0.8;
/// Nearness is not looked for between larger DFAs, as it costs their product and nobody draws them.
const MOST_STATES: usize = 5_000;

/// The share of the credit that `faults` of form leave.
pub(super) fn left_by(faults: &[Fault]) -> f64 {
    let left = |fault: &Fault| if matches!(fault, Fault::Kind(_)) { 0.0 } else { 0.5 };
    faults.iter().map(left).fold(1.0, f64::min)
}

/// Fills in the credit and the mends of a wrong `submission`, which has these `faults` and `minimal` DFA.
pub(super) fn weigh(
    marks: &mut Marks,
    submission: &Submission<'_>,
    minimal: Option<&Dfa>,
    faults: &[Fault],
    reference: &Reference,
) -> Result<()> {
    let is_small = |dfa: &&Dfa| dfa.state_count() <= MOST_STATES;
    let (Some(wanted), Some([_, states])) = (reference.minimal.as_deref().filter(is_small), reference.minimum) else {
        marks.warnings.push("credit was not measured, as the reference is too large".to_owned());
        marks.is_doubtful = true;
        return Ok(());
    };
    let mended = match submission.language.pattern() {
        Some(_) => retype(marks, submission, reference)?,
        None => redraw(marks, submission, wanted, reference)?,
    };
    let slips = marks.edits.as_ref().map_or(1, |edits| edits.changes.len());
    let config = submission.job.subset();
    if let Some(words) = thoughtless(&*submission.automaton, &reference.letters, &config)? {
        if marks.edits.is_some() && slips == 1 {
            marks.warnings.push(format!("it accepts {words}, which earns no credit, yet it is one change from right"));
            marks.is_doubtful = true;
        }
        return Ok(());
    }
    let earned = |nearness: f64, faults: &[Fault]| (ONE_SLIP * nearness * left_by(faults) * 100.0).round() / 100.0;
    if let Some(mended) = mended {
        // A slip may break the form too, and is paid for once.
        let nearness = 1.0 - slips.saturating_sub(1).min(states) as f64 / states as f64;
        marks.credit = earned(nearness, &form::faults(&mended, reference)?);
    }
    if let Some(minimal) = minimal.filter(is_small).filter(|_| marks.credit < earned(1.0, faults)) {
        marks.credit =
            earned(by_words(minimal, wanted, states, &reference.letters, &config)?, faults).max(marks.credit);
    }
    Ok(())
}

/// `no word` or `every word`, if that is what `automaton` accepts, leaving the empty word aside.
fn thoughtless(automaton: &dyn Automaton, letters: &Alphabet, config: &Config) -> Result<Option<&'static str>> {
    let nonempty =
        Dfa::from_table(letters.clone(), StateId(0), vec![false, true], vec![StateId(1); 2 * letters.len()])?;
    if !subset::overlap_with(&nonempty, automaton, config)?.holds {
        return Ok(Some("no word"));
    }
    Ok(subset::subset_with(&nonempty, automaton, config)?.holds.then_some("every word"))
}

/// How much of the way from the better of "all words" and "none" to `wanted` it has come, on the short words.
fn by_words(given: &Dfa, wanted: &Dfa, states: usize, letters: &Alphabet, config: &Config) -> Result<f64> {
    // Twice the states lets each loop show. Beyond 50 letters the words of Unicode would overflow a float.
    let longest = (2 * states).clamp(10, 50);
    let count = |dfa: &Dfa| -> Result<f64> {
        let count = subset::count_words_with(dfa, ..=longest, config)?.unwrap_or_default();
        Ok(count.to_string().parse().unwrap_or(f64::INFINITY))
    };
    let count_only_in = |left, right| count(&subset::minus_with(left, right, config)?);
    let all = Dfa::from_table(letters.clone(), StateId(0), vec![true], vec![StateId(0); letters.len()])?;
    let wrong = count_only_in(given, wanted)? + count_only_in(wanted, given)?;
    let wrong_without_thought = count(wanted)?.min(count_only_in(&all, wanted)?);
    Ok(if wrong < wrong_without_thought { 1.0 - wrong / wrong_without_thought } else { 0.0 })
}

/// The automaton after the fewest changes that make it right, which are put in `marks`.
fn redraw<'a>(
    marks: &mut Marks,
    submission: &Submission<'a>,
    wanted: &Dfa,
    reference: &Reference,
) -> Result<Option<Submission<'a>>> {
    let graph = match submission.language.form() {
        _ if submission.automaton.state_count() > MOST_STATES => return Ok(None),
        Form::Graph(graph) if !graph.is_automaton() => (**graph).clone(),
        _ => submission.automaton.to_graph(),
    };
    let is_dfa_required = reference.options.grading.require.iter().any(|required| required.is_dfa());
    let form = if is_dfa_required { Repaired::Deterministic } else { Repaired::Any };
    let Some(repair) = subset::repair_with(&graph, wanted, form, &submission.job.subset())? else { return Ok(None) };
    marks.edits = Some(Edits::new(repair.edits, &graph));
    submission.with(repair.result.into(), reference).map(Some)
}

/// A right regex that is the submitted one with a sign put in, left out, changed, or swapped with the next.
/// Its text is put in `marks`.
fn retype<'a>(marks: &mut Marks, submission: &Submission<'a>, reference: &Reference) -> Result<Option<Submission<'a>>> {
    /// The letters in the regex, and those that may be put in. The variants are as many as their product.
    const MOST: (u64, usize) = (30, 4);
    let Some(pattern) = submission.language.pattern() else { return Ok(None) };
    let (regex, syntax) = (&pattern.regex, pattern.syntax);
    if !regex.is_plain() || regex.width().max(regex.printed_letters()) > MOST.0 {
        return Ok(None);
    }
    let union = if syntax == Syntax::Textbook { "+" } else { "|" };
    let letters = reference.letters.classes().iter().filter_map(|class| class.single()).take(MOST.1);
    let mut signs: Vec<_> = letters.map(|letter| letter.to_string()).collect();
    signs.extend(["*".to_owned(), union.to_owned(), format!("{union}ε")]);

    let mut options = reference.options.clone();
    (options.reading.syntax, options.reading.search) = (Some(syntax), false);
    options.reading.flags.clear();
    let mut config = submission.job.thompson();
    config.limits.max_states = MOST_STATES;
    // A variant is first tried on the words that others got wrong, which is far quicker than comparing languages.
    let mut trials: Vec<(Word, bool)> = marks.wrongly_accepted.iter().map(|word| (word.clone(), false)).collect();
    trials.extend(marks.wrongly_rejected.iter().map(|word| (word.clone(), true)));
    for text in variants(&regex.show(syntax), &signs) {
        submission.job.limits.poll(0)?;
        let Ok(variant) = Language::parse_with(&text, &options) else { continue };
        let Some(Ok(automaton)) = variant.pattern().map(|it| construct_thompson::compile_with(&it.regex, &config))
        else {
            continue;
        };
        if trials.iter().all(|(word, is_wanted)| automaton.accepts(word) == *is_wanted) {
            let Some(witness) =
                subset::equivalent_with(&automaton, reference.automaton(), &submission.job.subset())?.witness
            else {
                marks.mended_regex = Some(text);
                return submission.with(variant, reference).map(Some);
            };
            trials.push((witness.word, witness.accepted_by == subset::Side::Right));
        }
    }
    Ok(None)
}

fn variants(text: &str, signs: &[String]) -> Vec<String> {
    let mut variants: Vec<_> = signs.iter().map(|sign| format!("{text}{sign}")).collect();
    for (at, this) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + this.len_utf8()..]);
        variants.push(format!("{before}{after}"));
        variants.extend(after.chars().next().map(|next| format!("{before}{next}{this}{}", &after[next.len_utf8()..])));
        variants.extend(
            signs.iter().flat_map(|sign| [format!("{before}{sign}{after}"), format!("{before}{sign}{this}{after}")]),
        );
    }
    variants
}
