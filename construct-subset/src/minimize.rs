//! The minimal DFA, by the quickest route.

use automata_core::{Automaton, Dfa, Error};

use crate::{Config, hopcroft_with};

/// The minimal DFA, numbered breadth first: two automata over one alphabet give equal DFAs exactly when they accept
/// the same words. It has no dead state, but the empty language has its start.
///
/// ```
/// # use automata_core::{Automaton, GraphBuilder};
/// # use construct_subset::{brzozowski, hopcroft, minimize, moore};
/// let mut builder = GraphBuilder::new();
/// let (p, q) = (builder.state("p"), builder.state("q"));
/// builder.start(p).accept(p).accept(q).edge(p, 'a', q).edge(q, 'a', p);
/// let automaton = builder.build()?.to_automaton()?;
/// let minimal = minimize(&automaton)?;
/// assert_eq!(minimal.state_count(), 1);
/// for method in [hopcroft, moore, brzozowski] {
///     assert_eq!(method(&automaton)?, minimal);
/// }
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn minimize(automaton: &dyn Automaton) -> Result<Dfa, Error> {
    minimize_with(automaton, &Config::default())
}

/// As [`minimize`], with options. Steps and names are those of [`hopcroft`](crate::hopcroft).
pub fn minimize_with(automaton: &dyn Automaton, config: &Config) -> Result<Dfa, Error> {
    hopcroft_with(automaton, config)
}
