//! Roots, absolute values and algebraic constants. Each becomes one more variable, with an equation that it solves.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::{Monomial, Polynomial, Variable};
use crate::arith::Rational;

/// Beyond this a minimal polynomial's coefficients could not be found by rounding.
const HIGHEST_COSINE_DEGREE: usize = 16;

/// The share `turns / parts` of a full turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Angle {
    pub turns: u32,
    pub parts: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RadicalKind {
    /// The real root of this index; for an even one, that which is not negative.
    Root(u32),
    Abs,
    /// Twice the cosine of the angle. Its operand is 1.
    Cosine(Angle),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Radical {
    pub variable: Variable,
    pub kind: RadicalKind,
    /// In x, y and earlier radicals.
    pub operand: Polynomial,
}

impl Radical {
    /// z is left free.
    pub const MOST: usize = Variable::COUNT - 3;

    pub fn variable_at(index: usize) -> Variable {
        Variable::nth(3 + index)
    }

    /// Monic polynomials in its variable. At any point it is a root of one of them.
    pub fn equations(&self) -> Vec<Polynomial> {
        let power = |exponent: usize, coefficient: BigInt| (Monomial::power(self.variable, exponent), coefficient);
        let own = Polynomial::variable(self.variable);
        match self.kind {
            RadicalKind::Root(index) => vec![&Polynomial::new(vec![power(index as usize, 1.into())]) - &self.operand],
            RadicalKind::Abs => vec![&own - &self.operand, &own + &self.operand],
            RadicalKind::Cosine(Angle { parts, .. }) => {
                let times_root = |product: Vec<f64>, root: f64| {
                    let (raised, kept) = ([&[0.0], &product[..]].concat(), [&product[..], &[0.0]].concat());
                    raised.iter().zip(kept).map(|(a, b)| a - root * b).collect()
                };
                let coefficients =
                    conjugates(parts).map(|turns| Angle { turns, parts }.twice_cosine()).fold(vec![1.0], times_root);
                vec![Polynomial::new(
                    coefficients.iter().zip(0..).map(|(c, k)| power(k, (c.round() as i64).into())).collect(),
                )]
            }
        }
    }

    /// Of the field that it generates.
    pub fn degree(&self) -> usize {
        match self.kind {
            RadicalKind::Root(index) => index as usize,
            RadicalKind::Abs => 1,
            RadicalKind::Cosine(Angle { parts, .. }) => conjugates(parts).count(),
        }
    }
}

fn conjugates(parts: u32) -> impl Iterator<Item = u32> {
    (0..=parts / 2).filter(move |turns| turns.gcd(&parts) == 1)
}

impl Angle {
    /// That multiple of π, unless its cosine's degree is too high. An angle and its complement get the same parts
    /// where they can, so that one radical serves for both sine and cosine.
    pub fn of_multiple_of_pi(multiple: &Rational) -> Option<Self> {
        let share = multiple / &2.into();
        let own = share.denominator().to_u32().filter(|&parts| parts <= 200)?;
        let parts = [own.lcm(&4), own].into_iter().find(|&parts| conjugates(parts).count() <= HIGHEST_COSINE_DEGREE)?;
        let turns = share.numerator().mod_floor(&own.into()).to_u32()? * (parts / own);
        Some(Self { turns: turns.min(parts - turns), parts })
    }

    pub fn has_rational_cosine(self) -> bool {
        conjugates(self.parts / self.turns.gcd(&self.parts)).count() == 1
    }

    pub fn twice_cosine(self) -> f64 {
        2.0 * (TAU * f64::from(self.turns) / f64::from(self.parts)).cos()
    }
}

/// 2 cos(nθ) as a polynomial in 2 cos θ.
pub fn multiple_angle(n: u32, twice_cosine: &Polynomial) -> Polynomial {
    let first = [Polynomial::constant(2), twice_cosine.clone()];
    let [result, _] = (0..n).fold(first, |[earlier, last], _| [last.clone(), &(&last * twice_cosine) - &earlier]);
    result
}
