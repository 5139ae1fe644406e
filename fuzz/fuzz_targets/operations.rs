//! Sequences of operations on four registers, each checked against num-bigint.

#![no_main]

use arbitrary::Arbitrary;
use giantnum::{Limits, Nat};
use num_bigint::BigUint;
use num_integer::Integer;

const LONGEST: u64 = 400_000;
/// Longer operands are for the linear operations alone.
const LONGEST_FACTOR: u64 = 30_000;

#[derive(Arbitrary, Debug)]
enum Operation {
    Word(u64),
    Ones(u16),
    /// Up to 255 copies of a byte, a fixed distance apart.
    Comb(u8, u8, u8),
    /// Up to 2,040 terms at distances that vary, or repeat with a short period.
    Scatter(u8, u8, u16),
    /// Flips a bit, at so many parts in 2^16 of the length.
    Flip(u16),
    /// Cuts a number at such a place, and puts the other above what is below it.
    Splice(u16),
    Add,
    Sub,
    Mul,
    DivRem,
    Rem,
    And,
    Or,
    Xor,
    AndNot,
    Shl(u16),
    Shr(u16),
    Pow(u8),
    Gcd,
    Sqrt,
    Digits(u8),
    ThroughTree,
    ThroughRanges,
}

type Both = (Nat, BigUint);

fn apply(operation: &Operation, (x, a): &Both, (y, b): &Both) -> giantnum::Result<Both> {
    let both = |value: BigUint| (Nat::from(&value), value);
    let is_zero = *b == BigUint::ZERO;
    let place = |parts: u16| (a.bits() * u64::from(parts)) >> 16;
    let is_long = a.bits().max(b.bits()) > LONGEST_FACTOR;
    Ok(match *operation {
        Operation::Mul
        | Operation::DivRem
        | Operation::Rem
        | Operation::Pow(_)
        | Operation::Sqrt
        | Operation::Digits(_)
            if is_long =>
        {
            (x.try_add(x)?, a + a)
        }
        Operation::Scatter(count, period, seed) => {
            let (mut value, mut at) = (BigUint::ZERO, 0);
            for index in 0..8 * u64::from(count) {
                let phase = if period < 16 { index % (u64::from(period) + 1) } else { index };
                at += 60
                    + ((phase + u64::from(seed)).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 58);
                value.set_bit(at, true);
            }
            both(value)
        }
        Operation::Flip(parts) => {
            let (mut flipped, at) = (x.clone(), place(parts));
            flipped.try_set_bit(&at.into(), !x.try_bit(&at.into())?)?;
            (flipped, a ^ BigUint::ONE << at)
        }
        Operation::Splice(parts) => {
            let at = place(parts);
            let low = x.try_rem(&Nat::from(at).try_exp2()?)?;
            (low.try_add(&y.try_shl(&at.into())?)?, a - (a >> at << at) + (b << at))
        }
        Operation::Word(word) => (word.into(), word.into()),
        Operation::Ones(count) => {
            (Nat::try_mersenne(&(count % 8192).into())?, (BigUint::ONE << (count % 8192)) - 1u8)
        }
        Operation::Comb(byte, count, gap) => {
            both((0..count).fold(BigUint::ZERO, |sum, _| (sum << gap) + byte))
        }
        Operation::Add => (x.try_add(y)?, a + b),
        Operation::Sub if a >= b => (x.try_sub(y)?, a - b),
        Operation::Sub => (y.try_sub(x)?, b - a),
        Operation::Mul => (x.try_mul(y)?, a * b),
        Operation::DivRem | Operation::Rem if is_zero => both(BigUint::ZERO),
        Operation::DivRem => {
            let (quotient, remainder) = x.try_div_rem(y)?;
            assert!(remainder == Nat::from(a % b));
            (quotient, a / b)
        }
        Operation::Rem => (x.try_rem(y)?, a % b),
        Operation::And => (x.try_and(y)?, a & b),
        Operation::Or => (x.try_or(y)?, a | b),
        Operation::Xor => (x.try_xor(y)?, a ^ b),
        Operation::AndNot => (x.try_and_not(y)?, a ^ (a & b)),
        Operation::Shl(count) => (x.try_shl(&count.into())?, a << count),
        Operation::Shr(count) => (x.try_shr(&count.into())?, a >> count),
        Operation::Pow(exponent) => {
            (x.try_pow(&(exponent % 4).into())?, a.pow(u32::from(exponent % 4)))
        }
        Operation::Gcd if a.bits().max(b.bits()) < 4000 => (x.try_gcd(y)?, a.gcd(b)),
        Operation::Gcd => (x.try_popcount()?, a.count_ones().into()),
        Operation::Sqrt => (x.try_isqrt()?, a.sqrt()),
        Operation::Digits(count) => {
            let text = a.to_string();
            assert!(x.try_digit_count()? == text.len().into());
            (
                x.try_first_digits(u64::from(count) + 1)?,
                text[..text.len().min(usize::from(count) + 1)].parse().unwrap(),
            )
        }
        Operation::ThroughTree => (Nat::try_from_tree(x.constructor(), x.counters())?, a.clone()),
        Operation::ThroughRanges => (Nat::try_from_ranges(x.to_ranges())?, a.clone()),
    })
}

libfuzzer_sys::fuzz_target!(|program: Vec<(Operation, u8)>| {
    let mut registers = [0u8, 1, 2, 3].map(|value| (Nat::from(value), BigUint::from(value)));
    for (operation, choice) in program.iter().take(24) {
        let [left, right, target] = [0, 2, 4].map(|shift| usize::from(choice >> shift & 3));
        let (left, right) = (&registers[left], &registers[right]);
        // A dense limit under the operand's length turns the engine to its methods for giants.
        let is_tight = choice >> 6 == 3;
        let limits = Limits::default().with_dense_bits(if is_tight {
            left.1.bits().saturating_sub(1)
        } else {
            1 << 28
        });
        let (x, a) = match limits.scope(|| apply(operation, left, right)) {
            Err(_) if is_tight => continue,
            outcome => outcome.unwrap(),
        };
        assert!(
            BigUint::try_from(&x).unwrap() == a
                && Nat::from(&a) == x
                && x.bits() == a.bits().into()
        );
        assert!(x.cmp(&right.0) == a.cmp(&right.1));
        if a.bits() <= LONGEST {
            registers[target] = (x, a);
        }
    }
    giantnum::clear_cache();
});
