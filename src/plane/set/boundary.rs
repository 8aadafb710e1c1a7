//! Eliminates radicals by norms: the product of an expression's conjugates is a polynomial in x and y.
//!
//! A conjugate may vanish everywhere, as one of |x| - x does. Then the norm of z - p is taken, and its lowest
//! coefficient in z is the product of the other conjugates.

use std::collections::BTreeSet;

use crate::algebra::{Polynomial, Variable, square_free_factors};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Radical, RadicalKind, Semialgebraic};
use crate::job::{Job, Stage};

/// Square-free polynomials that vanish wherever a factor, a divisor or the operand of a radical does, unless it does so
/// all around.
pub async fn factors(formula: &Semialgebraic, highest_degree: usize, job: &Job) -> Result<Vec<Polynomial>> {
    let too_high = || {
        let message = format!(
            "Without its roots and absolute values this has a degree above {highest_degree}, which is the limit."
        );
        Error::new(ErrorKind::Limit, message)
    };
    let own = formula.atoms.iter().flat_map(|atom| atom.value.powers.keys().chain(&atom.divisors));
    let all: BTreeSet<_> = own.chain(formula.radicals.iter().map(|radical| &radical.operand)).collect();
    let (radicals, mut factors) = (&formula.radicals[..], BTreeSet::new());
    for (index, &polynomial) in all.iter().enumerate().filter(|entry| !entry.1.is_constant()) {
        job.progress(Stage::Factoring, index, all.len()).await;
        let conjugates = conjugate_count(polynomial, radicals);
        if (weight(polynomial, radicals) * conjugates).max(conjugates / 2.0) > highest_degree as f64 + 0.01 {
            return Err(too_high());
        }
        let mut norms = norms_of(polynomial.clone(), radicals, job).await;
        if norms.iter().any(Polynomial::is_zero) {
            norms = norms_of(&Polynomial::variable(Variable::Z) - polynomial, radicals, job).await;
        }
        for norm in norms {
            let lowest = norm.coefficients_in(Variable::Z).into_iter().find(|coefficient| !coefficient.is_zero());
            factors.extend(
                square_free_factors(&lowest.expect("the norm is monic in z"), job)
                    .await
                    .into_iter()
                    .map(Polynomial::primitive),
            );
        }
        if factors.iter().map(Polynomial::degree).sum::<usize>() > highest_degree {
            return Err(too_high());
        }
    }
    Ok(factors.into_iter().collect())
}

/// How fast it grows with x and y.
fn weight(polynomial: &Polynomial, radicals: &[Radical]) -> f64 {
    let mut weights = vec![1.0, 1.0, 0.0];
    let of = |p: &Polynomial, weights: &[f64]| {
        let terms =
            p.terms().iter().map(|term| Variable::all().zip(weights).map(|(v, w)| term.0.exponent(v) as f64 * w).sum());
        terms.fold(0.0, f64::max)
    };
    radicals.iter().for_each(|radical| weights.push(of(&radical.operand, &weights) / radical.degree() as f64));
    of(polynomial, &weights)
}

/// In one norm. The two signs of an absolute value give norms of their own.
fn conjugate_count(polynomial: &Polynomial, radicals: &[Radical]) -> f64 {
    let (mut involved, mut count) = (vec![polynomial], 1.0);
    for radical in radicals.iter().rev() {
        if involved.iter().any(|p| p.degree_in(radical.variable) > 0) {
            involved.push(&radical.operand);
            count *= radical.degree() as f64;
        }
    }
    count
}

async fn norms_of(polynomial: Polynomial, radicals: &[Radical], job: &Job) -> BTreeSet<Polynomial> {
    let mut norms = BTreeSet::from([reduced(polynomial, radicals)]);
    for (index, radical) in radicals.iter().enumerate().rev() {
        let (involved, rest): (BTreeSet<_>, _) = norms.into_iter().partition(|p| p.degree_in(radical.variable) > 0);
        norms = rest;
        for polynomial in &involved {
            for equation in radical.equations() {
                norms.insert(norm(polynomial, &equation, radical.variable, &radicals[..index], job).await.primitive());
            }
        }
    }
    norms
}

/// With each root to a power below its degree.
fn reduced(polynomial: Polynomial, radicals: &[Radical]) -> Polynomial {
    let roots = radicals.iter().rev().filter(|radical| radical.kind != RadicalKind::Abs);
    roots.fold(polynomial, |rest, radical| rest.pseudo_remainder(&radical.equations()[0], radical.variable))
}

/// The product of `polynomial` over the roots of the monic `equation`, from the traces of its powers by Newton's
/// identities. The trace of a is the top coefficient of a times the equation's derivative.
async fn norm(
    polynomial: &Polynomial,
    equation: &Polynomial,
    variable: Variable,
    earlier: &[Radical],
    job: &Job,
) -> Polynomial {
    let degree = equation.degree_in(variable);
    let (mut power, mut traces, mut symmetric) =
        (equation.derivative(variable), Vec::new(), vec![Polynomial::constant(1)]);
    for k in 1..=degree {
        power = reduced(power.times(polynomial, job).await.pseudo_remainder(equation, variable), earlier);
        traces.push(power.coefficients_in(variable).get(degree - 1).cloned().unwrap_or_default());
        let mut sum = Polynomial::default();
        for (trace, lower) in traces.iter().zip(symmetric.iter().rev()).rev() {
            sum = &trace.times(lower, job).await - &sum;
        }
        symmetric.push(reduced(sum, earlier).mapped(|monomial, coefficient| (monomial, coefficient / k)));
    }
    symmetric.swap_remove(degree)
}
