use crate::algebra::{Polynomial, SquareFree, Univariate, gcd, square_free_factors};
use crate::job::Job;
use crate::testing::{for_seeds, pick, polynomial, random_formula, test, univariate};

#[test]
fn a_planted_factor_multiplies_the_gcd() {
    for_seeds(60, |rng| {
        let (variables, bits) = (pick(rng, &["x", "xy", "xyz"]), pick(rng, &[2, 90]));
        let [a, b, c] = [(); 3].map(|()| polynomial(&random_formula(rng, variables, 3, 4, bits)));
        if [&a, &b, &c].iter().all(|p| !p.is_zero()) {
            Job::run(async |job| {
                assert_eq!(gcd(&(&a * &c), &(&b * &c), job).await, (&gcd(&a, &b, job).await * &c).primitive());
            });
        }
    });
}

#[test]
fn unlucky_primes_do_not_enlarge_the_gcd() {
    // The cofactors agree modulo the first two primes.
    let (a, b) = (polynomial("(x+y)(x+y^2)"), polynomial("(x+y)(x+y^2+67108859*67108837)"));
    assert_eq!(Job::run(async |job| gcd(&a, &b, job).await), polynomial("x+y"));
}

#[test]
fn square_free_factors_part_lines_from_curves() {
    let product = polynomial("12 (x^2-2)^3 y^2 (x y-1)^4 (x^2+y^2)");
    let mut factors: Vec<Polynomial> = Job::run(async |job| square_free_factors(&product, job).await);
    factors.sort_by_key(Polynomial::degree);
    assert_eq!(factors, ["y", "x^2-2", "(x y-1)(x^2+y^2)"].map(polynomial));
}

#[test]
fn multiplicities_are_found() {
    let decompose = |text: &str| -> Vec<(Univariate, usize)> {
        let factors = Job::run(async |job| SquareFree::decompose(&univariate(text), job).await);
        factors.into_iter().map(|(factor, multiplicity)| (Univariate::clone(&factor), multiplicity)).collect()
    };
    let expect = |factors: &[(&str, usize)]| factors.iter().map(|&(text, m)| (univariate(text), m)).collect::<Vec<_>>();
    assert_eq!(decompose("-6 x^5 (x^3-2)^40 (10^50 x^6+1)"), expect(&[("x", 5), ("10^50 x^6+1", 1), ("x^3-2", 40)]));
    // Two roots meet modulo the first prime, and the second divides the leading coefficient.
    assert_eq!(decompose("(x-1)(x-67108860)(67108837x+1)^2"), expect(&[("(x-1)(x-67108860)", 1), ("67108837x+1", 2)]));
    assert_eq!(decompose("7"), []);
}

#[test]
fn exponents_do_not_carry_into_each_other() {
    use crate::algebra::{Monomial, Variable};
    let power = Monomial::power(Variable::Y, 1000).pow(16);
    assert_eq!([Variable::X, Variable::Y].map(|variable| (power * power).exponent(variable)), [0, 32_000]);
    assert_eq!(Monomial::power(Variable::X, 1).divided_by(power), None);
}

#[test]
#[should_panic = "keep exponents far below"]
fn an_exponent_that_does_not_fit_is_never_wrapped() {
    let power = crate::algebra::Monomial::power(crate::algebra::Variable::Y, 20_000);
    _ = power * power;
}
