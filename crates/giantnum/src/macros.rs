//! The macros that give each operation all its forms from one definition.

/// The documentation of an example, with the number types in scope.
macro_rules! example {
    ($($line:literal)+) => {
        concat!("\n```\n# use giantnum::*;\n", $($line, "\n",)+ "# Ok::<(), Error>(())\n```")
    };
}

/// Defines a fallible method, and its twin that panics, with shared documentation.
macro_rules! twins {
    ($(
        $(#[$attribute:meta])*
        fails $when:literal;
        example $($line:literal)+;
        fn $name:ident / $try_name:ident $parameters:tt -> $output:ty $body:block
    )*) => {$(
        twins!(@plain $(#[$attribute])*
            #[doc = concat!("\n# Panics\n\nPanics ", $when, ". [`Self::", stringify!($try_name), "`] returns the error.\n\n# Examples")]
            #[doc = example!($($line)+)]
            fn $name / $try_name $parameters -> $output);

        $(#[$attribute])*
        #[doc = concat!("\n# Errors\n\nFails ", $when, ", where [`Self::", stringify!($name), "`] panics.\n\n# Examples")]
        #[doc = example!($($line)+)]
        #[inline]
        pub fn $try_name $parameters -> $crate::Result<$output> $body
    )*};
    (@plain $(#[$attribute:meta])* fn $name:ident / $try_name:ident (&$this:ident $(, $argument:ident: $type:ty)*) -> $output:ty) => {
        $(#[$attribute])*
        #[inline]
        #[must_use]
        #[track_caller]
        pub fn $name(&$this $(, $argument: $type)*) -> $output {
            $crate::support::or_panic($this.$try_name($($argument),*))
        }
    };
    (@plain $(#[$attribute:meta])* fn $name:ident / $try_name:ident ($($argument:ident: $type:ty),*) -> $output:ty) => {
        $(#[$attribute])*
        #[inline]
        #[must_use]
        #[track_caller]
        pub fn $name($($argument: $type),*) -> $output {
            $crate::support::or_panic(Self::$try_name($($argument),*))
        }
    };
}

/// Implements an operator and its assigning form for one pair of operand types.
macro_rules! operator {
    (@in_place Add, $x:ident, $other:ident) => { operator!(@nudge Plus, $x, $other) };
    (@in_place Sub, $x:ident, $other:ident) => { operator!(@nudge Minus, $x, $other) };
    (@in_place $($unused:tt)*) => {};
    (@nudge $sign:ident, $x:ident, $other:ident) => {{
        use $crate::nat::in_place::InPlace;
        if InPlace::as_word(&$other).is_some_and(|word| $x.nudge(giantnum_core::Sign::$sign, word)) {
            return;
        }
    }};
    ($number:ty, $right:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident,
     |$a:ident, $b:ident| $result:expr) => {
        impl std::ops::$op<$right> for &$number {
            type Output = $number;

            #[inline]
            #[track_caller]
            fn $method(self, $b: $right) -> $number {
                let $a = self;
                $crate::support::or_panic($result)
            }
        }

        impl std::ops::$op<$right> for $number {
            type Output = $number;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $number {
                std::ops::$op::$method(&self, other)
            }
        }

        impl std::ops::$assign<$right> for $number {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: $right) {
                operator!(@in_place $op, self, other);
                *self = std::ops::$op::$method(&*self, other);
            }
        }
    };
}

/// Implements operators by value, by reference, assigning, and with every primitive integer.
///
/// `$right` is the type of the right operand. A primitive goes on the left only if that is the
/// number type itself, which `both` says.
macro_rules! operators {
    ($sides:ident $number:ty, $right:ty: $($op:ident::$method:ident, $assign:ident::$assign_method:ident => $try:ident;)*) => {$(
        operator!($number, &$right, $op::$method, $assign::$assign_method, |a, b| a.$try(b));
        operator!($number, $right, $op::$method, $assign::$assign_method, |a, b| a.$try(&b));
        operators!(@primitives $sides $number, $right, $op::$method, $assign::$assign_method, $try,
            u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    )*};
    (@primitives $sides:ident $number:ty, $right:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $try:ident, $($primitive:ty)*) => {$(
        operator!($number, $primitive, $op::$method, $assign::$assign_method,
            |a, b| $crate::support::operand::<$right, _>(b).and_then(|b| a.$try(&b)));
        operators!(@left $sides $number, $op::$method, $try, $primitive, $number, &$number);
    )*};
    (@left right $($unused:tt)*) => {};
    (@left both $number:ty, $op:ident::$method:ident, $try:ident, $primitive:ty, $($right:ty),*) => {$(
        impl std::ops::$op<$right> for $primitive {
            type Output = $number;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $number {
                $crate::support::or_panic($crate::support::operand::<$number, _>(self).and_then(|a| a.$try(&other)))
            }
        }
    )*};
}

/// Implements what the number types have in common of the standard and num-traits traits.
macro_rules! number_traits {
    ($number:ident, $big:ty, |$this:ident| $clamped:expr) => {
        number_traits!(@fold $number, Sum::sum, ZERO, try_add);
        number_traits!(@fold $number, Product::product, ONE, try_mul);
        number_traits!(@checked $number, CheckedAdd::checked_add => try_add, CheckedSub::checked_sub => try_sub,
            CheckedMul::checked_mul => try_mul, CheckedDiv::checked_div => try_div,
            CheckedRem::checked_rem => try_rem);
        number_traits!(@pow $number, $crate::Nat, u8, u16, u32, u64, u128, usize, &$crate::Nat);

        impl Default for $number {
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl num_traits::Zero for $number {
            fn zero() -> Self {
                Self::ZERO
            }

            fn is_zero(&self) -> bool {
                *self == Self::ZERO
            }
        }

        impl num_traits::One for $number {
            fn one() -> Self {
                Self::ONE
            }
        }

        impl num_traits::ConstZero for $number {
            const ZERO: Self = Self::ZERO;
        }

        impl num_traits::ConstOne for $number {
            const ONE: Self = Self::ONE;
        }

        impl num_traits::ToPrimitive for $number {
            number_traits!(@to to_u64 u64, to_i64 i64, to_u128 u128, to_i128 i128);

            fn to_f32(&self) -> Option<f32> {
                let $this = self;
                $clamped.to_f32()
            }

            fn to_f64(&self) -> Option<f64> {
                let $this = self;
                $clamped.to_f64()
            }
        }

        impl num_traits::FromPrimitive for $number {
            number_traits!(@from from_u64 u64, from_i64 i64, from_u128 u128, from_i128 i128);

            fn from_f64(value: f64) -> Option<Self> {
                <$big>::from_f64(value).map(Self::from)
            }
        }
    };
    (@to $($method:ident $primitive:ty),*) => {$(
        #[inline]
        fn $method(&self) -> Option<$primitive> {
            self.try_into().ok()
        }
    )*};
    (@from $($method:ident $primitive:ty),*) => {$(
        #[inline]
        fn $method(value: $primitive) -> Option<Self> {
            $crate::support::operand(value).ok()
        }
    )*};
    (@fold $number:ident, $fold:ident::$method:ident, $identity:ident, $try:ident) => {
        impl std::iter::$fold for $number {
            #[track_caller]
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                $crate::support::or_panic($crate::support::balanced(items, Self::$identity, Self::$try))
            }
        }

        impl<'a> std::iter::$fold<&'a Self> for $number {
            #[track_caller]
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.cloned().$method()
            }
        }
    };
    (@checked $number:ident, $($checked:ident::$method:ident => $try:ident),*) => {$(
        /// Gives `None` for every error, a limit included.
        impl num_traits::$checked for $number {
            #[inline]
            fn $method(&self, other: &Self) -> Option<Self> {
                self.$try(other).ok()
            }
        }
    )*};
    (@pow $number:ident, $($exponent:ty),*) => {$(
        impl num_traits::Pow<$exponent> for &$number {
            type Output = $number;

            #[track_caller]
            fn pow(self, exponent: $exponent) -> $number {
                $number::pow(self, &exponent.into())
            }
        }

        impl num_traits::Pow<$exponent> for $number {
            type Output = $number;

            #[track_caller]
            fn pow(self, exponent: $exponent) -> $number {
                $number::pow(&self, &exponent.into())
            }
        }
    )*};
}

/// Implements `TryFrom` by value from the conversion by reference.
macro_rules! also_by_value {
    ($from:ty => $to:ty) => {
        impl TryFrom<$from> for $to {
            type Error = $crate::Error;

            #[inline]
            fn try_from(number: $from) -> $crate::Result<Self> {
                Self::try_from(&number)
            }
        }
    };
}
