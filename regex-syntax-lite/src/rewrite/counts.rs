//! Finding counts: `x x x? → x{2,3}`, `(x x?)? → x{0,2}`, `ababab → (ab){3}`. Width does not grow.

use crate::{Id, Node, Pool};

/// The longest run of factors that is looked for again straight after itself.
const MAX_PERIOD: usize = 12;

/// A term as `body{min,max}`. Any term is at least itself, once.
#[derive(Clone, Copy)]
struct Count {
    body: Id,
    min: u32,
    max: Option<u32>,
}

impl Count {
    fn of(pool: &Pool, term: Id) -> Count {
        match *pool.node(term) {
            Node::Repeat { body, min, max } => Count { body, min, max },
            _ => Count { body: term, min: 1, max: Some(1) },
        }
    }

    /// This and then `next`, which has the same body, unless the numbers overflow.
    fn then(self, next: Count) -> Option<Count> {
        let max = match self.max.zip(next.max) {
            Some((a, b)) => Some(a.checked_add(b)?),
            None => None,
        };
        Some(Count { body: self.body, min: self.min.checked_add(next.min)?, max })
    }

    fn intern(self, pool: &mut Pool) -> Id {
        let Count { body, min, max } = self;
        if (min, max) == (1, Some(1)) { body } else { pool.intern(Node::Repeat { body, min, max }) }
    }
}

/// `term | ε`.
pub(super) fn optional(pool: &mut Pool, term: Id) -> Id {
    match Count::of(pool, term) {
        _ if pool.is_nullable(term) => term,
        count @ Count { min: 1, .. } => Count { min: 0, ..count }.intern(pool),
        _ => Count { body: term, min: 0, max: Some(1) }.intern(pool),
    }
}

/// The concatenation of `factors`, with each run of one body as a count.
pub(super) fn concat(pool: &mut Pool, factors: &[Id]) -> Id {
    let mut folded: Vec<Id> = Vec::with_capacity(factors.len());
    for &factor in factors {
        folded.push(factor);
        while fold_tail(pool, &mut folded) {}
    }
    pool.intern(Node::Concat(folded.into()))
}

/// Joins the last factors with those before them, if both are counts of one body.
fn fold_tail(pool: &mut Pool, factors: &mut Vec<Id>) -> bool {
    let length = factors.len();
    for last in 1..length.min(MAX_PERIOD + 1) {
        let (head, tail) = factors.split_at(length - last);
        let before = Count::of(pool, head[head.len() - 1]);
        let after = Count::of(pool, tail[0]);
        let joined = if last == 1 && before.body == after.body {
            before.then(after).map(|count| (2, count))
        } else if last == 1 {
            // One copy written out, and then a count of it.
            let copy = written_out(pool, after.body).filter(|copy| head.ends_with(copy));
            copy.and_then(|copy| Some((copy.len() + 1, once(after.body).then(after)?)))
        } else if written_out(pool, before.body) == Some(tail) {
            before.then(once(before.body)).map(|count| (last + 1, count))
        } else if head.ends_with(tail) {
            Some((2 * last, Count { body: pool.intern(Node::Concat(tail.into())), min: 2, max: Some(2) }))
        } else {
            None
        };
        if let Some((replaced, count)) = joined {
            factors.truncate(length - replaced);
            factors.push(count.intern(pool));
            return true;
        }
    }
    false
}

fn once(body: Id) -> Count {
    Count { body, min: 1, max: Some(1) }
}

fn written_out(pool: &Pool, body: Id) -> Option<&[Id]> {
    if let Node::Concat(parts) = pool.node(body) { Some(parts) } else { None }
}
