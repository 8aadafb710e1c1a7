//! Square-free parts of polynomials in several variables.

use super::{Polynomial, Variable, gcd, split_content};
use crate::job::Job;

/// Square-free, pairwise coprime polynomials whose product has the zeros of `polynomial`, which is not zero.
///
/// All irreducible factors of one of them hold the same variables. So in the plane, lines parallel to an axis come
/// apart from everything else.
pub async fn square_free_factors(polynomial: &Polynomial, job: &Job) -> Vec<Polynomial> {
    let mut factors = Vec::new();
    let mut pending = vec![polynomial.clone()];
    while let Some(mut part) = pending.pop() {
        for variable in Variable::all() {
            if part.degree_in(variable) > 0 {
                let (content, cofactor) = split_content(&part, variable, job).await;
                pending.push(content);
                part = cofactor;
            }
        }
        if let Some(variable) = Variable::all().find(|&variable| part.degree_in(variable) > 0) {
            let repeated = gcd(&part, &part.derivative(variable), job).await;
            factors.push(if repeated.is_constant() { part } else { part.cofactor(&repeated, job).await });
        }
    }
    factors
}

/// [`square_free_factors`] without what they share with `divisors`, on whose zeros a quotient has no value.
pub async fn factors_outside(polynomial: &Polynomial, divisors: &[Polynomial], job: &Job) -> Vec<Polynomial> {
    let mut factors = square_free_factors(polynomial, job).await;
    for factor in &mut factors {
        for divisor in divisors {
            *factor = factor.cofactor(&gcd(factor, divisor, job).await, job).await;
        }
    }
    factors.retain(|factor| !factor.is_constant());
    factors
}

/// The square-free polynomial that vanishes where one of the square-free `factors` does.
pub async fn union(factors: &[Polynomial], job: &Job) -> Polynomial {
    let mut product = Polynomial::constant(1);
    for factor in factors {
        let shared = gcd(&product, factor, job).await;
        product = product.times(&factor.cofactor(&shared, job).await, job).await;
    }
    product
}
