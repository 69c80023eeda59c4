//! The files that kleene writes, given to the programs that they are written for.

use std::collections::BTreeSet;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::json;
use xshell::{Shell, cmd};

use crate::kleene::{Reply, count_of};
use crate::report::Faults;
use crate::{files, workspace};

#[derive(Clone, Copy, Debug)]
pub(super) enum Export {
    Dot,
    FomaAtt,
    OpenFstAtt,
    Latex,
}

/// Names that mean something in DOT or LaTeX.
const AWKWARD: [&str; 12] = ["<script>", "\"", "\\", "%_&", "$x^2$", "{p,q}", "#~", "node", "a b", "é", "→", "中"];

/// Commands whose working must compile. `X` is an automaton with awkward names.
const WORKINGS: [&[&str]; 7] = [
    &["prove", "(a|b)*abb"],
    &["prove", "X"],
    &["nfa", "--method", "glushkov", r"[%_&]+\\\^?[^#~]{2}"],
    &["dfa", "--method", "derivative", "--syntax", "textbook", "~(<open>+ε)&(a+<open>)*"],
    &["min", "--method", "moore", "X"],
    &["regex", "--method", "mny", "X"],
    &["equiv", "X", "[$%{]*"],
];

/// A scratch folder in which kleene and the other programs run.
struct Desk<'a> {
    shell: Shell,
    kleene: &'a Path,
}

pub(super) fn check(exports: &[Export], kleene: &Path, seed: u64, faults: &mut Faults) -> Result<()> {
    let folder = workspace::target().join("differential");
    let desk = Desk { shell: Shell::new()?, kleene };
    desk.shell.remove_path(&folder)?;
    desk.shell.change_dir(desk.shell.create_dir(&folder)?);

    let mut random = Rng::with_seed(seed);
    let mut write = |name: &str, states: &[&str], letters: &[&str]| -> Result<PathBuf> {
        let path = folder.join(format!("{name}.json"));
        files::write(&path, random_automaton(states, letters, &mut random)).map(|()| path)
    };
    let mut plain = files::list(&workspace::root().join("fixtures/worked-examples"), &["json"])?;
    for (number, letters) in [["a", "b", "c"], ["0", "1", "2"], ["1", "2", "17"]].iter().cycle().take(12).enumerate() {
        plain.push(write(&format!("random-{number}"), &["p", "q", "r", "s", "t"], letters)?);
    }
    let mut awkward = Vec::new();
    for (number, names) in AWKWARD.chunks(3).enumerate() {
        awkward.push(write(&format!("awkward-{number}"), names, names)?);
    }

    for &export in exports {
        let mut outcomes = Vec::new();
        let mut each = |samples: &[PathBuf], check: &dyn Fn(&Path) -> Result<()>| {
            outcomes.extend(samples.iter().map(|sample| (sample.display().to_string(), check(sample))));
        };
        match export {
            Export::Dot => each(&[&plain[..], &awkward[..]].concat(), &|sample| desk.graphviz(sample)),
            Export::FomaAtt => each(&plain, &|sample| desk.att(sample, Desk::foma)),
            Export::OpenFstAtt => each(&plain, &|sample| desk.att(sample, Desk::openfst)),
            Export::Latex => {
                outcomes.push(("pictures and regexes".to_owned(), desk.fragments(&awkward)));
                let samples = awkward.iter().cycle();
                outcomes.extend(
                    WORKINGS.iter().zip(samples).map(|(command, x)| (command.join(" "), desk.working(command, x))),
                );
            }
        }
        let total = outcomes.len();
        let taken =
            outcomes.into_iter().filter_map(|(name, outcome)| faults.note(format!("{export:?}, {name}"), outcome));
        println!("{export:?}: {} of {total} files are accepted", taken.count());
    }
    Ok(())
}

/// An automaton in JSON, with ε-edges and perhaps two starts. Every state is reachable and every letter used.
fn random_automaton(states: &[&str], letters: &[&str], random: &mut Rng) -> String {
    let mut pick = |list: &[&str]| list[random.usize(..list.len())].to_owned();
    let path = states.windows(2).zip(letters.iter().cycle()).map(|(pair, letter)| json!([pair[0], letter, pair[1]]));
    let mut edges = Vec::from_iter(path);
    edges.extend(letters.iter().chain(&[""]).map(|letter| json!([pick(states), letter, pick(states)])));
    let (start, accept) = ([states[0].to_owned(), pick(&states[..2])], [states.last()]);
    json!({"alphabet": letters, "states": states, "start": start, "accept": accept, "edges": edges}).to_string()
}

impl Desk<'_> {
    fn kleene(&self, command: &[&str], files: &[&Path]) -> Result<String> {
        let kleene = self.kleene;
        let reply = Reply::of(cmd!(self.shell, "{kleene} {command...} {files...}"))?;
        reply.expect(&[0]).with_context(|| format!("kleene {}", command.join(" ")))
    }

    /// Graphviz lays the file out with no warning, and the copy that it writes is still the same language.
    fn graphviz(&self, sample: &Path) -> Result<()> {
        self.kleene(&["convert", "-o", "ours.dot"], &[sample])?;
        let reply = Reply::of(cmd!(self.shell, "dot -Tdot -o theirs.dot ours.dot"))?;
        ensure!(reply.status == Some(0) && !reply.stderr.contains("ours.dot"), "dot says: {}", reply.stderr);
        self.kleene(&["equiv", "theirs.dot"], &[sample]).map(drop)
    }

    /// From our NFA, the peer reaches a minimal DFA of the same size as ours.
    fn att(&self, sample: &Path, minimise: fn(&Self, &str) -> Result<Option<usize>>) -> Result<()> {
        let ours = count_of("state", &self.kleene(&["min", "--stats"], &[sample])?);
        for command in ["nfa", "min"] {
            let theirs = minimise(self, &self.kleene(&[command, "--to", "att"], &[sample])?)?;
            ensure!(
                theirs.is_some() && theirs == ours,
                "from `kleene {command}` it gets {theirs:?} states, not {ours:?}"
            );
        }
        Ok(())
    }

    fn foma(&self, att: &str) -> Result<Option<usize>> {
        self.shell.write_file("ours.att", att)?;
        let foma = cmd!(self.shell, "foma -q -e 'read att ours.att' -e 'minimize net' -e 'print size' -s");
        Ok(count_of("state", &Reply::of(foma)?.expect(&[0])?))
    }

    fn openfst(&self, att: &str) -> Result<Option<usize>> {
        self.shell.write_file("ours.att", att)?;
        // OpenFst takes numbers from 1 as they are. For any other label it needs a table.
        let labels: BTreeSet<_> = att.lines().filter_map(|line| line.split('\t').nth(2)).collect();
        let mut options = "";
        if !labels.iter().all(|label| label.parse::<NonZero<u32>>().is_ok()) {
            let names = ["@0@"].into_iter().chain(labels.into_iter().filter(|&label| label != "@0@"));
            let table: String = names.enumerate().map(|(number, name)| format!("{name}\t{number}\n")).collect();
            self.shell.write_file("symbols", table)?;
            options = "--isymbols=symbols --osymbols=symbols";
        }
        let script = format!("fstcompile {options} ours.att | fstrmepsilon | fstdeterminize | fstminimize | fstinfo");
        let info = Reply::of(cmd!(self.shell, "bash -o pipefail -c {script}"))?.expect(&[0])?;
        Ok(info.lines().find_map(|line| line.strip_prefix("# of states")?.trim().parse().ok()))
    }

    fn working(&self, command: &[&str], x: &Path) -> Result<()> {
        let (kleene, name) = (self.kleene, format!("{}-{}.tex", command[0], files::stem(x)));
        let arguments = command.iter().map(|&word| if word == "X" { x } else { Path::new(word) });
        Reply::of(cmd!(self.shell, "{kleene} {arguments...} --steps -o {name}"))?.expect(&[0, 1])?;
        self.pdflatex(&name)
    }

    /// The pieces that are made to be pasted into a document.
    fn fragments(&self, samples: &[PathBuf]) -> Result<()> {
        let mut document = "\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n".to_owned();
        for sample in samples {
            document += &self.kleene(&["convert", "--to", "tikz"], &[sample])?;
            document += &format!("\n${}$\n\n", self.kleene(&["regex", "--emit", "latex"], &[sample])?.trim_end());
        }
        self.shell.write_file("fragments.tex", document + "\\end{document}\n")?;
        self.pdflatex("fragments.tex")
    }

    fn pdflatex(&self, file: &str) -> Result<()> {
        let reply = Reply::of(cmd!(self.shell, "pdflatex -draftmode -halt-on-error -interaction=nonstopmode {file}"))?;
        let error: Vec<_> = reply.stdout.lines().skip_while(|line| !line.starts_with('!')).take(8).collect();
        ensure!(reply.status == Some(0), "pdflatex stops in {file}:\n{}", error.join("\n"));
        Ok(())
    }
}
