//! The arcs between the gaps. Each is monotone in all three coordinates, so it stays in the box that a chord spans.

use super::gaps::gaps;
use super::shadow::{Shadow, View, side};
use crate::algebra::{Bivariate, RealRoot, System, Variable};
use crate::arith::Dyadic;
use crate::error::Result;
use crate::job::{Job, Stage};
use crate::plane::topology::roots_at;
use crate::space::geometry::{Region, Vector};
use crate::space::local::Model;
use crate::space::sketch::Sketch;

/// In epsilons: how far an arc may be from its chord, and the longest chord across the border of a window.
const THICKNESS: f64 = 0.6;
const BORDER_STEP: f64 = 0.15;

/// An arc of each shadow.
type Pair = [usize; 2];

pub struct Sweep<'a> {
    model: &'a Model,
    pub views: Vec<View>,
    events: Vec<RealRoot>,
    /// For the two stacks of arcs in a strip, those that belong together.
    pairings: Vec<([Vec<usize>; 2], Vec<Pair>)>,
}

impl<'a> Sweep<'a> {
    pub async fn new(model: &'a Model, shadows: Vec<Shadow>, hull: &Region, job: &Job) -> Result<Self> {
        let mut sweep = Self { model, views: Vec::new(), events: Vec::new(), pairings: Vec::new() };
        for shadow in shadows {
            let (view, events) = shadow.analyse(hull, job).await?;
            sweep.views.push(view);
            sweep.events.extend(events);
        }
        Ok(sweep)
    }

    pub async fn draw_arcs(&mut self, window: &Region, sketch: &mut Sketch, job: &Job) -> Result<()> {
        let window = window.padded(sketch.epsilon / 20.0, 3);
        let gaps = gaps(&self.views, &mut self.events, &window, sketch.epsilon, job).await;
        for (index, around) in gaps.windows(2).enumerate() {
            job.progress(Stage::Lifting, index, gaps.len()).await;
            let strip = [around[0][1].clone(), around[1][0].clone()];
            for pair in self.pairs(&strip, &window, sketch.epsilon, job).await? {
                self.draw_arc(pair, &strip, &window, sketch, job).await?;
            }
        }
        Ok(())
    }

    async fn pairs(&mut self, strip: &[Dyadic; 2], window: &Region, epsilon: f64, job: &Job) -> Result<Vec<Pair>> {
        let (mut stacks, wider) = ([Vec::new(), Vec::new()], window.padded(epsilon, 3));
        for (view, stack) in self.views.iter().zip(&mut stacks) {
            let (axis, unit) = (view.shadow.axes[1], epsilon.log2() as i64 - 8);
            let left = view.cut(&strip[0], &wider, unit, job).await.expect("a strip has no event");
            let right = view.cut(&strip[1], &wider, unit, job).await.expect("a strip has no event");
            let shows = |(a, b): (&(usize, f64), (usize, f64))| {
                a.1.max(b.1) >= window.low[axis] && a.1.min(b.1) <= window.high[axis]
            };
            if !left.iter().zip(right).any(shows) {
                return Ok(Vec::new());
            }
            stack.extend(left.into_iter().map(|arc| arc.0));
        }
        if let Some(known) = self.pairings.iter().find(|known| known.0 == stacks) {
            return Ok(known.1.clone());
        }
        let ranks = self.slice(&Dyadic::simplest_between(&strip[0], &strip[1]), job).await?;
        let pairs: Vec<Pair> = ranks.into_iter().map(|ranks| [0, 1].map(|k| stacks[k][ranks[k]])).collect();
        self.pairings.push((stacks, pairs.clone()));
        Ok(pairs)
    }

    /// The wanted points of the curve at an abscissa, each as its ranks among the arcs of the two shadows.
    async fn slice(&self, x: &Dyadic, job: &Job) -> Result<Vec<[usize; 2]>> {
        let (along, others) =
            (self.views[0].shadow.axes[0], [0, 1].map(|k| Variable::nth(self.views[k].shadow.axes[1])));
        let [f, g] = [0, 1].map(|k| self.model.polynomials[k].fixed(Variable::nth(along), &x.into()).renamed(&others));
        let points =
            System::new(Bivariate::from(&f.primitive()), Bivariate::from(&g.primitive())).solutions(job).await?;
        let mut found = vec![Some([0; 2]); points.len()];
        for (k, view) in self.views.iter().enumerate() {
            let mut ordinates = roots_at(view.topology.polynomial(), x, job).await;
            for (point, ranks) in points.iter().zip(&mut found) {
                let mut root = point.coordinates[k].clone();
                if let Some(levels) = &view.shadow.levels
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
    async fn sample(&self, pair: Pair, x: Dyadic, bounds: &Region, unit: i64, job: &Job) -> (Dyadic, Vector) {
        let mut point = Vector::default();
        for (view, arc) in self.views.iter().zip(pair) {
            let [along, axis] = view.shadow.axes;
            let y = view.topology.ordinate(arc, &x, &side(bounds, axis), unit, job).await;
            (point[along], point[axis]) = (x.to_f64(), y.expect("an arc spans its strip").to_f64());
        }
        (x, bounds.nearest(point))
    }

    async fn draw_arc(
        &self,
        pair: Pair,
        strip: &[Dyadic; 2],
        window: &Region,
        sketch: &mut Sketch,
        job: &Job,
    ) -> Result<()> {
        let epsilon = sketch.epsilon;
        let (bounds, unit) = (window.padded(epsilon, 3), epsilon.log2() as i64 - 12);
        let mut from = self.sample(pair, strip[0].clone(), &bounds, unit, job).await;
        let (mut ahead, mut strand) = (vec![self.sample(pair, strip[1].clone(), &bounds, unit, job).await], None);
        while let Some(to) = ahead.last() {
            let mut run = to.1 - from.1;
            let is_inside = window.holds(from.1) && window.holds(to.1);
            if is_inside {
                let longest = run.main_axis();
                run[longest] = 0.0;
            }
            if Region::spanned(from.1, to.1).meets(window) {
                if run.length() > epsilon * if is_inside { THICKNESS } else { BORDER_STEP } {
                    let leeway = (&to.0 - &from.0).scaled(-3);
                    let middle = from.0.midpoint(&to.0);
                    let x = Dyadic::simplest_between(&(&middle - &leeway), &(&middle + &leeway));
                    ahead.push(self.sample(pair, x, &bounds, unit, job).await);
                    continue;
                }
                let index = *strand.get_or_insert_with(|| sketch.begin(from.1));
                sketch.extend(index, to.1)?;
            } else {
                strand = None;
            }
            from = ahead.pop().expect("it was looked at");
        }
        Ok(())
    }
}
