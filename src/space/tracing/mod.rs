//! Tracing of n - 1 equations in n variables, after Chen, Wu and Feng, with every step proved.
//!
//! They solve polynomial systems for singular, fencing, boundary and witness points, and then trace from those. Here a
//! subdivision of the box does both jobs. A cell is dropped when it is proved empty, or lies within epsilon of what is
//! drawn, or lies in a tube whose one arc is drawn. Any other cell offers a witness by Newton's method, or is split. So
//! nothing can be missed. Traces stall just short of singular points, and their ends are the fencing points.
//!
//! A cell that stays open however small is a [`Doubt`]: an isolated point, a multiple component, or a near miss.

mod tracer;

use self::tracer::Tracer;
use super::cell::Cell;
use super::draft::Draft;
use super::geometry::{Region, Vector};
use super::local::{Model, Taylor, Tube};
use super::segment_index::SegmentIndex;
use crate::error::{Error, ErrorKind, Result};
use crate::job::{Job, Stage};

/// In epsilons: the distance from a polyline to its arc, and how near to the drawing a cell must be to be dropped.
const TOLERANCE: f64 = 0.2;
const COVER: f64 = 0.98;
/// Below this bend a cell is likely to lie in a tube.
const GENTLE_BEND: f64 = 0.2;
/// The cells that a stubborn one may be split into; fewer next to a doubt, where there is little hope.
const ALLOWANCE: usize = 4000;
const ALLOWANCE_NEAR_DOUBT: usize = 100;
const SMALLEST_CELL: f64 = 1e-11;
const MOST_STUBBORN: usize = 2_000_000;
/// This many stubborn cells, or doubts next to others, are a sign of a multiple component.
const ALARMING_STUBBORN: usize = 100_000;
const ALARMING_DOUBTS: usize = 6;

/// How hard a cell is tried.
#[derive(Clone, Copy, PartialEq)]
enum Effort {
    Quick,
    /// For stubborn cells and resumed traces.
    Thorough,
}

impl Effort {
    /// In epsilons.
    fn shortest_step(self) -> f64 {
        match self {
            Self::Quick => 1.0 / 16.0,
            Self::Thorough => 1.0 / 16384.0,
        }
    }
}

/// When a search returns.
#[derive(Clone, Copy, PartialEq)]
pub enum Until {
    Finished,
    /// Or earlier, once a multiple component is likely. It can then be run again.
    MultipleComponent,
}

/// A place where the curve may have a point that is not within epsilon of its arcs.
pub struct Doubt {
    pub point: Vector,
    /// Whether the equations hold there exactly.
    pub is_proved: bool,
}

/// The subdivision of a box, with what has been traced from it so far.
pub struct Search<'a> {
    model: &'a Model,
    about_middle: Taylor,
    tracer: Tracer<'a>,
    pending: Vec<Cell>,
    /// Cells that are small but open. They wait until all that is easy has been drawn.
    stubborn: Vec<Region>,
    pub doubts: Vec<Doubt>,
    /// The points of the doubts.
    doubted: SegmentIndex,
    /// How many doubts lie next to an earlier one.
    chained_doubts: usize,
    /// The share of the box that has been dealt with.
    done: f64,
}

impl<'a> Search<'a> {
    pub fn new(model: &'a Model, region: Region, epsilon: f64) -> Self {
        let about_middle = model.about(region.center(), region.radii().largest());
        let pending = vec![Cell::new(region, about_middle.clone())];
        let (stubborn, doubts, doubted) = Default::default();
        let tracer = Tracer::new(model, Draft::new(region, model.dimension(), epsilon));
        Self { model, about_middle, tracer, pending, stubborn, doubts, doubted, chained_doubts: 0, done: 0.0 }
    }

    pub fn into_parts(self) -> (Draft, Vec<Doubt>) {
        (self.tracer.into_draft(), self.doubts)
    }

    /// Tells whether it has finished.
    pub async fn run(&mut self, until: Until, job: &Job) -> Result<bool> {
        let epsilon = self.tracer.draft.epsilon;
        let whole = self.volume(&self.tracer.draft.region);
        while let Some(cell) = self.pending.pop() {
            job.progress(Stage::Following, (1e6 * self.done) as usize, 1_000_000).await;
            self.done += self.volume(&cell.region) / whole;
            let Some(cell) = self.open_part(cell, Effort::Quick, job).await? else { continue };
            if cell.region.radii().length() > 0.4 * epsilon {
                self.done -= self.volume(&cell.region) / whole;
                self.pending.extend(cell.halves());
                continue;
            }
            self.stubborn.push(cell.region);
            if until == Until::MultipleComponent && self.stubborn.len() > ALARMING_STUBBORN {
                return Ok(false);
            }
            if self.stubborn.len() > MOST_STUBBORN {
                let message = "The surfaces are too close to each other over too much of the box. Raise epsilon.";
                return Err(Error::new(ErrorKind::Limit, message));
            }
        }
        self.tracer.resume(Effort::Thorough.shortest_step() * epsilon, job).await?;
        let total = self.stubborn.len();
        while let Some(region) = self.stubborn.pop() {
            job.progress(Stage::Points, total - self.stubborn.len(), total).await;
            self.subdivide(region, job).await?;
            if until == Until::MultipleComponent && self.chained_doubts > ALARMING_DOUBTS {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn volume(&self, region: &Region) -> f64 {
        region.radii().0[..self.model.dimension()].iter().product()
    }

    fn is_covered(&self, region: &Region) -> bool {
        let reach = COVER * self.tracer.draft.epsilon;
        self.tracer.draft.drawn.covers(reach, region) || self.doubted.covers(reach, region)
    }

    /// Traces what a cell leads to, and returns it unless that settles it.
    async fn open_part(&mut self, cell: Cell, effort: Effort, job: &Job) -> Result<Option<Cell>> {
        if self.is_covered(&cell.region) {
            return Ok(None);
        }
        let Some((cell, bend)) = cell.examined(self.model) else { return Ok(None) };
        let epsilon = self.tracer.draft.epsilon;
        let radius = cell.region.radii().length();
        let is_promising = bend < GENTLE_BEND || effort == Effort::Thorough && radius > 0.25 * epsilon;
        let witness = is_promising.then(|| cell.taylor.correct(cell.region.center(), 2.0 * radius)).flatten();
        // A curve may lie in a face of the box, or touch it.
        let margin = if effort == Effort::Thorough { 0.01 * epsilon } else { 1e-14 };
        let allowed = self.tracer.draft.region.padded(margin, self.model.dimension());
        let Some(witness) = witness.filter(|&point| allowed.holds(point)) else { return Ok(Some(cell)) };
        let is_drawn = |search: &Self| search.tracer.draft.drawn.is_within(1.05 * TOLERANCE * epsilon, witness);
        if !is_drawn(self) {
            let shortest = effort.shortest_step() * epsilon;
            self.tracer.start(witness, &cell.taylor, shortest.min(radius), job).await?;
        }
        let is_settled = self.is_covered(&cell.region)
            || radius > 0.3 * epsilon && is_drawn(self) && self.lies_on_drawn_arc(&cell, witness);
        Ok((!is_settled).then_some(cell))
    }

    /// Whether the cell lies in a tube with one arc, which a strand has traced from end to end.
    fn lies_on_drawn_arc(&self, cell: &Cell, witness: Vector) -> bool {
        let Some(tube) = Tube::new(cell.taylor.clone().moved(witness)) else { return false };
        let tolerance = TOLERANCE * self.tracer.draft.epsilon;
        let radii = cell.region.radii();
        // The tube must also hold the point of the traced arc that is near the witness.
        let (along, across) = tube.coordinates(cell.region.center());
        let length = (along.abs() + radii[tube.axis]).max(2.1 * tolerance);
        let spread = |axis: usize| radii[axis] + tube.tangent[axis].abs() * radii[tube.axis];
        let spread = Vector::from_fn(|axis| if axis == tube.axis { 0.0 } else { spread(axis) });
        let radius = (across + spread.largest()).max(2.1 * tolerance * tube.tangent.length()) * 1.001;
        let reach = length * tube.tangent.length() + radius * (self.model.dimension() as f64).sqrt() + tolerance;
        tube.thickness(length * 1.001, radius).is_some() && !self.tracer.has_end_within(reach, witness)
    }

    /// A simple point near the `open` part of a `stubborn` cell. It may lie farther off if it is exactly on the curve.
    fn doubt_at(&self, open: &Region, stubborn: &Region) -> Doubt {
        let within = |slack: Vector| {
            let (point, is_proved) = self.model.simplest_near(open.center(), slack);
            Doubt { point, is_proved }
        };
        let widest = stubborn.radii() * 0.25;
        let rough = within(widest);
        if rough.is_proved {
            return rough;
        }
        let radii = open.radii();
        within(Vector::from_fn(|axis| (30.0 * radii[axis]).min(widest[axis])))
    }

    /// Subdivides a stubborn cell until it is settled, or else records a doubt that covers it.
    async fn subdivide(&mut self, region: Region, job: &Job) -> Result<()> {
        if self.is_covered(&region) {
            return Ok(());
        }
        let is_chained = self.doubted.is_within(2.5 * self.tracer.draft.epsilon, region.center());
        let mut pending = vec![Cell::new(region, self.about_middle.clone())];
        let mut allowance = if is_chained { ALLOWANCE_NEAR_DOUBT } else { ALLOWANCE };
        while let Some(cell) = pending.pop() {
            job.pause().await;
            let Some(cell) = self.open_part(cell, Effort::Thorough, job).await? else { continue };
            let radii = cell.region.radii();
            allowance -= 1;
            if allowance > 0 && radii.largest() > SMALLEST_CELL {
                let is_large = radii.length() > 0.2 * self.tracer.draft.epsilon;
                pending.extend(if is_large { cell.halves() } else { cell.halves_across_bend() });
                continue;
            }
            let doubt = self.doubt_at(&cell.region, &region);
            self.doubted.add(doubt.point, doubt.point);
            self.doubts.push(doubt);
            self.chained_doubts += usize::from(is_chained);
            break;
        }
        Ok(())
    }
}
