//! The per-thread cache of results.
//!
//! An entry holds its operands and its result, so none of its IDs can come to mean another value.
//! Entries leave only between top-level operations. The cache is charged for what it alone keeps
//! alive, and sheds its oldest entries of that kind when the charge nears the bound. Weighing costs
//! the entries, and never a walk of what the user holds, so it is done once enough work has paid for it.

use std::cell::Cell;
use std::cmp::Ordering;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use hashbrown::HashTable;

use crate::store::Id;
use crate::store::{HASHER, Orphans, interned_bytes, totals};

/// The operations that are memoised.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Add,
    Sub,
    Compare,
    /// A pinned node of a tree, rewritten for another position.
    Move,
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
    /// The same, where a giant may stand for zero.
    HashResidue,
    /// The power of a prime to which the logarithm of a small base is known, and that logarithm.
    Lift,
    /// Of a natural number: how many logarithms make it a float, and that float.
    Height,
    /// How often a base divides a long coefficient, and what is left.
    Remove,
    /// A flat number as a product of bases.
    Split,
    /// A tower of a base: the highest that is not named, or the lowest whose residues have settled.
    Tower,
    SumMul,
    SumPow,
    SumSign,
    Expand,
    Estimate,
    /// Whether a product of powers is huge or tiny.
    Extreme,
    /// The difference in height of two giants.
    Rise,
    /// How fast a step grows.
    Growth,
    /// The number from which that is proved.
    Threshold,
    /// The first number of an orbit from there up, and its index.
    Launch,
    /// That a step loses no digits.
    Closure,
    /// A bound in the scale of arrows.
    Place,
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
    /// The clock when it was made or last found.
    used: u32,
    a: Id,
    b: Id,
    answer: [Id; 2],
}

impl Entry {
    fn ids(&self) -> [&Id; 4] {
        [&self.a, &self.b, &self.answer[0], &self.answer[1]]
    }
}

/// An entry with its share of a table that has just doubled.
pub(super) const ENTRY_BYTES: u64 = 3 * size_of::<Entry>() as u64;

/// An operation pays for weighing as so many new bytes would, so that what the user has dropped
/// is found even if nothing new is made.
const OPERATION_BYTES: usize = 64;
/// A small cache is weighed after this many times its own bytes have been made.
const WEIGHING_RATIO: usize = 32;

/// The entries on live numbers may take this many times the bytes of the store.
const USER_RATIO: usize = 4;

static BOUND: AtomicUsize = AtomicUsize::new(16 << 20);
static HITS: AtomicU64 = AtomicU64::new(0);
static MISSES: AtomicU64 = AtomicU64::new(0);

thread_local! {
    static MEMO: Cell<Option<Box<Memo>>> = const { Cell::new(None) };
}

#[derive(Default)]
pub(super) struct Memo {
    table: HashTable<Entry>,
    /// Counts the operations, to tell old entries from new.
    clock: u32,
    /// The charge at the last weighing, and the bytes that may have been added to it since.
    charge: usize,
    growth: usize,
    /// The thread's count of interned bytes when the cache last saw it.
    interned: usize,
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
        let found = self.table.find_mut(hash(op, a, b), |e| e.op == op && e.a == *a && e.b == *b);
        *if found.is_some() { &mut self.hits } else { &mut self.misses } += 1;
        found.map(|entry| {
            entry.used = self.clock;
            T::unpack(&entry.answer)
        })
    }

    pub(super) fn insert(&mut self, (op, a, b): Key<'_>, answer: [Id; 2]) {
        let entry = Entry { op, used: self.clock, a: a.clone(), b: b.clone(), answer };
        let same = |e: &Entry| e.op == op && e.a == *a && e.b == *b;
        self.table.entry(hash(op, a, b), same, |e| hash(e.op, &e.a, &e.b)).insert(entry);
        self.growth += ENTRY_BYTES as usize;
    }

    /// Drops the older half of the entries that are chosen, or all if they are of one age.
    fn shed(&mut self, is_chosen: impl Fn(&Entry) -> bool) {
        let clock = self.clock;
        let age = |entry: &Entry| clock.wrapping_sub(entry.used);
        let mut ages: Vec<u32> =
            self.table.iter().filter(|entry| is_chosen(entry)).map(age).collect();
        let middle = ages.len() / 2;
        let median = if ages.is_empty() { 0 } else { *ages.select_nth_unstable(middle).1 };
        self.table.retain(|entry| age(entry) < median || !is_chosen(entry));
    }

    /// Brings the charge under half the bound, which leaves the other half for what comes next.
    fn weigh(&mut self, bound: usize) {
        let share = |entries: usize| entries * ENTRY_BYTES as usize;
        loop {
            let own = Orphans::of(self.table.iter().flat_map(Entry::ids));
            let is_charged = |entry: &Entry| entry.ids().into_iter().any(|id| own.contains(id));
            let charged = self.table.iter().filter(|entry| is_charged(entry)).count();
            self.charge = own.bytes() + share(charged);
            if self.charge > bound / 2 {
                self.shed(is_charged);
                continue;
            }
            // Entries on what the user holds may grow with that, and no further.
            let free = share(self.table.len() - charged);
            if free <= bound / 2 - self.charge
                || bound > 0 && free <= USER_RATIO * (totals().1.saturating_sub(own.bytes()))
            {
                break;
            }
            self.shed(|_| true);
        }
        if self.table.capacity() > 4 * self.table.len() {
            self.table.shrink_to(2 * self.table.len(), |e| hash(e.op, &e.a, &e.b));
        }
        self.growth = 0;
    }

    /// Counts bytes that another thread interned for this one.
    pub(super) fn note_growth(&mut self, bytes: usize) {
        self.growth = self.growth.saturating_add(bytes);
    }

    /// Ends a top-level operation, and returns the cache to its thread.
    pub(super) fn put_back(mut self: Box<Self>) {
        for (total, own) in [(&HITS, &mut self.hits), (&MISSES, &mut self.misses)] {
            if *own > 0 {
                total.fetch_add(std::mem::take(own), Relaxed);
            }
        }
        let interned =
            interned_bytes().wrapping_sub(std::mem::replace(&mut self.interned, interned_bytes()));
        self.note_growth(interned.saturating_add(OPERATION_BYTES));
        let (bound, table) = (BOUND.load(Relaxed), self.table.len() * ENTRY_BYTES as usize);
        if self.growth > (bound / 2).min(WEIGHING_RATIO * (table + self.charge)).max(table / 2) {
            self.weigh(bound);
        }
        self.clock = self.clock.wrapping_add(1);
        // While the thread is ending there is no place for it, and it is dropped.
        let _ = MEMO.try_with(|memo| memo.set(Some(self)));
    }
}

/// A thread's cache on its way to a thread that works in that one's place.
pub struct Cache(Option<Box<Memo>>);

impl Cache {
    /// Takes this thread's cache, and leaves an empty one.
    pub fn take() -> Self {
        Self(MEMO.try_with(Cell::take).ok().flatten())
    }

    /// Makes it this thread's cache.
    pub fn install(mut self) {
        if let Some(memo) = &mut self.0 {
            memo.interned = interned_bytes();
        }
        let _ = MEMO.try_with(|memo| memo.set(self.0));
    }
}

impl std::fmt::Debug for Cache {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Cache").finish_non_exhaustive()
    }
}

/// Returns the hits and misses of all threads, and the bytes of this thread's cache, which it weighs.
pub(crate) fn counters() -> (u64, u64, usize) {
    let bytes = MEMO.try_with(|cell| {
        let mut memo = cell.take()?;
        memo.weigh(BOUND.load(Relaxed));
        let bytes = memo.charge.max(memo.table.allocation_size());
        cell.set(Some(memo));
        Some(bytes)
    });
    (HITS.load(Relaxed), MISSES.load(Relaxed), bytes.ok().flatten().unwrap_or(0))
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

/// Sets how many bytes each thread's cache may keep alive by itself; 16 MiB at first.
///
/// Empties this thread's cache. The others shrink when they are next used. Within one operation
/// no entry is lost, whatever the bound. Numbers that the caller holds do not count, so work on
/// large ones needs no higher bound.
///
/// ```
/// giantnum::set_cache_bytes(64 << 20);
/// ```
pub fn set_cache_bytes(bytes: usize) {
    BOUND.store(bytes, Relaxed);
    clear_cache();
}
