//! Where results and messages go, and in what form.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::process::{command, folder, shell, shell_in};

const ODD_B: &str = "fixtures/worked-examples/odd-b.json";

#[test]
fn a_file_is_written_in_the_format_of_its_extension() {
    let folder = folder(&[]);
    let rows = [
        ("min a -o a.svg", "<svg"),
        ("min a -o a.JFF", "<structure"),
        ("min a -o a.tex", r"\begin{tikzpicture}"),
        ("min a -o a.html", "<svg"),
        ("min a -o a.out --to dot", "digraph"),
        ("min a --steps -o steps.tex", r"\begin{document}"),
        ("regex a* -o regex.tex", "a^{*}"),
        ("prove a --steps -o proof.html", "</html>"),
        ("equiv a a -o verdict.json", r#""holds":true"#),
    ];
    for (line, mark) in rows {
        assert_eq!(shell_in(folder.path(), &format!("kleene {line}")).ok(), "", "{line}");
        let name = line.split(' ').skip_while(|&word| word != "-o").nth(1).unwrap();
        assert!(fs::read_to_string(folder.path().join(name)).unwrap().contains(mark), "{line}");
    }
}

#[test]
fn a_failure_leaves_the_old_file_as_it_was() {
    let folder = folder(&[("old.txt", "old")]);
    for line in ["min (", "min 'a{50}' --max-states 9", "words '.*' --max 1e15 --timeout 0.05"] {
        assert!(shell_in(folder.path(), &format!("kleene {line} -o old.txt")).status > 1, "{line}");
        assert_eq!(fs::read_to_string(folder.path().join("old.txt")).unwrap(), "old", "{line}");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1, "{line}");
    }
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_links_and_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder(&[("real.re", "old")]);
    let [real, link] = ["real.re", "link.re"].map(|name| folder.path().join(name));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    shell_in(folder.path(), "kleene reverse link.re -o link.re").ok();
    assert_eq!(fs::read_to_string(&real).unwrap(), "dlo\n");
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for line in [&["words", "[ab]*", "--max", "1e15"][..], &["min", "[ab]*a[ab]{14}"]] {
        let mut child = command().args(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]), "{line:?}");
    }
}

#[test]
fn every_command_speaks_json_and_shows_its_working() {
    let unary =
        ["prove", "nfa", "dfa", "min", "regex", "star", "complement", "reverse"].map(|name| format!("{name} X"));
    let binary =
        ["equiv", "subset", "overlap", "union", "intersect", "minus", "concat"].map(|name| format!("{name} X b*"));
    for operand in ["a*b", ODD_B] {
        let run = |line: &str, flags| shell(&format!("kleene {} {flags}", line.replace('X', operand)));
        for line in unary.iter().chain(&binary) {
            let mut with_steps = run(line, "--json --steps").json();
            assert!(with_steps.as_object_mut().unwrap().shift_remove("steps").unwrap().is_array(), "{line}");
            let keys = |value: &Value| value.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
            assert_eq!(keys(&with_steps), keys(&run(line, "--json").json()), "{line}");
            assert!(run(line, "--steps --to html").stdout.contains("</html>"), "{line}");
        }
        for line in ["words X", "words X --count", "info X", "convert X", "match X a b", &format!("grade X {ODD_B}")] {
            let outcome = run(line, "--json");
            assert!(!outcome.json().is_null());
            outcome.stderr.lines().for_each(|line| _ = serde_json::from_str::<Value>(line).unwrap());
        }
        assert!(run("match X a b", "--json --steps").json()[1]["steps"].is_array());
    }
}

#[test]
fn errors_are_json_too() {
    let error = |line| {
        let outcome = shell(line);
        assert_eq!(outcome.stdout, "");
        let error = &serde_json::from_str::<Value>(&outcome.stderr).unwrap()["error"];
        json!([outcome.status, error["kind"], error["flag"], error["column"]])
    };
    assert_eq!(error("kleene min 'é(b' --json"), json!([2, "input", null, 2]));
    assert_eq!(error("kleene min --json"), json!([2, "usage", null, null]));
    assert_eq!(error("kleene min abc --max-states 2 --json"), json!([3, "limit", "--max-states", null]));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for line in
        ["min '(a|b)*a(a|b){13}'", "regex fixtures/worked-examples/even-even.json", "grade '(a|b)*b' fixtures/typed"]
    {
        let [one, many] = [1, 5].map(|threads| shell(&format!("kleene {line} --threads {threads}")).stdout);
        assert!(one == many && !one.is_empty(), "{line}");
    }
}

#[test]
fn man_pages_and_completions_are_generated() {
    let folder = folder(&[]);
    shell_in(folder.path(), "kleene generate out").ok();
    let read = |name: &str| fs::read_to_string(folder.path().join("out").join(name)).unwrap();
    assert!(read("man/kleene-min.1").contains("brzozowski") && read("man/kleene-min.1").contains("timeout"));
    assert!(read("completions/kleene.bash").contains("--no-epsilon"));
    assert!(read("man/kleene.1").contains("conflicts") && !read("man/kleene.1").contains("generate"));
}
