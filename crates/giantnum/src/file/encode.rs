//! Writes the one encoding of a set of values.

use giantnum_core::internal::{Expr, Form, Product, Style};
use giantnum_core::{Budget, Sign, Step};

use super::{
    INLINE_END, MAGIC, PLAIN_VERSION, STEP_TAG, STEPS_VERSION, SUMS_VERSION, TERMS_TAG, Tag,
};
use crate::power_sum::dag::{PowerDag, parts};
use crate::support::Map;
use crate::{Bindings, Int, Nat, Result, Value};

/// Reading a term, which takes a subtraction, and writing it.
const TERM_STEPS: u64 = 200;
/// A node's entry in the table, and a node of the store that holds its value.
const NODE_BYTES: u64 = 160;

fn put_varint(bytes: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
}

fn inline(number: &Nat) -> Option<u64> {
    number.word().filter(|&word| word < INLINE_END)
}

struct Encoder {
    budget: Budget,
    indices: Map<Nat, u64>,
    nodes: Vec<u8>,
    /// The sums of powers written so far, each with its place.
    sums: Map<Expr, u64>,
}

impl Encoder {
    /// Writes the nodes of `root` that are not yet written, each after those that it refers to.
    fn define(&mut self, root: &Nat) -> Result<()> {
        let mut pending: Vec<(Nat, Option<Vec<Step>>)> = vec![(root.clone(), None)];
        while let Some((number, steps)) = pending.pop() {
            if inline(&number).is_some() || self.indices.contains_key(&number) {
                continue;
            }
            if let Some(steps) = steps {
                self.write_node(&number, &steps)?;
                continue;
            }
            self.budget.spend(TERM_STEPS * number.0.term_count())?;
            self.budget
                .allocate(NODE_BYTES + number.0.term_count() * 2 * size_of::<Step>() as u64)?;
            let steps: Vec<Step> = number.0.steps().collect();
            let parts = steps
                .iter()
                .rev()
                .flat_map(|step| [&step.magnitude, &step.gap])
                .map(|id| Nat(id.clone()));
            let children: Vec<Nat> =
                parts.filter(|part| inline(part).is_none() && *part != number).collect();
            pending.push((number, Some(steps)));
            pending.extend(children.into_iter().map(|child| (child, None)));
        }
        Ok(())
    }

    fn write_node(&mut self, number: &Nat, steps: &[Step]) -> Result<()> {
        let mut bytes = std::mem::take(&mut self.nodes);
        if steps[0].magnitude == number.0 {
            let digits = number.0.to_biguint()?.to_bytes_le();
            self.budget.allocate(2 * digits.len() as u64)?;
            put_varint(&mut bytes, (digits.len() as u64) << 1);
            bytes.extend(digits);
        } else {
            put_varint(&mut bytes, (steps.len() as u64) << 1 | 1);
            for Step { gap, sign, magnitude } in steps {
                put_varint(&mut bytes, self.reference(&Nat(gap.clone())));
                // A block is odd, so its lowest bit makes room for the sign.
                let block = self.reference(&Nat(magnitude.clone()));
                let payload = if block & 1 == 0 { block >> 2 } else { block >> 1 };
                put_varint(
                    &mut bytes,
                    payload << 2 | u64::from(*sign == Sign::Minus) << 1 | block & 1,
                );
            }
        }
        self.nodes = bytes;
        self.indices.insert(number.clone(), self.indices.len() as u64);
        Ok(())
    }

    /// Twice a small number, or one more than twice the count of nodes written since this one.
    fn reference(&self, number: &Nat) -> u64 {
        match inline(number) {
            Some(word) => word << 1,
            None => (self.indices.len() as u64 - 1 - self.indices[number]) << 1 | 1,
        }
    }

    fn put_int(&self, bytes: &mut Vec<u8>, number: &Int) {
        bytes.push(if number.is_negative() { Tag::Negative } else { Tag::Natural } as u8);
        put_varint(bytes, self.reference(number.magnitude()));
    }

    fn put_number(&self, bytes: &mut Vec<u8>, number: &Expr) {
        if let Some((sign, magnitude)) = number.as_int() {
            return self.put_int(bytes, &Int::new(sign, Nat(magnitude.clone())));
        }
        bytes.push(Tag::Sum as u8);
        put_varint(bytes, self.sums.len() as u64 - 1 - self.sums[number]);
    }

    fn put_sum(&mut self, bytes: &mut Vec<u8>, value: &Expr, form: &Form) {
        match form {
            Form::Int(..) => return,
            Form::Giant(name, parts) => {
                bytes.push(name.tag);
                parts.iter().for_each(|part| self.put_number(bytes, part));
            }
            Form::Step(operation, operands) => {
                bytes.push(STEP_TAG + *operation as u8);
                operands.iter().for_each(|operand| self.put_number(bytes, operand));
            }
            Form::Sum(products, denominator) => {
                bytes.push(TERMS_TAG);
                put_varint(bytes, self.reference(&Nat(denominator.clone())));
                put_varint(bytes, products.len() as u64);
                for Product { sign, coefficient, powers } in products {
                    self.put_int(bytes, &Int::new(*sign, Nat(coefficient.clone())));
                    put_varint(bytes, powers.len() as u64);
                    powers.iter().flatten().for_each(|part| self.put_number(bytes, part));
                }
            }
        }
        self.sums.insert(value.clone(), self.sums.len() as u64);
    }
}

/// Returns the bytes of a file that holds these values. Costs their DAG, and fails at a limit.
#[doc = example!(r#"let values = Bindings::from([("x".to_owned(), Nat::tower(7).into())]);"#
    "assert!(file::to_bytes(&values)?.len() < 50);")]
pub fn to_bytes(bindings: &Bindings) -> Result<Vec<u8>> {
    let mut encoder = Encoder {
        budget: Budget::start(),
        indices: Map::default(),
        nodes: Vec::new(),
        sums: Map::default(),
    };
    for number in bindings.values().flat_map(Value::magnitudes) {
        encoder.define(number)?;
    }
    let sums = bindings.values().filter_map(|value| match value {
        Value::PowerSum(sum) => Some(sum.expr().into_owned()),
        Value::Step(step) => Some(step.0.clone()),
        _ => None,
    });
    let dag = PowerDag::of(sums, Style::Plain)?;
    for part in
        dag.nodes.iter().flat_map(|node| parts(&node.form).into_iter().chain([node.value.clone()]))
    {
        part.as_int().map_or(Ok(()), |(_, magnitude)| encoder.define(&Nat(magnitude.clone())))?;
    }
    let needed = dag.nodes.iter().map(|node| match &node.form {
        Form::Int(..) => PLAIN_VERSION,
        Form::Sum(..) => SUMS_VERSION,
        Form::Giant(name, _) => name.version,
        Form::Step(..) => STEPS_VERSION,
    });
    let steps = bindings.values().filter(|value| matches!(value, Value::Step(_)));
    let version = needed.chain(steps.map(|_| STEPS_VERSION)).max().unwrap_or(PLAIN_VERSION);
    let mut body = Vec::new();
    put_varint(&mut body, encoder.indices.len() as u64);
    body.append(&mut encoder.nodes);
    let count = dag.nodes.iter().filter(|node| node.value.as_int().is_none()).count();
    if version > PLAIN_VERSION {
        put_varint(&mut body, count as u64);
        dag.nodes.iter().for_each(|node| encoder.put_sum(&mut body, &node.value, &node.form));
    }
    put_varint(&mut body, bindings.len() as u64);
    for (name, value) in bindings {
        put_varint(&mut body, name.len() as u64);
        body.extend(name.as_bytes());
        match value {
            Value::Int(number) => encoder.put_int(&mut body, number),
            Value::PowerSum(number) => encoder.put_number(&mut body, &number.expr()),
            Value::Step(step) => {
                body.push(Tag::Step as u8);
                encoder.put_number(&mut body, &step.0);
            }
            Value::Bool(truth) => body.push(if *truth { Tag::True } else { Tag::False } as u8),
            Value::List(list) => {
                body.push(Tag::List as u8);
                put_varint(&mut body, list.ranges().len() as u64);
                for range in list.ranges() {
                    encoder.put_int(&mut body, range.start());
                    encoder.put_int(&mut body, range.end());
                }
            }
        }
    }

    let mut bytes =
        [&MAGIC[..], &version.to_le_bytes(), &(body.len() as u64).to_le_bytes(), &body].concat();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    Ok(bytes)
}
