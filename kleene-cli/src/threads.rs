//! Starting the threads that the libraries share.

use std::num::NonZeroUsize;

use rayon::{ThreadPoolBuildError, ThreadPoolBuilder};

use crate::failure::{Failure, Result};

/// Starts rayon's pool, with this thread in it. By default it has a thread for each core.
pub(crate) fn start(threads: Option<NonZeroUsize>) -> Result<()> {
    // Each stack takes address space, and more threads than this only get in each other's way.
    const MOST: usize = 256;
    let count = threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    build(ThreadPoolBuilder::new().num_threads(count.min(MOST)).use_current_thread())
        .map_err(|error| Failure::usage(format!("cannot start the threads: {error}")).help("lower --threads"))
}

/// Keeps the other threads off this one's core.
///
/// A kernel that packs tasks onto few cores, as in some virtual machines, wakes a thread on its waker's core and moves
/// it milliseconds later. A batch of subsets is done by then, so the threads would only ever take turns.
#[cfg(target_os = "linux")]
fn build(pool: ThreadPoolBuilder) -> Result<(), ThreadPoolBuildError> {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};

    let Some(allowed) = sched_getaffinity(None).ok().filter(|cores| cores.count() > 1) else {
        return pool.build_global();
    };
    let (core, mut own, mut others) = (sched_getcpu(), CpuSet::new(), allowed);
    own.set(core);
    others.unset(core);
    // Placing is only advice, so a refusal is no fault.
    let place = |cores: &CpuSet| _ = sched_setaffinity(None, cores);
    // This thread sleeps until the others are up, and must not be woken on their side.
    place(&own);
    let outcome = pool.start_handler(move |_| place(&others)).build_global();
    place(&allowed);
    outcome
}

#[cfg(not(target_os = "linux"))]
fn build(pool: ThreadPoolBuilder) -> Result<(), ThreadPoolBuildError> {
    pool.build_global()
}
