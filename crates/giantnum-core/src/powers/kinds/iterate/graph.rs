//! The orbits of one step on residues, as far as they have been walked: tails that run into cycles.
//!
//! A cycle that closes is a proof, since each state decides the next.

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::dense::sub_mod;

/// The variable modulo each part of the modulus that the step needs.
pub(super) type State = Vec<BigUint>;

struct Node {
    /// The residue that is asked for.
    value: BigUint,
    next: usize,
    /// The steps to its cycle.
    depth: u64,
    cycle: usize,
    /// Where on the cycle a walk would begin that ends as the walk from here does.
    phase: u64,
    /// What this walk's sum has more than that one's, in the end.
    excess: BigUint,
}

#[derive(Default)]
pub(super) struct Graph {
    places: HashMap<State, usize, ahash::RandomState>,
    nodes: Vec<Node>,
    /// For each cycle: the sums of its first residues, from none of them to all.
    cycles: Vec<Vec<BigUint>>,
}

/// Where a walk ends, however long it is.
pub(super) struct Landing<'a> {
    sums: &'a [BigUint],
    node: &'a Node,
}

impl Graph {
    pub(super) fn place(&self, state: &State) -> Option<usize> {
        self.places.get(state).copied()
    }

    /// Adds a path of new states. The one after its last is known, or is on the path. Returns the first's place.
    pub(super) fn add(
        &mut self,
        path: HashMap<State, usize, ahash::RandomState>,
        end: &State,
        modulus: &BigUint,
    ) -> usize {
        let first = self.nodes.len();
        let mut values = vec![BigUint::ZERO; path.len()];
        for (state, index) in path {
            values[index] = &state[0] % modulus;
            self.places.insert(state, first + index);
        }
        let (joint, count) = (self.places[end], values.len());
        let tail = joint.checked_sub(first).unwrap_or(count);
        if tail < count {
            let sums = values[tail..].iter().scan(BigUint::ZERO, |sum, value| {
                *sum = (&*sum + value) % modulus;
                Some(sum.clone())
            });
            self.cycles.push(std::iter::once(BigUint::ZERO).chain(sums).collect());
        }
        let cycle = if tail < count { self.cycles.len() - 1 } else { self.nodes[joint].cycle };
        self.nodes.extend(values.into_iter().enumerate().map(|(index, value)| Node {
            value,
            next: if index + 1 == count { joint } else { first + index + 1 },
            depth: 0,
            cycle,
            phase: index.saturating_sub(tail) as u64,
            excess: BigUint::ZERO,
        }));
        for at in (first..first + tail).rev() {
            let (own, next) = (&self.nodes[at], self.landing(self.nodes[at].next));
            let phase = (next.node.phase + next.period() - 1) % next.period();
            let excess = sub_mod(
                (&next.node.excess + &own.value) % modulus,
                &next.at_phase(phase, modulus),
                modulus,
            );
            let depth = next.node.depth + 1;
            let own = &mut self.nodes[at];
            (own.depth, own.phase, own.excess) = (depth, phase, excess);
        }
        if count == 0 { joint } else { first }
    }

    pub(super) fn landing(&self, place: usize) -> Landing<'_> {
        let node = &self.nodes[place];
        Landing { sums: &self.cycles[node.cycle], node }
    }

    /// The residues from a place on, without end.
    pub(super) fn values(&self, place: usize) -> impl Iterator<Item = &BigUint> {
        std::iter::successors(Some(&self.nodes[place]), |node| Some(&self.nodes[node.next]))
            .map(|node| &node.value)
    }
}

impl Landing<'_> {
    pub(super) fn depth(&self) -> u64 {
        self.node.depth
    }

    pub(super) fn period(&self) -> u64 {
        self.sums.len() as u64 - 1
    }

    /// The sum of one round of the cycle.
    pub(super) fn round(&self) -> &BigUint {
        &self.sums[self.sums.len() - 1]
    }

    fn at_phase(&self, phase: u64, modulus: &BigUint) -> BigUint {
        sub_mod(self.sums[phase as usize + 1].clone(), &self.sums[phase as usize], modulus)
    }

    /// The residue after a count of steps that is at least the depth, from that count modulo the period.
    pub(super) fn last(&self, count: u64, modulus: &BigUint) -> BigUint {
        self.at_phase((self.node.phase + count) % self.period(), modulus)
    }

    /// The sum of the residues up to such a count, from the count modulo the period times the modulus.
    pub(super) fn sum(&self, count: &BigUint, modulus: &BigUint) -> BigUint {
        let end = count + self.node.phase + 1u8;
        let left = (&end % self.period()).try_into().unwrap_or(0usize);
        let all = end / self.period() * self.round() + &self.sums[left] + &self.node.excess;
        sub_mod(all % modulus, &self.sums[self.node.phase as usize], modulus)
    }
}
