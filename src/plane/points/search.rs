//! Subdivision, breadth first, so that a hard place does not hide the easy ones.

use std::collections::VecDeque;

use super::newton::Newton;
use super::solve::Case;
use super::{MOST_POINTS, Sides, touch};
use crate::arith::interval::{Interval, Real};
use crate::formula::Machine;
use crate::job::Job;
use crate::plane::parts::Truth;

/// Below this share of the domain, doubles tell little.
const FINEST: f64 = 6e-11;
/// Open boxes within this share of the domain are one cluster.
const NEAR: f64 = 1e-7;
/// Where a box is probed, as shares of its width. They are far from plain fractions.
pub const PROBES: [f64; 2] = [0.291_347_718_3, 0.831_729_460_1];

pub struct Outcome<R> {
    /// Each holds exactly one solution of the equations.
    pub roots: Vec<Sides<R>>,
    /// They hold all others.
    pub clusters: Vec<Sides<R>>,
    pub is_cut_short: bool,
    /// Whether it was cut short while following a long, thin line of open boxes.
    pub is_along_a_line: bool,
    pub boxes: usize,
}

enum Verdict<R> {
    Empty,
    Root(Sides<R>),
    /// Rounding hides the function's sign all over the box.
    Flat,
    Open,
}

struct Search<'a, R> {
    case: &'a Case,
    newton: Newton<R>,
    guards: Machine<R>,
    window: Option<Sides<R>>,
    widths: [f64; 2],
    finest: f64,
}

/// Where to look, and how hard.
pub struct Plan<R> {
    /// Sizes are shares of it.
    pub domain: Sides<R>,
    /// The parts of the domain that are still open.
    pub boxes: Vec<Sides<R>>,
    /// Solutions that stand for points outside it may be left out.
    pub window: Option<Sides<R>>,
    /// A box is not divided below this size.
    pub finest: f64,
    pub most_boxes: usize,
}

impl<R: Real> Plan<R> {
    pub fn new(domain: Sides<R>, most_boxes: usize) -> Self {
        Self { boxes: vec![domain.clone()], domain, window: None, finest: FINEST, most_boxes }
    }
}

pub async fn search<R: Real>(case: &Case, plan: Plan<R>, job: &Job) -> Outcome<R> {
    let (precision, widths) = (plan.domain[0].precision(), plan.domain.each_ref().map(Interval::width));
    let (newton, guards) = (Newton::new(&case.equations, precision), Machine::new(&case.guards, precision));
    let mut search = Search { case, newton, guards, window: plan.window, widths, finest: plan.finest };
    let (mut queue, mut roots, mut open, mut boxes) = (VecDeque::from(plan.boxes), Vec::new(), Vec::new(), 0);
    while boxes < plan.most_boxes
        && roots.len() <= MOST_POINTS
        && let Some(sides) = queue.pop_front()
    {
        boxes += 1;
        if !R::IS_DOUBLE || boxes % 128 == 0 {
            job.pause().await;
        }
        match search.examine(&sides) {
            Verdict::Empty => {}
            Verdict::Root(root) if roots.iter().any(|known| touch(known, &root)) => {}
            Verdict::Root(root) => roots.push(root),
            Verdict::Flat => open.push(sides),
            Verdict::Open => match search.halves(&sides) {
                Some(halves) => queue.extend(halves),
                None => open.push(sides),
            },
        }
    }
    let (is_cut_short, is_thin) = (!queue.is_empty(), queue.front().is_some_and(|sides| search.share(sides) < 4e-3));
    let clusters = search.clusters(open.into_iter().chain(queue));
    let is_cut_short = is_cut_short || clusters.len() > 2 * MOST_POINTS;
    let is_along_a_line = is_thin && clusters.iter().any(|cluster| search.share(cluster) > 0.05);
    Outcome { roots, clusters, is_cut_short, is_along_a_line, boxes }
}

impl<R: Real> Search<'_, R> {
    fn examine(&mut self, sides: &Sides<R>) -> Verdict<R> {
        if !self.newton.may_vanish(sides) {
            return Verdict::Empty;
        }
        let truth = self.truth(sides);
        if truth == Truth::Nowhere {
            return Verdict::Empty;
        }
        // A solution on the border of two boxes lies inside neither.
        let wider = widened(sides, sides.each_ref().map(|side| side.width() / 16.0));
        let Some(linear) = self.newton.linearise(&wider) else { return Verdict::Open };
        match linear.image() {
            _ if linear.rules_out(sides) => Verdict::Empty,
            Some(image) if !touch(&image, sides) => Verdict::Empty,
            Some(image) if (0..2).all(|axis| image[axis].is_within(&wider[axis])) => {
                self.tightened(wider).map_or(Verdict::Open, Verdict::Root)
            }
            _ if truth == Truth::Everywhere
                && linear.is_smooth()
                && linear.may_vanish_at_middle()
                && PROBES.iter().all(|&share| self.newton.may_vanish(&probe(sides, share))) =>
            {
                Verdict::Flat
            }
            _ => Verdict::Open,
        }
    }

    /// Of the side conditions, and of lying in the window.
    fn truth(&mut self, sides: &Sides<R>) -> Truth {
        self.guards.run(sides);
        let logic = &self.case.logic;
        let position = [0, 1].map(|axis| self.guards.output(logic.atoms.len() + axis).clone());
        if self.window.as_ref().is_some_and(|window| !touch(&position, window)) {
            return Truth::Nowhere;
        }
        logic.truth(&logic.signs(&self.guards))
    }

    fn tightened(&mut self, mut sides: Sides<R>) -> Option<Sides<R>> {
        loop {
            let (before, next) = (self.share(&sides), self.newton.step(&sides)?);
            let after = self.share(&next);
            sides = next;
            if after >= 0.8 * before || after < 1e-18 {
                return (after < NEAR).then_some(sides);
            }
        }
    }

    fn shares(&self, sides: &Sides<R>) -> [f64; 2] {
        [0, 1].map(|axis| if self.widths[axis] > 0.0 { sides[axis].width() / self.widths[axis] } else { 0.0 })
    }

    fn share(&self, sides: &Sides<R>) -> f64 {
        let [across, up] = self.shares(sides);
        across.max(up)
    }

    fn halves(&self, sides: &Sides<R>) -> Option<[Sides<R>; 2]> {
        let shares = self.shares(sides);
        let axis = usize::from(shares[1] > shares[0]);
        let (middle, mut halves) = (sides[axis].middle(), [sides.clone(), sides.clone()]);
        let is_divisible =
            shares[axis] > self.finest && sides[axis].low.value < middle && middle < sides[axis].high.value;
        halves[0][axis].high.value = middle.clone();
        halves[1][axis].low.value = middle;
        is_divisible.then_some(halves)
    }

    fn clusters(&self, boxes: impl Iterator<Item = Sides<R>>) -> Vec<Sides<R>> {
        let mut clusters: Vec<Sides<R>> = Vec::new();
        for mut sides in boxes {
            let reach = widened(&sides, self.widths.map(|width| NEAR * width));
            for near in clusters.extract_if(.., |cluster| touch(cluster, &reach)) {
                sides = [0, 1].map(|axis| {
                    let hull = sides[axis].clone().hull(near[axis].clone());
                    Interval::new(hull.low, hull.high)
                });
            }
            clusters.push(sides);
            if clusters.len() > 2 * MOST_POINTS {
                break;
            }
        }
        clusters
    }
}

pub fn widened<R: Real>(sides: &Sides<R>, margins: [f64; 2]) -> Sides<R> {
    [0, 1].map(|axis| {
        let side = sides[axis].plus(&Interval::closed(R::of(-margins[axis]), R::of(margins[axis])));
        Interval::closed(side.low.value, side.high.value)
    })
}

/// The point at that share of the box's width. It is off the diagonal, along which two curves may well agree.
pub fn probe<R: Real>(sides: &Sides<R>, share: f64) -> Sides<R> {
    [(&sides[0], share), (&sides[1], share * share)].map(|(side, share)| {
        Interval::point(Interval::point(side.low.value.clone()).plus(&Interval::of(share * side.width())).low.value)
    })
}
