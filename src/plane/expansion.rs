use num_bigint::BigInt;
use num_traits::Zero;

use super::patch::Patch;
use crate::algebra::{Axis, Bivariate};
use crate::arith::{Dyadic, Rational, Tolerance, Tracked, integer};
use crate::job::Job;

/// The Taylor coefficients of a polynomial at a point, computed exactly and then rounded.
///
/// Near that point they suffer no cancellation, which is what lets f64 work at any zoom. Each keeps its own exponent,
/// because together they span far more than the range of f64.
pub struct Expansion {
    pub anchor: [Dyadic; 2],
    width: usize,
    coefficients: Vec<(f64, i64)>,
}

impl Expansion {
    pub async fn new(f: &Bivariate, anchor: [Dyadic; 2], job: &Job) -> Self {
        let [width, height] = Axis::BOTH.map(|axis| f.degree_in(axis) + 1);
        let degree = f.terms().map(|([i, j], _)| i + j).max().unwrap_or(0) as i64;
        // In this unit the anchor is a pair of integers, and a term of degree d counts in unit^(degree - d).
        let unit = anchor[0].exponent().min(anchor[1].exponent()).min(0);
        let scale = |i: usize, j: usize| unit * (degree - (i + j) as i64);
        let mut exact = vec![BigInt::zero(); width * height];
        f.terms().for_each(|([i, j], c)| exact[j * width + i] = integer::shifted(c, -scale(i, j)));
        for (offset, lines, between, along) in [(&anchor[0], height, width, 1), (&anchor[1], width, 1, width)] {
            if !offset.is_zero() {
                let (offset, length) = (offset.floor_in(unit), width * height / lines);
                for line in 0..lines {
                    integer::taylor_shift(
                        &mut exact[line * between..=line * between + (length - 1) * along],
                        along,
                        &offset,
                    );
                    job.pause().await;
                }
            }
        }
        let round = |(index, coefficient)| {
            let (mantissa, exponent) = integer::split(coefficient);
            (mantissa, exponent + scale(index % width, index / width))
        };
        Self { anchor, width, coefficients: exact.iter().enumerate().map(round).collect() }
    }

    /// A positive multiple of the polynomial on a box, given by the two ends of each of its sides.
    pub fn patch(&self, sides: &[[Rational; 2]; 2]) -> Patch {
        let [(x_reach, x_ends), (y_reach, y_ends)] = [0, 1].map(|axis| {
            let offsets = sides[axis].each_ref().map(|end| end - &(&self.anchor[axis]).into());
            let reach =
                offsets.iter().filter(|o| !o.is_zero()).map(|o| o.rough_log2() + 1).max().expect("a side has length");
            (reach, offsets.map(|offset| offset.to_f64_scaled(-reach)))
        });
        let scaled = self.coefficients.chunks(self.width).zip(0..).flat_map(|(row, j)| {
            row.iter().zip(0..).map(move |(&(mantissa, exponent), i)| (mantissa, exponent + i * x_reach + j * y_reach))
        });
        let top = scaled.clone().filter(|c| c.0 != 0.0).map(|c| c.1).max().unwrap_or(0);
        let powers = scaled.map(|(mantissa, exponent)| Tracked::new(integer::ldexp(mantissa, exponent - top)));
        Patch::from_powers(powers.collect(), self.width, [x_ends, y_ends], Tolerance::EXACT.after(2))
    }
}
