//! Reading a stream a buffer of whole lines at a time.

use std::io::{ErrorKind, Read};

use crate::formats::ReadError;
use crate::{Limit, Limits};

/// Small enough to stay in the cache between being read and being parsed.
const BUFFER: usize = 1 << 16;

/// Calls `parse` on each run of whole lines. Every run ends in a line feed, even the last.
pub(super) fn each_chunk(
    source: &mut dyn Read,
    limits: &Limits,
    mut parse: impl FnMut(&[u8]) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut buffer = vec![0; BUFFER];
    let (mut held, mut total) = (0, 0usize);
    loop {
        if held == buffer.len() {
            limits.check(Limit::Memory, 2 * held)?;
            buffer.resize(2 * held, 0);
        }
        let count = match source.read(&mut buffer[held..]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            result => result?,
        };
        if count == 0 {
            buffer[held] = b'\n';
            return parse(&buffer[..=held]);
        }
        total = total.saturating_add(count);
        limits.check(Limit::Input, total)?;
        let last_break = memchr::memrchr(b'\n', &buffer[held..held + count]).map(|at| held + at);
        held += count;
        if let Some(at) = last_break {
            parse(&buffer[..=at])?;
            buffer.copy_within(at + 1..held, 0);
            held -= at + 1;
        }
    }
}

/// The first line of `text` without its line end, and the lines after it.
pub(super) fn first_line(text: &[u8]) -> (&[u8], &[u8]) {
    let (line, rest) = memchr::memchr(b'\n', text).map_or((text, &[][..]), |at| (&text[..at], &text[at + 1..]));
    (line.strip_suffix(b"\r").unwrap_or(line), rest)
}

/// The text after the line end that `text` opens with.
#[inline]
pub(super) fn line_end(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => Some(rest),
        _ => None,
    }
}

/// The number that `text` opens with, if it has at most nine digits and no needless zero, and the text after it.
#[inline]
pub(super) fn number(text: &[u8]) -> Option<(u32, &[u8])> {
    if let Some(&bytes) = text.first_chunk::<8>() {
        // Eight bytes at once: count the digits, push them to the top, then add up pairs, fours and eights.
        let digits = u64::from_le_bytes(bytes) ^ 0x3030_3030_3030_3030;
        let not_digits = (digits | digits.wrapping_add(0x0606_0606_0606_0606)) & 0xf0f0_f0f0_f0f0_f0f0;
        let length = not_digits.trailing_zeros() as usize / 8;
        if length == 1 || ((2..8).contains(&length) && bytes[0] != b'0') {
            let top = digits << (64 - 8 * length);
            let pairs = (top.wrapping_mul(10).wrapping_add(top >> 8)) & 0x00ff_00ff_00ff_00ff;
            let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
            return Some((fours.wrapping_mul(10_000).wrapping_add(fours >> 32) as u32, &text[length..]));
        }
    }
    number_by_digits(text)
}

fn number_by_digits(text: &[u8]) -> Option<(u32, &[u8])> {
    let (digits, rest) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let is_plain = digits.len() == 1 || ((2..10).contains(&digits.len()) && digits[0] != b'0');
    is_plain.then(|| (digits.iter().fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0')), rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_bytes_at_once_agree_with_one_at_a_time() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..100_000 {
            let byte = |_| if random.u8(..5) == 0 { random.u8(..) } else { random.u8(b'0'..=b'9') };
            let text: Vec<u8> = (0..12).map(byte).collect();
            assert_eq!(number(&text), number_by_digits(&text));
        }
    }
}
