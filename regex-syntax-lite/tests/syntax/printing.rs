//! The exact text that is printed.

use regex_syntax_lite::Syntax::{self, Js, Pcre, Posix, Python, Rust, Standard, Textbook};
use regex_syntax_lite::{CharSet, Note, PrintError, parse};

#[track_caller]
fn check(from: Syntax, to: Syntax, cases: &[(&str, &str)]) {
    for (pattern, printed) in cases {
        assert_eq!(from.parse(pattern).unwrap().print(to).as_deref(), Ok(*printed));
    }
}

#[test]
fn parentheses_are_the_fewest() {
    let cases =
        [("(a)((b)c)", "abc"), ("(a|(b|c))", "a|b|c"), ("(a|b)(c*)", "(a|b)c*"), ("(a*)*", "a**"), ("a|", "a|ε")];
    check(Standard, Standard, &cases);
    check(Standard, Standard, &[("(a+)?", "(a+)?"), ("a{1,}b{0,}c{,1}d{2,2}e{,3}", "a+b*c?d{2}e{0,3}")]);
    check(Textbook, Textbook, &[("(~(a*))(~b)+((cd)&e)", "~a*~b+cd&e"), ("(~a)*~(ab)", "(~a)*~(ab)")]);
    check(Standard, Python, &[("a**|ε|∅*", "(a*)*|()|(a^)*"), ("^*", "(^)*")]);
}

#[test]
fn classes_are_written_as_people_write_them() {
    for class in
        r#"[0-9] [^"] \w \S . [\w-] [\w+.-] [0-9./] [!-~] [abc] [a-d] [A-Za-z0-9] [A-Za-z_] [\s\S] [^\s"] [\t\n]"#
            .split(' ')
    {
        check(Standard, Standard, &[(class, class)]);
    }
    check(
        Standard,
        Standard,
        &[(r"[\^a]", "[a^]"), (r"[a-f\d]", "[0-9a-f]"), (r"[-\]\\]", r"[\\\]-]"), (r"[\x00-\x1f]", r"[\x00-\x1F]")],
    );
    assert_eq!(CharSet::from_ranges([('a', 'z')]).printed_len(Standard), 5);
    assert_eq!(CharSet::from_ranges([('a', 'z')]).printed_len(Textbook), 51);
}

#[test]
fn a_shorthand_is_used_only_where_it_means_the_same() {
    check(Standard, Js, &[(r".\w\s", r"[^\n]\w[\t-\r ]")]);
    check(Standard, Python, &[(r".\w", r".[A-Za-z0-9_]")]);
    check(Js, Rust, &[(".", r"[^\n\r\x{2028}\x{2029}]")]);
}

#[cfg(feature = "unicode")]
#[test]
fn unicode_classes_keep_their_names() {
    check(Python, Python, &[(r"\w\d[^\W\d][\w-]", r"\w\d[^\W\d][\w-]")]);
    check(Python, Rust, &[(r"\w\d\s", r"[\p{L}\p{N}_]\d[\s\x1C-\x1F]")]);
    check(Rust, Js, &[(r"\pL\P{Lu}\p{Greek}[\pL--a-z]", r"\p{L}\P{Lu}\p{sc=Greek}[^\P{L}a-z]")]);
    check(Posix, Posix, &[(r"\w[^[:space:]]", "[[:alnum:]_][^[:space:]]"), (r"^\<a\b", r"^\<a\b")]);
}

#[cfg(feature = "unicode")]
#[test]
fn a_terse_pattern_takes_the_fewest_characters() {
    for (syntax, pattern, terse) in [
        (Js, "[0-9][0-9a-f][^0-9][0-9A-Z_a-z.]", r"\d[\da-f]\D[\w.]"),
        (Python, "[0-9]", "[0-9]"),
        (Js, r"[\s\x80-\xff]", r"[\s\x80-\x9F¡-ÿ]"),
        (Python, "(?i)select|[^a-z]1", "(?i)select|[^a-z]1"),
        (Pcre, r"A(?i)\bfrom(?-i)b|(?i:to|on)+X", r"A(?i:\bfrom)b|(?i:to|on)+X"),
        (Rust, "[Aa]b", "[Aa]b"),
        (Syntax::Go, "[Kk][Kk][Kk]", "[Kk][Kk][Kk]"),
    ] {
        let mut notation = regex_syntax_lite::Notation::from(syntax);
        notation.terse = true;
        assert_eq!(notation.print(&syntax.parse(pattern).unwrap()).as_deref(), Ok(terse));
    }
}

#[test]
fn only_what_must_be_is_escaped() {
    let pattern = r"-/<&~ \{\}\]\ε\x00\x{200B}\x{E0001}";
    check(Standard, Python, &[(pattern, r"-/<&~ \{\}\]ε\x00\u200B\U000E0001")]);
    check(Standard, Js, &[(pattern, r"-/<&~ \{\}\]ε\x00\u200B\u{E0001}")]);
    check(Standard, Textbook, &[(pattern, r"-/\<\&\~\ \{}\]\ε\x{0}\x{200B}\x{E0001}")]);
    check(Standard, Posix, &[(r"[-\]\\^]", r"[]\^-]"), (r"[\^-]", "[-^]"), ("[α-δ]", "[αβγδ]")]);
    check(Standard, Posix, &[(r"[\s\S].", ".([^\t-\x0B]|[\t\x0B])")]);
}

#[test]
fn anchors_come_back_as_anchors() {
    check(Standard, Standard, &[(r"\A\b(?m)^\B$\z", r"^\b(?m:^)\B(?m:$)$")]);
    check(Js, Python, &[(r"^\ba$", r"^(?a:\b)a\Z")]);
    check(Js, Rust, &[(r"^\ba$", r"^(?-u:\b)a$")]);
    check(Python, Pcre, &[(r"a$\Z", r"a$\z")]);
    check(Python, Js, &[("a$", r"a(?=\n?$)")]);
}

#[test]
fn atomic_groups_become_lookaheads() {
    check(Pcre, Pcre, &[("a++", "a+(?!a)"), ("(?>ab|a)", "ab|(?!ab)a"), ("(?>a{2}b)", "a{2}b"), ("(?>a+?)", "a")]);
}

#[test]
fn counts_are_split_until_go_takes_them() {
    let cases = [
        ("a{2500,}", "a{1000}a{1000}a{500,}"),
        ("a{900,1800}", "a{900}a{0,900}"),
        ("(a{50}){30}", "(a{50}){20}(a{50}){10}"),
    ];
    check(Standard, Syntax::Go, &cases);
}

#[test]
fn textbook_syntax_spells_out_repeats_and_classes() {
    check(
        Standard,
        Textbook,
        &[("a+b?", "aa*(b+ε)"), ("[ab]{2,}", "(a+b)(a+b)(a+b)*"), ("(ab){1,3}", "ab(ab+ε)(ab+ε)")],
    );
    check(Standard, Textbook, &[("a{0}", "ε"), ("(a|b){1}c", "(a+b)c"), ("(a+)*", "(aa*)*")]);
}

#[test]
fn what_a_syntax_cannot_say_is_refused_but_shown() {
    for (from, pattern, to, lacks_operator) in [
        (Standard, "(?=a)b", Rust, true),
        (Standard, "(?<=a+)b", Python, true),
        (Standard, "^a", Textbook, true),
        (Textbook, "~a&b", Standard, true),
        (Textbook, "<open>", Js, false),
        (Standard, "[^a]", Textbook, false),
        (Standard, r"\n", Posix, false),
    ] {
        let regex = from.parse(pattern).unwrap();
        assert_eq!(matches!(regex.print(to).unwrap_err(), PrintError::Operator { .. }), lacks_operator);
        assert_eq!(regex.show(to), pattern);
    }
}

#[test]
fn notes_tell_what_the_engine_needs_and_refuses() {
    let notes = |pattern: &str, syntax| parse(pattern).unwrap().print_notes(syntax);
    assert_eq!(notes(r"^[a-z]\b$", Js), []);
    assert_eq!(notes("[^a]", Js), [Note::NeedsFlags("u")]);
    assert_eq!(Standard.parse("a{40000}").unwrap().print(Posix).unwrap(), "a{32767}a{7233}");
    assert_eq!(notes(r"a\t", Posix), [Note::RawControl('\t')]);
    let nested = |depth| format!("{}c{}", "a(b|".repeat(depth), ")".repeat(depth));
    assert_eq!(notes(&nested(251), Pcre), [Note::NestingLimit { depth: 251, limit: 250 }]);
    for depth in 82..86 {
        assert_eq!(notes(&nested(depth), Rust).is_empty(), regex::Regex::new(&nested(depth)).is_ok());
    }
}

#[test]
fn latex_keeps_users_text_as_text() {
    assert_eq!(parse("(α|∅)+b{2,}c**").unwrap().latex(Standard), r"(\alpha \mid \emptyset )^{+}b^{2,}(c^{*})^{*}");
    assert_eq!(parse("%[_a]").unwrap().latex(Standard), r"\texttt{\symbol{37}}\texttt{[a\symbol{95}]}");
    assert_eq!(Textbook.parse(r"<\\x}>").unwrap().latex(Textbook), r"\langle \texttt{\symbol{92}x\symbol{125}}\rangle");
}
