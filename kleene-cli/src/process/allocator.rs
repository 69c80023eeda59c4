//! The system's allocator, made to fail with a message and to ask for huge pages.
//!
//! The libraries keep to `--max-memory`, but the system may grant less than that, as under `ulimit -v`.
//! Rust's answer is to abort, and stable Rust has no hook for it other than a global allocator.
#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

use crate::status::Status;
use crate::terminal;

/// A block of so many bytes has a mapping of its own, and is worth huge pages.
const LARGE_BLOCK: usize = 4 << 20;

struct Guarded;

#[global_allocator]
static ALLOCATOR: Guarded = Guarded;

// SAFETY: every call goes to `System` unchanged, and what `System` returns is returned unchanged or not at all.
unsafe impl GlobalAlloc for Guarded {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this method.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this method.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this method.
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the contract of this method.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        exhausted();
    }
    if size >= LARGE_BLOCK {
        ask_for_huge_pages(block);
    }
    block
}

/// Large automata are walked at random, so with small pages much of the time goes to page faults and TLB misses.
/// docs/benchmarks.md has the gain.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[cold]
fn ask_for_huge_pages(block: *mut u8) {
    // SAFETY: `block` comes from malloc. The advice changes no contents, and may be refused.
    unsafe {
        // It must cover the block's whole mapping, or that would be split and `realloc` would have to copy.
        let before = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let size = before + libc::malloc_usable_size(block.cast());
        libc::madvise(block.wrapping_sub(before).cast(), size, libc::MADV_HUGEPAGE);
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn ask_for_huge_pages(_: *mut u8) {}

/// Ends the process without allocating.
#[cold]
fn exhausted() -> ! {
    const TEXT: &str = "error: the system has no more memory to give\nhelp: allow the process more, or stop sooner with --max-memory\n";
    const JSON: &str = concat!(
        r#"{"error":{"kind":"limit","message":"the system has no more memory to give","#,
        r#""help":"allow the process more, or stop sooner with --max-memory","#,
        r#""flag":"--max-memory","file":null,"line":null,"column":null}}"#,
        "\n"
    );
    // The lock keeps other threads from saying the same.
    let mut stderr = std::io::stderr().lock();
    drop(stderr.write_all(if terminal::is_json() { JSON } else { TEXT }.as_bytes()));
    std::process::exit(Status::Limit as i32)
}

/// Gives glibc's heap huge pages too, and keeps it from reserving 64 MiB of address space for each of many threads.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) fn tune() {
    /// The heap that is laid out at once. Its pages cost nothing until they are used.
    const HEAP: usize = 24 << 20;
    /// A small job keeps within so much of it, and need not wait for a huge page to be cleared.
    const SMALL_PAGES: usize = 1 << 20;
    // SAFETY: `mallopt` takes plain numbers, and no other thread is running yet. Each block is freed once.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 8);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * HEAP as i32);
        libc::mallopt(libc::M_MMAP_THRESHOLD, (HEAP + SMALL_PAGES) as i32);
        let blocks = [SMALL_PAGES, HEAP].map(|size| libc::malloc(size));
        if !blocks[1].is_null() {
            ask_for_huge_pages(blocks[1].cast());
        }
        blocks.into_iter().for_each(|block| libc::free(block));
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE_BLOCK as i32);
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn tune() {}
