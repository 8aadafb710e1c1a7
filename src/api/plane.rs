//! Curves of the plane, and their pictures.

use super::{Scope, View, json};
use crate::error::Error;
use crate::export::png::{Caption, INK, PlaneImage, bare_pixels};
use crate::export::{Annotations, FigureFile, FigureOptions, LineStyle, Marker, Marks, VectorFormat};
use crate::input::{Read, parse_number};
use crate::job::Job;
use crate::{export, plane, report};

/// Any line of the plane: a curve, a region, a point or a list. What is learned in drawing one view speeds up the next.
pub struct Curve {
    curve: plane::Curve,
    style: export::Style,
    axis_names: [String; 2],
    /// That of a point, or of a list of them.
    name: Option<String>,
}

impl Curve {
    /// Reads an equation or inequalities in x and y. `parameters` gives exact values to its other letters, as in `[("a", "1/3")]`.
    pub fn new(equation: &str, parameters: &[(&str, &str)]) -> Result<Self, Error> {
        Self::in_scope(equation, &Scope::new().parameters(parameters))
    }

    /// The same with definitions, or with other letters as axes.
    ///
    /// A text of several rows may define names in any order. Its lines that no other uses are drawn together.
    pub fn in_scope(text: &str, scope: &Scope) -> Result<Self, Error> {
        let Read { formula, parameters, axes, name } = Scope::read_all(&scope.drawn_lines(text)?)?;
        let curve = Job::run(async |job| plane::Curve::new(formula, parameters, job).await)?;
        let name = name.filter(|_| export::is_points(&curve));
        let mut style = export::Style { colour: INK, label: scope.caption(text), ..Default::default() };
        style.line.point_label = name.clone();
        Ok(Self { curve, style, axis_names: axes.try_into().unwrap_or(["x", "y"].map(String::from)), name })
    }

    /// The letters along its axes. Figures take them unless they are given others.
    pub fn axis_names(&self) -> [&str; 2] {
        self.axis_names.each_ref().map(String::as_str)
    }

    /// Draws it dashed, thicker or with labels, in figures and smooth PNG files. A point's label is by default its name.
    pub fn with_style(mut self, style: LineStyle) -> Result<Self, Error> {
        style.check()?;
        self.style.line = LineStyle { point_label: style.point_label.or(self.name.clone()), ..style };
        Ok(self)
    }

    /// The singular points and the topology, as JSON. With `digits`, coordinates also come as text to that many places.
    pub fn analysis_json(&self, digits: Option<usize>) -> Result<String, Error> {
        Job::run(async |job| report::analysis(&self.curve, digits, job).await).map(json)
    }

    /// The points shared with `other` and their multiplicities, as JSON.
    pub fn intersection_json(&self, other: &Self, digits: Option<usize>) -> Result<String, Error> {
        Job::run(async |job| report::intersections([&self.curve, &other.curve], None, digits, job).await).map(json)
    }

    /// The same for any two curves. What algebra would round, be slow at or refuse is searched for in `view` alone.
    pub fn intersection_in_view_json(&self, other: &Self, view: &View, digits: Option<usize>) -> Result<String, Error> {
        Job::run(async |job| report::intersections([&self.curve, &other.curve], Some(&view.0), digits, job).await)
            .map(json)
    }

    /// Extreme points, intercepts, holes and ends, as JSON. Only an algebraic curve can do without `view`.
    pub fn points_json(&self, view: Option<&View>, digits: Option<usize>) -> Result<String, Error> {
        let view = view.map(|view| &view.0);
        Job::run(async |job| report::points(&self.curve, view, digits, job).await).map(json)
    }

    /// Each arc as polylines in pixel coordinates, as JSON.
    pub fn arcs_json(&self, view: &View) -> Result<String, Error> {
        Job::run(async |job| report::arcs(&self.curve, &view.0, job).await).map(json)
    }

    /// The name and the real branches of each singular point, or of each point above the abscissa `x`, as JSON.
    pub fn branches_json(&self, x: Option<&str>, terms: usize) -> Result<String, Error> {
        let selection = x
            .map(|x| parse_number(x, "x"))
            .transpose()?
            .map_or(report::Selection::AllSingular, report::Selection::Above);
        Job::run(async |job| report::branches(&self.curve, selection, terms, None, job).await).map(json)
    }

    /// Rational pieces within `epsilon` of the curve in `view`, as NURBS data in JSON. `degrees` are those of the
    /// numerator and the denominator, and `continuity` is -1, 0 or 1.
    pub fn nurbs_json(&self, view: &View, epsilon: f64, degrees: [usize; 2], continuity: i32) -> Result<String, Error> {
        let settings = plane::spline::Settings { epsilon, degrees, continuity };
        let spline = Job::run(async |job| plane::spline::spline(&self.curve, &view.0.bounds(), settings, job).await)?;
        Ok(json(export::NurbsData::new(spline, epsilon, self.is_exact())))
    }

    /// An SVG file with axes and labels, whose cubics are within `tolerance` pixels of the curve.
    pub fn to_svg(&self, view: &View, tolerance: f64) -> Result<String, Error> {
        Ok(self.figure(view, &FigureOptions::new(VectorFormat::Svg, tolerance))?.text)
    }

    /// The same as a TikZ picture.
    pub fn to_tikz(&self, view: &View, tolerance: f64) -> Result<String, Error> {
        Ok(self.figure(view, &FigureOptions::new(VectorFormat::Tikz, tolerance))?.text)
    }

    /// Either of those, with a choice of legend and markers, and with notes on what is undecided.
    pub fn figure(&self, view: &View, options: &FigureOptions) -> Result<FigureFile, Error> {
        let options = FigureOptions { annotations: options.annotations.with_axes(&self.axis_names), ..options.clone() };
        Job::run(async |job| export::vector_figure(&[self.styled()], &view.0, &options, job).await)
    }

    fn styled(&self) -> (&plane::Curve, export::Style) {
        (&self.curve, self.style.clone())
    }

    /// False if an irrational constant has to be approximated for the analysis and the series, so that those are of a
    /// nearby curve. Pictures never round a constant.
    pub fn is_exact(&self) -> bool {
        Job::run(async |job| self.curve.shape(job).await.ok().is_none_or(plane::Shape::is_exact))
    }

    /// Finds the pixels that the curve meets.
    pub fn raster(&self, view: &View) -> Result<Raster, Error> {
        let canvas = plane::Canvas::new(view.0.size(), true);
        Job::run(async |job| plane::raster(&self.curve, &view.0, &canvas, job).await)?;
        let points = export::singles(&self.curve).iter().filter_map(|member| export::points_in(member, &view.0));
        let (style, points) = (self.style.clone(), points.flatten().collect());
        Ok(Raster {
            picture: canvas.finish(),
            view: view.0.clone(),
            marks: None,
            style,
            points,
            axis_names: self.axis_names.clone(),
        })
    }

    /// The same, and finds the holes, the ends and those `markers` for [`Raster::to_png`].
    pub fn marked_raster(&self, view: &View, markers: &[Marker]) -> Result<Raster, Error> {
        let raster = self.raster(view)?;
        let marks = Job::run(async |job| Marks::find(&[self.styled()], &view.0, markers, job).await)?;
        Ok(Raster { marks: Some(marks), ..raster })
    }
}

/// The pixels of a view that a curve meets. A pixel is a closed rectangle.
pub struct Raster {
    picture: plane::Picture,
    view: plane::View,
    marks: Option<Marks>,
    style: export::Style,
    points: Vec<[f64; 2]>,
    axis_names: [String; 2],
}

impl Raster {
    /// A byte a pixel, by rows from the top: 1 if the curve meets it, 0 if not, and 2 if that could not be decided.
    pub fn pixels(&self) -> &[u8] {
        &self.picture.pixels
    }

    /// How many pixels could not be decided.
    pub fn undecided(&self) -> usize {
        self.picture.undecided
    }

    /// Whether every pixel is decided.
    pub fn is_exact(&self) -> bool {
        self.picture.is_exact
    }

    /// A sentence on why it is not exact, if so. `colour` is the word for that of undecided pixels.
    pub fn shortfall(&self, colour: &str) -> Option<String> {
        self.picture.shortfall(colour)
    }

    /// Sentences on the marks that are doubtful or left out.
    pub fn notes(&self) -> &[String] {
        self.marks.as_ref().map_or(&[], |marks| &marks.notes)
    }

    /// A PNG file with axes, smooth strokes, shading, and dots for isolated points. Undecided pixels are amber.
    pub fn to_png(&self) -> Vec<u8> {
        self.painted(PlaneImage::on_bare_axes(&self.view)).image.to_png()
    }

    /// The same with text: numbered and named axes, the labels of points, a title and notes. It has margins for what does
    /// not fit in the view. The sentences that come with it say what could not be written.
    pub fn to_annotated_png(&self, annotations: &Annotations) -> (Vec<u8>, Vec<String>) {
        let (annotations, mut notes) = (annotations.with_axes(&self.axis_names), Vec::new());
        let mut plot = self.painted(PlaneImage::on_numbered_axes(&self.view, &annotations));
        plot.add_text(&mut notes);
        let caption = Caption::new(&annotations, self.view.size().map(|side| side as usize));
        (caption.around(plot.image, &mut notes).to_png(), notes)
    }

    /// Whether its picture would lose something without text: the labels of points, or the names of other axes than x and y.
    pub fn has_text(&self) -> bool {
        self.axis_names != ["x", "y"] || self.style.line.point_label.is_some() && !self.points.is_empty()
    }

    fn painted<'a>(&'a self, mut plot: PlaneImage<'a>) -> PlaneImage<'a> {
        plot.add_curve(&self.picture, &self.style);
        plot.add_points(&self.points, &self.style);
        plot.add_marks(self.marks.as_ref());
        plot
    }

    /// A PNG file of the bare pixels, black on white.
    pub fn to_pixel_png(&self) -> Vec<u8> {
        bare_pixels(&self.picture.pixels, &self.view).to_png()
    }
}
