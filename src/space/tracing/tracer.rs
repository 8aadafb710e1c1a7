//! Predictor and corrector steps, each inside a tube that holds one arc, so that none can jump to another branch.

use super::TOLERANCE;
use crate::error::Result;
use crate::job::Job;
use crate::space::draft::Draft;
use crate::space::geometry::{Region, Vector};
use crate::space::local::{Model, Taylor, Tube};

/// Doubles cannot place a point in a thinner tube.
const THINNEST: f64 = 2e-14;
/// Steps below a sixteenth of epsilon that one trace may take in a row.
const MOST_SHORT_STEPS: usize = 200;

/// The end of a strand where its trace has stopped for now.
struct Front {
    strand: usize,
    heading: Vector,
    error: f64,
}

/// Where a proved step leads.
enum Step {
    /// To the point of this tube.
    To(Tube),
    /// To the front with this index, which comes the other way.
    Meet(usize),
}

/// Draws strands into a draft, and knows where each has stopped.
pub struct Tracer<'a> {
    model: &'a Model,
    pub draft: Draft,
    /// Strands are cut off here, so that an arc in the box never has its polyline outside.
    bounds: Region,
    /// About a point near the trace.
    taylor: Taylor,
    fronts: Vec<Front>,
    /// Where strands have left the box.
    exits: Vec<Vector>,
}

impl<'a> Tracer<'a> {
    pub fn new(model: &'a Model, draft: Draft) -> Self {
        let bounds = draft.region.padded(1.1 * TOLERANCE * draft.epsilon, draft.dimension);
        Self {
            model,
            draft,
            bounds,
            taylor: model.about(Vector::default(), 0.0),
            fronts: Vec::new(),
            exits: Vec::new(),
        }
    }

    pub fn into_draft(mut self) -> Draft {
        self.draft.stalls = self.fronts.iter().map(|front| self.draft.tip(front.strand)).collect();
        self.draft
    }

    pub fn has_end_within(&self, distance: f64, point: Vector) -> bool {
        let fronts = self.fronts.iter().map(|front| self.draft.tip(front.strand));
        fronts.chain(self.exits.iter().copied()).any(|end| end.distance(point) <= distance)
    }

    /// Traces both ways from a point that is not drawn yet, if a step of `shortest` can be proved there.
    pub async fn start(&mut self, witness: Vector, taylor: &Taylor, shortest: f64, job: &Job) -> Result<()> {
        let is_fit = |tube: &Tube| tube.error < 0.01 * shortest && self.radius_for(tube, shortest).is_some();
        let Some(tube) = Tube::new(taylor.clone().moved(witness)).filter(is_fit) else { return Ok(()) };
        self.taylor = taylor.clone();
        let strands = [1.0, -1.0].map(|sign| {
            let strand = self.draft.begin(witness);
            self.fronts.push(Front { strand, heading: tube.tangent * sign, error: tube.error });
            strand
        });
        for strand in strands {
            self.advance(strand, shortest, job).await?;
        }
        Ok(())
    }

    pub async fn resume(&mut self, shortest: f64, job: &Job) -> Result<()> {
        for strand in self.fronts.iter().map(|front| front.strand).collect::<Vec<_>>() {
            self.advance(strand, shortest, job).await?;
        }
        Ok(())
    }

    /// Goes on from a strand's front, if it still has one, until it leaves the box, meets another, or stalls.
    async fn advance(&mut self, strand: usize, shortest: f64, job: &Job) -> Result<()> {
        let Some(index) = self.fronts.iter().position(|front| front.strand == strand) else { return Ok(()) };
        let tip = self.draft.tip(strand);
        let Some(mut tube) = self.tube_at(tip, 2.0 * self.fronts[index].error) else { return Ok(()) };
        let mut front = self.fronts.swap_remove(index);
        let mut length = self.draft.region.radii().largest();
        let mut short_steps = 0;
        while length >= shortest && short_steps < MOST_SHORT_STEPS {
            job.pause().await;
            let direction = front.heading[tube.axis].signum();
            match self.step(&tube, direction * length) {
                None => length *= 0.7,
                Some(Step::Meet(other)) => {
                    let other = self.fronts.swap_remove(other);
                    return self.draft.extend(strand, self.draft.tip(other.strand));
                }
                Some(Step::To(next)) if !self.bounds.holds(next.point) => {
                    let exit = self.bounds.farthest_towards(tube.point, next.point);
                    self.exits.push(exit);
                    return self.draft.extend(strand, exit);
                }
                Some(Step::To(next)) => {
                    self.draft.extend(strand, next.point)?;
                    front.heading = next.tangent * (direction * next.tangent[tube.axis].signum());
                    short_steps = if 16.0 * length < self.draft.epsilon { short_steps + 1 } else { 0 };
                    front.error = next.error;
                    tube = next;
                    length *= 1.4;
                }
            }
        }
        self.fronts.push(front);
        Ok(())
    }

    /// A radius for which the tube of that length holds one arc, within the tolerance of its chords.
    fn radius_for(&self, tube: &Tube, length: f64) -> Option<f64> {
        let thickest = TOLERANCE * self.draft.epsilon / (2.1 * (self.draft.dimension as f64 - 1.0).sqrt());
        let least = (4.0 * tube.sag(length)).max(THINNEST);
        let suits = |&radius: &f64| tube.thickness(length, radius).is_some_and(|thickness| thickness <= thickest);
        [least.max(length / 64.0), least.max(length / 4096.0), least].into_iter().find(suits)
    }

    /// `length` is negative for a step against the tangent.
    fn step(&mut self, tube: &Tube, length: f64) -> Option<Step> {
        let radius = self.radius_for(tube, length.abs())?;
        let ahead = |point: Vector, slack: f64| {
            let (along, across) = tube.coordinates(point);
            Some(along / length).filter(|&share| share > 0.0 && share <= 1.0 && across <= 0.75 * radius + slack)
        };
        let oncoming = self.fronts.iter().enumerate().filter(|(_, front)| front.heading[tube.axis] * length < 0.0);
        let in_reach =
            oncoming.filter_map(|(index, front)| Some((index, ahead(self.draft.tip(front.strand), front.error)?)));
        if let Some((index, _)) = in_reach.min_by(|(_, a), (_, b)| a.total_cmp(b)) {
            return Some(Step::Meet(index));
        }
        let predicted = tube.point + tube.tangent * (0.98 * length);
        let allowed = 0.01 * radius.min(0.1 * self.draft.epsilon);
        let corrected = |taylor: &Taylor| Tube::new(taylor.clone().moved(taylor.correct(predicted, 4.0 * radius)?));
        let is_sharp = |next: &Tube| next.error <= allowed;
        let next = corrected(&self.taylor).filter(is_sharp).or_else(|| {
            self.taylor = self.model.about(predicted, length.abs() / 16.0);
            corrected(&self.taylor).filter(is_sharp)
        })?;
        ahead(next.point, 0.0).map(|_| Step::To(next))
    }

    fn tube_at(&mut self, point: Vector, allowed: f64) -> Option<Tube> {
        Tube::new(self.taylor.clone().moved(point)).filter(|tube| tube.error <= allowed.max(THINNEST)).or_else(|| {
            self.taylor = self.model.about(point, self.draft.epsilon / 1024.0);
            Tube::new(self.taylor.clone())
        })
    }
}
