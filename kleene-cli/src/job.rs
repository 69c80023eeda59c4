//! The settings under which a command calls the libraries, and the rule that picks its alphabet.

use automata_core::steps::Recorder;
use automata_core::{Alphabet, Limits};
use regex_syntax_lite::Syntax;

use crate::args::{Emit, Working};
use crate::failure::Result;
use crate::input::Language;
use crate::output::{diagnostics, shorten};
use crate::session::Session;

#[derive(Clone, Debug, Default)]
pub(crate) struct Job {
    /// The heading of the working.
    pub(crate) title: String,
    pub(crate) limits: Limits,
    pub(crate) recorder: Recorder,
    /// The syntax in which regexes are written.
    pub(crate) notation: Syntax,
    /// What `--emit` said.
    pub(crate) emit: Option<Emit>,
    /// All the letters there are. Without it, each automaton has the letters that it uses.
    pub(crate) alphabet: Option<Alphabet>,
}

impl Job {
    /// A job that shows no working.
    pub(crate) fn plain(limits: &Limits, alphabet: Option<&Alphabet>) -> Job {
        Job { limits: limits.clone(), alphabet: alphabet.cloned(), ..Job::default() }
    }

    /// The job for these operands, titled with `heading` and their names. It says what there is to say about them.
    pub(crate) fn new(session: &Session, heading: &str, working: Working, languages: &[Language]) -> Result<Job> {
        languages.iter().for_each(Language::report_remarks);
        let names: Vec<_> = languages.iter().map(|language| shorten(&language.name, 60)).collect();
        let of_input = languages.iter().find_map(Language::pattern).map(|pattern| pattern.syntax);
        let notation = match working.emit {
            Some(Emit::Syntax(syntax)) => syntax,
            _ if languages.iter().any(Language::has_named_symbols) => Syntax::Textbook,
            _ => of_input.or(session.reading.syntax.first().copied().flatten()).unwrap_or_default(),
        };
        let mut job = Job {
            title: format!("{heading} {}", names.join(" and ")),
            recorder: if working.steps { Recorder::on() } else { Recorder::default() },
            notation,
            emit: working.emit,
            ..Job::plain(&session.limits, session.reading.alphabet.as_ref())
        };
        if let Some(alphabet) = &job.alphabet {
            languages.iter().filter_map(|language| language.letters_outside(alphabet)).for_each(diagnostics::warn);
        }
        if languages.iter().any(Language::has_complement) {
            job.settle_alphabet(languages)?;
        }
        Ok(job)
    }

    /// Picks an alphabet if none was given, and says which. For commands whose answer depends on it.
    pub(crate) fn settle_alphabet<'a>(&mut self, languages: impl IntoIterator<Item = &'a Language>) -> Result<()> {
        if self.alphabet.is_none() {
            let alphabet = self.default_alphabet(languages)?;
            diagnostics::note(format!("the alphabet is taken to be {}; --alphabet sets another", describe(&alphabet)));
            self.alphabet = Some(alphabet);
        }
        Ok(())
    }

    /// All of Unicode if there is a pattern outside textbook syntax, and the letters declared or used.
    pub(crate) fn default_alphabet<'a>(&self, languages: impl IntoIterator<Item = &'a Language>) -> Result<Alphabet> {
        languages.into_iter().try_fold(Alphabet::default(), |all, language| {
            let is_unicode = language.pattern().is_some_and(|pattern| pattern.syntax != Syntax::Textbook);
            Ok(all.merge(&if is_unicode { Alphabet::unicode() } else { language.letters(self)? }))
        })
    }

    /// The same job, for work that is no part of what is shown.
    pub(crate) fn unrecorded(&self) -> Job {
        Job { recorder: Recorder::default(), ..self.clone() }
    }

    pub(crate) fn thompson(&self) -> construct_thompson::Config {
        let mut config = construct_thompson::Config::default();
        config.limits = self.limits.clone();
        config.recorder = self.recorder.clone();
        config.notation = self.notation;
        config.alphabet = self.alphabet.clone();
        config
    }

    pub(crate) fn subset(&self) -> construct_subset::Config {
        let mut config = construct_subset::Config::default();
        config.limits = self.limits.clone();
        config.recorder = self.recorder.clone();
        config.names = self.recorder.is_on();
        config
    }

    pub(crate) fn elim(&self) -> construct_elim::Config {
        let mut config = construct_elim::Config::default();
        config.limits = self.limits.clone();
        config.recorder = self.recorder.clone();
        config.syntax = self.notation;
        config
    }
}

/// What `build` gives under `config`. Naming states takes the slow form of a construction, so the fast form goes
/// first: if there is a limit to be reached, it gets there many times sooner.
pub(crate) fn try_unnamed_first<T, E>(
    config: &construct_subset::Config,
    build: impl Fn(&construct_subset::Config) -> Result<T, E>,
) -> Result<T, E> {
    if config.names && !config.recorder.is_on() {
        let mut unnamed = config.clone();
        unnamed.names = false;
        build(&unnamed)?;
    }
    build(config)
}

/// An alphabet in a few words.
pub(crate) fn describe(alphabet: &Alphabet) -> String {
    const MOST: usize = 40;
    let letters: usize = alphabet.classes().iter().map(|class| class.len()).sum();
    let names = alphabet.classes().iter().filter(|class| class.name().is_some()).count();
    if letters - names == Alphabet::unicode().classes()[0].len() {
        return if names == 0 {
            "all of Unicode".to_owned()
        } else {
            format!("all of Unicode and {names} named symbols")
        };
    }
    let classes = alphabet.classes().iter().take(MOST).map(|class| shorten(&class.to_string(), MOST).into_owned());
    let more = if alphabet.len() > MOST { format!(", … ({letters} letters)") } else { String::new() };
    format!("{{{}{more}}}", classes.collect::<Vec<_>>().join(", "))
}
