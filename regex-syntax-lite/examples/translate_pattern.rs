//! Writes one pattern in every syntax: `cargo run -p regex-syntax-lite --example translate_pattern -- '\d+\.\w'`.

use std::process::ExitCode;

use regex_syntax_lite::{Syntax, parse};

fn main() -> ExitCode {
    let pattern = std::env::args().nth(1).unwrap_or_else(|| r"[ab]+(\.|ε)".into());
    let regex = match parse(&pattern) {
        Ok(regex) => regex,
        Err(error) => {
            eprintln!("at byte {}: {error}; {}", error.span().start, error.help());
            return ExitCode::FAILURE;
        }
    };
    for &syntax in Syntax::ALL {
        let text = regex.print(syntax).unwrap_or_else(|error| format!("({error})"));
        println!("{:9} {text}", syntax.name());
    }
    ExitCode::SUCCESS
}
