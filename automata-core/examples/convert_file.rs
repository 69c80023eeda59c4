//! Reads an automaton in any format and prints it in another.
//!
//! `cargo run -p automata-core --features formats --example convert_file -- fixtures/typed/arrows.md svg`

use automata_core::Limits;
use automata_core::formats::{self, Format, ReadConfig};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let document = match arguments.next() {
        Some(path) => formats::read_path(path, &ReadConfig::default())?,
        None => formats::read(b"digraph { start [shape=point]; q [peripheries=2]; start -> p; p -> q [label=a] }")?,
    };
    let format =
        arguments.next().map_or(Some(Format::Table), |name| Format::from_name(&name)).ok_or("no such format")?;
    for warning in &document.warnings {
        eprintln!("warning: {warning}");
    }
    let graph = document.content.into_graph().ok_or("the file holds a pattern")?;
    print!("{}", formats::write(&graph, format, &Limits::default())?);
    Ok(())
}
