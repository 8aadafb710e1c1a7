//! The error of libm's functions, by which doubles are widened.

use super::{ELEMENTARY, apply, point};
use crate::arith::interval::double::{FUNCTION_ERROR, GAMMA_ERROR, approximate};
use crate::arith::interval::{Elementary, Precise, Real};
use crate::testing::{Rng, for_seeds, pick, test};

/// Of moderate size, near 1, or of any size.
fn argument(rng: &mut Rng) -> f64 {
    let (share, near_one) = (rng.f64(), 1.0 + (rng.f64() - 0.5) * 0.5f64.powi(rng.i32(0..50)));
    let any = f64::from_bits(rng.u64(1..f64::INFINITY.to_bits()));
    pick(rng, &[share, share, 2.0 * share, 8.0 * share, 172.0 * share, 745.0 * share, near_one, any])
}

/// In units of the last place. `None` where there is no finite value.
fn error(rule: &str, x: f64, y: f64, value: f64) -> Option<f64> {
    let truth = value.is_finite().then(|| apply::<Precise>(rule, &point(x), &point(y)))?;
    let unit = (value.abs().next_up() - value.abs()).min(f64::MAX);
    truth.is_defined().then(|| truth.minus(&point(value)).over(&point(unit)).abs().high.value.to_f64())
}

fn worst_errors(samples: u64) -> Vec<(&'static str, f64)> {
    let functions = ELEMENTARY.into_iter().chain([("gamma", Elementary::Gamma)]);
    let worst = |(rule, function): (&'static str, Option<Elementary>)| {
        let mut worst = 0f64;
        for_seeds(if rule == "gamma" { samples / 5 } else { samples }, |rng| {
            let (size, sign) = (argument(rng), pick(rng, &[1.0, -1.0]));
            let is_positive = matches!(rule, "sqrt" | "ln" | "acosh" | "gamma" | "power");
            let (x, y) = (if is_positive { size } else { sign * size }, sign * argument(rng));
            let value = function.map_or_else(|| libm::pow(x, y), |function| approximate(function, x));
            worst = worst.max(error(rule, x, y, value).unwrap_or(0.0));
        });
        // Widening itself rounds, by up to a unit.
        assert!(worst < if rule == "gamma" { GAMMA_ERROR } else { FUNCTION_ERROR } - 1.0, "{rule}: {worst}");
        (rule, worst)
    };
    functions.map(|(rule, function)| (rule, Some(function))).chain([("power", None)]).map(worst).collect()
}

#[test]
fn libm_errs_by_less_than_doubles_are_widened() {
    worst_errors(150);
}

#[test]
#[ignore = "prints the figures of docs/intervals.md"]
fn measure_libm() {
    worst_errors(20_000).iter().for_each(|(rule, error)| println!("{rule} {error:.2}"));
}
