//! `info`: the facts about one language.

use automata_core::steps::Stage;
use automata_core::{Alphabet, Automaton, Class, Dfa, Word};
use construct_subset as subset;
use serde_json::{Value, json};

use crate::args::Working;
use crate::failure::{Result, Status};
use crate::input::Language;
use crate::job::describe;
use crate::output::{Report, align, counted, table, word_json};
use crate::session::Session;

struct Facts<'a> {
    language: &'a Language,
    alphabet: Alphabet,
    is_alphabet_given: bool,
    is_finite: bool,
    shortest: Option<Word>,
    /// Without and with the dead state, unless a limit was reached.
    minimal: Option<[usize; 2]>,
}

pub(super) fn run(session: &Session) -> Result<Status> {
    let ([language], job) = session.load("About", Working::default())?;
    let (automaton, config) = (&*language.automaton(&job)?, job.subset());
    let alphabet = job.alphabet.clone().map_or_else(|| job.default_alphabet([&language]), Ok)?;
    let (is_finite, shortest) =
        (subset::is_finite_with(automaton, &config)?, subset::shortest_word_with(automaton, &config)?);
    let minimal = subset::minimize_with(automaton, &config).map(|minimal| minimal_sizes(&minimal, &alphabet));
    let is_alphabet_given = session.reading.alphabet.is_some();
    let facts =
        Facts { language: &language, alphabet, is_alphabet_given, is_finite, shortest, minimal: minimal.clone().ok() };
    // What is known is shown even so, but a file gets only a whole result.
    if minimal.is_ok() || session.output.path().is_none() {
        session.output.report(&facts, &job)?;
    }
    Ok(minimal.map(|_| Status::Yes)?)
}

/// The states of a minimal DFA as it is, and when it is made complete over `alphabet`.
pub(super) fn minimal_sizes(minimal: &Dfa, alphabet: &Alphabet) -> [usize; 2] {
    let letters = |alphabet: &Alphabet| alphabet.classes().iter().map(Class::len).sum::<usize>();
    let is_complete = minimal.is_complete() && letters(minimal.alphabet()) >= letters(alphabet);
    // The one state of the empty language is dead already.
    let needs_dead_state = !is_complete && minimal.accepting().contains(&true);
    [minimal.state_count(), minimal.state_count() + usize::from(needs_dead_state)]
}

impl Facts<'_> {
    fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        let yes_or_no = |yes| if yes { "yes" } else { "no" }.to_owned();
        let syntax =
            self.language.pattern().map(|pattern| format!(", in {} syntax", pattern.syntax)).unwrap_or_default();
        let origin = if self.is_alphabet_given { "" } else { " (by default; --alphabet sets another)" };
        let minimal =
            self.minimal.map(|[partial, complete]| format!("{}; {complete} when complete", counted(partial, "state")));
        let rows = [
            ("Kind", format!("{}{syntax}", self.language.kind())),
            ("Size", self.language.size_in_words()),
            ("Alphabet", format!("{}{origin}", describe(&self.alphabet))),
            ("Empty", yes_or_no(self.shortest.is_none())),
            ("Finite", yes_or_no(self.is_finite)),
            ("Shortest word", self.shortest.as_ref().map_or("none".to_owned(), Word::to_string)),
            ("Minimal DFA", minimal.unwrap_or_else(|| "over a limit".to_owned())),
        ];
        rows.into_iter().map(|(name, value)| vec![name.to_owned(), value])
    }
}

/// A class as the JSON format spells an entry of the alphabet.
fn class_json(class: &Class) -> Value {
    let ranges = || class.ranges().iter().map(|&(first, last)| json!([u32::from(first), u32::from(last)]));
    class.single().map_or_else(|| json!({ "ranges": ranges().collect::<Value>() }), |letter| letter.to_string().into())
}

impl Report for Facts<'_> {
    fn text(&self) -> String {
        align(&[], self.rows())
    }

    fn json(&self) -> Value {
        let mut facts = self.language.json();
        let more = [
            ("alphabet", self.alphabet.classes().iter().map(class_json).collect()),
            ("empty", self.shortest.is_none().into()),
            ("finite", self.is_finite.into()),
            ("shortest_word", self.shortest.as_ref().map(word_json).into()),
            ("minimal_states", self.minimal.map(|sizes| sizes[0]).into()),
            ("minimal_states_complete", self.minimal.map(|sizes| sizes[1]).into()),
        ];
        more.into_iter().for_each(|(name, value)| facts[name] = value);
        facts
    }

    fn stage(&self) -> Stage {
        Stage::new("Result", "The kind and the size are those of the input as it stands.").with(table(
            "The facts",
            ["Fact", "Value"],
            self.rows(),
        ))
    }
}
