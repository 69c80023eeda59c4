//! Regexes as they appear in the recorded steps.

use automata_core::steps::{Cell, Step, Text};
use automata_core::{Error, Limit};
use regex_syntax_lite::{Id, Node, Pool, Regex, Rewriter, Syntax};

use crate::Config;
use crate::graph::Bypass;

/// Writes the formulas of one stage, which together must keep within the limit on width.
pub(crate) struct Notation<'a> {
    config: &'a Config,
    letters: usize,
}

impl<'a> Notation<'a> {
    pub(crate) fn new(config: &'a Config) -> Notation<'a> {
        Notation { config, letters: 0 }
    }

    pub(crate) fn regex(&mut self, regex: &Regex) -> Result<Text, Error> {
        self.letters = self.letters.saturating_add(regex.printed_letters().try_into().unwrap_or(usize::MAX));
        self.config.limits.check(Limit::Width, self.letters)?;
        self.config.limits.check_growth(0, self.letters.saturating_mul(64))?;
        Ok(Text::formula(regex.show(self.config.syntax), regex.latex(self.config.syntax)))
    }

    pub(crate) fn term(&mut self, terms: &Rewriter, term: Id) -> Result<Text, Error> {
        self.regex(&self.config.result(terms, term)?)
    }

    /// The last step of every method.
    pub(crate) fn result(&mut self, regex: &Regex) -> Result<Step, Error> {
        Ok(Step::new("Result").with(self.regex(regex)?))
    }

    /// The sign for union.
    pub(crate) fn or(&self) -> &'static str {
        if self.config.syntax == Syntax::Textbook { "+" } else { "|" }
    }

    pub(crate) fn bypass_heading(&self) -> Text {
        format!("old {} in loop* out", self.or()).into()
    }

    /// A row of three cells: which edge, the formula with its four parts put in, and what that simplifies to.
    pub(crate) fn bypass_row(&mut self, which: Text, terms: &Rewriter, edge: &Bypass) -> Result<[Cell; 3], Error> {
        let mut pool = Pool::new();
        let [old, into, around, out] = edge.parts.map(|part| pool.import(&terms.export(part)));
        let star = pool.intern(Node::Repeat { body: around, min: 0, max: None });
        let [into, star, out] = [into, star, out].map(|part| {
            let regex = pool.extract(part);
            // A union among the factors needs its parentheses; the spaces show where each part ends.
            (matches!(pool.node(part), Node::Union(_)), regex)
        });
        let mut formula = self.regex(&pool.extract(old))? + format!(" {}", self.or());
        for (grouped, part) in [into, star, out] {
            let (open, close) = if grouped { (" (", ")") } else { (" ", "") };
            formula = formula + open + self.regex(&part)? + close;
        }
        Ok([which.into(), formula.into(), Cell::new(self.term(terms, edge.new)?, true)])
    }
}
