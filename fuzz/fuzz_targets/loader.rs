//! Any bytes give an error or values that read back. Version 1 is written as the same bytes.

#![no_main]

use giantnum::{ErrorKind, Format, Int, Limits, file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The bytes are also taken as a body, so that the checksum does not stop every input.
    let sealed = [1u16, 2].map(|version| {
        let length = (bytes.len() as u64).to_le_bytes();
        let mut sealed =
            [&b"\x89GNUM\r\n\x1A"[..], &version.to_le_bytes(), &length, bytes].concat();
        sealed.extend(crc32fast::hash(&sealed).to_le_bytes());
        sealed
    });
    let limits =
        Limits::default().with_memory(1 << 24).with_dense_bits(1 << 16).with_work(100_000_000);
    for bytes in [bytes, &sealed[0], &sealed[1]] {
        match limits.scope(|| file::from_bytes(bytes)) {
            Err(error) => assert!(
                matches!(
                    error.kind(),
                    ErrorKind::InvalidFile | ErrorKind::Limit(_) | ErrorKind::Undecided
                ),
                "{error}"
            ),
            Ok(bindings) => {
                assert!(bytes[8] == 2 || file::to_bytes(&bindings).unwrap() == bytes);
                for number in bindings.values().filter_map(|value| value.as_int()) {
                    assert!(number.to_text(Format::Formula).parse::<Int>().unwrap() == *number);
                }
            }
        }
    }
});
