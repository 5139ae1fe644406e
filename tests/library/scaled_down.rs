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

fn eval(tree: &Tree) -> Both {
    let (op, left, right) = match tree {
        Tree::Number(value) => return flat(&(*value).into()),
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
    let leaf = prop_oneof![3 => plain, 1 => (-20i64..60).prop_map(Tree::Number)];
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
