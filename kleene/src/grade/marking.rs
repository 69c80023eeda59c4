//! Marking one file: its verdict under the reading that should count.

use automata_core::{Dfa, Limits, Setting};
use construct_subset as subset;

use super::credit;
use super::edits::Edits;
use super::form::{self, Fault};
use super::marks::{Marks, Shown};
use super::readings::{self, Other};
use super::reference::Reference;
use super::submission::Submission;
use crate::options::Requirement;
use crate::{Result, Source};

pub(super) fn grade(file: &Source, reference: &Reference, limits: &Limits) -> Result<Marks> {
    let mut options = reference.options.clone();
    options.limits = limits.clone();
    let first = readings::first(file, reference, &options);
    let read = |language| Submission::new(file, language, reference, limits);
    let mut best = first.clone().and_then(|language| mark(&read(language)?, reference));
    let is_settled = |outcome: &Result<Marks>| match outcome {
        Ok(marks) => marks.is_equivalent(),
        Err(error) => error.limit().is_some(),
    };
    if is_settled(&best) {
        return best;
    }
    for Other { language, setting, note } in readings::others(file, first.as_ref().ok(), reference, &options) {
        let Ok(other) = read(language) else { continue };
        if let Some(note) = note {
            let is_better = |marks: &Marks| {
                let is_worse =
                    |best: &Marks| best.credit < marks.credit || (!best.is_equivalent() && marks.is_equivalent());
                best.as_ref().ok().is_none_or(is_worse)
            };
            if let Some(mut marks) = mark(&other, reference).ok().filter(is_better) {
                marks.warnings.push(note);
                best = Ok(marks);
            }
        } else if other.is_equivalent(reference).unwrap_or(false) {
            return point_out(best, &other, setting, reference);
        }
        if is_settled(&best) {
            break;
        }
    }
    best
}

/// `outcome`, with the remark that the file has the right language as `other`, which is how `setting` reads it.
fn point_out(
    outcome: Result<Marks>,
    other: &Submission<'_>,
    setting: Setting<'static>,
    reference: &Reference,
) -> Result<Marks> {
    let marks = outcome.map_err(|error| {
        let help = error.help().map(|help| format!("{help}; ")).unwrap_or_default();
        error.with_help(format!("{help}it would be right under {setting}"))
    })?;
    // The notation is one slip. A fault of form that is left without it is the one worth naming.
    let faults = form::faults(other, reference)?;
    let credit = marks.credit.max(credit::ONE_SLIP * credit::left_by(&faults));
    let form_fault = faults.first().map(Fault::message).map(String::from).or(marks.form_fault);
    Ok(Marks { right_under: Some(setting), is_doubtful: credit > 0.0, credit, form_fault, ..marks })
}

fn mark(submission: &Submission<'_>, reference: &Reference) -> Result<Marks> {
    let Submission { language, automaton, job, .. } = submission;
    let first_beyond = |left, right| subset::subset_with(left, right, &job.subset()).map(|verdict| verdict.witness);
    let accepted = first_beyond(&**automaton, reference.automaton())?;
    let rejected = first_beyond(reference.automaton(), &**automaton)?;

    let is_complete = form::fault(Requirement::Complete, submission, reference)?.is_none();
    let faults = form::faults(submission, reference)?;
    let mut marks = Marks {
        kind: language.kind(),
        form_fault: faults.first().map(Fault::message).map(String::from),
        states: language.size().map(|size| size.states),
        minimum: reference.minimum.map(|minimum| minimum[usize::from(is_complete)]),
        warnings: [&language.input().warnings[..], &language.input().notes[..]].concat(),
        has_strays: !submission.strays.is_empty(),
        shown: Shown::of(language),
        ..Marks::default()
    };
    if accepted.iter().chain(&rejected).any(|witness| !witness.is_first) {
        marks.warnings.push("a shorter wrong word may exist; looking for it passed a limit".to_owned());
    }
    marks.wrongly_accepted = accepted.map(|witness| witness.word);
    marks.wrongly_rejected = rejected.map(|witness| witness.word);
    if marks.is_equivalent() {
        let edits = marks.states.map(|_| Edits::default());
        return Ok(Marks { agreement: Some(1.0), credit: credit::left_by(&faults), edits, ..marks });
    }

    // The verdict stands even if how near it came is out of reach.
    let minimal = language.minimal_dfa(job);
    match minimal.clone().and_then(|minimal| agreement(&minimal, submission, reference)) {
        Ok(share) => marks.agreement = share,
        Err(error) => marks.warnings.push(format!("agreement was not measured: {}", error.summary())),
    }
    marks.is_doubtful = minimal.is_err();
    if reference.options.grading.credit
        && let Err(error) = credit::weigh(&mut marks, submission, minimal.as_deref().ok(), &faults, reference)
    {
        marks.warnings.push(format!("credit was not measured in full: {}", error.summary()));
        marks.is_doubtful = true;
    }
    Ok(marks)
}

/// Of the short words that either side accepts, the share that both do. None if there are no such words.
fn agreement(minimal: &Dfa, submission: &Submission<'_>, reference: &Reference) -> Result<Option<f64>> {
    let length = reference.options.grading.length;
    let agreement = subset::agreement_with(minimal, reference.automaton(), length, &submission.job.subset())?;
    Ok((agreement.either.to_u64() != Some(0)).then(|| (agreement.share() * 1e6 + 1e-7).floor() / 1e6))
}
