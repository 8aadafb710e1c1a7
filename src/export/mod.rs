//! Pictures as files.

mod figure;
#[cfg(not(target_arch = "wasm32"))]
mod image;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod line_drawing;
mod obj;
#[cfg(not(target_arch = "wasm32"))]
mod plot;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;

pub use figure::NurbsData;
#[cfg(not(target_arch = "wasm32"))]
pub use image::Image;
pub use obj::to_obj;
#[cfg(not(target_arch = "wasm32"))]
pub use plot::{INK, bare_pixels, smooth_plot};
use serde::Deserialize;

use self::figure::{Figure, FigureCurve};
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;
use crate::plane::spline::{Settings, check_range, least_epsilon, spline, spline_of_algebraic};
use crate::plane::{Curve, View};

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum VectorFormat {
    Svg,
    Tikz,
}

/// How a curve appears in a figure.
#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FigureStyle"))]
#[serde(rename_all = "camelCase")]
pub struct Style {
    pub colour: [u8; 3],
    pub label: String,
    pub hidden_arcs: Vec<usize>,
    pub hidden_components: Vec<usize>,
}

/// The view's pixels are CSS pixels, and `tolerance` is in them.
pub async fn vector_figure(
    curves: Vec<(&Curve, Style)>,
    view: &View,
    tolerance: f64,
    format: VectorFormat,
    job: &Job,
) -> Result<String> {
    let (bounds, size) = (&view.bounds(), view.size().map(|side| side as f64));
    check_range(bounds)?;
    if !(tolerance > 0.0 && tolerance.is_finite()) {
        return Err(Error::new(ErrorKind::Argument, "The tolerance must be a positive number of pixels."));
    }
    let mut figure = Figure { bounds: bounds.each_ref().map(Rational::to_f64), size, tolerance, curves: Vec::new() };
    let pixel = [0, 1].map(|axis| (&bounds[2 * axis + 1] - &bounds[2 * axis]).to_f64() / size[axis]);
    // A tenth is kept for the rounding of what is written.
    let settings = Settings { epsilon: 0.9 * tolerance * pixel[0].min(pixel[1]), degrees: [3, 0], continuity: 1 };
    if settings.epsilon < least_epsilon(bounds) {
        let message = "Vector pictures are given in doubles, and this view is too narrow for the tolerance. \
            Zoom out, allow a larger tolerance, or export a PNG.";
        return Err(Error::new(ErrorKind::Limit, message));
    }
    for (curve, Style { colour, label, hidden_arcs, hidden_components }) in curves {
        // Hidden parts are numbered as in the analysis.
        let is_whole = hidden_arcs.is_empty() && hidden_components.is_empty();
        let mut spline = if is_whole {
            spline(curve, bounds, settings, job).await?
        } else {
            spline_of_algebraic(curve.algebraic(job).await?, bounds, settings, job).await?
        };
        spline
            .pieces
            .retain(|piece| !hidden_arcs.contains(&piece.arc) && !hidden_components.contains(&piece.component));
        let mut components = spline.components_of_points.iter();
        spline.points.retain(|_| components.next().is_some_and(|component| !hidden_components.contains(component)));
        figure.curves.push(FigureCurve { spline, colour, label });
    }
    Ok(match format {
        VectorFormat::Svg => svg::to_svg(&figure),
        VectorFormat::Tikz => tikz::to_tikz(&figure),
    })
}
