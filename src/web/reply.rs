//! The core's results, in the form in which JavaScript gets them.

use crate::error::Error;
use crate::formula::Formula;
use crate::plane;
use crate::protocol::arrays::Float32Array;
use crate::protocol::reply::{LineKind, Outline, Picture, Reading, Refusal};
use crate::space::further_variables;
use crate::surface::blowup;

pub fn refusal(error: &Error) -> Refusal {
    Refusal { kind: error.kind(), message: error.to_string(), span: error.span().map(|span| [span.start, span.end]) }
}

/// Flat pairs of coordinates, with a pair of NaNs after each path.
fn flattened(paths: &[Vec<[f64; 2]>]) -> Float32Array {
    let ended = paths.iter().flat_map(|path| path.as_flattened().iter().chain(&[f64::NAN; 2]));
    let coordinates: Vec<f32> = ended.map(|&coordinate| coordinate as f32).collect();
    coordinates.as_slice().into()
}

pub fn picture(picture: &plane::Picture, with_pixels: bool) -> Picture {
    let is_shaded = picture.outline.as_ref().is_some_and(|outline| outline.is_shaded);
    Picture {
        pixels: (with_pixels || is_shaded || picture.undecided > 0).then(|| picture.pixels.as_slice().into()),
        exact: picture.is_exact,
        undecided: picture.undecided,
        outline: picture.outline.as_ref().map(|outline| Outline {
            strokes: flattened(&outline.strokes),
            dashes: flattened(&outline.dashes),
            shaded: is_shaded,
            dots: outline.dots.clone(),
        }),
    }
}

pub fn reading(formula: &Formula, mathml: String) -> Reading {
    let mut parameters = formula.parameters();
    let kind = match formula {
        Formula::Equation(_) | Formula::Condition(_) if formula.is_plane() => LineKind::Curve,
        Formula::Equation(_) | Formula::Condition(_) => LineKind::Surface,
        Formula::System(_) if formula.is_plane() => LineKind::System,
        Formula::Contour(_) => LineKind::Contour,
        Formula::Parametric(_) | Formula::Polar(_) => LineKind::Curve,
        Formula::System(equations) => {
            let further = further_variables(&formula.equations(), |_| false);
            parameters.retain(|letter| !further.contains(letter));
            if equations.len() > 2 { LineKind::ProjectedCurve } else { LineKind::SpaceCurve }
        }
        Formula::Blowup(_) => {
            parameters.retain(|letter| blowup::COORDINATES.iter().all(|(name, _)| name != letter));
            parameters.extend(blowup::RADII.map(|(name, _)| name));
            LineKind::Blowup
        }
    };
    Reading { kind, mathml, parameters: parameters.into_iter().map(String::from).collect() }
}
