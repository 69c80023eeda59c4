//! Sets of characters, held as ranges.

use std::sync::Arc;

/// A set of Unicode scalar values. Cloning is cheap.
///
/// The ranges are sorted and neither overlap nor touch, so equal sets compare equal.
///
/// ```
/// use regex_syntax_lite::CharSet;
///
/// let letters = CharSet::from_ranges([('a', 'm'), ('n', 'z')]);
/// assert_eq!(letters.ranges(), [('a', 'z')]);
/// assert!(!letters.complement().contains('q'));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet(Arc<[(char, char)]>);

impl CharSet {
    /// Every character.
    pub fn all() -> CharSet {
        Self::from_ranges([('\0', char::MAX)])
    }

    /// The characters in any of these inclusive ranges. A range that runs backwards is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> CharSet {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(first, last)| first <= last).collect();
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let joins = successor(kept.1).is_none_or(|after| next.0 <= after);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        CharSet(ranges.into())
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.0
    }

    /// The members, in order.
    pub fn chars(&self) -> impl Iterator<Item = char> + '_ {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.iter().map(|&(first, last)| (first..=last).size_hint().0).sum()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The member, if there is exactly one.
    pub fn single(&self) -> Option<char> {
        match *self.0 {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// Whether `c` is a member.
    pub fn contains(&self, c: char) -> bool {
        self.range_from(c).is_some_and(|(first, _)| first <= c)
    }

    /// Whether every member is also in `other`.
    pub fn is_subset(&self, other: &CharSet) -> bool {
        self.0.iter().all(|&(first, last)| other.range_from(first).is_some_and(|(lo, hi)| lo <= first && last <= hi))
    }

    /// The characters in either set.
    pub fn union(&self, other: &CharSet) -> CharSet {
        Self::from_ranges(self.0.iter().chain(other.0.iter()).copied())
    }

    /// The characters in both sets.
    pub fn intersection(&self, other: &CharSet) -> CharSet {
        let overlaps = self.0.iter().flat_map(|&(first, last)| {
            let within = other.0[other.0.partition_point(|range| range.1 < first)..].iter();
            within.take_while(move |range| range.0 <= last).map(move |range| (range.0.max(first), range.1.min(last)))
        });
        CharSet(overlaps.collect())
    }

    /// The members that are not in `other`.
    pub fn difference(&self, other: &CharSet) -> CharSet {
        self.intersection(&other.complement())
    }

    /// Every character that is not a member.
    pub fn complement(&self) -> CharSet {
        let firsts = std::iter::once(Some('\0')).chain(self.0.iter().map(|range| successor(range.1)));
        let lasts = self.0.iter().map(|range| ('\0'..range.0).next_back()).chain([Some(char::MAX)]);
        Self::from_ranges(firsts.zip(lasts).filter_map(|(first, last)| first.zip(last)))
    }

    /// The first range that ends at or after `c`.
    fn range_from(&self, c: char) -> Option<(char, char)> {
        self.0.get(self.0.partition_point(|&(_, last)| last < c)).copied()
    }
}

fn successor(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

impl From<char> for CharSet {
    fn from(c: char) -> CharSet {
        CharSet(Arc::new([(c, c)]))
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> CharSet {
        Self::from_ranges(chars.into_iter().map(|c| (c, c)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Neighbours at both ends of Unicode and on both sides of the surrogate gap.
    const POINTS: [char; 6] = ['\0', '\u{1}', '\u{D7FF}', '\u{E000}', '\u{10FFFE}', char::MAX];

    fn set(mask: usize) -> CharSet {
        (0..POINTS.len()).filter(|bit| mask >> bit & 1 == 1).map(|bit| POINTS[bit]).collect()
    }

    #[test]
    fn operations_agree_with_bit_masks() {
        for a in 0..64 {
            assert_eq!(set(a).len(), a.count_ones() as usize);
            assert_eq!(set(a).complement().union(&set(a)), CharSet::all());
            for b in 0..64 {
                assert_eq!(set(a).union(&set(b)), set(a | b));
                assert_eq!(set(a).intersection(&set(b)), set(a & b));
                assert_eq!(set(a).difference(&set(b)), set(a & !b));
                assert_eq!(set(a).is_subset(&set(b)), a & !b == 0);
            }
        }
    }

    #[test]
    fn surrogates_are_not_counted() {
        assert_eq!(CharSet::all().len(), 0x11_0000 - 0x800);
    }
}
