//! Rules that drop a part which another part already covers.

use super::Rewriter;
use super::parts::MAX_COMPARED;
use crate::Id;

/// `x* y → x*` and `y x* → x*`, where `y` holds ε and lies within `x*`. The same for `x+`.
pub(super) fn into_loop(terms: &mut Rewriter, factors: &mut Vec<Id>) -> bool {
    for left in 0..factors.len().saturating_sub(1) {
        for (kept, dropped) in [(left, left + 1), (left + 1, left)] {
            if terms.pool.is_nullable(factors[dropped])
                && let Some(body) = terms.loop_body(factors[kept])
                && let star = terms.star(body)
                && terms.is_within(factors[dropped], star)
            {
                factors.remove(dropped);
                return true;
            }
        }
    }
    false
}

/// `x | x → x`.
pub(super) fn repeated_member(_: &mut Rewriter, members: &mut Vec<Id>) -> bool {
    let count = members.len();
    if count > MAX_COMPARED || (1..count).any(|index| members[..index].contains(&members[index])) {
        let mut seen = foldhash::HashSet::default();
        members.retain(|&member| seen.insert(member));
    }
    members.len() < count
}

/// `x | y → y`, where `x` lies within `y`.
pub(super) fn included_member(terms: &mut Rewriter, members: &mut Vec<Id>) -> bool {
    let count = members.len();
    let included =
        |small: &usize| (0..count).any(|large| large != *small && terms.is_within(members[*small], members[large]));
    let found = if count <= MAX_COMPARED { (0..count).rev().find(included) } else { None };
    found.map(|index| members.remove(index)).is_some()
}
