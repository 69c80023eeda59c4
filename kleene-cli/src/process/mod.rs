//! The process itself: its memory, its threads and its clock.

mod allocator;

use std::num::NonZeroUsize;
use std::time::Duration;

use kleene::automata_core::LimitError;
use kleene::{Limit, Result};

pub(crate) use self::allocator::tune as tune_allocator;
use crate::files::sink;
use crate::status::{Status, usage};
use crate::terminal;

/// Starts rayon's pool, with this thread in it. By default it has a thread for each core.
pub(crate) fn start_threads(threads: Option<NonZeroUsize>) -> Result<()> {
    // Each stack takes address space, and more threads than this only get in each other's way.
    const MOST: usize = 256;
    let count = threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.min(MOST)).use_current_thread();
    // The global pool would make this thread wait until the others have started. This one lives as long as the process.
    let started = pool.build().map(std::mem::forget);
    started.map_err(|error| usage(format!("cannot start the threads: {error}")).with_help("lower --threads"))
}

/// Ends the process soon after `timeout`, even if it is waiting for input or is between two checks of the clock.
pub(crate) fn watch(timeout: Duration) {
    const GRACE: Duration = Duration::from_millis(250);
    let wait = move || {
        std::thread::sleep(timeout.saturating_add(GRACE));
        let _nothing_is_replaced = sink::abandon();
        terminal::end_progress();
        terminal::error(&LimitError::new(Limit::Time, 0).into());
        std::process::exit(Status::Limit as i32)
    };
    // Without the thread, the library still checks the deadline.
    drop(std::thread::Builder::new().spawn(wait));
}
