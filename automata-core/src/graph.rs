//! Transition graphs: automata as people draw them, with words and regexes on the edges.

use std::fmt;

use foldhash::fast::FixedState;
use indexmap::IndexSet;

use crate::{Alphabet, Automaton, Builder, Class, EpsilonNfa, Error, Limit, Limits, Names, StateId, Word};

/// What an edge of a [`TransitionGraph`] reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Label {
    /// Nothing.
    Epsilon,
    /// Any one letter of a class.
    Class(Class),
    /// Several letters in a row.
    Word(Word),
    /// Any word that a regex in standard syntax matches.
    Regex(String),
}

impl Label {
    /// The classes that it puts in an alphabet.
    fn classes(&self) -> Vec<Class> {
        match self {
            Label::Class(class) => vec![class.clone()],
            Label::Word(word) => word.letters().iter().map(Class::from).collect(),
            Label::Epsilon | Label::Regex(_) => Vec::new(),
        }
    }
}

impl From<char> for Label {
    fn from(c: char) -> Label {
        Label::Class(c.into())
    }
}

impl From<Class> for Label {
    fn from(class: Class) -> Label {
        Label::Class(class)
    }
}

/// The label that reads this word: ε for no letter, and a class for one.
impl From<Word> for Label {
    fn from(word: Word) -> Label {
        match word.letters() {
            [] => Label::Epsilon,
            [letter] => Label::Class(letter.into()),
            _ => Label::Word(word),
        }
    }
}

/// The label that reads these characters in a row.
impl From<&str> for Label {
    fn from(word: &str) -> Label {
        Word::from(word).into()
    }
}

/// The label as a picture shows it.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Label::Epsilon => f.write_str("ε"),
            Label::Class(class) => class.fmt(f),
            Label::Word(word) if word.text().is_none() => word.fmt(f),
            Label::Word(word) => word.letters().iter().try_for_each(|letter| Class::from(letter).fmt(f)),
            Label::Regex(pattern) => f.write_str(pattern),
        }
    }
}

/// An automaton with any number of start states, whose edges carry [`Label`]s and keep their order.
/// Make one with a [`GraphBuilder`] or [`Automaton::to_graph`].
#[derive(Clone, Debug, Default)]
pub struct TransitionGraph {
    alphabet: Alphabet,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
    names: Names,
    labels: Vec<Label>,
    /// Source, index of the label, and target.
    edges: Vec<(StateId, u32, StateId)>,
}

impl TransitionGraph {
    pub(crate) fn of<A: Automaton + ?Sized>(automaton: &A) -> TransitionGraph {
        let alphabet = automaton.alphabet().clone();
        let labels = alphabet.classes().iter().cloned().map(Label::Class).chain([Label::Epsilon]).collect();
        let mut edges = Vec::with_capacity(automaton.edge_count());
        for from in StateId::all(automaton.state_count()) {
            edges.extend(automaton.edges(from).map(|edge| (from, edge.symbol.0, edge.to)));
            edges.extend(automaton.epsilon_edges(from).iter().map(|&to| (from, alphabet.len() as u32, to)));
        }
        let (starts, accepting) = (automaton.starts().to_vec(), automaton.accepting().to_vec());
        TransitionGraph { alphabet, starts, accepting, names: automaton.names().clone(), labels, edges }
    }

    /// The letters declared, and those of every label but the regexes.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The start states, in order.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.get(state.index()) == Some(&true)
    }

    /// The names of the states.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// Each edge's source, label and target, in the order they were added.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (StateId, &Label, StateId)> + Clone {
        self.edges.iter().map(|&(from, label, to)| (from, &self.labels[label as usize], to))
    }

    /// Whether every edge reads one letter or none.
    pub fn is_automaton(&self) -> bool {
        self.labels.iter().all(|label| matches!(label, Label::Epsilon | Label::Class(_)))
    }

    /// The same states and edges as an automaton. Fails if an edge carries a word or a regex;
    /// the crate construct-thompson spells those out.
    pub fn to_automaton(&self) -> Result<EpsilonNfa, Error> {
        self.to_automaton_with(&Limits::default())
    }

    /// As [`to_automaton`](Self::to_automaton), within `limits`.
    pub fn to_automaton_with(&self, limits: &Limits) -> Result<EpsilonNfa, Error> {
        limits.check(Limit::States, self.state_count())?;
        let symbols_of = |label: &Label| match label {
            Label::Epsilon => Ok(None),
            Label::Class(class) => Ok(Some(self.alphabet.symbols_in(class))),
            _ => Err(Error::Invalid(format!("the label {label} is more than one letter; spell it out first"))),
        };
        let symbols = self.labels.iter().map(symbols_of).collect::<Result<Vec<_>, _>>()?;
        let mut builder = Builder::new(self.alphabet.clone());
        for &accepting in &self.accepting {
            builder.add_state(accepting);
        }
        self.starts.iter().for_each(|&start| builder.add_start(start));
        for &(from, label, to) in &self.edges {
            match &symbols[label as usize] {
                Some(symbols) => symbols.iter().for_each(|&symbol| builder.add_edge(from, symbol, to)),
                None => builder.add_epsilon(from, to),
            }
            limits.check(Limit::Memory, builder.memory())?;
        }
        Ok(builder.build()?.with_names(self.names.clone()))
    }
}

/// What the writers of files need.
#[cfg(feature = "formats")]
impl TransitionGraph {
    /// The labels, each once. Some may be on no edge.
    pub(crate) fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// The edges, with each label as its index in [`labels`](Self::labels).
    pub(crate) fn numbered_edges(&self) -> &[(StateId, u32, StateId)] {
        &self.edges
    }

    /// The alphabet that the edges alone give.
    pub(crate) fn used_alphabet(&self) -> Alphabet {
        let mut is_used = vec![false; self.labels.len()];
        self.edges.iter().for_each(|edge| is_used[edge.1 as usize] = true);
        Alphabet::new(self.labels.iter().zip(is_used).filter(|pair| pair.1).flat_map(|pair| pair.0.classes()))
    }

    /// The graph itself if it has one start; else with a new start, and ε-edges from it to the old ones.
    pub(crate) fn with_one_start(&self) -> std::borrow::Cow<'_, TransitionGraph> {
        if self.starts.len() == 1 {
            return std::borrow::Cow::Borrowed(self);
        }
        let mut graph = self.clone();
        let start = StateId(self.state_count() as u32);
        graph.names =
            StateId::all(self.state_count()).map(|state| self.names.get(state)).chain(["start".into()]).collect();
        graph.accepting.push(false);
        graph.starts = vec![start];
        let epsilon = self.labels.iter().position(|label| *label == Label::Epsilon).unwrap_or_else(|| {
            graph.labels.push(Label::Epsilon);
            self.labels.len()
        });
        graph.edges.extend(self.starts.iter().map(|&old| (start, epsilon as u32, old)));
        std::borrow::Cow::Owned(graph)
    }
}

/// Builds a [`TransitionGraph`] from named states and labelled edges. The crate's front page has an example.
#[derive(Clone, Debug, Default)]
pub struct GraphBuilder {
    names: IndexSet<Box<str>, FixedState>,
    labels: IndexSet<Label, FixedState>,
    declared: Vec<Class>,
    starts: Vec<StateId>,
    accepting: Vec<StateId>,
    edges: Vec<(StateId, u32, StateId)>,
}

impl GraphBuilder {
    /// A builder with no states.
    pub fn new() -> GraphBuilder {
        GraphBuilder::default()
    }

    /// The state with this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        self.find_state(name).unwrap_or_else(|| StateId(self.names.insert_full(name.into()).0 as u32))
    }

    /// The state with this name, if it has been added.
    pub fn find_state(&self, name: &str) -> Option<StateId> {
        self.names.get_index_of(name).map(|index| StateId(index as u32))
    }

    /// Puts letters in the alphabet, whether or not an edge reads them.
    pub fn declare(&mut self, class: impl Into<Class>) -> &mut GraphBuilder {
        self.declared.push(class.into());
        self
    }

    /// Makes `state` a start state.
    pub fn start(&mut self, state: StateId) -> &mut GraphBuilder {
        self.starts.push(state);
        self
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: StateId) -> &mut GraphBuilder {
        self.accepting.push(state);
        self
    }

    /// Adds an edge.
    pub fn edge(&mut self, from: StateId, label: impl Into<Label>, to: StateId) -> &mut GraphBuilder {
        self.edges.push((from, self.labels.insert_full(label.into()).0 as u32, to));
        self
    }

    /// The graph. Fails if a state was used that this builder did not make.
    pub fn build(mut self) -> Result<TransitionGraph, Error> {
        let ends = self.edges.iter().flat_map(|(from, _, to)| [from, to]);
        if let Some(state) = ends.chain(&self.starts).chain(&self.accepting).find(|s| s.index() >= self.names.len()) {
            return Err(Error::Invalid(format!("state {} was not made by this builder", state.0)));
        }
        self.declared.extend(self.labels.iter().flat_map(Label::classes));
        self.starts.sort_unstable();
        self.starts.dedup();
        let mut accepting = vec![false; self.names.len()];
        self.accepting.iter().for_each(|state| accepting[state.index()] = true);
        Ok(TransitionGraph {
            alphabet: Alphabet::new(self.declared),
            starts: self.starts,
            accepting,
            names: self.names.iter().collect(),
            labels: self.labels.into_iter().collect(),
            edges: self.edges,
        })
    }
}

/// What the readers of files need.
#[cfg(feature = "formats")]
impl GraphBuilder {
    pub(crate) fn state_count(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn state_names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// About how many bytes it holds.
    pub(crate) fn memory(&self) -> usize {
        80 * self.names.len() + 100 * self.labels.len() + 24 * self.edges.len()
    }
}
