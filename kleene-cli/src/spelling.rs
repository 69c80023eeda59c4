//! A regex as it will be printed. What is checked is this text, read back as its engine would read it.

use automata_core::formats::pattern_file;
use automata_core::steps::{Stage, Step, Text};
use automata_core::{Automaton, Limit};
use regex_syntax_lite::{ErrorKind, Node, Note, ParseConfig, PrintError, Regex, Syntax};
use serde_json::{Value, json};

use crate::args::Emit;
use crate::check::same_language;
use crate::failure::{Cause, Failure, Result};
use crate::job::Job;
use crate::output::{Report, diagnostics};

pub(crate) struct Spelling<'a> {
    pub(crate) regex: &'a Regex,
    /// In LaTeX, if that was asked for.
    pub(crate) text: String,
    syntax: Syntax,
    is_latex: bool,
    /// The flags with which it must be compiled.
    flags: &'static str,
    checked: bool,
}

impl<'a> Spelling<'a> {
    /// Prints `regex` in the job's notation, and warns of what its engine will want or refuse.
    pub(crate) fn new(regex: &'a Regex, job: &Job) -> Result<Spelling<'a>> {
        let (syntax, is_latex) = (job.notation, job.emit == Some(Emit::Latex));
        // Textbook syntax spells out every class and count.
        let letters = if syntax == Syntax::Textbook { regex.width() } else { regex.printed_letters() };
        job.limits.check(Limit::Width, usize::try_from(letters).unwrap_or(usize::MAX))?;
        let text = regex.print(syntax).map_err(|error| match error {
            PrintError::TooLong { .. } => Failure::new(Cause::Limit(Limit::Width), error.to_string()),
            _ => Failure::input(error.to_string())
                .help("choose another syntax with --emit, or fewer letters with --alphabet"),
        })?;
        let mut flags = "";
        for note in regex.print_notes(syntax) {
            if let Note::NeedsFlags(needed) = note {
                flags = needed;
            }
            diagnostics::warn(note.to_string());
        }
        let text = match syntax {
            _ if is_latex => regex.latex(syntax),
            Syntax::Textbook => text,
            // A space at either end would be lost in a file or a pipe.
            _ => pattern_file(&text).trim_end_matches('\n').to_owned(),
        };
        Ok(Spelling { regex, text, syntax, is_latex, flags, checked: false })
    }

    /// Fails unless the text has the language of `input`.
    pub(crate) fn check(&mut self, input: &dyn Automaton, job: &Job) -> Result<()> {
        // LaTeX cannot be read back, so there the tree is checked.
        let reread = if self.is_latex { self.regex } else { &self.reread(job)? };
        // Only a complement may lean on the alphabet.
        let has_complement = reread.nodes().any(|(_, node)| matches!(node, Node::Complement(_)));
        let job = Job::plain(&job.limits, job.alphabet.as_ref().filter(|_| has_complement));
        same_language("regex", &construct_thompson::compile_with(reread, &job.thompson())?, input, &job)?;
        self.checked = true;
        Ok(())
    }

    fn reread(&self, job: &Job) -> Result<Regex> {
        let mut config = ParseConfig::default();
        (config.syntax, config.flags, config.max_depth) = (self.syntax, self.flags.to_owned(), job.limits.max_depth);
        regex_syntax_lite::parse_with(&self.text, &config).map_err(|error| match error.kind() {
            ErrorKind::TooDeep => error.into(),
            _ => Failure::new(Cause::SelfCheck, format!("self-check failed: the regex does not read back: {error}")),
        })
    }

    pub(crate) fn formula(&self) -> Text {
        Text::formula(&self.text, self.regex.latex(self.syntax))
    }
}

impl Report for Spelling<'_> {
    fn text(&self) -> String {
        format!("{}\n", self.text)
    }

    fn json(&self) -> Value {
        json!({
            "regex": self.text,
            "syntax": if self.is_latex { "latex" } else { self.syntax.name() },
            "flags": self.flags,
            "width": self.regex.width(),
            "checked": self.checked,
        })
    }

    fn stage(&self) -> Stage {
        let why = if self.checked {
            "It was compared with the input, and has the same words."
        } else {
            "It was not checked."
        };
        Stage::new("Result", why).with(Step::new("The regex").with(self.formula()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::failure::Status;

    #[test]
    fn the_self_check_catches_a_wrong_regex_and_a_wrong_spelling() {
        let [right, wrong] = ["a*b", "a+b"].map(|pattern| regex_syntax_lite::parse(pattern).unwrap());
        let (input, job) = (construct_thompson::thompson(&right).unwrap(), Job::default());
        let status = |mut spelling: Spelling| spelling.check(&input, &job).map_err(|failure| failure.status());
        let spell = |regex| Spelling::new(regex, &job).unwrap();

        assert_eq!(status(spell(&right)), Ok(()));
        assert_eq!(status(spell(&wrong)), Err(Status::SelfCheck));
        for garbled in ["ab*", "(a*b"] {
            assert_eq!(status(Spelling { text: garbled.to_owned(), ..spell(&right) }), Err(Status::SelfCheck));
        }
    }
}
