//! Telling a file's format from its first lines and its extension.

use super::document::Reading;
use super::markup::markdown::is_table_rule;
use super::{Format, ReadConfig, ba, grammar, table};

/// How much of a file is looked at.
pub(super) const HEAD: usize = 1 << 14;

/// The format of the file that begins with `text`. Content that is unmistakable wins over the extension.
pub(super) fn format_of(text: &str, config: &ReadConfig) -> Format {
    let named = config.file_name.as_ref().and_then(Format::from_path);
    if let Some(format) = config.format.or(named.filter(|named| matches!(named, Format::Regex | Format::Words))) {
        return format;
    }
    let head = &text[..text.floor_char_boundary(HEAD)];
    // The last line may have been cut short.
    let whole_lines = if head.len() < HEAD - 8 { head } else { head.rsplit_once('\n').map_or(head, |cut| cut.0) };
    let lines = || whole_lines.lines().filter(|line| !line.trim().is_empty());
    if let Some(format) = by_opening(head) {
        return format;
    }
    let is_text = matches!(named, Some(Format::Table | Format::Markdown | Format::Xlsx) | None);
    let is_html_table = head.contains("<table") && head.matches("<tr").count() > 1;
    let is_one_line = lines().count() == 1 && whole_lines == head && !is_html_table;
    let is_pattern = || match named {
        Some(_) => {
            !head.trim().contains(['\t', ' '])
                || (head.contains(['*', '+', '|', '(', '∪', '^']) && !head.contains('\t'))
        }
        None => !head.trim().contains('\t'),
    };
    // A five-tuple of numbers may look like AT&T text.
    let is_tuple = || {
        let opens_with_edge = lines().next().is_some_and(|line| line.split_whitespace().count() > 3);
        let has_header = lines().take(3).filter(|line| line.split_whitespace().count() < 3).count() >= 2;
        !opens_with_edge
            && has_header
            && matches!(table::lines::read(whole_lines, &mut Reading::new(config)), Ok(Some(_)))
    };
    match named {
        Some(format) if !is_text => format,
        _ if lines().take(100).any(opens_latex) && !lines().any(is_table_rule) => Format::Latex,
        _ if !table::opens_as_ours(head) && grammar::is_grammar(lines()) => Format::Grammar,
        Some(Format::Markdown) => Format::Markdown,
        Some(Format::Table) | None if is_one_line && is_pattern() => Format::Regex,
        _ if lines().next().is_some() && is_att(lines().take(100)) && !is_tuple() => Format::Att,
        _ if !table::opens_as_ours(head) && ba::is_ba(lines()) => Format::Ba,
        _ if is_word_list(lines()) => Format::Words,
        _ => Format::Table,
    }
}

fn opens_latex(line: &str) -> bool {
    let openings = ["\\documentclass", "\\begin{", "\\node[", "\\node ", "\\usetikzlibrary"];
    openings.iter().any(|opening| line.trim_start_matches([' ', '\t', '$']).starts_with(opening))
}

/// If the file that begins with `bytes` is Mata or AT&T in UTF-8: those bytes without any byte-order mark, and which.
pub(super) fn streamed<'a>(bytes: &'a [u8], config: &ReadConfig) -> Option<(&'a [u8], Format)> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let text = bytes.utf8_chunks().next()?.valid();
    let is_plain =
        config.encoding.is_none() && bytes.len() - text.len() < 4 && !text.contains('\0') && !text.starts_with("```");
    let has_line_feeds = text.contains('\n') || !text.contains('\r');
    let format = (is_plain && has_line_feeds).then(|| format_of(text, config))?;
    matches!(format, Format::Att | Format::Mata).then_some((bytes, format))
}

fn by_opening(head: &str) -> Option<Format> {
    let code = after_comments(head);
    let opening: String = code.chars().take(200).flat_map(char::to_lowercase).collect();
    let words: Vec<_> = opening.split(|c: char| !c.is_alphanumeric()).take(2).collect();
    let second = opening.chars().skip(1).find(|c| !c.is_whitespace());
    let braces_follow = || {
        opening.lines().take(2).any(|line| line.contains('{'))
            && opening
                .split('{')
                .next()
                .is_some_and(|before| before.contains('"') || before.split_whitespace().count() <= 3)
    };
    match (opening.chars().next()?, words.as_slice()) {
        ('<', _) if opening.contains("<svg") => Some(Format::Svg),
        ('<', _) if opening.starts_with("<?xml") || head.contains("<structure") => Some(Format::Jflap),
        ('{', _) if matches!(second, Some('"' | '\'' | '/')) => Some(Format::Json),
        ('[', _) if second == Some('{') && opening.contains("\":") => Some(Format::Json),
        ('@', [_, "nfa" | "dfa" | "afa" | "nft" | "nta"]) => Some(Format::Mata),
        (_, ["graph" | "flowchart", "lr" | "rl" | "td" | "tb" | "bt"]) if !opening.lines().next()?.contains('{') => {
            Some(Format::Mermaid)
        }
        (_, ["ops", ..]) if head.contains("\nAutomaton") || head.contains(":0") => Some(Format::Timbuk),
        (_, ["digraph", ..] | ["strict", "digraph" | "graph"] | ["graph", ..]) if braces_follow() => Some(Format::Dot),
        (_, ["flowchart", ..]) if head.contains("-->") => Some(Format::Mermaid),
        (_, ["statediagram", ..]) | ('@', [_, "startuml"]) => Some(Format::Mermaid),
        _ => None,
    }
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'#', ..] | [b'/', b'/', ..] | [b'%', b'%', ..] => "\n",
            [b'-', b'-', b'-', b'\n' | b'\r', ..] if text.contains("\n---") && text.contains("title:") => "\n---",
            _ => return text,
        };
        text = text.split_once(end).map_or("", |rest| rest.1);
    }
}

/// Whether every line is an edge or an accepting state between numbered states, as no table's header is.
fn is_att<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let is_number = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let (mut edges, mut others, mut opens_with_pair, mut opens_with_weight) = (0, 0, false, false);
    for line in lines.filter(|line| !line.starts_with('#')) {
        let fields: Vec<_> =
            line.split_ascii_whitespace().chain(line.contains("\t \t ").then_some(" ")).take(6).collect();
        match fields[..] {
            [state] if is_number(state) => others += 1,
            [state, weight] if is_number(state) && weight.parse::<f64>().is_ok() => {
                opens_with_pair |= edges + others == 0 && (state, weight) != ("0", "0");
                opens_with_weight |= edges + others == 0 && (state, weight) == ("0", "0");
                others += 1;
            }
            [from, to, ..] if is_number(from) && is_number(to) && (fields.len() <= 5 || line.contains('\t')) => {
                edges += 1
            }
            _ => return false,
        }
    }
    if edges == 0 { opens_with_weight } else { !opens_with_pair }
}

/// Whether there are several lines, and next to none has cells or the marks of a table or a pattern.
fn is_word_list<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let has_cells = |line: &str| line.trim().contains([' ', '\t', ',', ';', '|', '→', '*', '>']);
    let (all, with_cells) = lines.fold((0, 0), |(all, odd), line| (all + 1, odd + usize::from(has_cells(line))));
    all >= 2 && with_cells * 10 < all
}
