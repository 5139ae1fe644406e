//! Prints the peak heap bytes of A002845 to n = 20, on the plain tree and then on `Nat`.

use giantnum::Nat;
use giantnum_benches::a002845::{BitTree, Power, levels};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn peak<T: Power>() -> usize {
    HEAP.reset_peak_usage();
    assert_eq!(levels::<T>(20)[19].len(), 688_366);
    HEAP.peak_usage()
}

fn main() {
    println!("{} {}", peak::<BitTree>(), peak::<Nat>());
}
