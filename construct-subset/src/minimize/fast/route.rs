//! From a nondeterministic automaton to some DFA of its language, by whichever of three routes is short.
//!
//! The subset construction always runs. If it does not end soon, two others take turns with it. A reduction by
//! simulation, once done, restarts it on a smaller graph with fewer subsets. Brzozowski's double reversal builds no
//! state that is not in the minimal DFA, but its sets may be huge, so it gets a small share unless they are not.

use std::sync::Arc;

use automata_core::{Automaton, Dfa, Error};

use crate::kernel::Construction;
use crate::kernel::graph::{Graph, Keep};
use crate::kernel::simulation::Reduction;
use crate::storage::budget::{Budget, unless_too_large};

/// An automaton that is nearly deterministic is done within this much work, and so much more for each edge and state.
const HEAD_START: usize = 20_000;
const HEAD_START_BY_EDGE: usize = 20;
const HEAD_START_BY_STATE: usize = 200;
/// The first turn and the longest, in units of work.
const FIRST_TURN: usize = 10_000;
const MAX_TURN: usize = 1 << 22;
/// The reduction gets this many times more work than the subset construction for each subset that a state has given,
/// up to the most: the more subsets there are, the more it is likely to save.
const REDUCTION_SHARE: usize = 2;
const MAX_REDUCTION_SHARE: usize = 8;
/// The double reversal gets this many times less work than the subset construction, unless it is ahead.
const REVERSAL_SHARE: usize = 8;
/// The parts of the memory that the reduction and the double reversal get.
const REDUCTION_MEMORY_SHARE: usize = 32;
const REVERSAL_MEMORY_SHARE: usize = 16;
/// The work of turning one edge round.
const TURNING_WORK: usize = 20;
/// Sets of the states and edges of a graph this small are cheap, whatever the other route's graph is.
const SMALL_GRAPH: usize = 256;

/// A DFA with no dead state but perhaps its start, numbered breadth first.
pub(super) enum Determinized {
    Minimal(Dfa),
    Unminimized(Dfa),
    /// The work allowed ran out. This is the smallest graph of the language that was found.
    Unfinished(Arc<Graph>),
}

/// With an `allowance`, gives up after about that much work on subsets.
pub(super) fn determinize(
    automaton: &dyn Automaton,
    allowance: Option<usize>,
    budget: &Budget,
) -> Result<Determinized, Error> {
    let budget = budget.scoped();
    let graph = Arc::new(Graph::new(&[automaton], Keep::Language, &budget)?);
    let (for_reduction, for_reversal) =
        (budget.split_off(REDUCTION_MEMORY_SHARE)?, budget.split_off(REVERSAL_MEMORY_SHARE)?);
    let mut forwards = Construction::new(graph.clone(), budget.scoped())?;
    if forwards.run(HEAD_START + HEAD_START_BY_EDGE * graph.size() + HEAD_START_BY_STATE * graph.state_count())? {
        return Ok(Determinized::Unminimized(forwards.finish()?));
    }
    let mut reduction = Some(Reduction::new(graph.clone(), for_reduction));
    let mut reversal = Some(Reversal::Waiting(0));
    let (mut turn, mut spent) = (FIRST_TURN, 0usize);
    while allowance.is_none_or(|allowance| spent < allowance) {
        let blow_up = forwards.subsets() / forwards.graph.state_count().max(1);
        let share = blow_up.saturating_mul(REDUCTION_SHARE).clamp(REDUCTION_SHARE, MAX_REDUCTION_SHARE);
        if let Some(graph) = Reduction::advance(&mut reduction, share * turn)? {
            forwards = Construction::new(Arc::new(graph), budget.scoped())?;
        }
        if let Some(route) = reversal.take() {
            // Its second half has no more rows to make than the subset construction, and often far fewer.
            let is_ahead = matches!(&route, Reversal::Second(second) if second.backlog() < forwards.backlog());
            let work = if is_ahead { turn } else { turn / REVERSAL_SHARE };
            reversal = unless_too_large(route.run(work, automaton, &for_reversal))?;
        }
        let is_short = |second: &Construction| second.graph.size() <= 2 * forwards.graph.size().max(SMALL_GRAPH);
        match reversal {
            Some(Reversal::Done(dfa)) => return Ok(Determinized::Minimal(dfa)),
            Some(Reversal::Second(second)) if is_short(&second) => {
                let smallest = forwards.graph.clone();
                drop((forwards, reduction));
                let mut last = Construction::new(second.graph, budget)?;
                return Ok(match allowance {
                    Some(allowance) if !last.run(allowance - spent)? => Determinized::Unfinished(smallest),
                    _ => Determinized::Minimal(last.finish()?),
                });
            }
            _ => {}
        }
        if forwards.run(turn)? {
            return Ok(Determinized::Unminimized(forwards.finish()?));
        }
        spent = spent.saturating_add(turn);
        turn = MAX_TURN.min(turn + turn / 2);
    }
    Ok(Determinized::Unfinished(forwards.graph))
}

/// How far the double reversal is.
enum Reversal<'a> {
    /// Saving up this much work for turning the edges round.
    Waiting(usize),
    First(Construction<'a>),
    Second(Construction<'a>),
    Done(Dfa),
}

impl<'a> Reversal<'a> {
    fn run(self, work: usize, automaton: &dyn Automaton, budget: &Budget<'a>) -> Result<Reversal<'a>, Error> {
        let reversed = |automaton: &dyn Automaton| {
            let budget = budget.scoped();
            Construction::new(Arc::new(Graph::new(&[automaton], Keep::Reversal, &budget)?), budget)
        };
        Ok(match self {
            Reversal::Waiting(saved) if saved < TURNING_WORK * automaton.edge_count() => {
                Reversal::Waiting(saved + work)
            }
            Reversal::Waiting(_) => Reversal::First(reversed(automaton)?),
            Reversal::First(mut first) => match first.run(work)? {
                true => Reversal::Second(reversed(&first.finish()?)?),
                false => Reversal::First(first),
            },
            Reversal::Second(mut second) => match second.run(work)? {
                true => Reversal::Done(second.finish()?),
                false => Reversal::Second(second),
            },
            Reversal::Done(_) => self,
        })
    }
}
