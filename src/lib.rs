//! Plots functions, curves, regions and algebraic surfaces. A painted pixel is proved to meet the curve, a blank one is
//! proved not to, and any other is marked as undecided.
//!
//! ```
//! use zeroset::{Curve, View};
//!
//! // One isolated point, at irrational coordinates.
//! let curve = Curve::new("(x^2 - a)^2 + (y - x)^2 = 0", &[("a", "2")])?;
//! let raster = curve.raster(&View::new(["0", "2", "0", "2"], 2, 2)?)?;
//! assert_eq!(raster.pixels(), [0, 1, 0, 0]);
//! # Ok::<(), zeroset::Error>(())
//! ```
//!
//! Built for wasm32, the crate is also the engine behind `zeroset.js`.

mod algebra;
mod api;
mod arith;
mod engine;
mod error;
mod export;
mod formula;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod generated;
#[cfg(target_arch = "wasm32")]
mod gpu;
mod input;
mod job;
mod plane;
#[cfg(any(test, target_arch = "wasm32"))]
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "natively, only its types are read"))]
mod protocol;
mod report;
mod scene;
mod snapshot;
mod space;
mod surface;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod symmetry;
#[cfg(test)]
mod testing;
#[cfg(target_arch = "wasm32")]
mod web;

pub use api::{Curve, Raster, Scene, Scope, SpaceCurve, Surface, View};
pub use error::{Error, ErrorKind, Span};
pub use export::{Annotations, FigureFile, FigureOptions, LineStyle, Marker, VectorFormat};
