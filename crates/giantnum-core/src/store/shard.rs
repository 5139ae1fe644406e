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

use super::Body;

const SHARD_BITS: u32 = 6;
/// A count that reaches this sticks, and its node is never freed. It cannot wrap.
const IMMORTAL: u32 = 1 << 31;
/// An arena is never grown, since typed-arena doubles; a new one adds an eighth, within these.
const ARENA_SLOTS: (usize, usize) = (4, 2048);
/// A shard with fewer slots than this is not worth trimming.
const TRIM_FLOOR: usize = 256;

/// A slot and its table entry.
pub(super) const NODE_BYTES: usize = size_of::<Slot>() + size_of::<usize>() + 1;

#[repr(align(32))]
pub(super) struct Slot {
    count: AtomicU32,
    hash: u32,
    content: Content,
}

enum Content {
    /// On the free list, before the given slot.
    Vacant(Option<NonNull<Slot>>),
    Live(Body),
}

const _: () = assert!(size_of::<Slot>() == 32);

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
fn lock(hash: u32) -> SpinMutexGuard<'static, Shard> {
    SHARDS[(hash >> (32 - SHARD_BITS)) as usize].0.lock()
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

/// hashbrown takes the bucket from the low bits and a tag from the top seven.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) | u64::from(hash) << (32 + SHARD_BITS)
}

/// The hash of a slot that is in a locked shard's table.
#[inline]
fn hash_in_table(slot: &NonNull<Slot>) -> u64 {
    // SAFETY: a slot in the table is live, and its hash does not change while it is.
    spread(unsafe { (*slot.as_ptr()).hash })
}

/// Returns the slot with this body, made if there is none, with one count for the caller.
#[inline]
pub(super) fn intern(new: Body, digest: u64) -> NonNull<Slot> {
    let hash = (digest >> 32) as u32;
    let mut shard = lock(hash);
    if let Some(slot) = shard.retained(hash, |body| *body == new) {
        // `new` holds children, whose release may need this lock.
        drop(shard);
        return slot;
    }
    let slot = shard.vacant_slot();
    shard.content_bytes += new.heap_bytes();
    INTERNED.set(INTERNED.get().wrapping_add(new.bytes()));
    // SAFETY: the slot came off the free list, so nothing refers to it and it owns nothing.
    unsafe { slot.write(Slot { count: AtomicU32::new(1), hash, content: Content::Live(new) }) };
    shard.table.insert_unique(spread(hash), slot, hash_in_table);
    slot
}

/// Returns a slot whose body has this digest and passes the test, with one count for the caller.
#[inline]
pub(super) fn find(digest: u64, is_wanted: impl Fn(&Body) -> bool) -> Option<NonNull<Slot>> {
    let hash = (digest >> 32) as u32;
    lock(hash).retained(hash, is_wanted)
}

/// # Safety
/// The slot must stay live for `'a`.
#[inline]
pub(super) unsafe fn body<'a>(slot: NonNull<Slot>) -> &'a Body {
    // SAFETY: the content of a live slot is never written.
    match unsafe { &(*slot.as_ptr()).content } {
        Content::Live(body) => body,
        Content::Vacant(_) => unreachable!("a counted slot is live"),
    }
}

/// # Safety
/// The caller owns a count of the slot, or holds its shard's lock while it is in the table.
#[inline]
pub(super) unsafe fn retain(slot: NonNull<Slot>) {
    // SAFETY: the slot is live, by the contract.
    let count = unsafe { &(*slot.as_ptr()).count };
    if count.fetch_add(1, Ordering::Relaxed) >= IMMORTAL {
        count.store(IMMORTAL + IMMORTAL / 2, Ordering::Relaxed);
    }
}

/// # Safety
/// The caller owns a count of the slot.
#[inline]
pub(super) unsafe fn holders(slot: NonNull<Slot>) -> u32 {
    // SAFETY: the slot is live, by the contract.
    unsafe { &(*slot.as_ptr()).count }.load(Ordering::Relaxed)
}

/// Gives up one count, and returns the body if it was the last.
///
/// # Safety
/// The caller owns a count of the slot, and does not use it again.
#[inline]
pub(super) unsafe fn release(slot: NonNull<Slot>) -> Option<Body> {
    // SAFETY: the caller's count keeps the slot live until it is given up below.
    let (count, hash) = unsafe { (&(*slot.as_ptr()).count, (*slot.as_ptr()).hash) };
    let mut seen = count.load(Ordering::Relaxed);
    while seen > 1 {
        if seen >= IMMORTAL {
            return None;
        }
        match count.compare_exchange_weak(seen, seen - 1, Ordering::Release, Ordering::Relaxed) {
            Ok(_) => return None,
            Err(now) => seen = now,
        }
    }
    let mut shard = lock(hash);
    // Another thread may have interned the same value since the count was read.
    if count.load(Ordering::Acquire) > 1 && count.fetch_sub(1, Ordering::AcqRel) > 1 {
        return None;
    }
    // SAFETY: the count is the caller's alone, as an acquiring read has shown under the lock.
    Some(unsafe { shard.vacate(slot) })
}

/// Gives up one count if it is the last, and returns the body and the upper half of its digest.
///
/// # Safety
/// The caller owns a count of the slot, and does not use it again if this returns a body.
pub(super) unsafe fn take_sole(slot: NonNull<Slot>) -> Option<(Body, u64)> {
    // SAFETY: the caller's count keeps the slot live until it is given up below.
    let (count, hash) = unsafe { (&(*slot.as_ptr()).count, (*slot.as_ptr()).hash) };
    let mut shard = lock(hash);
    // SAFETY: the count is the caller's alone, as an acquiring read has shown under the lock.
    (count.load(Ordering::Acquire) == 1)
        .then(|| (unsafe { shard.vacate(slot) }, u64::from(hash) << 32))
}

impl Block {
    fn each(&self) -> impl DoubleEndedIterator<Item = NonNull<Slot>> + '_ {
        // SAFETY: the index is within the slice.
        (0..self.slots.len()).map(|index| unsafe { self.slots.cast::<Slot>().add(index) })
    }

    /// The slots that hold no node. The shard must be locked.
    fn vacancies(&self) -> impl Iterator<Item = NonNull<Slot>> + '_ {
        // SAFETY: the arena is alive, and content changes only under the lock.
        self.each()
            .rev()
            .filter(|slot| matches!(unsafe { &(*slot.as_ptr()).content }, Content::Vacant(_)))
    }

    /// Puts the vacant slots, which must be on no list, before `free`.
    fn thread_onto(&self, free: &mut Option<NonNull<Slot>>) {
        for slot in self.vacancies() {
            // SAFETY: nothing refers to a vacant slot, and the shard is locked.
            unsafe { (*slot.as_ptr()).content = Content::Vacant(free.replace(slot)) };
        }
    }
}

impl Shard {
    /// Moves a slot from the table to the free list, and returns its body.
    ///
    /// # Safety
    /// The slot is this shard's, and the caller gives up its last count. An acquiring read of that
    /// count, under the lock, must order this after every other owner's reads.
    #[inline]
    unsafe fn vacate(&mut self, slot: NonNull<Slot>) -> Body {
        // SAFETY: the slot is still live.
        let (count, hash) = unsafe { (&(*slot.as_ptr()).count, (*slot.as_ptr()).hash) };
        count.store(0, Ordering::Relaxed);
        if let Ok(entry) = self.table.find_entry(spread(hash), |other| *other == slot) {
            entry.remove();
        }
        // SAFETY: the last count is gone and the table no longer leads here, so this is the only access.
        let content =
            unsafe { (&raw mut (*slot.as_ptr()).content).replace(Content::Vacant(self.free)) };
        self.free = Some(slot);
        let Content::Live(body) = content else { unreachable!("a counted slot is live") };
        self.content_bytes -= body.heap_bytes();
        if self.table.len() < self.trim_below {
            self.trim();
        }
        body
    }

    #[inline]
    fn retained(&self, hash: u32, is_wanted: impl Fn(&Body) -> bool) -> Option<NonNull<Slot>> {
        // SAFETY: a slot in the table stays live while the lock is held.
        let same = |slot: &NonNull<Slot>| unsafe {
            (*slot.as_ptr()).hash == hash && is_wanted(body(*slot))
        };
        let slot = *self.table.find(spread(hash), same)?;
        // SAFETY: as above.
        unsafe { retain(slot) };
        Some(slot)
    }

    #[inline]
    fn vacant_slot(&mut self) -> NonNull<Slot> {
        loop {
            let Some(slot) = self.free else {
                self.grow();
                continue;
            };
            // SAFETY: slots on the free list are in this shard's arenas, and it is locked.
            let Content::Vacant(next) = (unsafe { &(*slot.as_ptr()).content }) else {
                unreachable!("a slot on the free list is vacant")
            };
            self.free = *next;
            return slot;
        }
    }

    #[cold]
    fn grow(&mut self) {
        let size = (self.slots / 8).clamp(ARENA_SLOTS.0, ARENA_SLOTS.1);
        let arena = Arena::with_capacity(size);
        let vacant = |_| Slot { count: AtomicU32::new(0), hash: 0, content: Content::Vacant(None) };
        // The slots are on the arena's heap, so they stay in place when the arena is moved.
        let slots = NonNull::from(arena.alloc_extend((0..size).map(vacant)));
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
    (0..1 << SHARD_BITS).fold((0, 0), |(nodes, bytes), index| {
        let shard = lock(index << (32 - SHARD_BITS));
        let own = shard.slots * size_of::<Slot>()
            + shard.blocks.capacity() * size_of::<Block>()
            + shard.table.allocation_size()
            + shard.content_bytes;
        (nodes + shard.table.len(), bytes + own)
    })
}
