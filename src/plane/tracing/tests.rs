use std::f64::consts::TAU;

use super::mask::Mask;
use super::{BezierPath, Tracing, bezier, trace};
use crate::input::parse_view;
use crate::job::Job;
use crate::plane::polyline::{Point, distance, distance_to_segment};
use crate::testing::{for_seeds, source, test};

const TOLERANCE: f64 = 0.25;

/// A unit is 20 pixels.
fn traced(text: &str) -> Tracing {
    let view = parse_view(["-3", "3", "-3", "3"], 120, 120).unwrap();
    Job::run(async |job| trace(&source(text).curve(job).await?, &view, TOLERANCE, job).await).unwrap()
}

fn pixel([x, y]: Point) -> Point {
    [60.0 + 20.0 * x, 60.0 - 20.0 * y]
}

fn flattened(paths: &[BezierPath]) -> Vec<Vec<Point>> {
    paths.iter().map(|path| path.samples(0.5)).collect()
}

/// The greatest distance of a vertex of `from` from `to`.
fn farthest(from: &[Vec<Point>], to: &[Vec<Point>]) -> f64 {
    let chords = || to.iter().flat_map(|path| path.windows(2));
    let gap = |&point: &Point| chords().map(|c| distance_to_segment(point, [c[0], c[1]])).fold(f64::MAX, f64::min);
    from.iter().flatten().map(gap).fold(0.0, f64::max)
}

fn assert_close(paths: &[BezierPath], truth: &[Vec<Point>], what: &str) {
    let drawn = flattened(paths);
    let gaps = [farthest(&drawn, truth), farthest(truth, &drawn)];
    assert!(gaps[0].max(gaps[1]) <= TOLERANCE, "{what}: {gaps:?}");
}

fn sampled([from, to]: [f64; 2], point: impl Fn(f64) -> Point) -> Vec<Point> {
    (0..=600).map(|k| pixel(point(from + (to - from) * f64::from(k) / 600.0))).collect()
}

fn circle(radius: f64) -> Vec<Point> {
    sampled([0.0, TAU], |t| [radius * t.cos(), radius * t.sin()])
}

fn is_inside([x, y]: Point, borders: &[Vec<Point>]) -> bool {
    let crosses = |c: &&[Point]| {
        (c[0][1] > y) != (c[1][1] > y) && x < c[0][0] + (y - c[0][1]) / (c[1][1] - c[0][1]) * (c[1][0] - c[0][0])
    };
    borders.iter().flat_map(|border| border.windows(2)).filter(crosses).count() % 2 == 1
}

#[test]
fn a_wave_is_one_short_path_within_the_tolerance() {
    for_seeds(4, |rng| {
        let (height, rate) = (f64::from(rng.u32(1..25)) / 10.0, f64::from(rng.u32(1..5)));
        let text = format!("y = {height} sin({rate} x)");
        let Tracing { strokes, dots, dense, undecided, .. } = traced(&text);
        assert_close(&strokes, &[sampled([-3.0, 3.0], |x| [x, height * (rate * x).sin()])], &text);
        assert_eq!([strokes.len(), dots.len(), dense.len(), undecided.len()], [1, 0, 0, 0], "{text}");
        assert!(strokes[0].segments.len() < 50, "{text}");
    });
}

#[test]
fn parametric_polar_and_implicit_curves_are_within_the_tolerance() {
    let lissajous = sampled([0.0, TAU], |t| [(3.0 * t).cos(), (2.0 * t).sin()]);
    assert_close(&traced("(cos(3t), sin(2t))").strokes, &[lissajous], "parametric");
    let cardioid = sampled([0.0, TAU], |t| [t.cos(), t.sin()].map(|c| c * (1.0 + t.cos())));
    assert_close(&traced("r = 1 + cos(θ)").strokes, &[cardioid], "polar");
    assert_close(&traced("exp(x^2 + y^2) = exp(4)").strokes, &[circle(2.0)], "implicit");
}

#[test]
fn a_jump_is_not_bridged() {
    let steps = Vec::from_iter(
        (-1..=1).map(f64::from).map(|k| sampled([(2.0 * k - 1.0).max(-3.0), (2.0 * k + 1.0).min(3.0)], |x| [x, k])),
    );
    assert_close(&traced("y = floor((x + 1)/2) {-3 <= x < 3}").strokes, &steps, "steps");
}

#[test]
fn a_ring_has_its_hole_and_one_dashed_border() {
    let Tracing { strokes, dashes, region, .. } = traced("1 < x^2 + y^2 <= 4");
    assert_close(&strokes, &[circle(2.0)], "solid");
    assert_close(&dashes, &[circle(1.0)], "dashed");
    assert_close(&region, &[circle(1.0), circle(2.0)], "region");
    assert_eq!([0.0, 1.5, 2.5].map(|x| is_inside(pixel([x, 0.1]), &flattened(&region))), [false, true, false]);
}

#[test]
fn a_point_is_one_dot() {
    // The second lies by a corner of four tiles.
    for (text, point) in [("(1, 2)", [1.0, 2.0]), ("(1008/380 - 3, 3 - 1008/380)", [-0.34737, 0.34737])] {
        let Tracing { strokes, dots, .. } = traced(text);
        assert!(strokes.is_empty() && dots.len() == 1 && distance(dots[0], pixel(point)) < TOLERANCE, "{text}");
    }
}

#[test]
fn a_spike_within_a_fine_pixel_is_kept() {
    let Tracing { strokes, dense, .. } = traced("y = 2 exp(-10^12 (x - 0.123)^2)");
    assert!(farthest(&[vec![pixel([0.123, 2.0])]], &flattened(&[strokes, dense].concat())) <= TOLERANCE);
}

#[test]
fn borders_enclose_the_mask() {
    for_seeds(20, |rng| {
        let pixels: Vec<_> = (0..64).map(|k| ([k % 8, k / 8], rng.bool())).collect();
        let mut mask = Mask::default();
        pixels.iter().filter(|pixel| pixel.1).for_each(|&([x, y], _)| mask.add(y, x..x + 1));
        let borders = mask.borders();
        assert!(pixels.iter().all(|&(pixel, is_set)| is_inside(pixel.map(|c| c as f64 + 0.5), &borders) == is_set));
    });
}

#[test]
fn a_fit_stays_close_to_any_walk() {
    for_seeds(20, |rng| {
        let (mut walk, mut heading, wildness) = (vec![[0.0; 2]], 0.0, rng.f64().powi(2) * 6.0);
        for k in 0..60 {
            heading += (rng.f64() - 0.4) * wildness;
            let stride = rng.f64() * 2.0;
            walk.push([walk[k][0] + stride * f64::cos(heading), walk[k][1] + stride * f64::sin(heading)]);
        }
        assert_close(&[Job::run(async |job| bezier::fit(&walk, 0.8 * TOLERANCE, job).await)], &[walk], "walk");
    });
}
