//! A step modulo a power of a prime, for a variable that is large.
//!
//! An orbit is walked modulo `L`, which begins as the power that is asked for. When the step asks for its variable
//! modulo something that does not divide `L`, that is enlarged and the walk begins again. Each part asks its operands
//! for no more digits than it needs, so `L` grows without end only if the step loses digits.
//!
//! A part that holds the variable is large, and so above every count of digits and every tail of an orbit.

use std::collections::HashMap;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::graph::{Graph, State};
use super::launch::Launch;
use super::step::{PART_STEPS, Seen};
use super::{Orbit, Wanted, refusal};
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::powers::form::{Expr, Operation};
use crate::powers::kinds::arrows;
use crate::powers::kinds::tower::ENDLESS_HEIGHT;
use crate::powers::order::{abs, clip, sign};
use crate::store::Id;
use crate::theory::primes::remove;
use crate::theory::rem::{Chain, Exponent, Modulus, Part, unit_power, unreduced};

/// A step loses digits if its need of one prime has grown this often. What the other primes ask of that one
/// soon stops growing.
const MOST_RAISES: u32 = 80;
/// A cycle is sought for this many times the patience.
const PATIENCES: u64 = 10;
/// Up to this count, an orbit is walked with no look for its cycle.
const DIRECT_COUNT: u64 = 32;
/// A state in the tables, beyond its digits.
const STATE_BYTES: u64 = 250;
/// The steps that are tried to see whether a step loses digits.
const TRIED_STEPS: usize = 3;

/// Why a part has no residue.
enum Stop {
    Error(Error),
    /// The variable is needed modulo this.
    Need(Part),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Flow<T> = std::result::Result<T, Stop>;

/// The variable of one round, and the parts that have been found in it.
#[derive(Default)]
struct Frame<'a> {
    modulus: &'a [Part],
    state: &'a [BigUint],
    found: HashMap<(u64, u64, u64), BigUint, ahash::RandomState>,
}

/// What is known of one step by one modulus.
struct Walk {
    asked: BigUint,
    /// The parts of `L`. The first is a multiple of what is asked for.
    modulus: Vec<Part>,
    raises: Vec<u32>,
    graph: Graph,
}

struct Walker<'a> {
    chain: &'a mut Chain,
    walks: HashMap<(Expr, Id, u64), Walk, ahash::RandomState>,
    moduli: HashMap<BigUint, Arc<Modulus>, ahash::RandomState>,
    deadline: u64,
}

/// The residue of an orbit whose count is beyond its launch.
pub(super) fn of_orbit(
    cx: &mut Cx,
    chain: &mut Chain,
    orbit: &Orbit,
    wanted: Wanted,
    part: &Part,
) -> Result<BigUint> {
    let deadline = cx.steps().saturating_add(PATIENCES.saturating_mul(cx.patience()));
    match Walker::new(chain, deadline).orbit(cx, orbit, wanted, part, &mut Frame::default()) {
        Ok(residue) => Ok(residue),
        Err(Stop::Error(error)) => Err(error),
        Err(Stop::Need(_)) => unreachable!("the count and the start are numbers"),
    }
}

/// Fails if the step is seen to lose digits. Only a quotient can, and only those of its divisor's primes.
///
/// Nothing rests on this, since a walk that loses digits ends in the same error. So any state will do for a try.
pub(super) fn require_closure(cx: &mut Cx, step: &Expr) -> Result<()> {
    let attempt = |cx: &mut Cx| {
        let mut chain = Chain::default();
        let mut walker = Walker::new(&mut chain, cx.steps() + cx.patience() / 16);
        for divisor in divisors(cx, step)? {
            let Some(divisor) = divisor else { return Err(lossy()) };
            for part in walker.modulus(cx, &divisor)?.parts() {
                let mut walk = Walk::new(part.with_power(cx, 2 * part.power + 4)?);
                let mut start = |_: &mut Walker, _: &mut Cx, part: &Part| {
                    Ok(BigUint::from(1_000_003u32) % &part.value)
                };
                match walker.follow(cx, step, &mut walk, &mut start, Some(TRIED_STEPS as u64)) {
                    Err(Stop::Error(error)) if error == lossy() || !error.is_out_of_reach() => {
                        return Err(error);
                    }
                    _ => {}
                }
            }
        }
        Ok(Id::ZERO)
    };
    // The try takes each part to be large, which only a step that is seen to grow makes true.
    match cx.memoised((Op::Closure, step.id(), &Id::ZERO), attempt) {
        Err(error) if error.kind() == ErrorKind::Negative => Ok(()),
        outcome => outcome.map(drop),
    }
}

/// The distinct divisors in a step and in the steps within it. One that is too long to write out is `None`.
fn divisors(cx: &mut Cx, step: &Expr) -> Result<Vec<Option<BigUint>>> {
    let (mut pending, mut seen, mut all) = (vec![step.clone()], Seen::default(), Vec::new());
    while let Some(part) = pending.pop() {
        let Some((operation, operands)) =
            part.as_step().filter(|_| seen.insert(part.clone(), ()).is_none())
        else {
            continue;
        };
        cx.spend(PART_STEPS)?;
        if operation == Operation::Div {
            let divisor = abs(cx, &operands[1])?;
            all.push(divisor.length(cx)?.map(|_| divisor.write_out(cx)).transpose()?);
        }
        pending.extend(operands);
    }
    all.sort();
    all.dedup();
    Ok(all)
}

#[cold]
fn lossy() -> Error {
    refusal(
        "this step loses digits as Collatz's does: each round needs more last digits of the number before it",
    )
}

impl Walk {
    fn new(part: Part) -> Self {
        Self {
            asked: part.value.clone(),
            modulus: vec![part],
            raises: vec![0],
            graph: Graph::default(),
        }
    }

    fn enlarge(&mut self, need: Part) -> Result<()> {
        self.graph = Graph::default();
        match self.modulus.iter().position(|own| own.root.id == need.root.id) {
            Some(at) if self.raises[at] == MOST_RAISES => return Err(lossy()),
            Some(at) => (self.modulus[at], self.raises[at]) = (need, self.raises[at] + 1),
            None => {
                self.modulus.push(need);
                self.raises.push(0);
            }
        }
        Ok(())
    }
}

/// How a walk ended.
enum Ending {
    /// The count ran out, with this last residue and this sum.
    Counted([BigUint; 2]),
    /// It ran into a cycle, from this place in the graph.
    Landed(usize),
}

/// Gives the residues of a start or an exponent.
type Source<'s> = dyn FnMut(&mut Walker, &mut Cx, &Part) -> Flow<BigUint> + 's;

impl<'a> Walker<'a> {
    fn new(chain: &'a mut Chain, deadline: u64) -> Self {
        Self { chain, walks: HashMap::default(), moduli: HashMap::default(), deadline }
    }

    fn modulus(&mut self, cx: &mut Cx, value: &BigUint) -> Result<Arc<Modulus>> {
        if !self.moduli.contains_key(value) {
            let modulus = self.chain.modulus(cx, value, (u64::MAX, 0))?;
            self.moduli.insert(value.clone(), modulus.into());
        }
        Ok(self.moduli[value].clone())
    }

    /// A part of a step by any modulus.
    fn by_modulus(
        &mut self,
        cx: &mut Cx,
        x: &Expr,
        modulus: &BigUint,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        let modulus = self.modulus(cx, modulus)?;
        let residues =
            modulus.parts().map(|part| self.part(cx, x, part, frame)).collect::<Flow<Vec<_>>>()?;
        Ok(modulus.join(cx, residues)?)
    }

    /// Walks an orbit until it runs into a cycle, or until a count runs out.
    fn follow(
        &mut self,
        cx: &mut Cx,
        step: &Expr,
        walk: &mut Walk,
        start: &mut Source,
        count: Option<u64>,
    ) -> Flow<Ending> {
        let (asked, is_direct) =
            (walk.asked.clone(), count.is_some_and(|count| count <= DIRECT_COUNT));
        'anew: loop {
            let mut state =
                walk.modulus.iter().map(|part| start(self, cx, part)).collect::<Flow<State>>()?;
            let (mut path, mut sum) = (HashMap::default(), BigUint::ZERO);
            for taken in 0.. {
                if !is_direct && (walk.graph.place(&state).is_some() || path.contains_key(&state)) {
                    return Ok(Ending::Landed(walk.graph.add(path, &state, &asked)));
                }
                if let Some(count) = count {
                    sum = (sum + &state[0]) % &asked;
                    if taken == count {
                        return Ok(Ending::Counted([&state[0] % &asked, sum]));
                    }
                }
                if cx.steps() > self.deadline {
                    return Err(cx.refusal(Limit::Work).because("by this modulus, no cycle of the step's residues was found in a hundredth of the work limit").into());
                }
                cx.allocate(STATE_BYTES + asked.bits() / 2).map_err(|error| {
                    error.because("the cycle of the step's residues is too long")
                })?;
                let mut frame = Frame { modulus: &walk.modulus, state: &state, ..Frame::default() };
                match walk
                    .modulus
                    .iter()
                    .map(|part| self.part(cx, step, part, &mut frame))
                    .collect()
                {
                    Ok(next) => {
                        path.insert(std::mem::replace(&mut state, next), taken as usize);
                    }
                    Err(Stop::Need(need)) => {
                        walk.enlarge(need)?;
                        continue 'anew;
                    }
                    Err(error) => return Err(error),
                }
            }
        }
    }

    /// An orbit whose count or start may hold the variable of the frame.
    fn orbit(
        &mut self,
        cx: &mut Cx,
        orbit: &Orbit,
        wanted: Wanted,
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        let Orbit { step, count, start } = orbit;
        let launch = if start.is_step() {
            Launch { index: 0, value: start.clone() }
        } else {
            Launch::of(cx, step, start)?
        };
        let word =
            if count.is_step() { u64::MAX } else { clip(cx, count, u64::MAX.into())? as u64 };
        let word = (word < u64::MAX).then(|| word - launch.index);
        let key = (step.clone(), part.root.id.clone(), part.power);
        let mut walk = self.walks.remove(&key).unwrap_or_else(|| Walk::new(part.clone()));
        let mut first = |walker: &mut Walker, cx: &mut Cx, part: &Part| {
            walker.part(cx, &launch.value, part, frame)
        };
        let ending = self.follow(cx, step, &mut walk, &mut first, word);
        let mut from_launch = |walker: &mut Self, cx: &mut Cx, modulus: BigUint| {
            let whole = walker.by_modulus(cx, count, &modulus, frame)?;
            Ok(dense::sub_mod(whole, &(launch.index % &modulus), &modulus))
        };
        let later = ending.and_then(|ending| {
            let place = match ending {
                Ending::Counted([last, sum]) => {
                    return Ok(if wanted == Wanted::Last { last } else { sum });
                }
                Ending::Landed(place) => place,
            };
            let landing = walk.graph.landing(place);
            Ok(match (word.filter(|&word| word < landing.depth()), wanted) {
                (Some(word), Wanted::Last) => {
                    walk.graph.values(place).nth(word as usize).cloned().unwrap_or_default()
                }
                (Some(word), Wanted::Sum) => {
                    walk.graph.values(place).take(word as usize + 1).sum::<BigUint>()
                }
                (None, Wanted::Last) => {
                    let count: Flow<BigUint> = from_launch(self, cx, landing.period().into());
                    landing.last(count?.to_u64().unwrap_or(0), &part.value)
                }
                (None, Wanted::Sum) => {
                    // The whole rounds matter only as far as their sum leaves digits.
                    let rounds = &part.value / dense::gcd(cx, landing.round(), &part.value)?;
                    landing.sum(&from_launch(self, cx, rounds * landing.period())?, &part.value)
                }
            })
        });
        self.walks.insert(key, walk);
        let before =
            if wanted == Wanted::Sum { launch.sum_before(cx, step, start)? } else { Expr::ZERO };
        Ok((later? + self.chain.residue(cx, &before, part)?) % &part.value)
    }

    /// A part of a step by a power of a prime.
    fn part(&mut self, cx: &mut Cx, x: &Expr, part: &Part, frame: &mut Frame) -> Flow<BigUint> {
        let Some((operation, operands)) = x.as_step().filter(|_| part.power > 0) else {
            return Ok(self.chain.residue(cx, x, part)?);
        };
        if operation == Operation::Variable {
            let at = frame
                .modulus
                .iter()
                .position(|own| own.root.id == part.root.id && own.power >= part.power);
            return Ok(&frame.state[at.ok_or_else(|| Stop::Need(part.clone()))?] % &part.value);
        }
        let key = (x.id().address(), part.root.id.address(), part.power);
        if let Some(known) = frame.found.get(&key) {
            return Ok(known.clone());
        }
        cx.spend(2 * PART_STEPS)?;
        let value =
            cx.descend(|cx| Ok(self.operation(cx, operation, &operands, part, frame)))??;
        frame.found.insert(key, value.clone());
        Ok(value)
    }

    fn operation(
        &mut self,
        cx: &mut Cx,
        operation: Operation,
        operands: &[Expr],
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        let modulus = &part.value;
        Ok(match (operation, operands) {
            (Operation::Add, [a, b]) => {
                (self.part(cx, a, part, frame)? + self.part(cx, b, part, frame)?) % modulus
            }
            (Operation::Sub, [a, b]) => dense::sub_mod(
                self.part(cx, a, part, frame)?,
                &self.part(cx, b, part, frame)?,
                modulus,
            ),
            (Operation::Mul, [a, b]) => self.product(cx, [a, b], part, frame)?,
            (Operation::Div, [a, b]) => self.quotient(cx, a, b, part, frame)?,
            (Operation::Pow, [base, exponent]) if exponent.is_step() => {
                let base = self.part(cx, base, part, frame)?;
                self.power(cx, &base, part, &mut |walker, cx, part| {
                    walker.part(cx, exponent, part, frame)
                })?
            }
            (Operation::Pow, [base, exponent]) => {
                // Each factor p of the exponent gains a digit.
                let mut word = BigUint::from(exponent.id().as_word().unwrap_or(1));
                let gain = remove(cx, &mut word, &part.root.value)?;
                let lower = part.with_power(cx, part.power.saturating_sub(gain).max(1))?;
                let base = self.part(cx, base, &lower, frame)?;
                if sign(cx, exponent)?.is_lt() {
                    return Err(Error::negative().into());
                }
                self.chain.power(cx, &base, exponent, part)?
            }
            (Operation::Arrows, [base, count, height]) => {
                let is_endless = height.is_step() || *count != Expr::TWO;
                let levels = if is_endless {
                    ENDLESS_HEIGHT.into()
                } else {
                    clip(cx, height, ENDLESS_HEIGHT.into())?
                };
                self.tower(cx, base, levels as i64, part, frame)?
            }
            (_, parts) => {
                let orbit = Orbit {
                    step: parts[0].clone(),
                    count: parts[1].clone(),
                    start: parts[2].clone(),
                };
                self.orbit(cx, &orbit, Wanted::of(operation), part, frame)?
            }
        })
    }

    /// The factors of the prime in one operand are digits that the other need not give. A power has the most.
    fn product(
        &mut self,
        cx: &mut Cx,
        mut both: [&Expr; 2],
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        both.sort_by_key(|x| {
            x.as_step()
                .map(|(operation, operands)| operation != Operation::Pow || operands[0].is_step())
        });
        let first = self.part(cx, both[0], part, frame)?;
        if first.is_zero() {
            return Ok(first);
        }
        let gain = remove(cx, &mut first.clone(), &part.root.value)?;
        let lower = part.with_power(cx, part.power - gain)?;
        let second = self.part(cx, both[1], &lower, frame)?;
        Ok(dense::mul_mod(cx, &first, &second, &part.value)?)
    }

    /// `(x - x mod d) / d`, which needs as many more digits as `d` has factors of the prime.
    fn quotient(
        &mut self,
        cx: &mut Cx,
        x: &Expr,
        divisor: &Expr,
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        let (divisor, mut unit) = (divisor.write_out(cx)?, divisor.write_out(cx)?);
        let more = remove(cx, &mut unit, &part.root.value)?;
        let wide = part.raised(cx, more)?;
        let (whole, left) =
            (self.part(cx, x, &wide, frame)?, self.by_modulus(cx, x, &divisor, frame)?);
        let multiple =
            dense::sub_mod(whole, &(left % &wide.value), &wide.value) / (divisor / &unit);
        let inverse = dense::inverse(cx, &unit, &part.value)?.ok_or_else(|| unreduced(cx, part))?;
        Ok(dense::mul_mod(cx, &multiple, &inverse, &part.value)?)
    }

    fn tower(
        &mut self,
        cx: &mut Cx,
        base: &Expr,
        levels: i64,
        part: &Part,
        frame: &mut Frame,
    ) -> Flow<BigUint> {
        if !base.is_step() {
            let tower = arrows(cx, base, &Expr::TWO, &levels.into())?;
            return Ok(self.chain.residue(cx, &tower, part)?);
        }
        let own = self.part(cx, base, part, frame)?;
        if levels <= 1 || part.power == 0 {
            return Ok(own);
        }
        cx.spend(2 * PART_STEPS)?;
        cx.descend(|cx| {
            Ok(self.power(cx, &own, part, &mut |walker, cx, part| {
                walker.tower(cx, base, levels - 1, part, frame)
            }))
        })?
    }

    /// A power whose exponent is large. That is asked for modulo the true order of the base.
    fn power(
        &mut self,
        cx: &mut Cx,
        base: &BigUint,
        part: &Part,
        exponent: &mut Source,
    ) -> Flow<BigUint> {
        let prime = &part.root.value;
        let low = dense::rem(cx, base, prime)?;
        if low.is_zero() || base.is_one() {
            return Ok(low);
        }
        let period = self.chain.period(cx, &part.root, &low)?.ok_or_else(|| unreduced(cx, part))?;
        // Its order modulo the prime, a factor at a time.
        let (mut order, mut residues) = (prime - 1u8, Vec::new());
        for factor in period.parts() {
            let mut power = factor.power;
            while power > 0
                && dense::pow_mod(cx, &low, &(&order / &factor.root.value), prime)?.is_one()
            {
                (order, power) = (order / &factor.root.value, power - 1);
            }
            let needed = factor.with_power(cx, power)?;
            residues.push(exponent(self, cx, &needed)?);
        }
        let low = period.join(cx, residues)?;
        // That power is one modulo p^s, and each further factor p of the order gains a digit. For two that holds from
        // s = 2, so a base of 3 modulo 4 is squared first.
        let is_squared = prime.to_u8() == Some(2) && base.bit(1);
        let mut near_one =
            dense::pow_mod(cx, base, &(order << u8::from(is_squared)), &part.value)? - 1u8;
        let exact = if near_one.is_zero() { part.power } else { remove(cx, &mut near_one, prime)? };
        let needed = part.with_power(cx, part.power - exact + u64::from(is_squared))?;
        let (high, units) = (exponent(self, cx, &needed)?, prime - 1u8);
        // Modulo p - 1, every power of p is one.
        let multiple = dense::sub_mod(low, &(&high % &units), &units);
        Ok(unit_power(cx, base, &(high + multiple * &needed.value), part)?)
    }
}
