//! Large buffers. Filling one costs mostly page faults, which huge pages cut several-fold.

/// An empty vector with room for `capacity` items.
pub(crate) fn large_buffer<T>(capacity: usize) -> Vec<T> {
    let mut buffer = Vec::with_capacity(capacity);
    ask_for_huge_pages(&mut buffer);
    buffer
}

/// A vector of zeros whose pages are first touched by whoever writes them.
pub(crate) fn zeros(length: usize) -> Vec<f64> {
    let mut buffer = vec![0.0; length];
    ask_for_huge_pages(&mut buffer);
    buffer
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(buffer: &mut Vec<T>) {
    const HUGE_PAGE: usize = 2 << 20;
    let (start, bytes) = (buffer.as_mut_ptr().cast::<u8>(), buffer.capacity() * size_of::<T>());
    let skipped = start.align_offset(HUGE_PAGE);
    if bytes >= 2 * HUGE_PAGE && skipped < HUGE_PAGE {
        // SAFETY: the range lies inside this vector's allocation, and the advice changes no content.
        unsafe { libc::madvise(start.wrapping_add(skipped).cast(), (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
#[allow(clippy::ptr_arg)]
fn ask_for_huge_pages<T>(_: &mut Vec<T>) {}
