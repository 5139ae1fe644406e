//! The one walk of the DAG of sums and powers, without recursion.

use giantnum_core::internal::{Expr, Form, Name, Notation, Style};
use giantnum_core::{Budget, Id, Sign};

use super::PowerSum;
use crate::Result;
use crate::support::Map;

/// A node of the walk: its entry in the table, and its description.
const NODE_BYTES: u64 = 300;
const NODE_STEPS: u64 = 2000;

/// What stands for Graham's number in the shortest text.
static GRAHAM: Name = Name {
    tag: 0,
    function: "graham",
    version: u16::MAX,
    parts: 0,
    notation: Notation::Word("graham"),
};
/// That number takes more bytes than this.
const GRAHAM_BYTES: usize = 4096;

pub(crate) struct Node {
    pub(crate) value: Expr,
    pub(crate) form: Form,
    /// How often it is a root or a part of another.
    pub(crate) uses: u64,
}

/// The distinct parts of some numbers, children before parents. A word is no node.
pub(crate) struct PowerDag {
    pub(crate) nodes: Vec<Node>,
    places: Map<Expr, usize>,
}

/// The numbers that a form is made of.
pub(crate) fn parts(form: &Form) -> Vec<Expr> {
    match form {
        Form::Int(..) => Vec::new(),
        Form::Giant(_, parts) | Form::Step(_, parts) => parts.clone(),
        Form::Sum(products, denominator) => {
            let own = products.iter().flat_map(|product| {
                std::iter::once(product.coefficient.clone().into())
                    .chain(product.powers.iter().flatten().cloned())
            });
            own.chain([denominator.clone().into()]).collect()
        }
    }
}

/// The value of a part that is no node.
pub(crate) fn word(part: &Expr) -> Option<u64> {
    part.as_int()
        .filter(|(sign, _)| *sign == Sign::Plus)
        .and_then(|(_, magnitude)| magnitude.to_u64())
}

impl PowerDag {
    pub(crate) fn of(roots: impl IntoIterator<Item = Expr>, style: Style) -> Result<Self> {
        let (mut budget, mut dag) =
            (Budget::start(), Self { nodes: Vec::new(), places: Map::default() });
        for root in roots {
            let is_long = style == Style::Short && Id::stored_bytes([root.id()]) > GRAHAM_BYTES;
            let graham = is_long.then(PowerSum::graham).transpose()?;
            let mut pending = vec![(root, None)];
            while let Some((value, form)) = pending.pop() {
                if let Some(form) = form {
                    dag.places.insert(value.clone(), dag.nodes.len());
                    dag.nodes.push(Node { value, form, uses: 1 });
                } else if let Some(&place) = dag.places.get(&value) {
                    dag.nodes[place].uses += 1;
                } else {
                    let form = match graham.as_ref().is_some_and(|graham| *graham.expr() == value) {
                        true => Form::Giant(&GRAHAM, Vec::new()),
                        false => value.describe(style)?,
                    };
                    let parts = parts(&form);
                    budget.spend(NODE_STEPS)?;
                    budget
                        .allocate(NODE_BYTES + 2 * size_of_val(&parts[..]) as u64)
                        .map_err(|error| error.within("the DAG is too large to walk"))?;
                    pending.push((value, Some(form)));
                    pending.extend(
                        parts
                            .into_iter()
                            .rev()
                            .filter(|part| word(part).is_none())
                            .map(|part| (part, None)),
                    );
                }
            }
        }
        Ok(dag)
    }

    /// The place of a root, or of a part that is not a word.
    pub(crate) fn place(&self, value: &Expr) -> usize {
        self.places[value]
    }
}
