//! Users' text in LaTeX's math mode, through commands that plain pdflatex has.

const GREEK: [(char, &str); 34] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('ς', "varsigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "varphi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// A letter. Punctuation is set in typewriter type, which tells it from the operators.
pub(super) fn letter(c: char) -> String {
    match GREEK.iter().find(|&&(letter, _)| letter == c) {
        Some((_, command)) => format!("\\{command} "),
        None if c.is_ascii_alphanumeric() => c.into(),
        None => verbatim(c.encode_utf8(&mut [0; 4])),
    }
}

pub(super) fn name(name: &str) -> String {
    format!("\\langle {}\\rangle ", verbatim(name))
}

/// Text in typewriter type. What that font lacks is written by its code.
pub(super) fn verbatim(text: &str) -> String {
    let glyph = |c: char| match c {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' | '`' | ' ' => {
            format!("\\symbol{{{}}}", u32::from(c))
        }
        '!'..='~' => c.into(),
        _ => format!("\\symbol{{92}}x\\symbol{{123}}{:X}\\symbol{{125}}", u32::from(c)),
    };
    format!("\\texttt{{{}}}", text.chars().map(glyph).collect::<String>())
}
