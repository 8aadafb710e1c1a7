//! The exact polynomials, and their expansion about a point.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::Taylor;
use super::layout::{Exponents, Layout, total};
use crate::algebra::{Monomial, Polynomial, Variable};
use crate::arith::{Dyadic, Rational, Tracked, integer};
use crate::error::{Error, ErrorKind, Result};
use crate::space::geometry::{MOST_VARIABLES, Vector};

/// All of degree 40 in three variables, or 22 in four.
const MOST_MONOMIALS: usize = 15_000;

/// Exact polynomials in the first few variables.
pub struct Model {
    pub polynomials: Vec<Polynomial>,
    layout: Rc<Layout>,
}

impl Model {
    /// With room for the change of variables that a tube about a curve needs.
    pub fn new(polynomials: Vec<Polynomial>, dimension: usize) -> Result<Self> {
        let degree = polynomials.iter().map(Polynomial::degree).max().unwrap_or(0);
        Self::admitting(polynomials, dimension, &|monomial| total(monomial) <= degree)
    }

    /// With room only for moving the centre.
    pub fn sparse(polynomials: Vec<Polynomial>, dimension: usize) -> Result<Self> {
        let mut pending: Vec<_> =
            polynomials.iter().flat_map(Polynomial::terms).map(|&(monomial, _)| exponents_of(monomial)).collect();
        let mut divisors = BTreeSet::new();
        while let Some(monomial) = pending.pop().filter(|_| divisors.len() <= MOST_MONOMIALS) {
            if divisors.insert(monomial) {
                let lowered = |axis: usize| std::array::from_fn(|k| monomial[k].saturating_sub(u8::from(k == axis)));
                pending.extend((0..dimension).map(lowered));
            }
        }
        let is_whole = pending.is_empty();
        Self::admitting(polynomials, dimension, &|monomial| !is_whole || divisors.contains(monomial))
    }

    fn admitting(
        mut polynomials: Vec<Polynomial>,
        dimension: usize,
        admits: &dyn Fn(&Exponents) -> bool,
    ) -> Result<Self> {
        let Some(layout) = Layout::new(dimension, MOST_MONOMIALS, admits) else {
            let message =
                format!("The degree is too high: this needs over {MOST_MONOMIALS} terms in {dimension} variables.");
            return Err(Error::new(ErrorKind::Limit, message));
        };
        // Planes and quadrics come first, because multiples of the earlier ones are taken from the later.
        polynomials.sort_by_key(|polynomial| polynomial.degree().min(3));
        Ok(Self { polynomials, layout: layout.into() })
    }

    pub fn dimension(&self) -> usize {
        self.layout.dimension
    }

    /// The expansion about `point`, computed exactly at a short number within `slack` of it.
    pub fn about(&self, point: Vector, slack: f64) -> Taylor {
        let anchor =
            point.0.map(|c| Dyadic::simplest_between(&Dyadic::from_f64(c - slack), &Dyadic::from_f64(c + slack)));
        let (rows, units) = self.polynomials.iter().map(|polynomial| self.expand(polynomial, &anchor)).unzip();
        Taylor::new(self.layout.clone(), Vector(anchor.each_ref().map(Dyadic::to_f64)), rows, units).moved(point)
    }

    /// The Taylor coefficients in units of a power of two, with none above one, and its exponent.
    fn expand(&self, polynomial: &Polynomial, anchor: &[Dyadic; MOST_VARIABLES]) -> (Vec<Tracked>, i64) {
        let layout = &self.layout;
        // In this unit the anchor's coordinates are integers, and a term of degree d counts in unit^(degree - d).
        let unit = anchor.iter().map(Dyadic::exponent).fold(0, i64::min);
        let scale = |index: usize| unit * (layout.degree - layout.degree_at(index)) as i64;
        let mut exact = vec![BigInt::zero(); layout.count];
        for (monomial, coefficient) in polynomial.terms() {
            let index = layout.index_of(&exponents_of(*monomial)).expect("the layout has every term");
            exact[index] = integer::shifted(coefficient, -scale(index));
        }
        for (axis, offset) in anchor.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            let offset = offset.floor_in(unit);
            for line in layout.lines(axis, axis) {
                let mut entries: Vec<_> =
                    line.iter().map(|&index| std::mem::take(&mut exact[index as usize])).collect();
                integer::taylor_shift(&mut entries, 1, &offset);
                line.iter().zip(entries).for_each(|(&index, entry)| exact[index as usize] = entry);
            }
        }
        let present = exact.iter().enumerate().filter(|(_, value)| !value.is_zero());
        let top = present.map(|(index, c)| integer::bits(c) + scale(index)).max().unwrap_or(0);
        let degree = polynomial.degree().max(1);
        exact.truncate(layout.exponents[..layout.count].partition_point(|monomial| total(monomial) <= degree));
        let rounded = exact.iter().enumerate().map(|(index, c)| Tracked::new(integer::to_float(c, scale(index) - top)));
        (rounded.collect(), top)
    }

    /// The simplest rational point within `slack` of `point`, and whether all polynomials vanish there exactly.
    pub fn simplest_near(&self, point: Vector, slack: Vector) -> (Vector, bool) {
        let [low, high] = [point - slack, point + slack].map(|end| end.0.map(|c| Rational::from(&Dyadic::from_f64(c))));
        let simplest: Vec<_> = low.iter().zip(&high).map(|(low, high)| Rational::simplest_between(low, high)).collect();
        let vanishes = |polynomial: &Polynomial| {
            Variable::all().zip(&simplest).fold(polynomial.clone(), |rest, (v, value)| rest.fixed(v, value)).is_zero()
        };
        (Vector::from_fn(|axis| simplest[axis].to_f64()), self.polynomials.iter().all(vanishes))
    }
}

fn exponents_of(monomial: Monomial) -> Exponents {
    std::array::from_fn(|axis| monomial.exponent(Variable::nth(axis)) as u8)
}
