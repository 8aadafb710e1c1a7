//! The nodes and cusps of a space curve's projection along z, after Imbach, Moroz and Pouget.
//!
//! Two points (x, y, c ± √r2) of the curve P = Q = 0 solve the ball system S.P = S.Q = D.P = D.Q = 0, whose regular
//! solutions are the nodes (r2 > 0) and the ordinary cusps (r2 = 0). The paper searches all four dimensions. Here
//! [`search`] first encloses the curve in three, and [`solver`] is asked only where two of its pieces lie above one cell
//! or where it may be vertical. [`chart`] brings all real z into bounded boxes.

mod chart;
mod kind;
mod search;
mod solver;

use serde::{Deserialize, Serialize};

use self::chart::Charts;
use self::solver::Solver;
use super::SpaceCurve;
use super::basis::Basis;
use super::frame::Frame;
use super::geometry::{Region, Vector};
use crate::algebra::{Polynomial, Variable};
use crate::arith::integer;
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Node,
    Cusp,
}

/// Which of the paper's assumptions could not be proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Reason {
    /// The space curve may be singular or multiple.
    Singular,
    /// Branches may touch or coincide in the projection, or a cusp may not be ordinary.
    Tangency,
    /// Three or more points may lie above one.
    Triple,
    /// One of the two points may be at infinite z.
    Infinity,
    /// A node too small to be told from a cusp, or from none.
    Precision,
    /// The equations share a surface.
    Surface,
}

#[derive(Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ProjectionSingularity"))]
pub struct Singularity {
    #[cfg_attr(test, ts(inline))]
    pub kind: Kind,
    pub x: f64,
    pub y: f64,
    /// Proved to hold this point, and no other. As xmin, xmax, ymin, ymax.
    #[serde(rename = "box")]
    pub bounds: [f64; 4],
    /// The two points of the space curve above a node, or the one above a cusp.
    pub above: Vec<[f64; 3]>,
}

#[derive(Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "UndecidedBox"))]
pub struct Undecided {
    /// As xmin, xmax, ymin, ymax.
    #[serde(rename = "box")]
    pub bounds: [f64; 4],
    /// What could not be ruled out. Later versions may add reasons.
    #[cfg_attr(test, ts(inline))]
    pub reason: Reason,
}

/// The nodes and cusps of a projection, within a view.
#[derive(Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ProjectionSingularities"))]
pub struct Singularities {
    /// Outside the undecided boxes there are no others.
    pub points: Vec<Singularity>,
    pub undecided: Vec<Undecided>,
    /// Whether nothing is undecided.
    pub certified: bool,
    /// False if an irrational constant was approximated.
    pub exact: bool,
}

/// x and y are the first two coordinates in `basis`. The frame's third side is not used.
pub async fn singularities(curve: &SpaceCurve, basis: &Basis, frame: &Frame, job: &Job) -> Result<Singularities> {
    let [p, q] = &curve.polynomials[..] else {
        return Err(Error::new(ErrorKind::Unsupported, "A projection needs two equations in x, y and z, or one."));
    };
    let pair = [frame.convert(&basis.express(p, job).await), frame.convert(&basis.express(q, job).await)];
    let lift = usual_height(&pair);
    let charts = Charts::new(pair.map(|polynomial| polynomial.stretched(Variable::Z, lift).primitive()), job).await?;
    let (mut solver, mut view) = (Solver::new(&charts), frame.region);
    (view.low[2], view.high[2]) = (0.0, 0.0);
    let mut open = search::search(&charts, &mut solver, view, job).await;
    open.extend(curve.common_factor.as_ref().map(|_| (view, Reason::Surface)));

    let mut found: Vec<(Region, Kind, Vec<f64>)> = Vec::new();
    for solution in solver.distinct_solutions().filter(|solution| solution.footprint().meets(&view)) {
        match kind::classify(&charts, solution, job).await? {
            Ok(Some((kind, heights))) => found.push((solution.footprint(), kind, heights)),
            Ok(None) => {}
            Err(reason) => open.push((solution.footprint(), reason)),
        }
    }
    let is_shared = |footprint: &Region| found.iter().filter(|other| other.0.meets(footprint)).count() > 1;
    let bounds = |region: &Region| {
        let [low, high] = [region.low, region.high].map(|corner| frame.restore(corner));
        [low[0], high[0], low[1], high[1]]
    };
    let mut points = Vec::new();
    for (footprint, kind, heights) in &found {
        if open.iter().any(|other| other.0.meets(footprint) && other.1 != Reason::Surface) {
            continue;
        }
        if is_shared(footprint) {
            open.push((
                found.iter().filter(|other| other.0.meets(footprint)).fold(*footprint, |all, other| all.hull(&other.0)),
                Reason::Triple,
            ));
            continue;
        }
        let center = footprint.center();
        let above =
            |&z: &f64| basis.apply(frame.restore(Vector::of(&[center[0], center[1], z * (lift as f64).exp2()])));
        let [x, y, _] = frame.restore(center);
        points.push(Singularity {
            kind: *kind,
            x,
            y,
            bounds: bounds(footprint),
            above: heights.iter().map(above).collect(),
        });
    }
    let undecided = open.iter().map(|(region, reason)| Undecided { bounds: bounds(region), reason: *reason }).collect();
    Ok(Singularities { points, undecided, certified: open.is_empty(), exact: curve.is_exact })
}

/// Roughly log2 of the size of the roots in z. The charts work best where that is near zero.
fn usual_height(pair: &[Polynomial; 2]) -> i64 {
    let (mut fall, mut span) = (0, 0);
    for polynomial in pair {
        let rows = polynomial.coefficients_in(Variable::Z);
        let size = |row: &Polynomial| row.terms().iter().map(|term| integer::bits(&term.1)).max();
        let sizes: Vec<_> = rows.iter().zip(0..).filter_map(|(row, power)| Some((power, size(row)?))).collect();
        if let [lowest, .., highest] = sizes[..] {
            (fall, span) = (fall + lowest.1 - highest.1, span + highest.0 - lowest.0);
        }
    }
    (fall / span.max(1)).clamp(-600, 600)
}
