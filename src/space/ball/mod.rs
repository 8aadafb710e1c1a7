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
use self::kind::Classification;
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

/// An [`Undecided`] box in the frame's units.
#[derive(Clone, Copy)]
struct Unsettled {
    region: Region,
    reason: Reason,
}

/// A node or cusp in the frame's units. Another may yet turn out to lie on top of it.
struct Candidate {
    /// Holds x and y.
    footprint: Region,
    kind: Kind,
    heights: Vec<f64>,
}

/// x and y are the first two coordinates in `basis`. The frame's third side is not used.
pub async fn singularities(curve: &SpaceCurve, basis: &Basis, frame: &Frame, job: &Job) -> Result<Singularities> {
    let [p, q] = &curve.polynomials[..] else {
        return Err(Error::new(ErrorKind::Unsupported, "A projection needs two equations in x, y and z, or one."));
    };
    let pair = [frame.convert(&basis.express(p, job).await), frame.convert(&basis.express(q, job).await)];
    let z_unit = usual_height(&pair);
    let charts = Charts::new(pair.map(|polynomial| polynomial.stretched(Variable::Z, z_unit).primitive()), job).await?;
    let mut solver = Solver::new(&charts);
    let mut view = frame.region;
    (view.low[2], view.high[2]) = (0.0, 0.0);
    let mut unsettled = search::search(&charts, &mut solver, view, job).await;
    if curve.common_factor.is_some() {
        unsettled.push(Unsettled { region: view, reason: Reason::Surface });
    }

    let mut candidates = Vec::new();
    for solution in solver.distinct_solutions().filter(|solution| solution.footprint().meets(&view)) {
        let footprint = solution.footprint();
        match kind::classify(&charts, solution, job).await? {
            Classification::Real { kind, heights } => candidates.push(Candidate { footprint, kind, heights }),
            Classification::Complex => {}
            Classification::Undecided(reason) => unsettled.push(Unsettled { region: footprint, reason }),
        }
    }

    let bounds = |region: &Region| {
        let [left, bottom, _] = frame.restore(region.low);
        let [right, top, _] = frame.restore(region.high);
        [left, right, bottom, top]
    };
    let mut points = Vec::new();
    for Candidate { footprint, kind, heights } in &candidates {
        if unsettled.iter().any(|other| other.region.meets(footprint) && other.reason != Reason::Surface) {
            continue;
        }
        let overlapping = candidates.iter().filter(|other| other.footprint.meets(footprint));
        if overlapping.clone().count() > 1 {
            let region = overlapping.fold(*footprint, |hull, other| hull.hull(&other.footprint));
            unsettled.push(Unsettled { region, reason: Reason::Triple });
            continue;
        }
        let center = footprint.center();
        let point_at = |&z: &f64| {
            let point = Vector::of(&[center[0], center[1], z * (z_unit as f64).exp2()]);
            basis.apply(frame.restore(point))
        };
        let above = heights.iter().map(point_at).collect();
        let [x, y, _] = frame.restore(center);
        points.push(Singularity { kind: *kind, x, y, bounds: bounds(footprint), above });
    }
    let undecided = unsettled.iter().map(|open| Undecided { bounds: bounds(&open.region), reason: open.reason });
    Ok(Singularities { points, undecided: undecided.collect(), certified: unsettled.is_empty(), exact: curve.is_exact })
}

/// Roughly log2 of the size of the roots in z. The charts work best where that is near zero.
fn usual_height(pair: &[Polynomial; 2]) -> i64 {
    let (mut fall, mut span) = (0, 0);
    for polynomial in pair {
        let rows = polynomial.coefficients_in(Variable::Z);
        let size = |row: &Polynomial| row.terms().iter().map(|(_, c)| integer::bits(c)).max();
        let sizes: Vec<_> = rows.iter().zip(0..).filter_map(|(row, power)| Some((power, size(row)?))).collect();
        if let [(lowest_power, lowest_bits), .., (highest_power, highest_bits)] = sizes[..] {
            fall += lowest_bits - highest_bits;
            span += highest_power - lowest_power;
        }
    }
    (fall / span.max(1)).clamp(-600, 600)
}
