//! Keeps the store whole across `fork`.
//!
//! A child has only the thread that forked, so a lock that another thread held would stay locked
//! there for ever. The forking thread therefore takes every lock first, and both processes let go
//! afterwards. That cannot deadlock, as no other thread waits for a shard while it holds one. The memo
//! is per thread and has no lock. What only the other threads held is never freed in the child.

use super::shard;

extern "C" fn before() {
    shard::lock_all();
}

extern "C" fn after() {
    // SAFETY: the system calls this once in each process, on the thread that ran `before`.
    unsafe { shard::unlock_all() }
}

/// Must be called only once.
pub(super) fn guard() {
    // SAFETY: the handlers take no arguments and cannot unwind. The call fails only for want of
    // memory, and forks are then unguarded.
    unsafe { libc::pthread_atfork(Some(before), Some(after), Some(after)) };
}
