//! What the options of `plot` ask for.

use clap::ValueEnum;
use zeroset::{Annotations, LineStyle, Marker};

use crate::cli::Failure;
use crate::cli::arguments::{Appearance, Axes, Format, Frame, Mark, Plot};

/// That is 300 of the 345 points of an article's line, and leaves room for numbers in the margin.
const DEFAULT_TIKZ_WIDTH: usize = 600;

impl Plot {
    pub fn is_jsurf(&self, text: &str) -> bool {
        let file = self.formula.file.as_ref();
        text.contains("surface_equation") || file.is_some_and(|file| file.extension() == Some("jsurf".as_ref()))
    }

    /// Refuses the options that mean nothing in space.
    pub fn check_for_space(&self) -> Result<(), Failure> {
        if self.frame.view.is_some() || self.pixels || !self.markers().is_empty() {
            let message = "--view, --pixels and --mark are for plane curves. A surface takes --radius or --box.";
            return Err(Failure(message.into()));
        }
        Ok(())
    }

    /// That which is asked for, and sentences on what it does not honour.
    pub fn chosen_format(&self) -> (Format, Vec<String>) {
        let ending = self.output.extension().and_then(|ending| ending.to_str());
        let named = self.format.or_else(|| Format::from_str(ending?, true).ok());
        let mut notes = Vec::new();
        if let (None, Some(ending)) = (named, ending) {
            notes.push(format!("This .{ending:.20} file holds a PNG. The other formats end in .svg and .tex."));
        }
        if self.pixels && named.is_some_and(|format| format != Format::Png) {
            notes.push("--pixels is for a PNG, and is not used.".to_owned());
        }
        (named.unwrap_or(Format::Png), notes)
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
