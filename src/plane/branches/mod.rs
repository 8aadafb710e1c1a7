//! The real branches at a point of a curve, and the name of its singularity.

mod naming;
mod puiseux;

use std::iter::successors;

pub use self::naming::Singularity;
pub use self::puiseux::Branch;
use self::puiseux::Germ;
use super::reduced::Reduced;
use crate::algebra::tower::{self, Number, Undecided};
use crate::algebra::{Bivariate, Point, RealRoot};
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;

/// Up to this product of the coordinates' degrees, exact arithmetic is quick, and shows which coefficients are rational.
const SMALL_FIELD: usize = 16;
/// Beyond this one it is hopeless.
const LARGEST_FIELD: usize = 400;

/// The numbers in which series are computed.
#[derive(Clone, Copy, PartialEq)]
enum Arithmetic {
    Exact,
    Balls,
}

/// What a curve looks like near one of its points.
pub struct Local {
    pub multiplicity: usize,
    pub singularity: Singularity,
    pub branches: Vec<Branch>,
}

/// Each series has, as a rule, `terms` powers of its parameter beyond the last at which branches part.
pub async fn at(curve: &Reduced, mut point: Point, terms: usize, job: &Job) -> Result<Local> {
    let f = Bivariate::from(&curve.polynomial);
    let multiplicity = point.multiplicity_on(&f, job).await;
    for root in &mut point.coordinates {
        root.rational(job).await;
    }
    let field: usize = point.coordinates.iter().map(|root| root.polynomial().degree()).product();
    // Balls cannot tell that a coefficient vanishes. Where exact arithmetic cannot take over, the series stop before it.
    let attempts = match field {
        ..=SMALL_FIELD => vec![(Arithmetic::Exact, terms)],
        _ if field <= LARGEST_FIELD => vec![(Arithmetic::Balls, terms), (Arithmetic::Exact, terms)],
        _ => {
            successors(Some(terms), |&n| (n > 0).then_some(n * 2 / 3)).map(|terms| (Arithmetic::Balls, terms)).collect()
        }
    };
    for (arithmetic, terms) in attempts {
        let Ok(center) = coordinates(&mut point, arithmetic, job).await else { continue };
        let germ = Germ::new(&f, &center, multiplicity, job).await;
        if let (Ok(tangents), Ok(branches)) = (germ.distinct_tangents(multiplicity), germ.branches(terms, job).await) {
            let is_ordinary = tangents == multiplicity;
            let milnor = if is_ordinary {
                (multiplicity - 1).pow(2)
            } else {
                naming::milnor_number(curve, &mut point, job).await?
            };
            return Ok(Local {
                multiplicity,
                singularity: Singularity::new(multiplicity, tangents, milnor, branches.len()),
                branches,
            });
        }
    }
    let degrees = point.coordinates.each_ref().map(|root| root.polynomial().degree());
    let message = format!(
        "Exact series need coordinates whose degrees multiply to at most {LARGEST_FIELD}. Here they may be {degrees:?}."
    );
    Err(Error::new(ErrorKind::Limit, message))
}

async fn coordinates(
    point: &mut Point,
    arithmetic: Arithmetic,
    job: &Job,
) -> std::result::Result<[Number; 2], Undecided> {
    let (balls, _) = point.balls(tower::PRECISION, job).await;
    let number = |root: &RealRoot, axis: usize| {
        if arithmetic == Arithmetic::Exact || root.polynomial().degree() == 1 {
            Number::of_root(root, axis + 1)
        } else {
            Ok(Number::Approximate(balls[axis].clone()))
        }
    };
    Ok([number(&point.coordinates[0], 0)?, number(&point.coordinates[1], 1)?])
}
