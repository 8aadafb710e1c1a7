//! The word-size primes that all modular algorithms use.

use std::cell::RefCell;

/// Each of the first 100,000 primes adds more than this many bits to a modulus.
pub const PRIME_BITS: f64 = 25.95;

thread_local! {
    static FOUND: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// The primes below 2^26, from the top down.
#[derive(Default)]
pub struct Primes {
    index: usize,
}

impl Iterator for Primes {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<u32> {
        self.index += skipped + 1;
        FOUND.with_borrow_mut(|found| {
            while found.len() < self.index {
                let above = found.last().copied().unwrap_or((1 << 26) + 1);
                found.push((1 << 25..above - 1).rev().step_by(2).find(|&n| is_prime(n))?);
            }
            Some(found[self.index - 1])
        })
    }
}

/// Miller and Rabin's test of a large odd number, with bases that leave no exception below 3,215,031,751.
fn is_prime(n: u32) -> bool {
    if [3, 5, 7, 11, 13, 17, 19, 23].iter().any(|&small| n.is_multiple_of(small)) {
        return false;
    }
    let n = u64::from(n);
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    [2, 3, 5, 7].into_iter().all(|base| {
        let power = (0..=odd.ilog2()).rev().fold(1, |x, bit| x * x * if odd >> bit & 1 == 1 { base } else { 1 } % n);
        power == 1 || std::iter::successors(Some(power), |x| Some(x * x % n)).take(twos as usize).any(|x| x == n - 1)
    })
}

/// The least number whose powers run through all nonzero residues of one of the [`Primes`].
#[cfg(target_arch = "wasm32")]
pub fn primitive_root(prime: u32) -> u32 {
    let mut rest = prime - 1;
    let mut factors = Vec::new();
    for divisor in 2.. {
        if divisor * divisor > rest {
            break;
        }
        while rest.is_multiple_of(divisor) {
            rest /= divisor;
            factors.push(divisor);
        }
    }
    factors.extend(Some(rest).filter(|&rest| rest > 1));
    let field = super::Field::new([prime]);
    let is_root = |&n: &u32| {
        factors.iter().all(|q| field.canonical(field.pow(field.of_word(n), ((prime - 1) / q) as usize), 0) != 1)
    };
    (2..prime).find(is_root).expect("a prime has a primitive root")
}
