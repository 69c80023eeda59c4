//! The first word of an expression, by searches that take turns.
//!
//! The [readings](super::reading) go forwards, and backwards, which can show only that there is no word or some word.
//! Turns are counted in work, so the cost is within a fixed factor of the best one's, and the outcome is the same anywhere.

use std::ops::{Bound, RangeBounds};
use std::task::Poll;

use automata_core::{Error, Limit, Word};

use super::product::Product;
use super::reading::Reading;
use super::walk::{self, Stretches, Walk};
use crate::Config;
use crate::prepare::expression::Expression;

/// The work of one turn: under a millisecond, and enough for most questions.
pub(super) const TURN: usize = 1 << 15;
/// Reading backwards gets this many times less work and memory, as lookaheads are then slow to follow.
const BACKWARDS_SHARE: usize = 4;

/// Finds the first word of an [`Expression`], by length and then by symbol, and explores only what that needs.
///
/// An intersection or a lookahead is a product of NFAs, and what is under a complement is determinised on demand.
///
/// ```
/// use construct_thompson::{Config, Expression, Search};
///
/// let (far, long) = ("[ab]*a[ab]{40}".parse()?, "[ab]{41,}".parse()?);
/// let only_long = Expression::regex(&long).intersect(Expression::regex(&far).complement());
/// let word = Search::new(only_long, &Config::default())?.first_word()?;
/// assert_eq!(word, Some(format!("b{}", "a".repeat(40)).as_str().into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Search<'a> {
    expression: Expression<'a>,
    config: Config,
    forwards: Reading,
    backwards: Backwards,
    /// The least and the greatest length wanted.
    lengths: (u32, Option<u32>),
    some_word: Option<Word>,
    outcome: Option<Result<Option<Word>, Error>>,
}

#[derive(Debug)]
enum Backwards {
    Waiting,
    Running(Box<Reading>),
    Retired,
}

impl<'a> Search<'a> {
    /// A search that has explored nothing yet. The limits hold for all that it does. No steps are recorded.
    pub fn new(expression: Expression<'a>, config: &Config) -> Result<Search<'a>, Error> {
        let (forwards, backwards) = (Reading::new(&expression, config)?, Backwards::Waiting);
        Ok(Search {
            expression,
            config: config.clone(),
            forwards,
            backwards,
            lengths: (0, None),
            some_word: None,
            outcome: None,
        })
    }

    /// The first word, with a visible member of each class where it has one. None if there is no word.
    pub fn first_word(&mut self) -> Result<Option<Word>, Error> {
        loop {
            if let Poll::Ready(word) = self.advance(usize::MAX)? {
                return Ok(word);
            }
        }
    }

    /// As [`first_word`](Self::first_word), but pauses after about so much `work`, of which a second is some 10⁸.
    pub fn advance(&mut self, work: usize) -> Result<Poll<Option<Word>>, Error> {
        for _ in 0..work.div_ceil(TURN) {
            if self.outcome.is_some() {
                break;
            }
            self.outcome = match self.round() {
                Ok(Poll::Pending) => None,
                Ok(Poll::Ready(word)) => Some(Ok(word)),
                Err(error) => Some(Err(error)),
            };
        }
        Ok(self.outcome.clone().transpose()?.map_or(Poll::Pending, Poll::Ready))
    }

    /// A shortest word that was come across, which may not be the first. It can serve where a limit ended the search.
    pub fn some_word(&self) -> Option<&Word> {
        self.some_word.as_ref()
    }

    /// The words whose lengths are in `lengths`, by length and then by letter. There may be no end to them.
    pub fn words(self, lengths: impl RangeBounds<usize>) -> Words<'a> {
        let shortest = match lengths.start_bound() {
            Bound::Included(&first) => first,
            Bound::Excluded(before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let longest = match lengths.end_bound() {
            Bound::Included(&last) => Some(last),
            Bound::Excluded(end) => Some(end.saturating_sub(1)),
            Bound::Unbounded => None,
        };
        let next_length = lengths.contains(&shortest).then(|| u32::try_from(shortest).unwrap_or(u32::MAX));
        let stretches = walk::every_letter(&self.forwards.claims.derivatives.letters.alphabet);
        let longest = longest.and_then(|longest| u32::try_from(longest).ok());
        Words { search: self, stretches, next_length, longest, walk: None }
    }

    /// A turn for each search.
    fn round(&mut self) -> Result<Poll<Option<Word>>, Error> {
        if let Poll::Ready(word) = self.forwards.round(TURN, self.lengths)? {
            return Ok(Poll::Ready(word));
        }
        let mut sizes = self.forwards.size();
        match self.backwards_turn() {
            Ok(Poll::Ready(None)) => return Ok(Poll::Ready(None)),
            Ok(Poll::Ready(Some(word))) => {
                self.some_word = Some(word.letters().iter().rev().cloned().collect());
                self.backwards = Backwards::Retired;
            }
            Ok(Poll::Pending) => {}
            Err(error) if is_too_large(&error) => self.backwards = Backwards::Retired,
            Err(error) => return Err(error),
        }
        if let Backwards::Running(reading) = &self.backwards {
            sizes.1 += reading.size().1;
        }
        self.config.limits.check_growth(sizes.0, sizes.1)?;
        Ok(Poll::Pending)
    }

    fn backwards_turn(&mut self) -> Result<Poll<Option<Word>>, Error> {
        match &mut self.backwards {
            // Reading the expression anew costs about as much as it did at first.
            Backwards::Waiting if self.forwards.claims.work() > BACKWARDS_SHARE * self.forwards.work_to_read => {
                let mut config = self.config.clone();
                config.limits.max_memory /= BACKWARDS_SHARE;
                self.backwards =
                    Backwards::Running(Box::new(Reading::new(&self.expression.clone().reverse(), &config)?));
                Ok(Poll::Pending)
            }
            Backwards::Running(reading) => reading.round(TURN / BACKWARDS_SHARE, self.lengths),
            Backwards::Waiting | Backwards::Retired => Ok(Poll::Pending),
        }
    }
}

pub(super) fn is_too_large(error: &Error) -> bool {
    matches!(error, Error::Limit(error) if matches!(error.limit, Limit::States | Limit::Memory))
}

/// The iterator of [`Search::words`]. It ends after an error.
#[derive(Debug)]
pub struct Words<'a> {
    search: Search<'a>,
    stretches: Box<Stretches>,
    /// The least length not yet begun, if any is left.
    next_length: Option<u32>,
    longest: Option<u32>,
    walk: Option<(Walk, Product)>,
}

impl Words<'_> {
    fn advance(&mut self) -> Result<Option<Word>, Error> {
        loop {
            let search = &mut self.search;
            search.config.limits.poll(0)?;
            if let Some((walk, product)) = &mut self.walk
                && let Poll::Ready(Some(letters)) =
                    walk.run(usize::MAX, &self.stretches, product, &mut search.forwards.claims)?
            {
                return Ok(Some(letters.iter().cloned().collect()));
            }
            let Some(shortest) = self.next_length else { return Ok(None) };
            search.forwards.start_anew();
            (search.lengths, search.backwards, search.outcome) = ((shortest, self.longest), Backwards::Waiting, None);
            let Some(first) = search.first_word()? else { return Ok(None) };
            let length = first.len() as u32;
            self.next_length = length.checked_add(1).filter(|&next| self.longest.is_none_or(|longest| next <= longest));
            self.walk = Some(search.forwards.walk(length)?);
        }
    }
}

impl Iterator for Words<'_> {
    type Item = Result<Word, Error>;

    fn next(&mut self) -> Option<Result<Word, Error>> {
        let next = self.advance();
        if !matches!(next, Ok(Some(_))) {
            (self.next_length, self.walk) = (None, None);
        }
        next.transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_question_that_explodes_one_way_is_answered_the_other() {
        let mut config = Config::default();
        config.limits.max_states = 50_000;
        // The same language twice, so that no rule of the terms shows that nothing is left.
        let [one, other] = ["[ab]*a[ab]{40}", "(a*b)*a+([ab][ab]){20}"].map(|pattern| pattern.parse().unwrap());
        let difference = Expression::regex(&one).symmetric_difference(Expression::regex(&other));
        for question in [difference.clone(), difference.reverse()] {
            assert_eq!(Search::new(question, &config).unwrap().first_word(), Ok(None));
        }
    }
}
