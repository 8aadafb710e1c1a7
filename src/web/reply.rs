//! Results as JavaScript values.

use std::collections::BTreeSet;

use js_sys::{Float32Array, Uint8Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use wasm_bindgen::JsValue;

use crate::algebra::Univariate;
use crate::error::{Error, ErrorKind};
use crate::plane::Picture;

#[derive(Serialize)]
pub struct Reading<'a> {
    pub mathml: String,
    pub parameters: BTreeSet<&'a str>,
}

/// A value that JavaScript gets as it is.
#[derive(Serialize)]
struct Raw(#[serde(with = "preserve")] JsValue);

pub fn plain(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("replies hold only what JavaScript can represent")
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
    #[serde(rename_all = "camelCase")]
    struct Outline {
        strokes: Raw,
        dots: Vec<[f64; 2]>,
        whole_plane: bool,
    }
    #[derive(Serialize)]
    struct Reply {
        pixels: Option<Raw>,
        exact: bool,
        undecided: usize,
        outline: Option<Outline>,
    }
    plain(&Reply {
        pixels: with_pixels.then(|| Raw(Uint8Array::from(picture.pixels.as_slice()).into())),
        exact: picture.is_exact,
        undecided: picture.undecided,
        outline: picture.outline.as_ref().map(|outline| Outline {
            strokes: paths(outline.strokes.iter().map(Vec::as_slice)),
            dots: outline.dots.clone(),
            whole_plane: outline.whole_plane,
        }),
    })
}
