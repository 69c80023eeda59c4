//! The self-check: a result must accept exactly the words of the input.

use automata_core::Automaton;
use construct_subset::Side;

use crate::failure::{Cause, Failure, Result};
use crate::job::Job;

/// Fails, with a word that shows it, unless `result` has the language of `input`. `what` names the result.
pub(crate) fn same_language(what: &str, result: &dyn Automaton, input: &dyn Automaton, job: &Job) -> Result<()> {
    let verdict = construct_subset::equivalent_with(result, input, &job.unrecorded().subset())?;
    let Some(witness) = verdict.witness else { return Ok(()) };
    let (does, input_does) =
        if witness.accepted_by == Side::Left { ("accepts", "rejects") } else { ("rejects", "accepts") };
    let message = format!("self-check failed: the {what} {does} {}, which the input {input_does}", witness.word);
    Err(Failure::new(Cause::SelfCheck, message))
}
