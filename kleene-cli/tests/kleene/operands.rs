//! How operands, flags and alphabets are understood.

use serde_json::json;

use crate::process::{command, feed, folder, kleene, shell, shell_in};

#[test]
fn flags_stand_anywhere_and_operands_may_look_like_flags() {
    let expected = json!([{ "word": "-12", "accepted": true }, { "word": "", "accepted": false }, { "word": "-", "accepted": false }]);
    for line in [
        "kleene match '-?[0-9]+' -12 '' - --json",
        "kleene --json --syntax python match '-?[0-9]+' -12 '' -",
        "kleene match -12 '' --max-states 99 - -e '-?[0-9]+' --json",
        "kleene match --json -- '-?[0-9]+' -12 '' -",
    ] {
        let outcome = shell(line);
        assert_eq!((outcome.status, outcome.json()), (1, expected.clone()), "{line}");
    }
    assert_eq!(shell("kleene match '--[a-z]+' -- --json").ok(), "accept \"--json\"\n");
    assert_eq!(shell("kleene match '' ''").ok(), "accept \"\"\n");
    assert_eq!(shell("kleene --to regex min --alphabet -a -- '-a*'").ok(), "-a*\n");
}

#[test]
fn mistakes_of_usage_are_errors() {
    shell("kleene match a --jsno").fails(2, "--json");
    shell("kleene min a b").fails(2, "takes 1 operand");
    shell("kleene equiv a").fails(2, "<Y>");
    shell("kleene match a").fails(2, "no word");
    shell("kleene min a --syntax js,rust").fails(2, "2 values");
    shell("kleene equiv - -").fails(2, "standard input");
    shell("kleene equiv a b --to svg").fails(2, "cannot be written as svg");
    shell("kleene min a -o a.png").fails(2, ".png");
    shell("kleene nfa fixtures/worked-examples/odd-b.json --method sipser").fails(2, "starts from a pattern");
}

#[test]
fn a_file_wins_over_a_pattern_unless_told_otherwise() {
    let folder = folder(&[("ab", "ba\n"), ("homework.re", "ba\n"), ("b/keep", "")]);
    let run = |line| shell_in(folder.path(), line);
    run("kleene match ab ba").ok();
    run("kleene match -e ab ab").ok();
    run("kleene match b b").ok();
    run("kleene match . x").ok();
    run(r"kleene match '.*\.json' a.json").ok();
    assert_eq!(run("kleene subset -f ab -e 'b.*'").status, 0);
    assert_eq!(run("kleene subset -e 'b.*' ab").status, 1);
    run("kleene min homewrok.re").fails(2, "did you mean homework.re?");
    assert!(run("kleene min b/kept").stderr.contains("read as a pattern"));
    run("kleene min -f missing").fails(2, "cannot read missing");
    run("kleene match -e missing.jff missing-jff").ok();
}

#[test]
fn commands_pipe_into_each_other() {
    let regex = shell("kleene nfa '(a|b)*abb' | kleene dfa - | kleene regex -").ok();
    kleene(&["equiv", regex.trim_end(), "(a|b)*abb"]).ok();
    for format in ["table", "md", "csv", "tsv", "json", "jff", "dot", "mata", "att", "regex"] {
        shell(&format!("kleene min '(a|b)*abb' --to {format} | kleene equiv - '(a|b)*abb'")).ok();
    }
    shell("kleene words 'a{0,2}b?' | kleene equiv --from words - 'a{0,2}b?'").ok();
    shell("kleene words '[a-z]{0,2}' | kleene match '[a-z]*' --words -").ok();
}

#[test]
fn the_reading_of_a_plus_is_told_only_when_no_syntax_was_named() {
    assert_eq!(shell("kleene min '(a+b)*'").stderr.lines().count(), 1);
    assert!(shell("kleene min '(a+b)*'").stderr.contains("--syntax textbook"));
    assert_eq!(shell("kleene min '(a+b)*' --syntax standard").stderr, "");
    assert_eq!(shell("kleene min '(a|b)+'").stderr, "");
    let with_variable = |value, line: &[&str]| feed(command().env("KLEENE_SYNTAX", value).args(line), b"").status;
    assert_eq!(with_variable("textbook", &["match", "a+b", "b"]), 0);
    assert_eq!(with_variable("textbook", &["match", "a+b", "b", "--syntax", "standard"]), 1);
    assert_eq!(with_variable("", &["match", "a+b", "b"]), 1);
}

#[test]
fn each_operand_may_have_its_own_syntax_and_flags() {
    let verdict = shell(r"kleene equiv --syntax python,js '\d' '\d' --json").json();
    assert_eq!(verdict, json!({ "holds": false, "witness": "٠", "accepted_by": "left" }));
    assert_eq!(shell("kleene match --syntax js . a").stderr, "");
    assert!(shell("kleene match --syntax js . 😀").stderr.contains("U+FFFF"));
    shell("kleene equiv --syntax js --flags i, a '[aA]'").ok();
    shell("kleene equiv --syntax js --search '^a' '^a.*'").ok();
}

#[test]
fn a_defaulted_alphabet_is_told_when_it_matters() {
    let note = |line| shell(line).stderr;
    assert!(note("kleene complement a").contains("all of Unicode"));
    assert!(note("kleene min ab --complete --syntax textbook").contains("{a, b}"));
    assert!(note("kleene equiv '~a' b --syntax textbook").contains("{a, b}"));
    assert_eq!(note("kleene complement a --alphabet ab") + &note("kleene min a"), "");
    assert!(note("kleene min abc --alphabet ab").contains("{c}"));
    shell("kleene complement 'a*' | kleene match - é").ok();
    shell("kleene equiv '.*' '(a|b)*' --alphabet ab").ok();
    shell("kleene regex '[^a]*' --alphabet ab | kleene equiv - 'b*'").ok();
    shell("kleene complement fixtures/worked-examples/odd-b.json --alphabet abc | kleene match - bc").ok();
}

#[test]
fn words_may_hold_named_symbols() {
    let door = |rest: &str| shell(&format!("kleene --syntax textbook {rest} -e '(<open><close>)*'"));
    door("match '<open><close>' 'open close' open,close '' ε").ok();
    assert_eq!(door("match open").status, 1);
    assert_eq!(door("subset '<open>' --json").json()["witness"], json!(["open"]));
}
