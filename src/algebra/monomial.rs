use std::ops::Mul;

const EXPONENT_BITS: usize = 10;

/// x, y, z, or a parameter that is kept symbolic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variable(usize);

impl Variable {
    pub const COUNT: usize = 12;
    pub const X: Self = Self(0);
    pub const Y: Self = Self(1);
    pub const Z: Self = Self(2);

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..Self::COUNT).map(Self)
    }

    /// x, y, z and so on, from zero.
    pub fn nth(index: usize) -> Self {
        assert!(index < Self::COUNT, "callers limit the number of variables");
        Self(index)
    }

    pub fn index(self) -> usize {
        self.0
    }

    fn shift(self) -> usize {
        (Self::COUNT - 1 - self.0) * EXPONENT_BITS
    }
}

/// A product of powers of variables, ordered lexicographically with x first.
///
/// Exponents are packed into one word and must stay below 1024, which the limits on input ensure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(u128);

impl Monomial {
    pub const ONE: Self = Self(0);

    pub fn power(variable: Variable, exponent: usize) -> Self {
        assert!(exponent < 1 << EXPONENT_BITS, "degrees are limited on input");
        Self((exponent as u128) << variable.shift())
    }

    pub fn exponent(self, variable: Variable) -> usize {
        (self.0 >> variable.shift()) as usize & ((1 << EXPONENT_BITS) - 1)
    }

    pub fn degree(self) -> usize {
        Variable::all().map(|variable| self.exponent(variable)).sum()
    }

    pub fn with(self, variable: Variable, exponent: usize) -> Self {
        Self(self.0 - Self::power(variable, self.exponent(variable)).0) * Self::power(variable, exponent)
    }

    pub fn pow(self, exponent: u32) -> Self {
        Self(self.0 * u128::from(exponent))
    }

    pub fn divided_by(self, other: Self) -> Option<Self> {
        Variable::all().all(|v| self.exponent(v) >= other.exponent(v)).then(|| Self(self.0 - other.0))
    }
}

impl Mul for Monomial {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}
