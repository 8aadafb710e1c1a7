//! What happens to the arcs at one abscissa α.
//!
//! Usually Euclid's algorithm in ball arithmetic proves that f(α, y) has just one multiple root, a double one, and
//! gives it. The multiplicity M of α in the resultant is then the order to which the two arcs meet there, so the point is
//! singular exactly if M > 1, and arcs cross the vertical exactly if M is even. Otherwise the critical points come
//! from the solver, and their multiplicities from exact tests.

use std::cmp::Ordering;

use crate::algebra::{
    Axis, Bivariate, Coordinate, Isolation, Point, RealRoot, SquareFree, System, Univariate, Variable, gcd,
};
use crate::arith::{Ball, Dyadic, Rational};
use crate::error::Result;
use crate::job::Job;
use crate::plane::reduced::Reduced;

#[derive(Clone, Copy, PartialEq)]
pub enum EventKind {
    /// The whole vertical belongs to the curve.
    VerticalLine,
    /// Any other root of Res(f, df/dy).
    Critical,
}

/// An abscissa at which arcs may end.
pub struct Event {
    kind: EventKind,
    /// For the system of the crossings with a vertical line, or else for that of the critical points.
    candidate: Coordinate,
}

impl Event {
    /// In rising order, with gaps between their intervals.
    pub async fn all(curve: &Reduced, job: &Job) -> Result<Vec<Self>> {
        let mut events = Vec::new();
        if let Some((verticals, _)) = &curve.verticals {
            for root in Isolation::all(verticals, None, job).await {
                events.push(Self { kind: EventKind::VerticalLine, candidate: Coordinate::alone(root, &curve.f) });
            }
        }
        let lines = events.len();
        let candidates =
            if curve.has_arcs() { curve.critical.candidates(Axis::X, None, job).await? } else { Vec::new() };
        'candidates: for candidate in candidates {
            for line in &mut events[..lines] {
                if line.candidate.root.equals(&candidate.root, job).await {
                    continue 'candidates;
                }
            }
            events.push(Self { kind: EventKind::Critical, candidate });
        }
        RealRoot::sort_apart(&mut events, |event| &mut event.candidate.root, job).await;
        Ok(events)
    }

    pub fn root(&self) -> &RealRoot {
        &self.candidate.root
    }

    pub fn into_root(self) -> RealRoot {
        self.candidate.root
    }
}

/// A point of the fibre that becomes a [`super::Vertex`], which explains its fields.
pub struct Critical {
    pub multiplicity: usize,
    pub order: usize,
    pub position: [f64; 2],
    pub rows: [Dyadic; 2],
    pub exact: Option<Point>,
}

/// Where a group of arcs goes as it nears the vertical.
pub enum Destination {
    /// Along an asymptote.
    Down,
    /// Arcs that pass without an event.
    Through,
    Point(Box<Critical>),
    Up,
}

/// A group of neighbouring arcs.
pub struct Passage {
    /// How many there are on each side.
    pub left: usize,
    pub right: usize,
    pub destination: Destination,
}

/// Bounds of the neighbouring events, where there are any.
pub struct Neighbours {
    pub left: Option<Dyadic>,
    pub right: Option<Dyadic>,
}

/// The curve on the vertical of an event, and just beside it.
pub struct Fibre {
    /// From the bottom up.
    pub passages: Vec<Passage>,
    pub kind: EventKind,
}

/// The real roots of `f` on a vertical where they are all simple.
pub async fn roots_at(f: &Bivariate, x: &Dyadic, job: &Job) -> Vec<RealRoot> {
    match SquareFree::known(f.restricted(Axis::X, &x.into())) {
        Some(polynomial) => Isolation::all(&polynomial, None, job).await,
        None => Vec::new(),
    }
}

impl Fibre {
    pub fn count_on_left(&self) -> usize {
        self.passages.iter().map(|passage| passage.left).sum()
    }

    pub async fn new(curve: &Reduced, event: &mut Event, neighbours: Neighbours, job: &Job) -> Result<Self> {
        let generic = match event.kind {
            EventKind::VerticalLine => None,
            EventKind::Critical => generic_critical(curve, &mut event.candidate, job).await,
        };
        let is_generic = generic.is_some();
        let mut points = match generic {
            Some(point) => vec![point],
            None => all_critical(curve, event, job).await?,
        };
        points.sort_by(|a, b| a.rows.cmp(&b.rows));

        // Levels part the fibre into one band for each passage.
        let mut levels: Vec<Dyadic> = points.iter().flat_map(|point| point.rows.clone()).collect();
        let bound = if is_generic { None } else { asymptotic_bound(&curve.f, &mut event.candidate.root, job).await };
        if let Some(bound) = bound {
            let bound = levels.iter().map(|level| level.abs().scaled(1)).fold(bound, Dyadic::max);
            levels = [vec![-&bound], levels, vec![bound]].concat();
        }
        let has_asymptote = levels.len() > 2 * points.len();

        let [left_side, right_side] = clear_sides(&curve.f, &mut event.candidate.root, &levels, neighbours, job).await;
        let on_left = count_between(&roots_at(&curve.f, &left_side, job).await, &levels);
        let on_right = match on_left[..] {
            [below, within, above] if is_generic => {
                let arcs_cross = event.candidate.multiplicity().is_multiple_of(2);
                vec![below, if arcs_cross { within } else { 2 - within }, above]
            }
            _ => count_between(&roots_at(&curve.f, &right_side, job).await, &levels),
        };

        let lowest = has_asymptote.then_some(Destination::Down).into_iter().chain([Destination::Through]);
        let middle = points.into_iter().flat_map(|point| [Destination::Point(Box::new(point)), Destination::Through]);
        // Without an asymptote the bands run out before the last.
        let destinations = lowest.chain(middle).chain([Destination::Up]);
        let mut passages = Vec::new();
        for ((left, right), destination) in on_left.into_iter().zip(on_right).zip(destinations) {
            if let (Destination::Point(point), 0, 0) = (&destination, left, right)
                && curve.holes.has_one_at(event.root(), &point.rows, job).await?
            {
                continue;
            }
            passages.push(Passage { left, right, destination });
        }
        Ok(Self { passages, kind: event.kind })
    }
}

/// How many roots lie below, between and above the rising `levels`, none of which is a root.
pub fn count_between(roots: &[RealRoot], levels: &[Dyadic]) -> Vec<usize> {
    let levels: Vec<Rational> = levels.iter().map(Rational::from).collect();
    let mut counts = vec![0; levels.len() + 1];
    for root in roots {
        let band = levels.partition_point(|level| root.compare(level) == Ordering::Greater);
        counts[band] += 1;
    }
    counts
}

/// The one critical point above `x`, if the fibre is proved to be of the usual kind.
async fn generic_critical(curve: &Reduced, x: &mut Coordinate, job: &Job) -> Option<Critical> {
    let second = curve.f.derivative(Axis::Y).derivative(Axis::Y);
    let mut digits = 64;
    loop {
        let y = curve.critical.only_partner(&mut x.root, digits, job).await?;
        if let Some(rows) = isolating_rows(&second, [x.root.ball(), y.clone()], digits) {
            let multiplicity = x.multiplicity().min(2);
            let ordinate = generic_ordinate(curve, &mut x.root, y, digits, job).await;
            return Some(Critical {
                multiplicity,
                order: 2,
                position: [x.root.approximate(job).await, ordinate],
                rows,
                exact: None,
            });
        }
        digits *= 2;
    }
}

/// The ordinate of a generic fibre's point to the relative accuracy of a double. `y` has it to `digits` places.
async fn generic_ordinate(curve: &Reduced, x: &mut RealRoot, mut y: Ball, mut digits: i64, job: &Job) -> f64 {
    if !y.excludes_zero() && is_critical_on_axis(&curve.f, x, job).await {
        return 0.0;
    }
    while !y.fixes_a_double() {
        digits *= 2;
        // Euclid's algorithm may stall at one precision, though it has succeeded at another.
        y = curve.critical.only_partner(x, digits, job).await.unwrap_or(y);
    }
    y.to_f64()
}

/// Whether f = df/dy = 0 at (x, 0). Every such abscissa is an event, and the interval of `x` holds no other event.
async fn is_critical_on_axis(f: &Bivariate, x: &RealRoot, job: &Job) -> bool {
    let [value, slope] = [0, 1].map(|row| f.rows()[row].to_polynomial(Variable::X));
    let common = Univariate::from_polynomial(&gcd(&value, &slope, job).await, Variable::X);
    let Some(common) = SquareFree::part_of(&common, job).await else { return false };
    common.sign_at_rational(&x.low().into()) * common.sign_at_rational(&x.high().into()) <= 0
}

/// The point of a generic fibre, whose ordinate lies within `rows`.
pub async fn generic_point(curve: &Reduced, mut x: RealRoot, rows: &[Dyadic; 2], job: &Job) -> Result<Point> {
    let mut candidates = curve.critical.candidates(Axis::Y, Some(rows), job).await?;
    let mut digits = 64;
    while candidates.len() > 1 {
        if let Some(y) = curve.critical.only_partner(&mut x, digits, job).await {
            Coordinate::keep_near(&mut candidates, &y, digits, job).await;
        }
        digits *= 2;
    }
    let y = candidates.pop().expect("the ordinate is a root of the resultant");
    Ok(Point { partners: [1, y.multiplicity()], coordinates: [x, y.root] })
}

/// The points of any fibre at which arcs end, from the solver.
async fn all_critical(curve: &Reduced, event: &mut Event, job: &Job) -> Result<Vec<Critical>> {
    let system: &System = match (event.kind, &curve.verticals) {
        (EventKind::VerticalLine, Some((_, crossings))) => crossings,
        _ => &curve.critical,
    };
    let solutions = if curve.has_arcs() { system.solutions_at(&mut event.candidate, job).await? } else { Vec::new() };
    let mut points = Vec::new();
    for mut point in solutions {
        let mut derivative = curve.f.derivative(Axis::Y);
        let mut order = 1;
        // At a critical point the first derivative is known to vanish.
        while order == 1 && event.kind == EventKind::Critical || point.sign_of(&derivative, job).await == 0 {
            derivative = derivative.derivative(Axis::Y);
            order += 1;
        }
        let on_f = match order {
            1 => 1,
            _ if point.sign_of(&curve.f.derivative(Axis::X), job).await != 0 => 1,
            2 => 2,
            _ => point.multiplicity_on(&curve.f, job).await,
        };
        let mut digits = 32;
        let rows = loop {
            match isolating_rows(&derivative, point.balls(digits, job).await.0, digits) {
                Some(rows) => break rows,
                None => digits *= 2,
            }
        };
        let multiplicity = on_f + usize::from(event.kind == EventKind::VerticalLine);
        points.push(Critical { multiplicity, order, position: point.approximate(job).await, rows, exact: Some(point) });
    }
    Ok(points)
}

/// Two levels about a root of f(α, y) with no other root between or near them, if `digits` suffice. By Rolle's theorem
/// that holds where `derivative`, the first that does not vanish at the root, keeps its sign.
fn isolating_rows(derivative: &Bivariate, [x, y]: [Ball; 2], digits: i64) -> Option<[Dyadic; 2]> {
    let precision = digits + y.bits().unwrap_or(0).max(0) + 32;
    let on_fibre = derivative.fibre(&x, precision);
    [digits / 8, digits / 4, digits / 2, digits - 8].into_iter().find_map(|places| {
        let center = Dyadic::new(y.center().floor_in(-places - 4), -places - 4);
        let around = |radius: i64| [&center - &Dyadic::power_of_two(radius), &center + &Dyadic::power_of_two(radius)];
        let [low, high] = around(-places);
        // A quarter of the clear range keeps the boxes of two points apart.
        on_fibre.enclose(&Ball::between(&low, &high), precision).excludes_zero().then(|| around(-places - 2))
    })
}

/// If the leading coefficient vanishes at `x`, a level beyond all roots of f(x, y).
async fn asymptotic_bound(f: &Bivariate, x: &mut RealRoot, job: &Job) -> Option<Dyadic> {
    let mut degree = f.degree_in(Axis::Y);
    while x.sign_of(&f.rows()[degree], job).await == 0 {
        degree -= 1;
    }
    let mut digits = 32;
    while degree < f.degree_in(Axis::Y) {
        x.refine(-digits, job).await;
        let coefficients = f.fibre(&x.ball(), digits + 64).0;
        if coefficients[degree].accuracy() > 2 {
            let largest = coefficients[..=degree].iter().filter_map(Ball::bits).max()?;
            return Some(Dyadic::power_of_two(largest - coefficients[degree].center().bits()? + 4));
        }
        digits *= 2;
    }
    None
}

/// Abscissas on both sides of `x`, and short of its `neighbours`, between which the curve meets none of the `levels`.
async fn clear_sides(
    f: &Bivariate,
    x: &mut RealRoot,
    levels: &[Dyadic],
    neighbours: Neighbours,
    job: &Job,
) -> [Dyadic; 2] {
    let mut unclear: Vec<Univariate> = levels.iter().map(|level| f.restricted(Axis::Y, &level.into())).collect();
    let mut digits = 24;
    loop {
        x.refine(-digits, job).await;
        let [left, right] = x.bracket(digits);
        let span = Ball::between(&left, &right);
        let precision = digits + span.bits().unwrap_or(0).max(0) + 32;
        unclear.retain(|on_level| !on_level.enclose(&span, precision).excludes_zero());
        if unclear.is_empty()
            && neighbours.left.as_ref().is_none_or(|limit| *limit < left)
            && neighbours.right.as_ref().is_none_or(|limit| *limit > right)
        {
            return [left, right];
        }
        digits += digits / 2;
        job.pause().await;
    }
}
