//! One curve or one surface.

use zeroset::{Annotations, Curve, FigureOptions, Surface, VectorFormat, View};

use super::Drawn;
use crate::cli::arguments::{Appearance, Format, Plot};
use crate::cli::{Failure, words};

pub fn plot_curve(options: &Plot, text: &str, format: Format) -> Result<Drawn, Failure> {
    let curve = options.formula.curve(text)?.with_style(options.appearance.style())?;
    let view = options.frame_for(format).view(text)?;
    match format {
        Format::Svg => plot_figure(options, &curve, &view, VectorFormat::Svg),
        Format::Tikz => plot_figure(options, &curve, &view, VectorFormat::Tikz),
        Format::Png => plot_raster(options, &curve, &view),
    }
}

fn plot_figure(plot: &Plot, curve: &Curve, view: &View, format: VectorFormat) -> Result<Drawn, Failure> {
    let mut options = FigureOptions::new(format, plot.tolerance);
    (options.legend, options.markers) = (!plot.no_legend, plot.markers());
    options.annotations = plot.appearance.annotations();
    let figure = curve.figure(view, &options)?;
    Ok((figure.text.into_bytes(), figure.notes))
}

fn plot_raster(plot: &Plot, curve: &Curve, view: &View) -> Result<Drawn, Failure> {
    let raster = if plot.pixels { curve.raster(view) } else { curve.marked_raster(view, &plot.markers()) }?;
    let shortfall = raster.shortfall(if plot.pixels { "grey" } else { "amber" });
    let notes = Vec::from_iter(shortfall.into_iter().chain(raster.notes().iter().cloned()));
    if plot.pixels {
        return Ok((raster.to_pixel_png(), notes));
    }
    let annotations = plot.appearance.annotations();
    if annotations == Annotations::default() && !plot.appearance.numbers && !raster.has_text() {
        return Ok((raster.to_png(), notes));
    }
    let (png, on_text) = raster.to_annotated_png(&annotations);
    Ok((png, [notes, on_text].concat()))
}

pub fn plot_surface(options: &Plot, text: &str, format: Format) -> Result<Drawn, Failure> {
    let (Plot { formula, frame, radius, bounds, appearance, .. }, is_jsurf) = (options, options.is_jsurf(text));
    if format != Format::Png {
        return Err(Failure("A surface can be written as PNG only.".into()));
    }
    options.check_for_space()?;
    if *appearance != Appearance::default() {
        let message = "This surface takes no title, note, label, ticks or line style. One that is typed with z does.";
        return Err(Failure(message.into()));
    }
    let surface = match is_jsurf {
        true if !(formula.definitions.is_empty() && formula.variables.is_empty()) => {
            return Err(Failure("A .jsurf scene takes --parameter, but not --define or --variables.".into()));
        }
        true => Surface::from_jsurf(text, &formula.parameters())?,
        false => Surface::in_scope(text, &formula.scope()).map_err(|error| Failure::in_formula(&error, text))?,
    };
    let surface = match (radius, bounds) {
        (Some(radius), _) => surface.with_radius(*radius),
        (_, Some(bounds)) => surface.with_box(&words(bounds))?,
        _ if is_jsurf => surface,
        _ => surface.fitted()?,
    };
    Ok(surface.to_png_with_notes(frame.width(), frame.height())?)
}
