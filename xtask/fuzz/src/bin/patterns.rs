//! Any text is refused at a place within it, or parsed; and what is printed of it parses again.

#![no_main]

use regex_syntax_lite::{Note, ParseConfig, Signs, Syntax, parse_with};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // The first byte chooses the settings.
    let Some((&choice, bytes)) = data.split_first() else { return };
    let Ok(text) = std::str::from_utf8(bytes) else { return };
    let mut config = ParseConfig::default();
    config.syntax = Syntax::ALL[usize::from(choice % 32) % Syntax::ALL.len()];
    config.search = choice & 32 != 0;
    config.references = choice & 64 != 0;
    config.signs = if choice & 128 == 0 { Signs::AsLetters } else { Signs::AsSigns };
    let regex = match parse_with(text, &config) {
        Ok(regex) => regex,
        Err(error) => return assert!(text.get(error.span()).is_some(), "{error} is at {:?}", error.span()),
    };
    if regex.nodes().count() > 500 {
        return;
    }
    for syntax in [config.syntax, Syntax::Standard] {
        if let Ok(printed) = regex.print(syntax) {
            let mut reading = ParseConfig::default();
            reading.syntax = syntax;
            if regex.print_notes(syntax).contains(&Note::NeedsFlags("u")) {
                reading.flags = "u".to_owned();
            }
            parse_with(&printed, &reading).unwrap_or_else(|error| panic!("{error}: {printed} in {}", syntax.name()));
        }
    }
});
