//! The calculator's functions: one entry each, with its help and its example.

use std::cmp::Ordering;

use super::bodies::{
    bit, extreme, factor, few_ones, fibonacci, first_digits, last_digits, list, nsyr, pow_mod,
    primes, reduce, sealed, set, small_factors, syracuse,
};
use super::function::Function;
use crate::power_sum::writing::{self, Bitwise};
use crate::support::undefined;
use crate::{Nat, PowerSum, Result, Value};

macro_rules! table {
    ($($group:literal { $($signature:literal $summary:literal $input:literal => $output:literal, |$a:ident| $body:expr;)* })*) => {
        &[$($(Function {
            group: $group,
            signature: $signature,
            summary: $summary,
            example: ($input, $output),
            body: |$a| Ok(Value::from($body?)),
        },)*)*]
    };
}

static FUNCTIONS: &[Function] = table! {
    "arithmetic" {
        "succ(x)" "x + 1" "succ(9)" => "10", |a| a.number(0)?.try_succ();
        "pred(x)" "x - 1" "pred(10)" => "9", |a| a.number(0)?.try_pred();
        "min(x, ...)" "the least of numbers or of a list" "min(tower(9), 5)" => "5",
            |a| extreme(a, Ordering::Less);
        "max(x, ...)" "the greatest of numbers or of a list" "max([3, 8, 5])" => "8",
            |a| extreme(a, Ordering::Greater);
        "pow(b, e[, m])" "b^e, or with m what powmod gives" "pow(2, 10, 1000)" => "24",
            |a| if a.all.len() > 2 { pow_mod(a) } else { writing::pow(&a.number(0)?, &a.natural(1)?) };
        "mod(a, b)" "a % b" "mod(3^3^3^3, 10)" => "7", |a| writing::rem(&a.number(0)?, &a.number(1)?);
        "exp2(n)" "2^n" "exp2(10)" => "1024", |a| a.natural(0)?.try_exp2();
        "xor(x, y)" "the bits set in just one" "xor(6, 3)" => "5", |a| writing::bitwise(Bitwise::Xor, &a.number(0)?, &a.number(1)?);
        "tower(n)" "2^2^...^2 with n twos" "tower(4)" => "65536",
            |a| writing::tower(PowerSum::from(2u8).try_tetrate(&a.natural(0)?)?);
        "arrows(b, k, n)" "b and n with k of Knuth's arrows between" "arrows(3, 10^100, 3) % 1000" => "387",
            |a| writing::tower(a.natural(0)?.try_arrows(&a.natural(1)?, &a.natural(2)?)?);
        "iterate(f, n, x)" "the step f applied n times to x" "iterate(x -> 2^x + 1, 10^9, 1) % 1000" => "793",
            |a| a.all[0].step()?.try_iterate(&a.natural(1)?, &a.number(2)?);
        "orbit_sum(f, n, x)" "x + f(x) + ..., up to n applications" "orbit_sum(x -> 2*x, 3, 1)" => "15",
            |a| a.all[0].step()?.try_orbit_sum(&a.natural(1)?, &a.number(2)?);
        "sealed(x, d, seal)" "x / d as a formula prints it where d is too hard to factor; copy it, never edit it" "sealed(12, 4, 40)" => "3",
            |a| sealed(&a.number(0)?, a.nat(1)?, a.nat(2)?);
    }
    "sizes" {
        "bits(n)" "the number of binary digits" "bits(fermat(11))" => "2049",
            |a| a.natural(0)?.try_bits();
        "bitsize(n)" "the number of bijective base-2 digits" "bitsize(fermat(11))" => "2048",
            |a| a.natural(0)?.try_succ()?.try_ilog2();
        "repsize(n)" "the V and W nodes of the tree" "repsize(2^43112609 - 1)" => "9",
            |a| a.nat(0)?.try_repsize();
        "tsize(n)" "the nodes of the tree, with its leaves" "tsize(2^43112609 - 1)" => "23",
            |a| a.nat(0)?.try_tree_size();
        "dagsize(n)" "the distinct subtrees" "dagsize(2^43112609 - 1)" => "6",
            |a| a.nat(0)?.try_dag_size().map(Nat::from);
        "popcount(n)" "the number of set bits" "popcount(2^2^40 - 1)" => "1099511627776",
            |a| a.nat(0)?.try_popcount();
    }
    "families" {
        "mersenne(p)" "2^p - 1" "mersenne(7)" => "127", |a| a.natural(0)?.try_exp2()?.try_pred();
        "fermat(n)" "2^2^n + 1" "fermat(4)" => "65537", |a| a.natural(0)?.try_exp2()?.try_exp2()?.try_succ();
        "perfect(p)" "2^(p-1) * (2^p - 1)" "perfect(5)" => "496", |a| Nat::try_perfect(a.nat(0)?);
        "factorial(n)" "n!, the product of 1 to n" "factorial(5)" => "120", |a| writing::eased(PowerSum::try_factorial(&a.natural(0)?)?);
        "primorial(n)" "n#, the product of the primes up to n" "primorial(10)" => "210",
            |a| Nat::try_primorial(a.nat(0)?);
        "binomial(n, k)" "n choose k" "binomial(10, 3)" => "120",
            |a| PowerSum::try_binomial(&a.natural(0)?, &a.natural(1)?);
        "fib(n)" "the Fibonacci number, from fib(0) = 0" "fib(10)" => "55", |a| fibonacci(a);
        "fibonacci(n)" "the same" "fibonacci(12)" => "144", |a| fibonacci(a);
    }
    "structure" {
        "o(n)" "2n + 1: one more digit o" "o(5)" => "11", |a| a.nat(0)?.try_o();
        "i(n)" "2n + 2: one more digit i" "i(5)" => "12", |a| a.nat(0)?.try_i();
        "dual(n)" "n with the digits o and i exchanged" "dual(3)" => "6", |a| a.nat(0)?.try_dual();
        "otimes(n, y)" "o applied n times to y" "otimes(3, 0)" => "7",
            |a| Nat::try_otimes(a.nat(0)?, a.nat(1)?);
        "itimes(n, y)" "i applied n times to y" "itimes(3, 0)" => "14",
            |a| Nat::try_itimes(a.nat(0)?, a.nat(1)?);
        "pair(x, y)" "2^x * (2y + 1)" "pair(3, 2)" => "40", |a| Nat::try_pair(a.nat(0)?, a.nat(1)?);
        "unpair(n)" "the inverse of pair" "unpair(40)" => "[3, 2]",
            |a| list(<[Nat; 2]>::from(a.nat(0)?.try_unpair()?));
        "cons(x, y)" "y under a new run with counter x" "cons(1, 3)" => "18",
            |a| Nat::try_cons(a.nat(0)?, a.nat(1)?);
        "decons(n)" "the inverse of cons" "decons(18)" => "[1, 3]",
            |a| list(<[Nat; 2]>::from(a.nat(0)?.try_decons()?));
    }
    "collections" {
        "len(list)" "the number of elements" "len([1..10^30])" => "1000000000000000000000000000000",
            |a| a.list()?.try_length();
        "sum(list)" "the sum of the elements" "sum([1..100])" => "5050", |a| a.list()?.try_sum();
        "to_list(n)" "the list that repeated unpair gives" "to_list(35)" => "[0, 0, 3]",
            |a| list(few_ones(a.nat(0)?)?.to_list());
        "from_list(list)" "the inverse of to_list" "from_list([0, 0, 3])" => "35",
            |a| Nat::try_from_list(a.elements()?);
        "to_mset(n)" "the running sums of to_list" "to_mset(38)" => "[1, 1, 3]",
            |a| list(few_ones(a.nat(0)?)?.to_mset());
        "from_mset(list)" "the inverse of to_mset, in any order" "from_mset([3, 1, 1])" => "38",
            |a| Nat::try_from_mset(a.elements()?);
        "to_set(n)" "the positions of the set bits" "to_set(1234)" => "[1, 4, 6, 7, 10]",
            |a| set(a.nat(0)?);
        "from_set(list)" "the inverse of to_set; repeats collapse" "from_set([0..9])" => "1023",
            |a| Nat::try_from_ranges(a.ranges()?);
        "to_runs(n)" "the list that repeated decons gives" "to_runs(18)" => "[1, 2]",
            |a| list(a.nat(0)?.to_runs());
        "from_runs(list)" "the inverse of to_runs" "from_runs([0, 0, 2])" => "17",
            |a| Nat::try_from_runs(a.elements()?);
    }
    "bitwise" {
        "andnot(x, y)" "the bits set in x and not in y" "andnot(6, 3)" => "4",
            |a| a.nat(0)?.try_and_not(a.nat(1)?);
        "ite(c, a, b)" "the bits of a where c has a one, else of b" "ite(12, 10, 5)" => "9",
            |a| a.nat(0)?.try_ite(a.nat(1)?, a.nat(2)?);
        "not(width, x)" "x with its lowest width bits flipped" "not(4, 5)" => "10",
            |a| a.nat(1)?.try_complement(a.nat(0)?);
    }
    "appendix" {
        "ack(m, n)" "Ackermann's function" "ack(4, 2)" => "2^65536 - 3",
            |a| writing::tower(PowerSum::try_ackermann(&a.natural(0)?, &a.natural(1)?)?);
        "syracuse(n[, steps])" "the Syracuse function, applied once or steps times" "syracuse(7, 2)" => "17",
            |a| syracuse(a);
        "nsyr(n)" "the Syracuse sequence from n down to 0" "nsyr(7)" => "[7, 11, 17, 26, 2, 0]",
            |a| nsyr(a.nat(0)?);
        "primes(count)" "the first primes" "primes(5)" => "[2, 3, 5, 7, 11]", |a| primes(a.nat(0)?);
        "lucas_lehmer(p)" "whether 2^p - 1 is prime" "lucas_lehmer(127)" => "true",
            |a| Nat::try_lucas_lehmer(a.nat(0)?);
    }
    "number theory" {
        "powmod(b, e, m)" "b^e % m without forming b^e; e may be negative" "powmod(3, 2^100, 7)" => "4",
            |a| pow_mod(a);
        "gcd(x, ...)" "the greatest common divisor" "gcd(2^6000 - 1, 2^10 - 1)" => "1023",
            |a| reduce(a, PowerSum::ZERO, PowerSum::try_gcd);
        "lcm(x, ...)" "the least common multiple" "lcm(4, 6)" => "12",
            |a| reduce(a, PowerSum::ONE, PowerSum::try_lcm);
        "isqrt(n)" "the square root, rounded down" "isqrt(2^2^100)" => "2^(2^99)",
            |a| writing::root(&a.natural(0)?, &2u8.into());
        "iroot(n, k)" "the k-th root, rounded down" "iroot(1000, 3)" => "10", |a| writing::root(&a.natural(0)?, &a.natural(1)?);
        "isprime(x)" "whether x is prime; from 2^64 up, true is probable and not proved" "isprime(2^127 - 1)" => "true",
            |a| a.number(0)?.try_is_probable_prime();
        "factor(n)" "the prime factors, with repeats" "factor(360)" => "[2, 2, 2, 3, 3, 5]", |a| factor(&a.natural(0)?);
        "small_factors(x, bound)" "the distinct primes up to the bound that divide x" "small_factors(10^10^100 - 1, 40)" => "[3, 11, 17]",
            |a| small_factors(&a.number(0)?, &a.natural(1)?);
        "valuation(x, b)" "the greatest k such that b^k divides x" "valuation(100!, 10)" => "24",
            |a| a.number(0)?.try_valuation(&a.natural(1)?);
        "ilog(x, b)" "the logarithm to base b, rounded down" "ilog(2975!, 10)" => "9043",
            |a| a.natural(0)?.try_ilog(&a.natural(1)?);
        "slog(x, b)" "the greatest h such that b^^h is at most x" "slog(2^^1989, 3)" => "1987",
            |a| a.natural(0)?.try_slog(&a.natural(1)?);
        "ilog2(n)" "the binary logarithm, rounded down" "ilog2(tower(6))" => "2^65536",
            |a| a.natural(0)?.try_ilog2();
        "trailing_zeros(n)" "the position of the lowest set bit; for decimal zeros, use valuation(n, 10)" "trailing_zeros(40)" => "3",
            |a| a.natural(0)?.try_trailing_zeros()?.ok_or_else(|| undefined("zero has no set bit"));
        "bit(x, k)" "the bit of x at position k, as 0 or 1" "bit(tower(7), tower(6))" => "1",
            |a| bit(&a.natural(0)?, &a.natural(1)?);
        "digits(n)" "the number of decimal digits" "digits(2^136279841 - 1)" => "41024320",
            |a| a.natural(0)?.try_digit_count();
        "first_digits(x, n)" "the first n decimal digits of x" "first_digits(2^2^100, 5)" => "22853",
            |a| first_digits(&a.natural(0)?, &a.natural(1)?);
        "last_digits(x, n)" "the last n decimal digits of x, as a number" "last_digits(tower(1000), 6)" => "948736",
            |a| last_digits(&a.natural(0)?, &a.natural(1)?);
        "last_nonzero_digits(x, n)" "the last n decimal digits of x before its final zeros" "last_nonzero_digits(100!, 5)" => "16864",
            |a| a.natural(0)?.expr().last_nonzero_digits(&a.natural(1)?.expr()).map(PowerSum::of);
        "digit_sum(n)" "the sum of the decimal digits" "digit_sum(4444^4444)" => "72601", |a| a.natural(0)?.try_digit_sum();
        "abs(x)" "the absolute value" "abs(2 - 5)" => "3", |a| a.number(0)?.try_abs();
    }
};

/// Returns the calculator's functions, group by group. See [`Function`] for an example.
pub fn functions() -> &'static [Function] {
    FUNCTIONS
}

type Constant = (&'static str, fn() -> Result<PowerSum>);

/// The names that have a value until they are bound.
pub(super) static CONSTANTS: [Constant; 3] = [
    ("googol", googol),
    ("googolplex", || PowerSum::from(10u8).try_pow(&googol()?)),
    ("graham", PowerSum::graham),
];

fn googol() -> Result<PowerSum> {
    PowerSum::from(10u8).try_pow(&100u8.into())
}

/// Returns the names that have a value until they are bound.
#[doc = example!(r#"assert!(calc::constants().any(|name| name == "googol"));"#)]
pub fn constants() -> impl Iterator<Item = &'static str> {
    CONSTANTS.iter().map(|(name, _)| *name)
}

pub(super) fn named(name: &str) -> Option<&'static Function> {
    FUNCTIONS.iter().find(|function| function.name().eq_ignore_ascii_case(name))
}

/// [`named`], with an error that names the nearest function.
pub(super) fn find(name: &str) -> Result<&'static Function> {
    named(name).ok_or_else(|| {
        let likeness =
            |function: &&Function| strsim::jaro_winkler(function.name(), &name.to_lowercase());
        let close =
            FUNCTIONS.iter().filter(|function| name.len() < 30 && likeness(function) > 0.85);
        let hint = close.max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        let hint = hint
            .map(|function| format!("; the nearest is {}", function.signature))
            .unwrap_or_default();
        undefined(format!("there is no function `{name}`{hint}"))
    })
}
