//! The resultant modulo one batch of primes.

use super::euclid;
use super::shape::Shape;
use crate::algebra::interpolation::GeometricNodes;
use crate::algebra::{Axis, Bivariate};
use crate::arith::{Field, Residue};
use crate::job::Job;

/// The coefficients of the polynomial r of `shape`.
pub async fn coefficients<const L: usize>(
    f: &Bivariate,
    g: &Bivariate,
    shape: &Shape,
    field: &Field<L>,
    job: &Job,
) -> Vec<Residue<L>> {
    let nodes_for = |ratio| Some((ratio, GeometricNodes::new(field, field.pow(ratio, shape.stride), shape.count)?));
    let (ratio, nodes) = (2..).map(|n| field.of_word(n)).find_map(nodes_for).expect("the search has no end");
    let reduce = |p: &Bivariate| -> Vec<Vec<_>> {
        p.rows().iter().map(|row| row.coefficients().iter().map(|c| field.of_integer(c)).collect()).collect()
    };
    let (f_rows, g_rows) = (reduce(f), reduce(g));
    let steps: Vec<_> = field.powers(ratio).take(f.degree_in(Axis::X).max(g.degree_in(Axis::X)) + 1).collect();
    let mut powers = vec![Residue::ONE; steps.len()];
    let (mut a, mut b) = (Vec::new(), Vec::new());
    let (mut values, mut denominators) = (Vec::new(), Vec::new());
    for (index, known_factor) in field.powers(field.pow(ratio, shape.offset)).take(shape.count).enumerate() {
        let at_point = |rows: &[Vec<Residue<L>>], into: &mut Vec<Residue<L>>| {
            into.resize(rows.len(), Residue::ZERO);
            evaluate(rows, &powers, *field, into);
        };
        at_point(&f_rows, &mut a);
        at_point(&g_rows, &mut b);
        let [value, denominator] = euclid::determinant(&mut a, &mut b, field).unwrap_or_else(|| {
            at_point(&f_rows, &mut a);
            at_point(&g_rows, &mut b);
            lane_by_lane(&a, &b, field)
        });
        values.push(value);
        denominators.push(field.mul(denominator, known_factor));
        powers.iter_mut().zip(&steps).for_each(|(power, &step)| *power = field.mul(*power, step));
        if index % 32 == 31 {
            job.pause().await;
        }
    }
    field.invert_all(&mut denominators);
    values.iter_mut().zip(denominators).for_each(|(value, inverse)| *value = field.mul(*value, inverse));
    nodes.interpolate(&values)
}

#[inline(never)]
fn evaluate<const L: usize>(
    rows: &[Vec<Residue<L>>],
    powers: &[Residue<L>],
    field: Field<L>,
    values: &mut [Residue<L>],
) {
    for (value, row) in values.iter_mut().zip(rows) {
        *value = field.dot(row, powers);
    }
}

fn lane_by_lane<const L: usize>(a: &[Residue<L>], b: &[Residue<L>], field: &Field<L>) -> [Residue<L>; 2] {
    let lanes: [_; L] = std::array::from_fn(|lane| {
        let [mut a, mut b] = [a, b].map(|p| p.iter().map(|c| c.lane(lane)).collect::<Vec<_>>());
        euclid::determinant(&mut a, &mut b, &field.lane(lane)).expect("one lane agrees with itself")
    });
    [0, 1].map(|part| Residue::from_lanes(lanes.map(|fraction| fraction[part])))
}
