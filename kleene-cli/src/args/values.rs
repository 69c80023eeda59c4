//! The values that flags take.

use std::path::Path;
use std::time::Duration;

use automata_core::formats::Format;
use automata_core::{Alphabet, Class};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use regex_syntax_lite::{Node, Syntax};

/// What `--emit` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Emit {
    Syntax(Syntax),
    Latex,
}

/// What `--to` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Text,
    Latex,
    Html,
    Format(Format),
}

impl Target {
    fn from_name(name: &str) -> Option<Target> {
        match name {
            "text" | "txt" => Some(Target::Text),
            "tex" | "latex" => Some(Target::Latex),
            "html" | "htm" => Some(Target::Html),
            _ => Format::from_name(name).filter(|&format| is_output(format)).map(Target::Format),
        }
    }

    pub(crate) fn from_path(path: &Path) -> Option<Target> {
        Target::from_name(&path.extension()?.to_str()?.to_lowercase())
    }
}

fn is_output(format: Format) -> bool {
    format.is_writable() || format == Format::Regex
}

/// A parser for one of `names`, in any letter case.
fn one_of<T: Clone + Send + Sync + 'static>(
    names: impl IntoIterator<Item = impl Into<PossibleValue>>,
    value: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| value(&name.to_lowercase()).ok_or("unknown name"))
}

fn syntax_names() -> impl Iterator<Item = &'static str> {
    Syntax::ALL.iter().map(|syntax| syntax.name())
}

fn format_names(wanted: fn(Format) -> bool) -> impl Iterator<Item = &'static str> {
    Format::ALL.iter().filter(move |&&format| wanted(format)).map(|format| format.name())
}

pub(super) fn syntax() -> impl TypedValueParser<Value = Option<Syntax>> {
    // An empty value names no syntax, so that `KLEENE_SYNTAX=` and `--syntax ,textbook` work.
    let names = syntax_names().map(PossibleValue::new).chain([PossibleValue::new("").hide(true)]);
    one_of(names, |name| Some(Syntax::from_name(name)))
}

pub(super) fn emit() -> impl TypedValueParser<Value = Emit> {
    one_of(syntax_names().chain(["latex"]), |name| Some(Syntax::from_name(name).map_or(Emit::Latex, Emit::Syntax)))
}

pub(super) fn source() -> impl TypedValueParser<Value = Option<Format>> {
    one_of(format_names(Format::is_readable).chain(["auto"]), |name| Some(Format::from_name(name)))
}

pub(super) fn target() -> impl TypedValueParser<Value = Target> {
    let pages = [PossibleValue::new("text"), PossibleValue::new("tex").alias("latex"), PossibleValue::new("html")];
    one_of(format_names(is_output).map(PossibleValue::new).chain(pages), Target::from_name)
}

/// `ab`, `open,close`, `{0, 1}`, `<open><close>` or `[a-z]`.
pub(super) fn alphabet(text: &str) -> Result<Alphabet, String> {
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close).filter(|inside: &&str| !inside.is_empty());
    if inside('[', ']').is_some() {
        let regex = regex_syntax_lite::parse(text).map_err(|error| error.to_string())?;
        let Node::Class(set) = regex.node(regex.root()) else { return Err("it is not one class".to_owned()) };
        return Ok(Alphabet::new([Class::from_ranges(set.ranges().iter().copied())]));
    }
    let names: Vec<_> = match inside('<', '>') {
        Some(names) => names.split("><").collect(),
        None => inside('{', '}').unwrap_or(text).split(',').map(str::trim).collect(),
    };
    if (names.len() > 1 || inside('<', '>').or(inside('{', '}')).is_some()) && !names.contains(&"") {
        return Ok(Alphabet::new(names.into_iter().map(Class::named)));
    }
    let is_range =
        |three: &[u8]| three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[2].is_ascii_alphanumeric();
    if text.as_bytes().windows(3).any(is_range) {
        return Err(format!("write [{text}] for a range, or put the letter - last"));
    }
    Ok(Alphabet::from_chars(text))
}

/// A number times the factor of its unit.
fn quantity(text: &str, factor: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let text = text.replace(['_', ','], "").to_lowercase();
    let (number, unit) = text.split_at(text.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len());
    Some(number.trim().parse::<f64>().ok().filter(|number| *number >= 0.0)? * factor(unit)?)
}

fn power(base: f64, prefix: &str) -> Option<f64> {
    Some(base.powi(["", "k", "m", "g", "t"].iter().position(|&known| known == prefix)? as i32))
}

pub(crate) fn count(text: &str) -> Result<usize, &'static str> {
    let count = quantity(text, |unit| power(1000.0, unit)).filter(|count| count.fract() == 0.0);
    count.map(|count| count as usize).ok_or("expected a whole number, such as 5000, 5k or 1e6")
}

pub(super) fn size(text: &str) -> Result<usize, &'static str> {
    let bytes =
        quantity(text, |unit| power(1024.0, unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit)));
    bytes.map(|bytes| bytes as usize).ok_or("expected a number of bytes, such as 65536, 512M or 4GiB")
}

pub(super) fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("", 1.0), ("s", 1.0), ("ms", 0.001), ("m", 60.0), ("min", 60.0), ("h", 3600.0)];
    // A decimal comma must not pass for a separator of thousands.
    let seconds =
        quantity(&text.replace(',', "."), |unit| units.iter().find(|known| known.0 == unit).map(|known| known.1));
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a time, such as 2.5, 500ms or 1m")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantities_take_units() {
        assert_eq!(["1,000", "1k", "1e3", "1_000"].map(count), [Ok(1000); 4]);
        assert_eq!(["1048576", "1M", "1 MiB", "1024kb"].map(size), [Ok(1 << 20); 4]);
        assert_eq!(["1.5", "1,5s", "1500ms", "0.025m"].map(duration), [Ok(Duration::from_millis(1500)); 4]);
        for bad in ["", "-1", "1x", "k", "nan", "inf"] {
            assert!(count(bad).is_err() && size(bad).is_err() && duration(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn alphabets_are_read_as_people_write_them() {
        let read = |text| alphabet(text).map(|alphabet| alphabet.to_string());
        assert_eq!(["ab", "a,b", "{a, b}", "<b><a>"].map(read), [(); 4].map(|()| Ok("{a, b}".to_owned())));
        assert_eq!(read("open,close").unwrap(), "{close, open}");
        assert_eq!(read("[a-z]").unwrap(), "{[a-z]}");
        assert_eq!(read("a,").unwrap(), "{,, a}");
        assert!(read("a-z").is_err());
    }
}
