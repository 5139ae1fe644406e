//! A step as a plain tree, applied by num-bigint. The property tests and the fuzzer `steps` both hold `Step` to it.

use giantnum::{Error, ErrorKind, Format, Limits, PowerSum, Step};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// A loop is left once a number passes this length, or an inner one this many rounds.
const LONGEST: u64 = 40_000;
const MOST_ROUNDS: u64 = 200;

#[derive(Clone, Debug)]
pub(crate) enum Model {
    X,
    Number(i8),
    Add(Box<[Model; 2]>),
    Sub(Box<[Model; 2]>),
    Mul(Box<[Model; 2]>),
    Pow(Box<[Model; 2]>),
    Div(Box<Model>, u8),
    /// A step, a count and a start, and whether the orbit is summed.
    Orbit(Box<[Model; 3]>, bool),
}

impl Model {
    /// Reads a model off any bytes. Small constants and sums are the most likely, since they make steps that grow.
    pub(crate) fn from_bytes(bytes: &mut impl Iterator<Item = u8>, depth: u8) -> Self {
        let (choice, detail) = (bytes.next().unwrap_or(0), bytes.next().unwrap_or(0));
        let mut inner = || Self::from_bytes(bytes, depth - 1);
        match choice % if depth == 0 { 5 } else { 16 } {
            0..3 => Self::X,
            3 | 4 => Self::Number((detail % 12) as i8 - 2),
            5..8 => Self::Add([inner(), inner()].into()),
            8 => Self::Sub([inner(), inner()].into()),
            9 | 10 => Self::Mul([inner(), inner()].into()),
            11 => Self::Pow([inner(), inner()].into()),
            12 | 13 => Self::Pow([Self::Number((detail % 9) as i8 + 2), inner()].into()),
            14 => Self::Div(inner().into(), detail % 8 + 1),
            _ => Self::Orbit([inner(), inner(), inner()].into(), detail % 4 == 0),
        }
    }

    pub(crate) fn text(&self) -> String {
        let join = |sign, [a, b]: &[Self; 2]| format!("({} {sign} {})", a.text(), b.text());
        match self {
            Self::X => "x".into(),
            Self::Number(value) => format!("({value})"),
            Self::Add(both) => join('+', both),
            Self::Sub(both) => join('-', both),
            Self::Mul(both) => join('*', both),
            Self::Pow(both) => join('^', both),
            Self::Div(dividend, divisor) => format!("({} / {divisor})", dividend.text()),
            Self::Orbit(parts, is_summed) => {
                let [step, count, start] = parts.each_ref().map(Self::text);
                let name = if *is_summed { "orbit_sum" } else { "iterate" };
                format!("{name}(x -> {step}, {count}, {start})")
            }
        }
    }

    /// `None` means that the value is undefined or too long.
    fn at(&self, x: &BigInt) -> Option<BigInt> {
        let value = match self {
            Self::X => x.clone(),
            Self::Number(value) => (*value).into(),
            Self::Add(both) => both[0].at(x)? + both[1].at(x)?,
            Self::Sub(both) => both[0].at(x)? - both[1].at(x)?,
            Self::Mul(both) => both[0].at(x)? * both[1].at(x)?,
            Self::Pow(both) => {
                let (base, exponent) = (both[0].at(x)?, both[1].at(x)?.to_u32()?);
                (base.bits() * u64::from(exponent) <= LONGEST).then(|| base.pow(exponent))?
            }
            Self::Div(dividend, divisor) => dividend.at(x)?.div_floor(&(*divisor).into()),
            Self::Orbit(parts, is_summed) => {
                let count = parts[1].at(x)?.to_u8().filter(|&count| count <= 12)?.into();
                let orbit = parts[0].orbit(parts[2].at(x)?, count);
                let last = orbit.get(count as usize)?.clone();
                if *is_summed { orbit.into_iter().sum() } else { last }
            }
        };
        (value.bits() <= LONGEST).then_some(value)
    }

    fn orbit(&self, start: BigInt, count: u64) -> Vec<BigInt> {
        std::iter::successors(Some(start), |x| self.at(x)).take(count as usize + 1).collect()
    }
}

/// The answer, unless it is out of reach.
#[track_caller]
fn found<T>(outcome: Result<T, Error>) -> Option<T> {
    let is_refusal =
        |error: &Error| matches!(error.kind(), ErrorKind::Undecided | ErrorKind::Limit(_));
    outcome.map_err(|error| assert!(is_refusal(&error), "{error}")).ok()
}

fn in_short_work<T>(flat_bits: u64, work: impl FnOnce() -> T) -> T {
    Limits::default().with_flat_bits(flat_bits).with_work(2_000_000_000).scope(work)
}

/// Holds iterates to a plain loop, as far as that can run, with every count stored as a giant's would be.
pub(crate) fn check_against_a_loop(model: &Model, start: i8, modulus: u32) {
    let Ok(step) = format!("x -> {}", model.text()).parse::<Step>() else { return };
    let (orbit, modulus) = (model.orbit(start.into(), MOST_ROUNDS), u64::from(modulus) + 1);
    in_short_work(8, || {
        for count in [orbit.len() / 2, orbit.len() - 1] {
            let (times, sum) = (count.into(), orbit[..=count].iter().sum());
            let ours = [Step::try_iterate, Step::try_orbit_sum]
                .map(|way| found(way(&step, &times, &start.into())));
            for (ours, theirs) in ours.iter().zip([&orbit[count], &sum]) {
                let Some(ours) = ours else { continue };
                let residue = found(ours.try_mod_floor(&modulus.into()));
                assert!(residue.is_none_or(|r| r == theirs.mod_floor(&modulus.into()).into()));
                for other in [theirs.clone(), theirs + 1, theirs - theirs / 1000, theirs << 1] {
                    let order = found(ours.try_cmp(&(&other).into()));
                    assert!(order.is_none_or(|order| order == theirs.cmp(&other)), "{step}");
                }
            }
        }
    });
}

/// For orbits that no bigint holds: a stored iterate against the same step applied one round at a time.
///
/// Returns whether there was such an iterate.
pub(crate) fn check_against_rounds(model: &Model, start: u8, count: u8, modulus: u16) -> bool {
    let Ok(step) = format!("x -> {}", model.text()).parse::<Step>() else { return false };
    let (start, modulus) = (PowerSum::from(start), PowerSum::from(u32::from(modulus) + 1));
    in_short_work(64, || {
        let Ok(stored) = step.try_iterate(&count.into(), &start) else { return false };
        let Ok(looped) = (0..count).try_fold(start, |x, _| step.try_apply(&x)) else {
            return false;
        };
        let [own, other] = [&stored, &looped].map(|x| found(x.try_mod_floor(&modulus)));
        assert!(own.zip(other).is_none_or(|(own, other)| own == other), "{step}");
        assert!(found(stored.try_cmp(&looped)).is_none_or(|order| order.is_eq()), "{step}");
        let text = found(stored.try_to_text(Format::Formula)).unwrap_or_default();
        text.contains("iterate")
    })
}
