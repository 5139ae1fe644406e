//! A look inside a giant.

use giantnum_core::internal::{self, Expr, Notation, Style};

use crate::{Int, Nat, PowerSum, Result, Step, Value};

/// One level of a number: the sum of its terms, over a denominator that divides that sum.
///
/// The parts make up the value. Which of its forms a value has is not promised, and may change in any release.
///
/// ```
/// use giantnum::PowerSum;
///
/// let x: PowerSum = "(5 * 3^10^100 - 11)/2".parse()?;
/// let form = x.form();
/// let terms = form.terms.iter().map(|term| {
///     let powers = term.powers.iter().map(|power| power.base.pow(&power.exponent));
///     powers.product::<PowerSum>() * PowerSum::from(&term.coefficient)
/// });
/// assert_eq!(terms.sum::<PowerSum>() / PowerSum::from(form.denominator), x);
/// # Ok::<(), giantnum::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Form {
    /// Above zero.
    pub denominator: Nat,
    /// Zero has none.
    pub terms: Vec<Term>,
    /// How the number is made, if it is a named giant. Its one term is then itself to the power of one.
    pub named: Option<Named>,
}

/// A coefficient times some powers, in a [`Form`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Term {
    /// Never zero.
    pub coefficient: Int,
    /// A constant has none.
    pub powers: Vec<Power>,
}

/// A factor of a [`Term`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Power {
    /// Above zero: an ordinary number, a sum, or a named giant.
    pub base: PowerSum,
    /// Never negative.
    pub exponent: PowerSum,
}

/// A giant that is never built, such as a high tower, a factorial or an iterate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Named {
    /// The function of the calculator that makes it: today `arrows`, `factorial`, `binomial`, `fib`, `iterate` or
    /// `orbit_sum`.
    pub function: &'static str,
    /// The numbers that this is called with, after a step if it takes one.
    pub arguments: Vec<Value>,
}

impl Form {
    fn of(x: &PowerSum) -> Result<Self> {
        let whole = |terms, named| Self { denominator: Nat::ONE, terms, named };
        Ok(match x.expr().describe(Style::Opened)? {
            internal::Form::Int(_, magnitude) if magnitude == Nat::ZERO.0 => {
                whole(Vec::new(), None)
            }
            internal::Form::Int(sign, magnitude) => {
                let coefficient = Int::new(sign, Nat(magnitude));
                whole(vec![Term { coefficient, powers: Vec::new() }], None)
            }
            internal::Form::Sum(products, denominator) => {
                let power = |parts: [Expr; 2]| {
                    let [base, exponent] = parts.map(PowerSum::of);
                    Power { base, exponent }
                };
                let terms = products.into_iter().map(|product| Term {
                    coefficient: Int::new(product.sign, Nat(product.coefficient)),
                    powers: product.powers.into_iter().map(power).collect(),
                });
                Self { denominator: Nat(denominator), terms: terms.collect(), named: None }
            }
            internal::Form::Giant(name, parts) => {
                let steps = usize::from(matches!(name.notation, Notation::Iteration(_)));
                let argument = |(at, part)| {
                    if at < steps { Value::from(Step(part)) } else { PowerSum::of(part).into() }
                };
                let arguments = parts.into_iter().enumerate().map(argument).collect();
                let powers = vec![Power { base: x.clone(), exponent: PowerSum::ONE }];
                let named = Named { function: name.function, arguments };
                whole(vec![Term { coefficient: Int::ONE, powers }], Some(named))
            }
            internal::Form::Step(..) => unreachable!("a number is no step"),
        })
    }
}

impl PowerSum {
    twins! {
        /// Returns one level of the number's form. Costs a sort of its terms.
        fails "at a limit";
        example r#"assert_eq!("3^^^4".parse::<PowerSum>()?.form().named.unwrap().function, "arrows");"#;
        fn form / try_form(&self) -> Form {
            Form::of(self)
        }
    }
}
