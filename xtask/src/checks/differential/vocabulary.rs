//! What each flavour's patterns are made of. Each list is separated by spaces, and an entry that is
//! repeated is drawn more often.

use super::engines::Engine;

/// Letters on which engines differ: line ends, spaces, digits and letters beyond ASCII, irregular cases, and
/// metacharacters. All are old enough that every engine's Unicode version says the same of them.
pub(super) const LETTERS: &str = concat!(
    "abkszABKSIi07_ \n\r\t\x0b\x0c\x08\x1c\u{85}\u{a0}\u{2003}\u{2028}\u{feff}",
    "éÉßẞſ\u{212a}İıσςΣµǅя中٣²Ⅷ\u{316}‿€😀𐐀𐐨",
    "-.]^$[{}\\/#&~|*(<:,",
);

#[derive(Debug)]
pub(super) struct Vocabulary {
    /// Flag letters given beside the pattern.
    pub(super) flags: &'static str,
    /// Flags that may open a pattern.
    pub(super) leading: &'static str,
    /// What opens a group. `NAME` stands for a fresh name.
    pub(super) groups: &'static str,
    pub(super) lookarounds: &'static str,
    pub(super) assertions: &'static str,
    /// Classes that stand both inside and outside brackets.
    pub(super) shorthands: &'static str,
    /// What stands inside brackets only.
    pub(super) members: &'static str,
    /// Operators between classes.
    pub(super) set_operators: &'static str,
    /// What may follow a repeat.
    pub(super) repeat_marks: &'static str,
    /// Corners of the syntax, some of which the engine refuses.
    pub(super) oddities: &'static str,
}

/// The halves of surrogate pairs, in the orders in which a pattern can hold them, and the characters that they make.
pub(super) const HALVES: &str =
    r"\ude00 \ude01 [\ude00-\ude01] \ude00\ud83d \ude01\ud83c \ude00a \ud83c \ud83d [\ud83d\ude00] \ud83d\ude00 a";
pub(super) const PAIRS: [char; 4] = ['🈀', '🈁', '😀', '😁'];

pub(super) const REPEATS: &str = "* * * + + + ? ? ? {2} {0} {1} {0,1} {1,2} {0,2} {2,3} {2,} {0,} {1,}";

pub(super) fn of(engine: Engine) -> &'static Vocabulary {
    match engine {
        Engine::Python => &PYTHON,
        Engine::Node => &JS,
        Engine::Grep => &POSIX,
        Engine::Pcre2 => &PCRE,
        Engine::Rust => &RUST,
        Engine::Go => &GO,
    }
}

const PYTHON: Vocabulary = Vocabulary {
    flags: "imsxa",
    leading: "(?i) (?m) (?s) (?x) (?a) (?u) (?ia) (?ms) (?i)(?s)",
    groups: "( ( ( (?: (?: (?P<NAME> (?i: (?-i: (?s: (?m: (?a: (?u: (?x: (?-x: (?i-s: (?ai: (?>",
    lookarounds: "(?= (?! (?<= (?<!",
    assertions: r"^ $ ^ $ \A \Z \b \b \B",
    shorthands: r"\d \D \w \W \s \S",
    members: r"\b \- \] \\ ^ [ . $ && -- ~~ || a-z A-Z 0-9 \x00-\x7f À-ÿ Z-a \0 \12 \101 [:alpha:] +--",
    set_operators: "",
    repeat_marks: "? ? ? ? ? +",
    oddities: r"{ } ] a{ a{,2} a{,} a{} a{1 a{1,2 a{x} {,} []a] [^]a] [a-] [-a] [\w-] (?#note) a(?#x)* () (|a) (?:) \0
        \07 \101 \a \f \v \_ \- \# \' \é \ (a)\1 (?P<n>a)(?P=n) (a)?(?(1)b|k) (?=a)* (?!) (?<=^) (?:^)* (?:$)+ a{02}",
};

const JS: Vocabulary = Vocabulary {
    flags: "imsuuv",
    leading: "",
    groups: "( ( (?: (?: (?<NAME>",
    lookarounds: "(?= (?! (?<= (?<!",
    assertions: r"^ $ \b \B",
    shorthands: r"\d \D \w \W \s \S \d \D \w \W \s \S \p{L} \p{Lu} \P{Ll} \p{Nd} \p{Script=Greek} \p{sc=Latn}
        \p{Alphabetic} \p{White_Space} \p{ASCII} \p{Any} \p{gc=Mn} \p{Letter} \P{Uppercase}",
    members: r"\b \- \] \\ ^ [ . $ a-z A-Z 0-9 \x00-\x7f À-ÿ Z-a \0 \12 \cJ \c1 \c_ \B \w-a a-\d \q{ab|k} \u0100-\uffff",
    set_operators: "&& --",
    repeat_marks: "?",
    oddities: r"{ } ] a{ a{,2} a{} a{1 a{1,2 [] [^] []a] [a-] [-a] () (|a) (?:) \0 \07 \101 \8 \9 \400 \a \e \f \v \_ \- \/
        \A \Z \z \k \k<n> \c \cJ \cj \c1 \x \x4 \u \u12 \u{61} \u{2} \p \é (a)\1 (?<n>a)\k<n> (?=a)* (?!a)+ (?=a){0} (?!)
        \ud83d\ude00 [\ud83d\ude00] a{02}",
};

const POSIX: Vocabulary = Vocabulary {
    flags: "i",
    leading: "",
    groups: "(",
    lookarounds: "",
    assertions: r"^ $ ^ $ \b \B \< \>",
    shorthands: r"\w \W \s \S",
    members: r"[:alpha:] [:digit:] [:alnum:] [:upper:] [:lower:] [:space:] [:blank:] [:punct:] [:xdigit:] [:cntrl:]
        [:print:] [:graph:] [.a.] [.-.] [=a=] \ \n . * $ a-z A-Z 0-9 !-/ +--",
    set_operators: "",
    repeat_marks: "? + * {2}",
    oddities: r"} ] a{ a{,2} a{,} a{1 a{1,2 a{x} []a] [^]a] [a-] [-a] [a^] [[] () (|a) (a|) \d \n \t \- \/ \} \] (a)\1 a{02}",
};

const PCRE: Vocabulary = Vocabulary {
    flags: "imsx",
    leading: "(?i) (?m) (?s) (?x) (?xx) (?U) (?n) (?J) (?ms) (*UTF) (*UCP)",
    groups: "( ( ( (?: (?: (?<NAME> (?P<NAME> (?'NAME' (?| (?i: (?-i: (?s: (?m: (?x: (?^: (?^i: (?i-s: (?>",
    lookarounds: "(?= (?! (?<= (?<! (?= (?! (?<= (?<! (*pla: (*nlb:",
    assertions: r"^ $ ^ $ \A \Z \z \b \b \B \G",
    shorthands: r"\d \D \w \W \s \S \d \D \w \W \s \S \h \H \v \V \pL \p{Lu} \P{Ll} \p{^Nd} \p{Greek} \p{sc=Latin} \p{L&}
        \p{Any} \p{Xan} \p{Xsp} \p{Xwd} \PN",
    members: r"[:alpha:] [:^alpha:] [:digit:] [:upper:] [:lower:] [:^lower:] [:space:] [:word:] [:punct:] [:ascii:] \b \- \]
        \\ ^ [ . && a-z A-Z 0-9 \x00-\x7f À-ÿ Z-a \0 \12 \8 \cJ \Q]-\E \E \x{100}-\x{ffff}",
    set_operators: "",
    repeat_marks: "? ? ? ? ? +",
    oddities: r"{ } ] a{ a{} a{1 a{1,2 []a] [^]a] [a-] [-a] [\w-] (?#note) a(?#x)* () (|a) (?:) \0 \07 \101 \12 \o{141} \a \e
        \f \_ \- \é \cJ \x \xa \N \R \N{U+61} \N{2} \Qa.\E \Qab\E* \Q\E a\E+ \Q*( (?i) (?-i) (?s) (?m) (?x) (?^) (a(?i)b|k)
        (a)\1 (a)(?1) (a)?(?(1)b|k) (?=a)* (?!a)+ (?=a){0} (?!) (*FAIL) (*F) [[:<:]] [[:>:]] a\Kb a{02}",
};

const GO: Vocabulary = Vocabulary {
    flags: "imsU",
    leading: "(?i) (?m) (?s) (?U) (?ms)",
    groups: "( ( ( (?: (?: (?P<NAME> (?i: (?-i: (?s: (?m: (?i-s: (?U:",
    lookarounds: "",
    assertions: r"^ $ ^ $ \A \z \b \b \B",
    shorthands: r"\d \D \w \W \s \S \d \D \w \W \s \S \pL \PN \p{Lu} \P{Ll} \p{^Nd} \P{^Lu} \p{Greek} \p{Latin} \p{Any} \pC",
    members: r"[:alpha:] [:^alpha:] [:digit:] [:upper:] [:^lower:] [:space:] [:word:] [:punct:] [:ascii:] \- \] \\ ^ [ . && --
        a-z A-Z 0-9 \x00-\x7f À-ÿ Z-a \0 \12 \w-a a-c-e \x{100}-\x{ffff}",
    set_operators: "",
    repeat_marks: "?",
    oddities: r"{ } ] a{ a{,2} a{} a{1 a{1,2 []a] [^]a] [a-] [-a] [:a:] () (|a) (?:) (?) \0 \07 \101 \18 \a \f \v \_ \- \< \é
        \Qa.\E \Qab\E* \Q\E \E \Q*( (?i) (?-i) (?i-i) (?s) (?m) (a(?i)b|k) (?P<1>a) ^* $+ \b? a** a{02} a{1001} \x{d800}",
};

const RUST: Vocabulary = Vocabulary {
    flags: "imsxUR",
    leading: "(?i) (?m) (?s) (?x) (?mR) (?-u) (?i-u)",
    groups: "( ( ( (?: (?: (?<NAME> (?P<NAME> (?i: (?-i: (?s: (?m: (?x: (?R: (?mR: (?-u: (?i-u: (?U:",
    lookarounds: "",
    assertions: r"^ $ ^ $ \A \z \b \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half} (?-u:\b)",
    shorthands: r"\d \D \w \W \s \S \d \D \w \W \s \S \pL \PN \p{Lu} \P{Ll} \p{Greek} \p{sc=Latin} \p{gc:Nd} \p{sc!=Greek}
        \p{Alphabetic} \p{any} \p{ascii} \p{lowercase_letter}",
    members: r"[:alpha:] [:^alpha:] [:digit:] [:upper:] [:^lower:] [:space:] [:word:] [:punct:] [:ascii:] \- \] \\ ^ . & ~
        a-z A-Z 0-9 \x00-\x7f À-ÿ Z-a \x{100}-\x{ffff}",
    set_operators: "&& -- ~~",
    repeat_marks: "? ? ? + * {2}",
    oddities: r"} ] []a] [^]a] [a-] [-a] [--a] [a&&b] () (|a) (?:) \a \f \v \- \# \% \u{61} \U{61} (?i) (?-i) (?s) (?m) (?x)
        (a(?i)b|k) ^* $+ \b? \b{2} a{02}",
};
