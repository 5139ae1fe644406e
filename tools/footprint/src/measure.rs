//! Counts the bytes that a value keeps on the heap, in each representation.

use giantnum::num_bigint::BigUint;
use giantnum::{Constructor, Format, Nat};
use num_traits::ToPrimitive;
use peak_alloc::PeakAlloc;
use serde::{Deserialize, Serialize};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// A peer that would need more than this is computed, not allocated.
const LARGEST_ALLOCATION: u64 = 1 << 28;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Size {
    /// The bytes, or `None` if they are beyond a float.
    pub(crate) bytes: Option<f64>,
    /// The bytes in decimal, or their magnitude if there are more than 15 digits.
    pub(crate) text: String,
    /// Whether the size was computed because it cannot be allocated.
    pub(crate) computed: bool,
}

impl Size {
    pub(crate) fn counted(bytes: usize) -> Self {
        Self { bytes: Some(bytes as f64), text: bytes.to_string(), computed: false }
    }

    fn computed(bytes: &Nat) -> Self {
        let float = bytes.to_f64().filter(|float| float.is_finite());
        let text = match float {
            Some(..1e15) => bytes.to_text(Format::Dec),
            Some(float) => format!("{float:.1e}"),
            None => bytes.magnitude().to_string(),
        };
        Self { bytes: float, text, computed: true }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Row {
    pub(crate) case: String,
    pub(crate) nat: Size,
    pub(crate) tree: Option<Size>,
    pub(crate) biguint: Option<Size>,
    pub(crate) roaring: Option<Size>,
    pub(crate) roaring_serialised: Option<Size>,
}

impl Row {
    pub(crate) fn nat_alone(case: &str, nat: Size) -> Self {
        Self {
            case: case.into(),
            nat,
            tree: None,
            biguint: None,
            roaring: None,
            roaring_serialised: None,
        }
    }

    /// Measures the numbers that `make` returns, and then the same numbers in the peers.
    pub(crate) fn of(case: &str, make: impl FnOnce() -> Vec<Nat>) -> Self {
        let (numbers, nat) = kept(make);
        // Each node is a slot in its parent's vector.
        let tree_bytes = sum_over(&numbers, |number| number.tree_size() * size_of::<Tree>());
        let tree =
            counted_or_computed(&tree_bytes, || numbers.iter().map(Tree::of).collect::<Vec<_>>());
        let flat_bytes = sum_over(&numbers, |number| {
            ((number.bits() + 63u8) >> 6u8 << 3u8) + size_of::<BigUint>()
        });
        let flatten = |number| BigUint::try_from(number).expect("the size was checked").clone();
        let biguint =
            counted_or_computed(&flat_bytes, || numbers.iter().map(flatten).collect::<Vec<_>>());
        Self { tree: Some(tree), biguint: Some(biguint), ..Self::nat_alone(case, nat) }
    }
}

fn sum_over(numbers: &[Nat], bytes: impl Fn(&Nat) -> Nat) -> Nat {
    numbers.iter().map(bytes).sum()
}

/// Returns a value, and the heap bytes that are in use now and were not before.
pub(crate) fn kept<T>(make: impl FnOnce() -> T) -> (T, Size) {
    let before = HEAP.current_usage();
    let value = make();
    (value, Size::counted(HEAP.current_usage().saturating_sub(before)))
}

fn counted_or_computed<T>(bytes: &Nat, make: impl FnOnce() -> T) -> Size {
    if *bytes <= LARGEST_ALLOCATION.into() { kept(make).1 } else { Size::computed(bytes) }
}

/// The paper's data type, with nothing shared.
#[allow(dead_code, reason = "it is weighed, not read")]
struct Tree {
    constructor: Constructor,
    counters: Box<[Tree]>,
}

impl Tree {
    /// Recurses on the height, which is small wherever the tree is small enough to be made.
    fn of(number: &Nat) -> Self {
        Self {
            constructor: number.constructor(),
            counters: number.counters().map(|counter| Self::of(&counter)).collect(),
        }
    }
}
