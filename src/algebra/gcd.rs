//! Greatest common divisors in several variables, by Brown's dense modular method.
//!
//! One variable is kept. Modulo a prime, the others run over a grid, and the univariate gcds are interpolated. An image
//! of degree zero proves the operands coprime, which is the common case and costs one evaluation. Otherwise a candidate
//! is accepted only when it divides both operands: no image has a lower degree than the true gcd, so it is greatest.

use num_bigint::BigInt;

use super::interpolation::GeometricNodes;
use super::modular::Modular;
use super::{Monomial, Polynomial, Variable};
use crate::arith::{Crt, Field, Primes, Residue, integer};
use crate::job::Job;

/// The gcd without its integer factor. The operands must not both be zero.
pub async fn gcd(a: &Polynomial, b: &Polynomial, job: &Job) -> Polynomial {
    if a.is_zero() || b.is_zero() || a == b {
        return if a.is_zero() { b } else { a }.clone().primitive();
    }
    let shared_degree = |&variable: &Variable| a.degree_in(variable).min(b.degree_in(variable));
    let Some(main) = Variable::all().max_by_key(shared_degree).filter(|v| shared_degree(v) > 0) else {
        return Polynomial::constant(1);
    };
    let (a_content, a) = split_content(a, main, job).await;
    let (b_content, b) = split_content(b, main, job).await;
    let content = Box::pin(gcd(&a_content, &b_content, job)).await;
    Box::pin(gcd_without_content(&a, &b, main, job)).await.times(&content, job).await
}

/// The factor that is free of `variable` and its cofactor, both without integer factors. `polynomial` is not zero.
pub async fn split_content(polynomial: &Polynomial, variable: Variable, job: &Job) -> (Polynomial, Polynomial) {
    let mut coefficients = polynomial.coefficients_in(variable);
    coefficients.retain(|coefficient| !coefficient.is_zero());
    coefficients.sort_by_key(|coefficient| coefficient.terms().len());
    let mut content = Polynomial::default();
    for coefficient in &coefficients {
        content = Box::pin(gcd(&content, coefficient, job)).await;
        if content.is_constant() {
            return (content, polynomial.clone().primitive());
        }
    }
    let cofactor = polynomial.cofactor(&content, job).await.primitive();
    (content, cofactor)
}

async fn gcd_without_content(a: &Polynomial, b: &Polynomial, main: Variable, job: &Job) -> Polynomial {
    // The gcd's leading coefficient divides this, so scaling every image to it makes them images of one polynomial.
    let leading = {
        let leading_of = |p: &Polynomial| p.coefficients_in(main).swap_remove(p.degree_in(main)).split_scalar();
        let [(a_scalar, a_leading), (b_scalar, b_leading)] = [a, b].map(leading_of);
        gcd(&a_leading, &b_leading, job).await.scaled(&integer::gcd(&a_scalar, &b_scalar))
    };
    let others = Variable::all().filter(|&v| v != main && a.degree_in(v) + b.degree_in(v) > 0);
    let grid = Grid { main, sides: others.map(|v| (v, a.degree_in(v).min(b.degree_in(v)) + 1)).collect() };
    // The primes whose images have the least degree so far.
    let (mut primes, mut images) = (Vec::new(), Vec::new());
    let mut degree = usize::MAX;
    for prime in Primes::default() {
        let Some((image_degree, image)) = grid.image([a, b, &leading], prime, job).await else { continue };
        if image_degree == 0 {
            return Polynomial::constant(1);
        }
        if image_degree < degree {
            primes.clear();
            images.clear();
            degree = image_degree;
        }
        if image_degree > degree {
            continue;
        }
        primes.push(prime);
        images.push(image);
        if primes.len().is_power_of_two()
            && let Some(multiple) = grid.lift(&primes, &images, job).await
        {
            let (_, candidate) = split_content(&multiple, main, job).await;
            if a.divided_by(&candidate, job).await.is_some() && b.divided_by(&candidate, job).await.is_some() {
                return candidate;
            }
        }
    }
    unreachable!("the limits on input keep coefficients far below the product of all primes")
}

/// The points at which the other variables are evaluated. Arrays over it have the last variable innermost, and inside
/// that the exponent of the main variable.
struct Grid {
    main: Variable,
    /// Each other variable, with its number of points.
    sides: Vec<(Variable, usize)>,
}

impl Grid {
    fn size(&self) -> usize {
        self.sides.iter().fold(1, |size, &(_, side)| size.saturating_mul(side))
    }

    /// The monomial whose exponents are the coordinates of the `index`-th point.
    fn coordinates(&self, mut index: usize) -> Monomial {
        self.sides.iter().rev().fold(Monomial::ONE, |monomial, &(variable, side)| {
            let exponent = index % side;
            index /= side;
            monomial.with(variable, exponent)
        })
    }

    /// The degree and the coefficients of the gcd modulo `prime`, or `None` if that prime or a point is unlucky.
    async fn image(&self, polynomials: [&Polynomial; 3], prime: u32, job: &Job) -> Option<(usize, Vec<u32>)> {
        let field = Field::new([prime]);
        // Special points such as 0 and 1 are often unlucky, so the grid is scattered, anew for each prime.
        let scatter = |salt: usize| field.of_word((prime ^ salt as u32).wrapping_mul(0x9E37_79B9).rotate_left(13));
        let ratio = scatter(Variable::COUNT);
        let start = |variable: Variable| scatter(variable.index());
        let reduce = |(monomial, coefficient): &(Monomial, BigInt)| (*monomial, field.of_integer(coefficient));
        let reduced = polynomials.map(|p| p.terms().iter().map(reduce).collect::<Vec<_>>());
        let lengths = polynomials.map(|p| p.degree_in(self.main) + 1);
        let highest = polynomials[0].degree().max(polynomials[1].degree());

        // The univariate gcd at each point. All must have one `width`, their number of coefficients.
        let mut values = Vec::new();
        let mut width = None;
        for index in 0..self.size() {
            let point = self.coordinates(index);
            let powers = self.sides.iter().map(|&(variable, _)| {
                let value = field.mul(start(variable), field.pow(ratio, point.exponent(variable)));
                (variable, field.powers(value).take(highest + 1).collect::<Vec<_>>())
            });
            let powers: Vec<_> = powers.collect();
            let [a, b, leading] = std::array::from_fn(|k| {
                let mut sums = vec![Residue::ZERO; lengths[k]];
                for &(monomial, coefficient) in &reduced[k] {
                    let term = powers.iter().fold(coefficient, |c, (v, of)| field.mul(c, of[monomial.exponent(*v)]));
                    let sum = &mut sums[monomial.exponent(self.main)];
                    *sum = field.reduce(*sum + term);
                }
                sums
            });
            if a.last()?.is_zero() || b.last()?.is_zero() {
                return None;
            }
            let common = Modular::new(a).gcd(Modular::new(b), &field).scaled(leading[0], &field);
            if common.degree() == 0 {
                return Some((0, Vec::new()));
            }
            if *width.get_or_insert(common.degree() + 1) != common.degree() + 1 {
                return None;
            }
            values.extend_from_slice(common.coefficients());
            job.pause().await;
        }

        // Interpolation along one side after another turns the values into coefficients, in place.
        let mut stride = width?;
        for &(variable, side) in self.sides.iter().rev() {
            let nodes = GeometricNodes::new(&field, ratio, side).filter(|_| !start(variable).is_zero())?;
            let unscale: Vec<_> = field.powers(field.inverse(start(variable))).take(side).collect();
            for block in values.chunks_mut(stride * side) {
                for first in 0..stride {
                    let line: Vec<_> = block[first..].iter().step_by(stride).copied().collect();
                    for (i, coefficient) in nodes.interpolate(&line).into_iter().enumerate() {
                        block[first + i * stride] = field.mul(coefficient, unscale[i]);
                    }
                }
                job.pause().await;
            }
            stride *= side;
        }
        Some((width? - 1, values.into_iter().map(|value| field.canonical(value, 0)).collect()))
    }

    /// The polynomial with these images, unless its coefficients fill the modulus and so are probably incomplete.
    async fn lift(&self, primes: &[u32], images: &[Vec<u32>], job: &Job) -> Option<Polynomial> {
        let crt = Crt::new(primes);
        let width = images[0].len() / self.size();
        let mut terms = Vec::new();
        for index in (0..images[0].len()).filter(|&index| images.iter().any(|image| image[index] != 0)) {
            let coefficient = crt.lift(|i| images[i][index]);
            if coefficient.bits() + 10 > crt.modulus().bits() {
                return None;
            }
            terms.push((self.coordinates(index / width).with(self.main, index % width), coefficient));
            job.pause().await;
        }
        Some(Polynomial::new(terms))
    }
}
