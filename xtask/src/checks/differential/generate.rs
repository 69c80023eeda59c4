//! Random patterns in a flavour's own syntax, and words to try them on.
//!
//! A pattern and its words draw on the same few letters, so that many of the words match.

use fastrand::Rng;

use super::engines::{Engine, Query};
use super::vocabulary::{self, HALVES, LETTERS, PAIRS, REPEATS, Vocabulary};

/// What needs a backslash outside a class.
const SPECIAL: &str = r"\.+*?()|[]{}^$";

/// A pattern for `engine`, which may well refuse it.
pub(super) fn query(engine: Engine, random: &mut Rng) -> Query {
    if engine == Engine::Node && random.u8(..8) == 0 {
        return split_pairs(random);
    }
    let (vocabulary, all) = (vocabulary::of(engine), Vec::from_iter(LETTERS.chars()));
    let mut flags = Vec::from_iter(vocabulary.flags.chars().filter(|_| random.u8(..4) == 0));
    flags.dedup();
    if flags.contains(&'u') {
        flags.retain(|&flag| flag != 'v');
    }
    let letters = ['a', all[random.usize(..5)], all[random.usize(..all.len())], all[random.usize(..all.len())]];
    let mut writer = Writer { engine, vocabulary, random, letters, flags: flags.into_iter().collect(), names: 0 };
    let mut pattern = writer.sometimes(6, vocabulary.leading).to_owned();
    let depth = writer.random.u8(..3);
    pattern += &writer.alternatives(depth);
    let flags = writer.flags;
    if random.u8(..10) == 0 {
        let slip = random.usize(..=pattern.chars().count());
        pattern = pattern.chars().enumerate().filter(|&(place, _)| place != slip).map(|(_, letter)| letter).collect();
    }
    Query { pattern, flags, words: words(letters, &all, random) }
}

/// A JavaScript pattern without `u` in which groups and repeats stand between the halves of surrogate pairs.
fn split_pairs(random: &mut Rng) -> Query {
    let letters = ['a'; 4];
    let vocabulary = vocabulary::of(Engine::Node);
    let mut writer = Writer { engine: Engine::Node, vocabulary, random, letters, flags: String::new(), names: 0 };
    let pattern = format!(r"[\ud83c\ud83d]{}[\ude00\ude01]?", writer.halves(3));
    Query { pattern, flags: String::new(), words: words(PAIRS, &['a'], random) }
}

/// Every letter alone, every short word over the pattern's letters, and some longer ones.
fn words(letters: [char; 4], all: &[char], random: &mut Rng) -> Vec<String> {
    let mut near = Vec::from(letters);
    near.extend(['\n', all[random.usize(..all.len())]]);
    let mut words = vec![String::new()];
    words.extend(all.iter().map(char::to_string));
    words.extend(near.iter().flat_map(|&first| near.iter().map(move |&second| String::from_iter([first, second]))));
    near.extend(letters.iter().flat_map(|letter| letter.to_uppercase()));
    words.extend((0..16).map(|_| (0..random.usize(3..6)).map(|_| near[random.usize(..near.len())]).collect()));
    words
}

struct Writer<'a> {
    engine: Engine,
    vocabulary: &'static Vocabulary,
    random: &'a mut Rng,
    letters: [char; 4],
    flags: String,
    /// How many groups have been opened.
    names: usize,
}

impl Writer<'_> {
    fn pick(&mut self, list: &'static str) -> &'static str {
        self.random.choice(list.split_whitespace().collect::<Vec<_>>()).unwrap_or("")
    }

    /// An entry of `list` one time in `odds`, else nothing.
    fn sometimes(&mut self, odds: u8, list: &'static str) -> &'static str {
        if self.random.u8(..odds) == 0 { self.pick(list) } else { "" }
    }

    fn alternatives(&mut self, depth: u8) -> String {
        let count = [1, 1, 1, 2, 2, 3][self.random.usize(..6)];
        let sequence = |_| (0..self.random.usize(1..=3)).map(|_| self.piece(depth)).collect::<String>();
        Vec::from_iter((0..count).map(sequence)).join("|")
    }

    fn halves(&mut self, depth: u8) -> String {
        match self.random.u8(..if depth == 0 { 1 } else { 4 }) {
            0 => self.pick(HALVES).to_owned(),
            1 => format!("(?:{}){}", self.halves(depth - 1), self.pick(REPEATS)),
            2 => format!("(?:{}|{})", self.halves(depth - 1), self.halves(depth - 1)),
            _ => self.halves(depth - 1) + &self.halves(depth - 1),
        }
    }

    /// A group with few words, something more, and a reference to it by name or else to the first group.
    fn referring(&mut self, depth: u8) -> String {
        self.names += 1;
        let (open, reference) = match self.engine {
            Engine::Python => (format!("(?P<g{}>", self.names), format!("(?P=g{})", self.names)),
            Engine::Grep => ("(".to_owned(), r"\1".to_owned()),
            _ => (format!("(?<g{}>", self.names), format!(r"\k<g{}>", self.names)),
        };
        let (one, other) = (self.literal(SPECIAL), self.literal(SPECIAL));
        let group = format!("{open}{one}|{other}{}){}", self.sometimes(2, "? {2} a"), self.sometimes(4, "?"));
        format!("{group}{}{reference}{}", self.piece(depth), self.sometimes(3, REPEATS))
    }

    fn piece(&mut self, depth: u8) -> String {
        let vocabulary = self.vocabulary;
        let atom = match self.random.u8(..if depth == 0 { 20 } else { 28 }) {
            0 if depth > 0 && !matches!(self.engine, Engine::Rust | Engine::Go) => return self.referring(depth - 1),
            1 if depth > 0 && self.engine == Engine::Pcre2 => {
                let (look, condition) = (self.pick("(?= (?! (?<= (?<!"), self.class(0));
                format!("(?{look}{condition}){})", self.alternatives(depth - 1))
            }
            0..8 => self.literal(SPECIAL),
            8 => ".".to_owned(),
            9..11 => self.pick(vocabulary.shorthands).to_owned(),
            11..14 => self.class(1),
            14..17 => return self.pick(vocabulary.assertions).to_owned(),
            17 => return self.pick(vocabulary.oddities).to_owned(),
            18 if self.flags.contains('x') => return [" ", "\n", "# (a\n", "\t"][self.random.usize(..4)].to_owned(),
            18..22 if !vocabulary.lookarounds.is_empty() => {
                let open = self.pick(vocabulary.lookarounds);
                // Python and PCRE2 look behind only by a fixed length.
                let body = if depth == 0 { self.class(0) } else { self.alternatives(depth - 1) };
                return format!("{open}{body})");
            }
            _ if depth == 0 => self.literal(SPECIAL),
            _ => {
                self.names += 1;
                let open = self.pick(vocabulary.groups).replace("NAME", &format!("g{}", self.names));
                format!("{open}{})", self.alternatives(depth - 1))
            }
        };
        match self.random.u8(..5) {
            0 | 1 => atom + self.pick(REPEATS) + self.sometimes(4, vocabulary.repeat_marks),
            _ => atom,
        }
    }

    fn letter(&mut self) -> char {
        let letter = self.letters[self.random.usize(..4)];
        // To grep, a newline separates two patterns.
        if self.engine == Engine::Grep && letter == '\n' { 'b' } else { letter }
    }

    fn literal(&mut self, special: &str) -> String {
        let letter = self.letter();
        self.spell(letter, special)
    }

    /// The letter as it is, after a backslash if it is `special`, or by an escape of the flavour.
    fn spell(&mut self, letter: char, special: &str) -> String {
        let code = u32::from(letter);
        match (self.engine, self.random.u8(..12), letter) {
            (Engine::Grep, ..) | (_, 5.., _) if special.contains(letter) => format!("\\{letter}"),
            (Engine::Grep, ..) | (_, 5.., _) => letter.to_string(),
            (_, 1.., '\n' | '\r' | '\t') => letter.escape_default().to_string(),
            (Engine::Python | Engine::Pcre2 | Engine::Go, 0, ..='\x3f') => format!("\\{code:03o}"),
            (_, 1, ..='\u{ff}') => format!("\\x{code:02x}"),
            (Engine::Python | Engine::Node | Engine::Rust, 2, ..='\u{ffff}') => format!("\\u{code:04X}"),
            (Engine::Python | Engine::Rust, 3, _) => format!("\\U{code:08x}"),
            (Engine::Node, 3, _) if self.flags.contains(['u', 'v']) => format!("\\u{{{code:x}}}"),
            (Engine::Pcre2 | Engine::Rust | Engine::Go, 4, _) => format!("\\x{{{code:X}}}"),
            _ if letter.is_ascii_punctuation() && special.contains(letter) => format!("\\{letter}"),
            _ => letter.to_string(),
        }
    }

    fn class(&mut self, depth: u8) -> String {
        let vocabulary = self.vocabulary;
        let special = if self.engine == Engine::Grep { "" } else { r"\[]^-" };
        let nests = depth > 0 && (self.engine == Engine::Rust || self.flags.contains('v'));
        let mut class = format!("[{}", self.sometimes(3, "^"));
        if nests && self.random.bool() {
            let (left, operator) = (self.class(depth - 1), self.pick(vocabulary.set_operators));
            return format!("{class}{left}{operator}{}]", self.class(depth - 1));
        }
        for _ in 0..self.random.usize(1..=3) {
            class += &match self.random.u8(..9) {
                0 | 1 => self.pick(vocabulary.shorthands).to_owned(),
                2 | 3 => self.pick(vocabulary.members).to_owned(),
                4 => {
                    let (one, other) = (self.letter(), self.letter());
                    format!("{}-{}", self.spell(one.min(other), special), self.spell(one.max(other), special))
                }
                5 if nests => self.class(depth - 1),
                _ => self.literal(special),
            };
        }
        class + "]"
    }
}
