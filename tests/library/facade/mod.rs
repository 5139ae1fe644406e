//! giantnum-bigint against num-bigint: the same expression is compiled for each, and must give the
//! same value or panic in both.

#![allow(clippy::op_ref, reason = "every form of each operator is under test")]

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;

/// Compares each expression between the crates. `with` names the numbers that it uses.
macro_rules! same {
    (with $($name:ident: $type:ident),*; $($expression:expr;)+) => {{
        let theirs = same!(@in num_bigint, [$($name: $type = $name.clone()),*] $($expression;)+);
        let ours = same!(@in giantnum_bigint, [$($name: $type = super::Port::port(&$name)),*] $($expression;)+);
        for (index, expression) in [$(stringify!($expression)),+].into_iter().enumerate() {
            assert_eq!(ours[index], theirs[index], "{expression}");
        }
    }};
    (@in $library:ident, [$($name:ident: $type:ident = $value:expr),*] $($expression:expr;)+) => {{
        use $library::*;
        $(let $name: $type = $value;)*
        [$(super::outcome(&|| Box::new($expression))),+]
    }};
}

/// The value of a copy of `$start` after a statement has changed it.
macro_rules! after {
    ($copy:ident = $start:expr, $change:expr) => {{
        let mut $copy = $start.to_owned();
        $change;
        $copy
    }};
}

mod conversions;
mod features;
mod giants;
mod methods;
mod operators;

/// The value as text, or `None` for a panic.
fn outcome(expression: &dyn Fn() -> Box<dyn Debug>) -> Option<String> {
    catch_unwind(AssertUnwindSafe(expression)).ok().map(|value| format!("{value:?}"))
}

trait Port {
    type Ported;

    fn port(&self) -> Self::Ported;
}

impl Port for BigUint {
    type Ported = giantnum_bigint::BigUint;

    fn port(&self) -> Self::Ported {
        giantnum::Nat::from(self).into()
    }
}

impl Port for BigInt {
    type Ported = giantnum_bigint::BigInt;

    fn port(&self) -> Self::Ported {
        giantnum::Int::from(self).into()
    }
}

/// Also the numbers at the ends of each primitive type.
fn unsigned() -> impl Strategy<Value = BigUint> {
    let widths = prop::sample::select(vec![0, 7, 8, 15, 16, 31, 32, 63, 64, 127, 128, 1024]);
    let edge = (widths, 0u8..3).prop_map(|(width, step)| (BigUint::ONE << width) + step - 1u8);
    prop_oneof![2 => crate::support::medium(), 1 => edge]
}

fn signed() -> impl Strategy<Value = BigInt> {
    (unsigned(), any::<bool>()).prop_map(|(magnitude, is_negative)| {
        if is_negative { -BigInt::from(magnitude) } else { magnitude.into() }
    })
}

/// Bits that a cast turns into a small, an extreme or an ordinary value of any primitive type.
fn primitive() -> impl Strategy<Value = i128> {
    prop_oneof![-2i128..3, (0u32..16).prop_map(|byte| 1 << (8 * byte + 7)), any::<i128>()]
}
