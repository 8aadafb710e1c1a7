//! Sets that are given by roots, absolute values, inequalities, `and` and `or`.
//!
//! [`boundary`] eliminates the radicals, and leaves one algebraic curve on which every sign in the formula can change.
//! Each vertex, arc and face of that curve is then wholly inside the set or wholly outside. For away from the singular
//! points every conjugate of an expression is a unit times a power of the curve's local equation, also along the zeros
//! of a radicand (Jung). So [`cells`] evaluates the formula exactly at one point of each, and [`paint`] draws those that
//! belong.

mod boundary;
mod cells;
mod paint;
mod site;

use std::rc::Rc;

pub use self::cells::Cells;
pub use self::paint::paint;
use super::Reduced;
use crate::error::{ErrorKind, Result};
use crate::formula::{Clause, Inputs, Reach, Semialgebraic};
use crate::job::{Job, Resumable};

/// Of the boundary of a polynomial that could be drawn quickly with its constants rounded.
const DEGREE_WORTH_WAITING: usize = 32;
/// Of the boundary of anything else with exact constants.
const DEGREE_WITH_CONSTANTS: usize = 48;
/// Of a boundary that is analysed only to find its poles.
const DEGREE_WITH_POLES: usize = 16;
const HIGHEST_DEGREE: usize = 128;

/// Part of the plane, as the cells of its boundary curve that belong to it.
pub struct Set {
    formula: Rc<Semialgebraic>,
    pub boundary: Rc<Reduced>,
    cells: Resumable<Result<Cells>>,
}

impl Set {
    /// Where all `clauses` hold. Algebraic constants are rounded if they would make the boundary too large.
    pub async fn new(clauses: &[&Clause], job: &Job) -> Result<Self> {
        match Self::within(clauses, Reach::AlgebraicConstants, DEGREE_WITH_CONSTANTS, job).await {
            Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::Unsupported) => {
                Self::within(clauses, Reach::Radicals, HIGHEST_DEGREE, job).await
            }
            outcome => outcome,
        }
    }

    pub async fn of_polynomial(clause: &Clause, job: &Job) -> Result<Self> {
        Self::within(&[clause], Reach::AlgebraicConstants, DEGREE_WORTH_WAITING, job).await
    }

    async fn within(clauses: &[&Clause], reach: Reach, highest_degree: usize, job: &Job) -> Result<Self> {
        let formula = Rc::new(Semialgebraic::new(clauses, reach, job).await?);
        let factors = boundary::factors(&formula, highest_degree, job).await?;
        let boundary = Reduced::of_union(&factors, job).await.into();
        Ok(Self { formula, boundary, cells: Resumable::default() })
    }

    /// The points that a curve goes on to although a quotient has no value there.
    pub async fn poles(clause: &Clause, job: &Job) -> Result<Vec<crate::algebra::Point>> {
        let mut divides = false;
        for equation in clause.condition.equations() {
            let folded = Inputs::of(&clause.parameters).fold(equation, Reach::AlgebraicConstants)?;
            if !folded.is_exact {
                return Ok(Vec::new());
            }
            divides |= folded.expression.divides();
        }
        let mut poles = Vec::new();
        if divides {
            let set = Self::within(&[clause], Reach::AlgebraicConstants, DEGREE_WITH_POLES, job).await?;
            let cells = set.cells(job).await?;
            for vertex in (0..cells.vertices.len()).filter(|&vertex| cells.vertices[vertex].is_pole) {
                poles.push(cells.topology.point(vertex, job).await?);
            }
        }
        Ok(poles)
    }

    /// False if a constant was approximated.
    pub fn is_exact(&self) -> bool {
        self.formula.is_exact
    }

    pub async fn cells(&self, job: &Job) -> Result<&Cells> {
        let start = || {
            let (formula, boundary, job) = (self.formula.clone(), self.boundary.clone(), job.clone());
            async move { Cells::new(&formula, boundary, &job).await }
        };
        self.cells.get(start).await.as_ref().map_err(Clone::clone)
    }

    pub async fn contains(&self, point: &crate::algebra::Point, job: &Job) -> Result<bool> {
        let cells = self.cells(job).await?;
        for pole in (0..cells.vertices.len()).filter(|&vertex| cells.vertices[vertex].is_pole) {
            if crate::algebra::is_same_point(
                &cells.topology.point(pole, job).await?.coordinates,
                &point.coordinates,
                job,
            )
            .await
            {
                return Ok(true);
            }
        }
        Ok(self.formula.holds(&site::Site::new(&self.formula, point.clone()).verdicts(job).await))
    }
}
