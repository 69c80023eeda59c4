//! The settings of the way from an automaton to a regex.

pub use construct_elim::Goal;
pub use regex_syntax_lite::Simplify;
use regex_syntax_lite::Syntax;

use super::{Course, choice, values};
use crate::{Error, Result};

choice! {
    /// A way to a regex.
    RegexMethod {
        /// A search for the shortest.
        Shortest = "shortest",
        /// State elimination.
        Elim = "elim",
        /// McNaughton–Yamada.
        Mny = "mny",
        /// Equations, solved by Arden's lemma.
        Arden = "arden",
    }
}

choice! {
    /// What a regex will be used for.
    Purpose {
        /// To match whole words. The rewrite of a pattern keeps what a search finds too, where it can.
        Match = "match",
        /// To search with, and no more: it finds a match in the same texts, or in just the words of an automaton.
        Search = "search",
    }
}

/// How a regex is found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RegexOptions {
    /// `regex-method`: the default is the course's; with none, the search, or elimination if `order` or `simplify` is set.
    pub method: Option<RegexMethod>,
    /// `order`: the states to eliminate first, or to number first.
    pub order: Option<Vec<String>>,
    /// `simplify`: how far the textbook methods rewrite their terms. The default is `basic`.
    pub simplify: Option<Simplify>,
    /// `effort`: how much work the search may do; 0 is one greedy pass.
    pub effort: Option<u32>,
    /// `goal`: what the search makes small. The default is `practical` in an engine's syntax, and else `narrow`.
    pub goal: Option<Goal>,
    /// `for`: what the regex will be used for. The default is `match`.
    pub purpose: Option<Purpose>,
}

impl RegexOptions {
    /// Whether `name` is one of these settings, which is then set.
    pub(super) fn set(&mut self, name: &str, value: &str) -> Result<bool> {
        match name {
            "regex-method" => self.method = Some(choice::parse(value)?),
            "order" => self.order = Some(state_names(value)),
            "simplify" => self.simplify = Some(choice::parse(value)?),
            "effort" => self.effort = Some(values::number(value)?),
            "goal" => self.goal = Some(choice::parse(value)?),
            "for" => self.purpose = Some(choice::parse(value)?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// These settings, with the method of `course` unless they choose another.
    pub(crate) fn under(&self, course: Option<Course>) -> RegexOptions {
        let wants_search = self.effort.is_some() || self.goal.is_some();
        let method = self.method.or(course.filter(|_| !wants_search).map(Course::regex_method));
        RegexOptions { method, ..self.clone() }
    }

    /// The goal of a regex in `syntax`. The textbook methods write what they find, as the narrow search does.
    pub(crate) fn goal_in(&self, syntax: Syntax) -> Goal {
        let is_for_engine = syntax.is_engine() && self.method().is_ok_and(|method| method == RegexMethod::Shortest);
        self.goal.unwrap_or(if is_for_engine { Goal::Practical } else { Goal::Narrow })
    }

    /// The method, unless another setting contradicts it.
    pub(crate) fn method(&self) -> Result<RegexMethod> {
        use RegexMethod::*;
        let rewrites_less = self.simplify.is_some_and(|level| level != Simplify::Full);
        let implied = if self.order.is_some() || self.simplify.is_some() { Elim } else { Shortest };
        let misplaced = |setting, method| {
            Err(Error::usage(format!("the setting `{setting}` goes with the setting `regex-method` {method}")))
        };
        match self.method.unwrap_or(implied) {
            Shortest if self.order.is_some() => misplaced("order", "elim, mny or arden"),
            Shortest if rewrites_less => misplaced("simplify", "elim, mny or arden"),
            Elim | Mny | Arden if self.effort.is_some() => misplaced("effort", "shortest"),
            Elim | Mny | Arden if self.goal.is_some() => misplaced("goal", "shortest"),
            method => Ok(method),
        }
    }
}

/// Splits a list at the commas that stand outside the brackets of names such as `{p,q}`.
fn state_names(list: &str) -> Vec<String> {
    let mut depth = 0;
    let separates = |c: char| {
        depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
        c == ',' && depth <= 0
    };
    list.split(separates).map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect()
}

names!(Simplify { Simplify::None => "none", Simplify::Basic => "basic", Simplify::Full => "full" });
names!(Goal { Goal::Narrow => "narrow", Goal::Practical => "practical" });
