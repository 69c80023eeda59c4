//! The shared fixtures, through the command line.

use std::fs;

use serde_json::Value;

use crate::process::{folder, kleene, root};

fn files(name: &str) -> Vec<String> {
    let entries = fs::read_dir(root().join("fixtures").join(name)).unwrap();
    entries.map(|entry| entry.unwrap().path().display().to_string()).collect()
}

#[test]
fn every_typed_file_is_the_same_language() {
    assert!(files("typed").len() >= 13);
    for file in files("typed") {
        kleene(&["equiv", &file, "(a|b)*ab"]).ok();
    }
}

#[test]
fn every_example_goes_round_the_cycle() {
    for file in [files("typed"), files("worked-examples")].concat() {
        assert_eq!(kleene(&["prove", &file, "--json", "--effort", "1"]).json()["holds"], true);
    }
}

#[test]
fn the_faults_of_other_tools_are_not_ours() {
    for line in fs::read_to_string(root().join("fixtures/known-faults.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let folder = folder(&[("case.json", &case["automaton"].to_string())]);
        let [file, minimal] = ["case.json", "minimal.json"].map(|name| folder.path().join(name).display().to_string());
        let syntax = ["--syntax", case["syntax"].as_str().unwrap_or("standard")];
        let alphabet = case["alphabet"].as_str().map_or(vec![], |letters| vec!["--alphabet", letters]);
        let run = |arguments: &[&str]| kleene(&[&syntax[..], &alphabet, arguments].concat());

        let input = case["pattern"].as_str().unwrap_or(&file);
        let regex = run(&["regex", input]).ok();
        run(&["min", input, "-o", &minimal]).ok();
        for form in [input, regex.strip_suffix('\n').unwrap(), &minimal] {
            for (list, status) in [("accept", 0), ("reject", 1)] {
                for word in case[list].as_array().into_iter().flatten() {
                    assert_eq!(
                        run(&["match", form, word.as_str().unwrap()]).status,
                        status,
                        "{form} on {word}: {line}"
                    );
                }
            }
            if let Some(states) = case.get("minimal_states") {
                assert_eq!(&run(&["min", form, "--stats", "--json"]).json()["states"], states, "{form}: {line}");
            }
            if let Some(other) = case["other"].as_str() {
                assert_eq!(
                    run(&["equiv", form, other, "--json"]).json()["holds"],
                    case["equivalent"],
                    "{form}: {line}"
                );
            }
        }
    }
}
