//! Values that are computed on first use.

use std::sync::OnceLock;

/// Computes outside the lock: a thread that waits on parallel work may pick up a task that needs the same value.
pub(super) fn cached<T>(slot: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    slot.get().unwrap_or_else(|| {
        let value = compute();
        slot.get_or_init(|| value)
    })
}
