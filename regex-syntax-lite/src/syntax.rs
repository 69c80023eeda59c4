//! The notations in which a regex can be written.

/// A notation for regexes: one of ours, or the flavour of a real engine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// `|`, `*`, `+`, `?`, counts, classes and anchors, with `ε` and `∅`.
    #[default]
    Standard,
    /// The notation of lectures: `+` is union, and `<open>` is a named symbol.
    Textbook,
    /// Python's `re` module.
    Python,
    /// JavaScript's `RegExp`.
    Js,
    /// Rust's regex crate.
    Rust,
    /// PCRE2 in UTF mode.
    Pcre,
    /// POSIX extended, as `grep -E` reads it.
    Posix,
    /// Go's `regexp`, and RE2.
    Go,
    /// LaTeX's math mode, with the operators of lectures.
    Latex,
}

impl Syntax {
    /// Every syntax.
    pub const ALL: &[Syntax] = &[
        Self::Standard,
        Self::Textbook,
        Self::Python,
        Self::Js,
        Self::Rust,
        Self::Pcre,
        Self::Posix,
        Self::Go,
        Self::Latex,
    ];

    /// The lower-case name, such as `textbook`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::Textbook => "textbook",
            Self::Python => "python",
            Self::Js => "js",
            Self::Rust => "rust",
            Self::Pcre => "pcre",
            Self::Posix => "posix",
            Self::Go => "go",
            Self::Latex => "latex",
        }
    }

    /// The syntax with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Syntax> {
        Self::ALL.iter().copied().find(|syntax| syntax.name() == name)
    }

    /// The largest count that a repeat may have.
    pub(crate) fn max_count(self) -> u32 {
        match self {
            Self::Python => u32::MAX - 1,
            Self::Pcre => 65_535,
            Self::Posix => 32_767,
            Self::Go => 1000,
            _ => u32::MAX,
        }
    }

    /// Whether this is the flavour of a real engine.
    pub fn is_engine(self) -> bool {
        !matches!(self, Self::Standard | Self::Textbook | Self::Latex)
    }

    /// Whether it has lookahead and lookbehind.
    pub(crate) fn has_lookaround(self) -> bool {
        !matches!(self, Self::Textbook | Self::Rust | Self::Posix | Self::Go)
    }
}

impl std::fmt::Display for Syntax {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}
