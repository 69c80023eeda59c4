//! Files that hold one pattern.

use super::Content;
use super::document::Reading;

pub(super) fn read(text: &str, reading: &mut Reading) -> Content {
    let text = text.replace("\r\n", "\n");
    let start = text.len() - text.trim_start().len();
    let mut end = text.trim_end().len();
    if ends_in_escape(&text[..end]) {
        end += text[end..].chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8);
    }
    if !(text[..start].is_empty() || text[..start].ends_with('\n')) || text[end..].starts_with([' ', '\t']) {
        reading.warn(|| (None, "the spaces around the pattern were dropped; write [ ] for one that counts".to_owned()));
    }
    Content::Pattern { text: text[start..end].to_owned(), textbook: false }
}

fn ends_in_escape(text: &str) -> bool {
    text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// The text of a `.re` file that holds `pattern`. A bare space at either end is put in brackets,
/// since reading drops it.
///
/// ```
/// assert_eq!(automata_core::formats::pattern_file("a b "), "a b[ ]\n");
/// ```
pub fn pattern_file(pattern: &str) -> String {
    let mut text = String::with_capacity(pattern.len() + 1);
    for (at, c) in pattern.char_indices() {
        let is_outermost = at == 0 || at + c.len_utf8() == pattern.len();
        if is_outermost && c.is_whitespace() && !ends_in_escape(&pattern[..at]) {
            text.extend(['[', c, ']']);
        } else {
            text.push(c);
        }
    }
    text + "\n"
}
