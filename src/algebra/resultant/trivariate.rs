//! Resultants of polynomials in three variables, by Kronecker's substitution.

use num_bigint::BigInt;

use super::{resultant, resultant_cost};
use crate::algebra::{Bivariate, Monomial, Polynomial, Univariate, Variable};
use crate::error::Result;
use crate::job::Job;

/// Two polynomials in x, y and z, with the two variables that stay packed into one.
pub struct Elimination {
    pair: [Bivariate; 2],
    kept: [Variable; 2],
    /// The second kept variable is this power of the first, which is more than the result has.
    stride: usize,
}

impl Elimination {
    /// `None` if the result could have a degree of 1000 or more, which is out of reach.
    pub fn new([f, g]: [&Polynomial; 2], eliminated: Variable) -> Option<Self> {
        let kept = [1, 2].map(|step| Variable::nth((eliminated.index() + step) % 3));
        let [m, n] = [f, g].map(|p| p.degree_in(eliminated).max(1));
        let bounds = kept.map(|v| (n * f.degree_in(v) + m * g.degree_in(v)).min(f.degree().max(1) * g.degree().max(1)));
        let stride = bounds[0] + 1;
        let pack = |p: &Polynomial| {
            let mut rows =
                vec![vec![BigInt::default(); stride * (p.degree_in(kept[1]) + 1)]; p.degree_in(eliminated) + 1];
            for (monomial, coefficient) in p.terms() {
                let [i, j] = kept.map(|v| monomial.exponent(v));
                rows[monomial.exponent(eliminated)][i + stride * j].clone_from(coefficient);
            }
            Bivariate::new(rows.into_iter().map(Univariate::new).collect())
        };
        (bounds[0].max(bounds[1]) < 1000).then(|| Self { pair: [f, g].map(pack), kept, stride })
    }

    pub fn cost(&self) -> f64 {
        resultant_cost(&self.pair[0], &self.pair[1])
    }

    pub async fn resultant(&self, job: &Job) -> Result<Polynomial> {
        let packed = resultant(&self.pair[0], &self.pair[1], job).await?;
        let unpack = |k: usize| Monomial::power(self.kept[0], k % self.stride).with(self.kept[1], k / self.stride);
        Ok(Polynomial::new(packed.terms().map(|(k, coefficient)| (unpack(k), coefficient.clone())).collect()))
    }
}
