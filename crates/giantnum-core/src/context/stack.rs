//! How far recursion may go down the stack that it is on.

/// What recursion takes before it asks where the stack ends, which needs a call to the system.
const UNASKED_BYTES: usize = 16 << 10;
/// What it takes in all where the system does not say. WebAssembly has no thread to go on in, and by default a
/// mebibyte of stack, beside which the browser's own must last.
const GUESSED_BYTES: usize = if cfg!(target_family = "wasm") { 512 << 10 } else { 64 << 10 };
/// What is left at the end of a stack, for the work between two recursive steps.
const RED_ZONE: usize = 64 << 10;

/// A place on the stack, and the bytes beyond it that recursion may take.
#[derive(Clone, Copy)]
pub(super) struct Room {
    start: usize,
    bytes: usize,
}

#[inline(always)]
fn here() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

impl Room {
    /// On a caller's stack, of which nothing is known yet.
    #[inline]
    pub(super) fn unasked() -> Self {
        Self { start: here(), bytes: UNASKED_BYTES }
    }

    /// At the start of a new stack of `size` bytes, some of which hold its thread's own data.
    pub(super) fn fresh(size: usize) -> Self {
        Self { start: here(), bytes: size - 4 * RED_ZONE }
    }

    #[inline]
    pub(super) fn is_left(&mut self) -> bool {
        here().abs_diff(self.start) < self.bytes || self.is_left_by_asking()
    }

    #[cold]
    #[inline(never)]
    fn is_left_by_asking(&mut self) -> bool {
        if self.bytes == UNASKED_BYTES {
            // A coroutine runs outside its thread's stack.
            let end = bounds().filter(|stack| stack.contains(&self.start)).map(|stack| stack.start);
            self.bytes =
                end.map_or(GUESSED_BYTES, |end| (self.start - end).saturating_sub(RED_ZONE));
        }
        here().abs_diff(self.start) < self.bytes
    }
}

#[cfg(not(target_os = "linux"))]
fn bounds() -> Option<std::ops::Range<usize>> {
    None
}

/// The addresses of this thread's stack, which grows downward.
#[cfg(target_os = "linux")]
fn bounds() -> Option<std::ops::Range<usize>> {
    #[allow(unsafe_code)]
    fn ask() -> Option<(usize, usize)> {
        let mut attributes = std::mem::MaybeUninit::uninit();
        let (mut low, mut size) = (std::ptr::null_mut(), 0);
        // SAFETY: the attributes are read and destroyed only after the first call has filled them.
        let status = unsafe {
            if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
                return None;
            }
            let status = libc::pthread_attr_getstack(attributes.as_ptr(), &mut low, &mut size);
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
            status
        };
        (status == 0).then(|| (low.addr(), low.addr() + size))
    }
    thread_local!(static BOUNDS: Option<(usize, usize)> = ask());
    BOUNDS.with(|bounds| bounds.map(|(low, high)| low..high))
}
