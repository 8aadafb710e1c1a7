//! The `plot` command.

use clap::ValueEnum;
use zeroset::{Annotations, Curve, FigureOptions, LineStyle, Marker, Scene, Surface, VectorFormat, View};

use super::arguments::{Appearance, Axes, Format, Frame, Mark, Plot};
use super::scene::{Inputs, plot_scene};
use super::{Failure, text, words, write};
use crate::system;

/// That is 300 of the 345 points of an article's line, and leaves room for numbers in the margin.
const DEFAULT_TIKZ_WIDTH: usize = 600;
pub const FOR_CURVES: &str = "--view, --pixels and --mark are for plane curves. A surface takes --radius or --box.";
pub const FOR_SURFACES: &str = "--radius and --box are for space, and these lines lie in the plane. They take --view.";

/// A file's contents, and sentences on how it falls short.
pub type Drawn = (Vec<u8>, Vec<String>);

pub fn plot(options: &Plot) -> Result<(), Failure> {
    let by_name = options.output.extension().and_then(|ending| Format::from_str(ending.to_str()?, true).ok());
    let (inputs, format) = (options.inputs()?, options.format.or(by_name).unwrap_or(Format::Png));
    let (bytes, notes) = match (&inputs.saved, &inputs.equations[..]) {
        (None, [text]) if options.is_jsurf(text) => plot_surface(options, text, format)?,
        (None, [text]) if !options.needs_scene(text, format) => {
            let is_in_space =
                options.radius.is_some() || options.bounds.is_some() || options.formula.scope().is_in_space(text);
            if is_in_space { plot_surface(options, text, format) } else { plot_curve(options, text, format) }?
        }
        (_, texts) if texts.iter().any(|text| options.is_jsurf(text)) => {
            return Err(Failure("A .jsurf file is drawn alone. To add lines, open and save it on the page.".into()));
        }
        _ => plot_scene(options, inputs, format)?,
    };
    notes.iter().for_each(|text| system::tell(&format!("zeroset: note: {text}")));
    write(&options.output, &bytes)
}

impl Plot {
    fn inputs(&self) -> Result<Inputs, Failure> {
        let file = self.formula.file.as_ref().and_then(|file| file.to_str());
        let mut named = vec![(file.or(self.formula.equation.as_deref()).unwrap_or(""), self.formula.text()?)];
        for argument in &self.more {
            named.push((argument, text::given(Some(argument), None)?));
        }
        let mut inputs = Inputs { saved: None, equations: Vec::new() };
        for (name, text) in named {
            if !text::has_ending(name, ".json") && !Scene::is_described_by(&text) {
                inputs.equations.push(text);
            } else if inputs.saved.replace(Scene::open(&text)?).is_some() {
                return Err(Failure("A picture shows one scene, and several were given.".into()));
            }
        }
        Ok(inputs)
    }

    fn is_jsurf(&self, text: &str) -> bool {
        let file = self.formula.file.as_ref();
        text.contains("surface_equation") || file.is_some_and(|file| file.extension() == Some("jsurf".as_ref()))
    }

    /// In space, only a scene has text, and draws a contour as a figure.
    fn needs_scene(&self, text: &str, format: Format) -> bool {
        let scope = self.formula.scope();
        let is_plain = format == Format::Png && self.appearance == Appearance::default();
        scope.needs_scene(text) || !is_plain && scope.is_in_space(text)
    }

    /// Whether it has an option that means nothing in space.
    pub fn is_for_curves(&self) -> bool {
        self.frame.view.is_some() || self.pixels || !self.mark.is_empty()
    }

    pub fn frame_for(&self, format: Format) -> Frame {
        Frame {
            width: self.frame.width.or((format == Format::Tikz).then_some(DEFAULT_TIKZ_WIDTH)),
            ..self.frame.clone()
        }
    }

    pub fn markers(&self) -> Vec<Marker> {
        let marker = |mark: &Mark| match mark {
            Mark::None => None,
            Mark::Singular => Some(Marker::Singular),
            Mark::Intersections => Some(Marker::Intersections),
            Mark::Extremes => Some(Marker::Extremes),
            Mark::Intercepts => Some(Marker::Intercepts),
        };
        self.mark.iter().filter_map(marker).collect()
    }
}

impl Appearance {
    pub fn style(&self) -> LineStyle {
        let mut style = LineStyle::default();
        (style.dashed, style.width, style.point_label) = (self.dashed, self.line_width, self.label.clone());
        style
    }

    pub fn annotations(&self) -> Annotations {
        let mut annotations = Annotations::default();
        (annotations.title, annotations.notes) = (self.title.clone(), self.notes.clone());
        annotations.pi_ticks = [Axes::X, Axes::Y].map(|axis| [Some(axis), Some(Axes::Both)].contains(&self.pi_ticks));
        annotations
    }
}

fn plot_curve(options: &Plot, text: &str, format: Format) -> Result<Drawn, Failure> {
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

fn plot_surface(options: &Plot, text: &str, format: Format) -> Result<Drawn, Failure> {
    let (Plot { formula, frame, radius, bounds, appearance, .. }, is_jsurf) = (options, options.is_jsurf(text));
    if format != Format::Png {
        return Err(Failure("A surface can be written as PNG only.".into()));
    }
    if options.is_for_curves() {
        return Err(Failure(FOR_CURVES.into()));
    }
    if *appearance != Appearance::default() {
        return Err(Failure(
            "Titles, notes, labels, ticks and line styles are for equations in x, y and z, and for the plane.".into(),
        ));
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
