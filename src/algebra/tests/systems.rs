use crate::algebra::{Point, System};
use crate::arith::Rational;
use crate::job::Job;
use crate::testing::{bivariate, for_seeds, test};

fn solve(f: &str, g: &str) -> Vec<[f64; 2]> {
    Job::run(async |job| {
        let mut points = Vec::new();
        for Point { coordinates: mut solution, .. } in
            System::new(bivariate(f), bivariate(g)).solutions(job).await.unwrap()
        {
            for root in &mut solution {
                root.refine(-40, job).await;
            }
            points.push(solution.map(|root| (Rational::from(root.low()).to_f64() * 1e6).round() / 1e6 + 0.0));
        }
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        points
    })
}

#[test]
fn lines_meet_where_they_should() {
    for_seeds(25, |rng| {
        let [a, b, c, d] = [(); 4].map(|()| rng.i32(-4..5));
        let found = solve(&format!("(x+y-({a}))(x+y-({b}))^2"), &format!("(x-y-({c}))^3(x-y-({d}))"));
        let mut expected =
            [(a, c), (a, d), (b, c), (b, d)].map(|(s, t)| [f64::from(s + t) / 2.0, f64::from(s - t) / 2.0]).to_vec();
        expected.sort_by(|a, b| a.partial_cmp(b).unwrap());
        expected.dedup();
        assert_eq!(found, expected);
    });
}

#[test]
fn an_irrational_tangency_is_confirmed() {
    assert_eq!(solve("y - (x^2-3)^2", "y"), [[-1.732051, 0.0], [1.732051, 0.0]]);
}

#[test]
fn candidates_that_nearly_solve_it_are_refuted() {
    // The pair (sqrt 3, sqrt 3) misses by 1e-200, and each coordinate belongs to another solution.
    assert_eq!(solve("(x^2-3)(x-5)", "(x-5)(y-x-1e-200) + (x^2-3)(y^2-3)").len(), 4);
    assert_eq!(solve("x^2 + y^2 + 1e-500", "x - y").len(), 0);
}
