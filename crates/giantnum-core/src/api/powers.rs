//! The operations on sums of powers, each as one top-level operation.
//!
//! Each has the meaning, the cost and the errors of its counterpart on `giantnum::PowerSum`.

#![allow(missing_docs, reason = "giantnum documents each of these")]

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::run;
use crate::error::Result;
use crate::powers::{self, Expr, Form, Name, Operation, Style};
use crate::store::Id;

macro_rules! operations {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        pub fn $name(&self, $($argument: $type),*) -> Result<$output> {
            run(|cx| powers::$name(cx, self, $($argument),*))
        }
    )*};
}

impl Expr {
    operations! {
        fn add(other: &Self) -> Self;
        fn sub(other: &Self) -> Self;
        fn mul(other: &Self) -> Self;
        fn pow(exponent: &Self) -> Self;
        fn div_floor(divisor: &Self) -> Self;
        fn mod_floor(modulus: &Self) -> Self;
        fn pow_mod(exponent: &Self, modulus: &Self) -> Self;
        fn gcd(other: &Self) -> Self;
        fn iroot(degree: &Self) -> Self;
        fn valuation(base: &Self) -> Self;
        fn arrows(count: &Self, height: &Self) -> Self;
        fn sign() -> Ordering;
        fn compare(other: &Self) -> Ordering;
        fn expand() -> Self;
        fn trailing_zeros() -> Option<Self>;
        fn first_digits(count: u64) -> Self;
        fn magnitude() -> (u64, f64);
        fn fingerprint() -> [u64; 2];
        fn is_probable_prime() -> bool;
        fn factor() -> Vec<[Id; 2]>;
        fn describe(style: Style) -> Form;
        fn digit_count(radix: &Self) -> Self;
        fn digit_sum(radix: &BigUint) -> Self;
        fn last_nonzero_digits(count: &Self) -> Self;
        fn ilog(base: &Self) -> Self;
        fn slog(base: &Self) -> Self;
        fn log(base: Option<&Self>) -> f64;
        fn size() -> String;
        fn small_factors(bound: &Self) -> Vec<u64>;
        fn factorial() -> Self;
        fn binomial(k: &Self) -> Self;
        fn fibonacci() -> Self;
        fn apply(argument: &Self) -> Self;
        fn are_alike(other: &Self) -> bool;
        fn hash_residue(modulus: u64) -> u64;
        fn claimed_quotient(denominator: &Id) -> Self;
        fn seal(denominator: &Id) -> u64;
        fn needed_seal(denominator: &Id) -> Option<u64>;
    }

    /// The operation on as many numbers or steps as it takes.
    pub fn combine(operation: Operation, operands: &[Self]) -> Result<Self> {
        run(|cx| powers::combine(cx, operation, operands))
    }

    /// The name of the kind of giant that has this tag.
    pub fn kind_name(tag: u8) -> Option<&'static Name> {
        powers::kind_of(tag).map(|kind| kind.name())
    }

    /// The giant of a kind with these parts, which must be as many as its name says.
    pub fn named(name: &Name, parts: &[Self]) -> Result<Self> {
        let kind = powers::kind_of(name.tag).expect("a name has a kind");
        run(|cx| kind.make(cx, parts))
    }
}
