//! Zeros of a numerator that are not in the closure of the quotient's zero set.
//!
//! A point where a divisor vanishes is still a limit of solutions if a branch runs through it. So the holes are the
//! isolated points that lie on a divisor, such as the origin for 1/x^2 + 1/y^2 = 1.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::algebra::{
    Axis, Bivariate, Isolation, Point, Polynomial, RealRoot, SquareFree, System, Univariate, resultant,
};
use crate::arith::{Dyadic, Rational};
use crate::error::Result;
use crate::job::{Job, Resumable};

/// For each hole a box, as ranges of x and y, that holds no other zero and no other critical abscissa; and its ordinate.
pub struct Holes(Vec<[[Dyadic; 2]; 2]>, Vec<RealRoot>);

impl Holes {
    async fn find(f: &Bivariate, critical: &System, divisors: &[Polynomial], job: &Job) -> Result<Self> {
        let mut holes = Self(Vec::new(), Vec::new());
        for divisor in divisors {
            for Point { coordinates: point, .. } in System::new(f.clone(), divisor.into()).solutions(job).await? {
                let balls = point.each_ref().map(RealRoot::ball);
                if !Axis::BOTH.iter().any(|&axis| f.derivative(axis).enclose(&balls, 128).excludes_zero()) {
                    holes.0.extend(isolating_box(f, critical, point.clone(), job).await?);
                    holes.1.resize(holes.0.len(), point[1].clone());
                }
            }
        }
        Ok(holes)
    }

    /// Whether there is a hole at a critical abscissa and within `rows`.
    pub fn has_one_at(&self, x: &RealRoot, rows: &[Dyadic; 2]) -> bool {
        let has_abscissa =
            |[low, high]: &[Dyadic; 2]| x.compare(&low.into()).is_gt() && x.compare(&high.into()).is_lt();
        self.1.iter().zip(&self.0).any(|(y, [columns, _])| {
            has_abscissa(columns) && y.compare(&(&rows[0]).into()).is_gt() && y.compare(&(&rows[1]).into()).is_lt()
        })
    }

    /// Whether a zero is a hole. `compare` tells how its coordinate compares with a number.
    pub fn include(&self, compare: impl Fn(Axis, &Rational) -> Ordering) -> bool {
        let within = |axis: Axis, [low, high]: &[Dyadic; 2]| {
            compare(axis, &low.into()).is_gt() && compare(axis, &high.into()).is_lt()
        };
        self.0.iter().any(|ranges| Axis::BOTH.iter().all(|&axis| within(axis, &ranges[axis as usize])))
    }
}

/// A box in which the zero (x, y) of `f` is the only one, if it is isolated.
///
/// The box meets the vertical through the point in no other zero, and holds no other critical abscissa. Once its top
/// and bottom are clear of the curve, every arc in it runs from the point to one of the sides.
async fn isolating_box(
    f: &Bivariate,
    critical: &System,
    [mut x, mut y]: [RealRoot; 2],
    job: &Job,
) -> Result<Option<[[Dyadic; 2]; 2]>> {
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
                return Ok(None);
            }
        }
    }
    Ok(Some([columns, rows]))
}

/// [`Holes`] that are sought on first use.
pub struct LazyHoles {
    critical: Rc<System>,
    pub divisors: Rc<[Polynomial]>,
    found: Resumable<Result<Holes>>,
}

impl LazyHoles {
    /// `critical` is f = df/dy = 0.
    pub fn new(critical: &Rc<System>, divisors: Rc<[Polynomial]>) -> Self {
        Self { critical: critical.clone(), divisors, found: Resumable::default() }
    }

    pub async fn get(&self, job: &Job) -> Result<&Holes> {
        let start = || {
            let (critical, divisors, job) = (self.critical.clone(), self.divisors.clone(), job.clone());
            async move { Holes::find(&critical.equations()[0], &critical, &divisors, &job).await }
        };
        self.found.get(start).await.as_ref().map_err(Clone::clone)
    }
}
