//! The arcs between the gaps. Each is monotone in all three coordinates, so it stays in the box that a chord spans.

use super::gaps::gaps;
use super::shadow::{Axes, Crossing, Shadow, ShadowCurve, side};
use crate::algebra::{Bivariate, RealRoot, System, Variable};
use crate::arith::Dyadic;
use crate::error::Result;
use crate::job::{Job, Stage};
use crate::plane::topology::roots_at;
use crate::space::draft::Draft;
use crate::space::geometry::{Region, Vector};
use crate::space::local::Model;

/// In epsilons: how far an arc may be from its chord, and the longest chord across the border of a window.
const THICKNESS: f64 = 0.6;
const BORDER_STEP: f64 = 0.15;

/// An arc of each shadow.
type Pair = [usize; 2];

/// Which arcs belong together, in any strip that has these two stacks of arcs.
struct Pairing {
    stacks: [Vec<usize>; 2],
    pairs: Vec<Pair>,
}

/// A point of an arc, with its exact abscissa.
struct Sample {
    x: Dyadic,
    point: Vector,
}

/// Two shadows that share their abscissa.
pub struct Sweep<'a> {
    model: &'a Model,
    pub shadows: Vec<Shadow>,
    /// The abscissas at which an arc of either ends or turns.
    events: Vec<RealRoot>,
    pairings: Vec<Pairing>,
}

impl<'a> Sweep<'a> {
    pub async fn new(model: &'a Model, curves: Vec<ShadowCurve>, hull: &Region, job: &Job) -> Result<Self> {
        let mut sweep = Self { model, shadows: Vec::new(), events: Vec::new(), pairings: Vec::new() };
        for curve in curves {
            let (shadow, events) = curve.analyse(hull, job).await?;
            sweep.shadows.push(shadow);
            sweep.events.extend(events);
        }
        Ok(sweep)
    }

    pub async fn draw_arcs(&mut self, window: &Region, draft: &mut Draft, job: &Job) -> Result<()> {
        let window = window.padded(draft.epsilon / 20.0, 3);
        let gaps = gaps(&self.shadows, &mut self.events, &window, draft.epsilon, job).await;
        for (index, around) in gaps.windows(2).enumerate() {
            job.progress(Stage::Lifting, index, gaps.len()).await;
            let strip = [around[0].right.clone(), around[1].left.clone()];
            for pair in self.pairs(&strip, &window, draft.epsilon, job).await? {
                self.draw_arc(pair, &strip, &window, draft, job).await?;
            }
        }
        Ok(())
    }

    /// The arcs in space above a strip; none if either shadow shows nothing of them in `window`.
    async fn pairs(&mut self, strip: &[Dyadic; 2], window: &Region, epsilon: f64, job: &Job) -> Result<Vec<Pair>> {
        let wider = window.padded(epsilon, 3);
        let unit = epsilon.log2() as i64 - 8;
        let mut stacks = [Vec::new(), Vec::new()];
        for (shadow, stack) in self.shadows.iter().zip(&mut stacks) {
            let axis = shadow.axes.ordinate;
            let left = shadow.cut(&strip[0], &wider, unit, job).await.expect("a strip has no event");
            let right = shadow.cut(&strip[1], &wider, unit, job).await.expect("a strip has no event");
            let shows = |(a, b): (&Crossing, Crossing)| {
                a.ordinate.max(b.ordinate) >= window.low[axis] && a.ordinate.min(b.ordinate) <= window.high[axis]
            };
            if !left.iter().zip(right).any(shows) {
                return Ok(Vec::new());
            }
            stack.extend(left.into_iter().map(|crossing| crossing.arc));
        }
        if let Some(known) = self.pairings.iter().find(|known| known.stacks == stacks) {
            return Ok(known.pairs.clone());
        }
        let ranks = self.slice(&Dyadic::simplest_between(&strip[0], &strip[1]), job).await?;
        let pairs: Vec<Pair> = ranks.into_iter().map(|ranks| [0, 1].map(|k| stacks[k][ranks[k]])).collect();
        self.pairings.push(Pairing { stacks, pairs: pairs.clone() });
        Ok(pairs)
    }

    /// The wanted points of the curve at an abscissa, each as its ranks among the arcs of the two shadows.
    async fn slice(&self, x: &Dyadic, job: &Job) -> Result<Vec<[usize; 2]>> {
        let along = Variable::nth(self.shadows[0].axes.abscissa);
        let others = [0, 1].map(|k| Variable::nth(self.shadows[k].axes.ordinate));
        let [f, g] = [0, 1].map(|k| self.model.polynomials[k].fixed(along, &x.into()).renamed(&others));
        let points =
            System::new(Bivariate::from(&f.primitive()), Bivariate::from(&g.primitive())).solutions(job).await?;
        let mut found = vec![Some([0; 2]); points.len()];
        for (k, shadow) in self.shadows.iter().enumerate() {
            let mut ordinates = roots_at(shadow.topology.polynomial(), x, job).await;
            for (point, ranks) in points.iter().zip(&mut found) {
                let mut root = point.coordinates[k].clone();
                if let Some(levels) = &shadow.levels
                    && root.sign_of(levels, job).await != 0
                {
                    *ranks = None;
                }
                if let Some(ranks) = ranks {
                    ranks[k] = root.rank_among(&mut ordinates, job).await;
                }
            }
        }
        Ok(found.into_iter().flatten().collect())
    }

    /// The point of an arc at `x`, held to `bounds`.
    async fn sample(&self, pair: Pair, x: Dyadic, bounds: &Region, unit: i64, job: &Job) -> Sample {
        let mut point = Vector::default();
        for (shadow, arc) in self.shadows.iter().zip(pair) {
            let Axes { abscissa, ordinate } = shadow.axes;
            let y = shadow.topology.ordinate(arc, &x, &side(bounds, ordinate), unit, job).await;
            point[abscissa] = x.to_f64();
            point[ordinate] = y.expect("an arc spans its strip").to_f64();
        }
        Sample { x, point: bounds.nearest(point) }
    }

    /// Bisects the strip until each chord that meets `window` is close enough to the arc.
    async fn draw_arc(
        &self,
        pair: Pair,
        strip: &[Dyadic; 2],
        window: &Region,
        draft: &mut Draft,
        job: &Job,
    ) -> Result<()> {
        let epsilon = draft.epsilon;
        let bounds = window.padded(epsilon, 3);
        let unit = epsilon.log2() as i64 - 12;
        let mut from = self.sample(pair, strip[0].clone(), &bounds, unit, job).await;
        let mut ahead = vec![self.sample(pair, strip[1].clone(), &bounds, unit, job).await];
        let mut strand = None;
        while let Some(to) = ahead.last() {
            let mut run = to.point - from.point;
            let is_inside = window.holds(from.point) && window.holds(to.point);
            if is_inside {
                let longest = run.main_axis();
                run[longest] = 0.0;
            }
            if Region::spanned(from.point, to.point).meets(window) {
                if run.length() > epsilon * if is_inside { THICKNESS } else { BORDER_STEP } {
                    let leeway = (&to.x - &from.x).scaled(-3);
                    let middle = from.x.midpoint(&to.x);
                    let x = Dyadic::simplest_between(&(&middle - &leeway), &(&middle + &leeway));
                    ahead.push(self.sample(pair, x, &bounds, unit, job).await);
                    continue;
                }
                let index = *strand.get_or_insert_with(|| draft.begin(from.point));
                draft.extend(index, to.point)?;
            } else {
                strand = None;
            }
            from = ahead.pop().expect("it was looked at");
        }
        Ok(())
    }
}
