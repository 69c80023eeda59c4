//! The one place that knows whether there are threads. Without the feature `parallel`, everything runs in turn.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// `job` of each of `items`, in order.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], job: impl Fn(&T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "parallel")]
    return items.par_iter().with_max_len(1).map(job).collect();
    #[cfg(not(feature = "parallel"))]
    items.iter().map(job).collect()
}

/// The work below which starting threads costs more than it saves.
pub(crate) const WORTH_STARTING: usize = 1 << 21;

/// Whether there is more than one thread. Asking starts them.
pub(crate) fn several() -> bool {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads() > 1;
    #[cfg(not(feature = "parallel"))]
    false
}

/// The results of both jobs.
pub(crate) fn join<A: Send, B: Send>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B + Send) -> (A, B) {
    #[cfg(feature = "parallel")]
    return rayon::join(first, second);
    #[cfg(not(feature = "parallel"))]
    (first(), second())
}

/// Runs `job` on each of `items` and its index. The calling thread takes part, so a busy pool delays nothing much.
pub(crate) fn for_each<T: Send>(items: &mut [T], job: impl Fn(usize, &mut T) + Sync) {
    let count = items.len();
    let queue = std::sync::Mutex::new(items.iter_mut().enumerate());
    let next = || queue.lock().ok()?.next();
    let work = || std::iter::from_fn(next).for_each(|(index, item)| job(index, item));
    #[cfg(feature = "parallel")]
    rayon::in_place_scope(|scope| {
        (1..count.min(rayon::current_num_threads())).for_each(|_| scope.spawn(|_| work()));
        work();
    });
    #[cfg(not(feature = "parallel"))]
    work();
}

/// Runs `job` on parts of `items`, each with the index of its first item. An item takes about `item_work`.
pub(crate) fn for_parts<T: Send>(items: &mut [T], item_work: usize, job: impl Fn(usize, &mut [T]) + Sync) {
    const PART: usize = 1 << 13;
    if items.len().saturating_mul(item_work) < WORTH_STARTING / 4 {
        return job(0, items);
    }
    for_each(&mut Vec::from_iter(items.chunks_mut(PART)), |index, part| job(index * PART, part));
}
