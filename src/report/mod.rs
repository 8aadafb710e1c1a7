//! Facts about curves as plain data, which is what JavaScript and the command line's JSON both get.

mod branches;
#[cfg(any(test, target_arch = "wasm32"))]
mod extent;
mod features;
mod in_view;
mod landmarks;
mod points;
mod sets;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
#[cfg(any(test, target_arch = "wasm32"))]
mod trace;

use num_bigint::BigInt;
use serde::Serialize;

pub use self::branches::{Selection, Term, branches};
#[cfg(any(test, target_arch = "wasm32"))]
pub use self::extent::extent;
use self::in_view::{Coverage, by_best_method, places_of};
pub use self::points::points;
#[cfg(any(test, target_arch = "wasm32"))]
pub use self::trace::Traced;
#[cfg(target_arch = "wasm32")]
pub use self::trace::trace;
#[cfg(any(test, target_arch = "wasm32"))]
pub use self::{branches::Branches, features::Features, landmarks::Landmarks};
pub use self::{features::features, landmarks::landmarks};
use crate::algebra::{Point, RealRoot, to_text};
use crate::arith::Rational;
use crate::arith::integer::with_point;
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;
use crate::plane::points::{Finder, Overlap};
use crate::plane::topology::{End, Vertical, sketch};
use crate::plane::{Curve, Shape, View, intersect};

const MAX_PLACES: usize = 100_000;

/// A point, as the nearest doubles.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Place {
    pub x: f64,
    pub y: f64,
    /// With `digits`: both coordinates, correctly rounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    decimal: Option<[String; 2]>,
    /// With `digits`: each coordinate as a fraction, or null if it is irrational. In a view, null means not proved rational.
    #[serde(skip_serializing_if = "Option::is_none")]
    rational: Option<[Option<String>; 2]>,
    /// True if the point could be neither proved nor ruled out. There may then be none, one or several close to it,
    /// and its digits are not certain.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doubtful: Option<bool>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CriticalPoint {
    #[serde(flatten)]
    pub place: Place,
    /// 1 unless the point is singular.
    multiplicity: usize,
    /// 0 for an isolated point.
    half_branches: usize,
    /// The arcs that end here: those from the left, then those to the right, each from below; vertical ones last.
    arcs: Vec<usize>,
    pub component: usize,
}

/// The graph of a smooth function from left to right, or a piece of a vertical line from below.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Arc"))]
pub struct ArcEnds {
    /// An index into `[...singularPoints, ...criticalPoints]`, or null at infinity.
    from: Option<usize>,
    to: Option<usize>,
    component: usize,
}

/// Of the curve without repeated factors, in the whole plane.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Analysis {
    pub singular_points: Vec<CriticalPoint>,
    /// The smooth points with a vertical tangent, other than those of vertical lines.
    critical_points: Vec<CriticalPoint>,
    arcs: Vec<ArcEnds>,
    vertical_lines: Vec<f64>,
    vertical_asymptotes: Vec<f64>,
    components: usize,
    /// The components of the complement.
    regions: usize,
    /// False if a constant such as π was approximated.
    exact: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct IntersectionPoint {
    #[serde(flatten)]
    pub place: Place,
    multiplicity: Option<usize>,
}

/// Of the curves without repeated factors.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Intersection"))]
#[serde(rename_all = "camelCase")]
pub struct Intersections {
    /// Where the curves meet once the shared component is taken from both. With roots, absolute values, conditions or
    /// irrational constants, a multiplicity is null unless it is plainly 1.
    #[cfg_attr(test, ts(inline))]
    pub points: Vec<IntersectionPoint>,
    /// The polynomial that both have as a factor, or null.
    shared_component: Option<String>,
    /// In a view: that the curves share an arc, or seem to. Its points are not listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    overlap: Option<Overlap>,
    #[serde(flatten)]
    pub coverage: Coverage,
    exact: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TracedArc {
    pub polylines: Vec<Vec<[f64; 2]>>,
    pub component: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TracedPoint {
    pub position: [f64; 2],
    pub component: usize,
}

/// In pixels from the top left corner, so that any zoom fits doubles.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Arcs {
    /// In the order of `Analysis.arcs`: the visible parts of each, in its direction and within a pixel of it.
    #[cfg_attr(test, ts(inline))]
    pub arcs: Vec<TracedArc>,
    /// The isolated points in the view.
    #[cfg_attr(test, ts(inline))]
    pub points: Vec<TracedPoint>,
    exact: bool,
}

/// Correctly rounded to that many places.
async fn decimal(root: &mut RealRoot, places: usize, job: &Job) -> String {
    let scale = Rational::from(BigInt::from(10).pow(places as u32));
    root.refine(-scale.rough_log2() - 4, job).await;
    let nearest = |x: Rational| (&(&x * &scale) + &Rational::new(1.into(), 2.into())).floor();
    let mut digits = nearest(root.high().into());
    let is_near_a_tie = digits != nearest(root.low().into());
    if is_near_a_tie {
        let halfway = Rational::new(2 * &digits - 1, 2 * scale.numerator());
        if root.compare(&halfway).is_lt() {
            digits -= 1;
        }
    }
    with_point(&digits, places)
}

pub fn check_places(places: Option<usize>) -> Result<()> {
    if places.is_some_and(|places| places > MAX_PLACES) {
        return Err(Error::new(ErrorKind::Limit, "Coordinates are given to at most 100,000 places."));
    }
    Ok(())
}

impl Place {
    fn in_doubt(self) -> Self {
        Self { rational: self.rational.map(|_| [None, None]), doubtful: Some(true), ..self }
    }

    /// A point of a curve with rounded constants need not be near any point of the true one.
    fn in_doubt_unless(self, is_exact: bool) -> Self {
        if is_exact { self } else { self.in_doubt() }
    }

    async fn new(mut point: Point, places: Option<usize>, job: &Job) -> Result<Self> {
        let [x, y] = point.approximate(job).await;
        let Some(places) = places else { return Ok(Self { x, y, decimal: None, rational: None, doubtful: None }) };
        check_places(Some(places))?;
        let [first, second] = &mut point.coordinates;
        let rational =
            [first.rational(job).await, second.rational(job).await].map(|value| value.map(|value| value.to_string()));
        Ok(Self {
            x,
            y,
            decimal: Some([decimal(first, places, job).await, decimal(second, places, job).await]),
            rational: Some(rational),
            doubtful: None,
        })
    }
}

pub async fn analysis(curve: &Curve, places: Option<usize>, job: &Job) -> Result<Analysis> {
    let (topology, exact) = curve.topology(job).await?;
    let mut order: Vec<usize> = (0..topology.vertices.len()).collect();
    order.sort_by_key(|&index| topology.vertices[index].multiplicity == 1);
    let mut points = Vec::new();
    for &index in &order {
        let vertex = &topology.vertices[index];
        let place = match places {
            Some(_) => Place::new(topology.point(index, job).await?, places, job).await?,
            None => {
                Place { x: vertex.position[0], y: vertex.position[1], decimal: None, rational: None, doubtful: None }
            }
        };
        let place = place.in_doubt_unless(exact);
        let (multiplicity, arcs, component) = (vertex.multiplicity, vertex.arcs.clone(), vertex.component);
        points.push(CriticalPoint { place, multiplicity, half_branches: arcs.len(), arcs, component });
    }
    let critical_points = points.split_off(points.partition_point(|point| point.multiplicity > 1));
    let index_of = |end| order.iter().position(|&vertex| end == End::Vertex(vertex));
    let arcs = topology.arcs.iter().map(|arc| {
        let [from, to] = arc.ends.map(index_of);
        ArcEnds { from, to, component: arc.component }
    });
    let [mut vertical_lines, mut vertical_asymptotes] = [Vec::new(), Vec::new()];
    for (abscissas, kind) in [(&mut vertical_lines, Vertical::Line), (&mut vertical_asymptotes, Vertical::Asymptote)] {
        for event in topology.verticals(kind) {
            abscissas.push(topology.abscissa(event).approximate(job).await);
        }
    }
    let (components, regions) = (topology.components, topology.regions);
    Ok(Analysis {
        singular_points: points,
        critical_points,
        arcs: arcs.collect(),
        vertical_lines,
        vertical_asymptotes,
        components,
        regions,
        exact,
    })
}

pub async fn intersections(
    pair: [&Curve; 2],
    view: Option<&View>,
    places: Option<usize>,
    job: &Job,
) -> Result<Intersections> {
    let by_intervals = async |view: &View| {
        let mut finder = Finder::new(view, job);
        let spots = finder.intersections(pair).await?;
        let multiplicities = Vec::from_iter(spots.iter().map(|spot| spot.is_crossing.then_some(1)));
        let points = places_of(spots, places, job).await?.into_iter().zip(multiplicities);
        let points = points.map(|(place, multiplicity)| IntersectionPoint { place, multiplicity }).collect();
        let (overlap, coverage) = (finder.overlap, Coverage::of(&finder));
        Ok(Intersections { points, shared_component: None, overlap, coverage, exact: true })
    };
    by_best_method(&pair, view, async || intersections_by_algebra(pair, places, job).await, by_intervals, job).await
}

async fn intersections_by_algebra([a, b]: [&Curve; 2], places: Option<usize>, job: &Job) -> Result<Intersections> {
    let (Shape::Algebraic(a), Shape::Algebraic(b)) = (a.shape(job).await?, b.shape(job).await?) else {
        return sets::intersections([a, b], places, job).await;
    };
    let found = intersect(&*a.reduced(job).await?, &*b.reduced(job).await?, job).await?;
    let (mut points, exact) = (Vec::new(), a.is_exact && b.is_exact);
    for (point, multiplicity) in found.points {
        let place = Place::new(point, places, job).await?.in_doubt_unless(exact);
        points.push(IntersectionPoint { place, multiplicity: Some(multiplicity) });
    }
    let shared_component =
        (found.shared.is_zero() || !found.shared.is_constant()).then(|| to_text(&found.shared, &["x", "y"]));
    Ok(Intersections { points, shared_component, overlap: None, coverage: Coverage::default(), exact })
}

pub async fn arcs(curve: &Curve, view: &View, job: &Job) -> Result<Arcs> {
    let (topology, exact) = curve.topology(job).await?;
    let drawn = sketch(&topology, view, job).await?;
    let arcs = drawn
        .arcs
        .into_iter()
        .zip(&topology.arcs)
        .map(|(polylines, arc)| TracedArc { polylines, component: arc.component });
    let isolated = drawn.vertices.into_iter().zip(&topology.vertices).filter(|(_, vertex)| vertex.arcs.is_empty());
    let points = isolated
        .filter_map(|(position, vertex)| Some(TracedPoint { position: position?, component: vertex.component }));
    Ok(Arcs { arcs: arcs.collect(), points: points.collect(), exact })
}
