//! `convert`: the same automaton in another format, or the same pattern in another syntax.

use clap::Args;

use super::regex;
use crate::args::Showing;
use crate::failure::{Result, Status};
use crate::input::Pattern;
use crate::output::Size;
use crate::session::Session;

#[derive(Args, Debug)]
pub(crate) struct Options {
    #[command(flatten)]
    showing: Showing,
}

pub(super) fn run(session: &Session, Options { showing }: &Options) -> Result<Status> {
    let ([language], job) = session.load("Converting", showing.working)?;
    let wants_regex = session.output.wants_regex();
    if wants_regex.unwrap_or(job.emit.is_some()) && !showing.stats {
        // `--to regex` always asks for the shortest. `--emit` alone keeps a pattern as it was typed, if it can.
        let can_stand = |pattern: &&Pattern| {
            wants_regex.is_none()
                && pattern.keeps_within(job.alphabet.as_ref())
                && pattern.regex.print(job.notation).is_ok()
        };
        let Some(pattern) = language.pattern().filter(can_stand) else {
            return regex::answer(session, &language, &regex::Options::default(), &job);
        };
        pattern.report_losses();
        regex::deliver(session, &pattern.regex, &*language.automaton(&job)?, &job)?;
    } else if let Some(size) = language.size().filter(|_| showing.stats) {
        session.output.report(&size, &job)?;
    } else if showing.stats {
        session.output.report(&Size::of(&*language.textbook_automaton(&job)?), &job)?;
    } else {
        session.output.graph(&*language.graph(&job)?, &job)?;
    }
    Ok(Status::Yes)
}
