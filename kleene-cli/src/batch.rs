//! Many small jobs side by side, none of which can stop the others.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use automata_core::{Limit, Limits, Monitor};

use crate::failure::{Cause, Failure, Result};
use crate::session::Session;

/// The time allowed for one job.
pub(crate) fn timeout(session: &Session) -> Duration {
    session.timeout.unwrap_or(Duration::from_secs(10))
}

/// The limits of one job that starts now.
pub(crate) fn limits(session: &Session) -> Limits {
    let mut limits = session.limits.clone();
    limits.deadline = Instant::now().checked_add(timeout(session));
    limits.monitor = Monitor::default();
    limits
}

/// The outcome of `work` on each item, in order.
///
/// The threads share `--max-memory`. A job that needs more than its share runs again alone, so the outcomes
/// do not depend on the number of threads.
pub(crate) fn each<T: Sync, R: Send>(
    session: &Session,
    items: &[T],
    work: impl Fn(&T, &Limits) -> Result<R> + Sync,
) -> Vec<Result<R>> {
    let attempt = |item: &T, shares: usize| {
        let mut limits = limits(session);
        limits.max_memory /= shares;
        catch_unwind(AssertUnwindSafe(|| work(item, &limits)))
            .unwrap_or_else(|_| Err(Failure::new(Cause::SelfCheck, "an internal error stopped the work")))
    };
    let shares = rayon::current_num_threads().min(items.len());
    let next = AtomicUsize::new(0);
    // Not a parallel iterator: a thread that waits inside one job would take up another, on the first one's clock.
    let by_thread = rayon::broadcast(|_| {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < items.len());
        let started = indices.inspect(|&index| _ = session.limits.poll(index));
        started.map(|index| (index, attempt(&items[index], shares))).collect::<Vec<_>>()
    });
    let mut outcomes: Vec<_> = by_thread.into_iter().flatten().collect();
    outcomes.sort_unstable_by_key(|&(index, _)| index);
    let settle = |(index, outcome): (usize, Result<R>)| match outcome {
        Err(failure) if shares > 1 && failure.limit() == Some(Limit::Memory) => attempt(&items[index], 1),
        outcome => outcome,
    };
    outcomes.into_iter().map(settle).collect()
}
