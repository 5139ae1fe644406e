//! Unions of sets, beside Roaring's: random ones, and those in the folders that `GIANTNUM_SETS` lists.

use std::path::Path;

use giantnum::Nat;
use roaring::RoaringBitmap;

use super::case;
use crate::{Case, Contender, Target};

type Sets = Vec<Vec<u32>>;

/// Ten sets of 20,000 elements, with gaps of this mean.
fn random(gap: u32) -> Sets {
    let mut random = fastrand::Rng::with_seed(gap.into());
    let miss = (1.0 - 1.0 / f64::from(gap)).ln();
    let mut next = |last: &u32| Some(last + 1 + ((1.0 - random.f64()).ln() / miss) as u32);
    (0..10).map(|_| std::iter::successors(Some(0), &mut next).take(20_000).collect()).collect()
}

/// Each file is one set, of integers parted by commas.
fn read(folder: &Path) -> Sets {
    let entries = folder.read_dir().expect("GIANTNUM_SETS lists folders");
    let mut files: Vec<_> = entries.map(|entry| entry.expect("a folder is read").path()).collect();
    files.sort();
    let parse = |text: String| {
        text.split(',').map(|field| field.trim().parse().expect("an element is a u32")).collect()
    };
    files.iter().map(|file| parse(std::fs::read_to_string(file).expect("a set is text"))).collect()
}

/// The union of each set with the next.
fn unions(name: String, sets: impl Fn() -> Sets + Clone + 'static) -> Case {
    let (ours, theirs) = (sets.clone(), sets);
    let number = |set: Vec<u32>| Nat::from_set(set.into_iter().map(Nat::from));
    let bitmap = |set: Vec<u32>| {
        let mut bitmap = RoaringBitmap::from_iter(set);
        bitmap.optimize();
        bitmap
    };
    let contenders = [
        Contender::unmemoised(
            "Nat",
            move || ours().into_iter().map(number).collect::<Vec<_>>(),
            |all| all.windows(2).for_each(|two| drop(std::hint::black_box(&two[0] | &two[1]))),
        ),
        Contender::new(
            "Roaring",
            move || theirs().into_iter().map(bitmap).collect::<Vec<_>>(),
            |all| all.windows(2).for_each(|two| drop(std::hint::black_box(&two[0] | &two[1]))),
        ),
    ];
    case(name, Target::Best(3.0), contenders)
}

pub(super) fn all() -> Vec<Case> {
    let random = [8, 30, 100, 1000]
        .map(|gap| unions(format!("random, mean gap {gap}"), move || random(gap)));
    let listed = std::env::var_os("GIANTNUM_SETS").unwrap_or_default();
    let real = std::env::split_paths(&listed).filter_map(|folder| {
        let name = folder.file_name()?.to_string_lossy().into_owned();
        Some(unions(name, move || read(&folder)))
    });
    real.chain(random).collect()
}
