//! Random steps, with every count stored as a giant's would be, checked against plain loops.

#![no_main]

#[path = "../../tests/library/step_model.rs"]
mod step_model;

use step_model::{Model, check_against_a_loop, check_against_rounds};

libfuzzer_sys::fuzz_target!(|input: (u8, u8, u16, Vec<u8>)| {
    let (start, count, modulus, bytes) = input;
    let model = Model::from_bytes(&mut bytes.into_iter(), 3);
    check_against_a_loop(&model, (start % 32) as i8 - 4, modulus.into());
    check_against_rounds(&model, start % 16, count % 24, modulus % 300);
    giantnum::clear_cache();
});
