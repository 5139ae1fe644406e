//! Any bytes give values or an error with a valid place, and every value reads back.

#![no_main]

use giantnum::calc::Calculator;
use giantnum::{ErrorKind, Format, Limits, Value, decode_text};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode_text(bytes) else { return };
    let tight = Limits::default().with_memory(1 << 20).with_dense_bits(1 << 14);
    tight.with_work(2_000_000).with_output(1 << 13).scope(|| {
        for answer in Calculator::new().run(&text) {
            let value = match answer {
                Ok(answer) => answer.value,
                Err(error) => {
                    return assert!(error.span().and_then(|span| text.get(span)).is_some());
                }
            };
            for printed in [Format::Formula, Format::Tree].map(|format| value.try_to_text(format)) {
                match printed.and_then(|printed| Calculator::new().eval(&printed)) {
                    Ok(read) => {
                        match read.as_ref().and_then(Value::to_power_sum).zip(value.to_power_sum())
                        {
                            Some((read, value)) => assert!(read.try_eq(&value) != Ok(false)),
                            None => assert!(read.as_ref() == Some(&value)),
                        }
                    }
                    Err(error) => assert!(
                        matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::Undecided),
                        "{error}"
                    ),
                }
            }
        }
    });
});
