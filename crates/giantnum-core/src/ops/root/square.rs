//! The square root on terms: Newton's corrections, found a few terms at a time like a quotient.
//!
//! Costs the square of the terms of the root.

use super::by_flat_bits;
use crate::context::Cx;
use crate::dense::cost;
use crate::error::Result;
use crate::kernel::add::{add, add_word, sub};
use crate::kernel::compare::{compare, offset};
use crate::kernel::shift::{shl, shr};
use crate::kernel::size::{bits, weight};
use crate::kernel::{Term, assemble, merge, terms_of};
use crate::ops::buckets::Buckets;
use crate::ops::leading::{GUARD, Leading, NARROW, Pace, lead};
use crate::ops::mul::{mul, product};
use crate::store::Id;

/// Gives up when the root has outgrown the number, or flat bits would have been cheaper.
pub(super) fn by_terms(cx: &mut Cx, x: &Id, length: Option<u64>) -> Result<Option<Id>> {
    let (start, patience) = (cx.steps(), cx.patience());
    let allowance = length.map(|bits| cost::div(bits, bits / 2) / 2);

    // The first guess is the rounded root of the leading bits.
    let length = bits(cx, x)?;
    let excess = sub(cx, &length, &Id::word(2 * (NARROW + GUARD)))?;
    let half = shr(cx, &excess, &Id::ONE)?;
    let cut = shl(cx, &half, &Id::ONE)?;
    let leading = shr(cx, x, &cut)?;
    let guess = by_flat_bits(cx, &leading, 2)?;
    let guess = add_word(cx, &guess, 1 << (GUARD - 1))?;
    let guess = shr(cx, &guess, &Id::word(GUARD))?;
    let scale = add_word(cx, &half, GUARD)?;
    let guess = shl(cx, &guess, &scale)?;

    let mut root = terms_of(cx, &guess)?;
    let mut remainder = Buckets { lists: vec![terms_of(cx, x)?] };
    let input_weight = weight(&remainder.lists[0]);
    let square = product(cx, &root, &root)?;
    remainder.add(cx, square.into_iter().map(Term::negated).collect())?;
    let (mut pace, top) = (Pace::new(), bits(cx, &guess)?);
    pace.width = NARROW - GUARD;
    while let Some(leading) = lead(cx, &mut remainder, pace.width + GUARD)? {
        let twice = merge(cx, root.clone(), root.clone())?;
        let divisor = Leading::of(cx, &twice, pace.width + GUARD)?;
        let (found, scale) = leading.over(cx, &divisor, pace.width)?;
        // (root + found)² − root² = found × (2 root + found)
        let factor = merge(cx, twice, found.clone())?;
        let taken = product(cx, &found, &factor)?;
        remainder.add(cx, taken.into_iter().map(Term::negated).collect())?;
        let is_settled =
            scale.is_zero() && found.iter().all(|term| term.pos.is_zero() && term.coef.bits() <= 1);
        pace.note(cx, &found, &scale)?;
        // A correction is good to as many bits as are known already. Any more would be Newton's own
        // error, and correcting that would never end.
        if let Some(known) = offset(cx, &top, &scale)? {
            pace.width = pace.width.min(known - GUARD);
        }
        root = merge(cx, root, found)?;
        if is_settled {
            break;
        }
        let spent = cx.steps() - start;
        if allowance.is_some_and(|steps| spent > steps)
            || spent > patience / 4 && weight(&root) > 2 * input_weight
        {
            return Ok(None);
        }
    }
    // The root is now within one of the truth.
    let mut root = assemble(cx, root)?;
    let mut square = mul(cx, &root, &root)?;
    while compare(cx, &square, x)?.is_gt() {
        let lower = sub(cx, &root, &Id::ONE)?;
        let step = add(cx, &root, &lower)?;
        (square, root) = (sub(cx, &square, &step)?, lower);
    }
    Ok(Some(root))
}
