//! From the text of a pattern to a language, with a note where another reading seems meant.

use automata_core::{Alphabet, Class, Limit, Setting};
use regex_syntax_lite::{
    CharSet, ErrorKind, Node, Note, ParseConfig, ParseError, Regex, Signs, Syntax, parse_with, textbook_reading,
};

use super::{Form, Input, Parsed, Written};
use crate::text::shorten;
use crate::{Error, Options, Result};

/// The letters that can follow a pattern between slashes, in JavaScript, Perl or PHP.
const FLAG_LETTERS: &str = "dgimsuvxyADJU";

pub(super) fn parse(text: &str, options: &Options) -> Result<Input> {
    options.limits.check(Limit::Input, text.len())?;
    let config = config(options);
    let on_slashes = note_on_slashes(text).filter(|_| config.syntax == Syntax::Standard || config.syntax.is_engine());
    let is_guess = options.syntax().is_none() && on_slashes.is_none();
    let has_union_sign = is_guess && text.contains('+') && textbook_reading(text).is_some();
    let regex = parse_with(text, &config).map_err(|error| {
        let help = match config.syntax {
            _ if error.kind() == ErrorKind::TooDeep => None,
            _ if has_union_sign => Some(format!("if + means union here, add {}", as_setting(Syntax::Textbook))),
            Syntax::Standard | Syntax::Textbook => lecture_syntax(text, &error, &config)
                .map(|syntax| format!("if this is a lecture's notation, {} reads it", as_setting(syntax))),
            _ => None,
        };
        help.into_iter().fold(Error::from(error), Error::with_help)
    })?;

    let mut notes: Vec<_> = regex.notes().iter().filter_map(describe).collect();
    let mut other = regex.notes().iter().find_map(|note| match note {
        Note::OtherSyntax { syntax, .. } => Some(*syntax),
        _ => None,
    });
    if has_union_sign && other.is_none() {
        other = Some(Syntax::Textbook);
        notes.push(format!(
            "`{}` was read in standard syntax, where + is \"one or more\"; {} reads it as in a lecture",
            shorten(text, 40),
            as_setting(Syntax::Textbook)
        ));
    }
    notes.extend(on_slashes);
    let syntax = if config.syntax == Syntax::Latex { plain_syntax(&regex) } else { config.syntax };
    let form = Form::Pattern(Parsed { regex, syntax });
    let written = Some(Written { text: text.to_owned(), config });
    Ok(Input { notes, written, rereading: other.map(as_setting), ..Input::new(text, form) })
}

fn config(options: &Options) -> ParseConfig {
    let (reading, has_course) = (&options.reading, options.methods.course.is_some());
    let mut config = ParseConfig::default();
    config.syntax = options.syntax().unwrap_or_default();
    config.flags = reading.flags.clone();
    config.search = reading.search;
    config.max_depth = options.limits.max_depth;
    config.references = true;
    config.signs = match options.alphabet.as_ref().or(reading.letters.as_ref()) {
        Some(alphabet) => signs_outside(alphabet),
        None if has_course => Signs::AsSigns,
        None => Signs::AsLetters,
    };
    config
}

fn signs_outside(alphabet: &Alphabet) -> Signs {
    let classes = alphabet.classes();
    Signs::Outside {
        letters: CharSet::from_ranges(classes.iter().flat_map(Class::ranges).copied()),
        names: classes.iter().filter_map(Class::name).map(String::from).collect(),
    }
}

fn as_setting(syntax: Syntax) -> Setting<'static> {
    Setting::new("syntax", Some(syntax.name()))
}

/// A note on reading, with the setting that changes it. What a rewrite loses is said when there is one.
fn describe(note: &Note) -> Option<String> {
    Some(match note {
        Note::Captures | Note::Lazy => return None,
        Note::SignAsLetter(_) => format!("{note}; name the real letters with {}", Setting::new("alphabet", None)),
        Note::OtherSyntax { syntax, .. } => format!("{note}; give {} if it is", as_setting(*syntax)),
        _ => note.to_string(),
    })
}

/// The syntax of lectures that reads `text`, if `error` is at a command, a power or a set.
fn lecture_syntax(text: &str, error: &ParseError, config: &ParseConfig) -> Option<Syntax> {
    let (before, from_fault) = text.split_at_checked(error.span().start)?;
    let is_set = from_fault.starts_with('{') && (from_fault.contains(',') || before.ends_with('^'));
    let is_command = error.kind() == ErrorKind::Escape && error.span().len() > 1 && from_fault.len() > 3;
    let is_formula = text.starts_with('$') || text.contains("\\{");
    let reads = |&syntax: &Syntax| {
        let mut other = config.clone();
        other.syntax = syntax;
        parse_with(text, &other)
            .is_ok_and(|regex| regex.notes().iter().all(|note| matches!(note, Note::SignAsLetter(_))))
    };
    [Syntax::Textbook, Syntax::Latex].into_iter().filter(|_| is_set || is_command || is_formula).find(reads)
}

/// A note, if `text` looks like the `/…/i` of a program's source.
fn note_on_slashes(text: &str) -> Option<String> {
    let (inside, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
    let are_flags = flags.chars().all(|flag| FLAG_LETTERS.contains(flag) && flags.matches(flag).count() == 1);
    // A path such as `/api/.*/` has slashes inside, and `/tmp/` no operator.
    let has_inner_slash = inside.replace("\\/", "").contains('/') && !inside.contains('[');
    let is_pattern = !flags.is_empty() || inside.contains(['^', '$', '\\', '[', '(', '*', '+', '|']);
    (are_flags && is_pattern && !inside.is_empty() && !has_inner_slash).then(|| {
        let setting = Setting::new("flags", Some(flags).filter(|flags| !flags.is_empty()));
        format!(
            "the slashes of `{}` are read as letters; give only what is between them, and any flags by {setting}",
            shorten(text, 40)
        )
    })
}

/// The syntax in which to go on with a pattern that came as LaTeX: that of lectures, unless it is a programmer's.
fn plain_syntax(regex: &Regex) -> Syntax {
    let has_textbook_operator =
        regex.nodes().any(|(_, node)| matches!(node, Node::Name(_) | Node::Intersect(_) | Node::Complement(_)));
    let is_beyond_textbook = regex.nodes().any(|(id, node)| match node {
        Node::Class(set) => set.len() > 1 && regex.subterm(id).print(Syntax::Textbook).is_err(),
        _ => matches!(node, Node::Look { .. }),
    });
    if is_beyond_textbook && !has_textbook_operator { Syntax::Standard } else { Syntax::Textbook }
}

#[cfg(test)]
mod tests {
    use crate::{Language, Options, Result};

    fn read(settings: &[(&str, &str)], pattern: &str) -> Result<Language> {
        let mut options = Options::default();
        settings.iter().try_for_each(|(name, value)| options.set(name, value))?;
        Language::parse_with(pattern, &options)
    }

    #[test]
    fn an_alphabet_a_course_or_latex_makes_signs_of_signs() -> Result<()> {
        let textbook = ("syntax", "textbook");
        for settings in [&[textbook, ("alphabet", "01")][..], &[("course", "sipser")], &[("syntax", "latex")]] {
            assert!(read(settings, "Σ*0Σ²1")?.accepts("10101")?, "{settings:?}");
        }
        assert!(read(&[textbook], "Σ*0")?.accepts("ΣΣ0")?);
        assert!(read(&[("course", "sipser"), ("alphabet", "Σ0")], "Σ*0")?.accepts("ΣΣ0")?);
        Ok(())
    }

    #[test]
    fn a_note_names_the_setting_for_the_other_reading() -> Result<()> {
        for (syntax, pattern, named) in [
            ("textbook", "Σ*0", Some(("alphabet", None))),
            ("standard", "0^*", Some(("syntax", Some("textbook")))),
            ("", "$0^*$", Some(("syntax", Some("latex")))),
            ("js", "/a+/gi", Some(("flags", Some("gi")))),
            ("", "/ab+c/i", Some(("flags", Some("i")))),
            ("js", "/api/.*/", None),
            ("js", "/usr/bin", None),
        ] {
            let notes = read(&[("syntax", syntax)], pattern)?.notes();
            let first = notes.iter().flat_map(|note| note.settings()).next();
            assert_eq!(first.map(|setting| (setting.name, setting.value)), named, "{pattern}");
        }
        Ok(())
    }
}
