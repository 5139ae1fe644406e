//! The store and the memo: the four known failures of an interner, and steady memory.
//!
//! `GIANTNUM_STRESS_ROUNDS` shortens or lengthens the threaded tests, as for a run under valgrind.

use std::sync::{Barrier, Mutex, MutexGuard, PoisonError};
use std::thread;

use giantnum::{Nat, clear_cache, set_cache_bytes, stats};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

/// The figures are of the whole process, so the tests take turns, and each must leave no node.
struct Turn(#[allow(dead_code, reason = "it is held, not read")] MutexGuard<'static, ()>);

fn turn() -> Turn {
    static TURN: Mutex<()> = Mutex::new(());
    Turn(TURN.lock().unwrap_or_else(PoisonError::into_inner))
}

impl Drop for Turn {
    fn drop(&mut self) {
        clear_cache();
        assert!(thread::panicking() || stats().live_nodes == 0, "nodes were leaked");
    }
}

fn in_threads(count: usize, work: impl Fn(u64) + Sync) {
    let rounds =
        std::env::var("GIANTNUM_STRESS_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let start = Barrier::new(count);
    thread::scope(|scope| {
        let run = || {
            start.wait();
            (0..rounds).for_each(&work);
        };
        // An explicit join waits for the threads' caches to be freed as well.
        (0..count)
            .map(|_| scope.spawn(run))
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|worker| worker.join().unwrap());
    });
}

/// A node with children that are nodes.
fn family(seed: u64) -> Nat {
    let exponent = Nat::from((u128::from(seed) << 64) + u128::from(u64::MAX / 3));
    (exponent.exp2() + 5u8).exp2() + exponent.exp2() + seed
}

#[test]
fn a_value_interned_while_its_last_handle_is_dropped_keeps_one_id() {
    let _turn = turn();
    in_threads(8, |round| {
        let value = u128::MAX / 7 + u128::from(round % 2);
        let (first, second) = (Nat::from(value), Nat::from(value));
        assert_eq!(first, second);
        drop(first);
        assert_eq!(u128::try_from(second), Ok(value));
    });
}

#[test]
fn releasing_children_does_not_deadlock() {
    let _turn = turn();
    // Among so many families, parent and child often share a shard. Making one twice also drops a
    // duplicate body, with its children.
    in_threads(8, |round| assert_eq!(family(round % 500), family(round % 500)));
}

#[test]
fn handles_may_be_dropped_by_other_threads_while_arenas_are_given_back() {
    let _turn = turn();
    let shelf = Mutex::new(Vec::new());
    in_threads(16, |round| {
        let made = (round, family(round));
        let mut shelf = shelf.lock().unwrap();
        shelf.push(made);
        let taken = if shelf.len() > 20_000 { std::mem::take(&mut *shelf) } else { Vec::new() };
        drop(shelf);
        taken.into_iter().for_each(|(seed, number)| assert_eq!(number & u64::MAX, seed.into()));
    });
}

#[test]
fn dropping_a_deep_value_does_not_overflow_the_stack() {
    let _turn = turn();
    let deep = (0..300_000).fold(Nat::ONE, |x, _| x.exp2().succ());
    assert!(stats().live_nodes > 299_000);
    thread::Builder::new().stack_size(64 << 10).spawn(|| drop(deep)).unwrap().join().unwrap();
    assert_eq!(stats().live_nodes, 0);
}

#[test]
fn dead_entries_do_not_pile_up() {
    let _turn = turn();
    let giant = Nat::tower(7);
    let churn = |range: std::ops::Range<u64>| range.for_each(|index| drop(&giant + index));
    churn(0..100_000);
    let early = stats();
    churn(100_000..3_000_000);
    assert_eq!(stats().live_nodes, early.live_nodes);
    assert!(stats().bytes <= early.bytes + 4096, "{early:?} then {:?}", stats());
}

#[test]
fn memory_is_given_back_after_a_peak() {
    let _turn = turn();
    let giant = Nat::tower(7);
    let many: Vec<Nat> = (1..500_000u32).map(|index| &giant + index).collect();
    let peak = stats().bytes;
    drop(many);
    assert!(stats().bytes < peak / 20, "{peak} then {}", stats().bytes);
}

fn sparse(seed: u64) -> Nat {
    Nat::from_set((1..20u64).map(|index| Nat::from(index * index * 1000 + seed)))
}

#[test]
fn the_memo_answers_a_repeat_until_it_is_cleared() {
    let _turn = turn();
    let x = sparse(0);
    let look_ups = || {
        let before = stats();
        drop(&x * &x);
        (stats().memo_hits - before.memo_hits, stats().memo_misses - before.memo_misses)
    };
    assert_eq!([look_ups(), look_ups()], [(0, 1), (1, 0)]);
    clear_cache();
    assert_eq!(look_ups(), (0, 1));
}

#[test]
fn the_memo_counts_what_it_keeps_alive() {
    let _turn = turn();
    set_cache_bytes(1 << 20);
    for seed in 0..300 {
        // The bulk is two levels below the operand, and only the memo holds it after this round.
        let bulk = Nat::from(3u8).pow(&100_000u32.into()) + 2 * seed;
        drop((sparse(seed) + bulk.exp2().succ().exp2()) * sparse(1));
        assert!(stats().memo_bytes <= 1 << 20 && stats().bytes < 2 << 20, "{:?}", stats());
    }
    set_cache_bytes(16 << 20);
}

#[test]
fn the_ladder_needs_no_memo_between_operations() {
    let _turn = turn();
    set_cache_bytes(0);
    assert_eq!((0..200).fold(Nat::ONE, |x, _| x.exp2() + x).dag_size(), 398);
    assert_eq!(stats().live_nodes, 0);
    set_cache_bytes(16 << 20);
}

#[test]
fn neighbours_share_all_but_their_lowest_chunk() {
    let _turn = turn();
    let first = Nat::from_set((1..10_000u64).map(|index| Nat::from(index * 1000)));
    let before = stats().live_nodes;
    let neighbours = [first.succ(), first.pred(), first.o(), first.i(), first.decons().1];
    assert_eq!(stats().live_nodes, before + neighbours.len());
}

#[test]
fn a_long_dense_result_takes_the_bytes_that_are_counted_for_it() {
    let _turn = turn();
    // All 10,000 limbs are in use, so that any growth needs one more.
    let power = Nat::from(3u8).pow(&410_000u32.into());
    let x = &power >> (power.bits() - 640_000u32) | 1u8;
    let operations: [fn(&Nat) -> Nat; 5] = [
        |x| x + x.pred(),
        |x| x * 1001u16,
        |x| x << 3u8,
        |x| x / 7u8,
        |x| x - (x >> 400_000u32 << 400_000u32),
    ];
    for operation in operations {
        let before = HEAP.current_usage();
        let result = operation(&x);
        clear_cache();
        assert!(HEAP.current_usage().saturating_sub(before) < result.stored_bytes() * 5 / 4);
    }
}
