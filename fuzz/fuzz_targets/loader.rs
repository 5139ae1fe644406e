//! Any bytes give an error or values that have one ID and are written as the same bytes.

#![no_main]

use giantnum::{ErrorKind, Format, Int, Limits, file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The bytes are also taken as a body, so that the checksum does not stop every input.
    let mut sealed =
        [b"\x89GNUM\r\n\x1A\x01\x00", &(bytes.len() as u64).to_le_bytes()[..], bytes].concat();
    sealed.extend(crc32fast::hash(&sealed).to_le_bytes());
    for bytes in [bytes, &sealed] {
        match Limits::default().with_memory(1 << 24).scope(|| file::from_bytes(bytes)) {
            Err(error) => assert!(
                matches!(error.kind(), ErrorKind::InvalidFile | ErrorKind::Limit(_)),
                "{error}"
            ),
            Ok(bindings) => {
                assert!(file::to_bytes(&bindings).unwrap() == bytes);
                for number in bindings.values().filter_map(|value| value.as_int()) {
                    assert!(number.to_text(Format::Formula).parse::<Int>().unwrap() == *number);
                }
            }
        }
    }
});
