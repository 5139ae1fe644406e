//! Long dense work as a user meets it: its room, its threads, its progress and how it stops.
//!
//! The results on each path are checked beside the code, in giantnum-core's `dense::tests`.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use giantnum::{CancelToken, ErrorKind, Format, Limit, Limits, Nat, Progress, Result};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The tests read figures of the whole process, so they take turns.
fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A power of the base with about so many bits.
fn dense(base: u8, bits: u64) -> Nat {
    Nat::from(base).pow(&((bits as f64 / f64::from(base).log2()) as u64).into())
}

/// The most bytes that `work` holds at once.
fn peak(work: impl FnOnce()) -> u64 {
    giantnum::clear_cache();
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    work();
    (HEAP.peak_usage() - before) as u64
}

type Work = Box<dyn Fn() -> Result<()> + Send + Sync>;

/// Each kind of long work, on operands of `bits`.
fn kinds(bits: u64) -> [(&'static str, Work); 7] {
    let binary = |a_bits, work: fn(&Nat, &Nat) -> Result<Nat>| -> Work {
        let (a, b) = (dense(3, a_bits), dense(7, bits));
        Box::new(move || work(&a, &b).map(drop))
    };
    let (x, digits) = (dense(3, bits), "7".repeat(bits as usize * 3 / 10));
    let exponent = Nat::from(bits / 2);
    [
        ("product", binary(bits, Nat::try_mul)),
        ("quotient", binary(2 * bits, Nat::try_div)),
        ("gcd", binary(bits, Nat::try_gcd)),
        ("root", binary(bits, |a, _| a.try_isqrt())),
        ("power", Box::new(move || Nat::from(5u8).try_pow(&exponent).map(drop))),
        ("print", Box::new(move || x.try_to_text(Format::Dec).map(drop))),
        ("parse", Box::new(move || Nat::from_str_radix(&digits, 10).map(drop))),
    ]
}

#[test]
fn a_product_holds_less_than_ten_times_its_result() {
    let _turn = turn();
    // Just above a power of two, the most of a block is padding.
    for bits in (13..=24).map(|log| (1 << log) + 200) {
        let (a, b) = (dense(3, bits), dense(7, bits));
        let held = peak(|| drop(Limits::default().with_threads(2).scope(|| &a * &b)));
        assert!(held < 10 * (2 * bits / 8), "{held} bytes for factors of {bits} bits");
    }
}

#[test]
fn work_is_refused_under_a_memory_limit_below_what_it_holds() {
    let _turn = turn();
    for bits in [600_000, 2_200_000] {
        for (name, work) in kinds(bits) {
            let held = peak(|| work().unwrap());
            giantnum::clear_cache();
            let outcome = Limits::default().with_memory(held * 4 / 5).scope(work);
            let kind = outcome.map_err(|error| error.kind());
            assert_eq!(kind, Err(ErrorKind::Limit(Limit::Memory)), "{name} holds {held}");
        }
    }
}

/// Cancels `work` once it reports progress, and tells whether that stopped it.
fn is_stopped_under_way(work: &Work) -> bool {
    let (token, progress) = (CancelToken::new(), Progress::new());
    let limits = Limits::default().with_cancel(token.clone()).with_progress(progress.clone());
    let outcome = thread::scope(|scope| {
        let worker = scope.spawn(|| limits.with_threads(2).scope(work));
        while progress.fraction().is_none_or(|done| done < 0.01) && !worker.is_finished() {
            thread::yield_now();
        }
        token.cancel();
        worker.join().unwrap()
    });
    assert_eq!(progress.fraction(), None);
    outcome.is_err_and(|error| error.kind() == ErrorKind::Limit(Limit::Cancelled))
}

#[test]
fn long_work_reports_progress_and_stops_under_way_with_nothing_left_running() {
    let _turn = turn();
    let test: Work = Box::new(|| Nat::try_lucas_lehmer(&44_497u32.into()).map(drop));
    for (name, work) in kinds(1 << 24).into_iter().chain([("Lucas-Lehmer", test)]) {
        let before = HEAP.current_usage();
        // On a busy machine the work may end before this thread has its turn.
        assert!((0..50).any(|_| is_stopped_under_way(&work)), "{name}");
        // A thread that was still at work would hold megabytes.
        assert!(HEAP.current_usage() < before + (1 << 20), "{name}");
    }
}

#[test]
fn lucas_lehmer_tells_the_mersenne_primes_by_every_way_of_reducing() {
    let _turn = turn();
    let exponents = (0..1300u32).chain([4421, 4423, 9689, 9697]);
    let found: Vec<u32> = exponents.filter(|&p| Nat::lucas_lehmer(&p.into())).collect();
    assert_eq!(found, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 4423, 9689]);
}
