//! The symbolic code on numbers that num-bigint can hold: powers of a few bits already stay symbolic.

use std::hash::BuildHasher;

use giantnum::{Bindings, Format, Int, Limits, PowerSum, file};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use proptest::prelude::*;

use crate::support::seeded;

const LONGEST: u64 = 20_000;

#[derive(Clone, Debug)]
enum Tree {
    Number(i64),
    Factorial(u32),
    Binomial(u32, u32),
    Fibonacci(u32),
    /// The value as a flat number, whatever its form was.
    Flat(Box<Tree>),
    Node(Op, Box<Tree>, Box<Tree>),
}

#[derive(Clone, Copy, Debug)]
enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    /// The same power by another route, with the base split or the exponent halved.
    SplitPow,
    /// `a + b - b`, with the second `b` flat.
    Cancel,
    /// `a`, less its own flat value, plus `b`.
    Vanish,
}

type Both = (PowerSum, BigInt);

fn flat(value: &BigInt) -> Both {
    (value.into(), value.clone())
}

fn power((x, a): &Both, (y, b): &Both, op: Op) -> Both {
    let (y, b) = (y.abs(), b.abs());
    let most = LONGEST / 4 / a.bits().max(1) + 1;
    let (y, b) = if b < most.into() { (y, b) } else { (y % most, b % most) };
    let shared = a.gcd(&6.into());
    let ours = match op {
        Op::SplitPow if shared > BigInt::ONE => {
            (x / PowerSum::from(&shared)).pow(&y) * PowerSum::from(shared).pow(&y)
        }
        Op::SplitPow => (x * x).pow(&(&y / 2u8)) * x.pow(&(y % 2u8)),
        _ => x.pow(&y),
    };
    (ours, a.pow(b.to_u32().unwrap()))
}

fn factorial(n: u32) -> BigInt {
    (1..=n).map(BigInt::from).product()
}

fn eval(tree: &Tree) -> Both {
    let (op, left, right) = match tree {
        Tree::Number(value) => return flat(&(*value).into()),
        Tree::Factorial(n) => return (PowerSum::factorial(&(*n).into()), factorial(*n)),
        Tree::Binomial(k, more) => {
            let ours = PowerSum::binomial(&(k + more).into(), &(*k).into());
            return (ours, factorial(k + more) / factorial(*k) / factorial(*more));
        }
        Tree::Fibonacci(n) => {
            let theirs =
                (0..*n).fold((BigInt::ZERO, BigInt::ONE), |(a, b), _| (b.clone(), a + b)).0;
            return (PowerSum::fibonacci(&(*n).into()), theirs);
        }
        Tree::Flat(inner) => return flat(&eval(inner).1),
        Tree::Node(op, left, right) => (*op, eval(left), eval(right)),
    };
    let ((x, a), (y, b)) = (&left, &right);
    match op {
        Op::Add => (x + y, a + b),
        Op::Sub => (x - y, a - b),
        Op::Mul if a.bits() + b.bits() <= LONGEST => (x * y, a * b),
        Op::Div if !b.is_zero() => (x / y, a / b),
        Op::Pow | Op::SplitPow => power(&left, &right, op),
        Op::Cancel => (x + y - flat(b).0, a.clone()),
        Op::Vanish => (x - flat(a).0 + y, b.clone()),
        Op::Mul | Op::Div => left,
    }
}

fn node(op: Op, left: Tree, right: Tree) -> Tree {
    Tree::Node(op, left.into(), right.into())
}

fn tree() -> impl Strategy<Value = Tree> {
    let base = prop_oneof![6 => 2i64..13, 1 => -12i64..0, 1 => Just(1777), 1 => any::<i64>()];
    // 2^485 and 3^306 differ by a thousandth, as do the multiples of those exponents nearly.
    let exponent = prop_oneof![
        0i64..40,
        0i64..1200,
        (1i64..4).prop_map(|k| 485 * k),
        (1i64..4).prop_map(|k| 306 * k)
    ];
    let plain = (base, exponent)
        .prop_map(|(base, exponent)| node(Op::Pow, Tree::Number(base), Tree::Number(exponent)));
    // Narrow ranges make neighbours meet.
    let index = || prop_oneof![0u32..12, 60u32..66, 0u32..700];
    let named = prop_oneof![
        index().prop_map(Tree::Factorial),
        index().prop_map(Tree::Fibonacci),
        (index(), index()).prop_map(|(k, more)| Tree::Binomial(k, more)),
    ];
    let leaf = prop_oneof![3 => plain, 2 => named, 1 => (-20i64..60).prop_map(Tree::Number)];
    leaf.prop_recursive(4, 14, 2, |inner| {
        let ops = [
            Op::Add,
            Op::Sub,
            Op::Sub,
            Op::Mul,
            Op::Div,
            Op::Pow,
            Op::SplitPow,
            Op::Cancel,
            Op::Vanish,
        ];
        let op = prop::sample::select(ops.to_vec());
        prop_oneof![
            8 => (op.clone(), inner.clone(), inner.clone()).prop_map(|(op, a, b)| node(op, a, b)),
            3 => (op, inner.clone(), 1i64..30).prop_map(|(op, a, b)| node(op, a, Tree::Number(b))),
            // An exponent that is symbolic itself.
            3 => (inner.clone(), 2i64..6, 2i64..7, -9i64..9).prop_map(|(a, base, exponent, more)| {
                let power = node(Op::Pow, Tree::Number(base), Tree::Number(exponent));
                node(Op::Pow, a, node(Op::Add, power, Tree::Number(more)))
            }),
            1 => inner.prop_map(|a| Tree::Flat(a.into())),
        ]
    })
}

/// Two numbers that are unrelated, or equal by another form, or one apart.
fn pair() -> impl Strategy<Value = (Tree, Tree)> {
    (tree(), tree(), -2i64..4).prop_map(|(a, b, step)| match step {
        -1..=1 => (
            a.clone(),
            node(Op::Add, node(Op::Cancel, Tree::Flat(a.into()), b), Tree::Number(step)),
        ),
        _ => (a, b),
    })
}

fn scaled(bits: u64, check: impl FnOnce()) {
    Limits::default().with_flat_bits(bits).scope(check);
}

fn flat_bits() -> impl Strategy<Value = u64> {
    prop_oneof![Just(1u64), Just(4), Just(16), Just(64), Just(512)]
}

#[track_caller]
fn same(ours: PowerSum, theirs: BigInt) {
    assert_eq!(BigInt::try_from(&ours).unwrap(), theirs, "{ours}");
}

#[test]
fn the_threshold_leaves_short_powers_symbolic() {
    scaled(4, || {
        assert_eq!(
            "3^11 * 5^9 + 1".parse::<PowerSum>().unwrap().to_text(Format::Formula),
            "9*15^9 + 1"
        )
    });
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn order_and_hashes_are_num_bigints((a, b) in pair(), bits in flat_bits()) {
        scaled(bits, || {
            let ((x, a), (y, b), state) = (eval(&a), eval(&b), std::hash::RandomState::new());
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(state.hash_one(&x), state.hash_one(PowerSum::from(&a)));
            assert_eq!((x.to_i64(), x.to_f64()), (a.to_i64(), a.to_f64()));
            // Under a giant, nothing can be written out to settle a tie.
            let giant = PowerSum::from(7).pow(&PowerSum::from(u128::MAX));
            if let Ok(order) = (&x * &giant).try_cmp(&(&y * &giant)) {
                assert_eq!(order, a.cmp(&b));
            }
            if let Ok(order) = giant.pow(&x.abs()).try_cmp(&giant.pow(&y.abs())) {
                assert_eq!(order, a.abs().cmp(&b.abs()));
            }
            same(x, a);
        });
    }

    #[test]
    fn quotients_and_residues_are_num_bigints((a, b) in pair(), m in 1u64.., shift in 0u32..64, bits in flat_bits()) {
        scaled(bits, || {
            let ((x, a), (y, b)) = (eval(&a), eval(&b));
            for (y, b) in [(y.clone(), b.clone()), flat(&(m >> shift).into()), flat(&BigInt::from(10).pow(shift))] {
                if !b.is_zero() {
                    same(x.div_floor(&y), a.div_floor(&b));
                    same(x.mod_floor(&y), a.mod_floor(&b));
                    same(&x % &y, &a % &b);
                }
            }
            same(x.gcd(&y), a.gcd(&b));
            same(x.pow_mod(&y.abs(), &m.into()), a.modpow(&b.abs(), &m.into()));
            same(&x >> shift, &a >> shift);
            let found = x.extended_gcd(&PowerSum::from(m));
            same(found.gcd.clone(), a.gcd(&m.into()));
            assert_eq!(x * found.x + m * found.y, found.gcd);
        });
    }

    #[test]
    fn lengths_and_digits_are_num_bigints(a in tree(), count in 1usize..60, bits in flat_bits()) {
        scaled(bits, || {
            let (x, a) = eval(&a);
            let text = a.abs().to_string();
            same(x.bits(), a.bits().into());
            same(x.digit_count(), text.len().into());
            same(x.first_digits(count as u64).into(), text[..count.min(text.len())].parse().unwrap());
            same(x.last_digits(count as u64).into(), text[text.len().saturating_sub(count)..].parse().unwrap());
            assert_eq!(x.trailing_zeros(), a.trailing_zeros().map(PowerSum::from));
            if let Ok(ours) = x.try_magnitude() {
                let theirs = Int::from(&a).magnitude().magnitude();
                assert!(ours.tens() == theirs.tens() && (ours.top() - theirs.top()).abs() <= 1e-7 * theirs.top());
            }
        });
    }

    #[test]
    fn logarithms_valuations_and_digit_sums_are_num_bigints(a in tree(), base in 2u32..40, count in 1usize..30, bits in flat_bits()) {
        scaled(bits, || {
            let (x, a) = eval(&a);
            let (x, a) = if a.is_zero() { flat(&BigInt::ONE) } else { (x.abs(), a.abs()) };
            let (text, digits) = (a.to_string(), a.to_radix_le(base).1);
            same(x.ilog(&base.into()), (digits.len() - 1).into());
            same(x.valuation(&base.into()), digits.iter().take_while(|&&digit| digit == 0).count().into());
            same(x.digit_sum(), text.bytes().map(|digit| u64::from(digit - b'0')).sum::<u64>().into());
            let trimmed = text.trim_end_matches('0');
            same(x.last_nonzero_digits(count as u64).into(), trimmed[trimmed.len().saturating_sub(count)..].parse().unwrap());
            let size = if text.len() <= 7 { text.clone() } else { format!("{}.{}e{}", &text[..1], &text[1..7], text.len() - 1) };
            assert_eq!(x.to_text(Format::Size), size);
            let primes = [2u64, 3, 5, 7, 11, 13, 17, 19, 23, 29].into_iter();
            assert_eq!(x.small_factors(30), Vec::from_iter(primes.filter(|&prime| (&a % prime).is_zero())));
            if a.bits() < 600 {
                assert_eq!(x.is_probable_prime(), Int::from(&a).magnitude().is_probable_prime());
            }
        });
    }

    #[test]
    fn roots_are_num_bigints(a in tree(), degree in 2u32..5, step in -1i32..2, bits in flat_bits()) {
        scaled(bits, || {
            let (x, a) = eval(&a);
            same(x.abs().iroot(&degree.into()), a.abs().nth_root(degree));
            if a.bits() < 3000 && !a.is_zero() && x.stored_bytes() < 2000 {
                same((x.abs().pow(&degree.into()) + step).iroot(&degree.into()), (a.abs().pow(degree) + step).nth_root(degree));
            }
        });
    }

    #[test]
    fn folding_and_repeating_digits_are_num_bigints(
        base in prop_oneof![Just(10u32), 2u32..13], (high, low) in (40u32..900, 20u32..200),
        (factor, constant) in (1i32..99, -99i32..99), (divisor, unit) in (1u32..60, prop::sample::select(vec![-1i32, 1])),
        under in prop_oneof![Just(1u32), Just(9), 1u32..9], bits in flat_bits(),
    ) {
        scaled(bits, || {
            let (unit, factor, constant): (i32, i32, i32) = (unit, factor, constant);
            let power = |exponent: u32| (PowerSum::from(base).pow(&exponent.into()), BigInt::from(base).pow(exponent));
            let ((x, a), (y, b)) = (power(high), power(low));
            let (m, n) = ((&y + unit) / under, (&b + unit) / under);
            same((&x + unit).gcd(&(&y - 1u8)), (&a + BigInt::from(unit)).gcd(&(&b - 1u8)));
            same((&x + unit).valuation(&3.into()), (&a + BigInt::from(unit)).to_radix_le(3).1.iter().take_while(|&&digit| digit == 0).count().into());
            let (x, a): Both = ((x * factor + y + constant) / divisor, (a * factor + b + constant) / divisor);
            same(&x % &m, &a % &n);
            same((&x + &m).pow(&70.into()) % &x, (&a + &n).modpow(&70.into(), &a));
            same(x.digit_sum(), a.to_radix_le(10).1.into_iter().map(u64::from).sum::<u64>().into());
        });
    }

    #[test]
    fn factorials_and_binomials_by_prime_powers_are_num_bigints(
        (k, more) in (0u32..400, 0u32..400), prime in prop::sample::select(vec![2u32, 3, 5, 7, 31, 401, 797]), power in 1u32..40,
    ) {
        scaled(1, || {
            for tree in [Tree::Factorial(k + more), Tree::Binomial(k, more), Tree::Fibonacci(k)] {
                let ((x, a), modulus) = (eval(&tree), BigInt::from(prime).pow(power));
                same(x % PowerSum::from(&modulus), a % modulus);
            }
        });
    }

    #[test]
    fn text_and_files_read_back(a in tree(), bits in flat_bits()) {
        let (mut text, mut bytes, mut value) = Default::default();
        scaled(bits, || {
            let (x, a) = eval(&a);
            let saved = Bindings::from([("x".to_owned(), x.clone().into())]);
            (text, bytes, value) = (x.to_text(Format::Formula), file::to_bytes(&saved).unwrap(), a);
        });
        same(str::parse(String::as_str(&text)).unwrap(), BigInt::clone(&value));
        same(file::from_bytes(Vec::as_slice(&bytes)).unwrap()["x"].to_power_sum().unwrap(), value);
    }
}
