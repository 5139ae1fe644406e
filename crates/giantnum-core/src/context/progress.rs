//! How far long work has come, for another thread to read.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// A gauge that long dense work fills as it goes, and that any thread can read. Clones share it.
///
/// It follows one product, quotient, root, power, gcd, conversion or Lucas-Lehmer test at a time, so
/// an operation that is made of several fills it several times. Every method takes constant time.
///
/// ```
/// # use giantnum::*;
/// let progress = Progress::new();
/// let limits = Limits::default().with_progress(progress.clone());
/// let work = std::thread::spawn(move || limits.scope(|| Nat::lucas_lehmer(&4423u32.into())));
/// if let Some(fraction) = progress.fraction() {
///     println!("{:.0}%", 100.0 * fraction);
/// }
/// assert!(work.join().unwrap());
/// assert_eq!(progress.fraction(), None);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<AtomicU32>);

/// Where no other thread could read a gauge, long work calls this as it goes.
pub static PULSE: OnceLock<fn()> = OnceLock::new();

/// The gauge counts in so many parts, from one; zero means that nothing is under way.
const PARTS: f32 = (1 << 20) as f32;

impl Progress {
    /// Makes a gauge that shows no work.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns the estimated share that is done, from 0 to 1, while long work is under way.
    #[doc = example!("assert_eq!(Progress::new().fraction(), None);")]
    pub fn fraction(&self) -> Option<f64> {
        self.0.load(Relaxed).checked_sub(1).map(|parts| f64::from(parts) / f64::from(PARTS))
    }

    pub(super) fn set(&self, fraction: Option<f32>) {
        self.0.store(fraction.map_or(0, |done| (done.min(1.0) * PARTS) as u32 + 1), Relaxed);
    }
}
