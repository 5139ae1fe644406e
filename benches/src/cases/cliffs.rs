//! Ordinary jobs on structured numbers, whose cost could grow faster than their size.

use std::cell::RefCell;
use std::time::Duration;

use giantnum::Nat;
use giantnum::calc::Calculator;

use super::scaling::{grows, long_runs};
use super::{case, random};
use crate::{Case, Contender, Target};

const TENFOLD: Target = Target::Best(15.0);

fn evaluated(name: &str, milliseconds: u64, source: &'static str) -> Case {
    let evaluate = move |(): &()| Calculator::new().eval(source).expect("it is within the limits");
    let target = Target::Within(Duration::from_millis(milliseconds));
    case(name, target, [Contender::unmemoised("time", || (), evaluate)])
}

fn ladder(steps: u64) -> Nat {
    (0..steps).fold(Nat::ONE, |x, _| x.exp2() + x)
}

fn towers(count: u64) -> Vec<Nat> {
    std::iter::successors(Some(Nat::tower(5)), |x| Some(x.exp2())).take(count as usize).collect()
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

/// A number of this many runs, each of 1,500 bits.
fn equal_runs(runs: u64) -> Nat {
    Nat::from_runs((0..runs).map(|_| 1499u16.into()))
}

/// The same, with each run 500 bits shorter or longer at random.
fn two_lengths(runs: u64) -> Nat {
    let mut random = fastrand::Rng::with_seed(runs);
    Nat::from_runs((0..runs).map(|_| (999 + 1000 * random.u16(..2)).into()))
}

/// A query or a change at 64 random places in a number of long runs.
fn anywhere<T>(name: &str, number: fn(u64) -> Nat, work: fn(&Nat, &Nat) -> T) -> Case
where
    T: 'static,
{
    let setup = move |runs| {
        let mut random = fastrand::Rng::with_seed(runs);
        (number(runs), [(); 64].map(|()| Nat::from(random.u64(..runs * 1500))))
    };
    grows((name, Target::Best(5.0)), (1_000_000, 1000), setup, move |(x, places)| {
        places.iter().for_each(|place| drop(std::hint::black_box(work(x, place))))
    })
}

fn flipped(x: &Nat, place: &Nat) -> Nat {
    let mut y = x.clone();
    y.set_bit(place, !x.bit(place));
    y
}

/// Rising elements at random distances.
fn rising(count: u64) -> Vec<Nat> {
    let mut random = fastrand::Rng::with_seed(count);
    (0..count).map(|index| Nat::from(index * 1000 + random.u64(..1000))).collect()
}

/// A rung of the ladder, and a list of numbers near it.
fn like_giants(count: u64) -> (Nat, Nat) {
    let rung = ladder(30);
    (rung.clone(), Nat::from_list(rising(count).into_iter().map(|more| &rung + more)))
}

/// A recurrence in which each value is a position of the next.
fn recurrence(name: &str, step: fn(Nat) -> Nat) -> Case {
    grows(
        (&format!("x ← {name}, steps"), TENFOLD),
        (10_000, 1000),
        |steps| steps,
        move |steps| (0..*steps).fold(Nat::ONE, |x, _| step(x)),
    )
}

/// One operation on a number of each kind, at ten times the terms.
fn on_each_kind<T: 'static>(name: &str, work: fn(&Nat) -> T) -> [Case; 4] {
    let kinds = [
        ("a ladder", ladder as fn(u64) -> Nat),
        ("a set of towers", |count| Nat::from_set(towers(count))),
        ("a polynomial", polynomial),
        ("a set", |count| Nat::from_set(rising(count))),
    ];
    kinds.map(|(kind, make)| {
        grows((&format!("{name} {kind}, terms"), TENFOLD), (5000, 500), make, work)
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
    let same = |size| size;
    let a000643 =
        |steps: &u64| (0..*steps).fold((Nat::ONE, Nat::ZERO), |(p, q), _| (q.exp2(), p + q));
    let random_runs = |runs| long_runs(1, runs);
    let mut cases = vec![
        grows(
            ("square of a polynomial in a giant, terms", TENFOLD),
            (10_000, 1000),
            polynomial,
            |x| x * x,
        ),
        edited("`+= 1` on a dense number, bits", |x, _| *x += 1u8),
        edited("`set_bit` on a dense number, bits", |x, place| {
            let place = Nat::from(place);
            x.set_bit(&place, !x.bit(&place));
        }),
        anywhere("`bit`, runs", random_runs, |x, place| x.bit(place)),
        anywhere("`set_bit`, runs", random_runs, flipped),
        anywhere("adding 2^k, runs", random_runs, |x, place| x + place.exp2()),
        anywhere("`bit`, equal runs", equal_runs, |x, place| x.bit(place)),
        anywhere("`set_bit`, equal runs", equal_runs, flipped),
        anywhere("`set_bit`, runs of two lengths", two_lengths, flipped),
        recurrence("2^x + x", |x| x.exp2() + x),
        recurrence("3·2^x - x", |x| (Nat::from(3u8) << &x) - x),
        grows(("A000643, steps", TENFOLD), (10_000, 1000), same, a000643),
        grows(("a set by `set_bit`, elements", TENFOLD), (50_000, 5000), rising, |all| {
            all.iter().fold(Nat::ZERO, |set, element| set | element.exp2())
        }),
        grows(("`from_list` of rising towers", TENFOLD), (10_000, 1000), towers, |all| {
            Nat::from_list(all.iter().cloned())
        }),
        grows(
            ("`cons` on a list of like giants, elements", Target::Best(3.0)),
            (10_000, 1000),
            like_giants,
            |(head, list)| (0..24).fold(list.clone(), |tail, _| Nat::cons(head, &tail)),
        ),
        // The larger square has ten times the terms.
        grows(("square of a ladder, steps", TENFOLD), (190, 60), ladder, |x| x * x),
    ];
    cases.extend(on_each_kind("doubling", |x| x << 1u8));
    cases.extend(on_each_kind("2^100 + 3 times", |x| x * (Nat::from(100u8).exp2() + 3u8)));
    cases.extend(on_each_kind("a residue of", |x| x % 1_000_003u32));
    cases.extend(on_each_kind("the list of", |x| x.to_list().count()));
    cases
}
