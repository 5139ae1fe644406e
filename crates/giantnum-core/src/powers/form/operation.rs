//! What a step of an iterate is made of. An operand is a number, or an expression in the variable again.

/// The order is that of their tags in a file, and is kept for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the operators are the calculator's")]
pub enum Operation {
    Variable,
    Add,
    Sub,
    Mul,
    /// By a constant, rounded down.
    Div,
    Pow,
    /// A base, a constant count of arrows, and a height.
    Arrows,
    /// A step that has a variable of its own, a count and a start.
    Iterate,
    /// The same three.
    OrbitSum,
}

impl Operation {
    /// Each stands at its own number.
    pub const ALL: [Self; 9] = [
        Self::Variable,
        Self::Add,
        Self::Sub,
        Self::Mul,
        Self::Div,
        Self::Pow,
        Self::Arrows,
        Self::Iterate,
        Self::OrbitSum,
    ];

    /// How many operands it takes.
    pub fn operands(self) -> usize {
        match self {
            Self::Variable => 0,
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Pow => 2,
            Self::Arrows | Self::Iterate | Self::OrbitSum => 3,
        }
    }

    /// How many of the first operands are whole steps, in which the variable is another one.
    pub fn inner_steps(self) -> usize {
        usize::from(matches!(self, Self::Iterate | Self::OrbitSum))
    }
}
