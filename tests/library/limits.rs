//! Limits: each gives its own error, and leaves everything usable.

use std::time::{Duration, Instant};

use giantnum::calc::Calculator;
use giantnum::{CancelToken, ErrorKind, Format, Limit, Limits, Nat};
use num_bigint::BigUint;

use crate::support::{kind, ladder, nat, on_small_stack};

#[track_caller]
fn refusal(source: &str) -> Limit {
    let printed =
        Calculator::new().eval(source).and_then(|value| value.unwrap().try_to_text(Format::Auto));
    let error = printed.map(|text| text.len()).expect_err(source);
    let ErrorKind::Limit(limit) = error.kind() else { panic!("{source}: {error}") };
    // The message advises a method, or says that nothing would help.
    let advice = if error.advice().is_some() { "raise that with `" } else { "could allow it" };
    assert!(error.to_string().contains(advice) && !error.to_string().contains("--"), "{error}");
    limit
}

#[test]
fn what_has_no_small_form_in_base_2_is_refused_as_a_nat() {
    let nat = |text: &str| text.parse::<Nat>();
    let power = |base: &str, exponent: &str| nat(base)?.try_pow(&nat(exponent)?);
    let quotient = |dividend: &str, divisor: &str| nat(dividend)?.try_div(&nat(divisor)?);
    let cases = [
        (power("3", "2^100"), Limit::DenseBits),
        (power("11", "711111111"), Limit::DenseBits),
        (nat("1e999999999999"), Limit::DenseBits),
        (nat("3^^4"), Limit::DenseBits),
        (power("2^2^100+1", "2^70"), Limit::DenseBits),
        (power("2^2^100+1", "1000000"), Limit::DenseBits),
        (power("tower(6)+tower(7)+tower(8)+tower(9)+1", "500"), Limit::DenseBits),
        (quotient("2^2^100", "3"), Limit::DenseBits),
        (quotient("2^2^31", "3"), Limit::DenseBits),
        (quotient("2^2^100", "3^1000"), Limit::Memory),
        (nat("tower(10^12)"), Limit::Memory),
        (Nat::try_ackermann(&6u8.into(), &6u8.into()), Limit::Memory),
    ];
    for (index, (outcome, limit)) in cases.into_iter().enumerate() {
        assert_eq!(kind(outcome), ErrorKind::Limit(limit), "case {index}");
    }
}

#[test]
fn results_with_no_small_form_are_refused() {
    let cases = [
        ("2^2^100/(2^2^50+1)", Limit::Memory),
        ("2^2^101/(2^2^100+2^(2^100-1000)+1)", Limit::Memory),
        ("2^2^100 % (2^2^50+3)", Limit::Memory),
        ("primes(10^18)", Limit::Memory),
        ("popcount((10^9)!)", Limit::DenseBits),
        ("popcount((3^^5)!)", Limit::DenseBits),
        ("primorial(10^11)", Limit::DenseBits),
        ("popcount(fib(10^12))", Limit::DenseBits),
        ("popcount(binomial(10^12, 10^11))", Limit::DenseBits),
        ("popcount(binomial(10^30, 10^11))", Limit::DenseBits),
        ("popcount(binomial(3^^5, 10^6))", Limit::DenseBits),
        ("isprime(2^2^100 + 1)", Limit::Work),
        ("factor(3^10^8 + 2)", Limit::Work),
        ("factor(tower(6))", Limit::Memory),
        ("repeat 10^12 { 1 }", Limit::Work),
        ("to_list(2^2^100-1)", Limit::Memory),
        ("from_list([1..10^15])", Limit::Memory),
        ("nsyr(2^2^100-1)", Limit::Memory),
        ("to_set(2^2^100-1)", Limit::Output),
        ("[1..10^15]", Limit::Output),
        ("[tower(9)..tower(9)+10^7]", Limit::Memory),
        ("syracuse(tower(7), 10^12)", Limit::Work),
        ("lucas_lehmer(tower(7)+1)", Limit::Work),
        ("last_digits(tower(10^5), 10^5)", Limit::Work),
        ("digits(tower(7))", Limit::DenseBits),
        ("first_digits(2^2^100, 10^12)", Limit::DenseBits),
        ("last_digits(tower(7), 10^12)", Limit::DenseBits),
        ("lucas_lehmer(136279841)", Limit::Work),
        ("syracuse(2^2^100-1, 10^18)", Limit::Work),
        ("powmod(3, 2^2^100, 2^2^100+1)", Limit::DenseBits),
    ];
    for (source, limit) in cases {
        assert_eq!(refusal(source), limit, "{source}");
    }
}

#[test]
fn a_search_that_shows_no_end_gives_up() {
    let sources = [
        "isqrt(2^(2^100+1))",
        "iroot(2^(2^100+1), 4)",
        "factor((2^127-1) * (2^107-1))",
        "x = 1; repeat 10^5 { x = x + popcount(powmod(3, 10^300 + x, 10^600 + 1)) }; x",
        "tower(8) % ((2^127-1) * (2^107-1))",
        "gcd(2^(3*2^100)+5, 2^(3^63)+7)",
    ];
    for source in sources {
        Limits::default().with_work(10_000_000_000).scope(|| refusal(source));
    }
}

#[test]
fn text_and_bigints_that_are_too_long_are_refused() {
    assert_eq!(kind(Nat::tower(6).try_to_text(Format::Dec)), ErrorKind::Limit(Limit::Output));
    assert_eq!(kind(ladder(200).try_to_text(Format::Tree)), ErrorKind::Limit(Limit::Output));
    assert_eq!(kind(BigUint::try_from(nat("2^2^40"))), ErrorKind::Limit(Limit::Memory));
}

#[test]
fn the_output_limit_is_exact_for_trees() {
    let x = nat("2^43112609 - 1");
    let length = x.to_text(Format::Tree).len() as u64;
    let fits =
        |bytes| Limits::default().with_output(bytes).scope(|| x.try_to_text(Format::Tree)).is_ok();
    assert!(fits(length) && !fits(length - 1));
}

#[test]
fn a_million_levels_of_nesting_are_an_error() {
    on_small_stack(|| {
        for (open, close) in [
            ("(", ")"),
            ("[", "]"),
            ("1^", ""),
            ("-", ""),
            ("succ(", ")"),
            ("V (", ") []"),
            ("V T [", "]"),
        ] {
            assert_eq!(
                refusal(&format!("{}T{}", open.repeat(1_000_000), close.repeat(1_000_000))),
                Limit::Nesting
            );
        }
    });
}

#[test]
fn the_memory_limit_stops_work_that_grows() {
    let small = Limits::default().with_memory(1 << 20);
    let x = Nat::from_set((1..400u64).map(|index| Nat::from(index).pow(&7u8.into()) << 70u8));
    assert_eq!(kind(small.scope(|| x.try_mul(&x))), ErrorKind::Limit(Limit::Memory));
    assert_eq!(
        kind(small.scope(|| Nat::try_from_set((0u64..).map(Nat::from)))),
        ErrorKind::Limit(Limit::Memory)
    );
    assert_eq!(small.scope(|| refusal("nsyr(tower(7))")), Limit::Memory);
    assert_eq!(small.scope(|| refusal("[3^100000..3^100000+1000]")), Limit::Memory);
    let together: String =
        (0..40).map(|index| format!("x{index} = dual(3^200000 + {index});")).collect();
    assert_eq!(small.scope(|| refusal(&together)), Limit::Memory);
    assert_eq!(x.try_mul(&x).unwrap() / &x, x);
}

#[test]
fn a_deadline_and_a_cancellation_stop_long_work() {
    let soon = || Limits::default().with_deadline(Instant::now() + Duration::from_millis(20));
    assert_eq!(soon().scope(|| refusal("lucas_lehmer(86243)")), Limit::Deadline);
    assert_eq!(soon().scope(|| refusal("3^10000000")), Limit::Deadline);

    let token = CancelToken::new();
    let limits = Limits::default().with_cancel(token.clone());
    let worker =
        std::thread::spawn(move || limits.scope(|| kind(Nat::try_lucas_lehmer(&nat("86243")))));
    token.cancel();
    assert_eq!(worker.join().unwrap(), ErrorKind::Limit(Limit::Cancelled));
}

#[test]
fn what_cannot_report_an_error_ignores_the_limits() {
    let x = ladder(60);
    let expected = (x.to_string(), x.counters().count(), x.to_set().count());
    let nothing =
        Limits::default().with_memory(0).with_work(0).with_output(0).with_deadline(Instant::now());
    assert_eq!(
        nothing.scope(|| (x.to_string(), x.counters().count(), x.to_set().count())),
        expected
    );
}

#[test]
fn a_scope_ends_even_by_a_panic() {
    assert!(
        std::panic::catch_unwind(|| Limits::default().with_memory(7).scope(|| Nat::ZERO.pred()))
            .is_err()
    );
    assert_eq!(Limits::current().memory(), 1 << 30);
}

#[test]
fn a_scope_works_in_the_destructor_of_a_thread_local() {
    struct Last(std::sync::mpsc::Sender<bool>);
    impl Drop for Last {
        fn drop(&mut self) {
            let power = Limits::default().with_dense_bits(1000).scope(|| "3^10000".parse::<Nat>());
            self.0.send(power.is_err() && ladder(50).dag_size() == 98).unwrap();
        }
    }
    thread_local!(static LAST: std::cell::OnceCell<Last> = const { std::cell::OnceCell::new() });
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(|| {
        LAST.with(|last| drop(last.set(Last(sender))));
        Limits::default().scope(|| ladder(50))
    });
    assert_eq!(receiver.recv(), Ok(true));
}

#[test]
fn carried_limits_stop_the_jobs_of_a_pool() {
    use rayon::prelude::*;

    let token = CancelToken::new();
    token.cancel();
    let power = |exponent: u32| Nat::from(3u8).try_pow(&exponent.into()).map(drop);
    let outcomes: Vec<_> = Limits::default().with_cancel(token).scope(|| {
        Limits::detach(|limits| (1000..1050).into_par_iter().map(limits.carry(power)).collect())
    });
    let kinds: Vec<_> = outcomes.into_iter().map(kind).collect();
    assert_eq!(kinds, [ErrorKind::Limit(Limit::Cancelled); 50]);
}

#[test]
fn a_scope_that_waits_detached_leaves_other_jobs_alone() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let (sender, receiver) = std::sync::mpsc::channel();
    // The pool's one thread takes up an unrelated job while it waits.
    let receiver = std::sync::Mutex::new(receiver);
    let wait = || {
        let sender = sender.clone();
        rayon::spawn(move || sender.send(Limits::current().memory()).unwrap());
        rayon::yield_now();
        receiver.lock().unwrap().try_iter().collect::<Vec<_>>()
    };
    let tight = Limits::default().with_memory(7);
    assert_eq!(pool.install(|| tight.scope(wait)), [7]);
    assert_eq!(pool.install(|| tight.scope(|| Limits::detach(|_| wait()))), [1 << 30]);
}

#[test]
fn deep_recursion_works_on_the_stack_of_a_musl_thread() {
    let raise = |top: u8| (0..2000).fold(Nat::from(top), |x, _| Nat::mersenne(&x));
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    let remainder = thread.spawn(move || raise(250) % raise(100)).unwrap().join().unwrap();
    assert!(remainder == raise(50));
}
