//! Ordinary jobs on structured numbers, whose cost could grow faster than their size.

use std::cell::RefCell;
use std::time::Duration;

use giantnum::Nat;
use giantnum::calc::Calculator;

use super::scaling::{grows, long_runs};
use super::{case, random};
use crate::{Case, Contender, Target};

fn evaluated(name: &str, milliseconds: u64, source: &'static str) -> Case {
    let evaluate = move |(): &()| Calculator::new().eval(source).expect("it is within the limits");
    let target = Target::Within(Duration::from_millis(milliseconds));
    case(name, target, [Contender::unmemoised("time", || (), evaluate)])
}

fn ladder(steps: u64) -> Nat {
    (0..steps).fold(Nat::ONE, |x, _| x.exp2() + x)
}

/// A polynomial in 2^2^100 with this many terms, whose coefficients are words.
fn polynomial(terms: u64) -> Nat {
    let mut random = fastrand::Rng::with_seed(terms);
    let giant = Nat::from(100u8).exp2();
    (0..terms).map(|degree| Nat::from(random.u32(1..)) << (&giant * degree)).sum()
}

/// A change at 64 places across a dense number that has one owner.
fn edited(name: &str, edit: fn(&mut Nat, u64)) -> Case {
    let dense = |bits| (bits, RefCell::new(Nat::from(random(bits, bits))));
    grows((name, Target::Best(2.0)), (1_580_000, 158_000), dense, move |(bits, x)| {
        (0..64).for_each(|part| edit(&mut x.borrow_mut(), part * bits / 64))
    })
}

/// A query or a change at 16 places across a number of long runs.
fn anywhere<T>(name: &str, work: impl Fn(&Nat, &Nat) -> T + Copy + 'static) -> Case {
    let setup = |runs| (long_runs(1, runs), runs * 1500 / 16);
    grows((name, Target::Best(5.0)), (1_000_000, 1000), setup, move |(x, part)| {
        (0..16).for_each(|index| drop(std::hint::black_box(work(x, &(index * part + 77).into()))))
    })
}

pub(super) fn jobs() -> Vec<Case> {
    vec![
        evaluated(
            "100 last digits of Steinhaus's mega",
            100,
            "m = 256; repeat 256 { m = m^m }; last_digits(m, 100)",
        ),
        evaluated("1,000 last digits of tower(10000)", 160, "last_digits(tower(10000), 1000)"),
        evaluated("(2^2^100 + 1)^2000", 32, "popcount((2^2^100 + 1)^2000)"),
        evaluated(
            "f × (f + 1), for a tenth power f in four giants",
            60,
            "f = (1 + 2^2^100 + 2^2^200 + 2^2^300 + 2^2^400)^10; f * (f + 1)",
        ),
    ]
}

pub(super) fn growth() -> Vec<Case> {
    let tenfold = Target::Best(15.0);
    let same = |size| size;
    let a000643 =
        |steps: &u64| (0..*steps).fold((Nat::ONE, Nat::ZERO), |(p, q), _| (q.exp2(), p + q));
    let towers = |count| (0..count).map(|height| Nat::tower(5 + height)).collect::<Vec<_>>();
    vec![
        grows(
            ("square of a polynomial in a giant, terms", tenfold),
            (10_000, 1000),
            polynomial,
            |x| x * x,
        ),
        edited("`+= 1` on a dense number, bits", |x, _| *x += 1u8),
        edited("`set_bit` on a dense number, bits", |x, place| {
            let place = Nat::from(place);
            x.set_bit(&place, !x.bit(&place));
        }),
        anywhere("`bit`, runs", |x, place| x.bit(place)),
        anywhere("adding 2^k, runs", |x, place| x + place.exp2()),
        grows(("the ladder, steps", tenfold), (2000, 200), same, |steps| ladder(*steps)),
        grows(("A000643, steps", tenfold), (1000, 100), same, a000643),
        grows(("the ladder shifted by one, steps", tenfold), (1000, 100), ladder, |x| x << 1u8),
        grows(("`from_list` of rising towers", tenfold), (1000, 100), towers, |all| {
            Nat::from_list(all.iter().cloned())
        }),
    ]
}
