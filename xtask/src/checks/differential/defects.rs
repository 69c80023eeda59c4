//! Where an engine contradicts its own documentation or itself, and so cannot judge kleene.
//!
//! Each test errs on the side of distrust. The versions are Python 3.11, Node 20, PCRE2 10.42 and grep 3.8.

use regex_syntax_lite::{Node, Syntax};

use super::engines::{Engine, Query};

/// Whether the engine's reading of this pattern is to be trusted.
pub(super) fn can_judge(engine: Engine, Query { pattern, flags, .. }: &Query) -> bool {
    let folds = flags.contains('i');
    match engine {
        // Under `v`, `(?::(?<=[^]))+` fails on `:`, and `^[^[]]+$` on `!!` though `^[^[]][^[]]$` matches it.
        // A repeated group loses a class's negation: `^(?:[^a]b)+$` fails on `!b`.
        // With `i` too, `\P{Upper}` is not `[^\p{Upper}]`.
        Engine::Node => {
            let negates_nothing = pattern.contains("[^]") || pattern.contains("[^[]]");
            let repeats_a_negation =
                pattern.contains("[^") && [")*", ")+", "){"].iter().any(|end| pattern.contains(end));
            !(flags.contains('v') && (negates_nothing || repeats_a_negation || folds && pattern.contains(r"\P")))
        }
        // With -x, `a(^$)` matches `a`.
        Engine::Grep => {
            !(pattern.contains("^$") || repeats_an_assertion(pattern) || folds && upper_cases_badly(pattern))
        }
        Engine::Python | Engine::Pcre2 | Engine::Rust | Engine::Go => true,
    }
}

/// Whether the engine's verdict on `word` is to be trusted.
pub(super) fn can_judge_word(engine: Engine, Query { pattern, flags, .. }: &Query, word: &str) -> bool {
    let holds = |texts: &[&str]| texts.iter().any(|text| pattern.contains(text));
    match engine {
        // A class that ignores case fails to match its own capitals above U+FFFF.
        Engine::Python => {
            !((flags.contains('i') || holds(&["(?"])) && holds(&["𐐀", "10400"]) && word.contains(['𐐀', '𐐨']))
        }
        // Anchors may match at a newline inside a NUL-ended line.
        Engine::Grep => !(word.contains('\n') && pattern.replace("[^", "").contains(['^', '$'])),
        // `[\D[:digit:]]` loses the letters above U+00FF, and `[^\W\pN]` gains them.
        Engine::Pcre2 => {
            let is_mixed = holds(&[r"\D", r"\S", r"\W", "[:^"]) && holds(&["["]) && holds(&["[:", r"\p", r"\P"]);
            !is_mixed || word.chars().all(|letter| letter <= 'ÿ')
        }
        Engine::Node | Engine::Rust | Engine::Go => true,
    }
}

/// grep loses an assertion when it copies it: `(\<k?)+` fails on `k`, and `((^\w)?){2}` matches too much.
fn repeats_an_assertion(pattern: &str) -> bool {
    Syntax::Posix.parse(pattern).is_ok_and(|regex| {
        regex.nodes().any(|(id, node)| matches!(node, Node::Repeat { .. }) && !regex.subterm(id).is_plain())
    })
}

/// grep ignores case by upper-casing the pattern. That skips a letter after a backslash, and moves `ı` and `ſ`
/// at the end of a range into ASCII.
fn upper_cases_badly(pattern: &str) -> bool {
    let is_plain = |after: &str| after.starts_with(|letter: char| letter.is_alphabetic() && !"bBsSwW".contains(letter));
    pattern.split('\\').skip(1).any(is_plain) || pattern.contains('-') && pattern.contains(['ı', 'ſ'])
}
