//! The command line: its grammar, and its parsing.

mod operands;
mod shared;
mod values;

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{Args, FromArgMatches, Subcommand};

pub(crate) use operands::{Operand, utf8};
pub(crate) use shared::{Labels, Reading, Shared, Showing, Working, Writing, Zero};
pub(crate) use values::{Emit, Target, count};

use self::operands::Sorted;
use crate::commands::Command;
use crate::failure::{Failure, Result};
use crate::output::{counted, diagnostics};

const AFTER_HELP: &str = "\
Every X is a language: a pattern, a file, or - for standard input.

Examples:
  kleene prove '(a|b)*abb'
  kleene regex homework.jff
  kleene equiv --syntax textbook '(a+b)*' '(a*b*)*'
  kleene min '(a|b)*abb' -o dfa.svg

Exit status: 0 done or yes, 1 no, 2 bad input or usage, 3 a limit was reached, 4 a self-check failed.";

/// What the command line asks for.
pub(crate) struct Invocation {
    pub(crate) command: Command,
    pub(crate) shared: Shared,
    /// As many as the command takes.
    pub(crate) operands: Vec<Operand>,
}

/// The commands, still without their flags: those are declared only for the one that runs.
fn outline() -> clap::Command {
    Command::augment_subcommands(clap::Command::new("kleene"))
        .version(env!("CARGO_PKG_VERSION"))
        .about("Convert, compare, draw and grade regular languages")
        .long_about(None)
        .after_help(AFTER_HELP)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args_override_self(true)
        .max_term_width(110)
}

fn with_shared_flags(command: clap::Command) -> clap::Command {
    // The command's own flags are added later, and belong under no heading of these.
    Shared::augment_args(command).next_help_heading(None)
}

/// The whole grammar, for help and man pages.
pub(crate) fn grammar() -> clap::Command {
    outline().mut_subcommands(with_shared_flags)
}

/// Parses the arguments after the program's name. Help and the version are printed here, and end the process.
pub(crate) fn parse(mut arguments: Vec<OsString>) -> Result<Invocation> {
    diagnostics::use_json(arguments.iter().take_while(|&argument| argument != "--").any(|flag| flag == "--json"));
    let outline = outline();
    // The command may follow flags, and three flags have values that are also names of commands.
    let is_value = |at: usize| at > 0 && ["--from", "--to", "--require"].iter().any(|&flag| arguments[at - 1] == flag);
    let found = (0..arguments.len())
        .find_map(|at| Some(at).zip(outline.find_subcommand(&arguments[at]).filter(|_| !is_value(at))));
    let Some((at, command)) = found.filter(|_| arguments[0] != "help") else {
        let matches = grammar().try_get_matches_from([OsString::from("kleene")].into_iter().chain(arguments));
        return Err(matches.map_or_else(refusal, |_| Failure::usage("no command was given")));
    };
    let name = arguments.remove(at).to_string_lossy().into_owned();
    let mut command = with_shared_flags(command.clone());
    command.build();
    let Sorted { flags, mut operands } = Sorted::new(&command, arguments)?;
    diagnostics::use_json(flags.iter().any(|flag| flag == "--json"));

    let places = command.get_positionals().count();
    let takes_list =
        command.get_positionals().any(|operand| operand.get_num_args().is_some_and(|n| n.max_values() > 1));
    if takes_list {
        // The language is the first operand, wherever its -e or -f stands.
        let explicit = operands.iter().position(|operand| !matches!(operand, Operand::Bare(_)));
        explicit.into_iter().for_each(|at| operands[..=at].rotate_right(1));
    }
    // clap is told only how many operands there are.
    let stand_ins = std::iter::repeat_n("X".into(), operands.len().min(places));
    let plain = ["kleene".into(), OsString::from(&name)].into_iter().chain(flags).chain(["--".into()]).chain(stand_ins);
    let matches = outline.mut_subcommand(&name, with_shared_flags).try_get_matches_from(plain).map_err(refusal)?;
    if operands.len() > places && !takes_list {
        let message = format!("`kleene {name}` takes {}, and got {}", counted(places, "operand"), operands.len());
        return Err(
            Failure::usage(message).help("put each pattern in single quotes, so that the shell leaves it alone")
        );
    }
    let shared = Shared::from_arg_matches(matches.subcommand_matches(&name).unwrap_or(&matches)).map_err(refusal)?;
    Ok(Invocation { command: Command::from_arg_matches(&matches).map_err(refusal)?, shared, operands })
}

/// Lets clap print its message and exit, unless the message is an error that is wanted as JSON.
fn refusal(error: clap::Error) -> Failure {
    if !diagnostics::is_json() || matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) {
        error.exit();
    }
    let text = error.render().to_string();
    let message = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    Failure::usage(message.split_whitespace().collect::<Vec<_>>().join(" "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_examples_that_parse() {
        grammar().debug_assert();
        for command in grammar().get_subcommands().filter(|command| !command.is_hide_set()) {
            let help = command.get_after_help().expect("examples").to_string();
            let examples: Vec<_> = help.lines().filter(|line| line.starts_with("  kleene ")).collect();
            assert!(examples.len() >= 2, "{}", command.get_name());
            for example in examples.iter().flat_map(|line| line.split(" | ")) {
                let arguments = shlex::split(example).unwrap().into_iter().skip(1).map(OsString::from);
                assert!(parse(arguments.collect()).is_ok(), "{example}");
            }
        }
    }
}
