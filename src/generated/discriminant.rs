//! Challenge 16 of Stussak's thesis: the (a, b) for which x^6 + a y^3 = y and y^6 + b x^3 = x have a double root.
//!
//! With u = a y^2 and v = b x^2, the Jacobian vanishes where 36 (1 - u)(1 - v) = (3u - 1)(3v - 1), that is, where
//! v = (35 - 33u) / (33 - 27u). There p = b^6 / a is v^6 / (u (1 - u)^2), and q = a^6 / b is u^6 / (v (1 - v)^2).
//! Eliminating u leaves a polynomial in p and q. It is written with x for a and y for b.

use num_bigint::BigInt;
use num_traits::Signed;

use super::assert_current;
use crate::algebra::Axis;
use crate::arith::integer;
use crate::engine::resultant;
use crate::job::Job;
use crate::testing::source;

/// y stands for u. The resultant has degree 9 in p, so x and x^10 can stand for p and q.
const EQUATIONS: [&str; 2] =
    ["x y (1 - y)^2 (33 - 27y)^6 - (35 - 33y)^6", "x^10 (35 - 33y)(6y - 2)^2 - y^6 (33 - 27y)^3"];

/// A multiple of powers of a and b, which may be negative.
struct Term {
    coefficient: BigInt,
    a: i64,
    b: i64,
}

fn terms() -> Vec<Term> {
    let eliminated = Job::run(async |job| resultant(&EQUATIONS.map(source), Axis::Y, job).await).unwrap();
    let content = integer::content(eliminated.coefficients().iter());
    let term = |(exponent, coefficient): (usize, &BigInt)| {
        let (p, q) = (exponent as i64 % 10, exponent as i64 / 10);
        Term { coefficient: coefficient / &content, a: 6 * q - p, b: 6 * p - q }
    };
    eliminated.terms().map(term).collect()
}

#[test]
fn the_gallerys_equation_is_the_derived_one() {
    let terms = terms();
    let least_a = terms.iter().map(|term| term.a).min().unwrap();
    let least_b = terms.iter().map(|term| term.b).min().unwrap();
    let power = |letter, exponent: i64| if exponent > 0 { format!(" {letter}^{exponent}") } else { String::new() };
    let line = |Term { coefficient, a, b }: &Term| {
        let sign = if coefficient.is_negative() { '-' } else { '+' };
        format!("{sign} {}{}{}\n", coefficient.magnitude(), power('x', a - least_a), power('y', b - least_b))
    };
    let text: String = terms.iter().map(line).collect();
    assert_current("page/discriminant.generated.txt", text.trim_start_matches("+ "));
}
