//! Sorting by an order that may fail.

use std::cmp::Ordering;

use crate::context::Cx;
use crate::error::{ErrorKind, Result};

/// A stable merge sort. What is undecided stays as it is.
pub(crate) fn sorted<T>(
    cx: &mut Cx,
    mut items: Vec<T>,
    order: &mut impl FnMut(&mut Cx, &T, &T) -> Result<Ordering>,
) -> Result<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let later = items.split_off(items.len() / 2);
    let [earlier, later] = [sorted(cx, items, order)?, sorted(cx, later, order)?];
    let (mut earlier, mut later, mut all) =
        (earlier.into_iter().peekable(), later.into_iter().peekable(), Vec::new());
    while let (Some(a), Some(b)) = (earlier.peek(), later.peek()) {
        let is_greater = match order(cx, a, b) {
            Err(error) if error.kind() == ErrorKind::Undecided => false,
            order => order?.is_gt(),
        };
        all.extend(if is_greater { later.next() } else { earlier.next() });
    }
    Ok(all.into_iter().chain(earlier).chain(later).collect())
}
