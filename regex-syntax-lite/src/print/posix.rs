//! Character classes for `grep -E`.

use super::layout::Level;
use super::letter;
use crate::{CharSet, Syntax};

pub(super) fn spell(set: &CharSet) -> Result<(String, Level), &'static str> {
    if set.len() > 256 || set.contains('\n') || set.contains('\0') {
        return Err("this class");
    }
    let letters: Vec<_> = set.chars().map(|c| letter::outside_class(c, Syntax::Posix)).collect();
    Ok((letters.join("|"), if letters.len() == 1 { Level::Atom } else { Level::Union }))
}
