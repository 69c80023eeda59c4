//! Running a word: the set of states that an automaton may be in, letter by letter.

use fixedbitset::FixedBitSet;

use crate::{Automaton, Letter, StateId};

/// An automaton part of the way through a word.
///
/// ```
/// use automata_core::{GraphBuilder, Run};
///
/// let mut builder = GraphBuilder::new();
/// let (p, q) = (builder.state("p"), builder.state("q"));
/// builder.start(p).accept(q).edge(p, 'a', p).edge(p, 'a', q);
/// let automaton = builder.build()?.to_automaton()?;
///
/// let mut run = Run::new(&automaton);
/// run.read(&'a'.into());
/// assert_eq!(run.states(), [p, q]);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Run<'a, A: Automaton + ?Sized> {
    automaton: &'a A,
    current: Vec<StateId>,
    previous: Vec<StateId>,
    /// All clear between calls.
    seen: FixedBitSet,
}

impl<'a, A: Automaton + ?Sized> Run<'a, A> {
    /// A run that has read nothing.
    pub fn new(automaton: &'a A) -> Run<'a, A> {
        let seen = FixedBitSet::with_capacity(automaton.state_count());
        let mut run = Run { automaton, current: automaton.starts().to_vec(), previous: Vec::new(), seen };
        run.close();
        run
    }

    /// Moves on one letter.
    pub fn read(&mut self, letter: &Letter) {
        std::mem::swap(&mut self.current, &mut self.previous);
        self.current.clear();
        let Some(symbol) = self.automaton.alphabet().symbol_of(letter) else { return };
        for &state in &self.previous {
            self.current.extend(self.automaton.edges(state).filter(|edge| edge.symbol == symbol).map(|edge| edge.to));
        }
        self.close();
    }

    /// The states that the letters so far lead to, closed under ε-edges, in order.
    pub fn states(&self) -> &[StateId] {
        &self.current
    }

    /// Whether the letters so far are an accepted word.
    pub fn is_accepting(&self) -> bool {
        self.current.iter().any(|&state| self.automaton.is_accepting(state))
    }

    fn close(&mut self) {
        self.current.retain(|state| !self.seen.put(state.index()));
        let mut next = 0;
        while let Some(&state) = self.current.get(next) {
            self.current.extend(self.automaton.epsilon_edges(state).iter().filter(|to| !self.seen.put(to.index())));
            next += 1;
        }
        self.current.iter().for_each(|state| self.seen.remove(state.index()));
        self.current.sort_unstable();
    }
}
