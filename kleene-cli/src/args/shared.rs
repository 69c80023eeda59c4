//! The flags that several commands have in common.
//!
//! The structs have plain comments, since clap would show a doc comment as the command's description.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use automata_core::formats::Format;
use automata_core::{Alphabet, Limits};
use clap::{Arg, Args, ValueEnum, ValueHint};
use regex_syntax_lite::Syntax;

use super::values::{self, Emit, Target};

// What every command takes.
#[derive(Args, Debug)]
pub(crate) struct Shared {
    #[command(flatten)]
    pub(crate) reading: Reading,
    #[command(flatten)]
    pub(crate) writing: Writing,
    #[command(flatten)]
    pub(crate) bounds: Bounds,
}

// How operands are read. In a list, the last value holds for all later operands.
#[derive(Args, Debug)]
#[command(next_help_heading = "Input")]
#[command(arg = Arg::new("pattern").short('e').value_name("PATTERN").help("An operand that is a pattern, whatever it looks like"))]
#[command(arg = Arg::new("file").short('f').value_name("FILE").value_hint(ValueHint::FilePath).help("An operand that is a file"))]
pub(crate) struct Reading {
    /// The syntax of patterns, or one for each operand, as in python,js [default: standard]
    #[arg(long, env = "KLEENE_SYNTAX", hide_env_values = true, value_delimiter = ',', ignore_case = true, value_parser = values::syntax())]
    pub(crate) syntax: Vec<Option<Syntax>>,

    /// The flavour's flag letters, such as im, or one set for each operand, as in i,
    #[arg(long, value_name = "LETTERS", value_delimiter = ',')]
    pub(crate) flags: Vec<String>,

    /// Take a pattern as the words that contain a match, not those that it matches whole
    #[arg(long)]
    pub(crate) search: bool,

    /// All the letters there are: ab, or open,close, or [a-z0-9]
    #[arg(long, value_name = "LETTERS", value_parser = values::alphabet)]
    pub(crate) alphabet: Option<Alphabet>,

    /// The format of files, or one for each operand [default: by content and extension]
    #[arg(long, value_name = "FORMAT", value_delimiter = ',', ignore_case = true, value_parser = values::source())]
    pub(crate) from: Vec<Option<Format>>,

    /// How to read a JFLAP label such as 0,1 or λ
    #[arg(long, value_name = "HOW", value_enum, default_value_t = Labels::Strict)]
    pub(crate) labels: Labels,

    /// The encoding of files, such as windows-1252 [default: by content]
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<String>,

    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    pub(crate) sheet: Option<String>,

    /// What the label 0 means in an AT&T file [default: by content]
    #[arg(long, value_name = "MEANING", value_enum)]
    pub(crate) att_zero: Option<Zero>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Labels {
    // As JFLAP does.
    Strict,
    // As the author meant.
    Lenient,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Zero {
    Epsilon,
    Letter,
}

// Where the result goes, and in what form.
#[derive(Args, Debug)]
#[command(next_help_heading = "Output")]
pub(crate) struct Writing {
    /// Write to FILE, in the format of its extension; it is replaced only once the result is whole
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// The format of the result
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = values::target())]
    pub(crate) to: Option<Target>,

    /// Write the result, and any error or warning, as JSON
    #[arg(long)]
    pub(crate) json: bool,
}

// For the commands that can show their working.
#[derive(Args, Clone, Copy, Debug, Default)]
pub(crate) struct Working {
    /// Show the working: as text, or with -o or --to as md, tex or html
    #[arg(long, help_heading = "Output")]
    pub(crate) steps: bool,

    /// The syntax in which regexes are written [default: that of the input]
    #[arg(long, value_name = "SYNTAX", ignore_case = true, value_parser = values::emit(), help_heading = "Output")]
    pub(crate) emit: Option<Emit>,
}

// For the commands that build an automaton.
#[derive(Args, Clone, Copy, Debug, Default)]
pub(crate) struct Showing {
    #[command(flatten)]
    pub(crate) working: Working,

    /// Print the numbers of states and edges in place of the automaton
    #[arg(long, help_heading = "Output")]
    pub(crate) stats: bool,
}

// The limits. Their defaults are those of the libraries.
#[derive(Args, Debug)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Bounds {
    /// States in one automaton [default: 10,000,000]
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_states: Option<usize>,

    /// Working memory [default: 2GiB]
    #[arg(long, value_name = "SIZE", value_parser = values::size)]
    max_memory: Option<usize>,

    /// Letters in a printed regex [default: 10,000,000]
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_width: Option<usize>,

    /// Nesting in a pattern or file [default: 10,000]
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_depth: Option<usize>,

    /// Size of one input [default: 1GiB]
    #[arg(long, value_name = "SIZE", value_parser = values::size)]
    max_input: Option<usize>,

    /// States in a picture or in shown steps [default: 200]
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_shown: Option<usize>,

    /// Time, such as 2.5, 500ms or 1m [default: none; 10s a submission in grade, and a pair in conflicts]
    #[arg(long, value_name = "SECONDS", value_parser = values::duration)]
    pub(crate) timeout: Option<Duration>,

    /// Threads to work on [default: one for each core]
    #[arg(long, value_name = "N")]
    pub(crate) threads: Option<NonZeroUsize>,
}

impl Bounds {
    /// The limits on size. The deadline is left to the caller.
    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_states = self.max_states.unwrap_or(limits.max_states);
        limits.max_memory = self.max_memory.unwrap_or(limits.max_memory);
        limits.max_width = self.max_width.unwrap_or(limits.max_width);
        limits.max_depth = self.max_depth.unwrap_or(limits.max_depth);
        limits.max_input = self.max_input.unwrap_or(limits.max_input);
        limits.max_shown = self.max_shown.unwrap_or(limits.max_shown);
        limits
    }
}
