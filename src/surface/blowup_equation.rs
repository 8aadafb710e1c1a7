use super::blowup::{Argument, COORDINATES, RADII, in_ratio};
use crate::algebra::{Polynomial, Variable, to_text};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Expression, Inputs, Parameters};
use crate::job::Job;

/// The implicit equation, as the text of a polynomial. Letters without a value in `parameters` stay as they are.
///
/// With s = r - v, it is the resultant of f z - (s + y) g and s^2 - y^2 - z^2 with respect to s, over z (theorem 5.2.5).
/// The second is monic and quadratic, so reducing the first to A + Bs leaves A^2 - (y^2 + z^2) B^2.
pub async fn implicit_equation(pair: &[Expression; 2], parameters: &Parameters, job: &Job) -> Result<String> {
    let mut parameters = parameters.clone();
    let ring = parameters.entry(RADII[0].0.to_owned()).or_insert(RADII[0].1.into()).clone();
    let mut letters: Vec<&str> = pair.iter().flat_map(Expression::parameters).collect();
    letters.retain(|letter| !parameters.contains_key(*letter) && COORDINATES.iter().all(|known| known.0 != *letter));
    letters.sort_unstable();
    letters.dedup();
    if letters.len() > Variable::COUNT - 3 {
        return Err(Error::new(ErrorKind::Limit, "At most nine letters can be left without a value."));
    }
    let symbols: Vec<_> = letters.iter().copied().zip(Variable::all().skip(3)).chain(COORDINATES).collect();
    let inputs = Inputs { parameters: &parameters, variables: &symbols };
    let (first, second) = (Argument::new(&pair[0], inputs, job).await?, Argument::new(&pair[1], inputs, job).await?);
    let [f, g] = in_ratio(&first.expanded, &second.expanded, pair[0].span())?;
    let [y, z] = [Variable::Y, Variable::Z].map(Polynomial::variable);
    let (square, degree) = (&(&y * &y) + &(&z * &z), f.degree_in(Variable::Y).max(g.degree_in(Variable::Y)));
    let mut reduced = Vec::new();
    for p in [f, g] {
        // Horner's rule in v = (n - d s)/d, times d^degree.
        let (mut coefficients, [mut a, mut b]) =
            (p.coefficients_in(Variable::Y), [(); 2].map(|()| Polynomial::default()));
        coefficients.resize(degree + 1, Polynomial::default());
        for (coefficient, k) in coefficients.iter().rev().zip(0..) {
            let (n, d) = (ring.numerator(), ring.denominator());
            let next = &(&a.scaled(n) - &b.times(&square, job).await.scaled(d)) + &coefficient.scaled(&d.pow(k));
            (a, b) = (next, &b.scaled(n) - &a.scaled(d));
        }
        reduced.push([a, b]);
    }
    let ([f_a, f_b], [g_a, g_b]) = (&reduced[0], &reduced[1]);
    let a = &(&(&z * f_a) - &(&y * g_a)) - &(&square * g_b);
    let b = &(&(&z * f_b) - &(&y * g_b)) - g_a;
    let resultant = &a.times(&a, job).await - &b.times(&b, job).await.times(&square, job).await;
    Ok(to_text(&resultant.cofactor(&z, job).await.primitive(), &[&["x", "y", "z"], &letters[..]].concat()))
}
