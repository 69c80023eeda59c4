//! The rule that makes one loop of a loop and the loop that holds it.

use super::Rewriter;
use super::parts::End;
use crate::{Id, Pool};

/// `x*(y x*)* → (x|y)*` and `x*(y x+)* → (y? x)*`; the same after one `x` for `x+`; and the mirror images.
pub(super) fn join_loops(terms: &mut Rewriter, factors: &mut Vec<Id>) -> bool {
    for left in 0..factors.len().saturating_sub(1) {
        for (small, large, end) in [(left, left + 1, End::Back), (left + 1, left, End::Front)] {
            let Some(x) = terms.loop_body(factors[small]) else { continue };
            let Some(body) = terms.star_body(factors[large]) else { continue };
            let Some(inner) = terms.end_of(body, end).filter(|&inner| terms.loop_body(inner) == Some(x)) else {
                continue;
            };
            let y = terms.strip(body, end, 1);
            let joined = if terms.pool.is_nullable(inner) {
                terms.union(&[x, y])
            } else {
                let optional = terms.union(&[Pool::EPSILON, y]);
                terms.concat(&end.order(x, optional))
            };
            let star = terms.star(joined);
            let once = if terms.pool.is_nullable(factors[small]) { Pool::EPSILON } else { x };
            let result = terms.concat(&end.order(star, once));
            if terms.cost(result) < terms.total_cost(&factors[left..left + 2]) {
                terms.replace_factors(factors, left..left + 2, result);
                return true;
            }
        }
    }
    false
}
