//! The parts of a step by a power of a prime. Each asks its operands for no more digits than it needs.
//!
//! A part that holds the variable is large, and so above every count of digits and every tail of an orbit.
//!
//! **Lemma.** Let `x` run through the class that was asked of it, as `x₀ + t × modulus`. Then two values of a part
//! differ by a multiple of `p^k` times the difference of their `t`, where `p^k` is what the part was asked for.
//!
//! *Proof.* It is plain for the variable, sums, and quotients, whose remainder is the same throughout. A product
//! changes by each factor times the other's change. A unit's power changes by a multiple of its base's change, and
//! gains a digit for each factor `p` of its exponent's change. A large power of a multiple of `p` is zero. ∎
//!
//! That fails where an operand was not looked at, because no digit of it was needed. The walker can watch a prime for that.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::residue::{Flow, Frame, Source, Stop, Walker};
use super::step::PART_STEPS;
use super::{Orbit, Wanted};
use crate::context::Cx;
use crate::dense;
use crate::error::Error;
use crate::powers::form::{Expr, Operation};
use crate::powers::kinds::arrows;
use crate::powers::kinds::tower::ENDLESS_HEIGHT;
use crate::powers::order::{clip, sign};
use crate::store::Id;
use crate::theory::primes::remove;
use crate::theory::rem::{Exponent, Part, unreduced};

/// What a power costs beyond its own count, for each bit of a modulus up to this length.
const BIT_STEPS: u64 = 200;
const SHORT_BITS: u64 = 512;

/// Whether the lemma has failed for a prime.
#[derive(Default)]
pub(super) struct Watch {
    pub(super) prime: Option<Id>,
    pub(super) is_blind: bool,
}

impl Walker<'_> {
    fn note_blind(&mut self, part: &Part) {
        self.watch.is_blind |= self.watch.prime.as_ref() == Some(&part.root.id);
    }

    /// A part of a step by a power of a prime.
    pub(super) fn part(
        &mut self,
        cx: &mut Cx,
        x: &Expr,
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        let Some((operation, operands)) = x.as_step().filter(|_| part.power > 0) else {
            return Ok(self.chain.residue(cx, x, part)?);
        };
        if operation == Operation::Variable {
            let at = frame
                .modulus
                .iter()
                .position(|own| own.root.id == part.root.id && own.power >= part.power);
            return Ok(&frame.state[at.ok_or_else(|| Stop::Need(part.clone()))?] % &part.value);
        }
        let key = (x.id().address(), part.root.id.address(), part.power);
        if let Some((known, is_blind)) = frame.found.get(&key) {
            self.watch.is_blind |= is_blind;
            return Ok(known.clone());
        }
        cx.spend(2 * PART_STEPS)?;
        let was_blind = std::mem::take(&mut self.watch.is_blind);
        let value = cx.descend(|cx| Ok(self.operation(cx, operation, &operands, part, frame)));
        let is_blind = self.watch.is_blind;
        self.watch.is_blind |= was_blind;
        let value = value??;
        frame.found.insert(key, (value.clone(), is_blind));
        Ok(value)
    }

    fn operation(
        &mut self,
        cx: &mut Cx,
        operation: Operation,
        operands: &[Expr],
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        let modulus = &part.value;
        Ok(match (operation, operands) {
            (Operation::Add, [a, b]) => {
                (self.part(cx, a, part, frame)? + self.part(cx, b, part, frame)?) % modulus
            }
            (Operation::Sub, [a, b]) => dense::sub_mod(
                self.part(cx, a, part, frame)?,
                &self.part(cx, b, part, frame)?,
                modulus,
            ),
            (Operation::Mul, [a, b]) => self.product(cx, [a, b], part, frame)?,
            (Operation::Div, [a, b]) => self.quotient(cx, a, b, part, frame)?,
            (Operation::Pow, [base, exponent]) if exponent.is_step() => {
                let base = self.part(cx, base, part, frame)?;
                self.power(cx, &base, part, &mut |walker, cx, part| {
                    walker.part(cx, exponent, part, frame)
                })?
            }
            (Operation::Pow, [base, exponent]) => {
                // Each factor p of the exponent gains a digit.
                let mut word = BigUint::from(exponent.id().as_word().unwrap_or(1));
                let gain = remove(cx, &mut word, &part.root.value)?;
                let lower = part.with_power(cx, part.power.saturating_sub(gain).max(1))?;
                let base = self.part(cx, base, &lower, frame)?;
                if sign(cx, exponent)?.is_lt() {
                    return Err(Error::negative().into());
                }
                self.chain.power(cx, &base, exponent, part)?
            }
            (Operation::Arrows, [base, count, height]) => {
                let is_endless = height.is_step() || *count != Expr::TWO;
                let levels = if is_endless {
                    ENDLESS_HEIGHT.into()
                } else {
                    clip(cx, height, ENDLESS_HEIGHT.into())?
                };
                self.tower(cx, base, levels as i64, part, frame)?
            }
            (_, parts) => {
                let orbit = Orbit {
                    step: parts[0].clone(),
                    count: parts[1].clone(),
                    start: parts[2].clone(),
                };
                let residue = self.orbit(cx, &orbit, Wanted::of(operation), part, frame)?;
                self.note_blind(part);
                residue
            }
        })
    }

    /// The factors of the prime in one operand are digits that the other need not give. A power has the most.
    fn product(
        &mut self,
        cx: &mut Cx,
        mut both: [&Expr; 2],
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        both.sort_by_key(|x| {
            x.as_step()
                .map(|(operation, operands)| operation != Operation::Pow || operands[0].is_step())
        });
        let first = self.part(cx, both[0], part, frame)?;
        if first.is_zero() {
            let is_large_power = |(operation, operands): (_, Vec<Expr>)| {
                operation == Operation::Pow && operands[1].is_step()
            };
            if !both[0].as_step().is_some_and(is_large_power) {
                self.note_blind(part);
            }
            return Ok(first);
        }
        let gain = remove(cx, &mut first.clone(), &part.root.value)?;
        let lower = part.with_power(cx, part.power - gain)?;
        let second = self.part(cx, both[1], &lower, frame)?;
        Ok(dense::mul_mod(cx, &first, &second, &part.value)?)
    }

    /// `(x - x mod d) / d`, which needs as many more digits as `d` has factors of the prime.
    fn quotient(
        &mut self,
        cx: &mut Cx,
        x: &Expr,
        divisor: &Expr,
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        let divisor = divisor.write_out(cx)?;
        let mut unit = divisor.clone();
        let more = remove(cx, &mut unit, &part.root.value)?;
        let wide = part.raised(cx, more)?;
        let whole = self.part(cx, x, &wide, frame)?;
        // The remainder is the same throughout the class, however it was found.
        let was_blind = self.watch.is_blind;
        let left = self.by_modulus(cx, x, &divisor, frame)?;
        self.watch.is_blind = was_blind;
        let multiple =
            dense::sub_mod(whole, &(left % &wide.value), &wide.value) / (divisor / &unit);
        let inverse = dense::inverse(cx, &unit, &part.value)?.ok_or_else(|| unreduced(cx, part))?;
        Ok(dense::mul_mod(cx, &multiple, &inverse, &part.value)?)
    }

    fn tower(
        &mut self,
        cx: &mut Cx,
        base: &Expr,
        levels: i64,
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        if !base.is_step() {
            let tower = arrows(cx, base, &Expr::TWO, &levels.into())?;
            return Ok(self.chain.residue(cx, &tower, part)?);
        }
        let own = self.part(cx, base, part, frame)?;
        if levels <= 1 || part.power == 0 {
            return Ok(own);
        }
        cx.spend(2 * PART_STEPS)?;
        cx.descend(|cx| {
            Ok(self.power(cx, &own, part, &mut |walker, cx, part| {
                walker.tower(cx, base, levels - 1, part, frame)
            }))
        })?
    }

    /// A power whose exponent is large. That is asked for modulo the true order of the base.
    fn power(
        &mut self,
        cx: &mut Cx,
        base: &BigUint,
        part: &Part,
        exponent: &mut Source,
    ) -> Flow<BigUint> {
        let prime = &part.root.value;
        let low = dense::rem(cx, base, prime)?;
        if base.is_one() {
            self.note_blind(part);
        }
        if low.is_zero() || base.is_one() {
            return Ok(low);
        }
        // Short products count for less than they cost, and a walk is nothing else.
        cx.spend(BIT_STEPS * part.value.bits().min(SHORT_BITS) + 10 * PART_STEPS)?;
        let period = self.chain.period(cx, &part.root, &low)?.ok_or_else(|| unreduced(cx, part))?;
        // Its order modulo the prime, a factor at a time.
        let (mut order, mut residues) = (prime - 1u8, Vec::new());
        for factor in period.parts() {
            let mut power = factor.power;
            while power > 0
                && dense::pow_mod(cx, &low, &(&order / &factor.root.value), prime)?.is_one()
            {
                (order, power) = (order / &factor.root.value, power - 1);
            }
            let needed = factor.with_power(cx, power)?;
            residues.push(exponent(self, cx, &needed)?);
        }
        let low = period.join(cx, residues)?;
        // That power is one modulo p^s, and each further factor p of the order gains a digit. For two that holds from
        // s = 2, so a base of 3 modulo 4 is squared first.
        let is_squared = prime.to_u8() == Some(2) && base.bit(1);
        let mut near_one =
            dense::pow_mod(cx, base, &(order << u8::from(is_squared)), &part.value)? - 1u8;
        let exact = if near_one.is_zero() { part.power } else { remove(cx, &mut near_one, prime)? };
        if exact == part.power {
            self.note_blind(part);
        }
        let needed = part.with_power(cx, part.power - exact + u64::from(is_squared))?;
        let high = exponent(self, cx, &needed)?;
        let exponent = needed.beside_period(cx, &high, low)?;
        Ok(self.chain.unit_power(cx, base, &exponent, part)?)
    }
}
