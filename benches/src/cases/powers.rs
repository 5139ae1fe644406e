//! Giants of any base: the vector files, last digits beside PARI/GP, and loops that build giants.

use std::collections::HashSet;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use giantnum::PowerSum;
use giantnum::calc::Calculator;

use super::case;
use crate::{Case, Contender, Target};

/// The inputs of the calculator's vector files, which a checkout has beside this crate.
fn inputs(files: &[&str]) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tools/giant/tests/vectors");
    let read = |name: &&str| {
        let path = folder.join(name).with_extension("tsv");
        let table = std::fs::read_to_string(&path);
        let table = table.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        table
            .lines()
            .filter_map(|line| Some(line.split_once('\t')?.0.to_owned()))
            .collect::<Vec<_>>()
    };
    files.iter().flat_map(read).collect()
}

fn evaluate(input: &str) -> String {
    Calculator::new().eval(input).ok().flatten().expect("a vector has a value").to_string()
}

/// The input that takes longest, by one run of each.
fn slowest_vector(files: &[&str]) -> String {
    let time = |input: &String| {
        giantnum::clear_cache();
        let start = std::time::Instant::now();
        evaluate(input);
        start.elapsed()
    };
    inputs(files).into_iter().max_by_key(time).expect("there are vectors")
}

fn a003018(terms: usize) -> usize {
    let mut levels = vec![HashSet::from([PowerSum::from(3)])];
    while levels.len() < terms {
        let splits = levels.iter().zip(levels.iter().rev());
        let pairs = splits.flat_map(|(bases, exponents)| {
            bases
                .iter()
                .flat_map(move |base| exponents.iter().map(move |exponent| (base, exponent)))
        });
        let mut level = HashSet::with_capacity(3 * levels[levels.len() - 1].len());
        level.extend(pairs.map(|(base, exponent)| base.pow(exponent)));
        levels.push(level);
    }
    levels[terms - 1].len()
}

/// The remainders by 3 of x ← (61 × 4^⌊x/3⌋ - 13)/3, from 105.
fn machine(steps: usize) -> String {
    let (mut x, four) = (PowerSum::from(105), PowerSum::from(4));
    let step = |_| {
        let remainder = (&x % 3u8).to_string();
        x = (61u8 * four.pow(&(&x / 3u8)) - 13u8) / 3u8;
        remainder
    };
    (0..steps).map(step).collect()
}

/// The score of mxdys's machine, as the example `champion` finds it.
const CHAMPION: &str = "t = b -> 2^b - 1; l = 3; n = 7; b = 6
    repeat 2 { a = orbit_sum(t, n, b) + 5*(n/3) + 2; b = iterate(t, n + 1, b); n = (2^(l + 2) - 1)*2^a - 1; l = l + a + 2 }
    last_digits(l + orbit_sum(t, n, b) + 5*(n/3) + 4 + 3*iterate(t, n + 1, b) + 16, 1000) % 10^20";

/// Times the calculator on some text, whose value must be this.
fn answering(name: &'static str, input: String, expected: &'static str) -> Contender {
    Contender::unmemoised(name, || (), move |()| assert_eq!(evaluate(&input), expected))
}

fn graham(name: &'static str, digits: u64, first: &'static str) -> Contender {
    answering(name, format!("last_digits(graham, {digits}) / 10^({digits} - 20)"), first)
}

/// The same digits by `benches/tower.gp`, as PARI/GP itself times them, if that is installed. Its p-adic numbers have
/// fewer than 2^18 digits.
fn pari(digits: u64, first: &'static str) -> Option<Contender> {
    Command::new("gp").arg("--version").output().ok().filter(|_| digits < 1 << 18)?;
    let once = move || {
        let mut gp = Command::new("gp");
        gp.args(["--quiet", "--stacksize", "1G", concat!(env!("CARGO_MANIFEST_DIR"), "/tower.gp")]);
        let printed = gp.env("DIGITS", digits.to_string()).output().expect("gp runs").stdout;
        let printed = String::from_utf8_lossy(&printed);
        let milliseconds =
            printed.trim().strip_prefix(first).and_then(|rest| rest.trim().parse().ok());
        Duration::from_millis(milliseconds.unwrap_or_else(|| panic!("gp printed {printed:.200}")))
    };
    Some(Contender {
        name: "PARI/GP",
        timer: Box::new(move |rounds| (0..rounds).map(|_| once()).sum()),
    })
}

const GRAHAM: [(u64, &str); 3] = [
    (5000, "35817616783248930807"),
    (100_000, "87345390704464310253"),
    (1_000_000, "68453226157926509912"),
];

pub(super) fn last_digits() -> Vec<Case> {
    let targets = [Target::None, Target::Versus("PARI/GP", 0.5), Target::None];
    let row = |((digits, first), target)| {
        let contenders = [Some(graham("PowerSum", digits, first)), pari(digits, first)];
        case(
            format!("{digits} last digits of Graham's number"),
            target,
            contenders.into_iter().flatten(),
        )
    };
    GRAHAM.into_iter().zip(targets).map(row).collect()
}

/// Each job beside the same at a tenth of its size, or beside one that should take as long.
pub(super) fn growth() -> Vec<Case> {
    let [_, (few, first), (many, highest)] = GRAHAM;
    let polynomial = |name, [a, b, c]: [u32; 3], expected| {
        let input = format!("f = (3 + 2^3^{a} - 2^5^{b} + 5*2^7^{c})^16; f*(f - 2) % 1000");
        answering(name, input, expected)
    };
    let sum = |name, count: u32| {
        let terms = move || {
            (1..=count).map(|k| format!("3^(10^30*{k})").parse().expect("a power")).collect()
        };
        Contender::unmemoised(name, terms, |terms: &Vec<PowerSum>| terms.iter().sum::<PowerSum>())
    };
    vec![
        case(
            "last digits of Graham's number: 1000000 against 100000",
            Target::Best(25.0),
            [graham("large", many, highest), graham("small", few, first)],
        ),
        case(
            "`Sum` of giant powers: 20000 against 2000",
            Target::Best(15.0),
            [sum("large", 20_000), sum("small", 2000)],
        ),
        case(
            "f × (f - 2) in three giants: close in length against far apart",
            Target::Best(1.5),
            [polynomial("large", [70, 40, 30], "999"), polynomial("small", [700, 400, 300], "399")],
        ),
    ]
}

pub(super) fn all() -> Vec<Case> {
    let within = |milliseconds| Target::Within(Duration::from_millis(milliseconds));
    let slowest = |name, files: &'static [&'static str]| {
        let contender =
            Contender::unmemoised("time", || slowest_vector(files), |input| evaluate(input));
        case(format!("the slowest test vector on {name}"), within(50), [contender])
    };
    let job = |name, most, input: &str, expected| {
        case(name, within(most), [answering("time", input.into(), expected)])
    };
    let run = |steps, ending: &'static str| {
        [Contender::unmemoised("time", || (), move |()| assert!(machine(steps).ends_with(ending)))]
    };
    vec![
        slowest("powers and arrows", &["known-bases", "bases", "arrows", "known-repairs"]),
        slowest("factorials, roots and logarithms", &["known-asked", "asked"]),
        slowest("iterates", &["known-iterates", "iterates"]),
        job(
            "1,000 last digits of the score of mxdys's machine",
            1000,
            CHAMPION,
            "18545775832646112690",
        ),
        job(
            "x ← 3^x, 100,000 times",
            440,
            "x = 1; repeat 100000 { x = 3^x }; x == 3^^100000",
            "true",
        ),
        job(
            "n^(n-1)^…^1 modulo a prime, for n = 10^6",
            2250,
            "x = 1; n = 1; repeat 999999 { n = n + 1; x = n^x }; x % (10^9 + 7)",
            "722067751",
        ),
        job(
            "2,000 giant powers, added one by one",
            115,
            "x = 0; k = 0; repeat 2000 { k = k + 1; x = x + 3^(10^30*k) }; x % 1000",
            "0",
        ),
        job(
            "the digits of 4444^4444, by `%` and `/`",
            167,
            "x = 4444^4444; s = 0; repeat 16211 { s = s + x % 10; x = x / 10 }; s",
            "72601",
        ),
        case(
            "A003018 to n = 15",
            within(500),
            [Contender::unmemoised("time", || (), |()| assert_eq!(a003018(15), 70_747))],
        ),
        case(
            "x ← (61·4^⌊x/3⌋ - 13)/3 and x % 3, 200 steps",
            within(80),
            run(200, "20211102211200020200"),
        ),
        case("the same, 1,000 steps", within(5000), run(1000, "12111000220021212210")),
    ]
}
