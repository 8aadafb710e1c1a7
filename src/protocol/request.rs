//! What JavaScript asks. Exact numbers are text, and a `view` is xmin, xmax, ymin, ymax.

use serde::Deserialize;

use super::arrays::{Float32Array, Uint32Array};
use crate::algebra::Axis;
use crate::engine::{Source, SpaceCurveSource};
use crate::export::{FigureOptions, Hex, Style};
use crate::input::reading::TypedLine;
use crate::job::Backend;
use crate::space::{Detail, Drawing, Singularities};
use crate::surface::{Camera, Light, Look};

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ReadRequest {
    pub lines: Vec<TypedLine>,
    /// The letters that have a stored value.
    pub valued: Vec<String>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RasterRequest {
    pub source: Source,
    pub view: [String; 4],
    pub size: [usize; 2],
    /// The columns and the rows to draw, each as the first and the one after the last. The reply has only those.
    pub part: [[usize; 2]; 2],
    /// Whether strokes are wanted.
    pub outline: bool,
    /// Whether the pixels are wanted even where there is no region.
    pub pixels: bool,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TraceRequest {
    pub source: Source,
    pub view: [String; 4],
    pub size: [usize; 2],
    /// In pixels from the top left corner.
    pub near: [f64; 2],
    /// In pixels.
    pub reach: f64,
}

/// Asks for some points of a plane curve.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct PointsRequest {
    pub source: Source,
    /// Also gives coordinates as text, to this many decimal places.
    pub digits: Option<usize>,
    /// Where points are looked for if algebra would round, be slow or refuse.
    pub view: Option<[String; 4]>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct IntersectRequest {
    pub pair: [Source; 2],
    pub digits: Option<usize>,
    /// Where points are looked for if algebra would round, be slow or refuse.
    pub view: Option<[String; 4]>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ArcsRequest {
    pub source: Source,
    pub view: [String; 4],
    pub size: [usize; 2],
}

/// At the points above `x`, or the singular point with that `index`, or all singular points.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct BranchesRequest {
    pub source: Source,
    pub x: Option<String>,
    pub index: Option<usize>,
    pub terms: usize,
    pub digits: Option<usize>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SplineRequest {
    pub source: Source,
    pub view: [String; 4],
    pub epsilon: String,
    /// Of numerator and denominator.
    pub degrees: [usize; 2],
    pub continuity: i32,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FigureRequest {
    pub curves: Vec<(Source, Style)>,
    pub view: [String; 4],
    pub size: [usize; 2],
    pub options: FigureOptions,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct SpaceCurveRequest {
    pub curve: SpaceCurveSource,
    /// The least and the greatest value of each variable.
    pub bounds: Vec<String>,
    pub epsilon: String,
    /// By default all, with the graph.
    pub detail: Option<Detail>,
    /// The decimal places of singular points.
    pub digits: Option<usize>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct ProjectionRequest {
    pub curve: SpaceCurveSource,
    /// By default the whole plane, and all heights.
    pub view: Option<[String; 4]>,
    pub z: Option<[String; 2]>,
    /// Asks for the arcs too.
    pub epsilon: Option<String>,
}

/// The view z of the nearest surfaces in a cast picture. An absent array hides nothing.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct DepthMap {
    pub camera: Camera,
    pub size: [usize; 2],
    /// Of the opaque ones.
    pub depth: Option<Float32Array>,
    pub translucent_depth: Option<Float32Array>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct HiddenLinesRequest {
    pub map: DepthMap,
    /// Of the picture, which may be finer than the map.
    pub size: [f64; 2],
    pub paths: Vec<Vec<[f64; 3]>>,
    pub points: Vec<[f64; 3]>,
    /// Whether what lies outside the camera's ball or box is left out.
    pub is_clipped: bool,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct LineDrawingRequest {
    pub map: DepthMap,
    /// Of the picture, which may be finer than the map.
    pub size: [f64; 2],
    pub curve: Option<Drawing>,
    /// Where a surface is cut off.
    pub rim: Option<Drawing>,
    pub singularities: Option<Singularities>,
    #[cfg_attr(test, ts(as = "String"))]
    pub curve_colour: Hex,
    #[cfg_attr(test, ts(as = "String"))]
    pub mark_colour: Hex,
    /// The picture's pixels in a CSS pixel.
    pub density: f64,
}

/// A surface, and how it looks.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields, rename = "Subject"))]
pub struct SubjectRequest {
    pub source: Source,
    /// Which of the equations of a space curve.
    pub part: Option<usize>,
    pub look: Option<Look>,
}

/// Some rows of a picture of surfaces.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct SurfaceRequest {
    pub subjects: Vec<SubjectRequest>,
    pub camera: Camera,
    pub lights: Option<Vec<Light>>,
    /// Of the whole picture.
    pub size: [usize; 2],
    /// The first row to draw, and the one after the last.
    pub rows: [usize; 2],
    /// Whether to cast several rays a pixel.
    pub smooth: bool,
    /// Whether to add the thin parts to the colours.
    pub complete: Option<bool>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct PrepareRequest {
    pub source: Source,
    pub part: Option<usize>,
    pub radius: f64,
}

/// Of the camera, only the radius shapes the reply. The rest, and the size, are checked.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct ModelRequest {
    pub source: Source,
    pub part: Option<usize>,
    pub camera: Camera,
    pub size: [usize; 2],
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DiscRequest {
    pub subject: SubjectRequest,
    pub side: usize,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ResultantRequest {
    pub pair: [Source; 2],
    pub eliminate: Axis,
}

/// A part of a resultant, which one thread hands to another or to the GPU.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SubtaskRequest {
    pub backend: Backend,
    /// Only the core reads them.
    pub words: Uint32Array,
}
