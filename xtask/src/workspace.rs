//! Where things are in the checkout, and which outside programs the machine has.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::Shell;

/// The folder of the workspace's `Cargo.toml`.
pub(crate) fn root() -> PathBuf {
    // `cargo run` sets the variable, and it stays right when a built checkout is moved.
    let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    let mut root = PathBuf::from(package);
    root.pop();
    root
}

/// Cargo's target folder.
pub(crate) fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// A shell that stands in the root.
pub(crate) fn shell() -> Result<Shell> {
    let shell = Shell::new()?;
    shell.change_dir(root());
    Ok(shell)
}

/// Whether `program` is on the search path.
pub(crate) fn is_installed(program: &str) -> bool {
    let holds =
        |folder: PathBuf| folder.join(Path::new(program).with_extension(std::env::consts::EXE_EXTENSION)).is_file();
    std::env::var_os("PATH").is_some_and(|path| std::env::split_paths(&path).any(holds))
}
