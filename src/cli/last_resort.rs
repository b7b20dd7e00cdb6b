//! Running out of memory where no estimate foresaw it: a message and exit code 2, in place of an abort or a kill.
//!
//! Under `ulimit` an allocation or a new thread fails, and we notice. In a container nothing fails: the kernel kills the
//! process once it touches too many pages. So there a thread watches what is left.

#![allow(unsafe_code)]

use super::outcome::Outcome;
use crate::base::memory::ADVICE;
use crate::base::memory_limit::{Limit, System};
use crate::base::staged::remove_unfinished;
use std::alloc::{self, GlobalAlloc, Layout};
use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

const MIB: u64 = 1 << 20;

/// Made at the start, since there may be no memory to make it later.
static MESSAGE: OnceLock<String> = OnceLock::new();

/// The system's allocator, but a failure ends the program with a refusal. Only the `patchlab` binary installs it.
pub struct RefusingAllocator;

// SAFETY: every call goes unchanged to the system's allocator, and a failure never returns.
unsafe impl GlobalAlloc for RefusingAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { alloc::System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { alloc::System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { alloc::System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { alloc::System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    block
}

#[cold]
fn out_of_memory() -> ! {
    exit_with(MESSAGE.get().map_or("error: out of memory\n", String::as_str))
}

fn message(limit: Limit) -> String {
    format!("error: out of memory: this needs more than {limit}\n  hint: {ADVICE}\n")
}

/// Needs no memory and takes no lock. Of several threads that come here, the first speaks and the others wait.
fn exit_with(message: &str) -> ! {
    static IS_EXITING: AtomicBool = AtomicBool::new(false);
    thread_local!(static IS_THE_FIRST: Cell<bool> = const { Cell::new(false) });
    if !IS_EXITING.swap(true, Ordering::SeqCst) {
        IS_THE_FIRST.set(true);
        // SAFETY: the pointer and the length are those of one string.
        unsafe { libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len()) };
        remove_unfinished();
    }
    while !IS_THE_FIRST.get() {
        std::thread::sleep(Duration::from_secs(1));
    }
    // SAFETY: it ends the process, and runs nothing more.
    unsafe { libc::_exit(Outcome::Refused as i32) }
}

/// Comes first in the program, before any other thread exists.
pub(super) fn prepare() {
    const WATCHER_STACK: usize = MIB as usize / 4;
    refuse_when_a_thread_fails_to_start();
    if let Some(limit) = System::real().ulimit() {
        MESSAGE.get_or_init(|| message(limit));
        fit_threads_into(limit);
    }
    // A command that needs no thread of its own should not fail for want of this one.
    _ = std::thread::Builder::new().stack_size(WATCHER_STACK).spawn(watch_the_container);
}

fn watch_the_container() {
    /// Most commands are done by then, and never pay for reading the limits.
    const HEAD_START: Duration = Duration::from_millis(5);
    std::thread::sleep(HEAD_START);
    let system = System::real();
    if system.container().is_some() {
        let limit = wait_until_nearly_full(&system, std::thread::sleep);
        exit_with(&message(limit));
    }
}

/// The standard library and rayon tell of that only by a panic.
fn refuse_when_a_thread_fails_to_start() {
    const SIGNS: [&str; 3] = ["ThreadPoolBuildError", "failed to spawn thread", "alternative stack"];
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if panic.payload_as_str().is_some_and(|text| SIGNS.iter().any(|sign| text.contains(sign))) {
            no_thread();
        }
        usual_hook(panic);
    }));
}

fn no_thread() -> ! {
    exit_with(
        "error: cannot start a thread: out of memory, or past the limit on threads\n  \
         hint: raise `ulimit -v` or `ulimit -u`, or set RAYON_NUM_THREADS=1\n",
    )
}

/// Takes now, while there is room, what would crash us if it failed later: the threads, and the stack of this one.
fn fit_threads_into(limit: Limit) {
    /// This thread's stack and one worker's, with some to spare.
    const LEAST_ROOM: u64 = 6 * MIB;
    /// So that the stacks, of 2 MiB each, take a small share of the limit.
    const ROOM_FOR_A_THREAD: u64 = 32 * MIB;
    if limit.left < LEAST_ROOM {
        out_of_memory();
    }
    grow_stack();
    limit_arenas(limit);
    let threads_that_fit = (limit.left / ROOM_FOR_A_THREAD).max(1) as usize;
    let threads = wanted_threads().min(threads_that_fit);
    if rayon::ThreadPoolBuilder::new().num_threads(threads).build_global().is_err() {
        no_thread();
    }
    // Waits until each of them has started.
    rayon::broadcast(|_| ());
}

/// As many as `RAYON_NUM_THREADS` asks for, or else one for each core.
fn wanted_threads() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    match asked {
        Some(count) if count > 0 => count,
        _ => std::thread::available_parallelism().map_or(1, usize::from),
    }
}

#[inline(never)]
fn grow_stack() {
    std::hint::black_box(&mut [0u8; MIB as usize]);
}

/// The GNU allocator reserves 64 MiB of addresses for each thread's arena, and `ulimit -v` counts them though unused.
fn limit_arenas(limit: Limit) {
    const ROOM_FOR_AN_ARENA: u64 = 1024 * MIB;
    const MOST_ARENAS: u64 = 1024;
    let _arenas = (limit.left / ROOM_FOR_AN_ARENA).clamp(1, MOST_ARENAS) as i32;
    #[cfg(target_env = "gnu")]
    // SAFETY: it sets a number in the allocator, before any other thread exists.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, _arenas)
    };
}

/// Looks again before the memory that is left could have been filled.
fn wait_until_nearly_full(system: &System<'_>, mut sleep: impl FnMut(Duration)) -> Limit {
    /// More than all threads together can touch.
    const BYTES_A_SECOND: f64 = 2e10;
    const SHORTEST_PAUSE: f64 = 0.001;
    const LONGEST_PAUSE: f64 = 0.2;
    let mut pause = SHORTEST_PAUSE;
    loop {
        sleep(Duration::from_secs_f64(pause));
        match system.container() {
            Some(limit) if limit.left < reserve(limit) => return limit,
            Some(limit) => pause = (limit.left as f64 / BYTES_A_SECOND).clamp(SHORTEST_PAUSE, LONGEST_PAUSE),
            None => pause = LONGEST_PAUSE,
        }
    }
}

/// With less than this left, a container counts as full.
fn reserve(limit: Limit) -> u64 {
    // For our code, and for what is touched between two looks. A small container cannot spare that much.
    let headroom = (32 * MIB).min(limit.total / 4);
    // The kernel's page tables grow with the memory in use.
    let page_tables = limit.total / 200;
    headroom + page_tables
}

#[cfg(test)]
mod tests {
    use super::{MIB, System, message, wait_until_nearly_full};
    use crate::base::memory_limit::tests::{VERSION_2, mock};

    #[test]
    fn a_filling_container_is_noticed_late_but_before_it_is_full() {
        let root = mock(&[VERSION_2, ("proc/self/cgroup", "0::/\n"), ("sys/fs/cgroup/memory.max", "1073741824\n")]);
        let mut used = 0;
        let fill = |pause: std::time::Duration| {
            used += (pause.as_secs_f64() * 1e10) as u64;
            std::fs::write(root.path().join("sys/fs/cgroup/memory.stat"), format!("anon {used}\n")).unwrap();
        };
        let limit = wait_until_nearly_full(&System { root: root.path() }, fill);
        assert!((950 * MIB..1010 * MIB).contains(&used), "{used}");
        assert!(message(limit).contains("more than the 1024 MiB that the container"));
    }
}
