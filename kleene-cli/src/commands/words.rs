//! `words`: listing, counting and sampling.

use std::ops::Bound;

use automata_core::steps::{Stage, Style};
use automata_core::{Automaton, Error, Word};
use clap::Args;
use construct_subset::{self as subset, Count};
use serde_json::{Value, json};

use crate::args::{Working, count};
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::output::sink::Sink;
use crate::output::{Report, diagnostics, table, word_json};
use crate::session::Session;

/// Without `--max`, a language of up to `WHOLE` words is listed whole, and a larger one by its `FIRST` words.
const WHOLE: u64 = 1_000_000;
const FIRST: usize = 20;

#[derive(Args, Debug)]
pub(crate) struct Options {
    /// List at most N words [default: all if there are at most a million, else 20]
    #[arg(long, value_name = "N", value_parser = count)]
    max: Option<usize>,

    /// Take only the words of exactly N letters
    #[arg(long, value_name = "N", value_parser = count)]
    length: Option<usize>,

    /// Take only the words of up to N letters
    #[arg(long, value_name = "N", value_parser = count, conflicts_with = "length")]
    max_length: Option<usize>,

    /// Print how many words there are
    #[arg(long, conflicts_with = "sample")]
    count: bool,

    /// Draw N words, each as likely as any other
    #[arg(long, value_name = "N", value_parser = count)]
    sample: Option<usize>,

    /// The seed of the draw; the same seed gives the same words [default: 0]
    #[arg(long, value_name = "N", requires = "sample")]
    seed: Option<u64>,
}

type Lengths = (Bound<usize>, Bound<usize>);

pub(super) fn run(session: &Session, options: &Options) -> Result<Status> {
    const BOUND_THE_LENGTH: &str = "bound their length with --length N or --max-length N";
    if options.max.is_some() && (options.count || options.sample.is_some()) {
        return Err(
            Failure::usage("--max cuts a list short, and does not go with --count or --sample").help(BOUND_THE_LENGTH)
        );
    }
    let ([language], job) = session.load("The words of", Working::default())?;
    let (automaton, config) = (&*language.automaton(&job)?, job.subset());
    let longest = options.length.or(options.max_length).map_or(Bound::Unbounded, Bound::Included);
    let lengths = (Bound::Included(options.length.unwrap_or(0)), longest);
    if options.count {
        session.output.report(&Total(subset::count_words_with(automaton, lengths, &config)?), &job)?;
    } else if let Some(samples) = options.sample {
        if longest == Bound::Unbounded && !subset::is_finite_with(automaton, &config)? {
            return Err(Failure::usage("there is no even draw from infinitely many words").help(BOUND_THE_LENGTH));
        }
        let words = subset::sample_words_with(automaton, lengths, samples, options.seed.unwrap_or(0), &config)?;
        list(session, words.into_iter().map(Ok), &job)?;
    } else {
        let most = options.max.unwrap_or_else(|| if is_small(automaton, lengths, &job) { usize::MAX } else { FIRST });
        let mut words = subset::words_with(automaton, lengths, &config)?;
        list(session, words.by_ref().take(most), &job)?;
        if options.max.is_none() && most == FIRST && words.next().is_some() {
            diagnostics::note(format!("these are the first {FIRST} words; --max N lists more"));
        }
    }
    Ok(Status::Yes)
}

/// Whether there are few enough words to list them all. Counting needs a DFA, and is not worth a large one.
fn is_small(automaton: &dyn Automaton, lengths: Lengths, job: &Job) -> bool {
    let mut config = job.subset();
    config.limits.max_states = config.limits.max_states.min(4 * automaton.state_count() + 100_000);
    let count = subset::count_words_with(automaton, lengths, &config).ok().flatten();
    count.and_then(|count| count.to_u64()).is_some_and(|count| count <= WHOLE)
}

/// Writes the words as they come, since there may be more than memory holds.
fn list(session: &Session, words: impl Iterator<Item = Result<Word, Error>>, job: &Job) -> Result<()> {
    let is_json = match session.output.style() {
        Style::Text => false,
        Style::Json => true,
        _ => return session.output.report(&Page(words.collect::<Result<_, _>>()?), job),
    };
    let mut sink = Sink::open(session.output.path())?;
    sink.write(if is_json { "[" } else { "" })?;
    for (index, word) in words.enumerate() {
        let word = word?;
        sink.write(&match is_json {
            true => format!("{}{}", if index == 0 { "" } else { "," }, word_json(&word)),
            false => line(&word),
        })?;
        if sink.is_closed() {
            break;
        }
    }
    sink.write(if is_json { "]\n" } else { "" })?;
    sink.finish()
}

/// The word as a word list has it. It is quoted if it would break the line, command the terminal or pass for ε.
fn line(word: &Word) -> String {
    match word.text() {
        Some(text) if text.is_empty() => "ε\n".to_owned(),
        Some(text) if text != "ε" && !text.contains(char::is_control) => text + "\n",
        _ => format!("{word}\n"),
    }
}

struct Page(Vec<Word>);

impl Report for Page {
    fn text(&self) -> String {
        self.0.iter().map(line).collect()
    }

    fn json(&self) -> Value {
        self.0.iter().map(word_json).collect()
    }

    fn stage(&self) -> Stage {
        let rows = self.0.iter().map(|word| vec![word.to_string(), word.len().to_string()]);
        Stage::new("Result", "Each of these words is accepted.").with(table("The words", ["Word", "Length"], rows))
    }
}

/// The number of words, unless it is infinite.
struct Total(Option<Count>);

impl Report for Total {
    fn text(&self) -> String {
        self.0.as_ref().map_or("infinite\n".to_owned(), |count| format!("{count}\n"))
    }

    fn json(&self) -> Value {
        json!({ "finite": self.0.is_some(), "count": self.0.as_ref().map(Count::to_string) })
    }
}
