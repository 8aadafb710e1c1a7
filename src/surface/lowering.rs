//! From typed formulas to a [`Program`].

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::program::{Program, Step, TABLE_STEPS};
use crate::algebra::Variable;
use crate::arith::{Rational, integer};
use crate::input::Term;

/// A sum of powers of one variable, such as a Chebyshev polynomial, cancels too much for f32 from about this degree.
const LEAST_TABLE_DEGREE: usize = 9;

/// mantissa * 2^exponent, for sizes beyond the range of f64.
#[derive(Clone, Copy)]
struct Size(f64, i64);

impl Size {
    const ONE: Self = Self(1.0, 0);

    fn of(x: &Rational) -> Self {
        Self(x.to_f64_scaled(-x.rough_log2()), x.rough_log2())
    }

    fn times(self, other: Self) -> Self {
        let mantissa = self.0 * other.0;
        let shift = if mantissa == 0.0 { 0 } else { mantissa.abs().log2() as i64 };
        Self(integer::ldexp(mantissa, -shift), self.1 + other.1 + shift)
    }

    fn over(self, other: Self) -> f64 {
        integer::ldexp(self.0 / other.0, self.1 - other.1)
    }

    /// The sum of the absolute values, or one if that is zero.
    fn total(sizes: impl Iterator<Item = Self> + Clone) -> Self {
        let Some(top) = sizes.clone().filter(|size| size.0 != 0.0).map(|size| size.1).max() else { return Self::ONE };
        Self(sizes.map(|size| integer::ldexp(size.0.abs(), size.1 - top)).sum(), top)
    }
}

/// `size` times the value of a step, or `size` alone.
#[derive(Clone, Copy)]
struct Scaled {
    step: Option<usize>,
    size: Size,
}

struct Lowering {
    program: Program,
    shared: BTreeMap<Step, usize>,
    reach: f64,
}

/// The program for `terms`, which have no negative powers, in coordinates that are divided by `reach`.
pub fn lower(terms: &[&Term], reach: f64) -> Program {
    let mut lowering = Lowering { program: Program::default(), shared: BTreeMap::new(), reach };
    let values: Vec<_> = terms.iter().map(|term| lowering.term(term)).collect();
    let common = Size::total(values.iter().map(|value| value.size));
    lowering.program.outputs = values.into_iter().map(|value| lowering.weighted_sum(&[value], common)).collect();
    lowering.program
}

/// The coefficient, variable and exponent, if `term` is a multiple of a power of one variable.
fn as_power(term: &Term) -> Option<(Rational, Variable, usize)> {
    match term {
        Term::Variable(variable) => Some((1.into(), *variable, 1)),
        Term::Power(base, exponent, _) => match **base {
            Term::Variable(variable) => Some((1.into(), variable, *exponent as usize)),
            _ => None,
        },
        Term::Product(factors) => match &factors[..] {
            [power, Term::Constant(factor)] => as_power(power).map(|(c, variable, n)| (&c * factor, variable, n)),
            _ => None,
        },
        _ => None,
    }
}

impl Lowering {
    fn step(&mut self, step: Step) -> usize {
        *self.shared.entry(step).or_insert_with_key(|step| {
            self.program.steps.push(step.clone());
            self.program.steps.len() - 1
        })
    }

    fn term(&mut self, term: &Term) -> Scaled {
        let one = Scaled { step: None, size: Size::ONE };
        match term {
            Term::Constant(value) => Scaled { step: None, size: Size::of(value) },
            Term::Variable(variable) => Scaled {
                step: Some(self.step(Step::Coordinate(variable.index()))),
                size: Size(self.reach, 0).times(Size::ONE),
            },
            Term::Product(factors) => factors.iter().fold(one, |product, factor| {
                let factor = self.term(factor);
                self.product(product, factor)
            }),
            Term::Power(base, exponent, _) => {
                let base = self.term(base);
                (0..u32::BITS - exponent.leading_zeros()).rev().fold(one, |power, bit| {
                    let square = self.product(power, power);
                    if exponent >> bit & 1 == 1 { self.product(square, base) } else { square }
                })
            }
            Term::Sum(terms, _) => self.sum(terms),
            Term::Radical(..) => unreachable!("surfaces are polynomials"),
        }
    }

    fn product(&mut self, a: Scaled, b: Scaled) -> Scaled {
        let step = match (a.step, b.step) {
            (Some(a), Some(b)) => Some(self.step(Step::Product(a.min(b), a.max(b)))),
            (a, b) => a.or(b),
        };
        Scaled { step, size: a.size.times(b.size) }
    }

    fn sum(&mut self, terms: &[Term]) -> Scaled {
        let (mut rest, mut parts): (Vec<_>, Vec<_>) =
            (terms.iter().map(|term| (term, as_power(term))).collect(), Vec::new());
        for variable in [Variable::X, Variable::Y, Variable::Z] {
            let powers = rest.iter().filter_map(|term| term.1.as_ref()).filter(|power| power.1 == variable);
            let powers: Vec<_> = powers.map(|(coefficient, _, exponent)| (coefficient.clone(), *exponent)).collect();
            if powers.len() > 3 && powers.iter().any(|power| power.1 >= LEAST_TABLE_DEGREE) {
                rest.retain(|term| term.1.as_ref().is_none_or(|power| power.1 != variable));
                parts.push(self.table(variable, &powers));
            }
        }
        parts.extend(rest.into_iter().map(|(term, _)| self.term(term)));
        let size = Size::total(parts.iter().map(|part| part.size));
        Scaled { step: Some(self.weighted_sum(&parts, size)), size }
    }

    /// The step for the sum of `parts` over `unit`.
    fn weighted_sum(&mut self, parts: &[Scaled], unit: Size) -> usize {
        let numbers = self.program.numbers.len();
        let weights = |has_step| parts.iter().filter(move |p| p.step.is_some() == has_step).map(|p| p.size.over(unit));
        self.program.numbers.push(weights(false).sum());
        self.program.numbers.extend(weights(true));
        self.step(Step::Sum { numbers, operands: parts.iter().filter_map(|part| part.step).collect() })
    }

    /// Expands exactly about each point of the table, and only then rounds.
    fn table(&mut self, variable: Variable, powers: &[(Rational, usize)]) -> Scaled {
        let degree = powers.iter().map(|power| power.1).max().unwrap_or(0);
        // The points are 2^spacing apart. A blowup's formulas are also read somewhat beyond the reach.
        let spacing = self.reach.log2().ceil() as i64 - TABLE_STEPS.ilog2() as i64;
        let denominator = powers.iter().fold(BigInt::from(1), |all, power| integer::lcm(&all, power.0.denominator()));
        let unit = (spacing * degree as i64).min(0);
        let mut exact = vec![BigInt::default(); degree + 1];
        for (c, n) in powers {
            exact[*n] +=
                integer::shifted(&(c.numerator() * (&denominator / c.denominator())), spacing * *n as i64 - unit);
        }
        integer::taylor_shift(&mut exact, 1, &-BigInt::from(TABLE_STEPS));
        let mut sizes = Vec::new();
        for _ in 0..=2 * TABLE_STEPS {
            sizes.extend(exact.iter().rev().map(integer::split).map(|(mantissa, exponent)| Size(mantissa, exponent)));
            integer::taylor_shift(&mut exact, 1, &1.into());
        }
        let (numbers, stretch) = (self.program.numbers.len(), integer::ldexp(self.reach, -spacing));
        let in_reach =
            sizes.chunks(degree + 1).zip(-(TABLE_STEPS as i64)..).filter(|(_, k)| (k.abs() as f64) < stretch + 1.0);
        let size = Size::total(in_reach.map(|(coefficients, _)| coefficients[degree]));
        self.program.numbers.push(stretch);
        self.program.numbers.extend(sizes.iter().map(|coefficient| coefficient.over(size)));
        let operand = self.step(Step::Coordinate(variable.index()));
        let size = size.times(Size(1.0, unit)).times(Size::of(&Rational::new(1.into(), denominator)));
        Scaled { step: Some(self.step(Step::Table { numbers, operand, degree })), size }
    }
}
