//! What the processor and the system offer, as safe calls. All the `unsafe` of `dense` is here.

#![allow(unsafe_code)]

pub(super) mod pages;
#[cfg(target_arch = "x86_64")]
pub(super) mod x86;
