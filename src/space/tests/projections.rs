use super::sighted;
use crate::job::Job;
use crate::space::Singularities;
use crate::space::ball::{Kind, Reason};
use crate::testing::{for_seeds, test};

const TORUS: &str = "(x^2 + y^2 + z^2 + 0.84)^2 = 4(x^2 + y^2)";

fn solve(text: &str, basis: &str) -> Singularities {
    Job::run(async |job| sighted(text, basis).singularities(&["-2", "2", "-2", "2"].map(String::from), job).await)
        .unwrap()
}

/// The cusps and the nodes, all certified.
fn counts(text: &str, basis: &str) -> [usize; 2] {
    let found = solve(text, basis);
    assert!(found.certified, "{text}: {:?}", found.undecided);
    [Kind::Cusp, Kind::Node].map(|kind| found.points.iter().filter(|point| point.kind == kind).count())
}

#[test]
fn a_torus_shows_swallowtails_when_tilted_and_nothing_along_its_axis() {
    assert_eq!(counts(TORUS, "1 0 0  0 8/17 -15/17  0 15 8"), [4, 2]);
    assert_eq!(counts(TORUS, ""), [0, 0]);
}

#[test]
fn planted_nodes_are_found_at_any_height() {
    for_seeds(8, |rng| {
        let [x, y] = [0; 2].map(|_| f64::from(rng.i8(-15..=15)) / 8.0);
        let (low, high) = (-f64::from(rng.u8(1..9)) / 4.0, 10f64.powi(rng.i32(-1..=3)));
        let both = format!("(z - ({low}))(z - {high})/{high}");
        let found = solve(&format!("x - ({x}) = {both} and y - ({y}) = z {both}"), "");
        let [node] = &found.points[..] else { panic!("{found:?}") };
        let [left, right, bottom, top] = node.bounds;
        assert!(found.certified && (left..=right).contains(&x) && (bottom..=top).contains(&y) && right - left < 1e-9);
        assert!([low, high].iter().all(|z| node.above.iter().any(|point| (point[2] / z - 1.0).abs() < 1e-6)));
    });
}

#[test]
fn the_sign_of_r2_is_decided_far_below_doubles() {
    assert_eq!(counts("x = z^2 and y = z^3", ""), [1, 0]);
    assert_eq!(counts("x^2 = 2 + z^2 and y = z^3 + x z^2/3", ""), [2, 0]);
    assert_eq!(counts("x = z^2 and y = z^3 - 1e-40 z", ""), [0, 1]);
    assert_eq!(counts("x = z^2 and y = z^3 + 1e-40 z", ""), [0, 0]);
}

#[test]
fn an_isolated_point_of_the_resultant_is_left_out() {
    assert_eq!(counts("x = z^2 + 1 and y = z^3 + z", ""), [0, 0]);
}

#[test]
fn failed_assumptions_are_boxed_and_named() {
    for (text, reason) in [
        ("y^2 = x^2 (x + 1) and z = x", Reason::Singular),
        ("x = z^3 - z and y = z^4 - z^2", Reason::Triple),
        ("x = z^2 - 1 and y = z (z^2 - 1)^2", Reason::Tangency),
    ] {
        let found = solve(text, "");
        assert!(!found.certified && found.points.is_empty() && !found.undecided.is_empty(), "{text}");
        assert!(
            found.undecided.iter().all(|open| open.reason == reason && open.bounds.iter().all(|c| c.abs() < 1e-3)),
            "{found:?}"
        );
    }
}
