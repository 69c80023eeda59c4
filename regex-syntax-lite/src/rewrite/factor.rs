//! Rules that write once what several members of a union start or end with.

use super::Rewriter;
use super::parts::{End, MAX_COMPARED};
use crate::{CharSet, Id, Node, Pool};

/// `a | b → [ab]`.
pub(super) fn join_classes(terms: &mut Rewriter, members: &mut Vec<Id>) -> bool {
    let set = |member: &Id| if let Node::Class(set) = terms.pool.node(*member) { Some(set) } else { None };
    if members.iter().filter_map(set).count() < 2 {
        return false;
    }
    let joined = CharSet::from_ranges(members.iter().filter_map(set).flat_map(CharSet::ranges).copied());
    members.retain(|member| set(member).is_none());
    members.push(terms.class(joined));
    true
}

/// `x y | x z → x (y|z)` and its mirror image, for the `x` that saves most.
pub(super) fn common_end(terms: &mut Rewriter, members: &mut Vec<Id>) -> bool {
    let mut best: Option<(u64, End, Id, usize)> = None;
    let mut ends = Vec::with_capacity(members.len());
    for end in End::BOTH {
        ends.clear();
        ends.extend(members.iter().filter_map(|&member| Some((terms.end_of(member, end)?, member))));
        ends.sort_unstable();
        for group in ends.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
            let model = terms.factors(&group[0].1);
            let lengths = group[1..].iter().map(|(_, member)| end.shared(model, terms.factors(member)));
            let shared = lengths.fold(model.len(), usize::min);
            let saved = terms.total_cost(end.split(model, shared).0).saturating_mul(group.len() as u64 - 1);
            if best.is_none_or(|(most, ..)| saved > most) {
                best = Some((saved, end, group[0].1, shared));
            }
        }
    }
    let Some((_, end, model, shared)) = best else { return false };
    let outermost = terms.end_of(model, end);
    let mut rests: Vec<_> = members.extract_if(.., |member| terms.end_of(*member, end) == outermost).collect();
    rests.iter_mut().for_each(|member| *member = terms.strip(*member, end, shared));
    let rest = terms.union(&rests);
    let mut factors = end.split(terms.factors(&model), shared).0.to_vec();
    factors.insert(if end == End::Front { shared } else { 0 }, rest);
    let factored = terms.concat(&factors);
    members.extend_from_slice(terms.members(&factored));
    true
}

/// `x | y | (x|y) z → (x|y) z?` and its mirror image, also where `x|y` is a part of a class.
pub(super) fn end_among_members(terms: &mut Rewriter, members: &mut Vec<Id>) -> bool {
    replace_if_cheaper(terms, members, |terms, members, member, end| {
        let outer = terms.end_of(member, end).filter(|&outer| outer != member && terms.is_among(outer, members))?;
        let rest = terms.strip(member, end, 1);
        let optional = terms.union(&[Pool::EPSILON, rest]);
        let mut changed = terms.without(members, outer);
        changed.retain(|&other| other != member);
        changed.push(terms.concat(&end.order(outer, optional)));
        Some(changed)
    })
}

/// `x y | (x|w) z → x (y|z) | w z` and its mirror image, where `x` costs more than `z`.
pub(super) fn part_of_end(terms: &mut Rewriter, members: &mut Vec<Id>) -> bool {
    replace_if_cheaper(terms, members, |terms, members, wide, end| {
        let whole = terms.end_of(wide, end)?;
        let z_cost = terms.cost(wide).saturating_sub(terms.cost(whole));
        if terms.cost(whole) <= z_cost {
            return None;
        }
        let (narrow, x) = members.iter().filter(|&&narrow| narrow != wide).find_map(|&narrow| {
            // A member may also be, all of it, a member of the union at the end.
            let fits = |&x: &Id| {
                terms.cost(x) > z_cost
                    && terms.sketch(x).may_be_within(terms.sketch(whole))
                    && terms.is_among(x, terms.members(&whole))
            };
            Some((narrow, terms.end_of(narrow, end).filter(fits).or(Some(narrow).filter(fits))?))
        })?;
        let y = if x == narrow { Pool::EPSILON } else { terms.strip(narrow, end, 1) };
        let z = terms.strip(wide, end, 1);
        let either = terms.union(&[y, z]);
        let w = terms.members(&whole).to_vec();
        let w = terms.without(&w, x);
        let w = terms.union(&w);
        let mut changed: Vec<_> = members.iter().copied().filter(|&other| other != narrow && other != wide).collect();
        changed.extend([terms.concat(&end.order(x, either)), terms.concat(&end.order(w, z))]);
        Some(changed)
    })
}

/// Tries `change` on each end of each member, and keeps the first result that costs less.
fn replace_if_cheaper(
    terms: &mut Rewriter,
    members: &mut Vec<Id>,
    change: impl Fn(&mut Rewriter, &[Id], Id, End) -> Option<Vec<Id>>,
) -> bool {
    if !(2..=MAX_COMPARED).contains(&members.len()) {
        return false;
    }
    for (index, end) in (0..members.len()).flat_map(|index| End::BOTH.map(|end| (index, end))) {
        if let Some(changed) = change(terms, members, members[index], end)
            && terms.total_cost(&changed) < terms.total_cost(members)
        {
            *members = changed.iter().flat_map(|member| terms.members(member)).copied().collect();
            return true;
        }
    }
    false
}
