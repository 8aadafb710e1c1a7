//! The projection of a space curve as a line drawing, with hidden arcs dashed, for a canvas, an image and SVG.

use serde::Serialize;

use super::Hex;
use super::colour::DOUBT;
pub use super::path::{Outline, Path};
use crate::plane::polyline::{Point, simplified};
use crate::space::hidden_lines::{Run, Viewer, Visibility};
use crate::space::{ArcEnd, Drawing, Passage, Singularities, Singularity, SingularityKind};

// Lengths are in CSS pixels.
const CURVE_WIDTH: f64 = 2.2;
const THIN_WIDTH: f64 = 1.0;
const MARK_WIDTH: f64 = 1.3;
const DOT_RADIUS: f64 = 3.5;
const NODE_RADIUS: f64 = 5.5;
const CUSP_HALF_SIDE: f64 = 6.5;
/// Of the gap on each side of an arc that passes over another.
const UNDERPASS: f64 = 6.0;
/// A change of visibility that the depths show so near to a node or a cusp is taken to happen right there.
const SNAP: f64 = 12.0;
/// Makes a tiny undecided box visible.
const BOX_MARGIN: f64 = 5.0;
const HIDDEN_DASHES: [f64; 2] = [5.0, 4.0];
const JOIN_DASHES: [f64; 2] = [2.0, 3.0];
/// Hidden arcs are thinner, by this factor.
const HIDDEN_SHARE: f64 = 0.6;
const UNDECIDED_COLOUR: Hex = Hex(DOUBT);

/// A path with one paint.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Shape {
    /// In SVG's notation.
    #[cfg_attr(test, ts(as = "String"))]
    pub path: Path,
    #[cfg_attr(test, ts(as = "String"))]
    pub colour: Hex,
    /// Zero for a filled shape.
    pub width: f64,
    /// The lengths of a dash and of a gap.
    pub dashes: Option<[f64; 2]>,
    pub opacity: f64,
}

impl Shape {
    fn stroked(outlines: Vec<Outline>, colour: Hex, width: f64) -> Self {
        Self { path: Path(outlines), colour, width, dashes: None, opacity: 1.0 }
    }

    fn filled(outlines: Vec<Outline>, colour: Hex) -> Self {
        Self::stroked(outlines, colour, 0.0)
    }
}

/// What is drawn, and how. A part that is absent is left out.
pub struct LineDrawing<'a> {
    pub viewer: Viewer<'a>,
    pub curve: Option<&'a Drawing>,
    /// Where a surface is cut off.
    pub rim: Option<&'a Drawing>,
    pub singularities: Option<&'a Singularities>,
    pub curve_colour: Hex,
    pub mark_colour: Hex,
    /// The picture's pixels in a CSS pixel.
    pub density: f64,
}

impl LineDrawing<'_> {
    /// From back to front. The viewer must look along the direction of the projection.
    pub fn shapes(&self) -> Vec<Shape> {
        let mut shapes = vec![Shape { opacity: 0.5, ..Shape::filled(self.undecided_boxes(), UNDECIDED_COLOUR) }];
        if let Some(rim) = self.rim {
            shapes.extend(self.strokes(self.viewer.runs(&rim.polylines), THIN_WIDTH));
        }
        if let Some(curve) = self.curve {
            shapes.extend(
                self.strokes(self.runs_of_graph().unwrap_or_else(|| self.viewer.runs(&curve.polylines)), CURVE_WIDTH),
            );
            shapes.push(Shape::filled(self.dots(&curve.points), self.curve_colour));
            shapes.push(Shape::filled(self.dots(&curve.unproved), UNDECIDED_COLOUR));
        }
        let mut marks = Vec::new();
        for singularity in self.singular_points() {
            // All points above it fall on one pixel.
            if let Some(&pixel) = self.pixels_above(singularity).first() {
                marks.push(self.mark(singularity.kind, pixel));
            }
        }
        shapes.push(Shape::stroked(marks, self.mark_colour, MARK_WIDTH * self.density));
        shapes.retain(|shape| !shape.path.0.is_empty());
        shapes
    }

    /// For a viewer anywhere: marks the points of space above each node and cusp, and joins those of a node.
    pub fn marks_in_space(&self) -> Vec<Shape> {
        let (mut joins, mut marks) = (Vec::new(), Vec::new());
        for singularity in self.singular_points() {
            let pixels = self.pixels_above(singularity);
            joins.push(Outline::Open(pixels.clone()));
            for pixel in pixels {
                marks.push(self.mark(singularity.kind, pixel));
            }
        }
        vec![
            self.dashed(Shape::stroked(joins, self.mark_colour, THIN_WIDTH * self.density), JOIN_DASHES),
            Shape::stroked(marks, self.mark_colour, MARK_WIDTH * self.density),
        ]
    }

    /// How many cusps and nodes are marked, and whether there may be others.
    pub fn summary(&self) -> String {
        let shown = Vec::from_iter(self.singular_points().iter().filter(|point| !self.pixels_above(point).is_empty()));
        let [cusps, nodes] = [(SingularityKind::Cusp, "cusp"), (SingularityKind::Node, "node")].map(|(kind, noun)| {
            let count = shown.iter().filter(|point| point.kind == kind).count();
            format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
        });
        let beyond = match self.singular_points().len() - shown.len() {
            0 => String::new(),
            count => format!(" ({count} more involve parts out of view)"),
        };
        let is_certified = self.singularities.is_some_and(|found| found.certified);
        format!("{cusps}, {nodes}{beyond}, {}", if is_certified { "certified" } else { "and undecided boxes" })
    }

    fn singular_points(&self) -> &[Singularity] {
        self.singularities.map_or(&[], |found| &found.points)
    }

    /// Empty unless all of them are in view.
    fn pixels_above(&self, singularity: &Singularity) -> Vec<Point> {
        let mut pixels = Vec::new();
        for &point in &singularity.above {
            let Some(located) = self.viewer.locate(point) else { return Vec::new() };
            pixels.push(without_depth(located.position));
        }
        pixels
    }

    /// The arcs of the projection's graph, once that is known.
    fn runs_of_graph(&self) -> Option<Vec<Run>> {
        let mut all = Vec::new();
        for arc in self.singularities?.arcs.as_ref()? {
            let mut runs = self.viewer.runs(std::slice::from_ref(&arc.polyline));
            for (end, tip) in [(arc.to, arc.polyline.last()), (arc.from, arc.polyline.first())] {
                if let Some(end) = end.filter(|_| tip.is_some_and(|&tip| self.viewer.locate(tip).is_some())) {
                    self.finish_last(&mut runs, end);
                }
                runs.reverse();
                runs.iter_mut().for_each(|run| run.points.reverse());
            }
            all.extend(runs);
        }
        Some(all)
    }

    /// For runs that end in a node or a cusp.
    fn finish_last(&self, runs: &mut Vec<Run>, end: ArcEnd) {
        let Some(&tip) = runs.last().and_then(|run| run.points.last()) else { return };
        let is_within =
            |point: &[f64; 3], reach: f64| (point[0] - tip[0]).hypot(point[1] - tip[1]) < reach * self.density;
        while let [.., before, last] = &mut runs[..]
            && last.points.iter().all(|point| is_within(point, SNAP))
        {
            before.points.append(&mut last.points);
            runs.pop();
        }
        let is_crossed =
            end.passage == Passage::Under && !self.pixels_above(&self.singular_points()[end.point]).is_empty();
        // The outline of a surface shows by its dashes which arc is nearer. A bare curve needs a gap.
        if let Some(last) = runs.last_mut().filter(|_| is_crossed && self.rim.is_none()) {
            while last.points.pop_if(|point| is_within(point, UNDERPASS)).is_some() {}
        }
    }

    /// The hidden runs, and then the others.
    fn strokes(&self, runs: Vec<Run>, width: f64) -> [Shape; 2] {
        let (mut hidden, mut visible) = (Vec::new(), Vec::new());
        for run in runs.into_iter().filter(|run| run.points.len() > 1) {
            let pixels: Vec<Point> = run.points.iter().copied().map(without_depth).collect();
            let path = if run.visibility == Visibility::Hidden { &mut hidden } else { &mut visible };
            path.push(Outline::Open(simplified(&pixels)));
        }
        let width = width * self.density;
        [
            self.dashed(Shape::stroked(hidden, self.curve_colour, HIDDEN_SHARE * width), HIDDEN_DASHES),
            Shape::stroked(visible, self.curve_colour, width),
        ]
    }

    fn dashed(&self, shape: Shape, [dash, gap]: [f64; 2]) -> Shape {
        Shape { dashes: Some([dash * self.density, gap * self.density]), ..shape }
    }

    fn dots(&self, points: &[[f64; 3]]) -> Vec<Outline> {
        let located = points.iter().filter_map(|&point| self.viewer.locate(point));
        located.map(|seen| Outline::Circle(without_depth(seen.position), DOT_RADIUS * self.density)).collect()
    }

    /// A ring for a node, and a triangle for a cusp.
    fn mark(&self, kind: SingularityKind, [x, y]: Point) -> Outline {
        let half = CUSP_HALF_SIDE * self.density;
        let (apex, base) = (y - 1.15 * half, y + 0.58 * half);
        match kind {
            SingularityKind::Node => Outline::Circle([x, y], NODE_RADIUS * self.density),
            SingularityKind::Cusp => Outline::Closed(vec![[x, apex], [x + half, base], [x - half, base]]),
        }
    }

    fn undecided_boxes(&self) -> Vec<Outline> {
        let (mut path, margin) = (Vec::new(), BOX_MARGIN * self.density);
        for undecided in self.singularities.map_or(&[][..], |found| &found.undecided) {
            let [xmin, xmax, ymin, ymax] = undecided.bounds;
            let [left, top] = self.viewer.pixel_at([xmin, ymax]).map(|side| side - margin);
            let [right, bottom] = self.viewer.pixel_at([xmax, ymin]).map(|side| side + margin);
            path.push(Outline::Closed(vec![[left, top], [right, top], [right, bottom], [left, bottom]]));
        }
        path
    }
}

fn without_depth([x, y, _]: [f64; 3]) -> Point {
    [x, y]
}

pub fn to_svg(shapes: &[Shape], [width, height]: [f64; 2]) -> String {
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
        viewBox=\"0 0 {width} {height}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    for Shape { path, colour, width, dashes, opacity } in shapes {
        svg += &if *width > 0.0 {
            format!("<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width:.2}\"")
        } else {
            format!("<path d=\"{path}\" fill=\"{colour}\"")
        };
        if let Some([dash, gap]) = dashes {
            svg += &format!(" stroke-dasharray=\"{dash} {gap}\"");
        }
        if *opacity < 1.0 {
            svg += &format!(" opacity=\"{opacity}\"");
        }
        svg += "/>\n";
    }
    svg + "</svg>\n"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::SpaceCurveSource;
    use crate::job::Job;
    use crate::space::hidden_lines::tests::{CAMERA, WALL};
    use crate::testing::{source, test};

    const SIZE: [f64; 2] = [200.0; 2];

    fn blank() -> LineDrawing<'static> {
        let viewer = Viewer::new(&CAMERA, SIZE, WALL);
        let (curve_colour, mark_colour) = (Hex([37, 99, 235]), Hex([0; 3]));
        LineDrawing { viewer, curve: None, rim: None, singularities: None, curve_colour, mark_colour, density: 1.0 }
    }

    #[test]
    fn hidden_arcs_are_dashed() {
        let line = SpaceCurveSource { sources: vec![source("y = 0 and z = -1")], ..SpaceCurveSource::default() };
        let bounds = ["-2", "2", "-2", "2", "-2", "2"].map(String::from);
        let curve = Job::run(async |job| line.draw(&bounds, "0.01", &Default::default(), job).await).unwrap();
        let shapes = LineDrawing { curve: Some(&curve), ..blank() }.shapes();
        let abscissas = |shape: &Shape| -> Vec<f64> {
            shape.path.to_string()[1..].split(' ').step_by(2).map(|x| x.parse().unwrap()).collect()
        };
        let [hidden, visible] = &shapes[..] else { panic!("two shapes") };
        assert!(abscissas(hidden).iter().all(|&x| x >= 100.0) && abscissas(visible).iter().all(|&x| x <= 106.0));
        let svg = to_svg(&shapes, SIZE);
        assert!(svg.contains("stroke-width=\"1.32\" stroke-dasharray=\"5 4\"/>"), "{svg}");
        assert!(svg.ends_with("stroke-width=\"2.20\"/>\n</svg>\n"), "{svg}");
    }

    #[test]
    fn a_node_is_marked_only_if_both_of_its_points_are_in_view() {
        let node = |height| {
            let above = vec![[0.0, 0.0, 0.0], [0.0, 0.0, height]];
            Singularity { kind: SingularityKind::Node, x: 0.0, y: 0.0, bounds: [0.0; 4], above }
        };
        let points = vec![node(1.0), node(5.0)];
        let found = Singularities { points, undecided: Vec::new(), certified: true, exact: true, arcs: None };
        let drawing = LineDrawing { singularities: Some(&found), ..blank() };
        let ring = "M94.50 100.00a5.5 5.5 0 1 0 0-0.01z";
        assert_eq!(Vec::from_iter(drawing.shapes().iter().map(|shape| shape.path.to_string())), [ring]);
        assert_eq!(drawing.marks_in_space().last().unwrap().path.to_string(), ring.repeat(2));
    }
}
