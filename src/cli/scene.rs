//! The `plot` command for a saved scene, a share link or several equations.

use zeroset::{FigureOptions, Scene, VectorFormat, View};

use super::arguments::{Format, Frame, Plot};
use super::plot::{Drawn, FOR_CURVES, FOR_SURFACES};
use super::{Failure, words};

/// The texts that `plot` was given, of which one may be a scene.
pub struct Inputs {
    pub saved: Option<Scene>,
    pub equations: Vec<String>,
}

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

pub fn plot_scene(options: &Plot, Inputs { saved, equations }: Inputs, format: Format) -> Result<Drawn, Failure> {
    let (frame, is_saved) = (frame_for(options, format, saved.is_some()), saved.is_some());
    let texts = Vec::from_iter(equations.iter().map(String::as_str));
    let mut scene = saved.unwrap_or_default().with_lines(&texts, &options.formula.scope());
    scene = scene.with_annotations(&options.appearance.annotations()).with_style(&options.appearance.style())?;
    if !options.mark.is_empty() {
        scene = scene.with_markers(&options.markers());
    }
    scene = match (scene.is_in_space()?, options.radius, &options.bounds) {
        (true, ..) if options.is_for_curves() => return Err(Failure(FOR_CURVES.into())),
        (true, Some(radius), _) => scene.with_radius(radius),
        (true, _, Some(bounds)) => scene.with_box(&words(bounds))?,
        (false, None, None) if frame.view.is_some() || !is_saved => {
            let call = texts.iter().find(|text| View::ranges_in(text) != [None, None]);
            scene.with_view(&frame.view(call.unwrap_or(&""))?)
        }
        (_, None, None) => scene,
        (false, ..) => return Err(Failure(FOR_SURFACES.into())),
    };
    let (width, height) = (frame.width(), frame.height());
    let figure = |format| {
        let mut wishes = FigureOptions::new(format, options.tolerance);
        wishes.legend = !options.no_legend;
        scene.figure(width, height, &wishes).map(|figure| (figure.text.into_bytes(), figure.notes))
    };
    Ok(match format {
        Format::Png if options.pixels => scene.to_pixel_png(width, height),
        Format::Png => scene.to_png(width, height),
        Format::Svg => figure(VectorFormat::Svg),
        Format::Tikz => figure(VectorFormat::Tikz),
    }?)
}
