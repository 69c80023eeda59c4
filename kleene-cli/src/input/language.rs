//! An operand once it is read, and the automaton that it stands for.

use std::borrow::Cow;
use std::sync::Arc;

use automata_core::{Alphabet, Automaton, Class, EpsilonNfa, Error, Label, TransitionGraph};
use regex_syntax_lite::{Node, Note, Regex, Syntax};
use serde_json::{Value, json};

use super::Rereading;
use crate::failure::Result;
use crate::job::{Job, describe};
use crate::output::{Size, diagnostics, shorten};

/// An automaton of any type, cheap to hand on.
pub(crate) type AnyAutomaton = Arc<dyn Automaton>;

/// One of construct-thompson's ways from a regex to an automaton.
pub(crate) type Construction = fn(&Regex, &construct_thompson::Config) -> Result<EpsilonNfa, Error>;

#[derive(Debug)]
pub(crate) struct Language {
    /// The file's name, or the pattern's text.
    pub(crate) name: String,
    pub(crate) form: Form,
    /// What the reader doubted.
    pub(crate) warnings: Vec<String>,
    /// How the reader understood what could be read in two ways.
    pub(crate) notes: Vec<String>,
    pub(crate) rereading: Option<Rereading>,
}

#[derive(Debug)]
pub(crate) enum Form {
    Pattern(Pattern),
    Graph(TransitionGraph),
    Automaton(AnyAutomaton),
}

#[derive(Debug)]
pub(crate) struct Pattern {
    pub(crate) regex: Regex,
    pub(crate) syntax: Syntax,
}

impl Pattern {
    /// Says what a rewritten pattern will lack. Only an engine's users expect groups to capture.
    pub(crate) fn report_losses(&self) {
        let is_ours = matches!(self.syntax, Syntax::Standard | Syntax::Textbook);
        let is_loss = |note: &&Note| **note == Note::Lazy || (**note == Note::Captures && !is_ours);
        self.regex.notes().iter().filter(is_loss).map(Note::to_string).for_each(diagnostics::note);
    }

    /// Whether every letter that it can match is in `alphabet`, if there is one.
    pub(crate) fn keeps_within(&self, alphabet: Option<&Alphabet>) -> bool {
        let size = |alphabet: &Alphabet| alphabet.classes().iter().map(Class::len).sum::<usize>();
        alphabet.is_none_or(|all| size(&all.merge(&Alphabet::new(self.classes()))) == size(all))
    }

    fn classes(&self) -> impl Iterator<Item = Class> {
        self.regex.nodes().filter_map(|(_, node)| match node {
            Node::Class(set) => Some(Class::from_ranges(set.ranges().iter().copied())),
            Node::Name(name) => Some(Class::named(name)),
            _ => None,
        })
    }
}

impl Language {
    pub(crate) fn report_remarks(&self) {
        self.notes.iter().for_each(diagnostics::note);
        self.warnings.iter().for_each(|warning| diagnostics::warn(format!("{}: {warning}", shorten(&self.name, 200))));
    }

    pub(crate) fn pattern(&self) -> Option<&Pattern> {
        if let Form::Pattern(pattern) = &self.form { Some(pattern) } else { None }
    }

    /// What it is, in a word or two.
    pub(crate) fn kind(&self) -> &'static str {
        let of = |automaton: &dyn Automaton| match (automaton.is_deterministic(), automaton.has_epsilon()) {
            (true, _) => "DFA",
            (_, false) => "NFA",
            (_, true) => "ε-NFA",
        };
        match &self.form {
            Form::Pattern(_) => "regex",
            Form::Graph(graph) => graph.to_automaton().map_or("transition graph", |automaton| of(&automaton)),
            Form::Automaton(automaton) => of(&**automaton),
        }
    }

    /// The numbers of states and edges, unless it is a pattern.
    pub(crate) fn size(&self) -> Option<Size> {
        match &self.form {
            Form::Pattern(_) => None,
            Form::Graph(graph) => Some(Size { states: graph.state_count(), edges: graph.edges().len() }),
            Form::Automaton(automaton) => Some(Size::of(&**automaton)),
        }
    }

    pub(crate) fn size_in_words(&self) -> String {
        let of_pattern = || self.pattern().map(|pattern| format!("width {}", pattern.regex.width()));
        self.size().map(|size| size.to_string()).or_else(of_pattern).unwrap_or_default()
    }

    /// Its kind and size.
    pub(crate) fn json(&self) -> Value {
        json!({
            "kind": self.kind(),
            "syntax": self.pattern().map(|pattern| pattern.syntax.name()),
            "width": self.pattern().map(|pattern| pattern.regex.width()),
            "states": self.size().map(|size| size.states),
            "edges": self.size().map(|size| size.edges),
        })
    }

    /// Whatever automaton is quickest to have. Nothing is recorded.
    pub(crate) fn automaton(&self, job: &Job) -> Result<AnyAutomaton> {
        self.automaton_by(construct_thompson::compile_with, &job.unrecorded())
    }

    /// The automaton that a reader of the working expects: Thompson's, if this is a pattern.
    pub(crate) fn textbook_automaton(&self, job: &Job) -> Result<AnyAutomaton> {
        self.automaton_by(construct_thompson::thompson_with, job)
    }

    /// The textbook automaton if the working is to be shown, and else the quickest.
    pub(crate) fn working_automaton(&self, job: &Job) -> Result<AnyAutomaton> {
        if job.recorder.is_on() { self.textbook_automaton(job) } else { self.automaton(job) }
    }

    /// The automaton over the job's alphabet, by `construction` if this is a pattern.
    pub(crate) fn automaton_by(&self, construction: Construction, job: &Job) -> Result<AnyAutomaton> {
        let automaton: AnyAutomaton = match &self.form {
            Form::Pattern(pattern) => return Ok(Arc::new(construction(&pattern.regex, &job.thompson())?)),
            Form::Graph(graph) if graph.is_automaton() => Arc::new(graph.to_automaton_with(&job.limits)?),
            Form::Graph(graph) => return Ok(Arc::new(construct_thompson::from_graph_with(graph, &job.thompson())?)),
            Form::Automaton(automaton) => automaton.clone(),
        };
        let Some(alphabet) = job.alphabet.as_ref().filter(|&alphabet| alphabet != automaton.alphabet()) else {
            return Ok(automaton);
        };
        let merged = alphabet.merge(automaton.alphabet());
        let inside = merged.classes().iter().filter(|class| !alphabet.symbols_in(class).is_empty());
        Ok(Arc::new(automaton.over(&Alphabet::new(inside.cloned()), &job.limits)?))
    }

    /// The graph as it was drawn, or else that of the [textbook automaton](Self::textbook_automaton).
    pub(crate) fn graph(&self, job: &Job) -> Result<Cow<'_, TransitionGraph>> {
        match &self.form {
            Form::Graph(graph) if job.alphabet.as_ref().is_none_or(|all| all == graph.alphabet()) => {
                Ok(Cow::Borrowed(graph))
            }
            _ => Ok(Cow::Owned(self.textbook_automaton(job)?.to_graph())),
        }
    }

    /// The letters that it declares or uses.
    pub(crate) fn letters(&self, job: &Job) -> Result<Alphabet> {
        match &self.form {
            Form::Graph(graph) if graph.edges().any(|(_, label, _)| matches!(label, Label::Regex(_))) => {
                Ok(self.automaton(job)?.alphabet().clone())
            }
            _ => Ok(Alphabet::new(self.classes().iter().cloned())),
        }
    }

    fn classes(&self) -> Cow<'_, [Class]> {
        match &self.form {
            Form::Pattern(pattern) => pattern.classes().collect(),
            Form::Graph(graph) => graph.alphabet().classes().into(),
            Form::Automaton(automaton) => automaton.alphabet().classes().into(),
        }
    }

    pub(crate) fn has_named_symbols(&self) -> bool {
        match self.pattern() {
            Some(pattern) => pattern.regex.nodes().any(|(_, node)| matches!(node, Node::Name(_))),
            None => self.classes().last().is_some_and(|class| class.name().is_some()),
        }
    }

    pub(crate) fn has_complement(&self) -> bool {
        self.pattern().is_some_and(|pattern| pattern.regex.nodes().any(|(_, node)| matches!(node, Node::Complement(_))))
    }

    /// A warning, if it spells out letters that `alphabet` lacks.
    pub(crate) fn letters_outside(&self, alphabet: &Alphabet) -> Option<String> {
        // An anchor looks for a line break that was never typed.
        let is_typed = |class: &Class| class.single().is_some_and(|letter| letter != '\n'.into());
        let classes = self.classes();
        let outside = classes.iter().filter(|class| is_typed(class) && alphabet.symbols_in(class).is_empty());
        let outside = Some(Alphabet::new(outside.cloned())).filter(|outside| !outside.is_empty())?;
        Some(format!(
            "{}: words with a letter of {} are left out, as --alphabet lacks it",
            shorten(&self.name, 60),
            describe(&outside)
        ))
    }
}
