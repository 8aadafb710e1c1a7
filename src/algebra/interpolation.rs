//! Interpolation at the points 1, q, q^2, ... of a prime field.
//!
//! With u_i = (q - 1)...(q^i - 1), t_i = q^(i(i-1)/2) and w_i = (-1)^i t_i / u_i, the Newton coefficients of values v
//! are c_k = (sum of v_i / u_i * w_(k-i)) / t_k, and the ordinary ones are (sum of c_k u_k w_(k-j)) / u_j (Bostan and
//! Schost). Both sums are plain dot products, which need few reductions.

use crate::arith::{Field, Residue};

/// The tables for one ratio q and one number of points.
pub struct GeometricNodes<const L: usize> {
    field: Field<L>,
    inverse_u: Vec<Residue<L>>,
    u_over_t: Vec<Residue<L>>,
    w: Vec<Residue<L>>,
}

impl<const L: usize> GeometricNodes<L> {
    /// `None` unless the first `count` powers of `ratio` are distinct in every lane.
    pub fn new(field: &Field<L>, ratio: Residue<L>, count: usize) -> Option<Self> {
        let (mut u, mut t) = (vec![Residue::ONE], vec![Residue::ONE]);
        for (i, power) in field.powers(ratio).take(count - 1).enumerate() {
            u.push(field.mul(u[i], field.reduce(power * ratio - Residue::ONE)));
            t.push(field.mul(t[i], power));
        }
        if ratio.has_zero() || u[count - 1].has_zero() {
            return None;
        }
        let mut inverses = [u.as_slice(), &t].concat();
        field.invert_all(&mut inverses);
        let inverse_t = inverses.split_off(count);
        let w = (0..count).map(|i| field.mul(if i % 2 == 0 { t[i] } else { -t[i] }, inverses[i])).collect();
        let u_over_t = (0..count).map(|i| field.mul(u[i], inverse_t[i])).collect();
        Some(Self { field: *field, inverse_u: inverses, u_over_t, w })
    }

    /// The coefficients of the polynomial that takes `values` at the nodes.
    pub fn interpolate(&self, values: &[Residue<L>]) -> Vec<Residue<L>> {
        let (field, count) = (&self.field, self.w.len());
        let reversed: Vec<_> = (0..count).rev().map(|i| field.mul(values[i], self.inverse_u[i])).collect();
        let newton = |k: usize| field.mul(field.dot(&reversed[count - 1 - k..], &self.w), self.u_over_t[k]);
        let newton: Vec<_> = (0..count).map(newton).collect();
        (0..count).map(|j| field.mul(field.dot(&newton[j..], &self.w), self.inverse_u[j])).collect()
    }
}
