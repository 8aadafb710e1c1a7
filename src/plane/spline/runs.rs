//! The stretches of arcs that lie in the view.

use std::cell::RefCell;
use std::collections::BTreeMap;

use crate::algebra::{Axis, Isolation, RealRoot, SquareFree};
use crate::arith::{Ball, Dyadic, Rational};
use crate::job::Job;
use crate::plane::topology::{End, Topology};

/// The view, grown by a sliver of epsilon to short numbers. So a curve that only touches the view has a piece too.
pub struct Viewport<'a> {
    pub topology: &'a Topology,
    pub epsilon: f64,
    /// 2^this is below epsilon / 256.
    pub unit: i64,
    columns: [Dyadic; 2],
    pub rows: [Dyadic; 2],
    /// The ends of arcs are asked for again and again, and are the dearest points.
    ordinates: RefCell<BTreeMap<(usize, Dyadic), Dyadic>>,
}

/// A stretch of one arc within the viewport.
pub struct Run {
    pub arc: usize,
    /// Just inside the true ends, beyond which the arc moves by less than epsilon / 32.
    pub ends: [Dyadic; 2],
    /// Those at which it starts and ends, if it does.
    pub vertices: [Option<usize>; 2],
}

/// A run by the indices of the breakpoints at its ends.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Extent {
    arc: usize,
    first: usize,
    last: usize,
}

/// Where an arc may start, end, enter or leave.
struct Breakpoint {
    x: RealRoot,
    event: Option<usize>,
}

impl<'a> Viewport<'a> {
    pub fn new(topology: &'a Topology, bounds: &[Rational; 4], epsilon: f64) -> Self {
        let unit = epsilon.log2().floor() as i64 - 8;
        let [left, right, bottom, top] = bounds;
        let moved = |bound: &Rational, steps: i64| Dyadic::new(bound.round_down(unit).floor_in(unit) + steps, unit);
        // An upper bound takes one more step, since it was rounded down.
        let columns = [moved(left, -1), moved(right, 2)];
        let is_clear = |level: &Dyadic| !topology.polynomial().restricted(Axis::Y, &level.into()).is_zero();
        let first_clear = |bound: &Rational, first: i64, direction: i64| {
            (first..).map(|steps| moved(bound, direction * steps)).find(is_clear).expect("horizontal lines are few")
        };
        let rows = [first_clear(bottom, 1, -1), first_clear(top, 2, 1)];
        Self { topology, epsilon, unit, columns, rows, ordinates: RefCell::default() }
    }

    pub fn holds(&self, [x, y]: [f64; 2]) -> bool {
        let within = |value: f64, [low, high]: &[Dyadic; 2]| (low.to_f64()..=high.to_f64()).contains(&value);
        within(x, &self.columns) && within(y, &self.rows)
    }

    /// The ordinate of an arc to within 2^`unit`; `None` on the vertical of an event.
    pub async fn ordinate(&self, arc: usize, x: &Dyadic, job: &Job) -> Option<Dyadic> {
        let key = (arc, x.clone());
        if let Some(known) = self.ordinates.borrow().get(&key) {
            return Some(known.clone());
        }
        let reach = Dyadic::power_of_two(self.unit + 12);
        let window = [&self.rows[0] - &reach, &self.rows[1] + &reach];
        let y = self.topology.ordinate(arc, x, &window, self.unit - 2, job).await?;
        self.ordinates.borrow_mut().insert(key, y.clone());
        Some(y)
    }

    /// The sides of the viewport, the events, and the crossings of its top and bottom. In rising order, and apart.
    async fn breakpoints(&self, job: &Job) -> Vec<Breakpoint> {
        let is_inside = |x: &RealRoot| {
            x.compare(&(&self.columns[0]).into()).is_gt() && x.compare(&(&self.columns[1]).into()).is_lt()
        };
        let events = (0..self.topology.event_count())
            .map(|event| Breakpoint { x: self.topology.abscissa(event), event: Some(event) });
        let mut breakpoints: Vec<_> = events.filter(|breakpoint| is_inside(&breakpoint.x)).collect();
        for level in &self.rows {
            let on_level = self.topology.polynomial().restricted(Axis::Y, &level.into());
            let Some(crossings) = SquareFree::part_of(&on_level, job).await else { continue };
            let roots = Isolation::all(&crossings, Some(&self.columns), job).await;
            'roots: for mut x in roots.into_iter().filter(is_inside) {
                x.refine(self.unit - 40, job).await;
                for breakpoint in &mut breakpoints {
                    if x.compare(&breakpoint.x.low().into()).is_ge() && x.compare(&breakpoint.x.high().into()).is_le() {
                        breakpoint.x.refine(self.unit - 60, job).await;
                        if x.equals(&breakpoint.x, job).await {
                            continue 'roots;
                        }
                    }
                }
                breakpoints.push(Breakpoint { x, event: None });
            }
        }
        breakpoints.extend(self.columns.iter().map(|side| Breakpoint { x: RealRoot::of(side), event: None }));
        RealRoot::sort_apart(&mut breakpoints, |breakpoint| &mut breakpoint.x, job).await;
        breakpoints
    }

    /// By arc, and from left to right on each.
    pub async fn runs(&self, job: &Job) -> Vec<Run> {
        let mut breakpoints = self.breakpoints(job).await;
        let mut runs = Vec::new();
        for Extent { arc, first, last } in self.extents(&breakpoints, job).await {
            let vertex_at = |end: End, breakpoint: &Breakpoint| {
                end.vertex().filter(|&vertex| Some(self.topology.vertices[vertex].event) == breakpoint.event)
            };
            let [from, to] = self.topology.arcs[arc].ends;
            let vertices = [vertex_at(from, &breakpoints[first]), vertex_at(to, &breakpoints[last])];
            let room = (breakpoints[last].x.low() - breakpoints[first].x.high()).bits().expect("breakpoints are apart");
            let ends = [
                self.just_inside(arc, &mut breakpoints[first].x, 1, room, job).await,
                self.just_inside(arc, &mut breakpoints[last].x, -1, room, job).await,
            ];
            runs.push(Run { arc, ends, vertices });
        }
        runs
    }

    /// Sweeps over the breakpoints, and notes where each arc comes into view and where it leaves.
    async fn extents(&self, breakpoints: &[Breakpoint], job: &Job) -> Vec<Extent> {
        let mut open: Vec<Extent> = Vec::new();
        let mut closed = Vec::new();
        for (index, breakpoint) in breakpoints.iter().enumerate() {
            let visible = match breakpoints.get(index + 1) {
                Some(next) => {
                    let x = inner_point(breakpoint.x.high(), next.x.low());
                    self.topology.arcs_between(&x, &self.rows, job).await
                }
                None => Vec::new(),
            };
            closed.extend(open.extract_if(.., |extent| !visible.contains(&extent.arc)));
            for arc in visible {
                match open.iter_mut().find(|extent| extent.arc == arc) {
                    Some(extent) => extent.last = index + 1,
                    None => open.push(Extent { arc, first: index, last: index + 1 }),
                }
            }
        }
        closed.sort_unstable();
        closed
    }

    /// An abscissa to that `side` of `end`, such that two levels close to the arc's ordinate there are clear up to `end`.
    async fn just_inside(&self, arc: usize, end: &mut RealRoot, side: i64, room: i64, job: &Job) -> Dyadic {
        let mut extra = 40;
        loop {
            let unit = room.min(self.unit + 8) - extra;
            end.refine(unit, job).await;
            let inside = Dyadic::new(end.low().floor_in(unit) + 3 * side, unit);
            if let Some(y) = self.ordinate(arc, &inside, job).await {
                let span =
                    Ball::between(&inside.clone().min(end.low().clone()), &inside.clone().max(end.high().clone()));
                let y = y.floor_in(self.unit - 6);
                let precision = span.bits().unwrap_or(0).max(0) + (-unit).max(0) + 64;
                let fibre = self.topology.polynomial().fibre(&span, precision);
                let reach = 256 + i64::from(extra.ilog2());
                let is_clear = |step: i64| {
                    let level = Dyadic::new(&y + step, self.unit - 6);
                    fibre.enclose(&(&level).into(), precision).excludes_zero()
                };
                if is_clear(-reach) && is_clear(reach) {
                    return inside;
                }
            }
            extra *= 2;
        }
    }
}

/// A short number in the middle half of an interval.
fn inner_point(low: &Dyadic, high: &Dyadic) -> Dyadic {
    let quarter = (high - low).scaled(-2);
    Dyadic::simplest_between(&(low + &quarter), &(high - &quarter))
}
