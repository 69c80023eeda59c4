//! The real regex engines, each asked a whole batch at a time.

use std::fmt::{self, Write};

use anyhow::{Context, Result, ensure};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax_lite::Syntax;
use serde::{Deserialize, Serialize};
use xshell::{Shell, cmd};

use crate::kleene::Reply;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Engine {
    Python,
    Node,
    Grep,
    Pcre2,
    Rust,
    Go,
}

/// A pattern, and words to try it on.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Query {
    pub(crate) pattern: String,
    pub(crate) flags: String,
    pub(crate) words: Vec<String>,
}

/// The pattern between slashes, with the code point of any letter that is hard to see.
impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let visible = |letter: char| match letter {
            ' '..='~' => letter.to_string(),
            _ if letter.is_alphanumeric() => letter.to_string(),
            _ => format!("‹{:X}›", u32::from(letter)),
        };
        write!(f, "/{}/{}", self.pattern.chars().map(visible).collect::<String>(), self.flags)
    }
}

/// For each word, whether the pattern matches it whole, and whether it matches within it.
pub(crate) type Verdicts = Vec<[bool; 2]>;

#[derive(Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum Answer {
    Verdicts(Verdicts),
    /// The pattern does not compile, for this reason.
    Refused(String),
    /// It cannot be asked, or crashed, or took too long. On some patterns grep never ends.
    GaveUp,
}

impl Engine {
    pub(crate) const ALL: [Engine; 6] =
        [Engine::Python, Engine::Node, Engine::Grep, Engine::Pcre2, Engine::Rust, Engine::Go];

    pub(crate) fn syntax(self) -> Syntax {
        match self {
            Engine::Python => Syntax::Python,
            Engine::Node => Syntax::Js,
            Engine::Grep => Syntax::Posix,
            Engine::Pcre2 => Syntax::Pcre,
            Engine::Rust => Syntax::Rust,
            Engine::Go => Syntax::Go,
        }
    }

    /// One answer for each query.
    pub(crate) fn ask(self, queries: &[Query]) -> Result<Vec<Answer>> {
        let shell = Shell::new()?;
        let script = |program: &str, option: &str, source: &str| -> Result<Vec<Answer>> {
            let command = cmd!(shell, "{program} {option} {source}").stdin(serde_json::to_vec(queries)?);
            Ok(serde_json::from_str(&Reply::of(command)?.expect(&[0])?)?)
        };
        let answers = match self {
            Engine::Python => script("python3", "-c", include_str!("python.py")),
            Engine::Node => script("node", "-e", include_str!("node.js")),
            Engine::Go => {
                let folder = shell.create_temp_dir()?;
                let program = folder.path().join("main.go");
                shell.write_file(&program, include_str!("go.go"))?;
                script("go", "run", &program.to_string_lossy())
            }
            Engine::Grep => queries.iter().map(|query| grep(&shell, query)).collect(),
            Engine::Pcre2 => pcre2(&shell, queries),
            Engine::Rust => Ok(queries.iter().map(rust).collect()),
        };
        let answers = answers.with_context(|| format!("cannot ask {self:?}"))?;
        ensure!(answers.len() == queries.len(), "{self:?} answered {} of {} queries", answers.len(), queries.len());
        Ok(answers)
    }
}

/// Words are ended by NUL, so that they may hold newlines.
fn grep(shell: &Shell, query: &Query) -> Result<Answer> {
    let (pattern, words) = (&query.pattern, String::from_iter(query.words.iter().map(|word| format!("{word}\0"))));
    let (mut verdicts, fold) = (vec![[false; 2]; query.words.len()], query.flags.contains('i').then_some("-i"));
    if pattern.contains('\0') {
        return Ok(Answer::Refused("an argument cannot hold NUL".to_owned()));
    }
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, words)?;
    let run = |options: &[&str], pattern: &str| {
        let command = cmd!(shell, "timeout 2 grep -Eazn {fold...} {options...} -e {pattern}").arg(file.path());
        Reply::of(command.env("LC_ALL", "C.UTF-8").env_remove("POSIXLY_CORRECT"))
    };
    // -x works by putting the pattern in parentheses, which a lone `)` would close.
    if pattern.contains(')') && run(&["--max-count=1"], &format!("({pattern}"))?.status != Some(2) {
        return Ok(Answer::GaveUp);
    }
    for (mode, whole) in [Some("-x"), None].into_iter().enumerate() {
        let reply = run(whole.as_slice(), pattern)?;
        match reply.status {
            _ if reply.stderr.contains("at start of expression") => return Ok(Answer::Refused(reply.stderr)),
            Some(0 | 1) => {}
            Some(2) if !reply.stderr.contains("stack overflow") => {
                return Ok(Answer::Refused(reply.stderr.trim_end().to_owned()));
            }
            _ => return Ok(Answer::GaveUp),
        }
        for (number, _) in reply.stdout.split('\0').filter_map(|line| line.split_once(':')) {
            verdicts[number.parse::<usize>()? - 1][mode] = true;
        }
    }
    Ok(Answer::Verdicts(verdicts))
}

/// pcre2test reads blocks of a pattern and its subjects, and echoes each line with its result below it.
fn pcre2(shell: &Shell, queries: &[Query]) -> Result<Vec<Answer>> {
    let mut script = String::new();
    for Query { pattern, flags, words } in queries {
        let hex: String = pattern.bytes().map(|byte| format!("{byte:02x}")).collect();
        let flags = if flags.is_empty() { String::new() } else { format!("{flags},") };
        writeln!(script, "/{hex}/{flags}hex,utf,no_auto_possess,no_start_optimize,no_dotstar_anchor")?;
        for word in words {
            let escaped: String = word.chars().map(|letter| format!("\\x{{{:x}}}", u32::from(letter))).collect();
            writeln!(script, "{escaped}\\=anchored,endanchored\n{escaped}\\=offset=0")?;
        }
        script.push('\n');
    }
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(&file, script)?;
    let output = Reply::of(cmd!(shell, "pcre2test -q").arg(file.path()))?.expect(&[0])?;
    let answer = |(block, query): (&str, &Query)| {
        let results = block.lines().filter(|line| line.starts_with(" 0:") || *line == "No match");
        let matched: Vec<_> = results.map(|line| line != "No match").collect();
        match block.lines().find_map(|line| line.strip_prefix("Failed: error ")) {
            None if matched.len() == 2 * query.words.len() => Answer::Verdicts(matched.as_chunks().0.to_vec()),
            // Errors in matching have negative numbers.
            Some(error) if error.starts_with('-') => Answer::GaveUp,
            error => Answer::Refused(error.unwrap_or(block).to_owned()),
        }
    };
    Ok(output.split_terminator("\n\n").zip(queries).map(answer).collect())
}

/// The engine under the regex crate, set to find the longest match.
fn rust(Query { pattern, flags, words }: &Query) -> Answer {
    let pattern = if flags.is_empty() { pattern.clone() } else { format!("(?{flags}){pattern}") };
    let built = PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(&pattern);
    let engine = match built {
        Ok(engine) => engine,
        Err(error) => return Answer::Refused(format!("{:#}", anyhow::Error::from(error))),
    };
    let mut cache = engine.create_cache();
    let verdicts = |word: &String| {
        let longest = engine.find(&mut cache, Input::new(word).anchored(Anchored::Yes));
        let mut starts = (0..=word.len()).filter(|&start| word.is_char_boundary(start));
        let within =
            starts.any(|start| engine.is_match(&mut cache, Input::new(word).range(start..).anchored(Anchored::Yes)));
        [longest.is_some_and(|found| found.end() == word.len()), within]
    };
    Answer::Verdicts(words.iter().map(verdicts).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_match_need_not_be_the_preferred_one() {
        let words = ["ab", "abc", "c"].map(String::from).to_vec();
        let query = Query { pattern: "A|AB".to_owned(), flags: "i".to_owned(), words };
        assert_eq!(rust(&query), Answer::Verdicts(vec![[true, true], [false, true], [false, false]]));
    }
}
