//! Rules such as `S -> aS | ε` and `<odd> ::= "a" <even>`, and equations such as `P = aP + (b+c)Q`.

use std::borrow::Cow;

use foldhash::HashSet;

use super::{Grammar, Rule, Symbol};
use crate::formats::ReadError;
use crate::formats::document::{Origin, Reading};
use crate::formats::error::shown;
use crate::formats::label::{self, Bare};
use crate::formats::markup::{latex, without_subscripts};
use crate::formats::table::cell::{keyword, mark_word, members, span, split_outside_brackets, trim, without_number};
use crate::{Label, Letter, TransitionGraph};

const ARROWS: [&str; 8] = ["::=", "-->", "->", "→", "⟶", "=>", ":=", "="];
/// A variable's name without brackets is no longer than this, in bytes.
const MAX_NAME: usize = 24;

/// A variable and its alternatives, yet to be cut.
struct Production<'a> {
    line: usize,
    variable: String,
    is_bracketed: bool,
    is_equation: bool,
    right: &'a str,
}

/// The name in angle brackets that `text` opens with, and the text after it.
fn bracketed(text: &str) -> Option<(String, &str)> {
    let inside =
        text.strip_prefix('⟨').and_then(|rest| rest.split_once('⟩')).map(|(name, rest)| (name.to_owned(), rest));
    inside.or_else(|| label::name(text).ok().map(|(rest, name)| (name, rest)))
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_'′".contains(c)
}

fn production(line: usize, text: &str) -> Option<Production<'_>> {
    let text = trim(text).trim_start_matches(['-', '•', '{', ' ']);
    let (variable, rest) = bracketed(text).or_else(|| {
        let (name, rest) = text.split_at(text.find(|c| !is_in_name(c))?);
        Some((without_subscripts(name), rest))
            .filter(|_| name.starts_with(char::is_alphabetic) && name.len() <= MAX_NAME)
    })?;
    let (arrow, right) = ARROWS.iter().find_map(|arrow| Some((*arrow, rest.trim_start().strip_prefix(arrow)?)))?;
    Some(Production {
        line,
        variable,
        is_bracketed: text.starts_with(['<', '⟨']),
        is_equation: arrow == "=",
        right: trim(right),
    })
}

/// What the list of the rules may be called.
const RULE_KEYS: [&str; 5] = ["p", "r", "productions", "rules", "grammar"];

/// What a line that is no rule says.
enum Other<'a> {
    Start(&'a str),
    Alphabet(&'a str),
    /// `G = (V, T, P, S)`, with its name for the start.
    Definition(&'a str),
    /// A comment, or a list of the variables.
    Nothing,
}

fn other(line: &str) -> Option<Other<'_>> {
    if line.is_empty() || ["#", "//", "%", "```"].iter().any(|opening| line.starts_with(opening)) || line == "}" {
        return Some(Other::Nothing);
    }
    let (key, value) = line.split_once([':', '=']).filter(|(_, value)| !value.starts_with([':', '>', '=']))?;
    let is_set =
        trim(value).starts_with(['{', '(']) && trim(value).ends_with(['}', ')']) && !value.contains(['+', '|', '*']);
    match keyword(key).trim_end_matches(" symbol").trim_end_matches(" variable") {
        "alphabet" | "terminals" | "σ" | "sigma" => Some(Other::Alphabet(trim(value))),
        "t" | "vt" if is_set => Some(Other::Alphabet(trim(value))),
        "variables" | "nonterminals" | "non terminals" => Some(Other::Nothing),
        "v" | "n" | "vn" if is_set => Some(Other::Nothing),
        "g" if is_set => {
            // The start and the rules come last, in either order.
            let parts = split_outside_brackets(trim(value).trim_matches(['(', ')']), |c| c == ',');
            let start = parts.into_iter().skip(2).find(|part| !RULE_KEYS.contains(&&*keyword(part)));
            Some(start.map_or(Other::Nothing, Other::Definition))
        }
        word if RULE_KEYS.contains(&word) && trim(value).trim_matches('{').is_empty() => Some(Other::Nothing),
        word => mark_word(word)
            .filter(|_| line[key.len()..].starts_with(':') || members(value).len() == 1)
            .map(|_| Other::Start(trim(value))),
    }
}

/// Whether most of the `lines` are rules, and they are not a list of edges such as `A -> B : a` or keys such as `F = {q}`.
pub(in crate::formats) fn is_grammar<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let lines: Vec<_> = lines.take(100).map(as_shown).collect();
    let is_accepting_key = |line: &Cow<str>| {
        line.split_once([':', '=']).and_then(|(key, _)| mark_word(key)).is_some_and(|marks| marks.accepting)
    };
    let unexplained: Vec<_> = lines.iter().filter(|line| other(line).is_none() && !line.starts_with('|')).collect();
    let rules: Vec<_> = unexplained.iter().filter_map(|line| production(0, line)).collect();
    let is_edge = |rule: &Production| {
        !rule.right.contains('"')
            && (rule.right.contains(':') || rule.right.contains("->") && !rule.right.contains([',', ';']))
            && !rule.right.contains('<')
    };
    let is_key = |rule: &Production| rule.is_equation && rule.right.starts_with('{') && rule.right.ends_with('}');
    let are_equations = rules.iter().all(|rule| rule.is_equation);
    let mentions =
        |rule: &Production| rules.iter().any(|other| without_subscripts(rule.right).contains(&other.variable));
    let is_capital = |rule: &Production| rule.is_bracketed || !rule.variable.starts_with(char::is_lowercase);
    let is_told = match &rules[..] {
        [only] if lines.len() == 1 => {
            !only.is_equation
                && lines[0].contains(' ')
                && is_capital(only)
                && (mentions(only) || only.is_bracketed || label::is_epsilon(only.right) || only.right == "∅")
                || only.is_equation
                    && lines[0].contains(" = ")
                    && is_capital(only)
                    && mentions(only)
                    && only.right.contains(" + ")
        }
        _ if are_equations => rules.iter().any(mentions),
        _ => {
            !lines.iter().any(is_accepting_key)
                && (2 * rules.iter().filter(|rule| is_capital(rule)).count() > rules.len()
                    || lines.iter().any(|line| line.contains(['|', '<', 'ε'])))
        }
    };
    is_told && 2 * rules.len() > unexplained.len() && !rules.iter().any(is_key) && !rules.iter().any(is_edge)
}

fn as_shown(line: &str) -> Cow<'_, str> {
    let line = without_lead(trim(line));
    if latex::is_formula(line) { latex::plain(&line.replace('&', "")).into() } else { line.into() }
}

/// The rules in `1. S → a` or `P = {S → a, S → b}`. Any other line stays as it is.
fn without_lead(line: &str) -> &str {
    let listed = line.split_once(['=', ':']).filter(|(lead, _)| RULE_KEYS.contains(&&*keyword(lead)));
    let listed = listed.and_then(|(_, rules)| trim(rules).strip_prefix('{')?.strip_suffix('}')).map(trim);
    without_number(line).or(listed).filter(|rules| production(0, rules).is_some()).unwrap_or(line)
}

pub(in crate::formats) fn read(text: &str, reading: &mut Reading) -> Result<TransitionGraph, ReadError> {
    reading.reserve(text.len(), 100)?;
    let lines: Vec<_> = text.lines().map(as_shown).collect();
    let (mut grammar, mut productions) = (Grammar::default(), Vec::<Production>::new());
    let mut defined_start = None;
    for (number, line) in (1..).zip(&lines) {
        // Rules may share a line.
        let parts = split_outside_brackets(line, |c| c == ',' || c == ';');
        let several: Option<Vec<_>> = parts.iter().map(|part| production(number, part)).collect();
        match (other(line), production(number, line), line.strip_prefix('|').zip(productions.last())) {
            (Some(Other::Nothing), ..) => {}
            (Some(Other::Definition(start)), ..) => defined_start = Some(without_subscripts(trim(start))),
            (Some(Other::Start(names)), ..) => {
                grammar.starts.extend(
                    members(names)
                        .into_iter()
                        .map(|name| bracketed(name).map_or_else(|| without_subscripts(name), |found| found.0)),
                );
            }
            (Some(Other::Alphabet(letters)), ..) => {
                let listed = letters
                    .strip_prefix('{')
                    .and_then(|rest| rest.strip_suffix('}'))
                    .filter(|rest| !rest.starts_with(','));
                grammar.alphabet.extend(label::parse_alphabet(listed.unwrap_or(letters)));
            }
            (_, Some(one), _) => productions.extend(
                several.filter(|several| several.len() > 1 && !line.contains(['"', '<'])).unwrap_or_else(|| vec![one]),
            ),
            (_, _, Some((right, last))) => {
                productions.push(Production {
                    line: number,
                    variable: last.variable.clone(),
                    is_bracketed: last.is_bracketed,
                    is_equation: last.is_equation,
                    right,
                });
            }
            _ if ARROWS[..5].iter().any(|arrow| line.contains(arrow)) => {
                return Err(not_context_free(number));
            }
            _ => reading.warn(|| (Some(number), format!("{} is not a rule, and was passed over", shown(line)))),
        }
    }
    let variables: HashSet<_> = productions
        .iter()
        .filter(|production| !production.is_bracketed)
        .map(|production| &*production.variable)
        .collect();
    let defined_start = defined_start.filter(|start| grammar.starts.is_empty() && variables.contains(&**start));
    grammar.starts.extend(defined_start);
    for production in &productions {
        // `aA` and `AB` are no names, where `A` is one.
        let name = &production.variable;
        let is_short =
            !production.is_bracketed && (2..=3).contains(&name.len()) && name.chars().all(|c| c.is_ascii_alphabetic());
        if is_short && name.matches(char::is_uppercase).any(|capital| variables.contains(capital)) {
            return Err(not_context_free(production.line));
        }
        for text in alternatives(production) {
            let symbols = symbols(text, production, &variables, reading)?;
            grammar.rules.push(Rule {
                line: production.line,
                variable: production.variable.clone(),
                text: text.to_owned(),
                symbols,
            });
        }
        reading.config.limits.poll(grammar.rules.len())?;
    }
    if let Some(first) = productions.first().filter(|first| {
        first.is_equation && grammar.starts.is_empty() && variables.len() > 1 && !grammar.is_right_linear()
    }) {
        let message = format!(
            "the equations were solved for the first variable, {}; a line such as `accept: Q` names others",
            shown(&first.variable)
        );
        reading.warn(|| (None, message));
    }
    grammar.into_graph(reading)
}

fn not_context_free(line: usize) -> ReadError {
    ReadError::new("this grammar is neither linear nor context-free: a rule has more than a variable on its left")
        .on_line(line)
}

fn alternatives<'a>(production: &Production<'a>) -> Vec<&'a str> {
    let right = production.right;
    let right = if right.len() > 2 && right.ends_with([';', ',']) { &right[..right.len() - 1] } else { right };
    let (mut parts, mut start, mut rest, mut depth) = (Vec::new(), 0, right, 0usize);
    let (has_bars, mut may_enclose) = (right.contains(['|', '∣']), true);
    while let Some(c) = rest.chars().next() {
        let at = right.len() - rest.len();
        let enclosed = (may_enclose && "\"[<".contains(c)).then(|| label::enclosed(rest).ok());
        // Looking for the end of one unclosed bracket after another would take quadratic time.
        may_enclose &= !matches!(enclosed, Some(None));
        rest = enclosed.flatten().map_or(&rest[c.len_utf8()..], |(after, _)| after);
        let is_quoted = right[..at].ends_with('\'') && rest.starts_with('\'');
        let is_union = match c {
            '(' | ')' if production.is_equation => {
                depth = if c == '(' { depth + 1 } else { depth.saturating_sub(1) };
                false
            }
            '+' | '∪' => production.is_equation && !right[..at].ends_with('^'),
            '/' => !has_bars && right[..at].ends_with(' ') && rest.starts_with(' '),
            _ => c == '|' || c == '∣',
        };
        if is_union && depth == 0 && !is_quoted {
            parts.push(trim(&right[start..at]));
            start = right.len() - rest.len();
        }
    }
    parts.push(trim(&right[start..]));
    parts
}

/// The variable that `text` opens with, and the text after it: the longest that has a rule, or else a capital.
fn variable<'a>(text: &'a str, variables: &HashSet<&str>) -> Option<(String, &'a str)> {
    let word = &text[..text.floor_char_boundary(MAX_NAME)];
    let word = &word[..word.find(|c| !is_in_name(c)).unwrap_or(word.len())];
    let mut prefixes = word.char_indices().rev().map(|(at, c)| text.split_at(at + c.len_utf8()));
    let defined = prefixes.find_map(|(name, rest)| {
        Some((without_subscripts(name), rest)).filter(|(name, _)| variables.contains(&**name))
    });
    let capital = || text.starts_with(|c: char| c.is_ascii_uppercase()).then(|| (text[..1].to_owned(), &text[1..]));
    defined.or_else(capital)
}

fn symbols(
    text: &str,
    production: &Production,
    variables: &HashSet<&str>,
    reading: &mut Reading,
) -> Result<Vec<Symbol>, ReadError> {
    let about =
        |_, remark: &str| (Some(production.line), format!("the rule for {} {remark}", shown(&production.variable)));
    let (mut symbols, mut rest, mut may_enclose) = (Vec::new(), text, true);
    if label::is_epsilon(text) && !variables.contains(text) || ["''", "∈"].contains(&text) {
        return Ok(symbols);
    }
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        let word = &rest[..rest.floor_char_boundary(MAX_NAME)];
        let word = word.split(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
        let is_named = |word: &str| {
            word.len() > c.len_utf8()
                && reading.config.alphabet.as_ref().is_some_and(|all| all.symbol_of(&Letter::named(word)).is_some())
        };
        let enclosed = || match c {
            '`' => label::enclosed(after)
                .ok()
                .and_then(|(rest, label)| Some((Symbol::Terminal(vec![label]), rest.strip_prefix('`')?))),
            '\'' => after.split_once('\'').map(|(word, rest)| (Symbol::Terminal(vec![word.into()]), rest)),
            '<' | '⟨' => bracketed(rest).map(|(name, rest)| (Symbol::Variable(name), rest)),
            _ => label::enclosed(rest).ok().map(|(rest, label)| (Symbol::Terminal(vec![label]), rest)),
        };
        let opens = may_enclose && "`'<⟨\"[".contains(c);
        let enclosed = opens.then(enclosed).flatten();
        may_enclose &= !opens || enclosed.is_some();
        let symbol;
        (symbol, rest) = if let Some(found) = enclosed {
            found
        } else if is_named(word) {
            (Symbol::Terminal(vec![crate::Class::named(word).into()]), &rest[word.len()..])
        } else if let Some((name, later)) = variable(rest, variables) {
            (Symbol::Variable(name), later)
        } else if c.is_whitespace() || (production.is_equation && ".·⋅∘".contains(c)) {
            rest = after;
            continue;
        } else {
            let factor = if production.is_equation { factor(rest) } else { &rest[..c.len_utf8()] };
            if factor.len() > c.len_utf8()
                && let Some(inner) = factor.char_indices().find_map(|(at, _)| variable(&factor[at..], variables))
            {
                let message = format!(
                    "the variable {} is inside brackets, so the equation is not written as a linear one",
                    shown(&inner.0)
                );
                return Err(ReadError::new(message).on_line(production.line).with_help("multiply the brackets out"));
            }
            (Symbol::Terminal(terminal(factor, text, &about, reading)?), &rest[factor.len()..])
        };
        symbols.push(symbol);
    }
    Ok(symbols)
}

/// The letter or the brackets that `text` opens with, and any stars after them.
fn factor(text: &str) -> &str {
    let first = text.chars().next().map_or(0, char::len_utf8);
    let mut end = text.strip_prefix('(').map_or(first, |inside| 1 + span(inside, |c| c == ')'));
    end += usize::from(text.starts_with('(') && end < text.len());
    while let Some(power) = ["^*", "^+", "*", "∗", "⁺"].iter().find(|power| text[end..].starts_with(**power)) {
        end += power.len();
    }
    &text[..end]
}

/// The labels of one factor of the alternative `whole`.
fn terminal(factor: &str, whole: &str, about: label::Placer, reading: &mut Reading) -> Result<Vec<Label>, ReadError> {
    let mut chars = factor.chars();
    match (chars.next(), chars.next()) {
        (Some('∅' | 'Ø'), None) => Ok(Vec::new()),
        (Some(c), None) if c.is_ascii() && (factor != whole || !"e$#&^!@~_".contains(c)) => Ok(vec![c.into()]),
        (Some(c), None) if c.is_ascii() => {
            let remark =
                format!("reads `{c}` as a letter; write ε for the empty word, or use the setting `labels = lenient`");
            Ok(vec![if reading.is_lenient_or_warn(|| about(0, &remark)) { Label::Epsilon } else { c.into() }])
        }
        (_, more) => {
            let origin =
                std::mem::replace(&mut reading.origin, if more.is_some() { Origin::Math } else { Origin::Typed });
            let inside = factor.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
            let labels = label::labels_of(&[inside.unwrap_or(factor)], Bare::Word, &[], about, reading);
            reading.origin = origin;
            Ok(labels?.concat())
        }
    }
}
