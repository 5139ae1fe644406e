//! Saved files and serde.

use giantnum::calc::Calculator;
use giantnum::{Bindings, ErrorKind, Int, Limit, Limits, Nat, file};
use proptest::prelude::*;

use crate::support::{giant, kind, ladder, nat, number, seeded};

const VERSION_1: &[u8] = include_bytes!("../fixtures/version-1.gnum");
const VERSION_1_SOURCE: &str = include_str!("../fixtures/version-1.txt");

fn bindings(source: &str) -> Bindings {
    let mut calculator = Calculator::new();
    calculator.eval(source).unwrap();
    calculator.bindings().clone()
}

fn alone(x: &Nat) -> Bindings {
    Bindings::from([("x".to_owned(), x.clone().into())])
}

/// A file with a right header and checksum around any body.
fn sealed(body: &[u8]) -> Vec<u8> {
    sealed_as(1, body)
}

fn sealed_as(version: u16, body: &[u8]) -> Vec<u8> {
    let mut bytes = [
        b"\x89GNUM\r\n\x1A",
        &version.to_le_bytes()[..],
        &(body.len() as u64).to_le_bytes()[..],
        body,
    ]
    .concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

#[test]
fn the_version_1_fixture_opens_whole_and_is_written_the_same() {
    let expected = bindings(VERSION_1_SOURCE);
    assert!(file::from_bytes(VERSION_1).unwrap() == expected);
    assert!(file::to_bytes(&expected).unwrap() == VERSION_1);
}

#[test]
fn the_bytes_are_those_that_the_format_describes() {
    // One node of two terms, -1 at 0 and +1 a gap of 127 above; then the name x for that node.
    let body = [1, 5, 0, 2, 0xFE, 1, 0, 1, 1, b'x', 0, 1];
    assert_eq!(file::to_bytes(&bindings("x = 2^127 - 1")).unwrap(), sealed(&body));
}

#[test]
fn equal_content_gives_equal_bytes() {
    let bytes = |source| file::to_bytes(&bindings(source)).unwrap();
    assert_eq!(bytes("a = 2^2^100 * 2; b = [1, 2, 3]"), bytes("b = [1..3]; a = 2^(2^100 + 1)"));
}

#[test]
fn giants_survive_files_and_serde_at_the_size_of_their_dag() {
    // The ladder's DAG has about 40,000 edges.
    for (x, most) in [(ladder(200), 60_000), (nat("ack(5, 1)"), 600_000)] {
        let (bytes, json) =
            (file::to_bytes(&alone(&x)).unwrap(), serde_json::to_string(&x).unwrap());
        let compact = postcard::to_stdvec(&x).unwrap();
        assert!([bytes.len(), json.len(), compact.len()].iter().all(|&length| length < most));
        assert!(file::from_bytes(&bytes).unwrap() == alone(&x));
        assert!(serde_json::from_str::<Nat>(&json).unwrap() == x);
        assert!(postcard::from_bytes::<Nat>(&compact).unwrap() == x);
    }
}

#[test]
fn serde_reads_plain_integers_and_keeps_signs() {
    assert_eq!(serde_json::to_string(&Int::from(-42)).unwrap(), r#""-42""#);
    assert_eq!(
        serde_json::from_str::<Vec<Int>>(r#"[-42, "2^6"]"#).unwrap(),
        [Int::from(-42), Int::from(64)]
    );
    assert!(
        serde_json::from_str::<Nat>("-1").is_err() && serde_json::from_str::<Nat>("1.5").is_err()
    );
}

#[test]
fn compact_serde_is_small_for_small_and_for_dense_numbers() {
    let bytes = |source: &str| postcard::to_stdvec(&source.parse::<Int>().unwrap()).unwrap();
    assert_eq!([bytes("5"), bytes("0"), bytes("-1")], [[1, 5], [1, 0], [1, 0xFF]]);
    assert_eq!([bytes("2^64 - 1").len(), bytes("3^160").len()], [10, 34]);
    assert!(bytes("2^10000 - 1").len() < 40);
    assert!(serde_json::from_str::<Int>("[1, 2]").is_err());
}

#[test]
fn every_cut_and_every_flipped_bit_is_an_error() {
    let bytes = file::to_bytes(&bindings("x = 3^100 * 2^2^100 - 1; y = [1, 5]")).unwrap();
    for length in 1..bytes.len() {
        assert!(file::from_bytes(&bytes[..length]).unwrap_err().to_string().contains("cut short"));
    }
    for bit in 0..8 * bytes.len() {
        let mut damaged = bytes.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(kind(file::from_bytes(&damaged)), ErrorKind::InvalidFile);
    }
}

#[test]
fn each_kind_of_bad_file_is_named() {
    let newer = [&VERSION_1[..8], &[4], &VERSION_1[9..]].concat();
    let cases = [
        (Vec::new(), "empty"),
        (b"x = 1\n".to_vec(), "not a giantnum file"),
        (newer, "version 4"),
        ([VERSION_1, b"\n"].concat(), "follow its end"),
        // A small number as a node, an unused node, a padded integer, and names out of order.
        (sealed(&[1, 3, 2, 0, 1, 1, b'x', 0, 1]), "canonical"),
        (sealed(&[1, 3, 0xFE, 1, 0, 0]), "canonical"),
        (sealed(&[0x80, 0, 0]), "canonical"),
        (sealed(&[0, 2, 1, b'y', 2, 1, b'x', 2]), "canonical"),
        (sealed(&[1, 3, 1, 0, 0]), "no earlier node"),
        (sealed(&[1, 5, 0, 0, 2, 0, 0]), "too close"),
        (sealed(&[1, 3, 0, 2, 0]), "not above zero"),
        (sealed(&[0xFF, 0xFF, 0xFF, 0xFF, 0x7F]), "past the end"),
    ];
    for (bytes, cause) in cases {
        let error = file::from_bytes(&bytes).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidFile && error.to_string().contains(cause),
            "{cause}: {error}"
        );
    }
}

#[cfg(unix)]
#[test]
fn saving_replaces_the_file_behind_a_link_and_keeps_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (target, link) = (folder.path().join("target"), folder.path().join("link"));
    file::save(&target, &bindings("x = 1")).unwrap();
    std::fs::set_permissions(&target, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("target", &link).unwrap();
    file::save(&link, &bindings("x = 2")).unwrap();
    assert_eq!(file::load(&target).unwrap(), bindings("x = 2"));
    assert_eq!(std::fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink() && std::fs::read_dir(folder.path()).unwrap().count() == 2);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_number_survives_compact_serde(x in number(), bits in 150u32..190, is_negative: bool) {
        for x in [Int::from(&x), Int::from(x) % (Int::ONE << bits), Int::ONE << bits] {
            let x = if is_negative { -x } else { x };
            assert_eq!(postcard::from_bytes::<Int>(&postcard::to_stdvec(&x).unwrap()).unwrap(), x);
        }
    }

    #[test]
    fn every_number_survives_a_file(x in prop_oneof![giant(3), number().prop_map(Nat::from)]) {
        assert_eq!(file::from_bytes(&file::to_bytes(&alone(&x)).unwrap()).unwrap(), alone(&x));
    }
}

#[test]
fn the_sums_of_a_short_file_share_one_memory_limit() {
    let (power, square, plus_two) = (
        [0, 2, 1, 0, 2, 1, 0, 6, 0, 126].as_slice(),
        [0, 2, 1, 5, 0, 1, 5, 0, 0, 2].as_slice(),
        [0, 2, 2, 5, 0, 0, 0, 4, 0].as_slice(),
    );
    // 3^63, squared twelve times, is 50 kB long, and so is each of the sums after it.
    let body = [&[0, 113], power, &square.repeat(12), &plus_two.repeat(100), &[0]].concat();
    let load = || file::from_bytes(&sealed_as(2, &body));
    assert_eq!(
        kind(Limits::default().with_memory(2 << 20).scope(load)),
        ErrorKind::Limit(Limit::Memory)
    );
    assert!(load().unwrap().is_empty());
}
