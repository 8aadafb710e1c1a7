//! The nodes and cusps of a space curve's projection along z, after Imbach, Moroz and Pouget.
//!
//! Two points (x, y, c ± √r2) of the curve P = Q = 0 solve the ball system S.P = S.Q = D.P = D.Q = 0, whose regular
//! solutions are the nodes (r2 > 0) and the ordinary cusps (r2 = 0). The paper searches all four dimensions. Here
//! [`search`] first encloses the curve in three, and [`solver`] is asked only where two of its pieces lie above one cell
//! or where it may be vertical. [`chart`] brings all real z into bounded boxes, and [`sheet`] all x and y.

mod analytic;
mod arcs;
mod boxes;
mod chart;
mod kind;
mod search;
mod sheet;
mod solver;

use serde::{Deserialize, Serialize};

pub use self::arcs::Arc;
pub use self::arcs::{End as ArcEnd, Passage};
use self::kind::Classification;
use self::sheet::Sheet;
use self::solver::Solver;
use super::SpaceCurve;
use super::basis::Basis;
use super::equations::Equations;
use super::frame::Frame;
use super::geometry::{Region, Vector};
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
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
    /// The two points of the space curve above a node, the lower first, or the one above a cusp.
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

/// The nodes and cusps of a projection, within a view or in the whole plane.
#[derive(Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ProjectionSingularities"))]
pub struct Singularities {
    /// Outside the undecided boxes there are no others.
    pub points: Vec<Singularity>,
    pub undecided: Vec<Undecided>,
    /// Whether nothing is undecided.
    pub certified: bool,
    /// False if a constant such as π was approximated.
    pub exact: bool,
    /// With `epsilon`: the curve, cut at the points above the nodes and cusps. Absent if that could not be proved.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub arcs: Option<Vec<Arc>>,
}

/// Where nodes and cusps are sought.
#[derive(Default)]
pub struct Scope {
    /// xmin, xmax, ymin, ymax.
    pub view: Option<[f64; 4]>,
    pub heights: Option<[f64; 2]>,
    /// Asks for the arcs too.
    pub epsilon: Option<f64>,
}

/// An [`Undecided`] box.
#[derive(Clone, Copy)]
struct Unsettled {
    region: Region,
    reason: Reason,
}

/// A node or cusp. Another may yet turn out to lie on top of it.
#[derive(Clone)]
struct Candidate {
    /// Holds x and y.
    footprint: Region,
    kind: Kind,
    /// Rising.
    heights: Vec<f64>,
    /// Of the heights.
    error: f64,
}

impl Candidate {
    fn above(&self) -> impl Iterator<Item = [f64; 3]> {
        let center = self.footprint.center();
        self.heights.iter().map(move |&z| [center[0] + 0.0, center[1] + 0.0, z + 0.0])
    }
}

fn refusal<T>(kind: ErrorKind, message: &str) -> Result<T> {
    Err(Error::new(kind, message))
}

/// x, y and z are the coordinates in `basis`.
pub async fn singularities(curve: &SpaceCurve, basis: &Basis, scope: &Scope, job: &Job) -> Result<Singularities> {
    if curve.dimension != 3 || curve.equations.count() != 2 {
        return refusal(ErrorKind::Unsupported, "A projection needs two equations in x, y and z, or one.");
    }
    let frame = scope.check(&curve.equations)?;
    let equations = curve.equations.expressed_in(basis, job).await;
    let curve = &SpaceCurve { equations, common_factor: curve.common_factor.clone(), ..*curve };
    let view = scope
        .view
        .map(|[left, right, bottom, top]| Region::spanned(Vector::of(&[left, bottom]), Vector::of(&[right, top])));
    let (mut points, mut unsettled) = (Vec::<Candidate>::new(), Vec::new());
    for sheet in Sheet::all(&curve.equations, view.as_ref(), job).await? {
        let (found, open) = solve(curve, &sheet, scope.heights, job).await?;
        let is_new = |point: &Candidate| !points.iter().any(|known| known.footprint.meets(&point.footprint));
        points.extend(Vec::from_iter(found.into_iter().filter(is_new)));
        unsettled.extend(open);
    }
    let everywhere = Region::around(Vector::default(), f64::MAX, 2);
    if curve.common_factor.is_some() {
        unsettled.push(Unsettled { region: view.unwrap_or(everywhere), reason: Reason::Surface });
    }
    let view = view.unwrap_or(everywhere);
    points.retain(|point| {
        point.footprint.meets(&view) && point.heights.iter().all(|&z| scope.holds_height(z, point.error))
    });
    unsettled.retain(|open| open.region.meets(&view));

    let bounds = |Region { low, high }: Region| [low[0], high[0], low[1], high[1]];
    let to_space = basis.to_space();
    let singularity = |point: &Candidate| {
        let [x, y, _] = point.above().next().expect("a point has a height");
        let above = point.above().map(&to_space).collect();
        Singularity { kind: point.kind, x, y, bounds: bounds(point.footprint), above }
    };
    let undecided = |open: &Unsettled| Undecided { bounds: bounds(open.region.within(&view)), reason: open.reason };
    Ok(Singularities {
        points: points.iter().map(singularity).collect(),
        undecided: unsettled.iter().map(undecided).collect(),
        certified: unsettled.is_empty(),
        exact: curve.is_exact,
        arcs: match frame {
            Some(frame) => arcs::arcs(curve, &points, basis, &frame, job).await?,
            None => None,
        },
    })
}

impl Scope {
    /// Gives the frame of the arcs, if they are wanted.
    fn check(&self, equations: &Equations) -> Result<Option<Frame>> {
        self.view.map(Frame::check_view).transpose()?;
        if self.heights.is_some_and(|[low, high]| low >= high || !(1e-100..=1e100).contains(&low.abs().max(high.abs())))
        {
            return refusal(
                ErrorKind::Argument,
                "z is the least and the greatest height, from 1e-100 to 1e100 in size.",
            );
        }
        match (self.view.zip(self.heights), self.epsilon, equations) {
            (None, _, Equations::Formulas(_)) => {
                refusal(ErrorKind::Argument, "Equations that are not polynomial need a view, and bounds for z.")
            }
            (None, Some(_), _) => refusal(ErrorKind::Argument, "Arcs need a view, and bounds for z."),
            (Some((view, heights)), Some(epsilon), _) => {
                Frame::new(&[&view[..], &heights].concat(), epsilon, 3).map(Some)
            }
            (_, None, _) => Ok(None),
        }
    }

    /// One that may be on a bound counts as inside.
    fn holds_height(&self, z: f64, error: f64) -> bool {
        self.heights
            .is_none_or(|[low, high]| (z - z.clamp(low, high)).abs() <= error + 1e-13 * low.abs().max(high.abs()))
    }
}

/// The nodes and cusps of one sheet, and its undecided boxes, in the plane's coordinates.
async fn solve(
    curve: &SpaceCurve,
    sheet: &Sheet,
    heights: Option<[f64; 2]>,
    job: &Job,
) -> Result<(Vec<Candidate>, Vec<Unsettled>)> {
    let (charts, height_unit) = sheet.charts(&curve.equations, curve.is_contour, heights, job).await?;
    let mut solver = Solver::new(&charts);
    let mut unsettled = search::search(&charts, &mut solver, sheet.region, job).await;
    let mut candidates = Vec::new();
    for solution in solver.distinct_solutions().filter(|solution| solution.footprint().meets(&sheet.region)) {
        let footprint = solution.footprint();
        match kind::classify(&charts, solution, job).await {
            Classification::Complex => {}
            Classification::Undecided(reason) => unsettled.push(Unsettled { region: footprint, reason }),
            Classification::Real { .. } if sheet.reaches_infinity(&footprint) => {
                unsettled.push(Unsettled { region: footprint, reason: Reason::Infinity });
            }
            Classification::Real { kind, heights, error } => {
                candidates.push(Candidate { footprint, kind, heights, error })
            }
        }
    }
    let mut points = Vec::new();
    for Candidate { footprint, kind, heights, error } in &candidates {
        if unsettled.iter().any(|other| other.region.meets(footprint)) {
            continue;
        }
        let overlapping = candidates.iter().filter(|other| other.footprint.meets(footprint));
        if overlapping.clone().count() > 1 {
            let region = overlapping.fold(*footprint, |hull, other| hull.hull(&other.footprint));
            unsettled.push(Unsettled { region, reason: Reason::Triple });
            continue;
        }
        let restore = |&z: &f64| sheet.restore_height(footprint.center(), integer::ldexp(z, height_unit));
        let mut heights = Vec::from_iter(heights.iter().map(restore));
        heights.sort_by(f64::total_cmp);
        points.push(Candidate {
            footprint: sheet.restore_box(footprint),
            kind: *kind,
            heights,
            error: restore(error).abs(),
        });
    }
    Ok((points, boxes::few(unsettled, &sheet.region).iter().map(|open| sheet.restore(open)).collect()))
}
