//! The branches of a curve at chosen points, as series in doubles.

use serde::Serialize;

use super::Place;
use crate::algebra::tower::Number;
use crate::algebra::{Bivariate, System, Univariate};
use crate::arith::{Ball, Rational};
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;
use crate::plane::Curve;
use crate::plane::branches::{self, Branch, Equation, Singularity};

const MAX_TERMS: usize = 200;
/// Of the arithmetic that scales a series.
const PRECISION: i64 = 72;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Term {
    pub exponent: usize,
    pub coefficient: f64,
    /// The coefficient as a fraction, where it is known to be one.
    rational: Option<String>,
}

/// The offset from the point as two series in a real t, by rising powers. A term is absent only if it is exactly zero.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Branch"))]
pub struct Expansion {
    pub x: Vec<Term>,
    pub y: Vec<Term>,
    /// The error in y is O(t^order). Null if there is none.
    order: Option<usize>,
    /// A unit vector, towards positive t.
    tangent: [f64; 2],
}

/// A curve near one of its points.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Germ {
    #[serde(flatten)]
    pub place: Place,
    multiplicity: usize,
    #[serde(flatten)]
    singularity: Singularity,
    /// The real ones.
    pub branches: Vec<Expansion>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Branches {
    pub points: Vec<Germ>,
    exact: bool,
}

/// Which points are meant.
pub enum Selection {
    AllSingular,
    /// By its index among the singular points.
    Singular(usize),
    Above(Rational),
}

fn expansion(Branch { series, order }: &Branch) -> Expansion {
    let value = |number: &Number| match number {
        Number::Approximate(ball, _) => ball.clone(),
        _ => number.sharp(56).expect("exact numbers are decided"),
    };
    // Scaling t makes x's coefficient 1 or -1, as in the books, unless that would turn fractions into roots.
    let is_rational = series.iter().flatten().all(|(_, number)| matches!(number, Number::Rational(_)));
    let unit = match series[0].first().filter(|_| !is_rational) {
        Some((exponent, coefficient)) => {
            Ball::from(&value(coefficient).center().abs()).root(*exponent as u32, PRECISION)
        }
        None => Ball::from(1),
    };
    // Balls, because a coefficient and its scale may each be beyond the range of doubles.
    let scaled = |(exponent, number): &(usize, Number)| {
        let value = Some(value(number)).filter(Ball::excludes_zero).unwrap_or_default();
        value.div(&unit.pow(*exponent as u64, PRECISION), PRECISION).expect("the unit is positive")
    };
    let term = |term @ (exponent, number): &(usize, Number)| {
        let rational = match number {
            Number::Rational(fraction) if unit.to_f64() == 1.0 => Some(fraction.to_string()),
            _ => None,
        };
        Term { exponent: *exponent, coefficient: scaled(term).to_f64(), rational }
    };
    let [x, y] = series.each_ref().map(|terms| terms.iter().map(term).collect());
    let lowest = series.iter().flatten().map(|&(exponent, _)| exponent).min();
    let direction = series.each_ref().map(|terms| match terms.first() {
        Some(first @ (exponent, _)) if Some(*exponent) == lowest => scaled(first),
        _ => Ball::default(),
    });
    Expansion { x, y, order: *order, tangent: normalised(direction) }
}

fn normalised(vector: [Ball; 2]) -> [f64; 2] {
    let size = vector.iter().filter_map(Ball::bits).max().unwrap_or(0);
    let [x, y] = vector.map(|part| part.scaled(-size).to_f64());
    [x / x.hypot(y), y / x.hypot(y)]
}

pub async fn branches(
    curve: &Curve,
    selection: Selection,
    terms: usize,
    places: Option<usize>,
    job: &Job,
) -> Result<Branches> {
    let (algebraic, irrational) = (curve.algebraic(job).await?, curve.irrational(job).await?);
    if terms > MAX_TERMS {
        return Err(Error::new(ErrorKind::Limit, "Series are given to at most 200 terms."));
    }
    let exact = algebraic.is_exact || irrational.is_some();
    // With exact constants, this is the curve with its conjugates.
    let reduced = match curve.shape(job).await?.set().filter(|_| irrational.is_some()) {
        Some(set) => set.boundary.clone(),
        None => algebraic.reduced(job).await?,
    };
    let topology;
    let mut chosen = Vec::new();
    if let Selection::Above(x) = &selection {
        let vertical = Bivariate::new(vec![Univariate::new(vec![-x.numerator(), x.denominator().clone()])]);
        for mut point in System::new(reduced.f.clone(), vertical).solutions(job).await? {
            let is_on_the_curve = match irrational {
                Some(own) => own.holds(&mut point, job).await,
                None => !reduced.holes.contains(&point.coordinates, job).await?,
            };
            if is_on_the_curve {
                chosen.push((point, None));
            }
        }
        if chosen.is_empty() && reduced.has_vertical_line(x) {
            let message =
                format!("The whole line x = {:.40} lies in the curve, so it has no series in x there.", x.to_string());
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
    } else {
        (topology, _) = curve.topology(job).await?;
        let singular = (0..topology.vertices.len()).filter(|&vertex| topology.vertices[vertex].multiplicity > 1);
        for (index, vertex) in singular.enumerate() {
            let is_passed_over = matches!(selection, Selection::Singular(wanted) if wanted != index);
            if !is_passed_over {
                chosen.push((topology.point(vertex, job).await?, Some(&topology.vertices[vertex])));
            }
        }
    }
    let mut points = Vec::new();
    for (point, vertex) in chosen {
        let local = branches::at(
            irrational.map_or(Equation::Rational(&reduced), Equation::Irrational),
            point.clone(),
            vertex,
            terms,
            job,
        )
        .await?;
        let branches = local.branches.iter().map(expansion).collect();
        points.push(Germ {
            place: Place::new(point, places, job).await?.in_doubt_unless(exact),
            multiplicity: local.multiplicity,
            singularity: local.singularity,
            branches,
        });
    }
    Ok(Branches { points, exact })
}
