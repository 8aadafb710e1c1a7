use super::{picture, view};
use crate::algebra::Axis;
use crate::job::Job;
use crate::plane::polyline::{distance, distance_to_segment};
use crate::plane::spline::{Settings, Spline, spline};
use crate::testing::{bezier_point, bivariate, source, test};

/// Bajaj and Xu's figure 5.1, with its degrees and epsilons.
const PAPER: [(&str, &str, [usize; 2], f64); 4] = [
    ("y^4 - 2y^3 + y^2 - 3x^2 y + 2x^4", "-2.5 2.5 -1.5 3.5", [2, 1], 0.1),
    ("y^2 - x y^2 - 2x^2 y + x^2 y^2 + x^4", "-1 2 -1 2", [3, 3], 0.1),
    ("(x^2 + y^2)^2 + 3x^2 y - y^3", "-1.2 1.2 -1.2 1.2", [2, 1], 0.09),
    ("(x^2 + y^2)^3 - 4x^2 y^2", "-1 1 -1 1", [2, 1], 0.1),
];

fn approximation(text: &str, bounds: &str, settings: Settings) -> Spline {
    Job::run(async |job| spline(&source(text).curve(job).await?, &view(bounds, 1, 1).bounds(), settings, job).await)
        .unwrap()
}

/// From the first control point to the next that differs from it.
fn direction<'a>(mut points: impl Iterator<Item = &'a [f64; 2]>) -> [f64; 2] {
    let first = *points.next().unwrap();
    let next = points.find(|&&point| distance(point, first) > 1e-12).unwrap();
    [0, 1].map(|k| (next[k] - first[k]) / distance(*next, first))
}

fn check(text: &str, bounds: &str, settings: Settings) -> usize {
    let (Spline { pieces, .. }, epsilon) = (approximation(text, bounds, settings), settings.epsilon);
    let (f, topology) = (
        bivariate(text),
        Job::run(async |job| source(text).curve(job).await?.algebraic(job).await?.topology(job).await).unwrap(),
    );
    assert!(pieces.iter().all(|piece| piece.weights.iter().all(|&weight| weight > 0.0)));
    // Each point of a piece has the curve in its square of radius epsilon, by the exact raster.
    for point in pieces.iter().flat_map(|piece| (0..=8).map(|k| bezier_point(piece, f64::from(k) / 8.0))) {
        let square = format!(
            "{:e} {:e} {:e} {:e}",
            point[0] - epsilon,
            point[0] + epsilon,
            point[1] - epsilon,
            point[1] + epsilon
        );
        assert_eq!(picture(text, &view(&square, 1, 1), false).pixels, [1], "{text} {point:?}");
    }
    // Each point of the curve on many verticals is near a piece.
    let chords: Vec<_> = pieces
        .iter()
        .flat_map(|piece| (0..2000).map(|k| [k, k + 1].map(|k| bezier_point(piece, f64::from(k) / 2000.0))))
        .collect();
    let grid = view(bounds, 97, 1);
    for x in (0..=97).map(|k| grid.scale(Axis::X).line(k)) {
        Job::run(async |job| {
            let Some(fibre) = crate::algebra::SquareFree::part_of(&f.restricted(Axis::X, &x), job).await else {
                return;
            };
            for mut y in crate::algebra::Isolation::all(&fibre, None, job).await {
                let (point, [.., bottom, top]) =
                    ([x.to_f64(), y.approximate(job).await], grid.bounds().map(|bound| bound.to_f64()));
                let is_isolated =
                    topology.vertices.iter().any(|vertex| vertex.position == point && vertex.arcs.is_empty());
                let is_near = chords.iter().any(|&chord| distance_to_segment(point, chord) <= epsilon + 2e-7);
                assert!(is_near || is_isolated || !(bottom..=top).contains(&point[1]), "{text} {point:?}");
            }
        });
    }
    let ends = pieces.iter().flat_map(|p| {
        [(p.points[0], direction(p.points.iter())), (p.points[p.points.len() - 1], direction(p.points.iter().rev()))]
    });
    let (ends, [left, right, bottom, top]): (Vec<_>, _) = (ends.collect(), grid.bounds().map(|bound| bound.to_f64()));
    for (index, &([x, y], along)) in ends.iter().enumerate().filter(|_| settings.continuity >= 0) {
        let is_singular = topology.vertices.iter().any(|vertex| vertex.multiplicity > 1 && vertex.position == [x, y]);
        let is_opposite =
            |other: [f64; 2]| settings.continuity < 1 || is_singular || distance(along, other.map(|c| -c)) < 1e-5;
        let is_joined =
            ends.iter().enumerate().any(|(k, other)| k != index && other.0 == [x, y] && is_opposite(other.1));
        let margin = (x - left).min(right - x).min(y - bottom).min(top - y);
        assert!(is_joined || margin.abs() < epsilon / 8.0, "{text}: a joint at {x}, {y}");
    }
    pieces.len()
}

#[test]
fn the_papers_curves_are_approximated_as_promised() {
    for (text, bounds, degrees, epsilon) in PAPER {
        let counts = [epsilon, 1e-6].map(|epsilon| check(text, bounds, Settings { epsilon, degrees, continuity: 1 }));
        println!("{text}, {degrees:?}, {epsilon}: {counts:?} pieces");
        assert!(counts[0] <= 24 && counts[1] <= 500);
    }
}

#[test]
fn every_continuity_and_awkward_curves() {
    for text in [
        "x y = 1",
        "x^10 + y^10 = 1",
        "(y - x^2)^2 = 1e-60",
        "y (1 + 1e10 (x - 1/3)^2) = 1",
        "y^2 = x^2 (x - 1)",
        "x = y^3",
    ] {
        for (degrees, continuity) in [([3, 0], 1), ([3, 3], 1), ([2, 2], 0), ([1, 0], -1)] {
            check(text, "-2 2.1 -2 2.1", Settings { epsilon: 1e-3, degrees, continuity });
        }
    }
}

#[test]
fn tiny_curves_and_tiny_pieces_are_kept() {
    let settings = Settings { epsilon: 0.01, degrees: [3, 3], continuity: 1 };
    for text in ["x = 0 {y >= 2}", "x = 1 {1 <= y <= 1 + 1e-30}", "y = 1 {0 <= x <= 1e-400}", "x^2 + y^2 = 1e-800"] {
        let pieces = approximation(text, "-2 2 -2 2", settings).pieces;
        assert!(!pieces.is_empty(), "{text}");
        assert!(pieces.iter().flat_map(|piece| piece.points.concat()).all(f64::is_finite), "{text}");
    }
    let tiny = Settings { epsilon: 1e-43, ..settings };
    for piece in approximation("(y-x)^2 + x^2 = 1e-80", "-2e-40 2e-40 -2e-40 2e-40", tiny).pieces {
        for [x, y] in (0..=8).map(|k| bezier_point(&piece, f64::from(k) / 8.0).map(|c| c * 1e40)) {
            assert!(((y - x).hypot(x) - 1.0).abs() < 1.7e-3, "{x}, {y}");
        }
    }
}

#[test]
fn what_doubles_cannot_give_is_named() {
    let refusal = |text, bounds, epsilon| {
        let (settings, bounds) = (Settings { epsilon, degrees: [3, 3], continuity: 1 }, view(bounds, 1, 1).bounds());
        Job::run(async |job| spline(&source(text).curve(job).await?, &bounds, settings, job).await).err().unwrap()
    };
    assert!(refusal("x y = 1e-400", "-2 2 -2 2", 0.01).to_string().contains("too steep for doubles"));
    assert!(refusal("y = x", "0 1e-400 0 1e-400", 0.0).to_string().contains("view is too small"));
}

#[test]
fn lines_are_single_pieces_and_isolated_points_are_kept() {
    let found = approximation(
        "(x - 1)(y - x - 10)(2y + x + 5)(x^2 + y^2)",
        "-2 2 -4 4",
        Settings { epsilon: 1e-9, degrees: [3, 3], continuity: 1 },
    );
    assert_eq!((found.pieces.len(), found.points), (4, vec![[0.0, 0.0]]));
}
