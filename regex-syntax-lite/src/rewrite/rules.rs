//! Which rules run at each level, in the order in which they are tried.

use super::{Rewriter, Simplify, absorb, denest, factor, plus, starred};
use crate::Id;

/// Rewrites the parts of one term in place, and says whether it changed them.
pub(super) type Rule = fn(&mut Rewriter, &mut Vec<Id>) -> bool;

/// Rules over the factors of a concatenation.
pub(super) fn concat(level: Simplify) -> &'static [Rule] {
    match level {
        Simplify::None => &[],
        Simplify::Basic => &[absorb::into_loop, denest::join_loops],
        Simplify::Full => &[absorb::into_loop, denest::join_loops, plus::roll_up],
    }
}

/// Rules over the members of a union.
pub(super) fn union(level: Simplify) -> &'static [Rule] {
    match level {
        Simplify::None => &[],
        Simplify::Basic => &[absorb::repeated_member, absorb::included_member, plus::zero_or_more_between],
        Simplify::Full => &[
            absorb::repeated_member,
            factor::join_classes,
            plus::zero_or_more,
            absorb::included_member,
            factor::common_end,
            factor::end_among_members,
            factor::part_of_end,
        ],
    }
}

/// Rules over the members of a union under a star.
pub(super) fn starred(level: Simplify) -> &'static [Rule] {
    match level {
        Simplify::None => &[],
        Simplify::Basic | Simplify::Full => &[starred::normal_form, starred::spanned_member, starred::spanned_end],
    }
}
