//! Multiplies out sums, and leaves products and powers in their factors.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::One;

use super::constant::division_by_zero;
use super::evaluator::Evaluator;
use super::radical::{Angle, multiple_angle};
use super::{Operation, Radical, RadicalKind, limits};
use crate::algebra::Polynomial;
use crate::arith::{Rational, integer};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::job::{Job, Stage};

/// `scalar` times powers of primitive polynomials that are not constant. Zero has no factors.
#[derive(Clone)]
pub struct Factored {
    pub scalar: Rational,
    pub powers: BTreeMap<Polynomial, i32>,
}

impl Factored {
    fn constant(scalar: Rational) -> Self {
        Self { scalar, powers: BTreeMap::new() }
    }

    /// The factors of the numerator.
    pub fn factors(&self) -> impl Iterator<Item = &Polynomial> {
        self.powers.iter().filter(|power| *power.1 > 0).map(|power| power.0)
    }

    /// The product of the factors with positive exponents, without the scalar.
    pub async fn numerator(&self, job: &Job) -> Polynomial {
        let mut product = Polynomial::constant(1);
        for (factor, &exponent) in self.powers.iter().filter(|power| *power.1 > 0) {
            product = product.times(&factor.pow(exponent as u32, job).await, job).await;
        }
        product
    }
}

/// Takes folded expressions. Radicals become further variables, which all its results share.
pub struct Expander<'a> {
    job: &'a Job,
    /// Everything that was divided by, even if it cancelled. The formula has no value where one of them vanishes.
    pub divisors: BTreeSet<Polynomial>,
    pub radicals: Vec<Radical>,
    /// The indices of the radicals that were met, even if they cancelled.
    pub used: BTreeSet<usize>,
}

impl Evaluator for Expander<'_> {
    type Value = Factored;

    async fn apply(&mut self, operation: &Operation, mut operands: Vec<Factored>, span: Span) -> Result<Factored> {
        self.job.pause().await;
        match operation {
            Operation::Constant(value) => Ok(Factored::constant(value.clone())),
            Operation::Variable(variable) => {
                Ok(Factored { scalar: 1.into(), powers: [(Polynomial::variable(*variable), 1)].into() })
            }
            Operation::Sum => self.sum(operands, span).await,
            Operation::Product => Ok(Self::product(operands)),
            Operation::Power(exponent) => self.power(operands.remove(0), *exponent, span),
            Operation::Radical(kind) => self.radical(*kind, operands.remove(0), span).await,
            other => Err(other.refusal(span)),
        }
    }
}

impl<'a> Expander<'a> {
    pub fn new(job: &'a Job) -> Self {
        Self { job, divisors: BTreeSet::new(), radicals: Vec::new(), used: BTreeSet::new() }
    }

    fn product(factors: Vec<Factored>) -> Factored {
        let mut product = Factored::constant(1.into());
        for factor in factors {
            product.scalar = &product.scalar * &factor.scalar;
            for (base, exponent) in factor.powers {
                *product.powers.entry(base).or_default() += exponent;
            }
        }
        product.powers.retain(|_, exponent| *exponent != 0 && !product.scalar.is_zero());
        product
    }

    fn power(&mut self, mut base: Factored, exponent: i32, span: Span) -> Result<Factored> {
        if exponent < 0 {
            if base.scalar.is_zero() {
                return Err(division_by_zero(span));
            }
            self.divisors.extend(base.factors().cloned());
        }
        if (base.scalar.height().max(1) - 1) * u64::from(exponent.unsigned_abs()) > limits::NUMBER_BITS {
            return Err(limits::number_too_long(span));
        }
        base.powers.values_mut().for_each(|power| *power *= exponent);
        base.powers.retain(|_, power| *power != 0);
        Ok(Factored { scalar: base.scalar.pow(exponent), powers: base.powers })
    }

    /// Moves denominators out of the operand, with an even exponent unless the root is odd.
    async fn radical(&mut self, kind: RadicalKind, mut inside: Factored, span: Span) -> Result<Factored> {
        if inside.scalar.is_zero() {
            return Ok(inside);
        }
        let index = if let RadicalKind::Root(index) = kind { index } else { 1 };
        let step = if kind == RadicalKind::Root(index) && index % 2 == 1 { index } else { 2 * index };
        let mut outside = Factored::constant(Rational::new(1.into(), inside.scalar.denominator().clone()));
        for (factor, exponent) in inside.powers.iter_mut().filter(|power| *power.1 < 0) {
            let added = exponent.unsigned_abs().next_multiple_of(step) as i32;
            outside.powers.insert(factor.clone(), -added / index as i32);
            *exponent += added;
        }
        let degree: usize = inside.powers.iter().map(|(factor, &exponent)| factor.degree() * exponent as usize).sum();
        if degree > limits::DEGREE || inside.scalar.height() * u64::from(index) > limits::NUMBER_BITS {
            return Err(Error::at(
                ErrorKind::Limit,
                span,
                "Without its denominators, what stands inside is over the limit of degree 256.",
            ));
        }
        let scalar = inside.scalar.numerator() * inside.scalar.denominator().pow(index - 1);
        let mut operand = self.multiplied_out(&inside).await.scaled(&scalar);
        if operand.is_zero() {
            return Ok(Factored::constant(0.into()));
        }
        if kind == RadicalKind::Abs {
            let (content, primitive) = operand.split_scalar();
            (outside.scalar, operand) = (&outside.scalar * &Rational::from(content).abs(), primitive);
        }
        let (kind, turns) = match kind {
            RadicalKind::Cosine(Angle { turns, parts }) => (RadicalKind::Cosine(Angle { turns: 1, parts }), turns),
            other => (other, 1),
        };
        let known = self.radicals.iter().position(|other| other.kind == kind && other.operand == operand);
        let position = known.unwrap_or(self.radicals.len());
        if position == Radical::MOST {
            let message = format!("One line may have {} different roots and absolute values.", Radical::MOST);
            return Err(Error::at(ErrorKind::Limit, span, message));
        }
        let variable = Radical::variable_at(position);
        self.radicals.extend(known.is_none().then_some(Radical { variable, kind, operand }));
        self.used.insert(position);
        let (content, value) = self.reduced(multiple_angle(turns, &Polynomial::variable(variable))).split_scalar();
        outside.scalar = &outside.scalar * &content.into();
        *outside.powers.entry(value).or_default() += 1;
        Ok(outside)
    }

    /// With each algebraic constant to a power below its degree.
    fn reduced(&self, polynomial: Polynomial) -> Polynomial {
        let is_reducible = |radical: &&Radical| radical.kind != RadicalKind::Abs && radical.operand.is_constant();
        self.radicals.iter().filter(is_reducible).fold(polynomial, |rest, radical| {
            let is_low = rest.degree_in(radical.variable) < radical.degree();
            if is_low { rest } else { rest.pseudo_remainder(&radical.equations()[0], radical.variable) }
        })
    }

    /// Like [`Factored::numerator`], but the powers of algebraic constants do not grow.
    async fn multiplied_out(&self, factored: &Factored) -> Polynomial {
        if self.radicals.is_empty() {
            return factored.numerator(self.job).await;
        }
        let mut product = Polynomial::constant(1);
        for (factor, &exponent) in &factored.powers {
            for _ in 0..exponent {
                product = self.reduced(product.times(factor, self.job).await);
            }
        }
        product
    }

    async fn sum(&mut self, parts: Vec<Factored>, span: Span) -> Result<Factored> {
        let (count, mut denominator, mut powers) = (parts.len(), BigInt::one(), BTreeMap::new());
        for part in &parts {
            denominator = integer::lcm(&denominator, part.scalar.denominator());
            if denominator.bits() > limits::NUMBER_BITS {
                return Err(limits::number_too_long(span));
            }
            for (base, &exponent) in part.powers.iter().filter(|power| *power.1 < 0) {
                let lowest: &mut i32 = powers.entry(base.clone()).or_default();
                *lowest = exponent.min(*lowest);
            }
            self.job.pause().await;
        }
        let (mut collected, mut compacted) = (Vec::new(), 0);
        for (index, mut part) in parts.into_iter().enumerate() {
            powers.iter().for_each(|(base, lowest)| *part.powers.entry(base.clone()).or_default() -= lowest);
            let scale = part.scalar.numerator() * (&denominator / part.scalar.denominator());
            collected.extend(self.multiplied_out(&part).await.scaled(&scale).into_terms());
            if collected.len() > 2 * compacted + 1024 {
                collected = Polynomial::new(collected).into_terms();
                compacted = collected.len();
            }
            self.job.progress(Stage::Expanding, index, count).await;
        }
        let (scalar, numerator) = Polynomial::new(collected).split_scalar();
        if numerator.is_zero() {
            return Ok(Factored::constant(0.into()));
        }
        if !numerator.is_constant() {
            *powers.entry(numerator).or_default() += 1;
        }
        Ok(Factored { scalar: Rational::new(scalar, denominator), powers })
    }
}
