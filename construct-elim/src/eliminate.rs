//! State elimination.
//!
//! The graph gets one start with no edge in and one end with no edge out. Removing a state adds
//! `in loop* out` to the edge between each two of its neighbours, so the words that lead from start to
//! end never change, and at last they are all on one edge. It makes O(n³) terms, which may print as
//! O(4ⁿ) letters.

use automata_core::steps::{Picture, PictureEdge, PictureState, Stage, Step, Table, Text};
use automata_core::{Error, Limit, StateId, TransitionGraph};
use regex_syntax_lite::{Regex, Rewriter};

use crate::Config;
use crate::graph::{Bypass, Graph, Queue};
use crate::working::Notation;

/// A regex for `graph` by state elimination, lightest state first, with basic rewriting.
///
/// ```
/// use automata_core::GraphBuilder;
///
/// let mut builder = GraphBuilder::new();
/// let (p, q) = (builder.state("p"), builder.state("q"));
/// builder.start(p).accept(q).edge(p, "ab", q).edge(q, 'c', q);
/// assert_eq!(construct_elim::eliminate(&builder.build()?)?.to_string(), "abc*");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn eliminate(graph: &TransitionGraph) -> Result<Regex, Error> {
    eliminate_with(graph, &Config::default())
}

/// As [`eliminate`], with options.
///
/// The states in `config.order` go first, except one that serves as the start or the end. The rest
/// follow by the Delgado–Morais weight, after those that lie on no path from start to end.
pub fn eliminate_with(source: &TransitionGraph, config: &Config) -> Result<Regex, Error> {
    let first = config.first_states(source)?;
    if config.recorder.is_on() {
        config.limits.check(Limit::Shown, source.state_count())?;
    }
    let mut terms = Rewriter::new(config.simplify, config.syntax);
    let mut graph = Graph::of(source, &mut terms, &config.limits)?;
    let (start, end) = graph.add_ends(source, &terms);
    let useful = graph.useful(vec![start], vec![end]);
    let mut working = config.recorder.is_on().then(|| Working::new(source, (start, end), config));
    working.iter_mut().try_for_each(|working| working.begin(&graph, &terms))?;

    let mut waiting: Vec<_> = (0..graph.state_count()).map(|state| state != start && state != end).collect();
    let useless = (0..graph.state_count()).filter(|&state| !useful[state]);
    for (state, named) in first.iter().map(|state| (state.index(), true)).chain(useless.map(|state| (state, false))) {
        if std::mem::take(&mut waiting[state]) {
            graph.cut(&terms, state, !named, !named);
            let changed = graph.remove(&mut terms, state, &config.limits)?;
            working.iter_mut().try_for_each(|working| working.removed(state, &changed, &graph, &terms))?;
        }
    }
    let mut queue = Queue::new(&graph, &terms, (0..graph.state_count()).filter(|&state| waiting[state]));
    while let Some(state) = queue.pop(&graph, &config.limits)? {
        let changed = graph.remove(&mut terms, state, &config.limits)?;
        queue.update(&graph, &terms, &changed);
        working.iter_mut().try_for_each(|working| working.removed(state, &changed, &graph, &terms))?;
    }

    let regex = config.result(&terms, graph.get(start, end))?;
    if let Some(Working { stage, mut notation, .. }) = working {
        let result = notation.result(&regex)?;
        config.recorder.record(|| stage.with(result));
    }
    Ok(regex)
}

/// The steps of an elimination, as it goes.
struct Working<'a> {
    stage: Stage,
    notation: Notation<'a>,
    /// The name of each state, until it is removed.
    names: Vec<Option<String>>,
    /// The states numbered from here on were added.
    given: usize,
    ends: (usize, usize),
}

impl<'a> Working<'a> {
    fn new(source: &TransitionGraph, ends: (usize, usize), config: &'a Config) -> Working<'a> {
        let given = source.state_count();
        let mut names: Vec<_> = StateId::all(given).map(|state| Some(source.names().get(state).into_owned())).collect();
        for (_, wanted) in [(ends.0, "S"), (ends.1, "E")].into_iter().filter(|&(state, _)| state >= given) {
            let mut name = wanted.to_owned();
            while names.iter().flatten().any(|taken| *taken == name) {
                name.push('\'');
            }
            names.push(Some(name));
        }
        let why = "Removing a state gives every path through it an edge of its own, so the words that lead from \
                   the start to the end stay the same. When only those two are left, the edge between them holds \
                   the language.";
        Working { stage: Stage::new("State elimination", why), notation: Notation::new(config), names, given, ends }
    }

    fn name(&self, state: usize) -> &str {
        self.names[state].as_deref().unwrap_or_default()
    }

    fn begin(&mut self, graph: &Graph, terms: &Rewriter) -> Result<(), Error> {
        let [start, end] = [self.ends.0, self.ends.1].map(|state| (state >= self.given, self.name(state)));
        let start = match start {
            (true, name) => format!("The new start, {name}, has an ε-edge to each old start."),
            (false, name) => format!("{name} has no edge in and does not accept, so it serves as the start."),
        };
        let end = match end {
            (true, name) => format!("The new end, {name}, has an ε-edge from each accepting state."),
            (false, name) => format!("{name} alone accepts and has no edge out, so it serves as the end."),
        };
        let given = self.given;
        let mut picture = self.picture(graph, terms, |from, to| from.max(to) >= given)?;
        picture.states[given..].iter_mut().for_each(|state| state.changed = true);
        picture.keep_places = false;
        let step = Step::new("One start, one end").with(format!("{start} {end} Parallel edges are joined."));
        self.stage.steps.push(step.with(picture));
        Ok(())
    }

    fn removed(&mut self, state: usize, changed: &[Bypass], graph: &Graph, terms: &Rewriter) -> Result<(), Error> {
        let mut step = Step::new(format!("Remove {}", self.name(state)));
        let mut table = Table::new([Text::from("edge"), self.notation.bypass_heading(), Text::from("new label")]);
        for edge in changed {
            let ends = format!("{} → {}", self.name(edge.from), self.name(edge.to));
            table.push(self.notation.bypass_row(ends.into(), terms, edge)?);
        }
        step = match changed {
            [] => step.with("No path from the start to the end passes through it, so no edge changes."),
            _ => step.with(table),
        };
        self.names[state] = None;
        let picture =
            self.picture(graph, terms, |from, to| changed.iter().any(|edge| (edge.from, edge.to) == (from, to)))?;
        self.stage.steps.push(step.with(picture));
        Ok(())
    }

    fn picture(
        &mut self,
        graph: &Graph,
        terms: &Rewriter,
        changed: impl Fn(usize, usize) -> bool,
    ) -> Result<Picture, Error> {
        let shown: Vec<_> = (0..self.names.len()).filter(|&state| self.names[state].is_some()).collect();
        let mut picture = Picture::default();
        picture.keep_places = true;
        for (index, &from) in shown.iter().enumerate() {
            picture.states.push(PictureState::new(self.name(from), from == self.ends.0, from == self.ends.1));
            for (to, term) in graph.targets(from) {
                let target = shown.partition_point(|&state| state < to);
                let mut edge = PictureEdge::new(index, target, self.notation.term(terms, term)?);
                edge.changed = changed(from, to);
                picture.edges.push(edge);
            }
        }
        Ok(picture)
    }
}
