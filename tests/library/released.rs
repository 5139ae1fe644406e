//! What the first release wrote, which every later one must read. The fixtures never change.

use giantnum::calc::Calculator;
use giantnum::{Int, Nat, file};

fn unhex(text: &str) -> Vec<u8> {
    let pairs = text.as_bytes().chunks(2).map(|pair| str::from_utf8(pair).unwrap());
    pairs.map(|pair| u8::from_str_radix(pair, 16).unwrap()).collect()
}

/// Each line is an expression, and then its JSON, its postcard bytes and a file that binds it to x.
#[test]
fn stored_numbers_open_whole_and_json_and_files_are_written_the_same() {
    for line in include_str!("../fixtures/version-1-numbers.tsv").lines() {
        let [source, json, compact, saved] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let (x, compact, saved) = (source.parse::<Int>().unwrap(), unhex(compact), unhex(saved));
        assert!(serde_json::from_str::<Int>(json).unwrap() == x, "{source}");
        assert_eq!(serde_json::to_string(&x).unwrap(), json, "{source}");
        assert!(postcard::from_bytes::<Int>(&compact).unwrap() == x, "{source}");
        assert!(postcard::from_bytes::<Nat>(&compact).ok() == Nat::try_from(&x).ok(), "{source}");

        let mut calculator = Calculator::new();
        calculator.eval(&format!("{source}; x = _")).unwrap();
        calculator.bindings_mut().retain(|name, _| name == "x");
        assert!(file::from_bytes(&saved).unwrap() == *calculator.bindings(), "{source}");
        assert!(file::to_bytes(calculator.bindings()).unwrap() == saved, "{source}");
    }
}
