//! The cases, a file to each kind.

mod cliffs;
mod dense;
mod giants;
mod long;
mod paper;
mod powers;
mod scaling;
mod sets;
mod sweep;

use num_bigint::BigUint;

use crate::{Case, Contender, Table, Target};

/// Returns all the cases. No operand is made until it is timed.
pub fn tables() -> Vec<Table> {
    let all = [
        ("paper", paper::all()),
        ("words", paper::words()),
        ("dense", dense::all()),
        ("long", long::by_length()),
        ("tasks", long::tasks()),
        ("portable", long::portable()),
        ("shared", long::threads()),
        ("sweep", sweep::all()),
        ("giants", giants::records()),
        ("a002845", giants::a002845()),
        ("powers", powers::all()),
        ("digits", powers::last_digits()),
        ("growth", powers::growth()),
        ("scaling", scaling::all()),
        ("jobs", cliffs::jobs()),
        ("cliffs", cliffs::growth()),
        ("unions", sets::all()),
        ("threads", giants::threads()),
    ];
    all.into_iter().map(|(name, cases)| Table { name, cases }).collect()
}

fn case(
    name: impl Into<String>,
    target: Target,
    contenders: impl IntoIterator<Item = Contender>,
) -> Case {
    Case { name: name.into(), target, contenders: contenders.into_iter().collect() }
}

/// A random odd number of exactly `bits` bits.
fn random(seed: u64, bits: u64) -> BigUint {
    let mut random = fastrand::Rng::with_seed(seed);
    let digits = BigUint::new((0..bits.div_ceil(32)).map(|_| random.u32(..)).collect());
    digits >> (bits.wrapping_neg() % 32) | BigUint::ONE << (bits - 1) | BigUint::ONE
}

#[cfg(feature = "peer-gmp")]
fn to_gmp(value: &BigUint) -> rug::Integer {
    rug::Integer::from_digits(&value.to_u64_digits(), rug::integer::Order::Lsf)
}
