//! The calculator's bindings. A long power stays symbolic here until someone looks at it.

use std::sync::OnceLock;

use crate::power_sum::writing::{may_settle, settled};
use crate::{Bindings, Int, PowerSum, Value};

#[derive(Clone, Debug, Default)]
pub(super) struct Store {
    values: Bindings,
    /// The values with each written out that can be, if any is symbolic and they were asked for.
    shown: OnceLock<Option<Bindings>>,
}

/// A value that a limit or a cancellation keeps from being written out is still the same number.
fn written_out(values: &Bindings) -> Option<Bindings> {
    let is_pending = |value: &Value| matches!(value, Value::PowerSum(number) if may_settle(number));
    let show = |value: &Value| match value {
        Value::PowerSum(number) => settled(number).map_or_else(|_| value.clone(), Value::from),
        _ => value.clone(),
    };
    values
        .values()
        .any(is_pending)
        .then(|| values.iter().map(|(name, value)| (name.clone(), show(value))).collect())
}

impl Store {
    /// The values as they are kept.
    pub(super) fn kept(&self) -> &Bindings {
        &self.values
    }

    pub(super) fn shown(&self) -> &Bindings {
        self.shown.get_or_init(|| written_out(&self.values)).as_ref().unwrap_or(&self.values)
    }

    pub(super) fn shown_mut(&mut self) -> &mut Bindings {
        self.shown();
        self.kept_mut()
    }

    /// The values, with what was written out for showing kept so.
    fn kept_mut(&mut self) -> &mut Bindings {
        if let Some(Some(shown)) = self.shown.take() {
            self.values = shown;
        }
        &mut self.values
    }

    pub(super) fn bind(&mut self, name: &str, value: Value) {
        let values = self.kept_mut();
        match values.get_mut(name) {
            Some(old) => *old = value,
            None => drop(values.insert(name.to_owned(), value)),
        }
    }

    /// Keeps the bits of a number that has been written out, so that this happens once.
    pub(super) fn note(&mut self, number: &PowerSum, bits: &Int) {
        for value in self.kept_mut().values_mut() {
            if matches!(value, Value::PowerSum(own) if own.id() == number.id()) {
                *value = bits.clone().into();
            }
        }
    }
}
