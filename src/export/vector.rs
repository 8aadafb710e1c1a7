//! Puts a figure together, and writes it.

use serde::{Deserialize, Serialize};

use super::annotations::LabelledPoint;
use super::axes::{Axes, Overflow};
use super::clearance::Clearance;
use super::figure::{Figure, Window};
use super::ink::{DOUBT_PEN, Layers, Target};
use super::legend::{Sample, add_legend};
use super::marks::{Marker, Marks};
use super::points::{points_in, singles};
use super::{Annotations, Style, svg, tikz};
use crate::algebra::Axis;
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;
use crate::plane::spline::check_range;
use crate::plane::{Curve, View};

/// The language of a vector figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum VectorFormat {
    /// A whole SVG file.
    Svg,
    /// A `tikzpicture`.
    Tikz,
}

/// What is asked of a vector figure.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FigureOptions {
    /// What is written.
    pub format: VectorFormat,
    /// How far the figure may stray from the curves, in pixels.
    pub tolerance: f64,
    /// Whether the formulas are listed below the plot.
    pub legend: bool,
    /// The points to mark. Holes and ends always are.
    pub markers: Vec<Marker>,
    /// The title, the notes, and the names and ticks of the axes.
    #[serde(flatten)]
    pub annotations: Annotations,
}

impl FigureOptions {
    /// With a legend, and without markers.
    pub fn new(format: VectorFormat, tolerance: f64) -> Self {
        Self { format, tolerance, legend: true, markers: Vec::new(), annotations: Annotations::default() }
    }
}

/// A vector figure as it is written.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FigureFile {
    /// The file's contents.
    pub text: String,
    /// Sentences on what is undecided or left out. The file has them as comments.
    pub notes: Vec<String>,
}

/// The view's pixels are CSS pixels.
pub async fn vector_figure(
    curves: &[(&Curve, Style)],
    view: &View,
    options: &FigureOptions,
    job: &Job,
) -> Result<FigureFile> {
    let mut figure = compose(curves, view, options, job).await?;
    let text = match options.format {
        VectorFormat::Svg => svg::to_svg(&figure),
        VectorFormat::Tikz => tikz::to_tikz(&mut figure)?,
    };
    Ok(FigureFile { text, notes: figure.notes })
}

pub(super) async fn compose(
    curves: &[(&Curve, Style)],
    view: &View,
    options: &FigureOptions,
    job: &Job,
) -> Result<Figure> {
    let target @ Target { window, tolerance, .. } = &target(view, options.tolerance)?;
    let (lettering, spelled): (_, fn(&str) -> String) = match options.format {
        VectorFormat::Svg => (svg::LETTERING, str::to_owned),
        VectorFormat::Tikz => (tikz::LETTERING, crate::input::plain_spelling),
    };
    let (mut layers, mut entries, mut labelled) = (Layers::default(), Vec::new(), Vec::new());
    for (curve, style) in curves {
        style.line.check()?;
        let (radius, text) = (style.line.point_radius(), style.line.point_label.as_deref().unwrap_or(""));
        let mut samples = Vec::new();
        for member in singles(curve) {
            samples.push(if let Some(points) = points_in(member, view) {
                labelled.extend(points.iter().map(|&center| LabelledPoint { center, radius, text }));
                layers.add_points(&points, style)
            } else {
                layers.add(target.tracing(member, style, job).await?, style)
            });
        }
        let sample = samples.into_iter().max_by_key(Sample::dimension).expect("a curve has a member");
        entries.push((sample, spelled(&style.label)));
    }
    let marks = Marks::find(curves, view, &options.markers, job).await?;
    let axes = Axes::new(view, window.size, &options.annotations, lettering, Overflow::IntoMargin);
    let mut figure = Figure { notes: marks.notes.clone(), ..Figure::new(window.size, lettering, *tolerance) };
    if !layers.undecided.is_empty() {
        figure.notes.insert(0, "Some parts could not be decided, and are drawn in amber.".to_owned());
        entries.push((Sample::Stroke(DOUBT_PEN), "undecided".to_owned()));
    }
    figure.plot =
        [layers.regions, vec![axes.shape()], layers.undecided, layers.strokes].into_iter().flatten().collect();
    figure.symbols = marks.shapes().chain(layers.points).collect();

    let mut clearance = Clearance::new(window.size);
    figure.plot.iter().chain(&figure.symbols).for_each(|shape| clearance.add_shape(shape));
    labelled.iter().for_each(|point| point.add_label(&mut figure, &mut clearance));
    axes.label(&mut figure, clearance);
    if options.legend {
        add_legend(&mut figure, entries);
    }
    options.annotations.add_title_and_notes(&mut figure);
    Ok(figure)
}

pub fn check_tolerance(tolerance: f64) -> Result<()> {
    if !(tolerance > 0.0 && tolerance.is_finite()) {
        return Err(Error::new(ErrorKind::Argument, "The tolerance must be a positive number of pixels."));
    }
    Ok(())
}

fn target(view: &View, tolerance: f64) -> Result<Target<'_>> {
    check_range(&view.bounds())?;
    check_tolerance(tolerance)?;
    if !Axis::BOTH.into_iter().all(|axis| Window::resolves(view, axis, 0.9 * tolerance)) {
        let message = "Vector pictures are given in doubles, and this view is too narrow for the tolerance. \
            Zoom out, allow a larger tolerance, or export a PNG.";
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(Target { view, window: Window::new(view), tolerance })
}
