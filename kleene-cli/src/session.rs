//! One run of the program: its operands and flags, its threads and its clock.

use std::time::{Duration, Instant};

use automata_core::{Limit, LimitError, Limits};

use crate::args::{Operand, Reading, Shared, Working};
use crate::failure::{Failure, Result, Status};
use crate::input::{Language, Reader};
use crate::job::Job;
use crate::output::{Output, counted, diagnostics, sink};
use crate::threads;

/// What a command gives, which settles the formats that it can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An automaton or a regex.
    Language,
    /// An answer about languages.
    Report,
    /// A row for each of many small jobs, each with a time limit of its own.
    Batch,
}

pub(crate) struct Session {
    pub(crate) operands: Vec<Operand>,
    pub(crate) reading: Reading,
    pub(crate) output: Output,
    /// In a batch these have no deadline.
    pub(crate) limits: Limits,
    pub(crate) timeout: Option<Duration>,
}

impl Session {
    pub(crate) fn start(shared: Shared, operands: Vec<Operand>, kind: Kind) -> Result<Session> {
        let Shared { reading, writing, bounds } = shared;
        let mut limits = bounds.limits();
        if let Some(timeout) = bounds.timeout.filter(|_| kind != Kind::Batch) {
            limits.deadline = Instant::now().checked_add(timeout);
            watch(timeout);
        }
        threads::start(bounds.threads)?;
        diagnostics::show_progress(&limits.monitor, if kind == Kind::Batch { "done" } else { "explored" });
        Ok(Session { operands, reading, output: Output::new(writing, kind)?, limits, timeout: bounds.timeout })
    }

    /// The reader for operand number `index` of `count`, counting from 0.
    pub(crate) fn reader(&self, index: usize, count: usize, limits: &Limits) -> Result<Reader> {
        let Reading { syntax, flags, from, .. } = &self.reading;
        for (flag, given) in [("--syntax", syntax.len()), ("--flags", flags.len()), ("--from", from.len())] {
            if given > count {
                let message = format!("{flag} has {given} values, for {}", counted(count, "operand"));
                return Err(Failure::usage(message).help("give one value for all operands, or one for each"));
            }
        }
        Ok(Reader::new(&self.reading, index, limits))
    }

    /// The first `N` operands.
    pub(crate) fn read<const N: usize>(&self) -> Result<[Language; N]> {
        let read = |index| self.reader(index, N, &self.limits)?.operand(&self.operands[index]);
        let languages = (0..N).map(read).collect::<Result<Vec<_>>>()?;
        Ok(languages.try_into().unwrap_or_else(|_| unreachable!("one language was read for each operand")))
    }

    /// The first `N` operands, and [the job](Job::new) that works on them.
    pub(crate) fn load<const N: usize>(&self, heading: &str, working: Working) -> Result<([Language; N], Job)> {
        let languages = self.read()?;
        let job = Job::new(self, heading, working, &languages)?;
        Ok((languages, job))
    }
}

/// Ends the process soon after `timeout`, even if it is waiting for input or is between two checks of the clock.
fn watch(timeout: Duration) {
    const GRACE: Duration = Duration::from_millis(250);
    let wait = move || {
        std::thread::sleep(timeout.saturating_add(GRACE));
        let _nothing_is_replaced = sink::abandon();
        diagnostics::end_progress();
        diagnostics::error(&LimitError::new(Limit::Time, 0).into());
        std::process::exit(Status::Limit as i32)
    };
    // Without the thread, the libraries still check the deadline.
    drop(std::thread::Builder::new().spawn(wait));
}
