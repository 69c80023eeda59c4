//! What a whole process costs: wall time, CPU time and peak memory.
//!
//! The kernel starts a child's peak memory at that of its parent, and ours holds whole workloads.
//! So each command is started by a fresh copy of this program, `xtask measure`, which holds nothing.

use std::ffi::{OsStr, OsString};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;
use wait4::{ResUse, Wait4};

/// A command to measure.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct Job {
    /// Stop each process after this many seconds of CPU time
    #[arg(long)]
    cpu_limit: u64,
    /// The program and its arguments
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

/// Seconds and bytes. Of a pipeline, the CPU time is the sum and the memory that of its largest process.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Cost {
    pub(crate) wall: f64,
    pub(crate) cpu: f64,
    pub(crate) memory: f64,
}

impl Cost {
    /// The cost of one job after the other.
    pub(crate) fn then(self, next: Cost) -> Cost {
        Cost { wall: self.wall + next.wall, cpu: self.cpu + next.cpu, memory: self.memory.max(next.memory) }
    }

    /// The lower of each figure.
    pub(crate) fn least(self, other: Cost) -> Cost {
        Cost { wall: self.wall.min(other.wall), cpu: self.cpu.min(other.cpu), memory: self.memory.min(other.memory) }
    }
}

/// How a job ended.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Run {
    pub(crate) cost: Cost,
    /// None if a signal ended it.
    pub(crate) status: Option<i32>,
    pub(crate) out_of_time: bool,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Job {
    pub(crate) fn new(program: impl AsRef<OsStr>, cpu_limit: u64) -> Job {
        Job { cpu_limit, command: vec![program.as_ref().to_owned()] }
    }

    pub(crate) fn args(mut self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Job {
        self.command.extend(args.into_iter().map(|arg| arg.as_ref().to_owned()));
        self
    }

    /// Runs the job `runs` times, or until it is out of time, and keeps the least of each figure.
    /// An exit status other than 0 or 1 is an error, unless the time ran out.
    pub(crate) fn best_of(&self, runs: u32) -> Result<Run> {
        let mut best = self.run()?;
        for _ in 1..runs {
            if !best.out_of_time {
                best.cost = best.cost.least(self.run()?.cost);
            }
        }
        Ok(best)
    }

    fn run(&self) -> Result<Run> {
        let mut measurer = Command::new(std::env::current_exe()?);
        measurer.args(["measure", "--cpu-limit", &self.cpu_limit.to_string(), "--"]).args(&self.command);
        let output =
            measurer.env_remove("KLEENE_SYNTAX").env_remove("KLEENE_COURSE").stderr(Stdio::inherit()).output()?;
        ensure!(output.status.success(), "cannot measure `{self}`");
        let run: Run = serde_json::from_slice(&output.stdout)?;
        if !run.out_of_time && !matches!(run.status, Some(0 | 1)) {
            bail!(Failure { status: run.status, message: format!("`{self}` failed:\n{}", run.stderr.trim_end()) });
        }
        Ok(run)
    }

    /// The work of `xtask measure`: prints the [`Run`] as JSON.
    pub(crate) fn run_here(&self) -> Result<()> {
        // Children inherit the limit.
        #[cfg(unix)]
        rlimit::Resource::CPU.set(self.cpu_limit, self.cpu_limit)?;
        let (stdout, stderr) = (NamedTempFile::new()?, NamedTempFile::new()?);
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]).stdin(Stdio::null()).stdout(stdout.reopen()?).stderr(stderr.reopen()?);
        let start = Instant::now();
        let ResUse { status, rusage } = command.spawn().with_context(|| format!("cannot start `{self}`"))?.wait4()?;
        let (wall, cpu) = (start.elapsed().as_secs_f64(), (rusage.utime + rusage.stime).as_secs_f64());
        let text = |file| std::fs::read(file).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let run = Run {
            cost: Cost { wall, cpu, memory: rusage.maxrss as f64 },
            status: status.code(),
            // The kernel counts the limit in ticks, so it may strike a little early.
            out_of_time: !status.success() && cpu >= 0.95 * self.cpu_limit as f64,
            stdout: text(stdout)?,
            stderr: text(stderr)?,
        };
        println!("{}", serde_json::to_string(&run)?);
        Ok(())
    }
}

impl std::fmt::Display for Job {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.command.join(OsStr::new(" ")).display().fmt(f)
    }
}

/// A command that gave no answer.
#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) status: Option<i32>,
    message: String,
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}
