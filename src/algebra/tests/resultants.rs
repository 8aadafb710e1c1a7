use crate::algebra::{Bivariate, Univariate, resultant};
use crate::error::ErrorKind;
use crate::job::Job;
use crate::testing::{below, bivariate, for_seeds, naive, pick, random_formula, test, univariate};

fn of(f: &Bivariate, g: &Bivariate) -> Univariate {
    Job::run(async |job| resultant(f, g, job).await).unwrap()
}

#[test]
fn values_are_sylvesters_determinants() {
    for_seeds(250, |rng| {
        let [f, g] = [(); 2].map(|()| {
            let (degree, terms, bits) = (rng.u32(..6), 1 + below(rng, 7), pick(rng, &[1, 3, 70]));
            bivariate(&random_formula(rng, "xy", degree, terms, bits))
        });
        let found = of(&f, &g);
        for x in [0, 1, -2, 1001].into_iter().filter(|_| !f.is_zero() && !g.is_zero()) {
            let at =
                |p: &Bivariate| p.rows().iter().map(|row| naive::evaluate(row, &x.into()).floor()).collect::<Vec<_>>();
            assert_eq!(naive::evaluate(&found, &x.into()), naive::sylvester(&at(&f), &at(&g)), "{f:?} {g:?}");
        }
    });
}

#[test]
fn it_is_multiplicative() {
    for_seeds(20, |rng| {
        let [f, g, h] = [(); 3].map(|()| random_formula(rng, "xy", 6, 20, 40));
        let apart = of(&bivariate(&f), &bivariate(&h)).times(&of(&bivariate(&g), &bivariate(&h)));
        assert_eq!(of(&bivariate(&format!("{f}{g}")), &bivariate(&h)), apart);
    });
}

#[test]
fn leading_coefficients_may_vanish_modulo_a_prime_and_at_a_point() {
    let (f, g) = (bivariate("67108859 (x-1) y^2 + y + x"), bivariate("67108859 (x-1) y + 2"));
    assert_eq!(of(&f, &g), univariate("2*67108859 (x-1) + x (67108859 (x-1))^2"));
}

#[test]
fn degenerate_operands() {
    for (f, g, expected) in [("0", "y", "0"), ("x", "x+1", "1"), ("x+1", "y^3", "(x+1)^3"), ("(x+y)y", "(x+y)x", "0")] {
        assert_eq!(of(&bivariate(f), &bivariate(g)), univariate(expected));
    }
}

#[test]
fn a_result_too_large_to_hold_is_refused() {
    let (f, g) = (bivariate("10^90 y^200 + x^200 y + x + 1"), bivariate("x^200 + 10^90 y^200 + y + x y^199"));
    assert_eq!(Job::run(async |job| resultant(&f, &g, job).await).unwrap_err().kind(), ErrorKind::Limit);
}
