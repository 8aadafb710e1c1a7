//! A saved scene, a share link or several equations.

use zeroset::{FigureOptions, VectorFormat, View};

use super::{Drawn, Inputs};
use crate::cli::arguments::{Format, Frame, Plot};
use crate::cli::{Failure, words};

/// As in the page's Export dialog.
fn usual_size(format: Format) -> [usize; 2] {
    match format {
        Format::Png => [1600, 1200],
        Format::Svg => [640, 480],
        Format::Tikz => [440, 330],
    }
}

/// A saved scene has the page's size and shape. Equations have those that a single one has.
fn frame_for(options: &Plot, format: Format, is_saved: bool) -> Frame {
    if !is_saved {
        return options.frame_for(format);
    }
    let (Frame { width, height, .. }, [usual_width, usual_height]) = (&options.frame, usual_size(format));
    let width =
        width.or(height.map(|height| height.saturating_mul(usual_width).div_ceil(usual_height))).unwrap_or(usual_width);
    let height = height.unwrap_or(width.saturating_mul(usual_height).div_ceil(usual_width));
    Frame { width: Some(width), height: Some(height), ..options.frame.clone() }
}

pub(super) fn plot_scene(
    options: &Plot,
    Inputs { saved, equations }: Inputs,
    format: Format,
) -> Result<Drawn, Failure> {
    let (frame, is_saved) = (frame_for(options, format, saved.is_some()), saved.is_some());
    let texts = Vec::from_iter(equations.iter().map(String::as_str));
    let mut scene = saved.unwrap_or_default().with_lines(&texts, &options.formula.scope());
    scene = scene.with_annotations(&options.appearance.annotations()).with_style(&options.appearance.style())?;
    if !options.mark.is_empty() {
        scene = scene.with_markers(&options.markers());
    }
    let mut unused = Vec::new();
    if texts.is_empty() && !options.formula.variables.is_empty() {
        unused.push("--variables is for equations that are added, and is not used.".to_owned());
    }
    if scene.is_in_space()? {
        options.check_for_space()?;
        if options.appearance.dashed || options.appearance.line_width.is_some() {
            unused.push("--dashed and --line-width are for the plane, and are not used.".to_owned());
        }
        scene = match (options.radius, &options.bounds) {
            (Some(radius), _) => scene.with_radius(radius),
            (_, Some(bounds)) => scene.with_box(&words(bounds))?,
            _ => scene,
        };
    } else if options.radius.is_some() || options.bounds.is_some() {
        return Err(Failure(
            "--radius and --box are for space, and these lines lie in the plane. They take --view.".into(),
        ));
    } else if frame.view.is_some() || !is_saved {
        let call = texts.iter().find(|text| View::ranges_in(text) != [None, None]);
        scene = scene.with_view(&frame.view(call.unwrap_or(&""))?);
    }
    let (width, height) = (frame.width(), frame.height());
    let figure = |format| {
        let mut wishes = FigureOptions::new(format, options.tolerance);
        wishes.legend = !options.no_legend;
        scene.figure(width, height, &wishes).map(|figure| (figure.text.into_bytes(), figure.notes))
    };
    let (bytes, notes) = match format {
        Format::Png if options.pixels => scene.to_pixel_png(width, height),
        Format::Png => scene.to_png(width, height),
        Format::Svg => figure(VectorFormat::Svg),
        Format::Tikz => figure(VectorFormat::Tikz),
    }?;
    Ok((bytes, [unused, notes].concat()))
}
