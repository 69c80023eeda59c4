//! Verdicts, edits and credit, on answers as students write them.

use serde_json::{Value, json};

use crate::{Language, Options, Source};

fn options(settings: &str) -> Options {
    let mut options = Options::default();
    for (name, value) in settings.split_whitespace().filter_map(|setting| setting.split_once('=')) {
        options.set(name, value).unwrap();
    }
    options
}

/// A reference of several lines is a file.
fn row(reference: &str, settings: &str, answer: &str) -> Value {
    let options = options(settings);
    let reference = if reference.contains('\n') {
        Language::load(&Source::bytes("reference", reference), &options)
    } else {
        Language::parse_with(reference, &options)
    };
    let sheet = reference.unwrap().grade(&[Source::bytes("answer.txt", answer)]).unwrap();
    serde_json::to_value(&sheet).unwrap()[0].take()
}

const ENDS_IN_10: &str = "  0 1 \n ->p p q \n q r q \n *r p q";
const CONTAINS_AA: &str = "(a|b)*aa(a|b)*";

#[test]
fn a_right_answer_is_right_in_any_notation_that_the_reference_allows() {
    let answers = [
        "Σ∗ 1 0",
        "(0 + 1)* 10",
        "(0 ∪ 1)^*10",
        "{0,1}*∘1∘0",
        r"$(0 \cup 1)^\ast 10$",
        r"\Sigma^* 10",
        "R = (0|1)*10 // ends in 10",
        "(e U 0 U 1)*.1.0",
        "`(0 or 1)*10`",
        "# problem 2 \n\n (0+1)*10",
        "~(ε + Σ + Σ*1 + Σ*00)",
        ENDS_IN_10,
    ];
    for (reference, settings) in [("(0+1)*10", "syntax=textbook"), ("(0+1)*10", "course=hopcroft"), (ENDS_IN_10, "")] {
        for answer in answers {
            let row = row(reference, settings, answer);
            assert_eq!(json!([row["verdict"], row["credit"]]), json!(["correct", 1.0]), "{settings} {answer}: {row}");
        }
    }
}

#[test]
fn a_reading_that_a_setting_rules_out_is_only_pointed_out() {
    let misread = row("(0+1)*10", "syntax=textbook", "[01]*10");
    assert_eq!(json!([misread["verdict"], misread["credit"]]), json!(["wrong", 0.8]));
    assert_eq!(misread["right_under"], "the setting `syntax = standard`");
    let for_engine = row("(0+10)*(1+ε)", "course=sipser require=plain", "(?!.*11)[01]*");
    assert_eq!(
        json!([for_engine["form_fault"], for_engine["credit"]]),
        json!(["not a plain regex: it has a lookaround or an anchor", 0.0])
    );
    let unread = row("(0+1)(0+1)*", "syntax=textbook", "(0|1)+");
    assert!(unread["error"]["help"].as_str().unwrap().ends_with("right under the setting `syntax = standard`"));
}

#[test]
fn a_letter_outside_the_alphabet_is_a_fault() {
    for answer in ["(0|1|2)*10", "L = (0|1|2)*10", "[012]*10", "  0 1 2 \n ->p p q p \n q r q p \n *r p q p"] {
        let row = row("(0|1)*10", "alphabet=01", answer);
        assert_eq!(
            json!([row["wrongly_accepted"], row["form_fault"]]),
            json!(["210", "letters outside the alphabet: {2}"])
        );
    }
    for answer in [".*10", "^[^x]*10$", "  0 1 2 \n ->p p q - \n q r q - \n *r p q -"] {
        assert_eq!(row("(0|1)*10", "alphabet=01", answer)["verdict"], "correct", "{answer}");
    }
}

#[test]
fn a_right_language_may_lack_the_form() {
    let with_epsilon = "  a ε \n ->p - q \n *q q -";
    let cases = [
        ("(0|10)*1?", "require=plain", "(?!.*11)[01]*", "not a plain regex: it has a lookaround or an anchor", 0.0),
        ("a|b", "require=plain", "[ab]", "not a plain regex: it has a class of letters", 0.0),
        ("aa*", "require=plain", "a+", "not a plain regex: it has the operator for one or more", 0.0),
        ("a*", "require=nfa,no-epsilon", with_epsilon, "not free of ε: state p has an edge on ε", 0.0),
        ("a*", "most-states=1", with_epsilon, "too large: it has 2 states, and the most is 1", 0.5),
        ("a*", "most-states=1", "a*", "not an automaton: it is a regex", 0.0),
        (with_epsilon, "most-states=1", with_epsilon, "too large: it has 2 states, and the most is 1", 0.0),
    ];
    for (reference, settings, answer, fault, credit) in cases {
        let row = row(reference, &format!("{settings} alphabet=01ab"), answer);
        assert_eq!(json!([row["equivalent"], row["form_fault"], row["credit"]]), json!([true, fault, credit]));
    }
    assert_eq!(row("(0+1)*1", "require=plain course=sipser", "Σ*1 ∪ ∅ε")["verdict"], "correct");
    assert_eq!(row("a*", "require=nfa most-states=2", with_epsilon)["verdict"], "correct");
}

#[test]
fn subsets_must_be_named_by_the_right_sets() {
    let nfa = "  a b ε \n ->q0 q0 q2 q1 \n q1 q2 - - \n *q2 - - -";
    let fault = |settings: &str, [p, q, r]: [&str; 3]| {
        let dfa = format!("  a b \n ->{p} {q} {r} \n *{q} {q} {r} \n *{r} - -");
        row(nfa, &format!("require=subsets {settings}"), &dfa)["form_fault"].take()
    };
    for names in [
        ["{q0,q1}", "{q2,q1,q0}", "{q2}"],
        ["q0q1", "q0q1q2", "q2"],
        ["q01", "q012", "q2"],
        ["{q0}", "{q0,q2}", "{q2}"],
    ] {
        assert_eq!(fault("", names), Value::Null, "{names:?}");
    }
    assert_eq!(fault("course=dragon", ["A", "B", "C"]), Value::Null);
    assert_eq!(
        fault("", ["A", "B", "C"]),
        "not the subset construction: state A is not named by a set of the NFA's states"
    );
    let misnamed = fault("", ["{q0,q1}", "{q1,q2}", "{q2}"]);
    assert_eq!(misnamed, r#"not the subset construction: state {q1,q2} is not the set that "a" leads to"#);

    let (twice, merged) = ("  a \n ->*p q \n *q p", "  a \n ->*A A");
    assert_eq!(row(twice, "require=subsets course=dragon", merged)["verdict"], "wrong");
    let labelled = r#"<structure><type>fa</type><state id="0" name="s"><label>p</label><initial/><final/></state>
        <transition><from>0</from><to>0</to><read>a</read></transition></structure>"#;
    assert_eq!(row("  a \n ->*p p", "require=subsets", labelled)["verdict"], "correct");
}

#[test]
fn credit_is_high_for_a_slip_and_none_without_thought() {
    let cases = [
        ("  a b \n ->p q p \n q r q \n *r r r", 0.8),
        ("  a b \n ->p q p \n q r q \n *r r p", 0.53),
        ("(a|b)*aa(a|b)", 0.8),
        ("(a|b)*aab*", 0.0),
        ("(a|b)*aa(a|b)*|b|bb", 0.8),
        ("(a|b)*", 0.0),
        ("(a|b)+", 0.0),
        ("∅", 0.0),
        ("ε", 0.0),
        ("a(a|b)*", 0.0),
        ("  a b \n ->*p q p \n *q r p \n *r r r", 0.0),
    ];
    for (answer, credit) in cases {
        assert_eq!(row(CONTAINS_AA, "", answer)["credit"], credit, "{answer}");
    }
    assert_eq!(row(CONTAINS_AA, "", "(a|b)*aa(a|b)")["mended_regex"], "(a|b)*aa(a|b)*");
    let unweighed = row(CONTAINS_AA, "credit=false", "(a|b)*aa(a|b)");
    assert!(unweighed["credit"] == 0.0 && unweighed["wrongly_rejected"] == "aa", "{unweighed}");
    let unmarked = row(CONTAINS_AA, "", "  a b \n ->p q p \n q r p \n r r r");
    assert!(unmarked["credit"] == 0.0 && unmarked["warnings"].to_string().contains("one change from right"));
    // The slip also breaks the form.
    assert_eq!(row(CONTAINS_AA, "require=complete", "  a b \n ->p q p \n q r - \n *r r r")["credit"], 0.8);
    assert_eq!(row(CONTAINS_AA, "require=dfa", "  a b \n ->p q p \n q {p,r} - \n *r r r")["credit"], 0.8);
}

/// Each automaton that one slip makes of `right`.
fn slips(right: &Value) -> Vec<Value> {
    let list = |key: &str| right[key].as_array().unwrap();
    let mut edits: Vec<_> = list("states").iter().map(|state| json!({ "change": "flip", "state": state })).collect();
    for (start, state) in list("start").iter().flat_map(|start| list("states").iter().map(move |state| (start, state)))
    {
        edits.push(json!({ "change": "move-start", "state": start, "becomes": state }));
    }
    for edge in list("edges") {
        edits.push(json!({ "change": "remove-edge", "edge": edge }));
        for state in list("states") {
            edits.push(json!({ "change": "move-edge", "edge": edge, "becomes": [edge[0], edge[1], state] }));
            edits.push(json!({ "change": "move-edge", "edge": edge, "becomes": [state, edge[1], edge[2]] }));
            edits.push(json!({ "change": "add-edge", "edge": [edge[0], edge[1], state] }));
        }
        let relabel = |letter| json!({ "change": "move-edge", "edge": edge, "becomes": [edge[0], letter, edge[2]] });
        edits.extend(list("alphabet").iter().map(relabel));
    }
    edits.iter().map(|edit| apply(edit, right.clone())).collect()
}

fn apply(edit: &Value, mut automaton: Value) -> Value {
    let (state, edge, becomes) = (edit.get("state"), edit.get("edge"), edit.get("becomes"));
    let (key, old, new) = match edit["change"].as_str().unwrap() {
        "flip" if automaton["accept"].as_array().unwrap().contains(&edit["state"]) => ("accept", state, None),
        "flip" => ("accept", None, state),
        "move-start" | "remove-start" => ("start", state, becomes),
        "add-start" => ("start", None, state),
        "move-edge" | "remove-edge" => ("edges", edge, becomes),
        "add-edge" => ("edges", None, edge),
        other => panic!("{other}"),
    };
    let list = automaton[key].as_array_mut().unwrap();
    list.retain(|item| Some(item) != old && Some(item) != new);
    list.extend(new.cloned());
    automaton
}

#[test]
fn each_slip_in_a_worked_example_is_mended_by_one_change() {
    let source = |automaton: &Value| Source::bytes("answer.json", automaton.to_string());
    let load = |automaton: &Value| Language::load(&source(automaton), &Options::default()).unwrap();
    let mut mended = 0;
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../fixtures/worked-examples")).unwrap() {
        let right: Value = serde_json::from_slice(&std::fs::read(file.unwrap().path()).unwrap()).unwrap();
        let (reference, answers) = (load(&right), slips(&right));
        let rows = serde_json::to_value(reference.grade(&Vec::from_iter(answers.iter().map(source))).unwrap()).unwrap();
        for (answer, row) in answers.into_iter().zip(rows.as_array().unwrap()) {
            match &row["edits"].as_array().unwrap_or_else(|| panic!("{answer}: {row}"))[..] {
                [] => assert_eq!(row["verdict"], "correct"),
                [edit] => {
                    assert_eq!(load(&apply(edit, answer)).difference(&reference), Ok(None), "{edit}");
                    mended += 1;
                }
                several => panic!("{answer}: {several:?}"),
            }
        }
    }
    assert!(mended > 500, "{mended}");
}
