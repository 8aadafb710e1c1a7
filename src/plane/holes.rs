//! Zeros of a numerator that are not in the closure of the quotient's zero set.
//!
//! A point where a divisor vanishes is still a limit of solutions if a branch runs through it. So the holes are the
//! isolated points that lie on a divisor, such as the origin for 1/x^2 + 1/y^2 = 1.

use std::rc::Rc;

use crate::algebra::{
    Axis, Bivariate, Isolation, Polynomial, RealRoot, SquareFree, System, Univariate, is_same_point, resultant,
};
use crate::arith::Dyadic;
use crate::error::Result;
use crate::job::{Job, Resumable};

/// The holes of a curve. They are sought on first use.
pub struct Holes {
    curve: Rc<Quotient>,
    found: Resumable<Result<Vec<[RealRoot; 2]>>>,
}

struct Quotient {
    /// f = df/dy = 0, where f is the numerator without its vertical lines.
    critical: Rc<System>,
    verticals: Option<SquareFree>,
    divisors: Rc<[Polynomial]>,
}

impl Holes {
    /// `critical` is f = df/dy = 0, and `verticals` has the abscissas of the lines that were taken out of f.
    pub fn new(critical: &Rc<System>, verticals: Option<SquareFree>, divisors: Rc<[Polynomial]>) -> Self {
        let curve = Rc::new(Quotient { critical: critical.clone(), verticals, divisors });
        Self { curve, found: Resumable::default() }
    }

    async fn all(&self, job: &Job) -> Result<&[[RealRoot; 2]]> {
        let start = || {
            let (curve, job) = (self.curve.clone(), job.clone());
            async move { curve.holes(&job).await }
        };
        self.found.get(start).await.as_deref().map_err(Clone::clone)
    }

    pub async fn contains(&self, point: &[RealRoot; 2], job: &Job) -> Result<bool> {
        for hole in self.all(job).await? {
            if is_same_point(hole, point, job).await {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether there is a hole on the vertical at `x`, strictly between two levels.
    pub async fn has_one_at(&self, x: &RealRoot, [low, high]: &[Dyadic; 2], job: &Job) -> Result<bool> {
        for [hole_x, hole_y] in self.all(job).await? {
            let is_between = hole_y.compare(&low.into()).is_gt() && hole_y.compare(&high.into()).is_lt();
            if is_between && hole_x.clone().equals(x, job).await {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Quotient {
    async fn holes(&self, job: &Job) -> Result<Vec<[RealRoot; 2]>> {
        let ([f, _], mut holes) = (self.critical.equations(), Vec::new());
        for divisor in self.divisors.iter() {
            for mut point in System::new(f.clone(), divisor.into()).solutions(job).await? {
                let balls = point.coordinates.each_ref().map(RealRoot::ball);
                let is_smooth = Axis::BOTH.iter().any(|&axis| f.derivative(axis).enclose(&balls, 128).excludes_zero());
                if is_smooth || self.is_on_vertical_line(&mut point.coordinates[0], job).await {
                    continue;
                }
                if is_isolated(f, &self.critical, point.coordinates.clone(), job).await? {
                    holes.push(point.coordinates);
                }
            }
        }
        Ok(holes)
    }

    async fn is_on_vertical_line(&self, x: &mut RealRoot, job: &Job) -> bool {
        let Some(verticals) = &self.verticals else { return false };
        x.sign_of(verticals, job).await == 0
    }
}

/// Whether the zero (x, y) of `f` has no other nearby.
///
/// Take a box that meets the vertical through the point in no other zero, and holds no other critical abscissa. Once
/// its top and bottom are clear of the curve, every arc in it runs from the point to one of the sides.
async fn is_isolated(f: &Bivariate, critical: &System, [mut x, mut y]: [RealRoot; 2], job: &Job) -> Result<bool> {
    let verticals = Bivariate::new(vec![Univariate::clone(x.polynomial())]);
    let ordinates = resultant(&f.transposed(), &verticals.transposed(), job).await?;
    let rows = y.neighbourhood(&ordinates, job).await;
    let mut avoided: Vec<Univariate> = rows.iter().map(|row| f.restricted(Axis::Y, &row.into())).collect();
    avoided.extend(critical.projection(Axis::X, job).await?.iter().map(|(factor, _)| Univariate::clone(factor)));
    let mut columns = x.neighbourhood(&avoided[0], job).await;
    for polynomial in &avoided[1..] {
        let [low, high] = x.neighbourhood(polynomial, job).await;
        columns = [low.max(columns[0].clone()), high.min(columns[1].clone())];
    }
    for column in &columns {
        if let Some(side) = SquareFree::part_of(&f.restricted(Axis::X, &column.into()), job).await {
            let is_inside =
                |root: &RealRoot| root.compare(&(&rows[0]).into()).is_gt() && root.compare(&(&rows[1]).into()).is_lt();
            if Isolation::all(&side, Some(&rows), job).await.iter().any(is_inside) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
