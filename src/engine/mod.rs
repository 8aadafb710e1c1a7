//! What the fronts ask for, from text to result.

#[cfg(target_arch = "wasm32")]
mod memory;
#[cfg(any(test, target_arch = "wasm32"))]
mod polynomials;

use serde::Deserialize;

#[cfg(any(test, target_arch = "wasm32"))]
pub use self::polynomials::resultant;
#[cfg(target_arch = "wasm32")]
pub use self::{memory::Memory, polynomials::blowup_equation};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, Parameters};
pub use crate::input::Source;
use crate::input::{Read, parse_basis, parse_number};
use crate::job::Job;
use crate::plane::Curve;
use crate::space;
use crate::space::{SpaceCurve, fit};
use crate::surface::{self, Solid};

impl Source {
    pub async fn curve(&self, job: &Job) -> Result<Curve> {
        let Read { formula, parameters, .. } = self.read()?;
        Curve::new(formula, parameters, job).await
    }

    /// `radius` is the camera's, and `part` picks one equation of several.
    pub async fn solid(&self, part: Option<usize>, radius: f64, job: &Job) -> Result<Solid> {
        let Read { formula, parameters, .. } = self.read()?;
        surface::solid(&formula, part, &parameters, radius, job).await
    }
}

/// A view that suits these lines. One that cannot be read has no say, and nor has a blowup.
pub async fn fit(sources: &[Source], job: &Job) -> fit::Fit {
    fit::fit(&readable(sources), job).await
}

/// The range of z that suits them above the given ranges of x and y.
pub async fn fit_height(sources: &[Source], base: [[f64; 2]; 2], job: &Job) -> [f64; 2] {
    fit::fit_height(&readable(sources), base, job).await
}

fn readable(sources: &[Source]) -> Vec<(Formula, Parameters)> {
    sources.iter().filter_map(|source| source.read().ok()).map(|line| (line.formula, line.parameters)).collect()
}

/// A space curve as it is asked for.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct SpaceCurveSource {
    /// Each has one equation or several, or a contour. The parameters are those of the first.
    pub sources: Vec<Source>,
    /// The picture's right and up, and the direction towards the eye, three numbers each. Empty for the axes.
    pub basis: Vec<String>,
    /// Asks, in place of a contour, for its surface's edge on the sphere of this radius.
    pub rim: Option<String>,
}

/// What becomes of a single equation where a curve is wanted.
#[derive(Clone, Copy, PartialEq)]
enum LoneSurface {
    Refused,
    MeansContour,
}

impl SpaceCurveSource {
    pub async fn curve(&self, job: &Job) -> Result<SpaceCurve> {
        self.curve_where(LoneSurface::Refused, job).await
    }

    async fn curve_where(&self, lone_surface: LoneSurface, job: &Job) -> Result<SpaceCurve> {
        let read = |source: &Source| if self.sources.len() > 1 { source.in_fixed_axes().read() } else { source.read() };
        let lines = self.sources.iter().map(read).collect::<Result<Vec<_>>>()?;
        let values = lines.first().map(|first| first.parameters.clone()).unwrap_or_default();
        let formulas = Vec::from_iter(lines.into_iter().map(|line| line.formula));
        let is_of_equations = |line: &&Formula| {
            matches!(line, Formula::Equation(_) | Formula::System(_) | Formula::Contour(_) | Formula::Blowup(_))
        };
        if let Some(line) = formulas.iter().find(|line| !is_of_equations(line)) {
            let message = "A space curve needs equations that are joined by “and”, with no inequality, list or pair.";
            return Err(Error::at(ErrorKind::Unsupported, line.span(), message));
        }
        let contour = async |surface| match &self.rim {
            Some(radius) => SpaceCurve::rim(surface, &parse_number(radius, "The radius")?, &values, job).await,
            None => SpaceCurve::contour(surface, &parse_basis(&self.basis)?, &values, job).await,
        };
        match &formulas[..] {
            [Formula::Contour(surface)] => contour(surface).await,
            [Formula::Equation(surface)] if lone_surface != LoneSurface::Refused => contour(surface).await,
            _ if formulas.iter().any(|line| matches!(line, Formula::Blowup(_) | Formula::Contour(_))) => {
                Err(Error::new(ErrorKind::Unsupported, "A blowup or a contour cannot be one equation of a curve."))
            }
            _ => SpaceCurve::new(&Vec::from_iter(formulas.iter().flat_map(Formula::equations)), &values, job).await,
        }
    }
}

impl SpaceCurveSource {
    pub async fn draw(
        &self,
        bounds: &[String],
        epsilon: &str,
        wishes: &space::Wishes,
        job: &Job,
    ) -> Result<space::Drawing> {
        crate::report::check_places(wishes.digits)?;
        let curve = self.curve(job).await?;
        curve.draw(&crate::input::parse_box(bounds, epsilon, curve.dimension)?, wishes, job).await
    }

    pub async fn singularities(&self, scope: &space::ProjectionScope, job: &Job) -> Result<space::Singularities> {
        let curve = self.curve_where(LoneSurface::MeansContour, job).await?;
        space::singularities(&curve, &parse_basis(&self.basis)?, scope, job).await
    }
}
