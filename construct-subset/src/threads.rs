//! The one place that knows whether there are threads. Without the feature `parallel`, everything runs in turn.

/// The work below which starting threads costs more than it saves.
pub(crate) const WORTH_STARTING: usize = 1 << 21;

/// The number of threads. Asking starts them.
pub(crate) fn count() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs `job` on each of `items` and its index. The calling thread takes part, so a busy pool delays nothing much.
pub(crate) fn for_each<T: Send>(items: &mut [T], job: impl Fn(usize, &mut T) + Sync) {
    #[cfg(feature = "parallel")]
    let threads = items.len().min(count());
    let queue = std::sync::Mutex::new(items.iter_mut().enumerate());
    let next = || queue.lock().ok()?.next();
    let work = || std::iter::from_fn(next).for_each(|(index, item)| job(index, item));
    #[cfg(feature = "parallel")]
    rayon::in_place_scope(|scope| {
        (1..threads).for_each(|_| scope.spawn(|_| work()));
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
