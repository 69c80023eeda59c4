//! `generate`: the man pages and shell completions of a release.

use std::fs;
use std::io;
use std::path::Path;

use clap::ValueEnum;
use clap_complete::Shell;

use crate::args::grammar;
use crate::failure::{Cause, Failure, Result, Status, reason};
use crate::session::Session;

pub(super) fn run(session: &Session) -> Result<Status> {
    let folder = session.operands[0].as_path();
    let failure = |error| Failure::new(Cause::Output, format!("cannot write {}: {}", folder.display(), reason(&error)));
    write(folder).map_err(failure)?;
    Ok(Status::Yes)
}

fn write(folder: &Path) -> io::Result<()> {
    let (man, completions) = (folder.join("man"), folder.join("completions"));
    fs::create_dir_all(&man)?;
    fs::create_dir_all(&completions)?;
    clap_mangen::generate_to(grammar(), man)?;
    for &shell in Shell::value_variants() {
        clap_complete::generate_to(shell, &mut grammar(), "kleene", &completions)?;
    }
    Ok(())
}
