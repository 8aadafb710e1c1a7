use std::pin::pin;
use std::rc::Rc;

use super::{picture, view};
use crate::job::{Job, poll_once};
use crate::plane::raster::canvas::{PAINTED, UNDECIDED};
use crate::plane::{Canvas, raster};
use crate::testing::{AlwaysDue, source, test};

/// Rows of `expected` are separated by spaces.
#[track_caller]
pub fn check(equation: &str, bounds: &str, expected: &str) {
    let (width, height) = (expected.split(' ').next().unwrap().len(), expected.split(' ').count());
    for with_outline in [false, true] {
        let pixels = picture(equation, &view(bounds, width, height), with_outline).pixels;
        let rows: Vec<String> =
            pixels.chunks(width).map(|row| row.iter().map(|&p| ['.', '#', '?'][p as usize]).collect()).collect();
        assert_eq!(rows.join(" "), expected, "{equation}");
    }
}

#[test]
fn pixels_are_closed() {
    check("x^2 + y^2", "-2 2 -2 2", ".... .##. .##. ....");
    check("x = 1", "-2 2 -2 2", "..## ..## ..## ..##");
    check("y = 2", "-2 2 -2 2", "#### .... .... ....");
    check("y = x", "-2 2 -2 2", "..## .### ###. ##..");
    check("x + y = 4", "-2 2 -2 2", "...# .... .... ....");
    check("y = (x - 1/3)^2", "0 1 -2 1", "# # .");
}

#[test]
fn everything_and_nothing() {
    check("0 = 0", "0 1 0 1", "## ##");
    check("1 = 0", "0 1 0 1", ".. ..");
}

#[test]
fn what_lies_inside_one_pixel() {
    check("(x - 1/3)^2 + (y - 5/3)^2 = 1e-400", "0 2 0 2", "#. ..");
    check("(x - 1/3)^2 + (y - 5/3)^2 = -1e-400", "0 2 0 2", ".. ..");
    for (right_side, expected) in [("1e-90", ".# .."), ("0", ".# .."), ("-1e-90", ".. ..")] {
        check(&format!("(x^2 - 2)^2 + (y^3 - x)^4 = {right_side}"), "0 2 0 2", expected);
    }
}

#[test]
fn branches_and_valleys_far_thinner_than_a_pixel() {
    check("(3y - x^2 - 1)^2 = 2^-2000", "0 2 0 2", ".# ##");
    check("(3y - x^2 - 1)^2 = -2^-2000", "0 2 0 2", ".. ..");
    check("x^2 y^2 - 2x y + 1", "0.1 2.1 0.1 2.1", "#. ##");
}

#[test]
fn extreme_views() {
    check("y^2 = x^2 (x + 1)", "-1e-300 2e-300 -1e-300 2e-300", ".## ##. ##.");
    check("(x - 5)^2 + (y - 5)^2 = 1", "-1e300 2e300 -1e300 2e300", "... .#. ...");
    check(
        "(x^2 - 2)^2 + y^2",
        "1.4142135623730950488016887242096980 1.4142135623730950488016887242096982 -1e-34 3e-34",
        ".. #.",
    );
}

#[test]
fn a_quotient_is_the_closure_of_its_zeros() {
    check("y = (x^2 - 1)/(x - 1)", "0.5 1.5 -3.2 2.8", "# . .");
    check("x^2/x", "-1 2 -1 2", ".. ..");
    // The numerator has an isolated zero at the origin, where the quotient has no value.
    for bounds in ["-0.5 0.5 -0.5 0.5", "-0.3 0.5 -0.3 0.5", "-0.5 0.5 -0.3 0.5"] {
        check("1/x^2 + 1/y^2 = 1", bounds, ".. ..");
    }
    check("((x^2 - 2)^2 + y^2 (y - 1)^2)/y", "1 2 -0.4 1.4", "#. ..");
    // Here branches run through the point.
    check("(y^2 - x^3 - x^2)/x", "0 1 0 1", "## #.");
    check("(y^2 + x^3)/x", "0 1 0 1", ".. #.");
}

#[test]
fn constants_are_enclosed() {
    let exactness = ["y = pi x", "y = sqrt(2) x"].map(|text| picture(text, &view("0 1 0 1", 2, 2), false).is_exact);
    assert_eq!(exactness, [true, true]);
}

#[test]
fn an_isolated_point_becomes_a_dot_and_a_circle_one_round_stroke() {
    let outline = picture("(x^2 + y^2 - 1)((x - 0.1)^2 + y^2)", &view("-2 2 -2 2", 100, 100), true).outline.unwrap();
    assert_eq!((outline.dots.len(), outline.strokes.len()), (1, 1));
    assert!((outline.dots[0][0] - 52.5).abs() < 0.1);
    assert!(outline.strokes[0].iter().all(|[x, y]| ((x - 50.0).hypot(y - 50.0) - 25.0).abs() < 0.1));
}

#[test]
fn an_unfinished_picture_never_calls_a_pixel_of_the_curve_empty() {
    let (text, view) = ("((y - x^2)^2 - 1e-80)((x^2 - 2)^2 + (y^2 - 3)^2)(3x - 1)", view("-2 2.1 -2 2.1", 24, 24));
    let (finished, curve) =
        (picture(text, &view, false).pixels, Job::run(async |job| source(text).curve(job).await).unwrap());
    let (canvas, job, mut pauses) = (Canvas::new(view.size(), false), Job::new(Rc::new(AlwaysDue)), 0);
    let mut work = pin!(raster(&curve, &view, &canvas, &job));
    while poll_once(work.as_mut()).is_pending() {
        let so_far = canvas.snapshot().unwrap();
        assert!(so_far.pixels.iter().zip(&finished).all(|(&now, &last)| now == last || now == UNDECIDED));
        assert_eq!(so_far.is_exact, so_far.undecided == 0);
        pauses += 1;
    }
    assert!(pauses > 100 && finished.contains(&PAINTED));
}

#[test]
fn a_solved_point_is_remembered_for_the_next_view() {
    Job::run(async |job| {
        let curve = source("(x^2 - 2)^2 + (y - x)^2").curve(job).await.unwrap();
        for bounds in ["0 2 0 2", "1 3 1 3", "1.414 1.415 1.414 1.415"] {
            let (view, canvas) = (view(bounds, 9, 9), Canvas::new([9, 9], false));
            raster(&curve, &view, &canvas, job).await.unwrap();
            assert_eq!(canvas.finish().pixels.iter().sum::<u8>(), 1);
            assert_eq!(curve.algebraic(job).await.unwrap().components[0].known_points.borrow().len(), 1);
        }
    });
}
