use num_bigint::BigInt;

use super::{Monomial, Polynomial, Variable};

/// Text that reads back as `polynomial`. `names` are those of its variables in their order.
pub fn to_text(polynomial: &Polynomial, names: &[&str]) -> String {
    if polynomial.is_zero() {
        return "0".to_owned();
    }
    let term = |(monomial, coefficient): &(Monomial, BigInt)| {
        let powers = Variable::all().zip(names).filter_map(|(variable, name)| {
            // Without braces, a subscript of several letters would be read back as a product.
            let name = name
                .split_once('_')
                .filter(|parts| parts.1.len() > 1)
                .map_or((*name).to_owned(), |(a, b)| format!("{a}_{{{b}}}"));
            (monomial.exponent(variable) > 0).then(|| {
                if monomial.exponent(variable) == 1 { name } else { format!("{name}^{}", monomial.exponent(variable)) }
            })
        });
        let size = Some(coefficient.magnitude().to_string()).filter(|size| size != "1" || *monomial == Monomial::ONE);
        let factors: Vec<String> = size.into_iter().chain(powers).collect();
        format!(" {} {}", if *coefficient < BigInt::default() { '-' } else { '+' }, factors.join("*"))
    };
    polynomial.terms().iter().rev().map(term).collect::<String>().trim_start_matches(" + ").to_owned()
}
