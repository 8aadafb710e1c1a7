//! Projection and lifting: exact, and indifferent to multiplicities and tangencies.
//!
//! Stussak's chapter 4 projects along z, and lifts each sample through a subresultant. Here the curve is projected along
//! both y and z, and each shadow gets its exact topology. An arc of the one and an arc of the other either belong
//! together all along their common abscissas or nowhere, since both are analytic. So one exact slice lifts a whole
//! strip, stacked and multiple components included, and what a resultant owes to asymptotes finds no partner.
//!
//! A sweep along x misses what lies in a plane of constant x. A sweep along y takes that up, and one along z the lines
//! that are left. An isolated point is critical in one of the shadows, and [`fibre`] lifts it in exact arithmetic.

mod fibre;
mod gaps;
mod shadow;
mod sweep;

use self::shadow::{Axes, ShadowCurve, Wanted};
use self::sweep::Sweep;
use super::draft::Draft;
use super::geometry::Region;
use super::local::Model;
use crate::algebra::{Elimination, Polynomial, Variable, square_free_factors};
use crate::error::Result;
use crate::job::Job;

/// What may be spent: floating-point products on a resultant, and the degree of a shadow.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub products: f64,
    pub degree: usize,
}

/// A curve with the equations of its three shadows.
pub struct Lifting<'a> {
    model: &'a Model,
    /// The square-free factors of the resultant that eliminates each variable.
    resultants: [Vec<Polynomial>; 3],
    /// In the order in which they are swept. The shadow along the first is the dearest, and is seldom needed.
    axes: [usize; 3],
}

impl<'a> Lifting<'a> {
    /// For two coprime polynomials in x, y and z. `None` if they are too large.
    pub async fn new(model: &'a Model, allowance: Allowance, job: &Job) -> Result<Option<Self>> {
        let [f, g] = &model.polynomials[..] else { return Ok(None) };
        let affordable =
            |axis| Elimination::new([f, g], Variable::nth(axis)).filter(|e| e.cost() <= allowance.products);
        let [Some(x), Some(y), Some(z)] = [0, 1, 2].map(affordable) else { return Ok(None) };
        let mut resultants: [Vec<Polynomial>; 3] = Default::default();
        for (factors, elimination) in resultants.iter_mut().zip([x, y, z]) {
            *factors = square_free_factors(&elimination.resultant(job).await?, job).await;
        }
        let degrees = resultants.each_ref().map(|factors| factors.iter().map(Polynomial::degree).sum::<usize>());
        let first = (0..3).rev().max_by_key(|&axis| degrees[axis]).unwrap_or(0);
        let axes = [0, 1, 2].map(|step| (first + step) % 3);
        Ok((degrees[first] <= allowance.degree).then_some(Self { model, resultants, axes }))
    }

    /// Adds to `draft` all of the curve that lies in `windows`.
    pub async fn draw(&self, windows: &[Region], draft: &mut Draft, job: &Job) -> Result<()> {
        let hull = windows.iter().fold(windows[0], |hull, window| hull.hull(window)).padded(draft.epsilon, 3);
        let mut sweeps = Vec::new();
        'sweeps: for (round, &along) in self.axes.iter().enumerate() {
            // The coordinates that earlier sweeps ran along come first. They must be constant on what is left.
            let others = self.axes.into_iter().filter(|&axis| axis != along);
            let mut shadows = Vec::new();
            for (rank, ordinate) in others.enumerate() {
                let axes = Axes { abscissa: along, ordinate };
                let wanted = if rank < round { Wanted::HorizontalLines } else { Wanted::All };
                let shadow = ShadowCurve::new(&self.resultants[axes.height()], axes, wanted, job).await;
                if !shadow.may_show_in(&hull, job).await {
                    continue 'sweeps;
                }
                shadows.push(shadow);
            }
            let mut sweep = Sweep::new(self.model, shadows, &hull, job).await?;
            for window in windows {
                sweep.draw_arcs(window, draft, job).await?;
            }
            sweeps.push(sweep);
        }
        for shadow in sweeps.iter().flat_map(|sweep| &sweep.shadows) {
            fibre::add_lone_points(self.model, shadow, windows, draft, job).await?;
        }
        Ok(())
    }
}
