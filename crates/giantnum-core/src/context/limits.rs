//! The limits in force on a thread, and the scope that sets them.

use std::cell::RefCell;
use std::mem::{self, ManuallyDrop};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::Progress;

/// Bounds on each operation, set for a scope on the current thread.
///
/// Every method takes constant time.
///
/// ```
/// # use giantnum::*;
/// let power = || Nat::from(3u64).try_pow(&Nat::from(10_000u64));
/// let error = Limits::default().with_dense_bits(1000).scope(power).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit(Limit::DenseBits));
/// assert!(power().is_ok());
/// ```
#[derive(Clone, Debug)]
#[must_use = "limits apply only inside `scope`"]
pub struct Limits {
    pub(super) memory: u64,
    pub(super) dense_bits: u64,
    pub(super) work: u64,
    pub(super) output: u64,
    pub(super) nesting: u64,
    pub(super) flat_bits: u64,
    pub(super) deadline: Option<Instant>,
    pub(super) cancel: Option<CancelToken>,
    pub(super) progress: Option<Progress>,
    pub(super) threads: u16,
    pub(super) instructions: Instructions,
}

/// The sets of instructions for which long products are compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instructions {
    /// Those of any processor.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 with IFMA.
    Avx512Ifma,
}

/// No limit is taken above this, so that sums of sizes fit a word. No machine comes near it.
pub(super) const CEILING: u64 = 1 << 50;

/// A power of at most this many bits is written out, since that costs less than a symbol for it.
const FLAT_BITS: u64 = 1024;

thread_local! {
    /// It has no destructor, so it still works in those of other thread-locals. Nothing leaks, as
    /// every scope puts the defaults back, and they own nothing.
    static CURRENT: RefCell<ManuallyDrop<Limits>> = const { RefCell::new(ManuallyDrop::new(Limits::DEFAULT)) };
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Limits {
    const DEFAULT: Self = Self {
        memory: 1 << 30,
        dense_bits: 1 << 28,
        work: 300_000_000_000,
        output: 1 << 28,
        nesting: 250_000,
        flat_bits: FLAT_BITS,
        deadline: None,
        cancel: None,
        progress: None,
        threads: 1,
        instructions: Instructions::Avx512Ifma,
    };

    /// For comparisons and iterators, which have no way to fail.
    pub(crate) const NONE: Self = Self {
        memory: CEILING,
        dense_bits: CEILING,
        work: u64::MAX,
        output: CEILING,
        nesting: CEILING,
        flat_bits: FLAT_BITS,
        deadline: None,
        cancel: None,
        progress: None,
        threads: 1,
        instructions: Instructions::Avx512Ifma,
    };

    /// Returns the limits in force on this thread, to read them or to tighten one of them.
    ///
    /// ```
    /// # use giantnum::*;
    /// let inner = Limits::default().with_memory(4096).scope(|| Limits::current().with_work(9));
    /// assert_eq!((inner.memory(), inner.work()), (4096, 9));
    /// ```
    #[inline]
    pub fn current() -> Self {
        CURRENT.with_borrow(|limits| Self::clone(limits))
    }

    /// Runs `work` under these limits, and restores the former ones even if it panics.
    ///
    /// Other threads begin with the defaults. To hand work to a pool, see [`Limits::detach`].
    #[doc = example!("assert!(Limits::default().with_memory(1000).scope(|| Nat::try_tower(500)).is_err());")]
    pub fn scope<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Swap(Limits);
        impl Swap {
            fn swap(&mut self) {
                CURRENT.with_borrow_mut(|current| mem::swap(&mut **current, &mut self.0));
            }
        }
        impl Drop for Swap {
            fn drop(&mut self) {
                self.swap();
            }
        }
        let mut other = Swap(self.clone());
        other.swap();
        work()
    }

    /// Takes this thread's limits off it while `work` runs, and gives them to `work`.
    ///
    /// A thread that waits in a pool runs other callers' jobs meanwhile, and a scope would hold
    /// those too. So wait inside `detach`, and put the limits on your own jobs with
    /// [`Limits::carry`] or [`Limits::scope`].
    ///
    /// ```
    /// # use giantnum::*;
    /// let tight = Limits::default().with_memory(4096);
    /// let memory = |()| Limits::current().memory();
    /// let seen = tight.scope(|| Limits::detach(|limits| (memory(()), limits.carry(memory)(()))));
    /// assert_eq!(seen, (1 << 30, 4096));
    /// ```
    pub fn detach<T>(work: impl FnOnce(&Self) -> T) -> T {
        let own = Self::current();
        Self::DEFAULT.scope(|| work(&own))
    }

    /// Returns `job` with these limits around each call, on whatever thread it is made.
    ///
    /// The calls share the deadline and the cancellation token. See [`Limits::detach`] for an example.
    pub fn carry<A, T, F: Fn(A) -> T>(&self, job: F) -> impl Fn(A) -> T + use<A, T, F> {
        let limits = self.clone();
        move |argument| limits.scope(|| job(argument))
    }

    /// Sets the bytes that one operation may allocate. The default is 1 GiB.
    #[doc = example!("assert_eq!(Limits::default().with_memory(1000).memory(), 1000);")]
    pub fn with_memory(self, bytes: u64) -> Self {
        Self { memory: bytes.min(CEILING), ..self }
    }

    /// Sets the length of a dense product, power or quotient. The default is 2^28 bits.
    #[doc = example!("assert_eq!(Limits::default().with_dense_bits(1000).dense_bits(), 1000);")]
    pub fn with_dense_bits(self, bits: u64) -> Self {
        Self { dense_bits: bits.min(CEILING), ..self }
    }

    /// Sets the estimated steps of one operation, each about a nanosecond. The default is 3e11.
    #[doc = example!("assert_eq!(Limits::default().with_work(1000).work(), 1000);")]
    pub fn with_work(self, steps: u64) -> Self {
        Self { work: steps, ..self }
    }

    /// Sets the length of one printed value. The default is 256 MiB.
    #[doc = example!("assert_eq!(Limits::default().with_output(1000).output(), 1000);")]
    pub fn with_output(self, bytes: u64) -> Self {
        Self { output: bytes.min(CEILING), ..self }
    }

    /// Sets the depth of brackets, operators and constructors in text. The default is 250,000.
    #[doc = example!("assert_eq!(Limits::default().with_nesting(1000).nesting(), 1000);")]
    pub fn with_nesting(self, depth: u64) -> Self {
        Self { nesting: depth.min(CEILING), ..self }
    }

    /// Scales down the length at which powers are left symbolic, so that tests can check them.
    #[doc(hidden)]
    pub fn with_flat_bits(self, bits: u64) -> Self {
        Self { flat_bits: bits.clamp(1, FLAT_BITS), ..self }
    }

    /// Sets the time after which operations fail. There is none by default.
    #[doc = example!("assert!(Limits::default().with_deadline(std::time::Instant::now()).scope(|| Nat::try_tower(9)).is_err());")]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Makes operations fail once `token` is cancelled.
    #[doc = example!("assert!(Limits::default().with_cancel(CancelToken::new()).scope(|| Nat::try_tower(9)).is_ok());")]
    pub fn with_cancel(self, token: CancelToken) -> Self {
        Self { cancel: Some(token), ..self }
    }

    /// Makes long dense work report to `progress` how far it has come.
    #[doc = example!("assert!(Limits::default().with_progress(Progress::new()).scope(|| Nat::try_tower(9)).is_ok());")]
    pub fn with_progress(self, progress: Progress) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// Sets how many threads, with the caller's, may share a long dense product. The default is 1.
    ///
    /// Zero counts as one. The threads end before the operation returns, and change no result.
    #[doc = example!("assert_eq!(Limits::default().with_threads(2).threads(), 2);")]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: u16::try_from(threads.max(1)).unwrap_or(u16::MAX), ..self }
    }

    /// Allows no better instructions than these, so that tests and benchmarks reach every path.
    #[doc(hidden)]
    pub fn with_instructions(self, instructions: Instructions) -> Self {
        Self { instructions, ..self }
    }

    /// Returns what [`Limits::with_memory`] set.
    #[doc = example!("assert_eq!(Limits::default().memory(), 1 << 30);")]
    pub fn memory(&self) -> u64 {
        self.memory
    }

    /// Returns what [`Limits::with_dense_bits`] set.
    #[doc = example!("assert_eq!(Limits::default().dense_bits(), 1 << 28);")]
    pub fn dense_bits(&self) -> u64 {
        self.dense_bits
    }

    /// Returns what [`Limits::with_work`] set.
    #[doc = example!("assert_eq!(Limits::default().work(), 300_000_000_000);")]
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Returns what [`Limits::with_output`] set.
    #[doc = example!("assert_eq!(Limits::default().output(), 1 << 28);")]
    pub fn output(&self) -> u64 {
        self.output
    }

    /// Returns what [`Limits::with_nesting`] set.
    #[doc = example!("assert_eq!(Limits::default().nesting(), 250_000);")]
    pub fn nesting(&self) -> u64 {
        self.nesting
    }

    /// Returns what [`Limits::with_threads`] set.
    #[doc = example!("assert_eq!(Limits::default().threads(), 1);")]
    pub fn threads(&self) -> usize {
        self.threads.into()
    }
}

/// A flag by which any thread stops the operations of a scope. Clones share the flag.
///
/// Every method takes constant time.
///
/// ```
/// # use giantnum::*;
/// let token = CancelToken::new();
/// let limits = Limits::default().with_cancel(token.clone());
/// token.cancel();
/// let error = limits.scope(|| Nat::from(3u64).try_pow(&Nat::from(1_000_000u64))).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit(Limit::Cancelled));
/// token.reset();
/// assert!(!token.is_cancelled());
/// ```
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// Makes a token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Cancels the token.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Makes the token usable again.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Tells whether the token is cancelled.
    #[doc = example!("assert!(!CancelToken::new().is_cancelled());")]
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
