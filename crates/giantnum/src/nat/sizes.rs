//! The measures of a number: its length, and the size of its tree, its DAG and its storage.

use giantnum_core::Id;

use super::dag;
use crate::{Nat, Result};

/// The nodes of the unshared tree, with each leaf counting as `leaf`.
fn count_nodes(root: &Nat, leaf: Nat) -> Result<Nat> {
    let own = |node: &Nat| if node.is_zero() { leaf.clone() } else { Nat::ONE };
    let add = |total: &mut Nat, below: &Nat| total.try_add(below).map(|sum| *total = sum);
    Ok(dag::fold([root], own, add, |_, total| Ok(total))?.remove(0))
}

impl Nat {
    twins! {
        /// Returns the number of binary digits. Costs one small addition.
        fails "at a limit";
        example "assert_eq!(Nat::fermat(&Nat::from(11u8)).bits(), Nat::from(2049u16));";
        fn bits / try_bits(&self) -> Nat {
            self.0.bits().map(Self)
        }

        /// Returns the number of bijective base-2 digits. Costs a successor.
        fails "at a limit";
        example "assert_eq!(Nat::fermat(&Nat::from(11u8)).bitsize(), Nat::from(2048u16));";
        fn bitsize / try_bitsize(&self) -> Nat {
            self.try_succ()?.try_ilog2()
        }

        /// Returns the number of set bits. Costs runs plus limbs.
        #[doc(alias = "count_ones")]
        fails "at a limit";
        example "assert_eq!(Nat::tower(7).pred().popcount(), Nat::tower(6));";
        fn popcount / try_popcount(&self) -> Nat {
            self.0.count_ones().map(Self)
        }

        /// Returns the number of `V` and `W` nodes in the tree. Costs the edges of the DAG.
        fails "at a limit";
        example "assert_eq!(Nat::mersenne(&Nat::from(43_112_609u32)).repsize(), Nat::from(9u8));";
        fn repsize / try_repsize(&self) -> Nat {
            count_nodes(self, Self::ZERO)
        }

        /// Returns the number of nodes in the tree, leaves included. Costs the edges of the DAG.
        #[doc(alias = "tsize")]
        fails "at a limit";
        example "assert_eq!(Nat::mersenne(&Nat::from(43_112_609u32)).tree_size(), Nat::from(23u8));";
        fn tree_size / try_tree_size(&self) -> Nat {
            count_nodes(self, Self::ONE)
        }

        /// Returns the number of distinct subtrees, the leaf included. Costs the edges of the DAG.
        #[doc(alias = "dagsize")]
        fails "at a limit";
        example "assert_eq!(Nat::perfect(&Nat::from(43_112_609u32)).dag_size(), 7);";
        fn dag_size / try_dag_size(&self) -> usize {
            let mut nodes = 0;
            dag::fold([self], |_| nodes += 1, |(), ()| Ok(()), |_, ()| Ok(()))?;
            Ok(nodes)
        }
    }

    /// Returns the bytes that the number takes: its handle, and each node that it reaches once.
    ///
    /// Other numbers may share those nodes. Costs the nodes.
    #[doc = example!("assert_eq!(Nat::from(42u8).stored_bytes(), 8);" "assert!(Nat::tower(7).pred().stored_bytes() < 100);")]
    pub fn stored_bytes(&self) -> usize {
        size_of::<Self>() + Id::stored_bytes([&self.0])
    }
}
