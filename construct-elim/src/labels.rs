//! Edge labels as regex terms.

use automata_core::{Class, Error, Label, Limit, LimitError, Limits};
use regex_syntax_lite::{CharSet, ErrorKind, Id, ParseConfig, Pool, Rewriter, parse_with};

pub(crate) fn class_term(terms: &mut Rewriter, class: &Class) -> Id {
    match class.name() {
        Some(name) => terms.name(name),
        None => terms.class(CharSet::from_ranges(class.ranges().iter().copied())),
    }
}

pub(crate) fn label_term(terms: &mut Rewriter, label: &Label, limits: &Limits) -> Result<Id, Error> {
    match label {
        Label::Epsilon => Ok(Pool::EPSILON),
        Label::Class(class) => Ok(class_term(terms, class)),
        Label::Word(word) => {
            let letters: Vec<_> = word.letters().iter().map(|letter| class_term(terms, &letter.into())).collect();
            Ok(terms.concat(&letters))
        }
        Label::Regex(pattern) => {
            let mut config = ParseConfig::default();
            config.max_depth = limits.max_depth;
            match parse_with(pattern, &config) {
                Ok(regex) if regex.is_plain() => Ok(terms.import(&regex)),
                Ok(_) => Err(Error::Invalid(format!("the label {pattern:?} has an assertion; make an NFA first"))),
                Err(error) if matches!(error.kind(), ErrorKind::TooDeep) => {
                    Err(LimitError::new(Limit::Depth, limits.max_depth as u64).into())
                }
                Err(error) => Err(Error::Invalid(format!("the label {pattern:?} is not a regex: {error}"))),
            }
        }
        _ => Err(Error::Invalid(format!("the label {label} cannot be written as a regex"))),
    }
}
