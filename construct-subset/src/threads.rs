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
