//! Parts an operand into islands: stretches that are short enough to write out.

use super::profile::Profile;
use crate::context::Cx;
use crate::error::Result;
use crate::kernel::compare::offset;
use crate::kernel::{Term, Terms};
use crate::store::Id;

/// A longer gap ends an island.
const ISLAND_GAP: u64 = 1 << 24;

/// Terms at word offsets from a base, the first at zero.
pub(super) struct Island {
    pub(super) base: Id,
    pub(super) terms: Terms,
    pub(super) bits: u64,
    pub(super) profile: Profile,
}

pub(super) fn islands(cx: &mut Cx, terms: &[Term]) -> Result<Vec<Island>> {
    let mut islands: Vec<Island> = Vec::new();
    for Term { pos, coef } in terms {
        let at = match islands.last() {
            Some(open) => offset(cx, pos, &open.base)?.filter(|&at| at < open.bits + ISLAND_GAP),
            None => None,
        };
        if at.is_none() {
            islands.push(Island {
                base: pos.clone(),
                terms: Terms::new(),
                bits: 0,
                profile: Profile::default(),
            });
        }
        let (at, open) = (at.unwrap_or(0), islands.last_mut().expect("an island is open"));
        open.terms.push(Term { pos: Id::word(at), coef: coef.clone() });
        open.bits = at + coef.bits();
        open.profile.note(coef);
    }
    Ok(islands)
}
