//! The per-thread cache of results.
//!
//! An entry holds its operands and its result, so none of its IDs can come to mean another value.
//! Entries leave only between top-level operations, when the cache and all that it keeps alive
//! weigh more than the bound.

use std::cell::Cell;
use std::cmp::Ordering;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry as Slot;

use crate::store::Id;
use crate::store::{Census, HASHER};

/// The operations that are memoised.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Add,
    Sub,
    Compare,
    Mul,
    Pow,
    DivRem,
    Rem,
    And,
    Or,
    Xor,
    AndNot,
    /// The power of a prime to which a number's residue is known, and that residue.
    Residue,
    /// Of a natural number: how many logarithms make it a float, and that float.
    Height,
    SumMul,
    SumPow,
    SumSign,
    Expand,
    Estimate,
    /// Whether a product of powers is huge or tiny.
    Extreme,
    /// The difference in height of two towers.
    Rise,
}

/// An operation and its operands.
pub(crate) type Key<'a> = (Op, &'a Id, &'a Id);

/// A result that the memo can keep. Each [`Op`] always has the same type of result.
pub(crate) trait Answer: Clone + Send {
    fn pack(self) -> [Id; 2];
    fn unpack(cells: &[Id; 2]) -> Self;
}

impl Answer for Id {
    fn pack(self) -> [Id; 2] {
        [self, Id::ZERO]
    }

    fn unpack([only, _]: &[Id; 2]) -> Self {
        only.clone()
    }
}

impl Answer for (Id, Id) {
    fn pack(self) -> [Id; 2] {
        self.into()
    }

    fn unpack(cells: &[Id; 2]) -> Self {
        cells.clone().into()
    }
}

/// Kept as two words that are in that order.
impl Answer for Ordering {
    fn pack(self) -> [Id; 2] {
        [self.is_gt(), self.is_lt()].map(|is_greater| Id::word(is_greater.into()))
    }

    fn unpack([left, right]: &[Id; 2]) -> Self {
        left.as_word().cmp(&right.as_word())
    }
}

struct Entry {
    op: Op,
    a: Id,
    b: Id,
    answer: [Id; 2],
}

/// An entry with its share of a table that has just doubled.
pub(super) const ENTRY_BYTES: u64 = 3 * size_of::<Entry>() as u64;

/// Weighing operands that cannot fit is wasted work, so after one such operation this many are
/// dropped unweighed.
const UNWEIGHED_OPERATIONS: u32 = 64;

static BOUND: AtomicUsize = AtomicUsize::new(16 << 20);
static HITS: AtomicU64 = AtomicU64::new(0);
static MISSES: AtomicU64 = AtomicU64::new(0);

thread_local! {
    static MEMO: Cell<Option<Box<Memo>>> = const { Cell::new(None) };
}

#[derive(Default)]
pub(super) struct Memo {
    table: HashTable<Entry>,
    /// The nodes that the entries keep alive.
    held: Census,
    /// IDs of the current operation's entries, not yet in `held`.
    fresh: Vec<Id>,
    replaced: Vec<Id>,
    to_skip: u32,
    hits: u64,
    misses: u64,
}

fn hash(op: Op, a: &Id, b: &Id) -> u64 {
    HASHER.hash_one((op as u8, a, b))
}

impl Memo {
    pub(super) fn take() -> Box<Self> {
        MEMO.try_with(Cell::take).ok().flatten().unwrap_or_default()
    }

    pub(super) fn get<T: Answer>(&mut self, (op, a, b): Key<'_>) -> Option<T> {
        let found = self.table.find(hash(op, a, b), |e| e.op == op && e.a == *a && e.b == *b);
        *if found.is_some() { &mut self.hits } else { &mut self.misses } += 1;
        found.map(|entry| T::unpack(&entry.answer))
    }

    pub(super) fn insert(&mut self, (op, a, b): Key<'_>, answer: [Id; 2]) {
        let ids = [a, b, &answer[0], &answer[1]];
        self.fresh.extend(ids.into_iter().filter(|id| id.body().is_some()).cloned());
        let entry = Entry { op, a: a.clone(), b: b.clone(), answer };
        let same = |e: &Entry| e.op == op && e.a == *a && e.b == *b;
        match self.table.entry(hash(op, a, b), same, |e| hash(e.op, &e.a, &e.b)) {
            Slot::Vacant(slot) => drop(slot.insert(entry)),
            // The census goes by address, so what it has counted must stay alive.
            Slot::Occupied(mut slot) => {
                self.replaced.extend(std::mem::replace(slot.get_mut(), entry).answer)
            }
        }
    }

    fn bytes(&self) -> usize {
        self.table.allocation_size()
            + self.held.bytes()
            + self.held.overhead()
            + size_of_val(&self.replaced[..])
    }

    /// Ends a top-level operation: enforces the bound and returns the cache to its thread.
    pub(super) fn put_back(mut self: Box<Self>) {
        for (total, own) in [(&HITS, &mut self.hits), (&MISSES, &mut self.misses)] {
            if *own > 0 {
                total.fetch_add(std::mem::take(own), Relaxed);
            }
        }
        let bound = BOUND.load(Relaxed);
        let fresh = std::mem::take(&mut self.fresh);
        if self.to_skip > 0 {
            *self = Self { to_skip: self.to_skip - 1, ..Self::default() };
        } else {
            let was_empty = self.held.bytes() == 0;
            self.held.visit(&fresh, bound.saturating_sub(self.table.allocation_size()));
            if self.bytes() > bound {
                let to_skip = if was_empty { UNWEIGHED_OPERATIONS } else { 0 };
                *self = Self { to_skip, ..Self::default() };
            }
        }
        // While the thread is ending there is no place for it, and it is dropped.
        let _ = MEMO.try_with(|memo| memo.set(Some(self)));
    }
}

/// Returns the hits and misses of all threads, and the bytes that this thread's cache holds.
pub(crate) fn counters() -> (u64, u64, usize) {
    let bytes = MEMO.try_with(|cell| {
        let memo = cell.take();
        let bytes = memo.as_ref().map_or(0, |memo| memo.bytes());
        cell.set(memo);
        bytes
    });
    (HITS.load(Relaxed), MISSES.load(Relaxed), bytes.unwrap_or(0))
}

/// Empties this thread's cache of results, and frees the numbers that only it kept alive.
///
/// Costs what it frees. A thread's cache is also freed when the thread ends.
///
/// ```
/// giantnum::clear_cache();
/// assert_eq!(giantnum::stats().memo_bytes, 0);
/// ```
pub fn clear_cache() {
    drop(MEMO.try_with(Cell::take));
}

/// Sets how many bytes each thread's cache may keep alive between operations; 16 MiB at first.
///
/// Empties this thread's cache. The others shrink when they are next used. Within one operation
/// no entry is lost, whatever the bound. The bound counts nodes that the caller holds too, so
/// raise it for step-by-step work on a number that is stored in more bytes than that.
///
/// ```
/// giantnum::set_cache_bytes(64 << 20);
/// ```
pub fn set_cache_bytes(bytes: usize) {
    BOUND.store(bytes, Relaxed);
    clear_cache();
}
