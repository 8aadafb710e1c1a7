//! Results as JavaScript values.

use std::collections::BTreeSet;

use js_sys::{Float32Array, Uint8Array};
use serde::Serialize;
use serde_wasm_bindgen::{Serializer, preserve};
use wasm_bindgen::JsValue;

use crate::algebra::Univariate;
use crate::error::{Error, ErrorKind};
use crate::formula::Formula;
use crate::plane::Picture;
use crate::space::further_variables;
use crate::surface::{Band, blowup};

/// A value that JavaScript gets as it is.
#[derive(Serialize)]
struct Raw(#[serde(with = "preserve")] JsValue);

pub fn plain(value: &impl Serialize) -> JsValue {
    value
        .serialize(&Serializer::new().serialize_maps_as_objects(true))
        .expect("replies hold only what JavaScript can represent")
}

/// Like JSON, with `null` for what is absent.
pub fn data(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).expect("replies hold only what JavaScript can represent")
}

pub fn error(error: &Error) -> JsValue {
    #[derive(Serialize)]
    struct Refusal {
        kind: ErrorKind,
        message: String,
        span: Option<[usize; 2]>,
    }
    plain(&Refusal { kind: error.kind(), message: error.to_string(), span: error.span().map(|s| [s.start, s.end]) })
}

/// Hexadecimal coefficients, because both sides convert those in linear time.
pub fn polynomial(polynomial: &Univariate) -> JsValue {
    plain(&polynomial.coefficients().iter().map(|c| c.to_str_radix(16)).collect::<Vec<_>>())
}

/// Flat pairs of coordinates, with a pair of NaNs after each path.
fn paths<'a>(paths: impl IntoIterator<Item = &'a [[f64; 2]]>) -> Raw {
    let ended = paths.into_iter().flat_map(|path| path.as_flattened().iter().chain(&[f64::NAN; 2]));
    Raw(Float32Array::from(ended.map(|&c| c as f32).collect::<Vec<_>>().as_slice()).into())
}

pub fn picture(picture: &Picture, with_pixels: bool) -> JsValue {
    #[derive(Serialize)]
    struct Outline {
        strokes: Raw,
        dashes: Raw,
        shaded: bool,
        dots: Vec<[f64; 2]>,
    }
    #[derive(Serialize)]
    struct Reply {
        pixels: Option<Raw>,
        exact: bool,
        undecided: usize,
        outline: Option<Outline>,
    }
    let is_shaded = picture.outline.as_ref().is_some_and(|outline| outline.is_shaded);
    plain(&Reply {
        pixels: (with_pixels || is_shaded).then(|| Raw(Uint8Array::from(picture.pixels.as_slice()).into())),
        exact: picture.is_exact,
        undecided: picture.undecided,
        outline: picture.outline.as_ref().map(|outline| Outline {
            strokes: paths(outline.strokes.iter().map(Vec::as_slice)),
            shaded: is_shaded,
            dots: outline.dots.clone(),
            dashes: paths(outline.dashes.iter().map(Vec::as_slice)),
        }),
    })
}

pub fn reading(formula: &Formula, mathml: String) -> JsValue {
    #[derive(Serialize)]
    struct Reading<'a> {
        kind: &'static str,
        mathml: String,
        parameters: BTreeSet<&'a str>,
    }
    let mut parameters = formula.parameters();
    let kind = match formula {
        Formula::Equation(_) | Formula::Condition(_) if formula.is_plane() => "curve",
        Formula::Equation(_) | Formula::Condition(_) => "surface",
        Formula::System(_) if formula.is_plane() => "system",
        Formula::Contour(_) => "contour",
        Formula::System(equations) => {
            let further = further_variables(&formula.equations(), |_| false);
            parameters.retain(|letter| !further.contains(letter));
            if equations.len() > 2 { "projectedCurve" } else { "spaceCurve" }
        }
        Formula::Blowup(_) => {
            parameters.retain(|letter| blowup::COORDINATES.iter().all(|coordinate| coordinate.0 != *letter));
            parameters.extend(blowup::RADII.map(|radius| radius.0));
            "blowup"
        }
    };
    plain(&Reading { kind, mathml, parameters })
}

pub fn band(band: &Band) -> JsValue {
    #[derive(Serialize)]
    struct Reply {
        rgba: Raw,
        depth: Raw,
    }
    plain(&Reply {
        rgba: Raw(Uint8Array::from(band.rgba.as_flattened()).into()),
        depth: Raw(Float32Array::from(&band.depth[..]).into()),
    })
}
