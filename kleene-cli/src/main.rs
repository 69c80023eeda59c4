//! The `kleene` command: arguments, reading and printing. Every algorithm is in the libraries.
//!
//! [`args`] parses the command line into a [`session`], [`input`] turns operands into languages, one of the
//! [`commands`] calls the libraries with the settings of a [`job`], and [`output`] writes the result.

mod allocator;
mod args;
mod batch;
mod check;
mod commands;
mod failure;
mod input;
mod job;
mod output;
mod session;
mod spelling;
mod threads;

use std::process::ExitCode;

use failure::{Result, Status};
use output::{diagnostics, sink};
use session::Session;

fn main() -> ExitCode {
    allocator::tune();
    let outcome = run();
    // Held to the end, so that the watchdog cannot overrule a command that has finished.
    std::mem::forget(sink::abandon());
    diagnostics::end_progress();
    let status = outcome.unwrap_or_else(|failure| {
        diagnostics::error(&failure);
        failure.status()
    });
    ExitCode::from(status as u8)
}

fn run() -> Result<Status> {
    let args::Invocation { command, shared, operands } = args::parse(std::env::args_os().skip(1).collect())?;
    let session = Session::start(shared, operands, command.kind())?;
    command.run(&session)
}
