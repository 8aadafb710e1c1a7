//! Whole scenes, drawn as the page draws them.

use super::{Scope, View};
use crate::error::{Error, ErrorKind};
use crate::export::png::Image;
use crate::export::{Annotations, FigureFile, FigureOptions, LineStyle, Marker};
use crate::input::canonical;
use crate::job::Job;
use crate::scene::document::{Document, Fitting, Line};
use crate::scene::{Viewport, open_link, payload_of};
use crate::snapshot::Snapshot;

/// Lines in their own colours, with sliders, text and a view: what the page saves and shares.
///
/// ```
/// use zeroset::{Scene, Scope};
///
/// let saved = r#"{"zeroset": 2, "lines": [{"text": "y = a x^2"}, {"text": "a = 2"}]}"#;
/// let scene = Scene::open(saved)?.with_lines(&["y = x"], &Scope::new().parameters(&[("a", "1/2")]));
/// let (png, notes) = scene.to_png(320, 240)?;
/// assert!(png.starts_with(b"\x89PNG") && notes.is_empty());
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone)]
pub struct Scene(Snapshot);

impl Default for Scene {
    /// One without lines, whose view of space is fitted to those that it gets.
    fn default() -> Self {
        let mut snapshot = Snapshot::default();
        snapshot.document.space.colour_by_line = true;
        Self(snapshot)
    }
}

impl Scene {
    /// Whether `text` starts as a scene file does, or is a link. It may still be damaged.
    pub fn is_described_by(text: &str) -> bool {
        let is_json = text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
        is_json || payload_of(text).is_some() || is_address(text)
    }

    /// Reads the text of a scene file, or a share link.
    pub fn open(text: &str) -> Result<Self, Error> {
        let document = match payload_of(text).filter(|_| !text.trim_start().starts_with('{')) {
            Some(payload) => open_link(payload)?,
            None if is_address(text) => {
                let message = "This link holds no scene. The page's Share button makes one that does, after “#scene=”.";
                return Err(Error::new(ErrorKind::Syntax, message));
            }
            None => Document::parse(text)?,
        };
        Ok(Self(Snapshot { saved_lines: document.lines.len(), document, ..Snapshot::default() }))
    }

    /// Adds lines, each in a colour of its own. Of a text with several rows, those that others use are not drawn.
    ///
    /// The scope's definitions are added too, and its values replace those of sliders. Its axes hold for the new lines.
    /// A view of space that nobody has set is fitted anew, or takes the box of a plot call of another program.
    pub fn with_lines(mut self, texts: &[&str], scope: &Scope) -> Self {
        let given = scope.source("");
        let rows = texts.iter().flat_map(|text| scope.rows_of(text));
        for (text, hidden) in rows.chain(given.definitions.into_iter().map(|text| (text, true))) {
            self.0.document.add_line(Line { text, hidden, variables: given.variables.clone(), ..Line::default() });
        }
        self.0.values.extend(given.parameters.into_iter().map(|(name, value)| (canonical(&name), value)));
        let space = &mut self.0.document.space;
        if texts.is_empty() || !space.follows_edits() {
            return self;
        }
        space.fit = Some(Fitting::Now);
        let call = texts.iter().map(|text| super::box_in(text)).find(|bounds| !bounds.is_empty());
        let in_box =
            |bounds: Vec<String>| self.clone().with_box(&Vec::from_iter(bounds.iter().map(String::as_str))).ok();
        call.and_then(in_box).unwrap_or(self)
    }

    /// Whether a line that shows is in space.
    pub fn is_in_space(&self) -> Result<bool, Error> {
        self.0.is_in_space()
    }

    /// Shows that rectangle of the plane. A picture of another shape shows more, unless the view's axes differ in scale.
    pub fn with_view(mut self, view: &View) -> Self {
        self.0.viewport = Some(Viewport::exactly(&view.0));
        self
    }

    /// Shows space within the ball of that radius about the origin.
    pub fn with_radius(mut self, radius: f64) -> Self {
        self.0.document.space.set_ball(radius);
        self.0.document.space.fit = Some(Fitting::Never);
        self
    }

    /// Shows space in a numbered box. `bounds` are xmin, xmax, ymin and so on. Without zmin and zmax, those are fitted.
    pub fn with_box(mut self, bounds: &[&str]) -> Result<Self, Error> {
        if !self.0.takes_bounds()? {
            let message = "A blowup, a contour or a projection is shown in a ball, and takes no box.";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let (space, ranges) = (&mut self.0.document.space, super::ranges_of(bounds)?);
        space.set_box([ranges[0], ranges[1], *ranges.get(2).unwrap_or(&ranges[0])]);
        (space.fit, space.axes) = (Some(if ranges.len() < 3 { Fitting::Height } else { Fitting::Never }), true);
        Ok(self)
    }

    /// Marks these kinds of point in the plane, in place of its own.
    pub fn with_markers(mut self, markers: &[Marker]) -> Self {
        self.0.document.set_markers(markers);
        self
    }

    /// A title, notes or ticks at multiples of π that are given replace its own. Its lines name the axes.
    pub fn with_annotations(mut self, Annotations { title, notes, pi_ticks, .. }: &Annotations) -> Self {
        let document = &mut self.0.document;
        document.title = title.clone().or(document.title.take());
        document.lines.iter_mut().filter(|line| line.is_note).for_each(|line| line.hidden |= !notes.is_empty());
        document.lines.extend(notes.iter().map(|text| Line { text: text.clone(), is_note: true, ..Line::default() }));
        if let [x, y] = *pi_ticks
            && (x || y)
        {
            (document.plane.pi_ticks, document.space.pi_ticks) = ([x, y], [x, y, false]);
        }
        self
    }

    /// Gives all its lines what the style sets.
    pub fn with_style(mut self, style: &LineStyle) -> Result<Self, Error> {
        style.check()?;
        for line in &mut self.0.document.lines {
            (line.dashed, line.width) = (line.dashed || style.dashed, style.width.or(line.width));
            line.label = style.point_label.clone().or(line.label.take());
        }
        Ok(self)
    }

    /// A PNG file of that size with the title and the notes, and a sentence on each way in which it falls short.
    pub fn to_png(&self, width: usize, height: usize) -> Result<(Vec<u8>, Vec<String>), Error> {
        Job::run(async |job| self.0.image([width, height], job).await).map(encoded)
    }

    /// The same for the bare pixels of the plane that any line meets, black on white.
    pub fn to_pixel_png(&self, width: usize, height: usize) -> Result<(Vec<u8>, Vec<String>), Error> {
        Job::run(async |job| self.0.bare_pixels([width, height], job).await).map(encoded)
    }

    /// A figure whose plot has that size: of the plane, or as SVG of a projection. The markers and the annotations are
    /// the scene's, and not those of `options`.
    pub fn figure(&self, width: usize, height: usize, options: &FigureOptions) -> Result<FigureFile, Error> {
        Job::run(async |job| self.0.figure([width, height], options, job).await)
    }
}

fn is_address(text: &str) -> bool {
    ["http://", "https://", "file://"].iter().any(|scheme| text.trim_start().starts_with(scheme))
}

fn encoded((image, notes): (Image, Vec<String>)) -> (Vec<u8>, Vec<String>) {
    (image.to_png(), notes)
}
