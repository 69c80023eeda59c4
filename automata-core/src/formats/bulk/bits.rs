//! The formulas of `@NFA-bits`, as classes of characters.
//!
//! A letter is a value for each of the bits `a0` to `a19`, and is the character U+10000 plus that number, with
//! `a0` as its highest bit. So a letter means the same in every file, whichever bits the file speaks of.
//! A formula becomes ranges by fixing bit after bit until its value is known.

use crate::formats::ReadError;
use crate::formats::error::shown;
use crate::{Class, Limit, Limits};

const BITS: u32 = 20;
const FIRST: u32 = 0x10000;

/// Every letter.
pub(super) fn all() -> Class {
    Class::from_ranges([('\u{10000}', char::MAX)])
}

/// A step of a formula in postfix order.
#[derive(Clone, Copy)]
enum Step {
    Bit(u32),
    Constant(bool),
    Sign(u8),
}

/// The letters for which `formula` holds. `ranges_so_far` counts the ranges of all a file's formulas.
pub(super) fn class(formula: &[u8], ranges_so_far: &mut usize, limits: &Limits) -> Result<Class, ReadError> {
    let steps = postfix(formula)?;
    let mut ranges = Vec::new();
    let (mut open, mut values) = (vec![(0u32, 0)], Vec::new());
    for tried in 0usize.. {
        let Some((value, fixed)) = open.pop() else { break };
        match evaluate(&steps, value, fixed, &mut values) {
            Some(true) => ranges
                .extend(char::from_u32(FIRST + value).zip(char::from_u32(FIRST + value + (1 << (BITS - fixed)) - 1))),
            Some(false) => {}
            None => open.extend([(value | 1 << (BITS - 1 - fixed), fixed + 1), (value, fixed + 1)]),
        }
        if tried % 1024 == 0 {
            limits.poll(tried)?;
        }
    }
    *ranges_so_far += ranges.len();
    limits.check(Limit::Memory, ranges_so_far.saturating_mul(64))?;
    Ok(Class::from_ranges(ranges))
}

/// The formula's value when only the first `fixed` bits are known, if that is enough.
fn evaluate(steps: &[Step], value: u32, fixed: u32, stack: &mut Vec<Option<bool>>) -> Option<bool> {
    for &step in steps {
        let result = match step {
            Step::Bit(bit) => (bit < fixed).then(|| value >> (BITS - 1 - bit) & 1 == 1),
            Step::Constant(value) => Some(value),
            Step::Sign(b'!') => stack.pop().flatten().map(|value| !value),
            Step::Sign(sign) => {
                let (decisive, operands) = (Some(sign == b'|'), [stack.pop().flatten(), stack.pop().flatten()]);
                if operands.contains(&decisive) { decisive } else { operands[0].and(operands[1]) }
            }
        };
        stack.push(result);
    }
    stack.pop().flatten()
}

/// Dijkstra's shunting yard.
fn postfix(formula: &[u8]) -> Result<Vec<Step>, ReadError> {
    let malformed =
        || ReadError::new(format!("the formula {} is not well formed", shown(&String::from_utf8_lossy(formula))));
    let strength = |sign: u8| b"(|&!".iter().position(|&known| known == sign);
    let (mut steps, mut waiting, mut wants_operand) = (Vec::new(), Vec::new(), true);
    let mut rest = formula.trim_ascii_start();
    while let Some(&first) = rest.first() {
        let mut length = 1;
        match (first, wants_operand) {
            (b'!' | b'(', true) => waiting.push(first),
            (b'&' | b'|' | b')', false) => {
                while let Some(sign) = waiting.pop_if(|sign| *sign != b'(' && strength(*sign) >= strength(first)) {
                    steps.push(Step::Sign(sign));
                }
                wants_operand = first != b')';
                if wants_operand { waiting.push(first) } else { waiting.pop().map(drop).ok_or_else(malformed)? }
            }
            (b'&' | b'|' | b')', true) | (_, false) => return Err(malformed()),
            _ => {
                length = rest.iter().position(|byte| b"&|!() \t".contains(byte)).unwrap_or(rest.len());
                steps.push(operand(&String::from_utf8_lossy(&rest[..length]))?);
                wants_operand = false;
            }
        }
        rest = rest[length..].trim_ascii_start();
    }
    if wants_operand || waiting.contains(&b'(') {
        return Err(malformed());
    }
    steps.extend(waiting.into_iter().rev().map(Step::Sign));
    Ok(steps)
}

fn operand(name: &str) -> Result<Step, ReadError> {
    match (name.trim_start_matches('\\'), name.strip_prefix('a').and_then(|digits| digits.parse().ok())) {
        ("true", _) => Ok(Step::Constant(true)),
        ("false", _) => Ok(Step::Constant(false)),
        (_, Some(bit)) if bit < BITS && name == format!("a{bit}") => Ok(Step::Bit(bit)),
        _ => Err(ReadError::new(format!("{} is not one of the bits a0 to a19", shown(name))).with_help(
            "rename the bits alike in all the files that you compare, or convert them to @NFA-explicit together",
        )),
    }
}

/// A formula that holds for the letters of `class`, which are among [`all`].
pub(super) fn formula(class: &Class) -> String {
    // Each cube is a value and the mask of its fixed bits.
    let mut cubes = Vec::new();
    for &(first, last) in class.ranges() {
        let (mut value, end) = (first as u32 - FIRST, last as u32 - FIRST + 1);
        while value < end {
            let size = 1 << value.trailing_zeros().min((end - value).ilog2());
            cubes.push((!(size - 1) & ((1 << BITS) - 1), value));
            value += size;
        }
    }
    for bit in (0..BITS).map(|bit| 1 << bit) {
        cubes.sort_unstable_by_key(|&(mask, value)| (mask, value & !bit, value));
        cubes.dedup_by(|next, kept| {
            let is_twin = next.0 == kept.0 && next.1 ^ kept.1 == bit;
            kept.0 &= if is_twin { !bit } else { !0 };
            is_twin
        });
    }
    let conjunction = |&(mask, value): &(u32, u32)| {
        let is_set = |word: u32, bit: u32| word >> (BITS - 1 - bit) & 1 == 1;
        let literal = |bit| format!("{}a{bit}", if is_set(value, bit) { "" } else { "!" });
        let literals: Vec<_> = (0..BITS).filter(|&bit| is_set(mask, bit)).map(literal).collect();
        if literals.is_empty() { "\\true".to_owned() } else { format!("({})", literals.join(" & ")) }
    };
    if cubes.is_empty() { "\\false".to_owned() } else { cubes.iter().map(conjunction).collect::<Vec<_>>().join(" | ") }
}
