//! Equivalence, inclusion and overlap, each with the first word that settles it.

mod antichain;
pub(crate) mod conflicts;
mod congruence;
mod exhaustion;
mod lazy;
mod levels;
mod minimal_sets;
mod overlap;
mod pairs;
mod portfolio;
pub(crate) mod repair;
pub(crate) mod run;
mod suspects;
mod team;

use automata_core::{Automaton, Error, Symbol, Word};

use crate::Config;
use crate::prepare::operand::Aligned;

use exhaustion::Sought;
pub(crate) use overlap::first_common_word;

/// The answer to a question about two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the answer is yes.
    pub holds: bool,
    /// The word that shows it: for a no of [`equivalent`] or [`subset`], and for a yes of [`overlap`].
    pub witness: Option<Witness>,
}

/// A word that settles a question.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The word.
    pub word: Word,
    /// Which of the two automata accept it.
    pub accepted_by: Side,
    /// Whether it is known to be the first such word, by length and then by symbol.
    /// It is, unless finding the first would have passed a limit.
    pub is_first: bool,
}

/// Which of two automata accept a [`Witness`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Only the first.
    Left,
    /// Only the second.
    Right,
    /// Both.
    Both,
}

/// What is asked of two languages, when the answer is no if some word is in just one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Question {
    Equivalence,
    Inclusion,
}

impl Question {
    /// The sides that must accept no word alone.
    fn sides(self) -> &'static [Side] {
        match self {
            Question::Equivalence => &[Side::Left, Side::Right],
            Question::Inclusion => &[Side::Left],
        }
    }

    /// The side that a word is a witness for, given whether each accepts it.
    fn refuted_by(self, left: bool, right: bool) -> Option<Side> {
        match (left, right) {
            (true, false) => Some(Side::Left),
            (false, true) if self == Question::Equivalence => Some(Side::Right),
            _ => None,
        }
    }
}

/// A witness before it is spelled.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Found {
    symbols: Vec<Symbol>,
    side: Side,
    is_first: bool,
}

impl Found {
    fn read_forwards(mut self, is_reversed: bool) -> Found {
        if is_reversed {
            self.symbols.reverse();
        }
        self
    }
}

/// A search for a witness that can be paused.
trait Refuter: Send {
    /// Goes on until the work of `dfa` reaches `goal`.
    fn run(&mut self, goal: usize, dfa: &mut lazy::LazyDfa) -> Result<Turn, Error>;
}

/// How a search's turn ended.
#[derive(Debug)]
enum Turn {
    Unfinished,
    NoWitness,
    Witness(Found),
}

/// Whether both accept the same words. If not, the witness is the first word that just one accepts.
///
/// ```
/// # use automata_core::Alphabet;
/// # use construct_subset::{Side, cohen, equivalent, overlap, star, subset};
/// let a = cohen::letter(&Alphabet::from_chars("a"), &'a'.into())?;
/// let many = star(&a)?;
/// let witness = equivalent(&a, &many)?.witness.unwrap();
/// assert_eq!((witness.word, witness.accepted_by), ("".into(), Side::Right));
/// assert!(subset(&a, &many)?.holds && overlap(&a, &many)?.holds);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn equivalent(left: &dyn Automaton, right: &dyn Automaton) -> Result<Verdict, Error> {
    equivalent_with(left, right, &Config::default())
}

/// As [`equivalent`], with options. The working is the run of the witness on each side, or if there is none, the
/// pairs of states that words lead to.
pub fn equivalent_with(left: &dyn Automaton, right: &dyn Automaton, config: &Config) -> Result<Verdict, Error> {
    let witness = witness(left, right, Sought::Difference, config)?;
    Ok(Verdict { holds: witness.is_none(), witness })
}

/// Whether `right` accepts every word of `left`. If not, the witness is the first that it misses.
/// [`equivalent`] has an example.
pub fn subset(left: &dyn Automaton, right: &dyn Automaton) -> Result<Verdict, Error> {
    subset_with(left, right, &Config::default())
}

/// As [`subset`], with options. The working is the run of the witness on each side, or if there is none, the
/// pairs of states that words lead to.
pub fn subset_with(left: &dyn Automaton, right: &dyn Automaton, config: &Config) -> Result<Verdict, Error> {
    let witness = witness(left, right, Sought::Surplus, config)?;
    Ok(Verdict { holds: witness.is_none(), witness })
}

/// Whether some word is accepted by both. If so, the witness is the first. [`equivalent`] has an example.
pub fn overlap(left: &dyn Automaton, right: &dyn Automaton) -> Result<Verdict, Error> {
    overlap_with(left, right, &Config::default())
}

/// As [`overlap`], with options. The working is the run of the witness on each side, or if there is none, the
/// pairs of states that words lead to.
pub fn overlap_with(left: &dyn Automaton, right: &dyn Automaton, config: &Config) -> Result<Verdict, Error> {
    let witness = witness(left, right, Sought::Overlap, config)?;
    Ok(Verdict { holds: witness.is_some(), witness })
}

/// Whether some word is accepted by all of `automata`, of which there is at least one. If so, the witness is the first.
///
/// ```
/// # use automata_core::Alphabet;
/// # use construct_subset::{cohen, overlap_all, star};
/// let a = cohen::letter(&Alphabet::from_chars("a"), &'a'.into())?;
/// assert!(overlap_all(&[&a, &star(&a)?, &a])?.holds);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn overlap_all(automata: &[&dyn Automaton]) -> Result<Verdict, Error> {
    overlap_all_with(automata, &Config::default())
}

/// As [`overlap_all`], with options. The working is the run of the witness on each automaton.
pub fn overlap_all_with(automata: &[&dyn Automaton], config: &Config) -> Result<Verdict, Error> {
    match *automata {
        [] => return Err(Error::Invalid("an overlap needs an automaton".to_owned())),
        [left, right] => return overlap_with(left, right, config),
        _ => automata.iter().try_for_each(|automaton| config.check_shown(automaton.state_count()))?,
    }
    let aligned = Aligned::all(automata, &config.limits)?;
    let symbols = overlap::first_word_of_all(&Vec::from_iter(aligned.iter().map(Aligned::get)), config)?;
    let Some(symbols) = symbols else { return Ok(Verdict { holds: false, witness: None }) };
    let word = aligned[0].get().alphabet().spell(symbols);
    if config.recorder.is_on() {
        for (&automaton, number) in automata.iter().zip(1..) {
            run::run(automaton, &word, &format!("The run of operand {number}"), config)?;
        }
    }
    Ok(Verdict { holds: true, witness: Some(Witness { word, accepted_by: Side::Both, is_first: true }) })
}

/// Looks over the merged alphabet for the `sought` word, then spells and shows what it found.
fn witness(
    left: &dyn Automaton,
    right: &dyn Automaton,
    sought: Sought,
    config: &Config,
) -> Result<Option<Witness>, Error> {
    config.check_shown(left.state_count().max(right.state_count()))?;
    let aligned = Aligned::pair(left, right, &config.limits)?;
    let both = aligned.each_ref().map(Aligned::get);
    let found = match sought {
        Sought::Difference => refute(both[0], both[1], Question::Equivalence, config)?,
        Sought::Surplus => refute(both[0], both[1], Question::Inclusion, config)?,
        Sought::Overlap => first_common_word(both[0], both[1], &config.limits)?.map(|symbols| Found {
            symbols,
            side: Side::Both,
            is_first: true,
        }),
    };
    let Some(found) = found else {
        exhaustion::record(both, sought, config)?;
        return Ok(None);
    };
    let word = aligned[0].get().alphabet().spell(found.symbols);
    if config.recorder.is_on() {
        run::run(left, &word, "The run of the left side", config)?;
        run::run(right, &word, "The run of the right side", config)?;
    }
    Ok(Some(Witness { word, accepted_by: found.side, is_first: found.is_first }))
}

fn refute(
    left: &dyn Automaton,
    right: &dyn Automaton,
    question: Question,
    config: &Config,
) -> Result<Option<Found>, Error> {
    if left.is_deterministic() && right.is_deterministic() {
        return pairs::refute(left, right, question, &config.limits);
    }
    portfolio::refute([left, right], question, &config.limits)
}
