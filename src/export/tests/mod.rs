mod annotations;

use super::colour::PAPER;
use super::figure::{Bounds, Figure, Graphic};
use super::marks::Marker;
use super::text::Face;
use super::vector::{VectorFormat, compose};
use super::{FigureOptions, Style, vector_figure};
use crate::input::parse_view;
use crate::job::Job;
use crate::testing::{for_seeds, pick, source, test};

const SQUARE: [&str; 4] = ["-3", "3", "-3", "3"];

fn labelled(label: &str, format: VectorFormat) -> String {
    let (view, style) = (parse_view(SQUARE, 400, 400), Style { label: label.into(), ..Style::default() });
    let options = FigureOptions::new(format, 0.1);
    let file = Job::run(async |job| {
        vector_figure(&[(&source("x = y").curve(job).await?, style)], &view?, &options, job).await
    });
    file.unwrap().text
}

fn figure(lines: &[&str], bounds: [&str; 4], [width, height]: [usize; 2], options: &FigureOptions) -> Figure {
    let curves = Vec::from_iter(lines.iter().map(|line| Job::run(async |job| source(line).curve(job).await).unwrap()));
    let style = |line: &&str| Style { label: line.to_string(), ..Style::default() };
    let styled = Vec::from_iter(curves.iter().zip(lines.iter().map(style)));
    Job::run(async |job| compose(&styled, &parse_view(bounds, width, height)?, options, job).await).unwrap()
}

fn rough() -> FigureOptions {
    FigureOptions::new(VectorFormat::Svg, 2.0)
}

#[test]
fn labels_stay_text() {
    assert!(labelled("</text><b>&", VectorFormat::Svg).contains(">&#60;/text&#62;&#60;b&#62;&#38;<"));
    let tikz = labelled("}\\input{a}%\n$", VectorFormat::Tikz);
    assert!(
        tikz.contains("\\texttt{\\char125{}\\char92{}input\\char123{}a\\char125{}\\char37{} \\char36{}}"),
        "{tikz}"
    );
    assert!(labelled("θ ≤ π⌉", VectorFormat::Tikz).contains("\\texttt{$\\theta$ $\\leq$ $\\pi$$\\rceil$}"));
}

#[test]
fn a_view_beyond_doubles_is_named() {
    for (bounds, cause) in [(["0", "1e-400"], "view is too small"), (["1", "1.000000000001"], "view is too narrow")] {
        let view = parse_view([bounds[0], bounds[1], bounds[0], bounds[1]], 99, 99).unwrap();
        let options = FigureOptions::new(VectorFormat::Svg, 0.1);
        let figure = Job::run(async |job| vector_figure(&[], &view, &options, job).await);
        assert!(figure.unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn labels_keep_clear_of_each_other_and_of_the_curves() {
    let long = format!("y = x{}", " + 0.001".repeat(60));
    let lines = ["y = sin(3x)", "x^2 + y^2 = 4", "y = -0.2", "x = -0.2", "y > x^2", "y = sin(40x)", &long];
    let views = [SQUARE, ["0", "7", "-1", "1"], ["-1e7", "3e7", "-1e8", "1e8"], ["1000", "1000.001", "5", "5.1"]];
    for_seeds(16, |rng| {
        let options = FigureOptions::new(pick(rng, &[VectorFormat::Svg, VectorFormat::Tikz]), 2.0);
        let view = pick(rng, &views);
        let lines = if view[0] == "-1e7" { &lines[1..4] } else { &lines[..] };
        let size = [0; 2].map(|_| rng.u32(40..400) as usize);
        let figure = figure(&[pick(rng, lines), pick(rng, lines)], view, size, &options);
        let boxes = Vec::from_iter(figure.labels.iter().map(|label| figure.lettering.bounds(label)));
        let strokes =
            figure.plot.iter().flat_map(|shape| if let Graphic::Stroke(paths, _) = shape { &paths[..] } else { &[] });
        let mut ink = Vec::from_iter(strokes.flat_map(|path| path.samples(1.0)));
        ink.retain(|point| (0..2).all(|k| point[k] <= figure.size[k]));
        for (index, Bounds { from, to }) in boxes.iter().enumerate() {
            assert!((0..2).all(|k| from[k] >= 0.0 && to[k] <= figure.extent()[k]));
            assert!(
                boxes[..index].iter().all(|other| (0..2).any(|k| other.to[k] <= from[k] || to[k] <= other.from[k]))
            );
            assert!(ink.iter().all(|point| (0..2).any(|k| point[k] < from[k] || to[k] < point[k])));
        }
    });
}

#[test]
fn the_legend_can_be_left_out() {
    let options = FigureOptions { legend: false, ..rough() };
    let figure = figure(&["y = x"], SQUARE, [400; 2], &options);
    assert!(figure.labels.iter().all(|label| label.face != Face::Typed) && figure.extent() == [400.0; 2]);
}

#[test]
fn holes_are_always_marked_and_other_points_on_request() {
    let lines = ["y = (x^2 - 1)/(x - 1)", "y^2 = x^2 (x + 1)"];
    let symbols =
        |markers| figure(&lines, SQUARE, [600; 2], &FigureOptions { legend: false, markers, ..rough() }).symbols;
    assert!(matches!(symbols(Vec::new())[..], [Graphic::Disc { center: [400.0, 100.0], fill: PAPER, .. }]));
    assert_eq!(symbols(vec![Marker::Singular]).len(), 2);
    assert_eq!(symbols(vec![Marker::Intersections]).len(), 4);
}

#[test]
fn what_is_undecided_is_shown_and_noted() {
    let figure = figure(&["y = sin(exp(exp(x)))"], ["0", "8", "-2", "2"], [24; 2], &rough());
    assert!(figure.notes[0].contains("could not be decided"));
    assert!(figure.labels.iter().any(|label| label.text == "undecided"));
}

#[test]
fn a_tolerance_too_fine_for_a_raster_falls_to_algebra_or_is_named() {
    let fine = FigureOptions::new(VectorFormat::Svg, 1e-4);
    assert_eq!(figure(&["y = sqrt(x)"], SQUARE, [400; 2], &fine).plot.len(), 2);
    let view = parse_view(SQUARE, 400, 400).unwrap();
    let refusal = Job::run(async |job| {
        vector_figure(&[(&source("y = sin(x)").curve(job).await?, Style::default())], &view, &fine, job).await
    });
    assert!(refusal.unwrap_err().to_string().contains("larger tolerance"));
}
