//! Every `console` block of the README and the manual is run, and must print what it shows.

use std::fs;

use crate::process::{root, shell};

/// Each `$ ` line of a page's `console` blocks, with the lines under it.
fn examples(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut examples: Vec<(&str, Vec<&str>)> = Vec::new();
    let mut inside = false;
    for line in page.lines() {
        match line.strip_prefix("$ ") {
            _ if line.starts_with("```") => inside = line == "```console",
            _ if !inside => {}
            Some(command) => examples.push((command, Vec::new())),
            None => examples.last_mut().expect("a block starts with a command").1.push(line.trim_end()),
        }
    }
    examples
}

/// Whether `printed` is `shown`, in which a line `...` stands for any number of lines.
fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        ([first, shown @ ..], [line, printed @ ..]) => first == line && fits(shown, printed),
        _ => shown.iter().chain(printed).all(|line| line.is_empty()),
    }
}

#[test]
fn examples_print_what_the_docs_show() {
    let pages = [root(), root().join("docs")].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let pages = pages.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "md"));
    let (mut count, mut wrong) = (0, String::new());
    for path in pages {
        for (command, shown) in examples(&fs::read_to_string(&path).unwrap()) {
            let outcome = shell(command);
            let printed = outcome.stdout + &outcome.stderr;
            if !fits(&shown, &printed.lines().map(str::trim_end).collect::<Vec<_>>()) {
                wrong += &format!("{}:\n$ {command}\n{printed}\n", path.display());
            }
            count += 1;
        }
    }
    assert!(count > 0);
    assert!(wrong.is_empty(), "these print something else:\n\n{wrong}");
}

#[test]
fn an_ellipsis_skips_lines_and_nothing_else_does() {
    assert!(fits(&["a", "...", "d"], &["a", "b", "c", "d"]));
    assert!(!fits(&["a", "...", "d"], &["a", "d", "e"]));
    assert!(!fits(&["a"], &["a", "b"]));
}
