//! The ways in which a submitted file can be read.
//!
//! The first is in the notation that was set, or else in the reference's. Another may stand in its place where no
//! setting speaks against it. Where one does, the other reading can only be pointed out.

use automata_core::formats::Format;
use automata_core::{Alphabet, Letter, Setting};
use regex_syntax_lite::Syntax;

use super::reference::Reference;
use super::submission::strays;
use crate::text::shorten;
use crate::{Language, Options, Result, Source};

/// What people type for a sign that the keyboard lacks, or round a regex, and what they mean by it.
const HABITS: [(&str, &str); 12] = [
    ("epsilon", "ε"),
    ("lambda", "ε"),
    ("eps", "ε"),
    (" or ", "∪"),
    ("U", "∪"),
    ("u", "∪"),
    ("e", "ε"),
    (".", ""),
    ("`", ""),
    ("\"", ""),
    ("（", "("),
    ("）", ")"),
];

/// A reading besides the first.
pub(super) struct Other {
    pub(super) language: Language,
    /// The setting that would make it the first.
    pub(super) setting: Setting<'static>,
    /// What to say of it, if it may stand in place of the first.
    pub(super) note: Option<String>,
}

pub(super) fn first(file: &Source, reference: &Reference, options: &Options) -> Result<Language> {
    let mut options = options.clone();
    let of_reference = reference.language.pattern().map(|pattern| pattern.syntax);
    if options.syntax().is_none() && options.reading.flags.is_empty() && of_reference == Some(Syntax::Textbook) {
        options.reading.syntax = of_reference;
    }
    let without_lead = |whole: Language| {
        // If both have foreign letters, no other reading will stand, and those of a lead such as `L =` are no fault.
        let count = |language: &Language| strays(language, &reference.letters).len();
        let has_lead = whole.written().is_some_and(|written| written.text.contains(" = "));
        let line = has_lead.then(|| pattern_line(file, reference, &options)).flatten();
        let bare = line.and_then(|line| Language::parse_with(&line, &options).ok());
        bare.filter(|bare| (1..count(&whole)).contains(&count(bare))).unwrap_or(whole)
    };
    Language::load(file, &options).map(without_lead).or_else(|error| {
        // A text file with spaces in its one line may have been taken for a table.
        let is_text = error.limit().is_none() && matches!(Format::from_path(file.name()), None | Some(Format::Table));
        let is_regex = |line: &String| line.contains(['*', '∗', '+', '∪', '|']) && !line.contains(['>', '→', '"']);
        let line = is_text.then(|| pattern_line(file, reference, &options)).flatten().filter(is_regex).ok_or(error)?;
        Language::parse_with(&line, &options).map_err(|error| error.in_file(file.name()))
    })
}

/// The other readings of `file`, whose `first` one is given unless it failed.
pub(super) fn others(file: &Source, first: Option<&Language>, reference: &Reference, options: &Options) -> Vec<Other> {
    let mut others = Vec::new();
    if let Some(setting) = first.and_then(|first| first.input().rereading).filter(|setting| setting.name != "syntax") {
        let mut options = options.clone();
        let language = (options.set(setting.name, setting.value.unwrap_or_default()))
            .and_then(|()| self::first(file, reference, &options));
        others.extend(language.ok().map(|language| Other { language, setting, note: None }));
    }
    // Most of a class's files are drawings, which need not be opened again to look for a typed line.
    let is_drawing = first.is_some_and(|first| first.pattern().is_none());
    if is_drawing && Format::from_path(file.name()) == Some(Format::Jflap) {
        return others;
    }
    let Some(line) = pattern_line(file, reference, options) else { return others };

    let is_sound = |language: &Language| strays(language, &reference.letters).is_empty();
    let is_first_sound = first.is_some_and(|first| first.pattern().is_some() && is_sound(first));
    let is_free = options.syntax().is_none() && (reference.language.pattern().is_none() || !is_first_sound);
    let (syntaxes, is_lecture) = match options.syntax() {
        None => (vec![Syntax::Textbook, Syntax::Latex, Syntax::Standard], false),
        Some(Syntax::Textbook | Syntax::Latex) => (vec![Syntax::Textbook, Syntax::Latex, Syntax::Standard], true),
        Some(named) => (vec![named], false),
    };
    for syntax in syntaxes {
        let mut under = options.clone();
        under.reading.syntax = Some(syntax);
        let is_by_hand = syntax == Syntax::Textbook && reference.has_alphabet();
        let line = if is_by_hand { without_habits(&line, &reference.letters) } else { line.clone() };
        let Ok(language) = Language::parse_with(&line, &under) else { continue };
        let regex = |language: &Language| language.pattern().map(|pattern| pattern.regex.clone());
        let mut earlier = first.into_iter().chain(others.iter().map(|other| &other.language));
        if earlier.any(|earlier| regex(earlier) == regex(&language)) || !is_sound(&language) {
            continue;
        }
        let may_stand = is_free || options.syntax() == Some(syntax) || (is_lecture && syntax != Syntax::Standard);
        let setting = Setting::new("syntax", Some(syntax.name()));
        let under = if options.syntax() == Some(syntax) { String::new() } else { format!(", under {setting}") };
        let note = may_stand.then(|| format!("it was read as the regex `{}`{under}", shorten(&line, 40)));
        others.push(Other { language, setting, note });
    }
    others
}

/// `line` with the signs in place of those [`HABITS`] that are no word over `letters`. LaTeX is left as it is.
fn without_habits(line: &str, letters: &Alphabet) -> String {
    let is_habit = |typed: &str| typed.trim().chars().any(|c| letters.symbol_of(&c.into()).is_none());
    let habits = HABITS.iter().filter(|(typed, _)| is_habit(typed) && !line.contains(['\\', '<']));
    habits.fold(line.to_owned(), |line, (typed, meant)| line.replace(typed, meant))
}

/// The one line of a short file that is no comment, without a lead such as `R =` or `Answer:`.
fn pattern_line(file: &Source, reference: &Reference, options: &Options) -> Option<String> {
    /// No regex that was typed by hand is longer, in bytes.
    const LONGEST: usize = 1 << 12;
    if options.reading.format.is_some_and(|format| format != Format::Regex) {
        return None;
    }
    let mut options = options.clone();
    options.limits.max_input = options.limits.max_input.min(LONGEST);
    let (text, _) = file.text(&options).ok()?;
    let is_sign = |c: char| reference.letters.symbol_of(&Letter::Char(c)).is_none();
    let is_comment = |line: &str| line.starts_with(|c| "#%/".contains(c) && is_sign(c));
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
    let line = lines.next().filter(|_| lines.next().is_none())?;
    let line = line.split_once(" //").filter(|_| is_sign('/')).map_or(line, |(line, _)| line.trim_end());
    let is_lead = |lead: &str| lead.chars().all(|c| c.is_alphanumeric() || " _.()".contains(c));
    let after_lead = line.split_once(|c| "=:".contains(c) && is_sign(c)).filter(|(lead, _)| is_lead(lead));
    Some(after_lead.map_or(line, |(_, rest)| rest.trim()).to_owned()).filter(|line| !line.is_empty())
}
