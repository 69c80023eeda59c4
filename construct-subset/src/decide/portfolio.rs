//! Equivalence and inclusion of nondeterministic automata, by several methods that take turns.
//!
//! Plain subsets, antichains and congruence each lose badly somewhere, and so does each direction of reading. One team
//! of all three reads forwards and one backwards, each on a thread and with a reduction by simulation on the side.
//! Turns are counted in work, so the cost is within a fixed factor of the best method's, and the outcome is the same on
//! any machine. Once some witness is known, only the methods that find the first go on. If a limit stops them, the
//! known one is the answer.

use automata_core::{Automaton, Error, Limit, Limits};

use super::team::{Knowledge, Team};
use super::{Found, Question};
use crate::kernel::graph::Keep;
use crate::storage::threads;

/// The work of a method's first turn, and of its longest.
const FIRST_TURN: usize = 1 << 14;
const MAX_TURN: usize = 1 << 21;

pub(super) fn refute(
    automata: [&dyn Automaton; 2],
    question: Question,
    limits: &Limits,
) -> Result<Option<Found>, Error> {
    let mut teams = [Keep::Language, Keep::Reversal]
        .map(|keep| (Team::new(automata, keep, question, limits), Ok(Knowledge::default())));
    let size: usize = automata.iter().map(|automaton| automaton.state_count() + automaton.edge_count()).sum();
    let mut known = Knowledge::default();
    let (mut turn, mut spent, mut last_chance) = (size.clamp(FIRST_TURN, MAX_TURN), 0, usize::MAX);
    loop {
        // Turning the edges round costs as much as a short search, so the second team starts late.
        let playing = if spent < size { &mut teams[..1] } else { &mut teams[..] };
        let play = |_, (team, outcome): &mut (Team, _)| *outcome = team.play(turn, known.clone());
        if playing.len() > 1 && 8 * (spent + 4 * size) >= threads::WORTH_STARTING {
            threads::for_each(playing, play);
        } else {
            playing.iter_mut().for_each(|team| play(0, team));
        }
        let mut stop = None;
        for (_, outcome) in &teams {
            outcome.clone().map_or_else(|error| stop = Some(error), |learnt| known.learn(learnt));
        }
        let [(forwards, _), (backwards, _)] = &teams;
        if known.is_settled(question) {
            return Ok(known.witness);
        }
        spent = spent.saturating_add(turn);
        turn = MAX_TURN.min(turn + turn / 4);
        // Only plain subsets fill the memory quickly. Once they have, the slower methods get a last stretch of work.
        if let (Some(error), Some(_)) = (forwards.failures.first(), backwards.failures.first()) {
            last_chance = last_chance.min(spent.saturating_add(spent / 2).max(4 * MAX_TURN));
            if spent >= last_chance || (forwards.is_out() && backwards.is_out()) {
                stop = stop.or(Some(error.clone()));
            }
        }
        if let Some(error) = stop {
            let is_cancelled = matches!(&error, Error::Limit(error) if error.limit == Limit::Cancelled);
            return known.witness.filter(|_| !is_cancelled).map(Some).ok_or(error);
        }
    }
}
