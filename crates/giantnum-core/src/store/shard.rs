//! The shards: arenas of counted slots, a free list and a unique table behind each lock.
//!
//! A slot is written only under its shard's lock and only while its count is zero. Nothing that
//! holds an `Id` is dropped under a lock.

use std::cell::Cell;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicU32, Ordering};

use hashbrown::HashTable;
use spin::mutex::{SpinMutex, SpinMutexGuard};
use typed_arena::Arena;

use super::slot::{Content, Key, Remains, Slot};
use super::{Body, Draft};

const SHARD_BITS: u32 = 6;
/// A count that reaches this sticks, and its node is never freed. It cannot wrap.
const IMMORTAL: u32 = 1 << 31;
/// An arena is never grown, since typed-arena doubles; a new one adds an eighth, within these.
const ARENA_SLOTS: (usize, usize) = (4, 2048);
/// A shard with fewer slots than this is not worth trimming.
const TRIM_FLOOR: usize = 256;

/// A slot and its table entry.
pub(super) const NODE_BYTES: usize = size_of::<Slot>() + size_of::<usize>() + 1;

/// An arena with all its slots handed out, reached only through `slots`.
struct Block {
    _arena: Arena<Slot>,
    slots: NonNull<[Slot]>,
}

struct Shard {
    free: Option<NonNull<Slot>>,
    table: HashTable<NonNull<Slot>>,
    content_bytes: usize,
    /// With fewer live nodes than this, empty arenas are given back.
    trim_below: usize,
    slots: usize,
    blocks: Vec<Block>,
}

// SAFETY: the pointers are into arenas that the shard owns, and a `Body` is `Send` and `Sync`.
unsafe impl Send for Shard {}

/// This lock unlocks by a plain store, which halves the atomic operations of a short-lived node. It
/// is held long only to resize a table or to compare two long bodies, and a waiting thread yields.
#[repr(align(128))]
struct Padded(SpinMutex<Shard, spin::Yield>);

static SHARDS: [Padded; 1 << SHARD_BITS] = [const {
    Padded(SpinMutex::new(Shard {
        free: None,
        table: HashTable::new(),
        content_bytes: 0,
        trim_below: 0,
        slots: 0,
        blocks: Vec::new(),
    }))
}; 1 << SHARD_BITS];

thread_local! {
    static INTERNED: Cell<usize> = const { Cell::new(0) };
}

/// The bytes of all the nodes that this thread has made, which wraps around.
pub(crate) fn interned_bytes() -> usize {
    INTERNED.get()
}

#[inline]
fn lock(key: Key) -> SpinMutexGuard<'static, Shard> {
    SHARDS[(key.digest() >> (u64::BITS - SHARD_BITS)) as usize].0.lock()
}

/// Takes every shard's lock, and keeps them until [`unlock_all`].
#[cfg(unix)]
pub(super) fn lock_all() {
    SHARDS.iter().for_each(|shard| std::mem::forget(shard.0.lock()));
}

/// # Safety
/// The caller holds the locks of a call of [`lock_all`].
#[cfg(unix)]
pub(super) unsafe fn unlock_all() {
    // SAFETY: the caller holds each lock, and no guard of it is left.
    SHARDS.iter().for_each(|shard| unsafe { shard.0.force_unlock() });
}

/// The hash of a slot that is in a locked shard's table.
#[inline]
fn hash_in_table(slot: &NonNull<Slot>) -> u64 {
    // SAFETY: a slot in the table is live.
    unsafe { key(*slot) }.table_hash()
}

/// Returns the slot with this body, made if there is none, with one count for the caller.
#[inline(always)]
pub(super) fn intern(draft: Draft<'_>, digest: u64) -> NonNull<Slot> {
    let new = draft.body();
    let key = Key::of(new, digest);
    let mut shard = lock(key);
    if let Some(slot) = shard.retained(key, |body| body == new) {
        return slot;
    }
    let slot = shard.vacant_slot();
    shard.content_bytes += new.heap_bytes();
    INTERNED.set(INTERNED.get().wrapping_add(new.bytes()));
    // SAFETY: the slot came off the free list, so nothing refers to it and it owns nothing.
    unsafe { slot.write(Slot::holding(draft, digest)) };
    shard.table.insert_unique(key.table_hash(), slot, hash_in_table);
    slot
}

/// Returns a record that has this digest and passes the test, with one count for the caller.
#[inline]
pub(super) fn find_record(
    digest: u64,
    is_wanted: impl Fn(Body<'_>) -> bool,
) -> Option<NonNull<Slot>> {
    let key = Key::of(Body::Record(&[]), digest);
    lock(key).retained(key, is_wanted)
}

/// # Safety
/// The slot is live.
#[inline(always)]
unsafe fn key(slot: NonNull<Slot>) -> Key {
    // SAFETY: the key of a live slot is never written.
    unsafe { (*slot.as_ptr()).key }
}

/// # Safety
/// The slot's arena must stay for `'a`, and the slot must not be filled anew meanwhile.
#[inline(always)]
unsafe fn count<'a>(slot: NonNull<Slot>) -> &'a AtomicU32 {
    // SAFETY: by the contract, the count is reached only atomically.
    unsafe { &(*slot.as_ptr()).count }
}

/// # Safety
/// The slot must stay live for `'a`.
#[inline(always)]
pub(super) unsafe fn body<'a>(slot: NonNull<Slot>) -> Body<'a> {
    // SAFETY: the content of a live slot is never written.
    unsafe { (*slot.as_ptr()).content.body(key(slot)) }
}

/// # Safety
/// The caller owns a count of the slot, or holds its shard's lock while it is in the table.
#[inline]
pub(super) unsafe fn retain(slot: NonNull<Slot>) {
    // SAFETY: the slot is live, by the contract.
    let count = unsafe { count(slot) };
    if count.fetch_add(1, Ordering::Relaxed) >= IMMORTAL {
        count.store(IMMORTAL + IMMORTAL / 2, Ordering::Relaxed);
    }
}

/// # Safety
/// The caller owns a count of the slot.
#[inline]
pub(super) unsafe fn holders(slot: NonNull<Slot>) -> u32 {
    // SAFETY: the slot is live, by the contract.
    unsafe { count(slot) }.load(Ordering::Relaxed)
}

/// Gives up one count and returns true, unless it seems to be the last.
///
/// # Safety
/// The caller owns a count of the slot, and does not use it again if this returns true.
#[inline(always)]
pub(super) unsafe fn release_shared(slot: NonNull<Slot>) -> bool {
    // SAFETY: the caller's count keeps the slot live until it is given up below.
    let count = unsafe { count(slot) };
    let mut seen = count.load(Ordering::Relaxed);
    while (2..IMMORTAL).contains(&seen) {
        match count.compare_exchange_weak(seen, seen - 1, Ordering::Release, Ordering::Relaxed) {
            Ok(_) => return true,
            Err(now) => seen = now,
        }
    }
    seen >= IMMORTAL
}

/// Gives up one count under the lock, and returns what the node held if that was the last.
///
/// # Safety
/// The caller owns a count of the slot, and does not use it again.
#[inline(always)]
pub(super) unsafe fn release(slot: NonNull<Slot>) -> Option<Remains> {
    // SAFETY: the caller's count keeps the slot live until it is given up below.
    let (count, key) = unsafe { (count(slot), key(slot)) };
    let mut shard = lock(key);
    // Another thread may have interned the same value since the count was read.
    if count.load(Ordering::Acquire) > 1 && count.fetch_sub(1, Ordering::AcqRel) > 1 {
        return None;
    }
    // SAFETY: the count is the caller's alone, as an acquiring read has shown under the lock.
    Some(unsafe { shard.vacate(slot) })
}

/// Gives up one count if it is the last, and returns what the node held and a digest for its key.
///
/// # Safety
/// The caller owns a count of the slot, and does not use it again if this returns a body.
pub(super) unsafe fn take_sole(slot: NonNull<Slot>) -> Option<(Remains, u64)> {
    // SAFETY: the caller's count keeps the slot live until it is given up below.
    let (count, key) = unsafe { (count(slot), key(slot)) };
    let mut shard = lock(key);
    // SAFETY: the count is the caller's alone, as an acquiring read has shown under the lock.
    (count.load(Ordering::Acquire) == 1).then(|| (unsafe { shard.vacate(slot) }, key.digest()))
}

impl Block {
    fn each(&self) -> impl DoubleEndedIterator<Item = NonNull<Slot>> + '_ {
        // SAFETY: the index is within the slice.
        (0..self.slots.len()).map(|index| unsafe { self.slots.cast::<Slot>().add(index) })
    }

    /// The slots that hold no node. The shard must be locked.
    fn vacancies(&self) -> impl Iterator<Item = NonNull<Slot>> + '_ {
        // SAFETY: the arena is alive, and a count leaves or reaches zero only under the lock.
        self.each().rev().filter(|slot| unsafe { count(*slot) }.load(Ordering::Relaxed) == 0)
    }

    /// Puts the vacant slots, which must be on no list, before `free`.
    fn thread_onto(&self, free: &mut Option<NonNull<Slot>>) {
        for slot in self.vacancies() {
            // SAFETY: nothing refers to a vacant slot, and the shard is locked.
            unsafe { (*slot.as_ptr()).content = Content { next: free.replace(slot) } };
        }
    }
}

impl Shard {
    /// Moves a slot from the table to the free list, and returns what it held.
    ///
    /// # Safety
    /// The slot is this shard's, and the caller gives up its last count. An acquiring read of that
    /// count, under the lock, must order this after every other owner's reads.
    #[inline(always)]
    unsafe fn vacate(&mut self, slot: NonNull<Slot>) -> Remains {
        // SAFETY: the slot is still live.
        let (count, key, body) = unsafe { (count(slot), key(slot), body(slot)) };
        self.content_bytes -= body.heap_bytes();
        count.store(0, Ordering::Relaxed);
        if let Ok(entry) = self.table.find_entry(key.table_hash(), |other| *other == slot) {
            entry.remove();
        }
        let link = Content { next: self.free.replace(slot) };
        // SAFETY: the last count is gone and the table no longer leads here, so this is the only access.
        let remains =
            unsafe { (&raw mut (*slot.as_ptr()).content).replace(link).into_remains(key) };
        if self.table.len() < self.trim_below {
            self.trim();
        }
        remains
    }

    #[inline(always)]
    fn retained(&self, wanted: Key, is_wanted: impl Fn(Body<'_>) -> bool) -> Option<NonNull<Slot>> {
        // SAFETY: a slot in the table stays live while the lock is held.
        let same = |slot: &NonNull<Slot>| unsafe { key(*slot) == wanted && is_wanted(body(*slot)) };
        let slot = *self.table.find(wanted.table_hash(), same)?;
        // SAFETY: as above.
        unsafe { retain(slot) };
        Some(slot)
    }

    #[inline(always)]
    fn vacant_slot(&mut self) -> NonNull<Slot> {
        loop {
            let Some(slot) = self.free else {
                self.grow();
                continue;
            };
            // SAFETY: slots on the free list are vacant and in this shard's arenas, and it is locked.
            self.free = unsafe { (*slot.as_ptr()).content.next };
            return slot;
        }
    }

    #[cold]
    fn grow(&mut self) {
        let size = (self.slots / 8).clamp(ARENA_SLOTS.0, ARENA_SLOTS.1);
        let arena = Arena::with_capacity(size);
        // The slots are on the arena's heap, so they stay in place when the arena is moved.
        let slots = NonNull::from(arena.alloc_extend((0..size).map(|_| Slot::vacant())));
        let block = Block { _arena: arena, slots };
        block.thread_onto(&mut self.free);
        self.blocks.reserve_exact(1 + self.blocks.len() / 8);
        self.blocks.push(block);
        self.slots += size;
        self.trim_below = if self.slots < TRIM_FLOOR { 0 } else { self.slots / 4 };
    }

    /// Gives back empty arenas and spare table. It runs again only when the nodes have halved.
    #[cold]
    fn trim(&mut self) {
        self.blocks.retain(|block| block.vacancies().count() < block.slots.len());
        self.free = None;
        for block in self.blocks.iter().rev() {
            block.thread_onto(&mut self.free);
        }
        self.slots = self.blocks.iter().map(|block| block.slots.len()).sum();
        self.table.shrink_to(2 * self.table.len(), hash_in_table);
        self.trim_below = if self.slots < TRIM_FLOOR { 0 } else { self.table.len().div_ceil(2) };
    }
}

/// Returns the live nodes and the heap bytes of all shards.
pub(crate) fn totals() -> (usize, usize) {
    std::sync::LazyLock::force(&super::HASHER);
    SHARDS.iter().fold((0, 0), |(nodes, bytes), shard| {
        let shard = shard.0.lock();
        let own = shard.slots * size_of::<Slot>()
            + shard.blocks.capacity() * size_of::<Block>()
            + shard.table.allocation_size()
            + shard.content_bytes;
        (nodes + shard.table.len(), bytes + own)
    })
}
