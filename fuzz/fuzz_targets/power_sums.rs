//! Sequences of operations on sums of powers, with a low threshold, checked against num-bigint.

#![no_main]

use std::hash::BuildHasher;

use arbitrary::Arbitrary;
use giantnum::{ErrorKind, Format, Limits, PowerSum};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

const LONGEST: u64 = 3000;

#[derive(Arbitrary, Debug)]
enum Operation {
    Number(i8),
    Word(u64),
    Power(i8, u16),
    Factorial(u8),
    Binomial(u8, u8),
    Fibonacci(u16),
    Root(u8),
    /// The logarithm and the valuation in a base, and the sum and the last of the decimal digits.
    InBase(u8),
    Flatten,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Gcd,
    Pow,
    PowBy(u8),
    PowMod(u32),
    Bits,
    Digits(u8),
    TrailingZeros,
    ThroughText,
    /// Compares under a giant factor or base, where no tie can be settled by writing out.
    UnderGiant(bool),
}

type Both = (PowerSum, BigInt);

fn both(value: impl Into<BigInt>) -> Both {
    let value = value.into();
    ((&value).into(), value)
}

fn power((x, a): &Both, (y, b): &Both) -> Both {
    match u32::try_from(b) {
        Ok(count) if a.bits() * u64::from(count) <= LONGEST => (x.pow(y), a.pow(count)),
        _ => (x.clone(), a.clone()),
    }
}

fn factorial(n: u32) -> BigInt {
    (1..=n).map(BigInt::from).product()
}

fn apply(operation: &Operation, left: &Both, right: &Both) -> Both {
    let ((x, a), (y, b)) = (left, right);
    let abs = |value: &BigInt| BigInt::from(value.magnitude().clone());
    match *operation {
        Operation::Number(value) => both(value),
        Operation::Word(value) => both(value),
        Operation::Power(base, exponent) => power(&both(base), &both(exponent % 700)),
        Operation::Factorial(n) => (PowerSum::factorial(&n.into()), factorial(n.into())),
        Operation::Binomial(k, more) => {
            let (k, more) = (u32::from(k), u32::from(more));
            let ours = PowerSum::binomial(&(k + more).into(), &k.into());
            (ours, factorial(k + more) / factorial(k) / factorial(more))
        }
        Operation::Fibonacci(n) => {
            let pair =
                (0..n % 3000).fold((BigInt::ZERO, BigInt::from(1)), |(a, b), _| (b.clone(), a + b));
            (PowerSum::fibonacci(&(n % 3000).into()), pair.0)
        }
        Operation::Root(less) => {
            let degree = u32::from(less % 6) + 1;
            (x.abs().iroot(&degree.into()), abs(a).nth_root(degree))
        }
        Operation::InBase(_) if a.sign() == Sign::NoSign => both(0),
        Operation::InBase(less) => {
            let (base, decimal) = (u32::from(less % 200) + 2, a.to_radix_le(10).1);
            let digits = a.to_radix_le(base).1;
            assert!(x.abs().ilog(&base.into()) == (digits.len() - 1).into());
            assert!(
                x.digit_sum() == decimal.iter().map(|&digit| u64::from(digit)).sum::<u64>().into()
            );
            assert!(
                x.last_nonzero_digits(1)
                    == (*decimal.iter().find(|&&digit| digit > 0).unwrap()).into()
            );
            (
                x.valuation(&base.into()),
                digits.iter().take_while(|&&digit| digit == 0).count().into(),
            )
        }
        Operation::Flatten => both(a.clone()),
        Operation::Add => (x + y, a + b),
        Operation::Sub => (x - y, a - b),
        Operation::Mul => (x * y, a * b),
        Operation::Div | Operation::Rem if b.sign() == Sign::NoSign => both(0),
        Operation::Div => (x.div_floor(y), a.div_floor(b)),
        Operation::Rem => (x % y, a % b),
        Operation::Gcd => (x.gcd(y), a.gcd(b)),
        Operation::Pow => power(left, right),
        Operation::PowBy(exponent) => power(left, &both(exponent)),
        Operation::PowMod(less) => {
            let (modulus, m) = both(u64::from(less) + 1);
            (x.pow_mod(&y.abs(), &modulus), a.modpow(&abs(b), &m))
        }
        Operation::Bits => (x.bits(), a.bits().into()),
        Operation::Digits(count) => {
            let (text, count) = (a.magnitude().to_string(), usize::from(count) + 1);
            assert!(x.digit_count() == text.len().into());
            let first: BigUint = text[..text.len().min(count)].parse().unwrap();
            (x.first_digits(count as u64).into(), first.into())
        }
        Operation::TrailingZeros => {
            (x.trailing_zeros().unwrap_or_default(), a.trailing_zeros().unwrap_or(0).into())
        }
        Operation::ThroughText => (x.to_text(Format::Formula).parse().unwrap(), a.clone()),
        Operation::UnderGiant(is_base) => {
            let giant = PowerSum::from(6).pow(&u128::MAX.into()) + 1u8;
            let under = |x: &PowerSum| {
                if is_base { giant.try_pow(&x.abs()) } else { giant.try_mul(&x.abs()) }
            };
            match under(x).and_then(|x| x.try_cmp(&under(y)?)) {
                Ok(order) => assert!(order == a.magnitude().cmp(b.magnitude())),
                Err(error) => {
                    assert!(matches!(error.kind(), ErrorKind::Undecided | ErrorKind::Limit(_)))
                }
            }
            left.clone()
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<(Operation, u8)>)| {
    let (threshold, program) = input;
    let (mut registers, state) = ([0, 1, 2, 3].map(both), std::hash::RandomState::new());
    Limits::default().with_flat_bits(1 << (threshold % 8)).scope(|| {
        for (operation, choice) in program.iter().take(16) {
            let [left, right, target] = [0, 2, 4].map(|shift| usize::from(choice >> shift & 3));
            let (x, a) = apply(operation, &registers[left], &registers[right]);
            assert!(x.cmp(&registers[right].0) == a.cmp(&registers[right].1));
            assert!(x == (&a).into() && state.hash_one(&x) == state.hash_one(PowerSum::from(&a)));
            assert!(BigInt::try_from(&x).unwrap() == a);
            if a.bits() <= LONGEST && x.stored_bytes() < 4000 {
                registers[target] = (x, a);
            }
        }
    });
    giantnum::clear_cache();
});
