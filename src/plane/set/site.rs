//! The exact value of a formula at a point with algebraic coordinates.
//!
//! Balls give the signs. Zero is proved as in [`Point`], with the heights of the radicals added: that of an n-th root is
//! an n-th of its operand's, and the field's degree grows by the factor n.

use std::collections::BTreeMap;

use crate::algebra::{Isolation, Point, Polynomial, RealRoot, SquareFree, Univariate, Variable};
use crate::arith::{Ball, Dyadic, integer};
use crate::formula::{Atom, Radical, RadicalKind, Semialgebraic, Verdict};
use crate::job::Job;

pub struct Site<'a> {
    formula: &'a Semialgebraic,
    point: Point,
    /// What is known so far. A polynomial is entered only where its radicals are real.
    signs: BTreeMap<&'a Polynomial, i8>,
}

impl<'a> Site<'a> {
    pub fn new(formula: &'a Semialgebraic, point: Point) -> Self {
        Self { formula, point, signs: BTreeMap::new() }
    }

    pub async fn verdicts(&mut self, job: &Job) -> Vec<Verdict> {
        let mut verdicts = Vec::new();
        for atom in &self.formula.atoms {
            verdicts.push(self.verdict(atom, job).await);
        }
        verdicts
    }

    async fn verdict(&mut self, atom: &'a Atom, job: &Job) -> Verdict {
        let radicals: Vec<&Radical> = atom.radicals.iter().map(|&index| &self.formula.radicals[index]).collect();
        for (index, radical) in radicals.iter().enumerate() {
            let is_even = matches!(radical.kind, RadicalKind::Root(index) if index % 2 == 0);
            if self.sign(&radical.operand, &radicals[..index], job).await < 0 && is_even {
                return Verdict::NotReal;
            }
        }
        for divisor in &atom.divisors {
            if self.sign(divisor, &radicals, job).await == 0 {
                return Verdict::Pole;
            }
        }
        let mut sign = atom.value.scalar.sign();
        for (factor, exponent) in &atom.value.powers {
            sign *= self.sign(factor, &radicals, job).await.pow(2 - exponent.unsigned_abs() % 2);
        }
        Verdict::Sign(sign)
    }

    /// `radicals` include those of the polynomial. They are real here, and the signs of their operands are known.
    async fn sign(&mut self, polynomial: &'a Polynomial, radicals: &[&Radical], job: &Job) -> i8 {
        let mut digits = 64;
        while !self.signs.contains_key(polynomial) {
            job.pause().await;
            let value = self.enclose(polynomial, radicals, digits, job).await;
            let mut sign = value.sign();
            if sign.is_none() {
                for root in self.point.coordinates.iter_mut().filter(|_| digits == 64) {
                    root.rational(job).await;
                }
                let missing = value.bits().unwrap_or(0).saturating_add(self.zero_threshold(polynomial, radicals));
                sign = (missing <= 0).then_some(0);
                digits += missing.saturating_add(16).clamp(digits / 4, 3 * digits);
            }
            self.signs.extend(sign.map(|sign| (polynomial, sign)));
        }
        self.signs[polynomial]
    }

    /// For a point of an arc, given the signs in the faces on its two sides. Continuity spares the dearest proofs.
    pub fn infer_zeros(&mut self, [first, second]: [&Self; 2]) {
        let changing = first.signs.iter().filter(|(polynomial, sign)| second.signs.get(*polynomial) == Some(&-**sign));
        self.signs.extend(changing.map(|(&polynomial, _)| (polynomial, 0)));
        self.inherit_zeros(first);
        self.inherit_zeros(second);
    }

    /// From a cell that has this point on its border.
    pub fn inherit_zeros(&mut self, other: &Self) {
        self.signs.extend(other.signs.iter().filter(|entry| *entry.1 == 0));
    }

    async fn enclose(&mut self, polynomial: &Polynomial, radicals: &[&Radical], digits: i64, job: &Job) -> Ball {
        let (coordinates, precision) = self.point.balls(digits, job).await;
        let mut values = coordinates.to_vec();
        for radical in radicals {
            values.resize(radical.variable.index(), Ball::default());
            let (operand, sign) = (radical.operand.enclose(&values, precision), self.signs[&radical.operand]);
            let size = operand.mul(&i64::from(sign).into(), precision);
            values.push(match radical.kind {
                RadicalKind::Abs => size,
                RadicalKind::Root(index) => size.root(index, precision).mul(&i64::from(sign).into(), precision),
                RadicalKind::Cosine(angle) => {
                    let mut root = cosine(radical, angle.twice_cosine(), job).await;
                    root.refine(-digits, job).await;
                    root.ball()
                }
            });
        }
        polynomial.enclose(&values, precision)
    }

    fn zero_threshold(&self, polynomial: &Polynomial, radicals: &[&Radical]) -> i64 {
        let height = |p: &Polynomial, heights: &[i64]| {
            let norm = integer::bits(&integer::norm(p.terms().iter().map(|term| &term.1)));
            let own = self.point.zero_threshold([Variable::X, Variable::Y].map(|v| p.degree_in(v)), norm);
            radicals
                .iter()
                .zip(heights)
                .fold(own, |sum, (radical, height)| sum + p.degree_in(radical.variable) as i64 * height)
        };
        let mut heights = Vec::new();
        for radical in radicals {
            heights.push(match radical.kind {
                RadicalKind::Cosine(_) => self.point.zero_threshold([0, 0], 1),
                _ => height(&radical.operand, &heights) / radical.degree() as i64 + 1,
            });
        }
        radicals.iter().fold(height(polynomial, &heights), |bits, radical| bits.saturating_mul(radical.degree() as i64))
    }
}

/// The roots of a cosine's polynomial are over 1e-4 apart.
async fn cosine(radical: &Radical, value: f64, job: &Job) -> RealRoot {
    let polynomial = SquareFree::known(Univariate::from_polynomial(&radical.equations()[0], radical.variable));
    let window = [value - 1e-9, value + 1e-9].map(Dyadic::from_f64);
    Isolation::all(&polynomial.expect("its degree is positive"), Some(&window), job).await.swap_remove(0)
}
