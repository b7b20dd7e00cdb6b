//! Large buffers. Filling one costs mostly page faults, which huge pages cut several-fold.

use super::error::{Error, Result};
use super::memory_limit::{Bytes, System};

pub(crate) const ADVICE: &str = "use a coarser mesh or a smaller element, or allow more memory";

/// An empty vector with room for `capacity` items.
pub(crate) fn large_buffer<T>(capacity: usize) -> Vec<T> {
    let mut buffer = Vec::with_capacity(capacity);
    ask_for_huge_pages(&mut buffer);
    buffer
}

/// A vector of zeros whose pages are first touched by whoever writes them.
pub(crate) fn zeros<T: Clone + Default>(length: usize) -> Vec<T> {
    let mut buffer = vec![T::default(); length];
    ask_for_huge_pages(&mut buffer);
    buffer
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(buffer: &mut Vec<T>) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = buffer.as_mut_ptr().cast::<u8>();
    let bytes = buffer.capacity() * size_of::<T>();
    let before_the_first_page = start.align_offset(HUGE_PAGE);
    let surely_holds_a_page = bytes >= 2 * HUGE_PAGE && before_the_first_page < HUGE_PAGE;
    if !surely_holds_a_page {
        return;
    }
    let first_page = start.wrapping_add(before_the_first_page);
    let whole_pages = (bytes - before_the_first_page) / HUGE_PAGE;
    // SAFETY: the range lies inside this vector's allocation, and the advice changes no content.
    unsafe { libc::madvise(first_page.cast(), whole_pages * HUGE_PAGE, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
#[allow(clippy::ptr_arg)]
fn ask_for_huge_pages<T>(_: &mut Vec<T>) {}

/// Refuses work that needs more memory than is left, where the system says how much that is.
pub(crate) fn admit(bytes: u64, what: &str) -> Result<()> {
    /// Less than this is filled faster than the limits are read.
    const WORTH_ASKING: u64 = 8 << 20;
    if bytes < WORTH_ASKING {
        return Ok(());
    }
    let Some(limit) = System::real().tightest() else { return Ok(()) };
    if bytes <= limit.left {
        return Ok(());
    }
    let message = format!("out of memory: {what} needs {}, and {} is left of {limit}", Bytes(bytes), Bytes(limit.left));
    Err(Error::new(message).hint(ADVICE))
}
