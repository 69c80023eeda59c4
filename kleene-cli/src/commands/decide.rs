//! `equiv`, `subset` and `overlap`.

use construct_subset::{self as subset, Side, Verdict};
use serde_json::{Value, json};

use crate::args::Working;
use crate::failure::{Result, Status};
use crate::input::Language;
use crate::output::{Report, diagnostics, word_json};
use crate::session::Session;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    Equiv,
    Subset,
    Overlap,
}

pub(super) fn run(session: &Session, question: Question, working: Working) -> Result<Status> {
    let ([left, right], job) = session.load("Comparing", working)?;
    let decide = match question {
        Question::Equiv => subset::equivalent_with,
        Question::Subset => subset::subset_with,
        Question::Overlap => subset::overlap_with,
    };
    let automaton = |language: &Language| language.working_automaton(&job);
    let verdict = decide(&*automaton(&left)?, &*automaton(&right)?, &job.subset())?;
    if verdict.witness.as_ref().is_some_and(|witness| !witness.is_first) {
        diagnostics::note("the witness may not be the first by length and letter; finding that one passed a limit");
    }
    session.output.report(&Answer { question, verdict: &verdict }, &job)?;
    Ok(verdict.holds.into())
}

struct Answer<'a> {
    question: Question,
    verdict: &'a Verdict,
}

fn side_name(side: Side) -> &'static str {
    match side {
        Side::Left => "left",
        Side::Right => "right",
        Side::Both => "both",
    }
}

impl Report for Answer<'_> {
    fn text(&self) -> String {
        match (self.question, &self.verdict.witness) {
            (Question::Equiv, None) => "yes: they accept the same words\n".to_owned(),
            (Question::Subset, None) => "yes: the right accepts every word that the left does\n".to_owned(),
            (Question::Overlap, None) => "no: they have no word in common\n".to_owned(),
            (Question::Overlap, Some(witness)) => format!("yes: both accept {}\n", witness.word),
            (_, Some(witness)) => format!("no: only the {} accepts {}\n", side_name(witness.accepted_by), witness.word),
        }
    }

    fn json(&self) -> Value {
        let witness = self.verdict.witness.as_ref();
        json!({
            "holds": self.verdict.holds,
            "witness": witness.map(|witness| word_json(&witness.word)),
            "accepted_by": witness.map(|witness| side_name(witness.accepted_by)),
        })
    }
}
