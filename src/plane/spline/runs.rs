//! The stretches of arcs that lie in the view.

use std::cell::RefCell;
use std::collections::BTreeMap;

use crate::algebra::{Axis, Isolation, RealRoot, SquareFree};
use crate::arith::{Ball, Dyadic, Rational};
use crate::job::Job;
use crate::plane::topology::{End, Topology};

/// The view, grown by a sliver of epsilon to short numbers. So a curve that only touches the view has a piece too.
pub struct Frame<'a> {
    pub topology: &'a Topology,
    pub epsilon: f64,
    /// 2^this is below epsilon / 256.
    pub unit: i64,
    columns: [Dyadic; 2],
    pub rows: [Dyadic; 2],
    /// The ends of arcs are asked for again and again, and are the dearest points.
    ordinates: RefCell<BTreeMap<(usize, Dyadic), Dyadic>>,
}

pub struct Run {
    pub arc: usize,
    /// Just inside the true ends, beyond which the arc moves by less than epsilon / 32.
    pub ends: [Dyadic; 2],
    pub vertices: [Option<usize>; 2],
}

/// Where an arc may start, end, enter or leave.
struct Station {
    x: RealRoot,
    event: Option<usize>,
}

impl<'a> Frame<'a> {
    pub fn new(topology: &'a Topology, bounds: &[Rational; 4], epsilon: f64) -> Self {
        let unit = epsilon.log2().floor() as i64 - 8;
        let grown = |k: usize, steps: i64| {
            Dyadic::new(bounds[k].round_down(unit).floor_in(unit) + if k % 2 == 1 { steps + 1 } else { -steps }, unit)
        };
        let is_clear = |level: &Dyadic| !topology.polynomial().restricted(Axis::Y, &level.into()).is_zero();
        let rows = [2, 3].map(|k| (1..).map(|steps| grown(k, steps)).find(is_clear).expect("horizontal lines are few"));
        Self { topology, epsilon, unit, columns: [grown(0, 1), grown(1, 1)], rows, ordinates: RefCell::default() }
    }

    pub fn holds(&self, point: [f64; 2]) -> bool {
        let within = |value: f64, [low, high]: &[Dyadic; 2]| (low.to_f64()..=high.to_f64()).contains(&value);
        within(point[0], &self.columns) && within(point[1], &self.rows)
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

    /// The sides of the frame, the events, and the crossings of its top and bottom. In rising order, and apart.
    async fn stations(&self, job: &Job) -> Vec<Station> {
        let is_inside = |x: &RealRoot| {
            x.compare(&(&self.columns[0]).into()).is_gt() && x.compare(&(&self.columns[1]).into()).is_lt()
        };
        let events = (0..self.topology.event_count())
            .map(|event| Station { x: self.topology.abscissa(event), event: Some(event) });
        let mut stations: Vec<_> = events.filter(|station| is_inside(&station.x)).collect();
        for level in &self.rows {
            let Some(crossings) =
                SquareFree::part_of(&self.topology.polynomial().restricted(Axis::Y, &level.into()), job).await
            else {
                continue;
            };
            'roots: for mut x in
                Isolation::all(&crossings, Some(&self.columns), job).await.into_iter().filter(is_inside)
            {
                x.refine(self.unit - 40, job).await;
                for station in &mut stations {
                    if x.compare(&station.x.low().into()).is_ge() && x.compare(&station.x.high().into()).is_le() {
                        station.x.refine(self.unit - 60, job).await;
                        if x.equals(&station.x, job).await {
                            continue 'roots;
                        }
                    }
                }
                stations.push(Station { x, event: None });
            }
        }
        stations.extend(self.columns.iter().map(|side| Station { x: RealRoot::of(side), event: None }));
        RealRoot::sort_apart(&mut stations, |station| &mut station.x, job).await;
        stations
    }

    pub async fn runs(&self, job: &Job) -> Vec<Run> {
        let (mut stations, mut open, mut closed) = (self.stations(job).await, Vec::<(usize, usize)>::new(), Vec::new());
        for index in 0..stations.len() {
            let visible = match stations.get(index + 1) {
                Some(next) => {
                    self.topology
                        .arcs_between(&inner_point(stations[index].x.high(), next.x.low()), &self.rows, job)
                        .await
                }
                None => Vec::new(),
            };
            closed
                .extend(open.extract_if(.., |run| !visible.contains(&run.0)).map(|(arc, first)| (arc, [first, index])));
            open.extend(
                visible
                    .into_iter()
                    .filter(|&arc| open.iter().all(|run| run.0 != arc))
                    .map(|arc| (arc, index))
                    .collect::<Vec<_>>(),
            );
        }
        closed.sort_unstable();
        let mut runs = Vec::new();
        for (arc, indices) in closed {
            let vertices = [0, 1].map(|side| match self.topology.arcs[arc].ends[side] {
                End::Vertex(vertex) if Some(self.topology.vertices[vertex].event) == stations[indices[side]].event => {
                    Some(vertex)
                }
                _ => None,
            });
            let room =
                (stations[indices[1]].x.low() - stations[indices[0]].x.high()).bits().expect("stations are apart");
            let ends = [
                self.just_inside(arc, &mut stations[indices[0]].x, 1, room, job).await,
                self.just_inside(arc, &mut stations[indices[1]].x, -1, room, job).await,
            ];
            runs.push(Run { arc, ends, vertices });
        }
        runs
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
                let (y, precision) = (y.floor_in(self.unit - 6), span.bits().unwrap_or(0).max(0) + (-unit).max(0) + 64);
                let fibre = self.topology.polynomial().fibre(&span, precision);
                let reach = 256 + i64::from(extra.ilog2());
                if [-reach, reach].iter().all(|step| {
                    fibre.enclose(&(&Dyadic::new(&y + step, self.unit - 6)).into(), precision).excludes_zero()
                }) {
                    return inside;
                }
            }
            extra *= 2;
        }
    }
}

fn inner_point(low: &Dyadic, high: &Dyadic) -> Dyadic {
    let quarter = (high - low).scaled(-2);
    Dyadic::simplest_between(&(low + &quarter), &(high - &quarter))
}
