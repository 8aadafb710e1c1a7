//! The resultant of two polynomials over prime fields, by Euclid's algorithm without divisions.

use crate::arith::{Field, Residue};

/// Sylvester's determinant for the degrees that the slices' lengths give, as a numerator and a nonzero denominator.
///
/// `None` if a leading coefficient vanishes in some lanes only, so that they must be done apart. The slices are spoilt.
pub fn determinant<'a, const L: usize>(
    mut a: &'a mut [Residue<L>],
    mut b: &'a mut [Residue<L>],
    field: &Field<L>,
) -> Option<[Residue<L>; 2]> {
    let (mut m, mut n) = (a.len() - 1, b.len() - 1);
    if m == 0 || n == 0 {
        return Some([field.mul(field.pow(a[0], n), field.pow(b[0], m)), Residue::ONE]);
    }
    let mut numerator = Residue::ONE;
    if a[m].has_zero() {
        if a[m].is_zero() && b[n].is_zero() {
            return Some([Residue::ZERO, Residue::ONE]);
        }
        if b[n].has_zero() {
            return None;
        }
        numerator = if m * n % 2 == 1 { -numerator } else { numerator };
        (a, b, m, n) = (b, a, n, m);
    }
    // A pseudo-division by b of degree n scales the resultant by lead^(steps * (n - 1)). The remainder's degree starts
    // at n - 1, so the powers are paid off by one factor `owed` each time that degree falls.
    let (mut denominator, mut owed) = (Residue::ONE, Residue::ONE);
    while n > 0 {
        let lead = b[n];
        if lead.is_zero() {
            numerator = field.mul(numerator, a[m]);
            denominator = field.mul(denominator, owed);
            n -= 1;
            continue;
        }
        if lead.has_zero() {
            return None;
        }
        numerator = if m * n % 2 == 1 { -numerator } else { numerator };
        if m < n {
            // Only the first round gets here, when nothing is owed.
            (a, b, m, n) = (b, a, n, m);
            continue;
        }
        denominator = field.mul(denominator, owed);
        owed = field.mul(owed, pseudo_divide(&mut a[..=m], &b[..=n], field));
        (a, b, m, n) = (b, a, n, n - 1);
    }
    Some([field.mul(numerator, field.pow(b[0], m)), denominator])
}

/// Leaves in the low places of `a` the remainder of a multiple of it, and returns the multiplier.
#[inline]
fn pseudo_divide<const L: usize>(a: &mut [Residue<L>], b: &[Residue<L>], field: &Field<L>) -> Residue<L> {
    let (mut m, n) = (a.len() - 1, b.len() - 1);
    let lead = b[n];
    let mut multiplier = Residue::ONE;
    while m != n + 1 && m >= n {
        let top = a[m];
        let (low, high) = a[..m].split_at_mut(m - n);
        low.iter_mut().for_each(|a| *a = field.mul(*a, lead));
        high.iter_mut().zip(b).for_each(|(a, &b)| *a = field.reduce(*a * lead - top * b));
        multiplier = field.mul(multiplier, lead);
        m -= 1;
    }
    if m < n {
        return multiplier;
    }
    // The usual case, a quotient of degree one, in a single pass with one reduction for three products.
    let square = field.mul(lead, lead);
    let (linear, constant) = (field.mul(lead, a[m]), field.reduce(lead * a[n] - a[m] * b[n - 1]));
    a[0] = field.reduce(square * a[0] - constant * b[0]);
    combine(&mut a[1..n], b, [square, linear, constant], *field);
    field.mul(multiplier, square)
}

/// On its own, the loop keeps all its constants in registers.
#[inline(never)]
fn combine<const L: usize>(
    a: &mut [Residue<L>],
    b: &[Residue<L>],
    [own, lower, level]: [Residue<L>; 3],
    field: Field<L>,
) {
    let mut previous = b[0];
    for (a, &b) in a.iter_mut().zip(&b[1..]) {
        *a = field.reduce(own * *a - lower * previous - level * b);
        previous = b;
    }
}
