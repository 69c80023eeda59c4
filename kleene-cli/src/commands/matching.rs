//! `match`: which words a language accepts.

use std::path::PathBuf;

use automata_core::steps::{Stage, Style};
use automata_core::{Alphabet, Error, Letter, Word};
use clap::Args;
use construct_thompson::Matcher;
use regex_syntax_lite::{Note, Syntax};
use serde_json::{Value, json};

use crate::args::{Operand, Working, utf8};
use crate::failure::{Failure, Result, Status};
use crate::input::Language;
use crate::job::Job;
use crate::output::{Report, diagnostics, table, with_steps, word_json};
use crate::session::Session;

#[derive(Args, Debug)]
pub(crate) struct Options {
    /// Also take the words of FILE, one a line; - is standard input
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,

    #[command(flatten)]
    working: Working,
}

pub(super) fn run(session: &Session, options: &Options) -> Result<Status> {
    if session.operands.len() == 1 && options.words.is_none() {
        return Err(Failure::usage("there is no word to match")
            .help("give words after X, or --words FILE; '' is the empty word"));
    }
    let [mut language] = session.read()?;
    let typed = session.operands[1..].iter().map(|operand| match operand {
        Operand::Bare(word) => utf8(word.clone()),
        _ => Err(Failure::usage("-e and -f give the language, not a word")
            .help("put -- before the words, or use --words FILE")),
    });
    let typed = typed.collect::<Result<Vec<_>>>()?;
    let listed = options.words.as_ref().map(|path| session.reader(0, 1, &session.limits)?.text(path)).transpose()?;
    if typed.iter().chain(&listed).all(|text| text.chars().all(|c| c.len_utf16() == 1)) {
        language.notes.retain(|note| *note != Note::Utf16.to_string());
    }
    let job = Job::new(session, "Running", options.working, std::slice::from_ref(&language))?;
    let letters = language.letters(&job)?.merge(&job.alphabet.clone().unwrap_or_default());
    let typed = typed.iter().map(|text| if means_empty(text, &language, &letters) { "" } else { text });
    // As in any word list, a line ε is the empty word.
    let listed = listed.iter().flat_map(|text| text.lines()).map(|line| if line == "ε" { "" } else { line });
    let words = typed.chain(listed).map(|text| spell(text, &letters));

    let verdicts = decide(&language, words, &job)?;
    let all_accepted = verdicts.0.iter().all(|&(_, accepted)| accepted);
    if session.output.style() == Style::Json && job.recorder.is_on() {
        // There is one stage for each word, after those that built the automaton.
        let stages = job.recorder.take();
        let (building, runs) = stages.split_at(stages.len().saturating_sub(verdicts.0.len()));
        let row = |(verdict, run)| with_steps(row_json(verdict), &[building, std::slice::from_ref(run)].concat());
        session.output.json(verdicts.0.iter().zip(runs).map(row).collect::<Result<_>>()?)?;
    } else {
        session.output.report(&verdicts, &job)?;
    }
    Ok(all_accepted.into())
}

fn decide(language: &Language, words: impl Iterator<Item = Word>, job: &Job) -> Result<Verdicts> {
    let judge = |accepts: &dyn Fn(&Word) -> Result<bool, Error>| {
        Ok(Verdicts(words.map(|word| accepts(&word).map(|accepted| (word, accepted))).collect::<Result<_, _>>()?))
    };
    if let Some(pattern) = language.pattern().filter(|_| !job.recorder.is_on()) {
        let matcher = Matcher::new_with(&pattern.regex, &job.thompson())?;
        return judge(&|word| matcher.matches(word));
    }
    let (automaton, config) = (language.working_automaton(job)?, job.subset());
    judge(&|word| construct_subset::accepts_with(&*automaton, word, &config))
}

/// Whether a student's `ε` or `λ` stands for the empty word: it does where it could not be a letter.
fn means_empty(text: &str, language: &Language, letters: &Alphabet) -> bool {
    let is_for_engine =
        language.pattern().is_some_and(|pattern| !matches!(pattern.syntax, Syntax::Standard | Syntax::Textbook));
    let means_empty =
        ["ε", "ϵ", "λ", "Λ"].contains(&text) && !is_for_engine && letters.symbol_of(&Letter::named(text)).is_none();
    if means_empty {
        diagnostics::note(format!("{text} is taken as the empty word"));
    }
    means_empty
}

/// The word that `text` spells. Where there are named symbols, it is `<open><close>`, `open close` or `open,close`.
fn spell(text: &str, letters: &Alphabet) -> Word {
    if letters.classes().last().is_none_or(|class| class.name().is_none()) {
        return text.into();
    }
    let is_known = |name: &str| letters.symbol_of(&Letter::named(name)).is_some();
    if let Some(inside) = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).filter(|_| !is_known(text)) {
        let names: Vec<_> = inside.split("><").collect();
        if names.iter().all(|name| is_known(name) || !name.contains(['<', '>'])) {
            return names.into_iter().map(Letter::named).collect();
        }
    }
    let is_gap =
        |c: char| (c == ',' || c.is_whitespace() || c == '<' || c == '>') && letters.symbol_of(&c.into()).is_none();
    let parts: Vec<_> =
        if is_known(text) { vec![text] } else { text.split(is_gap).filter(|part| !part.is_empty()).collect() };
    let letters_of = |part: &str| match is_known(part) || !part.chars().all(|c| letters.symbol_of(&c.into()).is_some())
    {
        true => vec![Letter::named(part)],
        false => part.chars().map(Letter::Char).collect(),
    };
    parts.into_iter().flat_map(letters_of).collect()
}

struct Verdicts(Vec<(Word, bool)>);

fn verdict_name(accepted: bool) -> &'static str {
    if accepted { "accept" } else { "reject" }
}

fn row_json((word, accepted): &(Word, bool)) -> Value {
    json!({ "word": word_json(word), "accepted": accepted })
}

impl Report for Verdicts {
    fn text(&self) -> String {
        self.0.iter().map(|(word, accepted)| format!("{} {word}\n", verdict_name(*accepted))).collect()
    }

    fn json(&self) -> Value {
        self.0.iter().map(row_json).collect()
    }

    fn stage(&self) -> Stage {
        let rows = self.0.iter().map(|(word, accepted)| vec![word.to_string(), verdict_name(*accepted).to_owned()]);
        Stage::new("Result", "A word is accepted if some path that reads it ends in an accepting state.").with(table(
            "The words",
            ["Word", "Verdict"],
            rows,
        ))
    }
}
