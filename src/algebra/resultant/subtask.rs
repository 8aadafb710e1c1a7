//! A share of a resultant, as a message between workers.

use std::ops::Range;

use num_bigint::Sign;

use crate::algebra::Bivariate;

pub fn encode(f: &Bivariate, g: &Bivariate, primes: Range<usize>) -> Vec<u32> {
    let mut words = vec![primes.start as u32, primes.end as u32];
    for polynomial in [f, g] {
        words.push(polynomial.rows().len() as u32);
        for row in polynomial.rows() {
            words.push(row.coefficients().len() as u32);
            for coefficient in row.coefficients() {
                words
                    .extend([u32::from(coefficient.sign() == Sign::Minus), coefficient.iter_u32_digits().len() as u32]);
                words.extend(coefficient.iter_u32_digits());
            }
        }
    }
    words
}

/// Work on a resultant that another thread is asked to do. It travels as plain words.
#[cfg(target_arch = "wasm32")]
pub struct Subtask {
    pub pair: [Bivariate; 2],
    /// Indices in the list of primes.
    pub primes: Range<usize>,
}

#[cfg(target_arch = "wasm32")]
impl Subtask {
    /// `words` must come from [`encode`].
    pub fn decode(words: &[u32]) -> Self {
        use num_bigint::{BigInt, BigUint};

        use crate::algebra::Univariate;

        let mut words = words.iter().copied();
        let next = &mut || words.next().expect("a subtask is complete");
        let primes = next() as usize..next() as usize;
        let coefficient = |next: &mut dyn FnMut() -> u32| {
            let sign = if next() == 1 { Sign::Minus } else { Sign::Plus };
            BigInt::from_biguint(sign, BigUint::new((0..next()).map(|_| next()).collect()))
        };
        let row = |next: &mut dyn FnMut() -> u32| Univariate::new((0..next()).map(|_| coefficient(next)).collect());
        Self { primes, pair: [(); 2].map(|()| Bivariate::new((0..next()).map(|_| row(next)).collect())) }
    }
}
