//! Making the drafts of a rewrite, and checking them against the pattern.

use std::cell::OnceCell;

use automata_core::{Automaton, EpsilonNfa, Limit};
use construct_elim::{self as elim, Goal};
use construct_thompson::{Growth, Matching};
use regex_syntax_lite::Regex;

use super::search::{self, Agreement};
use crate::convert::Pattern;
use crate::job::Job;
use crate::{Error, ErrorKind, Language, Result};

/// Work that there is a way round is given up at this size, which is reached in well under a second.
const QUICK_STATES: usize = 200_000;
const QUICK_MEMORY: usize = 64 << 20;
/// A few characters are not worth a check that needs many more states than the pattern has nodes.
const BRIEF_STATES: usize = 30_000;
/// Past this many states a regex made from a DFA does not beat one that keeps its lookaround.
const MAX_COMPETITIVE_STATES: usize = 64;

/// What a draft has in common with the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Promise {
    /// It is the pattern, at most in another spelling.
    Given,
    /// It matches the same whole words, and finds a match in the same texts.
    Both,
    Words,
    Search,
}

pub(super) struct Draft {
    pub(super) pattern: Pattern,
    pub(super) promise: Promise,
    /// In a whole match, and in a search.
    pub(super) growth: [Growth; 2],
    pub(super) length: usize,
    /// How its search compares, which is a reason for a note only if it is not the same.
    pub(super) agreement: Agreement,
    /// The limit that stopped its check.
    pub(super) unchecked: Option<Error>,
}

pub(super) struct Drafting<'a> {
    language: &'a Language,
    /// The pattern's tree, with a flag that anchors it spelled out.
    given: Regex,
    /// Its growth in a whole match and in a search, where that could be found.
    pub(super) growth: [Option<Growth>; 2],
    /// The texts in which it finds a match.
    texts: OnceCell<Result<EpsilonNfa>>,
    config: elim::Config,
    job: &'a Job,
    quick: Job,
    pub(super) drafts: Vec<Draft>,
    /// Why the last draft that was given up could not be made.
    obstacle: Option<Error>,
}

impl<'a> Drafting<'a> {
    pub(super) fn new(language: &'a Language, mut config: elim::Config, job: &'a Job) -> Result<Drafting<'a>> {
        let pattern = language.pattern().ok_or_else(|| Error::usage("only a pattern can be rewritten"))?;
        let is_anchored = language.written().is_some_and(|written| written.is_anchored() && !written.config.search);
        let given = search::sequence(search::anchors()[..usize::from(is_anchored)].iter().chain([&pattern.regex]));
        let quick = quick(job);
        let mut as_read = quick.clone();
        as_read.notation = pattern.syntax;
        let growth = if config.goal == Goal::Practical { growths(&given, &as_read) } else { [None; 2] };
        if growth[0] == Some(Growth::Finite) {
            config.max_degree = 0;
        }
        let (texts, drafts) = (OnceCell::new(), Vec::new());
        Ok(Drafting { language, given, growth, texts, config, job, quick, drafts, obstacle: None })
    }

    /// Drafts that match the same whole words, and where that can be done find the same too.
    pub(super) fn for_words(&mut self) -> Result<()> {
        self.as_given();
        let [_, core, _] = search::unframed(&self.given);
        let is_kept = self.shortened(&self.given.clone(), Promise::Both)?;
        if is_kept && self.has_only_anchors() {
            return Ok(());
        }
        // An anchor that the target lacks need not cost the pattern its shape.
        if !is_kept && self.can_write(&core) && self.has_same_words(&core) {
            let body = elim::rewrite_with(&core, &self.config).map_err(Error::from);
            if let Some(body) = self.attempt(body)? {
                return self.frame(&body);
            }
        }
        let job = if is_kept { &self.quick } else { self.job };
        let body = self.language.automaton(job).and_then(|words| self.regex_for(&*words, elim::shortest_with));
        match self.attempt(body)? {
            Some(body) => self.frame(&body),
            None => Ok(()),
        }
    }

    /// Drafts that find a match in the same texts.
    pub(super) fn for_search(&mut self) -> Result<()> {
        self.as_given();
        let is_kept = self.shortened(&search::trimmed(&self.given), Promise::Search)?;
        let job = if is_kept { &self.quick } else { self.job };
        let finder = search::texts(&self.given, job).and_then(|texts| self.regex_for(&texts, elim::finder_with));
        if let Some(finder) = self.attempt(finder)? {
            self.add(finder, Promise::Search, Agreement::Same)?;
        }
        Ok(())
    }

    /// Drafts that find a match in the same texts, among them some that do not read a text again from each start.
    pub(super) fn for_fast_search(&mut self) -> Result<()> {
        self.shortened(&self.given.clone(), Promise::Both)?;
        let shortened = self.drafts.last().map_or(&self.given, |draft| draft.pattern.regex());
        if let Some(guarded) = search::guarded(shortened).filter(|guarded| self.can_write(guarded)) {
            self.add(guarded, Promise::Both, Agreement::Same)?;
        }
        if self.drafts.iter().all(|draft| draft.growth[1] > Growth::Finite) {
            self.for_search()?;
        }
        if self.drafts.iter().all(|draft| draft.growth[1] > Growth::Finite) {
            let whole =
                search::texts(&self.given, &self.quick).and_then(|texts| self.regex_for(&texts, elim::shortest_with));
            if let Some(whole) = self.attempt(whole)? {
                self.add(search::anchored(&whole), Promise::Search, Agreement::Same)?;
            }
        }
        Ok(())
    }

    /// The draft of `body`, which has the pattern's words, between the fewest assertions that make it find the same.
    /// If none do, it gets the fewest with which it finds nothing more.
    pub(super) fn frame(&mut self, body: &Regex) -> Result<()> {
        if self.given.is_plain() && !self.language.has_complement() {
            return self.add(body.clone(), Promise::Both, Agreement::Same);
        }
        let ([own_start, _, own_end], [start, end]) = (search::unframed(&self.given), search::anchors());
        let nothing = search::sequence([]);
        let mut frames = Vec::new();
        for (first, last) in
            [&nothing, &start, &own_start].iter().flat_map(|&a| [&nothing, &end, &own_end].map(|b| (a, b)))
        {
            let framed = search::sequence([first, body, last]);
            let is_own = ![&nothing, &start].contains(&first) || ![&nothing, &end].contains(&last);
            if let Ok(pattern) = self.print(framed)
                && frames.iter().all(|other: &Pattern| other.text() != pattern.text())
                && (!is_own || self.has_same_words(pattern.regex()))
            {
                frames.push(pattern);
            }
        }
        frames.sort_by_key(Pattern::length);
        let mut closest = None;
        for framed in frames.iter().map(Pattern::regex) {
            let agreement = self.texts().and_then(|texts| search::compare(framed, texts, &self.quick));
            match self.attempt(agreement)? {
                Some(Agreement::Same) => return self.add(framed.clone(), Promise::Both, Agreement::Same),
                Some(differs) if closest.is_none() && self.finds_no_more(framed) => {
                    closest = Some((framed.clone(), differs))
                }
                _ => {}
            }
        }
        let anchored = Some(search::anchored(body)).filter(|anchored| self.print(anchored.clone()).is_ok());
        let (regex, agreement) =
            closest.unwrap_or_else(|| (anchored.unwrap_or_else(|| body.clone()), Agreement::Unknown));
        self.add(regex, Promise::Words, agreement)
    }

    /// The first draft by `rank` that passes its checks. One that cannot be checked gives way to the pattern as given.
    pub(super) fn best<K: Ord>(&mut self, rank: impl Fn(&Draft) -> K) -> Result<Draft> {
        let mut drafts = std::mem::take(&mut self.drafts);
        drafts.sort_by_key(rank);
        let has_given = drafts.iter().any(|draft| draft.promise == Promise::Given);
        let mut brief = self.quick.clone();
        brief.limits.max_states = self.job.limits.max_states.min(BRIEF_STATES + 4 * self.given.nodes().len());
        for mut draft in drafts {
            let is_spare = has_given && draft.promise != Promise::Given;
            match self.check(&mut draft, if is_spare { &brief } else { self.job }) {
                Err(error) if is_too_large(&error) && is_spare => continue,
                Err(error) if error.limit().is_some() => draft.unchecked = Some(error),
                outcome => outcome?,
            }
            return Ok(draft);
        }
        let none = || Error::new(ErrorKind::Limit(Limit::Width), "each one found is exponential");
        Err(self.obstacle.take().unwrap_or_else(none))
    }

    fn check(&self, draft: &mut Draft, job: &Job) -> Result<()> {
        let reread = draft.pattern.reread(job)?;
        if reread != self.given || !self.keeps_within_alphabet() {
            if draft.promise != Promise::Search {
                draft.pattern.clone().check(&*self.language.automaton(job)?, job)?;
            }
            // Without assertions, the same words are found in the same texts.
            let follows = draft.promise != Promise::Search && reread.is_plain() && self.given.is_plain();
            if draft.promise != Promise::Words && !follows {
                job.check("search", &search::texts(&reread, job)?, &search::texts(&self.given, job)?)?;
            }
        }
        draft.pattern.set_checked();
        Ok(())
    }

    fn as_given(&mut self) {
        let written = self.language.written().filter(|_| self.keeps_within_alphabet());
        if let (Some(written), [Some(whole), Some(search)]) = (written, self.growth)
            && whole.max(search) < Growth::Exponential
            && let Some(pattern) = Pattern::as_written(written, &self.given, self.job).or_else(|| self.translated())
        {
            let (length, agreement) = (pattern.length(), Agreement::Same);
            self.drafts.push(Draft {
                pattern,
                promise: Promise::Given,
                growth: [whole, search],
                length,
                agreement,
                unchecked: None,
            });
        }
    }

    /// The pattern in the target's syntax, with nothing else changed.
    fn translated(&self) -> Option<Pattern> {
        let mut pattern = self.print(self.given.clone()).ok()?;
        pattern.drop_needless_flag(self.language.written(), self.job);
        Some(pattern)
    }

    /// Drafts `regex` with its assertions kept and the rest shortened, and tells whether that could be done.
    fn shortened(&mut self, regex: &Regex, promise: Promise) -> Result<bool> {
        let before = self.drafts.len();
        if self.config.goal == Goal::Practical && self.can_write(regex) {
            let shorter = elim::rewrite_with(regex, &self.config).map_err(Error::from);
            if let Some(shorter) = self.attempt(shorter)?.filter(|shorter| self.can_write(shorter)) {
                self.add(shorter, promise, Agreement::Same)?;
            }
            // The working shows one search.
            self.config.recorder = self.quick.recorder.clone();
        }
        Ok(self.drafts.len() > before)
    }

    /// The regex that `find` makes of `automaton`, unless there is a draft already that it has no hope to beat.
    fn regex_for(
        &self,
        automaton: &dyn Automaton,
        find: fn(&dyn Automaton, &elim::Config) -> Result<Regex, automata_core::Error>,
    ) -> Result<Regex> {
        let mut config = self.config.clone();
        if let Some(shortest) = self.drafts.iter().map(|draft| draft.length).min() {
            let dfa = construct_subset::minimize_with(automaton, &self.quick.subset())?;
            if dfa.state_count() > MAX_COMPETITIVE_STATES.min(2 * shortest) {
                return Err(Error::new(
                    ErrorKind::Limit(Limit::States),
                    "the DFA is too large to give a shorter regex",
                ));
            }
            config.limits = self.quick.limits.clone();
            return Ok(find(&dfa, &config)?);
        }
        Ok(find(automaton, &config)?)
    }

    fn add(&mut self, regex: Regex, promise: Promise, agreement: Agreement) -> Result<()> {
        // What is too large to analyse is safe by the way in which it was made.
        let is_practical = self.config.goal == Goal::Practical;
        let growth = if is_practical { growths(&regex, &self.quick) } else { [None; 2] };
        let growth = growth.map(|growth| growth.unwrap_or(Growth::Finite));
        let pattern = self.print(regex);
        if !growth.contains(&Growth::Exponential)
            && let Some(mut pattern) = self.attempt(pattern)?
        {
            if is_practical {
                pattern.drop_needless_flag(self.language.written(), self.job);
            }
            self.drafts.push(Draft { length: pattern.length(), pattern, promise, growth, agreement, unchecked: None });
        }
        Ok(())
    }

    /// The value, or none if it was too large to make.
    fn attempt<T>(&mut self, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(error) if is_too_large(&error) => {
                self.obstacle = Some(error);
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    fn print(&self, regex: Regex) -> Result<Pattern> {
        Pattern::print(regex, self.config.goal, self.job)
    }

    fn texts(&self) -> Result<&EpsilonNfa> {
        self.texts.get_or_init(|| search::texts(&self.given, &self.quick)).as_ref().map_err(Error::clone)
    }

    fn finds_no_more(&self, regex: &Regex) -> bool {
        let (Ok(found), Ok(wanted)) = (search::texts(regex, &self.quick), self.texts()) else { return false };
        construct_subset::subset_with(&found, wanted, &self.quick.subset()).is_ok_and(|verdict| verdict.holds)
    }

    fn has_same_words(&self, regex: &Regex) -> bool {
        let words = construct_thompson::compile_with(regex, &self.quick.thompson());
        let (Ok(words), Ok(wanted)) = (words, self.language.automaton(&self.quick)) else { return false };
        self.quick.check("regex", &words, &*wanted).is_ok()
    }

    /// Whether the pattern's assertions are all at its ends, and so short that no regex without them is shorter.
    fn has_only_anchors(&self) -> bool {
        const MAX_ANCHOR_LENGTH: usize = r"\b".len();
        let [start, core, end] = search::unframed(&self.given);
        let is_short = |anchor| self.print(anchor).is_ok_and(|anchor| anchor.length() <= MAX_ANCHOR_LENGTH);
        let is_search = self.language.written().is_some_and(|written| written.config.search);
        !is_search && core.is_plain() && is_short(start) && is_short(end)
    }

    fn can_write(&self, regex: &Regex) -> bool {
        self.keeps_within_alphabet() && !self.language.has_complement() && self.print(regex.clone()).is_ok()
    }

    fn keeps_within_alphabet(&self) -> bool {
        self.language.pattern().is_some_and(|pattern| pattern.keeps_within(self.job.alphabet.as_ref()))
    }
}

/// The job under small limits.
pub(super) fn quick(job: &Job) -> Job {
    let mut quick = job.unrecorded();
    quick.limits.max_states = job.limits.max_states.min(QUICK_STATES);
    quick.limits.max_memory = job.limits.max_memory.min(QUICK_MEMORY);
    quick
}

fn growths(regex: &Regex, job: &Job) -> [Option<Growth>; 2] {
    [Matching::Whole, Matching::Search].map(|used| construct_thompson::growth_with(regex, used, &job.thompson()).ok())
}

fn is_too_large(error: &Error) -> bool {
    matches!(error.limit(), Some(Limit::States | Limit::Memory | Limit::Width))
}
