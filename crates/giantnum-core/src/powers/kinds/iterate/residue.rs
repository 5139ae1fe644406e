//! A step modulo a power of a prime, for a variable that is large.
//!
//! An orbit is walked modulo `L`, which begins as the power that is asked for. When the step asks for its variable
//! modulo something that does not divide `L`, that is enlarged and the walk begins again. So `L` grows without end
//! only if the step loses digits.

use std::collections::HashMap;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::graph::{Graph, State};
use super::launch::{Launch, not_growing};
use super::parts::Watch;
use super::step::{PART_STEPS, Seen};
use super::{Orbit, Wanted, refusal};
use crate::context::{Cx, Op};
use crate::dense;
use crate::error::{Error, ErrorKind, Limit, Result};
use crate::powers::form::{Expr, Operation};
use crate::powers::order::{abs, clip};
use crate::store::Id;
use crate::theory::rem::{Chain, Exponent, Modulus, Part};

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
pub(super) enum Stop {
    Error(Error),
    /// The variable is needed modulo this.
    Need(Part),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub(super) type Flow<T> = std::result::Result<T, Stop>;

/// The variable of one round, and the parts that have been found in it, each with whether it was blind.
#[derive(Default)]
pub(super) struct Frame<'a> {
    pub(super) modulus: &'a [Part],
    pub(super) state: &'a [BigUint],
    pub(super) found: HashMap<(u64, u64, u64), (BigUint, bool), ahash::RandomState>,
}

/// What is known of one step by one modulus.
struct Walk {
    asked: BigUint,
    /// The parts of `L`. The first is a multiple of what is asked for.
    modulus: Vec<Part>,
    raises: Vec<u32>,
    graph: Graph,
}

pub(super) struct Walker<'a> {
    pub(super) chain: &'a mut Chain,
    walks: HashMap<(Expr, Id, u64), Walk, ahash::RandomState>,
    moduli: HashMap<BigUint, Arc<Modulus>, ahash::RandomState>,
    /// The fixed points that were sought, by the step, the prime, its power and the state that they end in.
    pub(super) fixed: HashMap<(Expr, Id, u64, State), Option<BigUint>, ahash::RandomState>,
    pub(super) watch: Watch,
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
pub(super) type Source<'s> = dyn FnMut(&mut Walker, &mut Cx, &Part) -> Flow<BigUint> + 's;

impl<'a> Walker<'a> {
    fn new(chain: &'a mut Chain, deadline: u64) -> Self {
        let (walks, moduli, fixed, watch) = Default::default();
        Self { chain, walks, moduli, fixed, watch, deadline }
    }

    /// The parts of `L`, for a step that has been walked by this part.
    pub(super) fn closure(&self, step: &Expr, part: &Part) -> Vec<Part> {
        self.walks[&(step.clone(), part.root.id.clone(), part.power)].modulus.clone()
    }

    fn modulus(&mut self, cx: &mut Cx, value: &BigUint) -> Result<Arc<Modulus>> {
        if !self.moduli.contains_key(value) {
            let modulus = self.chain.modulus(cx, value, (u64::MAX, 0))?;
            self.moduli.insert(value.clone(), modulus.into());
        }
        Ok(self.moduli[value].clone())
    }

    /// A part of a step by any modulus.
    pub(super) fn by_modulus(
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
    pub(super) fn orbit(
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
        let word = (word < u64::MAX)
            .then(|| word.checked_sub(launch.index).ok_or_else(not_growing))
            .transpose()?;
        if wanted == Wanted::Last
            && word.is_none_or(|word| word > part.power)
            && let Some(residue) = self.by_fixed_point(cx, orbit, part, frame)?
        {
            return Ok(residue);
        }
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
}
