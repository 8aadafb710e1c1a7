//! Sets that are given by roots, absolute values, inequalities, `and` and `or`.
//!
//! [`boundary`] eliminates the radicals, and leaves one algebraic curve on which every sign in the formula can change.
//! Each vertex, arc and face of that curve is then wholly inside the set or wholly outside. For away from the singular
//! points every conjugate of an expression is a unit times a power of the curve's local equation, also along the zeros
//! of a radicand (Jung). So [`cells`] evaluates the formula exactly at one point of each, and [`paint`] draws those that
//! belong.

mod boundary;
mod cells;
mod formula;
mod paint;
mod site;

use std::rc::Rc;

pub use self::cells::Cells;
use self::formula::Formula;
pub use self::paint::paint;
use self::site::Site;
use super::Reduced;
use crate::algebra::{Point, is_same_point};
use crate::error::{ErrorKind, Result};
use crate::input::{Condition, Parameters, Reach};
use crate::job::{Job, Resumable};

/// Of the boundary curve: for a polynomial that could be drawn quickly with its constants rounded, for anything with
/// exact constants, and at all.
const HIGHEST_DEGREES: [usize; 3] = [32, 48, 128];

/// A condition, and the values of its letters.
pub type Clause = Rc<(Condition, Parameters)>;

pub struct Set {
    formula: Rc<Formula>,
    pub boundary: Rc<Reduced>,
    cells: Resumable<Result<Cells>>,
}

impl Set {
    /// Where all `clauses` hold. Algebraic constants are rounded if they would make the boundary too large.
    pub async fn new(clauses: &[Clause], job: &Job) -> Result<Self> {
        match Self::within(clauses, Reach::AlgebraicConstants, HIGHEST_DEGREES[1], job).await {
            Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::Unsupported) => {
                Self::within(clauses, Reach::Radicals, HIGHEST_DEGREES[2], job).await
            }
            outcome => outcome,
        }
    }

    pub async fn of_polynomial(clauses: &[Clause], job: &Job) -> Result<Self> {
        Self::within(clauses, Reach::AlgebraicConstants, HIGHEST_DEGREES[0], job).await
    }

    async fn within(clauses: &[Clause], reach: Reach, highest_degree: usize, job: &Job) -> Result<Self> {
        let formula = Rc::new(Formula::new(clauses, reach, job).await?);
        let factors = boundary::factors(&formula, highest_degree, job).await?;
        let boundary = Reduced::new(&factors, Rc::default(), false, None, job).await.into();
        Ok(Self { formula, boundary, cells: Resumable::default() })
    }

    /// False if a constant was approximated.
    pub fn is_exact(&self) -> bool {
        self.formula.is_exact
    }

    pub fn is_classified(&self) -> bool {
        self.cells.finished().is_some()
    }

    pub async fn cells(&self, job: &Job) -> Result<&Cells> {
        let start = || {
            let (formula, boundary, job) = (self.formula.clone(), self.boundary.clone(), job.clone());
            async move { Cells::new(&formula, boundary, &job).await }
        };
        self.cells.get(start).await.as_ref().map_err(Clone::clone)
    }

    pub async fn contains(&self, point: &Point, job: &Job) -> Result<bool> {
        let cells = self.cells(job).await?;
        for pole in (0..cells.vertices.len()).filter(|&vertex| cells.vertices[vertex].is_pole) {
            if is_same_point(&cells.topology.point(pole, job).await?.coordinates, &point.coordinates, job).await {
                return Ok(true);
            }
        }
        Ok(self.formula.holds(&Site::new(&self.formula, point.clone()).verdicts(job).await))
    }
}
