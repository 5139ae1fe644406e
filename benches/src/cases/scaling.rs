//! How time grows with the job: the same work, large and small.

use giantnum::{Bindings, Format, Nat, file};

use super::{case, random};
use crate::{Case, Contender, Target};

/// A number of this many runs, each of 1,000 to 2,000 bits.
pub(super) fn long_runs(seed: u64, runs: u64) -> Nat {
    let mut random = fastrand::Rng::with_seed(seed);
    Nat::from_runs((0..runs).map(|_| random.u32(1000..2000).into()))
}

pub(super) fn grows<S: 'static, T>(
    (name, target): (&str, Target),
    (large, small): (u64, u64),
    setup: impl Fn(u64) -> S + Copy + 'static,
    work: impl Fn(&S) -> T + Copy + 'static,
) -> Case {
    let contenders = [("large", large), ("small", small)]
        .map(|(column, size)| Contender::unmemoised(column, move || setup(size), work));
    case(format!("{name}: {large} against {small}"), target, contenders)
}

/// The cost depends on how full the lowest chunk is, so each round takes four lengths.
fn at_the_low_end(name: &str, work: fn(&Nat) -> Nat) -> Case {
    let numbers = |runs| [0, 10, 20, 30].map(|more| long_runs(1, runs + more));
    grows(
        (&format!("{name} of 4 numbers, runs"), Target::Best(3.0)),
        (1_000_000, 1000),
        numbers,
        move |numbers| numbers.each_ref().map(work),
    )
}

fn saved(runs: u64) -> Bindings {
    Bindings::from([("x".to_owned(), long_runs(1, runs).into())])
}

pub(super) fn all() -> Vec<Case> {
    let (tenfold, linear) = ((100_000, 10_000), Target::Best(13.0));
    let two = |runs| (long_runs(1, runs), long_runs(2, runs));
    // They differ only in the middle, so that half of each must be read.
    let close = |runs| (long_runs(1, runs), long_runs(1, runs) ^ Nat::from(runs * 750).exp2());
    let elements =
        |count| (0..count).map(|index| Nat::from(index * 1000 + index % 7)).collect::<Vec<_>>();
    let text = |format| move |runs| long_runs(1, runs).to_text(format);
    let parse = |text: &String| text.parse::<Nat>();
    vec![
        at_the_low_end("succ", Nat::succ),
        at_the_low_end("pred", Nat::pred),
        at_the_low_end("o", Nat::o),
        at_the_low_end("i", Nat::i),
        at_the_low_end("cons", |x| Nat::cons(&1000u16.into(), x)),
        at_the_low_end("decons", |x| x.decons().1),
        grows(("add, runs", linear), tenfold, two, |(a, b)| a + b),
        grows(("cmp, runs", linear), tenfold, close, |(a, b)| a.cmp(b)),
        grows(("and, runs", linear), tenfold, two, |(a, b)| a & b),
        grows(("xor, runs", linear), tenfold, two, |(a, b)| a ^ b),
        grows(("from_set, elements", linear), tenfold, elements, |all| {
            Nat::from_set(all.iter().cloned())
        }),
        grows(
            ("to_set, elements", linear),
            tenfold,
            move |count| Nat::from_set(elements(count)),
            |x| x.to_set().count(),
        ),
        grows(
            ("the ladder, steps", Target::Best(10.0)),
            (400, 200),
            |steps| steps,
            |steps| (0..*steps).fold(Nat::ONE, |x, _| x.exp2() + x),
        ),
        grows(
            ("print a formula, runs", Target::None),
            tenfold,
            |runs| long_runs(1, runs),
            |x| x.to_text(Format::Formula),
        ),
        grows(("parse a formula, runs", Target::None), tenfold, text(Format::Formula), parse),
        grows(
            ("print a tree, runs", Target::None),
            tenfold,
            |runs| long_runs(1, runs),
            |x| x.to_text(Format::Tree),
        ),
        grows(("parse a tree, runs", Target::None), tenfold, text(Format::Tree), parse),
        grows(
            ("print decimal, bits", Target::None),
            (1_000_000, 100_000),
            |bits| Nat::from(random(1, bits)),
            |x| x.to_text(Format::Dec),
        ),
        grows(
            ("parse decimal, bits", Target::None),
            (1_000_000, 100_000),
            |bits| random(1, bits).to_string(),
            parse,
        ),
        grows(("save, runs", Target::None), tenfold, saved, file::to_bytes),
        grows(
            ("load, runs", Target::None),
            tenfold,
            |runs| file::to_bytes(&saved(runs)).unwrap_or_default(),
            |bytes| file::from_bytes(bytes),
        ),
    ]
}
