//! The shape of the API: names, operator forms, and traits that do not clash.

#![allow(clippy::op_ref, reason = "every form of each operator is under test")]

use std::ops::{Add, Sub};
use std::panic::catch_unwind;

use giantnum::paper::{Bitwise, Collections, N, Special};
use giantnum::{Constructor, Error, ErrorKind, Int, Limits, Nat, Value};
use num_bigint::BigUint;
use num_traits::{CheckedSub, FromPrimitive, One, Pow, Zero};

use crate::support::{kind, nat};

#[test]
fn handles_are_small_and_cross_threads() {
    fn shareable<T: Clone + Send + Sync + 'static>() {}
    shareable::<(Nat, Int, Value, Error, Limits, giantnum::paper::B, giantnum::calc::Calculator)>();
    assert_eq!((size_of::<Nat>(), size_of::<Int>()), (8, 16));
}

#[test]
fn the_names_of_the_design_work() -> Result<(), Box<dyn std::error::Error>> {
    let p = Nat::from(43_112_609u64);
    let m = Nat::exp2(&p).pred();
    assert_eq!(m, Nat::mersenne(&p));
    assert_eq!(m.dag_size(), 6);
    assert_eq!((&m * &m + &m) >> &p, m);
    let set = Nat::from_set([1u64, 100, 123].map(Nat::from));
    let big: BigUint = (&set).try_into()?;
    let newer: num_bigint_05::BigUint = (&set).try_into()?;
    assert_eq!((Nat::from(big), Nat::from(newer)), (set.clone(), set));
    assert_eq!("2^(2^100) + 1".parse::<Nat>()?, Nat::fermat(&Nat::from(100u8)));
    Ok(())
}

#[test]
fn operators_take_values_references_and_primitives() {
    let (x, y) = (Nat::from(12u8), Nat::from(5u8));
    let forms = [
        &x - &y,
        &x - y.clone(),
        x.clone() - &y,
        x.clone() - y.clone(),
        &x - 5u64,
        x.clone() - 5,
        12u8 - &y,
    ];
    assert_eq!(forms, [(); 7].map(|()| Nat::from(7u8)));
    let mut z = x.clone();
    z += &y;
    z *= 3u32;
    z <<= y.clone();
    z %= 1000usize;
    z ^= 1u128;
    assert_eq!(z, Nat::from((17u32 * 3 * 32 % 1000) ^ 1));
}

#[test]
fn sums_and_products_take_any_number_of_items() {
    let items: Vec<Nat> = (1..=30u8).map(Nat::from).collect();
    assert_eq!(
        (items.iter().sum::<Nat>(), items.into_iter().product::<Nat>()),
        (nat("465"), nat("265252859812191058636308480000000"))
    );
    assert_eq!(
        (std::iter::empty::<Nat>().sum::<Nat>(), std::iter::empty::<Int>().product::<Int>()),
        (Nat::ZERO, Int::ONE)
    );
}

#[test]
fn operators_panic_with_the_message_of_the_error() {
    let message = |panic: Box<dyn std::any::Any + Send>| *panic.downcast::<String>().unwrap();
    assert_eq!(
        message(catch_unwind(|| Nat::ONE / 0u8).unwrap_err()),
        Nat::ONE.try_div(&Nat::ZERO).unwrap_err().to_string()
    );
    assert_eq!(
        message(catch_unwind(|| Nat::ZERO - 1u8).unwrap_err()),
        Nat::ZERO.try_pred().unwrap_err().to_string()
    );
    assert!(message(catch_unwind(|| Nat::ONE << -1).unwrap_err()).contains("negative"));
}

#[test]
fn the_paper_traits_do_not_clash_with_std_or_num_traits() {
    fn mixed<T>(x: T) -> T
    where
        T: Bitwise
            + Special
            + Ord
            + Zero
            + One
            + FromPrimitive
            + CheckedSub
            + Pow<u8, Output = T>
            + num_integer::Integer,
    {
        let y = x.clone().add(T::one()).sub(T::zero()).pow(2).max(T::from_u64(1).unwrap());
        y.plus(&x).min2(&y.div_rem(&x).0.double()).checked_sub(&T::e()).unwrap()
    }
    assert_eq!((mixed(Nat::of(3)), mixed(BigUint::of(3))), (Nat::of(10), BigUint::of(10)));
    assert_eq!(BigUint::of(5).add(1u8).sub(2u8).to_set().count(), 1);
}

#[test]
fn a_tree_needs_the_right_number_of_counters() {
    assert_eq!(kind(Nat::try_from_tree(Constructor::T, [Nat::ZERO])), ErrorKind::Undefined);
    assert_eq!(kind(Nat::try_from_tree(Constructor::V, [])), ErrorKind::Undefined);
    assert_eq!(Nat::ZERO.counters().count(), 0);
}
