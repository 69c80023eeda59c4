//! Reading the AT&T text of OpenFst and foma.

use std::io::Read;

use foldhash::HashMap;

use super::chunks::{each_chunk, first_line, line_end};
use super::collector::{Collector, States};
use super::numbering::{Numbering, utf8};
use crate::formats::document::Reading;
use crate::formats::error::shown;
use crate::formats::{AttZero, Content, ReadError};
use crate::{Alphabet, Class, StateId};

pub(super) const EPSILONS: [&str; 5] = ["@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>", "ε"];
pub(super) const SPECIAL: [(&str, Option<char>); 4] =
    [("@_SPACE_@", Some(' ')), ("@_TAB_@", Some('\t')), ("@_IDENTITY_SYMBOL_@", None), ("@_UNKNOWN_SYMBOL_@", None)];

struct Parser {
    collector: Collector,
    accepting: Vec<StateId>,
    /// The states that a line gave the weight `Infinity`, with how many were in `accepting` by then.
    revoked: HashMap<StateId, usize>,
    line: usize,
    /// The state that the first line opens with.
    first: Option<StateId>,
    /// Whether some edge is written as only OpenFst reads it.
    is_openfst: bool,
    /// Whether some edge is `from⇥to⇥label⇥weight`, as OpenFst and pyfoma both write; and whether as only pyfoma does.
    has_tabbed_weight: bool,
    is_pyfoma: bool,
    /// The first line with a weight that says more than "yes" or "no".
    weighted: Option<usize>,
}

pub(in crate::formats) fn read(source: &mut dyn Read, reading: &mut Reading) -> Result<Content, ReadError> {
    let limits = &reading.config.limits;
    let collector = Collector::new(Numbering::of_numbers());
    let mut parser = Parser {
        collector,
        accepting: Vec::new(),
        revoked: HashMap::default(),
        line: 0,
        first: None,
        is_openfst: false,
        has_tabbed_weight: false,
        is_pyfoma: false,
        weighted: None,
    };
    each_chunk(source, limits, |mut text| {
        while !text.is_empty() {
            parser.line += 1;
            text = match parser.plain_line(text) {
                Some(rest) => rest,
                None => {
                    let (line, rest) = first_line(text);
                    parser.any_line(line).map_err(|error| error.in_line(parser.line, line))?;
                    rest
                }
            };
        }
        parser.collector.check(limits)
    })?;
    parser.finish(reading)
}

impl Parser {
    /// Reads `from⇥to⇥label⇥label` or `state`, which nearly every line is, and gives the text after it.
    #[inline]
    fn plain_line<'a>(&mut self, text: &'a [u8]) -> Option<&'a [u8]> {
        self.first?;
        let states = &mut self.collector.states;
        let (from, rest) = states.numbered(text)?;
        let [b'\t', rest @ ..] = rest else {
            let rest = line_end(rest)?;
            states.see(from);
            self.accepting.push(from);
            return Some(rest);
        };
        let (to, [b'\t', rest @ ..]) = states.numbered(rest)? else { return None };
        let (label, rest) = match rest {
            [input, b'\t', output, b'\n', after @ ..] if input == output && *input > b' ' => (&rest[..1], after),
            _ => {
                let (label, after) =
                    rest.split_at(rest.iter().position(|&byte| byte <= b' ').filter(|&length| length > 0)?);
                (label, line_end(after.strip_prefix(b"\t")?.strip_prefix(label)?)?)
            }
        };
        states.see(from);
        states.see(to);
        let label = self.collector.label(label);
        self.collector.edge(from, label, to);
        Some(rest)
    }

    fn any_line(&mut self, line: &[u8]) -> Result<(), ReadError> {
        let (mut fields, mut count) = ([&line[..0]; 6], 0);
        let mut keep = |field| {
            fields[count.min(5)] = field;
            count += 1;
        };
        // Between tabs, a label may be a space or hold one.
        let tabbed = || line.split(|&byte| byte == b'\t');
        let is_tabbed = tabbed().nth(2).is_some_and(|input| {
            !input.is_empty()
                && tabbed().nth(3).is_some_and(|output| input == output || input == output.trim_ascii_end())
        });
        if is_tabbed {
            let trimmed = tabbed()
                .enumerate()
                .map(|(at, field)| if field.len() == 1 && matches!(at, 2 | 3) { field } else { field.trim_ascii() });
            trimmed.filter(|field| !field.is_empty()).for_each(&mut keep);
        } else if let [Some(from), Some(to), Some(label), Some(last), None] = std::array::from_fn(|at| tabbed().nth(at))
            && let last = last.trim_ascii()
            && last.contains(&b'.')
            && weight(last).is_some()
        {
            let label = if label.len() == 1 {
                label
            } else {
                Some(label.trim_ascii()).filter(|label| !label.is_empty()).unwrap_or(EPSILONS[4].as_bytes())
            };
            [from.trim_ascii(), to.trim_ascii(), label, last].into_iter().for_each(&mut keep);
            self.has_tabbed_weight = true;
            self.is_pyfoma |= last.ends_with(b".0");
        } else {
            line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty()).for_each(&mut keep);
        }
        let is_weight =
            |field: &[u8]| weight(field).is_some() && (self.is_openfst || !field.iter().all(u8::is_ascii_digit));
        let (edge, given) = match fields[..count.min(6)] {
            [] | [[b'#', ..], ..] => return Ok(()),
            [b"--"] => {
                return Err(ReadError::new("the file holds several automata").with_help("give each a file of its own"));
            }
            [_] => (None, None),
            [_, weight] => (None, Some(weight)),
            [_, to, label] => (Some((to, label)), None),
            [_, to, input, output] if input == output => (Some((to, input)), None),
            [_, to, label, weight]
                if is_weight(weight) && (self.first.is_none() || self.is_openfst || weight.contains(&b'.')) =>
            {
                (Some((to, label)), Some(weight))
            }
            [_, to, input, output, weight] if input == output => (Some((to, input)), Some(weight)),
            [from, to, input, output] | [from, to, input, output, _] => {
                self.state(from).and(self.state(to))?;
                let [input, output] = [input, output].map(|label| shown(&String::from_utf8_lossy(label)));
                let message =
                    format!("this is a transducer, not an automaton: the edge reads {input} and writes {output}");
                return Err(ReadError::new(message).with_help("project it on one side first, as fstproject does"));
            }
            _ => return Err(ReadError::new("a line has at most five fields: from, to, in, out and weight")),
        };
        let from = self.state(fields[0])?;
        let is_first = self.first.is_none();
        self.first.get_or_insert(from);
        let not_a_number =
            |text| ReadError::new(format!("the weight {} is not a number", shown(&String::from_utf8_lossy(text))));
        let weight = given.map_or(Ok(0.0), |text| weight(text).ok_or_else(|| not_a_number(text)))?;
        self.weighted = self.weighted.or((weight != 0.0 && weight.is_finite()).then_some(self.line));
        match edge {
            Some((to, label)) => {
                let to = self.state(to)?;
                self.is_openfst |= !is_tabbed || count != 4;
                let label_number = self.collector.label(label);
                // An ε-loop on the first line does nothing but name the start.
                if weight != f64::INFINITY && !(is_first && from == to && label == EPSILONS[0].as_bytes()) {
                    self.collector.edge(from, label_number, to);
                }
            }
            None if weight == f64::INFINITY => _ = self.revoked.insert(from, self.accepting.len()),
            None => self.accepting.push(from),
        }
        Ok(())
    }

    fn state(&mut self, field: &[u8]) -> Result<StateId, ReadError> {
        if !field.iter().all(u8::is_ascii_digit) {
            let message = format!("expected a state's number, and found {}", shown(&String::from_utf8_lossy(field)));
            return Err(ReadError::new(message)
                .with_help("an edge is `from to label`; the setting `from` names another format"));
        }
        let zeros = field.iter().take_while(|&&digit| digit == b'0').count().min(field.len().saturating_sub(1));
        Ok(self.collector.states.id(&field[zeros..]))
    }

    fn finish(mut self, reading: &mut Reading) -> Result<Content, ReadError> {
        let labels = self.collector.labels().map(utf8).collect::<Result<Vec<_>, _>>()?;
        let is_foma = labels.iter().any(|label| label.starts_with('@') && label.len() > 2) && !self.is_openfst;
        let all_numbers = labels.iter().all(|label| label.bytes().all(|byte| byte.is_ascii_digit()));
        let zero = reading.config.att_zero.unwrap_or_else(|| {
            let zero = if all_numbers && self.is_openfst && !self.is_pyfoma { AttZero::Epsilon } else { AttZero::Letter };
            let message = match zero {
                AttZero::Epsilon => "the label 0 was read as ε, as in OpenFst; the setting `att-zero = letter` reads it as a letter",
                AttZero::Letter => {
                    "the label 0 was read as a letter, as in foma; the setting `att-zero = epsilon` reads it as OpenFst's ε"
                }
            };
            if labels.contains(&"0") && !labels.iter().any(|label| EPSILONS[..4].contains(label)) {
                reading.warn(|| (None, message.to_owned()));
            }
            zero
        });
        let letters = reading.config.alphabet.iter().flat_map(Alphabet::classes);
        let is_flag =
            |label: &str| flag_diacritic(label).is_some() && !letters.clone().any(|class| class.name() == Some(label));
        let meaning = |&label: &&str| match SPECIAL.iter().find(|special| special.0 == label) {
            Some((_, Some(letter))) => Ok(Some(Class::from(*letter))),
            Some(_) => {
                Err(ReadError::new(format!("{label} stands for foma's unknown letters, which no alphabet here has")))
            }
            None if is_flag(label) && flag_diacritic(label).is_some_and(|kind| !"PNC".contains(kind)) => {
                let message =
                    format!("the flag diacritic {} tests what others set, which is not followed", shown(label));
                Err(ReadError::new(message).with_help(
                    "remove the flags first, as foma's `eliminate flags` does; the setting `alphabet` can list it as a letter",
                ))
            }
            None if is_flag(label) => Ok(None),
            None if EPSILONS.contains(&label) || (label == "0" && zero == AttZero::Epsilon) => Ok(None),
            None => Ok(Some(Class::named(label))),
        };
        let meanings = labels.iter().map(meaning).collect::<Result<Vec<_>, _>>()?;
        if let Some(flag) = labels.iter().find(|label| is_flag(label)) {
            reading
                .warn(|| (None, format!("the flag diacritic {} reads no letter, and nothing tests it", shown(flag))));
        }
        if let Some(line) = self.weighted {
            reading.warn(|| (Some(line), "the weights were dropped".to_owned()));
        }
        let mut start = self.first.unwrap_or_else(|| self.collector.states.id(b"0"));
        if start != StateId(0) && self.collector.states.has(StateId(0)) && (!self.is_openfst || self.has_tabbed_weight)
        {
            if is_foma || reading.config.att_zero == Some(AttZero::Letter) {
                start = StateId(0);
            } else if reading.config.att_zero.is_none() && self.is_pyfoma {
                start = StateId(0);
                let message = "the start is state 0, as in pyfoma; with the setting `att-zero = epsilon` it is the first line's state, as in OpenFst";
                reading.warn(|| (None, message.to_owned()));
            } else if reading.config.att_zero.is_none() {
                let message = "the start is the first line's state, as in OpenFst; with the setting `att-zero = letter` it is state 0, as in foma";
                reading.warn(|| (None, message.to_owned()));
            }
        }
        self.collector.starts.push(States::Listed(vec![start]));
        if !self.revoked.is_empty() {
            let mut positions = 0..;
            self.accepting.retain(|state| positions.next() >= Some(self.revoked.get(state).copied().unwrap_or(0)));
        }
        self.collector.accepting.push(States::Listed(self.accepting));
        self.collector.finish(&meanings, Vec::new(), &reading.config.limits)
    }
}

/// The kind of a flag diacritic of foma's, such as the `P` of `@P.case.nominative@`.
pub(super) fn flag_diacritic(label: &str) -> Option<&str> {
    let (kind, _) = label.strip_prefix('@')?.strip_suffix('@')?.split_once('.')?;
    ["P", "N", "C", "R", "D", "U", "E"].contains(&kind).then_some(kind)
}

fn weight(text: &[u8]) -> Option<f64> {
    std::str::from_utf8(text).ok()?.parse().ok()
}
