//! The vector instructions of x86-64 as safe methods.
//!
//! A value of [`Avx512`] or [`Avx2`] exists only if the processor has those instructions. None of
//! the instructions takes a pointer.

use std::arch::x86_64::*;

macro_rules! instruction_set {
    ($proof:ident: $($feature:tt),+; $(
        fn $name:ident $(<$constant:ident>)? ($($argument:ident: $kind:ty),*) -> $result:ty = $intrinsic:ident;
    )*) => {
        #[derive(Clone, Copy)]
        pub(in super::super) struct $proof(());

        impl $proof {
            pub(in super::super) fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&+).then_some(Self(()))
            }

            /// Calls `work` from a function that may use the instructions.
            #[inline(always)]
            pub(in super::super) fn enter<T>(self, work: impl FnOnce() -> T) -> T {
                $(#[target_feature(enable = $feature)])+
                fn enabled<T>(work: impl FnOnce() -> T) -> T {
                    work()
                }
                // SAFETY: `self` comes from `detect`, which found these same features.
                unsafe { enabled(work) }
            }

            $(
                #[inline(always)]
                pub(in super::super) fn $name $(<const $constant: i32>)? (self, $($argument: $kind),*) -> $result {
                    // SAFETY: the intrinsic needs only features that `detect` found.
                    unsafe { $intrinsic $(::<$constant>)? ($($argument),*) }
                }
            )*
        }
    };
}

instruction_set! {
    Avx512: "avx512f", "avx512ifma", "bmi2";
    fn splat(word: i64) -> __m512i = _mm512_set1_epi64;
    fn add(a: __m512i, b: __m512i) -> __m512i = _mm512_add_epi64;
    fn sub(a: __m512i, b: __m512i) -> __m512i = _mm512_sub_epi64;
    fn min(a: __m512i, b: __m512i) -> __m512i = _mm512_min_epu64;
    fn shift_right(a: __m512i, counts: __m512i) -> __m512i = _mm512_srlv_epi64;
    fn add_low(sum: __m512i, a: __m512i, b: __m512i) -> __m512i = _mm512_madd52lo_epu64;
    fn add_high(sum: __m512i, a: __m512i, b: __m512i) -> __m512i = _mm512_madd52hi_epu64;
    fn pick(lanes: __m512i, a: __m512i) -> __m512i = _mm512_permutexvar_epi64;
    fn window<START>(high: __m512i, low: __m512i) -> __m512i = _mm512_alignr_epi64;
}

instruction_set! {
    Avx2: "avx2", "fma", "bmi2";
    fn splat(value: f64) -> __m256d = _mm256_set1_pd;
    fn add(a: __m256d, b: __m256d) -> __m256d = _mm256_add_pd;
    fn sub(a: __m256d, b: __m256d) -> __m256d = _mm256_sub_pd;
    fn mul(a: __m256d, b: __m256d) -> __m256d = _mm256_mul_pd;
    fn mul_add(a: __m256d, b: __m256d, c: __m256d) -> __m256d = _mm256_fmadd_pd;
    fn mul_sub(a: __m256d, b: __m256d, c: __m256d) -> __m256d = _mm256_fmsub_pd;
    fn neg_mul_add(a: __m256d, b: __m256d, c: __m256d) -> __m256d = _mm256_fnmadd_pd;
    fn and(a: __m256d, b: __m256d) -> __m256d = _mm256_and_pd;
    fn xor(a: __m256d, b: __m256d) -> __m256d = _mm256_xor_pd;
    fn compare<HOW>(a: __m256d, b: __m256d) -> __m256d = _mm256_cmp_pd;
    fn shift_right<COUNT>(a: __m256i) -> __m256i = _mm256_srli_epi64;
    fn pick_halves<WHICH>(a: __m256d, b: __m256d) -> __m256d = _mm256_permute2f128_pd;
    fn interleave<WHICH>(a: __m256d, b: __m256d) -> __m256d = _mm256_shuffle_pd;
}
