//! Walks the paper's tree with equal subtrees taken once, without recursion.

use giantnum_core::Budget;

use super::tree::Counters;
use crate::support::Map;
use crate::{Nat, Result};

/// A node of the walk: its entry in the table, and a node of the store that holds its value.
const NODE_BYTES: u64 = 128;
/// Opening a node, which takes a successor, and following one of its counters.
const NODE_STEPS: u64 = 500;
const EDGE_STEPS: u64 = 15;

struct Frame<A> {
    node: Nat,
    counters: Counters,
    gathered: A,
}

/// Computes a result for each distinct subtree, children first, and returns those of the roots.
///
/// `begin` is called once for each node, `gather` once for each of its counters in order, and
/// `finish` when it has them all.
pub(crate) fn fold<'a, A, R: Clone>(
    roots: impl IntoIterator<Item = &'a Nat>,
    mut begin: impl FnMut(&Nat) -> A,
    mut gather: impl FnMut(&mut A, &R) -> Result<()>,
    mut finish: impl FnMut(&Nat, A) -> Result<R>,
) -> Result<Vec<R>> {
    let mut budget = Budget::start();
    let (mut done, mut results) = (Map::<Nat, R>::default(), Vec::new());
    let mut path: Vec<Frame<A>> = Vec::new();
    let mut deepest = 0;
    for root in roots {
        let mut next = Some(root.clone()).filter(|root| !done.contains_key(root));
        loop {
            if let Some(node) = next.take() {
                let frame_bytes =
                    if path.len() == deepest { 2 * size_of::<Frame<A>>() as u64 } else { 0 };
                deepest = deepest.max(path.len() + 1);
                budget.spend(NODE_STEPS)?;
                budget
                    .allocate(NODE_BYTES + frame_bytes)
                    .map_err(|error| error.within("the DAG is too large to walk"))?;
                path.push(Frame { counters: Counters::new(&node), gathered: begin(&node), node });
            }
            let Some(frame) = path.last_mut() else { break };
            budget.spend(EDGE_STEPS)?;
            if let Some(counter) = frame.counters.next() {
                match done.get(&counter) {
                    Some(result) => gather(&mut frame.gathered, result)?,
                    None => next = Some(counter),
                }
            } else if let Some(Frame { node, gathered, .. }) = path.pop() {
                let result = finish(&node, gathered)?;
                if let Some(parent) = path.last_mut() {
                    gather(&mut parent.gathered, &result)?;
                }
                done.insert(node, result);
            }
        }
        results.push(done[root].clone());
    }
    Ok(results)
}

/// The place of a node in a [`Dag`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeIndex(pub(crate) u32);

pub(crate) struct Node {
    pub(crate) value: Nat,
    pub(crate) children: Vec<NodeIndex>,
}

/// The distinct subtrees of some numbers, children before parents, in an order set by the values.
pub(crate) struct Dag {
    pub(crate) nodes: Vec<Node>,
    pub(crate) roots: Vec<NodeIndex>,
}

impl Dag {
    pub(crate) fn of<'a>(roots: impl IntoIterator<Item = &'a Nat>) -> Result<Self> {
        let (mut budget, mut nodes) = (Budget::start(), Vec::new());
        let gather = |children: &mut Vec<NodeIndex>, child: &NodeIndex| {
            children.push(*child);
            budget.allocate(2 * size_of::<NodeIndex>() as u64)
        };
        let finish = |value: &Nat, children| {
            let index = u32::try_from(nodes.len())
                .map_err(|_| crate::support::overflow("a DAG of 2^32 nodes"))?;
            nodes.push(Node { value: value.clone(), children });
            Ok(NodeIndex(index))
        };
        let roots = fold(roots, |_| Vec::new(), gather, finish)?;
        Ok(Self { nodes, roots })
    }
}

impl std::ops::Index<NodeIndex> for Dag {
    type Output = Node;

    fn index(&self, index: NodeIndex) -> &Node {
        &self.nodes[index.0 as usize]
    }
}
