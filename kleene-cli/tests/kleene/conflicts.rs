//! Conflicts in a list of rules.

use serde_json::{Value, json};

use crate::process::{Outcome, folder, shell_in};

fn conflicts(name: &str, rules: &str, flags: &str) -> Outcome {
    shell_in(folder(&[(name, rules)]).path(), &format!("kleene conflicts {name} {flags}"))
}

fn lines(rules: &Value) -> Value {
    rules.as_array().unwrap().iter().map(|rule| rule["line"].clone()).collect()
}

#[test]
fn a_rule_may_be_shadowed_by_several_together() {
    let outcome = conflicts(
        "rules.txt",
        "# digits\r\neven: [02468]\r\nodd\t[13579]\r\n\r\n\\d\r\n#.*\r\nseven = 7\r\n",
        "--json",
    );
    let found = outcome.json();
    let rows =
        |list: &str, row: fn(&Value) -> Value| found[list].as_array().unwrap().iter().map(row).collect::<Value>();
    let overlaps = rows("overlaps", |pair| json!([lines(&pair["rules"]), pair["witness"]]));
    assert_eq!(overlaps, json!([[[2, 5], "0"], [[3, 5], "1"], [[3, 7], "7"], [[5, 7], "7"]]));
    assert_eq!(
        rows("shadowed", |rule| json!([rule["rule"]["line"], lines(&rule["by"])])),
        json!([[5, [2, 3]], [7, [3]]])
    );
    assert_eq!((outcome.status, &found["rules"]), (1, &json!(5)));
}

#[test]
fn the_status_tells_none_from_some_from_unknown() {
    assert_eq!(conflicts("rules", "a\nb\n", "").ok(), "2 rules: 0 overlaps, 0 shadowed\n");
    assert_eq!(conflicts("rules", "a\nb\n", "--search").status, 1);
    assert_eq!(conflicts("rules", "a\n((b{1000}){1000}){1000}\n", "").status, 3);

    let broken = conflicts("rules", "a\nname: b(\na\n", "");
    assert_eq!(broken.status, 2);
    assert!(broken.stderr.contains("rules:2:8") && broken.stdout.contains("1 overlap"), "{broken:#?}");
}

#[test]
fn in_json_lines_each_rule_has_its_own_syntax_and_flags() {
    let rules = [
        json!({ "pattern": "a b # letters\n", "syntax": "python", "flags": "xi" }),
        json!({ "name": "up", "pattern": "AB" }),
    ];
    let found = conflicts("rules.jsonl", &format!("{}\n{}\n", rules[0], rules[1]), "--json").json();
    assert_eq!(found["shadowed"][0]["rule"], json!({ "line": 2, "name": "up", "pattern": "AB" }));
}
