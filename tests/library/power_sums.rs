//! Sums of powers in any bases, on giants.

use std::collections::HashSet;
use std::hash::BuildHasher;

use giantnum::calc::Calculator;
use giantnum::{Bindings, Dot, ErrorKind, Format, Int, Limit, Limits, Nat, PowerSum, Value, file};

use crate::support::{kind, nat, on_small_stack};

#[track_caller]
pub(crate) fn sum(text: &str) -> PowerSum {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
pub(crate) fn holds(claims: &[&str]) {
    for claim in claims {
        let source = format!("x = 3^10^30 + 2^10^30; y = 7^5^10^20; H = 10^30; {claim}");
        assert_eq!(Calculator::new().eval(&source), Ok(Some(true.into())), "{claim}");
    }
}

#[test]
fn identities_are_proved_by_cancelling() {
    holds(&[
        "6^y == 2^y * 3^y",
        "4^y - 2^(2*y) == 0",
        "(10^40 + 1)^y * 7^y == (7*10^40 + 7)^y",
        "((2^89 - 1) * (2^107 - 1))^y == (2^89 - 1)^y * (2^107 - 1)^y",
        "x^(y + 1) == x * x^y",
        "(2*x)^y == 2^y * x^y",
        "(x * y)^y == x^y * y^y",
        "(x^2)^y == x^(2*y)",
        "((x + 1) * (y + 1))^y == (x + 1)^y * (y + 1)^y",
        "5^(3^5000) == 5^popcount(2^3^5000 - 1)",
        "3 * 5^(3^5000) - 5^popcount(2^3^5000 - 1) == 2 * 5^(3^5000)",
        "(x + 1)^300 == (x + 1)^150 * (x + 1)^150",
        "3^3^3^3^3^3^3^3^3^3^3^3 == 3^^12",
        "2^^^4 == tower(65536)",
        "3^^^4 == 3^^3^^^3",
        "3^^^^3 == 3^^^3^^^3",
        "3^(3^^H + 1) == 3 * 3^^(H + 1)",
        "3^3^^3^^^9 == 3^^(3^^^9 + 1)",
        "ack(7, 5) == ack(6, ack(7, 4))",
        "ack(H + 1, 0) == ack(H, 1)",
    ]);
}

#[test]
fn near_ties_are_ordered() {
    holds(&[
        "2^(485 * y) < 3^(306 * y + y / 10^3)",
        "2^(485 * y) > 3^(306 * y)",
        // The convergents of log 3 / log 2 fall on either side of it.
        "2^(9115015689657667 * y) > 3^(5750934602875680 * y)",
        "2^(9881527843552324 * y) < 3^(6234549927241963 * y)",
        "x^x < (x + 1)^x < 3 * x^x",
        "2 * x^x < (x + 1)^x",
        "x^y < (x + 1)^y",
        "(y + 1)^H > y^H + 1",
        "3^x^y < 3^(x + 1)^y",
        "9^10^10^10^10 > 10^9^10^10^10",
    ]);
}

#[test]
fn towers_too_high_to_build_are_ordered() {
    holds(&[
        "3^^H > tower(100000)",
        "3^^H < 3^^(H + 1)",
        "(3^^H)^(3^^H) < 3^^(H + 2)",
        "2^^H < 3^^H < 10^^H < 2^^(H + 3)",
        "2^3^^H < 3^^(H + 1) < 4^3^^H",
        "3^^y > 1000^^(y - 5)",
        "3^^^H < 3^^^(H + 1) < 10^^^(H + 9)",
        "3^^^^3 > 10^^^10",
        "3^^^3 < ack(6, 6) < 3^^^^^^3",
        "arrows(3, y, 3) < arrows(3, y, 4) < arrows(3, y + 1, 3)",
        "5 * 3^^^^3 - 3^^^^3 * 4 == 3^^^^3",
    ]);
    let three = PowerSum::from(3);
    let graham =
        |levels| (0..levels).fold(PowerSum::from(4), |count, _| three.arrows(&count, &three));
    assert!(
        graham(64) > graham(63).pow(&graham(63))
            && graham(2) > PowerSum::ackermann(&sum("10^100"), &three)
    );
    assert_eq!(sum(&graham(64).to_string()), graham(64));
}

#[test]
fn a_tower_rises_with_each_of_its_parts() {
    holds(&[
        "3^^^100 < 10^^^100",
        "4^^^100 > 3^^^100 * 5",
        "(10^100)^^H < (10^100 + 1)^^H",
        "(10^100)^^5000 < (10^100 + 1)^^5001",
    ]);
}

#[test]
fn towers_in_no_known_order_still_add_and_multiply() {
    let names = "a = (10^100 + 3)^^10^30; b = (10^100 + 10)^^10^30 + 7";
    for claim in [
        "(a + b) % 1000 == 394",
        "a * b % 1000 == 709",
        "(a - b) % 1000 == 380",
        "a + b > 10^^1000",
        "a + b - b == a",
        "2^(a * b) % 7 == 4",
    ] {
        holds(&[&format!("{names}; {claim}")]);
    }
}

#[test]
fn a_small_number_that_cancelling_hides_is_still_small() {
    let hidden = "z = 3^10^100; h = (z^2 + 2*z + 1)^2000 - (z + 1)^4000 + 20";
    // The residue is PARI/GP's, for a tower of twenty threes.
    for claim in
        ["3^^h % 10^30 / 10^18 == 787441718944", "3^^h == 3^^20", "first_digits(h, 5) == 20"]
    {
        holds(&[&format!("{hidden}; {claim}")]);
    }
    assert_eq!(sum(&format!("{hidden}; h")).to_string(), "20");
    assert_eq!(nat(&format!("{hidden}; popcount(h)")), Nat::from(2u8));
    assert_eq!(sum("(10^^20 + 7) % 10^10^6").as_int(), Some(&Int::from(7)));
    holds(&["z = 3^10^100; (z^2 + 2*z + 1)^200 + 1 > (z + 1)^400"]);
}

#[test]
fn a_tower_of_any_height_is_the_base_of_another() {
    for height in [(1u64 << 56) - 1, 1 << 62].map(PowerSum::from) {
        let towers =
            std::iter::successors(Some(PowerSum::from(3)), |base| Some(base.tetrate(&height)));
        let towers: Vec<_> = towers.take(70).collect();
        assert!(towers.is_sorted_by(|a, b| a < b));
        let sum = &height * 69u8;
        assert!(PowerSum::from(3).tetrate(&(&sum - 68u8)) < towers[69]);
        assert!(towers[69] < PowerSum::from(3).tetrate(&sum));
    }
    holds(&[
        "(3^^^4)^^9 < (3^^^4)^^10 < 3^^^5",
        "g = arrows(3, y, 3); g^^H < g^^(H + 1) < g^^^3 < g^^^H < arrows(3, y, 4)",
        "(10^^^H)^^^H > 10^^^(2*H - 1)",
        "(10^^^H)^^^H * 2 < 10^^^(2*H)",
        "(10^^^5 - 1)^^^3 > 10^^^7",
    ]);
}

/// By the definition, `b ↑ᵏ n` with `n` taken apart into steps of one arrow fewer.
#[test]
fn the_scale_agrees_with_unrolling() {
    let unrolled = |base: u8, count: u8, height: u8| {
        (0..height)
            .fold(PowerSum::ONE, |top, _| PowerSum::from(base).arrows(&(count - 1).into(), &top))
    };
    let stored = |base: u8, count: u8, height: u8| {
        PowerSum::from(base).arrows(&count.into(), &height.into())
    };
    let mut random = fastrand::Rng::with_seed(1301);
    for _ in 0..300 {
        let [(a, k, n), (b, j, m)] =
            [(); 2].map(|()| (random.u8(2..14), random.u8(3..5), random.u8(3..7)));
        assert_eq!(
            stored(a, k, n).cmp(&stored(b, j, m)),
            unrolled(a, k, n).cmp(&unrolled(b, j, m))
        );
        assert_eq!(stored(a, k, n), unrolled(a, k, n));
    }
}

#[test]
fn close_towers_are_ordered_for_every_count_of_arrows() {
    for count in ["3", "7", "64", "129", "5000", "H", "3^^^^3"] {
        for height in ["4", "66", "H", "y"] {
            let at = |base: u32, more: u8| format!("arrows({base}, {count}, {height} + {more})");
            let rising = [at(2, 1), at(3, 0), at(4, 0), at(10, 0), at(1000, 0), at(2, 2), at(3, 1)];
            for (index, low) in rising.iter().enumerate() {
                for high in &rising[index + 1..] {
                    holds(&[&format!("{low} < {high}"), &format!("{low}^2 + 1 < {high}")]);
                }
            }
        }
    }
    holds(&[
        "g = arrows(3, y, 3); 2^g < g^g < (g + 1)^g < 2^g^2",
        "g = arrows(3, y, 3); g^(g/2) > 1000^g",
    ]);
}

#[test]
fn a_number_that_could_be_written_out_is_not_for_a_short_answer() {
    let little = Limits::default().with_memory(1 << 22).with_work(100_000_000);
    for (source, answer) in [
        ("16^10^7/(2^200 + 1) % 2", 1),
        ("2^^(10^7) % 1000", 736),
        ("((2^10^8 - 1)/3 + 1) % 10", 6),
        ("3^10^8 & 255", 1),
        ("(3^10^7 + 1) * (5^10^7 + 1) % 7", 1),
    ] {
        assert_eq!(little.scope(|| sum(source)), PowerSum::from(answer), "{source}");
    }
}

#[test]
fn what_is_not_proved_is_undecided() {
    // The logarithms of the first pair agree to first order in 1/x.
    let pairs = [
        ("x = 3^3^30; (x + 2)^(x^2) * x^(x^2)", "x = 3^3^30; (x + 1)^(2*x^2)"),
        ("(10^100)^^10^30 * 2", "(10^100 + 1)^^10^30"),
    ];
    for (a, b) in pairs {
        let order = Limits::default().with_work(10_000_000_000).scope(|| sum(a).try_cmp(&sum(b)));
        assert_eq!(kind(order), ErrorKind::Undecided);
    }
}

#[test]
fn quotients_of_giants_have_closed_forms() {
    holds(&[
        "(x * y + 5) / y == x",
        "(x * y - 5) / y == x - 1",
        "(x*x - 1) / (x - 1) == x + 1",
        "(1000 * x + y % 7) / x == 1000",
        "x^y / x == x^(y - 1)",
        "10^y / (7 * 5^y) == 2^y / 7",
        "(10^y + 12345) % 10^H == 12345",
        "-x / y == -1",
        "3^(10^20) / 2^158496250072115618140 == 41",
        "(2^2^100 - 1) / 3 % 2^2^50 == (2^2^50 - 1) / 3",
        "3^^9 / 3^^8 == 3^(3^^8 - 3^^7)",
        "10^^100 % 10^^99 == 0",
        "10^^20 / 10^10^100 * 10^10^100 == 10^^20",
        "ack(6, 6) % 2^10^100 == 2^10^100 - 3",
        "k = 7^300 + 1; 10^^20 * k / k == 10^^20",
        "k = 10^100 + 1; ((3^^5 - 1)/2 * k - 7) % (5 * k) == (3^^5 - 1)/2 % 5 * k - 7",
        "z = 3^H; ((z + 1)^100 - 1) / z % 10^9 == (((z + 1)^50 - 1) / z * ((z + 1)^50 + 1)) % 10^9",
        "2^y % (2^2^100 - 1) == 2^(y % 2^100)",
        "gcd(10^y - 1, 3^5 * 11 * 13) == 9",
        "trailing_zeros(6^y + 10^(y + 5)) == y",
        "trailing_zeros(6^(2^70) - 2^(2^70)) == 2^70 + 72",
    ]);
    assert_eq!(kind(sum("3^10^30").try_div(&sum("2^10^29"))), ErrorKind::Limit(Limit::DenseBits));
}

#[test]
fn counts_of_digits_may_be_giants() {
    holds(&[
        "digits(10^y) == y + 1",
        "digits(10^y - 1) == y",
        "digits(2^(y + 10) * 5^y + y) == y + 4",
        "first_digits(2^(y + 10) * 5^y - y, 6) == 102399",
        "bits(3 * 4^y) == 2*y + 2",
        "digits((10^y - 1)^2) == 2*y",
        "digits((10^y + 1)^H) == y * H + 1",
        "digits(10^^H) == 10^^(H - 1) + 1",
    ]);
    assert_eq!(kind(sum("3^^6").try_digit_count()), ErrorKind::Limit(Limit::DenseBits));
    assert_eq!(sum("10^^1000").magnitude().to_string(), "10^10^...^10^10.0000 (999 tens)");
}

#[test]
fn text_is_what_a_person_would_write() {
    let texts = [
        "10^(10^100)",
        "2*10^5000 - 3",
        "(10^8177207 - 1)/9",
        "12^(7^5000)",
        "(3^((3^22146 + 7)/8) - 11)/2",
        "-5*3^(2^100)*7^(3^5000) + 1",
        "(3^5000 + 1)^(10^30)",
        "3^^1000",
        "3^^^^3 - 3",
        "2^(3^^(10^30) + 1)",
        "arrows(3, 3^^^^3, 3)",
        "n1 = 7^5000 + 3^5000; 5^n1 + 3^n1",
    ];
    for text in texts {
        assert_eq!(sum(text).to_string(), text);
    }
}

fn round_trips(x: &PowerSum) {
    assert!(sum(&x.to_text(Format::Formula)) == *x);
    let saved = Bindings::from([("x".to_owned(), x.clone().into())]);
    assert!(file::from_bytes(&file::to_bytes(&saved).unwrap()).unwrap() == saved);
}

#[test]
fn every_form_survives_text_files_and_serde() {
    for text in
        ["-(10^10^100 - 1)/9", "x = 3^3^30 + 1; x^x^x - 6^x", "ack(10^30, 3^^9)^2", "-2^2^100", "5"]
    {
        let x = sum(text);
        round_trips(&x);
        assert_eq!(
            serde_json::from_str::<PowerSum>(&serde_json::to_string(&x).unwrap()).unwrap(),
            x
        );
        assert_eq!(postcard::from_bytes::<PowerSum>(&postcard::to_stdvec(&x).unwrap()).unwrap(), x);
    }
    let bytes = postcard::to_stdvec(&sum("3^5000")).unwrap();
    assert_eq!(postcard::from_bytes::<Nat>(&bytes).unwrap(), nat("3^5000"));
}

#[test]
fn the_version_2_fixture_opens_whole() {
    let mut calculator = Calculator::new();
    calculator.eval(include_str!("../fixtures/version-2.txt")).unwrap();
    assert!(
        file::from_bytes(include_bytes!("../fixtures/version-2.gnum")).unwrap()
            == *calculator.bindings()
    );
}

#[test]
fn the_calculator_gives_an_int_wherever_there_is_one() {
    let mut calculator = Calculator::new();
    for source in [
        "3^100000",
        "x = 10^50000; x / 7 + 2^2^100",
        "2^3^5000",
        "(2^2^100 - 1)/3*3",
        "(3^5000 + 1) / 2 << 2^100",
    ] {
        assert!(matches!(calculator.eval(source), Ok(Some(Value::Int(_)))), "{source}");
    }
    calculator.eval("y = 7^9000").unwrap();
    assert_eq!(calculator.bindings()["y"], Value::Int(Int::from(7).pow(&9000u16.into())));
    assert_eq!(file::to_bytes(calculator.bindings()).unwrap()[8], 1);
    calculator.eval("z = 7^9^9^9").unwrap();
    assert_eq!(file::to_bytes(calculator.bindings()).unwrap()[8], 2);
}

#[test]
fn the_digits_of_a_long_power_expand_nothing() {
    let little = Limits::default().with_memory(1 << 20).with_work(10_000_000);
    let digits = little.scope(|| Calculator::new().eval("x = 10^10^8; digits(x + 1)"));
    assert_eq!(digits, Ok(Some(nat("10^8 + 1").into())));
    assert!(sum("3^5000 + 5^5000 + 7^5000").pow(&50.into()).stored_bytes() < 2000);
}

#[test]
fn a_drawing_has_a_box_for_each_level() {
    let mut text = Vec::new();
    Dot::new().power_sum("x", &sum("(3^((3^22146 + 7)/8) - 11)/2")).write(&mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    assert!(
        text.contains(r#"p1 [label="x\n(3^a - 11)/2""#)
            && text.contains(r#"p0 [label="(3^22146 + 7)/8""#)
    );
    assert_eq!(text.matches("->").count(), 1);
}

#[test]
fn equal_giants_hash_alike_and_high_towers_apart() {
    let state = std::hash::RandomState::new();
    let close_powers = |x: &str| format!("{x} * (2^200 + 1)^10^20 - {x} * 2^(200 * 10^20)");
    let pairs = [
        (sum("2^^5000"), PowerSum::from(2).tetrate(&5000.into())),
        (sum("3^^^4"), sum("3^^3^^^3")),
        (sum(&close_powers("3^^^4")), sum(&format!("{} + 5", close_powers("3^^^4"))) - 5),
        (sum(&close_powers("3^^10^12")), -(-sum(&close_powers("3^^10^12")))),
        (sum("3^^^^4"), sum("3^^^3^^^^3")),
        (sum("9^3^^10^30"), sum("(3^^(10^30 + 1))^2")),
        (nat("2^3^5000").into(), sum("2^3^5000")),
        (
            nat("2^2^(3 * 2^45)").into(),
            sum("2^(2^(3 * 2^45) + 3^9000 * 2^9000 - 1 - (6^4500 - 1) * (6^4500 + 1))"),
        ),
    ];
    for (a, b) in pairs {
        assert!(a == b && state.hash_one(&a) == state.hash_one(&b), "{b}");
    }
    let three = PowerSum::from(3);
    let towers = (0..300).flat_map(|more| {
        [three.tetrate(&(1 + more).into()), three.tetrate(&(sum("10^30") + more))]
    });
    assert_eq!(towers.map(|tower| state.hash_one(tower)).collect::<HashSet<_>>().len(), 600);
    let on_top = |top: u32| (0..30).fold(PowerSum::from(top), |top, _| top.exp2());
    let same_height = (10..1010).chain(5000..5100).map(|top| state.hash_one(on_top(top)));
    assert_eq!(same_height.collect::<HashSet<_>>().len(), 1100);
}

#[test]
fn a_machine_that_divides_at_every_step_keeps_its_residues() {
    let (mut x, four, mut remainders) = (PowerSum::from(105), PowerSum::from(4), String::new());
    for _ in 0..200 {
        remainders += &(&x % 3u8).to_string();
        x = (61u8 * four.pow(&(x / 3u8)) - 13u8) / 3u8;
    }
    assert!(remainders.ends_with("20211102211200020200"), "{remainders}");
    round_trips(&x);
}

#[test]
fn depth_100_000_works_on_a_small_stack() {
    on_small_stack(|| {
        let (three, five) = (PowerSum::from(3), PowerSum::from(5));
        let raise = |top: &str| (0..100_000).fold(sum(top), |x, _| three.pow(&x) + 1u8);
        let (low, high) = (raise("10^30"), raise("10^30 + 1"));
        assert!(low < high && five.pow(&low) < three.pow(&high) && &high - &low > low);
        assert_eq!(&low % 1000u16, &high % 1000u16);
        round_trips(&low);
    });
}

#[test]
fn sums_that_explode_are_refused() {
    let factors =
        (0..40).map(|index| format!("(3^(10^30 * 2^{index}) + 1)")).collect::<Vec<_>>().join(" * ");
    let error = Limits::default()
        .with_work(30_000_000_000)
        .scope(|| factors.parse::<PowerSum>())
        .unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit(Limit::Work)
            && error.to_string().contains("too many terms")
    );
}

#[test]
fn a_count_of_digits_beyond_a_word_is_taken_whole() {
    holds(&[
        "last_digits(10^H + 7, 10^40) == 10^H + 7",
        "last_digits(10^H + 7, H) == 7",
        "last_digits(10^(2^64 - 1), 2^64) == 10^(2^64 - 1)",
        "last_digits(10^10^10 + 7, 10^11) == 10^10^10 + 7",
        "last_digits(2^2^100, 10^40) == 2^2^100",
        "first_digits(x, 10^40) == x",
        "first_digits(10^H - 1, 2^64) == 10^2^64 - 1",
        "syracuse(7, y) == 0",
    ]);
}
