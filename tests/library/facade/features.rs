//! What the features add: serde, random numbers, and arbitrary inputs.

use arbitrary::Unstructured;
use proptest::prelude::*;
use rand::distributions::Uniform;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::{signed, unsigned};
use crate::support::seeded;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn serde_forms_agree(a in unsigned(), c in signed()) {
        let json = serde_json::to_string(&(&a, &c)).unwrap();
        let bytes = postcard::to_stdvec(&(&a, &c)).unwrap();
        same! { with a: BigUint, c: BigInt;
            (serde_json::to_string(&(&a, &c, c.sign())), postcard::to_stdvec(&(&a, &c)));
            (serde_json::from_str::<(BigUint, BigInt)>(&json), postcard::from_bytes::<(BigUint, BigInt)>(&bytes));
            [r#""1+1""#, "[2,[1]]", "[0,[1]]", "[-1,[]]"].map(serde_json::from_str::<BigInt>);
        }
    }

    #[test]
    fn a_seed_draws_the_same_numbers(
        a in unsigned(), b in unsigned(), c in signed(), d in signed(), bits in 0u64..200, seed in any::<u64>(),
    ) {
        let rng = || SmallRng::seed_from_u64(seed);
        same! { with a: BigUint, b: BigUint, c: BigInt, d: BigInt;
            (rng().gen_biguint(bits), rng().gen_bigint(bits));
            rng().sample::<BigUint, _>(RandomBits::new(bits));
            rng().sample::<BigInt, _>(RandomBits::new(bits));
            rng().gen_biguint_below(&a);
            rng().gen_biguint_range(&a, &b);
            rng().gen_bigint_range(&c, &d);
            rng().gen_range(a.clone()..b.clone());
            rng().gen_range(c.clone()..=d.clone());
            rng().gen_range(c.clone()..=c.clone());
            rng().sample_iter(Uniform::new_inclusive(&a, &b)).take(3).collect::<Vec<_>>();
            rng().sample_iter(Uniform::new(&c, &d)).take(3).collect::<Vec<_>>();
        }
    }

    #[test]
    fn arbitrary_inputs_agree(bytes in prop::collection::vec(any::<u8>(), 0..60), c in signed()) {
        same! { with c: BigInt;
            Unstructured::new(&bytes).arbitrary::<(BigInt, BigUint)>();
            <BigInt as arbitrary::Arbitrary>::arbitrary_take_rest(Unstructured::new(&bytes));
            <BigInt as arbitrary::Arbitrary>::size_hint(0);
            quickcheck::Arbitrary::shrink(&c).take(20).collect::<Vec<_>>();
            <BigInt as quickcheck::Arbitrary>::arbitrary(&mut quickcheck::Gen::from_size_and_seed(9, c.bits()));
        }
    }
}
