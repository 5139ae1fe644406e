//! Long division on leading terms.

use super::{Approach, SMALL_FACTOR, sign};
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::Sign;
use crate::powers::form::{
    Expr, Monomial, Nearness, Power, Ratio, Reach, Term, as_fraction, gather, ordinary, product,
    tidy,
};

/// Nothing shows whether a quotient will end. It may have a few terms for each of the operands', this
/// many more, and one more for each so many steps of the patience.
const SURE_SHARES: usize = 256;
const SHARE_STEPS: u64 = 10_000_000;

/// The tidy quotient of two terms, unless it has an exponent that is negative and not short.
pub(crate) fn term_quotient(cx: &mut Cx, above: &Term, below: &Term) -> Result<Option<Term>> {
    let mut quotient = above.over(cx, below)?;
    for rewrite in
        [|powers: &mut Monomial, cx: &mut Cx| powers.meet(cx, Nearness::Any), Monomial::open]
    {
        if !divides(cx, &quotient.powers)? {
            rewrite(&mut quotient.powers, cx)?;
        }
    }
    if !divides(cx, &quotient.powers)? {
        return Ok(None);
    }
    tidy(cx, &mut quotient)?;
    Ok(Some(quotient))
}

/// Tells whether every negative exponent is short enough to move into a coefficient.
fn divides(cx: &mut Cx, powers: &Monomial) -> Result<bool> {
    for Power { base, exponent } in &powers.0 {
        let most = (SMALL_FACTOR * cx.flat_bits()) as i64;
        let is_short = exponent
            .as_small()
            .zip(ordinary(cx, base)?)
            .is_some_and(|(count, base)| count > -most / base.bits() as i64);
        if !is_short && sign(cx, exponent)?.is_lt() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Takes multiples of the divisor off the dividend while its leading term divides, and returns them.
pub(crate) fn long_division(
    cx: &mut Cx,
    approach: &mut Approach,
    left: &mut Vec<Term>,
    divisor: &[Term],
    allowance: u64,
) -> Result<Vec<Term>> {
    let mut quotient = Vec::new();
    let Some(lead) = approach.lead(cx, divisor, None)?.map(|at| &divisor[at]) else {
        return Ok(quotient);
    };
    if divisor.len() == 1 {
        for term in std::mem::take(left) {
            match term_quotient(cx, &term, lead)? {
                Some(share) => quotient.push(share),
                None => left.push(term),
            }
        }
        return Ok(quotient);
    }
    let start = cx.steps();
    for _ in
        0..(cx.patience() / SHARE_STEPS) as usize + 4 * (left.len() + divisor.len()) + SURE_SHARES
    {
        let Some(at) = approach.lead(cx, left, None)?.filter(|_| cx.steps() - start < allowance)
        else {
            break;
        };
        let Some(share) = term_quotient(cx, &left[at], lead)? else { break };
        let (is_last, taken) = (share.powers.is_one(), share.clone().times_sign(Sign::Minus));
        left.extend(product(cx, &[taken], divisor)?);
        *left = gather(cx, std::mem::take(left), Reach::usual(cx))?;
        quotient.push(share);
        if is_last {
            break;
        }
    }
    Ok(quotient)
}

/// `x / y` as an integer over a denominator, if long division leaves nothing.
pub(super) fn exact_quotient(
    cx: &mut Cx,
    approach: &mut Approach,
    x: &Expr,
    y: &Expr,
) -> Result<Option<(Expr, Ratio)>> {
    if x.term_count() < y.term_count() {
        return Ok(None);
    }
    let (mut left, divisor) = (x.terms(cx)?, y.terms(cx)?);
    let quotient = long_division(cx, approach, &mut left, &divisor, cx.patience())?;
    if !left.is_empty() {
        return Ok(None);
    }
    as_fraction(cx, &quotient).map(|(numerator, denominator)| Some((numerator, denominator.into())))
}
