//! The worked examples of the courses, through the command line. Patterns are in textbook syntax.

use serde_json::{Value, json};

use crate::process::{Outcome, root, shell_in};

fn run(line: &str) -> Outcome {
    shell_in(&root().join("fixtures/worked-examples"), &line.replace("kleene ", "kleene --syntax textbook "))
}

fn automaton(line: &str) -> Value {
    run(&format!("{line} --json")).json()
}

#[track_caller]
fn assert_same(left: &str, right: &str) {
    run(&format!("kleene equiv '{}' '{right}'", left.trim_end())).ok();
}

fn width(pattern: &str) -> usize {
    pattern.matches(['a', 'b']).count()
}

#[test]
fn each_method_has_its_number_of_states() {
    let rows = [
        ("nfa '(00+1)*(10)*'", 16),
        ("nfa '(00+1)*(10)*' --method sipser", 13),
        ("nfa '(00+1)*(10)*' --method martin", 13),
        ("nfa '(00+1)*(10)*' --method glushkov", 6),
        ("min '(00+1)*(10)*'", 6),
        ("nfa '(a+b)*abb' --method dragon", 11),
        ("nfa '(a+b)*abb' --method dragon | kleene dfa -", 5),
        ("min '(a+b)*abb'", 4),
        ("min '(ε+0)(01+001)*(10)*'", 9),
        ("min '0*(01)*0*'", 5),
        ("min '(a+b)*(aa+bb)(a+b)*'", 4),
        ("min '(a+b)*aaa(a+b)*bbb(a+b)*'", 7),
        ("union contains-aa.json even-even.json", 12),
        ("union ends-in-a.json ends-in-b.json", 3),
        ("union ends-in-a.json ends-in-b.json --all-states", 4),
        ("concat contains-aa.json ends-in-b.json", 4),
        ("concat no-double-a.json odd-length.json", 4),
        ("concat starts-with-b.json ends-in-b.json", 4),
        ("concat ends-in-b.json starts-with-b.json", 7),
        ("star as-then-b.json", 5),
        ("star ends-in-a.json", 3),
        ("star odd-b.json", 3),
        ("dfa bb-or-bbb.json", 4),
        ("dfa bb-or-bbb.json --complete", 5),
        ("dfa bb-or-bbb.json --all-states", 16),
        ("min ∅", 1),
    ];
    for (line, states) in rows {
        assert_eq!(automaton(&format!("kleene {line} --stats"))["states"], states, "{line}");
    }
    for (method, accepting) in [("sipser", 2), ("martin", 1)] {
        let nfa = automaton(&format!("kleene nfa '(00+1)*(10)*' --method {method}"));
        assert_eq!(nfa["accept"].as_array().unwrap().len(), accepting, "{method}");
    }
    run("kleene concat no-double-a.json odd-length.json | kleene equiv - '(a+b)(a+b)*'").ok();
}

#[test]
fn every_method_leads_to_the_same_minimal_dfa() {
    let nfa = ["thompson", "dragon", "sipser", "martin", "cohen", "glushkov", "antimirov"]
        .map(|method| format!("nfa --method {method}"));
    let dfa = ["subset", "cohen", "derivative"]
        .map(|method| [format!("dfa --method {method}"), format!("dfa --complete --method {method}")]);
    let min = ["hopcroft", "moore", "brzozowski"].map(|method| format!("min --method {method}"));
    for pattern in ["(ε+a)(ab+aab)*(ba)*", "~(a*b*)&(a+b)*a", "(a∅+b*)*a"] {
        let minimal = run(&format!("kleene min '{pattern}'")).ok();
        for command in nfa.iter().chain(dfa.as_flattened()).chain(&min) {
            assert_eq!(
                run(&format!("kleene {command} '{pattern}' | kleene min -")).ok(),
                minimal,
                "{command} {pattern}"
            );
        }
    }
}

#[test]
fn epsilon_removal_keeps_the_states_and_shows_the_closures() {
    let nfa = automaton("kleene nfa zeros-pairs-zeros.json --no-epsilon");
    let targets = |from: &str, letter: &str| -> String {
        let edges = nfa["edges"].as_array().unwrap().iter().filter(|edge| edge[0] == from && edge[1] == letter);
        edges.map(|edge| edge[2].as_str().unwrap()).collect()
    };
    assert_eq!([targets("A", "0"), targets("B", "0"), targets("C", "1"), targets("D", "0")], ["ABCD", "CD", "BD", "D"]);
    assert_eq!(nfa["edges"].as_array().unwrap().len(), 9);
    assert_eq!(nfa["accept"], json!(["A", "D"]));

    let working = run("kleene nfa closures.json --no-epsilon --steps").ok();
    for (state, closure) in [("q0", "p q0 t"), ("s", "p q0 s t w"), ("v", "p q0 t v w"), ("w", "p q0 t w"), ("r", "r")]
    {
        let row = working
            .lines()
            .find(|line| line.split(['{', '}']).next().unwrap().trim_matches([' ', '→', '*', '|']) == state);
        let mut members: Vec<_> = row.unwrap().split(['{', '}']).nth(1).unwrap().split(',').map(str::trim).collect();
        members.sort_unstable();
        assert_eq!(members.join(" "), closure, "{working}");
    }
}

#[test]
fn the_classical_methods_give_the_regex_of_the_lecture() {
    assert_eq!(run("kleene regex odd-b.json --method mny --emit standard").ok(), "a*b(a|ba*b)*\n");
    assert_eq!(
        run("kleene regex even-even-graph.json --method elim --order 2,1 --simplify none").ok(),
        "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*\n"
    );

    let four = run("kleene regex four-eliminations.json --method elim --order q1,q2,q3,q4 --simplify none").ok();
    let (p, q) = ("b+a(aa)*(ab+ε)", "a+a(aa)*(ab+ε)");
    assert_same(&four, &format!("({p})b* + ({p})b*b(({q})b*b)*(ε+({q})b*)"));
    assert_eq!(width(&four), 30);

    let bypass = run("kleene regex bypass-graph.json --method elim --order 2 --steps").ok();
    for label in ["aba*ba", "aba*b", "bbba*ba", "bbba*b"] {
        assert!(bypass.split_whitespace().any(|word| word == label), "{label} in {bypass}");
    }
}

#[test]
fn the_tables_of_mcnaughton_and_yamada_are_no_wider_than_on_the_board() {
    let tables = [
        ("three-state", 0, "a+ε b ∅ / a ε b / a b ε"),
        ("three-state", 1, "a* a*b ∅ / aa* ε+aa*b b / aa* a*b ε"),
        (
            "three-state",
            2,
            "a*(baa*)* a*(baa*)*b a*(baa*)*bb / aa*(baa*)* (aa*b)* (aa*b)*b / aa*+a*baa*(baa*)* a*b(aa*b)* ε+a*b(aa*b)*b",
        ),
        ("odd-b", 1, "a* a*b / ba* a+ε+ba*b"),
    ];
    for (name, k, board) in tables {
        let answer = automaton(&format!("kleene regex {name}.json --method mny --steps"));
        let table = answer["steps"][0]["steps"][k]["blocks"].as_array().unwrap().last().unwrap();
        for (i, row) in board.split(" / ").enumerate() {
            for (j, expected) in row.split(' ').enumerate() {
                let entry = table["rows"][i][j + 1].as_str().unwrap();
                assert_same(entry, expected);
                assert!(width(entry) <= width(expected), "{entry} for {expected}");
            }
        }
    }
}

#[test]
fn an_entry_that_some_course_notes_get_wrong_is_caught() {
    let verdict = automaton("kleene equiv 'aa*+a*(baa*)*' 'aa*+a*baa*(baa*)*'");
    assert_eq!(verdict, json!({ "holds": false, "witness": "", "accepted_by": "left" }));
}

#[test]
fn closure_operations_answer_in_kind() {
    let rows = [
        ("union a* b", "a*+b"),
        ("intersect (aa)* (aaa)*", "(aaaaaa)*"),
        ("minus (a+b)* a*", "a*b(a+b)*"),
        ("concat a* a*b", "a*b"),
        ("star a*b", "ε+(a+b)*b"),
        ("complement (a+b)*a", "ε+(a+b)*b"),
        ("reverse ab*c", "cb*a"),
    ];
    for (line, expected) in rows {
        let answer = automaton(&format!("kleene {line}"));
        assert_same(answer["regex"].as_str().unwrap(), expected);
        run(&format!("kleene {line} --to table | kleene equiv - {expected}")).ok();
    }
    assert!(automaton("kleene union odd-b.json a*")["edges"].is_array());
}
