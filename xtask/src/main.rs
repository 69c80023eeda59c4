//! Chores for the workspace.

fn main() {}
