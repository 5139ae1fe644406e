//! A hint that memory be mapped in huge pages, which saves a third of the time of a long product.

/// Asks for huge pages wherever a whole one lies within `words`. It is one call to the system.
#[cfg(target_os = "linux")]
pub(in super::super) fn prefer_huge(words: &mut [u64]) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = words.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
    let bytes = size_of_val(words).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        let start = words[skipped / size_of::<u64>()..].as_mut_ptr();
        // SAFETY: the range is within `words`, and this advice changes no contents. A refusal of it
        // does no harm.
        unsafe { libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
pub(in super::super) fn prefer_huge(_: &mut [u64]) {}
