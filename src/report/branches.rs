use serde::Serialize;

use super::Place;
use crate::algebra::tower::Number;
use crate::algebra::{Bivariate, System, Univariate};
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;
use crate::plane::Curve;
use crate::plane::branches::{self, Branch, Singularity};

const MAX_TERMS: usize = 200;

#[derive(Serialize)]
pub struct SeriesTerm {
    exponent: usize,
    coefficient: f64,
    /// The coefficient as a fraction, where it is known to be one.
    rational: Option<String>,
}

#[derive(Serialize)]
pub struct Expansion {
    x: Vec<SeriesTerm>,
    y: Vec<SeriesTerm>,
    order: Option<usize>,
    /// Of length one, towards positive t.
    tangent: [f64; 2],
}

#[derive(Serialize)]
pub struct LocalReport {
    #[serde(flatten)]
    place: Place,
    multiplicity: usize,
    #[serde(flatten)]
    singularity: Singularity,
    branches: Vec<Expansion>,
}

#[derive(Serialize)]
pub struct Branches {
    points: Vec<LocalReport>,
    exact: bool,
}

/// Which points are meant.
pub enum Selection {
    AllSingular,
    /// By its index among the singular points.
    Singular(usize),
    Above(Rational),
}

fn expansion(Branch { series, order }: &Branch) -> Result<Expansion> {
    let value = |number: &Number| {
        number.to_f64().map_err(|_| Error::new(ErrorKind::Limit, "A coefficient is too small to be told."))
    };
    // Scaling t makes x's coefficient 1 or -1, as in the books, unless that would turn fractions into roots.
    let is_rational = series.iter().flatten().all(|term| matches!(term.1, Number::Rational(_)));
    let scale = match series[0].first().filter(|_| !is_rational) {
        Some((exponent, coefficient)) => value(coefficient)?.abs().powf(-1.0 / *exponent as f64),
        None => 1.0,
    };
    let term = |(exponent, number): &(usize, Number)| {
        let rational = if let Number::Rational(fraction) = number {
            Some(fraction.to_string()).filter(|_| scale == 1.0)
        } else {
            None
        };
        Ok(SeriesTerm { exponent: *exponent, coefficient: value(number)? * scale.powi(*exponent as i32), rational })
    };
    let [x, y] = series.each_ref().map(|terms| terms.iter().map(term).collect::<Result<Vec<_>>>());
    let (x, y) = (x?, y?);
    let lowest = x.iter().chain(&y).map(|term| term.exponent).min();
    let [dx, dy] = [&x, &y]
        .map(|terms| terms.first().filter(|term| Some(term.exponent) == lowest).map_or(0.0, |term| term.coefficient));
    Ok(Expansion { x, y, order: *order, tangent: [dx, dy].map(|d| d / dx.hypot(dy)) })
}

pub async fn branches(
    curve: &Curve,
    selection: Selection,
    terms: usize,
    places: Option<usize>,
    job: &Job,
) -> Result<Branches> {
    let curve = curve.algebraic()?;
    if terms > MAX_TERMS {
        return Err(Error::new(ErrorKind::Limit, "Series are given to at most 200 terms."));
    }
    let (reduced, mut chosen) = (curve.reduced(job).await?, Vec::new());
    if let Selection::Above(x) = &selection {
        let vertical = Bivariate::new(vec![Univariate::new(vec![-x.numerator(), x.denominator().clone()])]);
        let holes = reduced.holes.get(job).await?;
        chosen = System::new(reduced.f.clone(), vertical).solutions(job).await?;
        chosen.retain(|point| !holes.include(|axis, value| point.compare(axis, value)));
    } else {
        let topology = curve.topology(job).await?;
        let singular = (0..topology.vertices.len()).filter(|&vertex| topology.vertices[vertex].multiplicity > 1);
        for (_, vertex) in
            singular.enumerate().filter(|(k, _)| !matches!(selection, Selection::Singular(wanted) if wanted != *k))
        {
            chosen.push(topology.point(vertex, job).await?);
        }
    }
    let mut points = Vec::new();
    for point in chosen {
        let local = branches::at(&reduced, point.clone(), terms, job).await?;
        let branches = local.branches.iter().map(expansion).collect::<Result<_>>()?;
        points.push(LocalReport {
            place: Place::new(point, places, job).await?,
            multiplicity: local.multiplicity,
            singularity: local.singularity,
            branches,
        });
    }
    Ok(Branches { points, exact: curve.is_exact })
}
