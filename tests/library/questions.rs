//! What people ask of giants: factorials and their kin, what a form shows, and sizes.

use std::hash::BuildHasher;

use giantnum::{Bindings, Dot, ErrorKind, Format, Nat, PowerSum, file};

use crate::power_sums::{holds, sum};
use crate::reading_back::reads_back;
use crate::support::kind;

#[test]
fn neighbours_cancel() {
    holds(&[
        "(x + 1)! == (x + 1) * x!",
        "(x + 3)! / x! == (x + 1) * (x + 2) * (x + 3)",
        "(H + 1000)! / H! == binomial(H + 1000, 1000) * 1000!",
        "(x + 1)! - x! == x * x!",
        "fib(x + 2) == fib(x + 1) + fib(x)",
        "fib(x + 10) == 11 * fib(x + 5) + fib(x)",
        "fib(x + 1) * fib(x - 1) - fib(x)^2 == -1",
        "binomial(2*y, y) * y!^2 == (2*y)!",
        "binomial(H + 1, 10^20 + 1) == binomial(H, 10^20) + binomial(H, 10^20 + 1)",
        "binomial(y, y - 2) == y * (y - 1) / 2",
    ]);
}

#[test]
fn named_giants_are_ordered_among_the_others() {
    holds(&[
        "binomial(2*y, y) < 4^y < y * binomial(2*y, y)",
        "(y / 3)^y < y! < (y / 2)^y",
        "2 * fib(y)^2 < fib(2*y) < 3 * fib(y)^2",
        "fib(y!) > fib(y)!",
        "3^^^4 < (3^^^4)! < 3^^^5",
        "(3^^H)! > 3^^(H + 1) > fib(3^^H)",
    ]);
}

#[test]
fn residues_take_the_short_way() {
    holds(&[
        "(2^127 - 2)! % (2^127 - 1) == 2^127 - 2",
        "(10^18 + 1)! % (10^18 + 3) == 1",
        "y! % y == 0",
        "(y + 9)! % y! == 0",
        "fib(6 * y) % fib(2 * y) == 0",
        "binomial(7^H + 5000, 4000) % 7^5 == binomial(7^20 + 5000, 4000) % 7^5",
        "binomial(2^y, 2^(y - 9)) % 512 == 0",
        "10^y % (10^1000 - 1) == 10^(y % 1000)",
        "6^y % (6^H + 1) == 6^(y % H) * (1 - 2 * (y % (2*H) / H)) % (6^H + 1)",
        "(10^y - 1) / 9 % ((10^H - 1) / 9) == (10^(y % H) - 1) / 9",
        "(x + 2)^300 % x == 2^300",
        "powmod(x - 1, y, x) == x - 1",
    ]);
}

#[test]
fn the_form_shows_divisors_roots_and_factors() {
    holds(&[
        "gcd(6^H, 10^H) == 2^H",
        "lcm(6^y, 10^H) == 6^y * 5^H",
        "gcd((10^20)!, 7^y) == 7^valuation((10^20)!, 7)",
        "gcd(x^y * 5^H, x^H) == x^H",
        "isqrt((3^^10)^2) == 3^^10",
        "isqrt(10^^20)^2 == 10^^20",
        "iroot((x + 2)^3 - 1, 3) == x + 1",
        "iroot(3^H, H / 10 + 1) == 3^10 - 1",
        "valuation(6^y * 2^H, 12) == (y + H) / 2",
        "valuation(4^3^y - 1, 3) == y + 1",
        "valuation(2^3^y + 1, 3) == y + 1",
        "valuation(fib(4 * 3^y), 3) == y + 1",
        "valuation((2^y)!, 2) == 2^y - 1",
        "valuation(x^H * 5, x) == H",
        "ilog(x^H - 1, x) == H - 1",
        "slog(3^^^5, 3) == 3^^^4",
        "digit_sum((10^y + 5)^2) == 9",
        "last_nonzero_digits(10^y * 3^H + 10^(2*y), 9) == 3^H % 10^9",
        "isprime(2^(3 * 2^H) + 1) == false",
        "isprime(1009^y - 1008^y) == false",
        "isprime(fib(1009^H)) == false",
    ]);
    for refused in ["isqrt(2 * 10^10^100)", "digit_sum(3^10^30)", "valuation((10^10^100)!, 5)"] {
        assert!(matches!(kind(refused.parse::<PowerSum>()), ErrorKind::Limit(_)), "{refused}");
    }
    for undefined in [
        "valuation(0, 2)",
        "valuation(8, 1)",
        "ilog(0, 2)",
        "slog(5, 1)",
        "last_nonzero_digits(0, 1)",
    ] {
        assert_eq!(kind(undefined.parse::<PowerSum>()), ErrorKind::Undefined, "{undefined}");
    }
}

#[test]
fn stirlings_series_gives_many_digits() {
    let (n, count) = (100_000u32, 1500);
    let scaled = PowerSum::factorial(&n.into()) * sum("10^10^30");
    assert_eq!(scaled.first_digits(count), Nat::factorial(&n.into()).first_digits(count));
}

#[test]
fn sizes_are_cut_off_and_exact_at_the_edges() {
    for (source, size) in [
        ("9^9^9", "4.281247e369693099"),
        ("-12345678", "-1.234567e7"),
        ("9999999", "9999999"),
        ("googolplex", "10^10^100.0000"),
        ("googolplex - 1", "10^10^99.99999"),
        ("tower(8)", "10^10^10^10^19727.78"),
        ("10^^15", "10^^15.00000"),
        ("10^^15 - 1", "10^^14.99999"),
        ("10^^10^30", "10^^1.000000e30"),
        ("10^^10^^8 * 2", "10^^10^^8.000000"),
        ("10^^10^^8 / 2", "10^^10^^7.999999"),
        ("3^^^101", "10^^^100.3107"),
        ("x = 3; repeat 100 { x = 3^^x }; x", "10^^^100.3107"),
        ("arrows(10, 1000, 12)", "10{1000}12.00000"),
        ("graham", "10{{1}}64"),
    ] {
        assert_eq!(sum(source).to_text(Format::Size), size, "{source}");
    }
}

#[test]
fn short_input_prints_short() {
    for (source, text) in [
        ("10^200", "10^200"),
        ("141^(162^164)", "141^(162^164)"),
        ("((169287^137)^920)^13256118217109", "169287^1670801140084418360"),
        ("2^(162^164 + 1)", "2^(162^164 + 1)"),
        ("5^(1777^300 - 9)", "5^(1777^300 - 9)"),
        ("graham - 4", "graham - 4"),
    ] {
        let x = sum(source);
        assert_eq!(x.to_text(Format::Brief), format!("{text}  # {}", x.to_text(Format::Size)));
        assert_eq!(sum(&x.to_text(Format::Brief)), x);
    }
}

#[test]
fn pasted_notation_is_read() {
    holds(&[
        r"\frac{7}{2} \cdot \dfrac{\binom{5}{2}}{5}^2 == 12",
        r"\max\left(3, \isqrt(49)\right) == 7",
        "³2^2 == 256",
        "-²3 == -27",
        "mod(7, 4) == 7 mod 4",
        "googol = 5; googol == 5",
    ]);
    for malformed in [r"\frac{1}", r"\frac 1 2", r"\sin(1)", "⁴"] {
        assert_eq!(kind(malformed.parse::<PowerSum>()), ErrorKind::Syntax, "{malformed}");
    }
}

#[test]
fn named_giants_print_draw_save_and_hash() {
    let state = std::hash::RandomState::new();
    for source in [
        "(10^12)!",
        "((10^30)!)!^2 - 1",
        "binomial(10^18, 10^9)",
        "3^fib(10^10^30) / 2",
        "binomial(2^2^99, 2^2^98)",
    ] {
        let x = sum(source);
        reads_back(&x);
        Dot::new().power_sum("x", &x).write(&mut Vec::new()).unwrap();
        assert_ne!(state.hash_one(&x), state.hash_one(&x + 1u8));
        assert_eq!(file::to_bytes(&Bindings::from([(String::new(), x.into())])).unwrap()[8], 3);
    }
    assert_eq!(state.hash_one(sum("(10^12)!")), state.hash_one(sum("(10^12 - 1)! * 10^12")));
}

#[test]
fn no_limit_beyond_a_real_machine_is_advised() {
    let advice = |n: u64| Nat::try_factorial(&n.into()).unwrap_err().advice();
    assert!(advice(1_000_000_000).is_some() && advice(1_000_000_000_000).is_none());
}

#[test]
fn zero_and_one_in_other_forms_are_no_factors() {
    let given = "n = 10^10; a = n!; b = n*(n - 1)!; g = 5^10^30; p = 2^89 - 1; f = (10^12)!
        u = (3^a + g*3^b)/3^b - g; h = (g + 1)^40 - (g^2 + 2*g + 1)^20 + 1";
    for claim in [
        "3^n*f^a/f^b % f == 3^n",
        "((f^a + g*f^b)/f^b - g) % f == 1",
        "isprime(p*u)",
        "isprime(u*2^1279 - u)",
        "isprime(p*h^1000)",
        "valuation(g^2, g*3^a/3^b) == 2",
        "g^3 % (g*3^a/3^b - 1) == 1",
        "gcd(g + 2, u + 1) == 1",
    ] {
        let value = giantnum::calc::Calculator::new().eval(&format!("{given}; {claim}"));
        assert_eq!(value.unwrap(), Some(true.into()), "{claim}");
    }
}

#[test]
fn bounds_on_a_binomial_multiply_out_no_factorials() {
    let limits = giantnum::Limits::default().with_work(50_000_000);
    let count = limits.scope(|| "digits(binomial(84199, 31015))".parse::<PowerSum>());
    assert_eq!(count.unwrap(), PowerSum::from(24_062));
}

#[test]
fn a_long_sum_of_named_giants_takes_one_more_and_gives_it_back() {
    let built = "s = 0; k = 10^20; repeat 80 { s = s + k! + 3^^k; k = k + 10^6 }";
    let taken = "repeat 80 { k = k - 10^6; s = s + 2*k! - 3^^k; s = s - 3*k! }";
    assert_eq!(sum(&format!("{built}; {taken}; s")).as_int(), Some(&0.into()));
}
