//! Each limit ends a command with status 3 and the name of its flag, and large inputs within the limits just work.

use std::process::Stdio;

use crate::process::{command, folder, shell, shell_in};

const EXPLOSIVE: &str = "'(a|b)*a(a|b){40}'";

#[test]
fn each_limit_names_its_flag() {
    let odd_b = "fixtures/worked-examples/odd-b.json";
    let rows = [
        (format!("min {EXPLOSIVE}"), "--max-states", "1000"),
        (format!("dfa {EXPLOSIVE}"), "--max-memory", "1M"),
        (format!("prove {EXPLOSIVE}"), "--timeout", "50ms"),
        (format!("complement {EXPLOSIVE} --alphabet ab"), "--max-states", "1000"),
        (format!("words {EXPLOSIVE} --count --length 50"), "--max-states", "1000"),
        (format!("convert {odd_b}"), "--max-states", "1"),
        (format!("regex {odd_b}"), "--max-width", "2"),
        (format!("regex {odd_b} --method mny"), "--max-width", "2"),
        (format!("info {odd_b}"), "--max-input", "10"),
        ("info abcdef".to_owned(), "--max-input", "5"),
        ("match '(((a)))' a".to_owned(), "--max-depth", "2"),
        ("min abc --to svg".to_owned(), "--max-shown", "3"),
        ("dfa abc --steps".to_owned(), "--max-shown", "3"),
    ];
    for (line, flag, value) in rows {
        shell(&format!("kleene {line} {flag} {value}")).fails(3, flag);
    }
}

#[test]
fn the_default_limits_stop_hostile_input() {
    let nested =
        |open: &str, middle: &str, close: &str, depth| format!("{}{middle}{}", open.repeat(depth), close.repeat(depth));
    let (parentheses, json) = (nested("(", "a", ")", 1_000_000), nested("{\"a\":", "1", "}", 100_000));
    let folder = folder(&[("deep.re", &parentheses), ("deep.json", &json)]);
    let run = |line| shell_in(folder.path(), line);
    run("kleene min deep.re").fails(3, "--max-depth");
    assert!(run("kleene min deep.re").stderr.len() < 1000);
    run("kleene min deep.json").fails(3, "--max-depth");
    for name in ["nfa", "dfa", "min", "prove"] {
        shell(&format!("kleene {name} '((a{{1000}}){{1000}}){{1000}}'")).fails(3, "--max-states");
    }
}

#[test]
fn long_and_deep_patterns_just_work() {
    let deep = format!("{}a{}", "(b|".repeat(4000), ")".repeat(4000));
    let folder = folder(&[("long.re", &"ab".repeat(50_000)), ("deep.re", &deep)]);
    assert_eq!(shell_in(folder.path(), "kleene min long.re --stats").ok(), "100001 states, 100000 edges\n");
    assert_eq!(shell_in(folder.path(), "kleene min deep.re --stats").ok(), "2 states, 2 edges\n");
}

#[test]
fn questions_are_answered_where_the_dfa_would_explode() {
    shell(&format!("kleene match {EXPLOSIVE} {} --max-states 10000", "a".repeat(50))).ok();
    shell("kleene equiv '(a|b)*a(a|b){30}|(a|b)*b(a|b){30}' '(a|b)*(a|b){31}'").ok();
}

#[test]
fn the_timeout_holds_while_waiting_for_input() {
    let mut child =
        command().args(["min", "-", "--timeout", "10ms"]).stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let _open_pipe = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_address_space_is_a_message() {
    let script = format!("ulimit -v 100000; exec \"$0\" min {EXPLOSIVE} --threads 1");
    let mut shell = std::process::Command::new("sh");
    crate::process::feed(shell.args(["-c", &script, env!("CARGO_BIN_EXE_kleene")]), b"").fails(3, "--max-memory");
}

#[test]
fn prove_passes_over_an_nfa_of_millions_of_edges() {
    let folder = folder(&[("stars.re", &("(a".repeat(4000) + &")*".repeat(4000)))]);
    let run = shell_in(folder.path(), "kleene prove stars.re");
    assert!(run.stderr.contains("the DFA is built from the ε-NFA"));
    assert!(run.ok().ends_with("Regex:\na*\n"));
}
