//! Where an engine contradicts its own documentation or itself, and so cannot judge kleene.
//!
//! grep has two matchers, and hands some patterns to the C library's. The defects of grep below are in that one.

use regex_syntax_lite::{Node, Syntax};

use super::engines::{Engine, Query};

/// Whether the engine's reading of this pattern is to be trusted.
pub(super) fn can_judge(engine: Engine, Query { pattern, flags, .. }: &Query) -> bool {
    // It ignores case by upper-casing the pattern, but not after a backslash. `ı` and `ſ` then become ASCII.
    let folds_wrongly = || {
        let is_plain = |after: &str| after.starts_with(|c: char| c.is_alphabetic() && !"bBsSwW".contains(c));
        pattern.split('\\').skip(1).any(is_plain) || (pattern.contains('-') && pattern.contains(['ı', 'ſ']))
    };
    engine != Engine::Grep || !(repeats_an_assertion(pattern) || flags.contains('i') && folds_wrongly())
}

/// grep loses an assertion when it copies it: `(\<k?)+` fails on `k`, and `(^\w){2}` may match.
fn repeats_an_assertion(pattern: &str) -> bool {
    Syntax::Posix.parse(pattern).is_ok_and(|regex| {
        regex.nodes().any(|(id, node)| matches!(node, Node::Repeat { .. }) && !regex.subterm(id).is_plain())
    })
}

/// Whether the engine's verdict on `word` is to be trusted.
pub(super) fn can_judge_word(engine: Engine, Query { pattern, flags, .. }: &Query, word: &str) -> bool {
    match engine {
        // In Python 3.11, a class that ignores case fails to match its own capitals above U+FFFF.
        Engine::Python => {
            let may_fold = flags.contains('i') || pattern.contains("(?");
            !(may_fold && word.contains(['𐐀', '𐐨']) && ["𐐀", "10400"].iter().any(|capital| pattern.contains(capital)))
        }
        // Anchors may match at a newline inside a NUL-ended line.
        Engine::Grep => !(word.contains('\n') && pattern.replace("[^", "").contains(['^', '$'])),
        Engine::Node | Engine::Pcre2 | Engine::Rust => true,
    }
}
