use serde_json::Value;

use super::formulas::{COMPARISONS, IDENTITY, Ingredients, Symmetry, expression, relation, restriction};
use super::{Answer, Checked, Skipped, both, for_cases, list, number, numbers, report, run};
use crate::algebra::Axis;
use crate::algebra::to_text;
use crate::engine;
use crate::input::parse_view;
use crate::plane::polyline::{Point, distance, distance_to_segment};
use crate::plane::spline::{Settings, spline};
use crate::plane::{Canvas, View, raster};
use crate::report::{self, Selection};
use crate::testing::{Rng, bezier_point, pick, polynomial, source};

/// The view runs from -2 to 2, so grid lines pass through the shapes' special points.
const SIDE: usize = 8;
const PIXEL: f64 = 4.0 / SIDE as f64;

fn view(symmetry: Symmetry) -> View {
    let bounds = ["-2", "2", "-2", "2"].map(|bound| symmetry.of_length(bound));
    parse_view(bounds.each_ref().map(String::as_str), SIDE, SIDE).unwrap()
}

/// Drawn as its image under `symmetry`, and then taken back.
fn pixels(text: &str, symmetry: Symmetry) -> Checked<Answer<Vec<u8>>> {
    let (view, text) = (view(symmetry), symmetry.of_formula(text));
    let canvas = Canvas::new(view.size(), false);
    let outcome = run(async |job| raster(&source(&text).curve(job).await?, &view, &canvas, job).await)?;
    let picture = canvas.finish();
    if outcome.is_ok() && !picture.is_exact {
        return Err(Skipped);
    }
    Ok(outcome.map(|()| symmetry.undo_pixels(&picture.pixels)))
}

fn assert_union(whole: &str, parts: [&str; 2]) -> Checked {
    let [first, second] = [pixels(parts[0], IDENTITY)?, pixels(parts[1], IDENTITY)?];
    let union = first.and_then(|first| Ok(first.iter().zip(second?).map(|(a, b)| a | b).collect()));
    let [whole, union] = both(pixels(whole, IDENTITY)?, union)?;
    assert_eq!(whole, union);
    Ok(())
}

/// The same points with the same `facts`, to relative accuracy. `images` are taken back by `symmetry`.
#[track_caller]
fn assert_same_points(points: &Value, images: &Value, symmetry: Symmetry, facts: &[&str]) {
    let place = |point: &Value| [number(&point["x"]), number(&point["y"])];
    let mut unmatched: Vec<&Value> = list(images).iter().collect();
    for point in list(points) {
        let matches = |image: &&Value| {
            let mut pairs = place(point).into_iter().zip(symmetry.undo(place(image)));
            pairs.all(|(a, b)| (a - b).abs() <= 1e-13 * a.abs()) && facts.iter().all(|&fact| point[fact] == image[fact])
        };
        let Some(found) = unmatched.iter().position(matches) else { panic!("{point} is not among {images}") };
        unmatched.swap_remove(found);
    }
    assert!(unmatched.is_empty(), "{unmatched:?} are not among {points}");
}

/// Paths in the plane's own units must keep within `tolerance` of the painted pixels, and come that near to each.
fn assert_follows(paths: &[Vec<Point>], pixels: &[u8], tolerance: f64) {
    let center = |index: usize| [(index % SIDE) as f64 + 0.5, (index / SIDE) as f64 + 0.5].map(|c| c * PIXEL - 2.0);
    let painted: Vec<Point> = (0..pixels.len()).filter(|&i| pixels[i] != 0).map(center).map(|[x, y]| [x, -y]).collect();
    let reach = PIXEL / 2f64.sqrt() + tolerance;
    for point in paths.iter().flatten().filter(|point| point.iter().all(|c| c.is_nan() || c.abs() < 2.0 - tolerance)) {
        assert!(painted.iter().any(|&center| distance(center, *point) <= reach), "{point:?} is astray");
    }
    for center in painted {
        let segments =
            |path: &'_ Vec<Point>| (0..path.len()).map(|k| [path[k], path[k.max(1) - 1]]).collect::<Vec<_>>();
        let is_near = paths.iter().flat_map(segments).any(|segment| distance_to_segment(center, segment) <= reach);
        assert!(is_near, "{center:?} is missed");
    }
}

fn any_set(rng: &mut Rng) -> (String, Symmetry) {
    let ingredients = Ingredients::any(rng);
    let first = relation(rng, &COMPARISONS, ingredients);
    let joined = format!("{first} {} {}", pick(rng, &["and", "or"]), restriction(rng));
    (if rng.bool() { first } else { joined }, Symmetry::any(rng))
}

/// An equation of any kind, sometimes restricted.
fn any_curve(rng: &mut Rng) -> (String, Symmetry) {
    let ingredients = Ingredients::any(rng);
    let (equation, restriction) = (relation(rng, &["="], ingredients), restriction(rng));
    (if rng.u8(..4) == 0 { format!("{equation} {{{restriction}}}") } else { equation }, Symmetry::any(rng))
}

fn algebraic_curve(rng: &mut Rng) -> (String, Symmetry) {
    (relation(rng, &["="], Ingredients::QUOTIENTS), Symmetry::any(rng))
}

/// The same equation, which now takes the way of sets.
fn as_set(equation: &str) -> String {
    format!("{equation} or 0 = 1")
}

#[test]
fn rasters() {
    for_cases(300, any_set, |(text, symmetry)| {
        let [own, image] = both(pixels(text, IDENTITY)?, pixels(text, *symmetry)?)?;
        assert_eq!(own, image);
        Ok(())
    });
}

#[test]
fn a_product_is_the_union_of_its_factors() {
    let factors = |rng: &mut Rng| {
        let ingredients = Ingredients { quotients: false, ..Ingredients::any(rng) };
        // A factor without a value would take the other's zeros with it.
        [(); 2].map(|()| expression(rng, 2, ingredients).replace("sqrt((", "abs((").replace("sqrt(", "cbrt("))
    };
    for_cases(150, factors, |[f, g]| assert_union(&format!("{f}*{g} = 0"), [f, g]));
}

#[test]
fn or_is_the_union() {
    let pair = |rng: &mut Rng| [any_curve(rng).0, restriction(rng).replace("!=", "=")];
    for_cases(150, pair, |[f, g]| assert_union(&format!("({f}) or {g}"), [f, g]));
}

#[test]
fn comparisons_are_unions_of_one_another() {
    let sides = |rng: &mut Rng| {
        let ingredients = Ingredients::any(rng);
        (relation(rng, &["?"], ingredients), pick(rng, &[["<=", "<", "="], [">=", ">", "="], ["!=", "<", ">"]]))
    };
    for_cases(250, sides, |(text, signs)| {
        let [whole, first, second] = signs.map(|sign| text.replace('?', sign));
        assert_union(&whole, [&first, &second])
    });
}

#[test]
fn multiplying_out_changes_nothing() {
    let typed = |rng: &mut Rng| (expression(rng, 3, Ingredients::NONE), pick(rng, &COMPARISONS));
    for_cases(200, typed, |(typed, sign)| {
        let expanded = to_text(&polynomial(typed), &["x", "y"]);
        let texts = [typed, &expanded].map(|left| format!("{left} {sign} 0"));
        let [first, second] = both(pixels(&texts[0], IDENTITY)?, pixels(&texts[1], IDENTITY)?)?;
        assert_eq!(first, second);
        if *sign == "=" {
            let [first, second] = both(analysis(&texts[0])?, analysis(&texts[1])?)?;
            assert_same_analysis([&first, &second], IDENTITY);
        }
        Ok(())
    });
}

fn analysis(text: &str) -> Checked<Answer<Value>> {
    report(async |job| report::analysis(&source(text).curve(job).await?, None, job).await)
}

fn assert_same_analysis([own, image]: [&Value; 2], symmetry: Symmetry) {
    assert_same_points(&own["singularPoints"], &image["singularPoints"], symmetry, &["multiplicity", "halfBranches"]);
    assert_eq!([&own["components"], &own["regions"]], [&image["components"], &image["regions"]]);
    if !matches!(symmetry, Symmetry::Swap) {
        assert_same_points(&own["criticalPoints"], &image["criticalPoints"], symmetry, &["halfBranches"]);
        for key in ["arcs", "verticalLines", "verticalAsymptotes"] {
            assert_eq!(list(&own[key]).len(), list(&image[key]).len(), "{key}");
        }
    }
}

#[test]
fn analyses() {
    for_cases(400, algebraic_curve, |(text, symmetry)| {
        let [own, image] = both(analysis(text)?, analysis(&symmetry.of_formula(text))?)?;
        assert_same_analysis([&own, &image], *symmetry);
        Ok(())
    });
}

#[test]
fn branches() {
    let at_singular_points = |text: &str| {
        report(async |job| {
            report::branches(&source(text).curve(job).await?, Selection::AllSingular, 2, None, job).await
        })
    };
    for_cases(200, algebraic_curve, move |(text, symmetry)| {
        let [mut own, mut image] = both(at_singular_points(text)?, at_singular_points(&symmetry.of_formula(text))?)?;
        for point in [&mut own, &mut image].into_iter().flat_map(|report| report["points"].as_array_mut().unwrap()) {
            let tangents = list(&point["branches"]).iter().map(|branch| numbers(&branch["tangent"]));
            assert!(tangents.clone().all(|[x, y]| (x.hypot(y) - 1.0).abs() < 1e-12));
            point["branches"] = tangents.count().into();
        }
        assert_same_points(&own["points"], &image["points"], *symmetry, &["name", "milnorNumber", "branches"]);
        Ok(())
    });
}

fn intersections(f: &str, g: &str) -> Checked<Answer<Value>> {
    report(async |job| {
        report::intersections([&source(f).curve(job).await?, &source(g).curve(job).await?], None, None, job).await
    })
}

#[test]
fn intersections_in_either_order() {
    let pair = |rng: &mut Rng| (any_curve(rng), format!("{} = 0", expression(rng, 1, Ingredients::QUOTIENTS)));
    for_cases(200, pair, |((f, symmetry), g)| {
        let images = intersections(&symmetry.of_formula(g), &symmetry.of_formula(f))?;
        let [own, image] = both(intersections(f, g)?, images)?;
        assert_same_points(&own["points"], &image["points"], *symmetry, &["multiplicity"]);
        assert_eq!(own["sharedComponent"].is_null(), image["sharedComponent"].is_null());
        Ok(())
    });
}

fn marks(text: &str) -> Checked<Answer<[Value; 2]>> {
    let landmarks = report(async |job| report::landmarks(&source(text).curve(job).await?, None, None, job).await)?;
    let features = report(async |job| report::features(&source(text).curve(job).await?, None, None, job).await)?;
    Ok(landmarks.and_then(|landmarks| Ok([landmarks, features?])))
}

#[test]
fn extremes_intercepts_and_holes() {
    for_cases(250, any_curve, |(text, symmetry)| {
        let [own, image] = both(marks(text)?, marks(&symmetry.of_formula(text))?)?;
        for (report, key) in [(0, "extremes"), (0, "intercepts"), (1, "holes"), (1, "junctions")] {
            assert_same_points(&own[report][key], &image[report][key], *symmetry, &["halfBranches"]);
        }
        Ok(())
    });
}

#[test]
fn a_quotient_read_as_a_set_is_the_same() {
    let pair = |rng: &mut Rng| (algebraic_curve(rng).0, expression(rng, 0, Ingredients::NONE));
    for_cases(200, pair, |(text, other)| {
        let [own, set] = both(pixels(text, IDENTITY)?, pixels(&as_set(text), IDENTITY)?)?;
        assert_eq!(own, set);
        // Sets refuse regions and shared arcs, and list the points of a shared factor.
        if let (Ok(own), Ok(set)) = (intersections(text, other)?, intersections(&as_set(text), other)?)
            && own["sharedComponent"].is_null()
        {
            assert_same_points(&own["points"], &set["points"], IDENTITY, &[]);
        }
        if let (Ok([_, own]), Ok([_, set])) = (marks(text)?, marks(&as_set(text))?) {
            assert_same_points(&own["holes"], &set["holes"], IDENTITY, &[]);
        }
        Ok(())
    });
}

#[test]
fn splines() {
    for_cases(150, any_curve, |(text, symmetry)| {
        let (image, bounds) = (symmetry.of_formula(text), view(*symmetry).bounds());
        let settings = Settings { epsilon: bounds[1].to_f64() / 200.0, degrees: [3, 3], continuity: 1 };
        let Ok(found) = run(async |job| spline(&source(&image).curve(job).await?, &bounds, settings, job).await)?
        else {
            return Err(Skipped);
        };
        let pieces = found.pieces.iter().map(|piece| (0..=400).map(|k| bezier_point(piece, f64::from(k) / 400.0)));
        let paths = pieces.map(Vec::from_iter).chain(found.points.iter().map(|&point| vec![point]));
        let paths: Vec<Vec<Point>> = paths.map(|path| path.into_iter().map(|p| symmetry.undo(p)).collect()).collect();
        assert_follows(&paths, &pixels(text, IDENTITY)?.unwrap(), 0.02);
        Ok(())
    });
}

#[test]
fn arcs() {
    for_cases(200, algebraic_curve, |(text, symmetry)| {
        let (image, view) = (symmetry.of_formula(text), view(*symmetry));
        let drawn = report(async |job| report::arcs(&source(&image).curve(job).await?, &view, job).await)?;
        let (Ok(drawn), Ok(pixels)) = (drawn, pixels(text, IDENTITY)?) else { return Err(Skipped) };
        if pixels.iter().all(|&pixel| pixel != 0) {
            return Err(Skipped);
        }
        let reach = view.bounds()[1].to_f64();
        let place = |position: &Value| {
            let [x, y] = numbers(position).map(|c| (2.0 * c / SIDE as f64 - 1.0) * reach);
            symmetry.undo([x, -y])
        };
        let polylines = list(&drawn["arcs"]).iter().flat_map(|arc| list(&arc["polylines"]));
        let paths = polylines.map(|polyline| list(polyline).iter().map(place).collect());
        let points = list(&drawn["points"]).iter().map(|point| vec![place(&point["position"])]);
        assert_follows(&paths.chain(points).collect::<Vec<_>>(), &pixels, PIXEL);
        Ok(())
    });
}

#[test]
fn resultants() {
    let pair = |rng: &mut Rng| [(); 2].map(|()| expression(rng, 3, Ingredients::NONE));
    for_cases(200, pair, |pair| {
        let eliminate = |axis, symmetry: Symmetry| {
            let sources = pair.each_ref().map(|text| source(&symmetry.of_formula(text)));
            run(async |job| engine::resultant(&sources, axis, job).await)
        };
        let [own, swapped] = both(eliminate(Axis::Y, IDENTITY)?, eliminate(Axis::X, Symmetry::Swap)?)?;
        assert_eq!(own, swapped);
        Ok(())
    });
}
