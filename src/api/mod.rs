//! The Rust interface. Its calls block until they are done.

mod plane;
mod scene;
mod scope;
mod space;
mod surface;

pub use self::plane::{Curve, Raster};
pub use self::scene::Scene;
pub use self::scope::Scope;
pub use self::space::SpaceCurve;
pub use self::surface::Surface;
use crate::engine::Source;
use crate::error::{Error, ErrorKind};
use crate::input::{parse_bounds, parse_number, parse_space_bounds, parse_view, paste};
use crate::scene::check_ranges;

fn json(data: impl serde::Serialize) -> String {
    serde_json::to_string_pretty(&data).expect("reports are plain data") + "\n"
}

/// A rectangle of the plane, divided into pixels.
#[derive(Clone, Debug)]
pub struct View(crate::plane::View);

impl View {
    /// `bounds` are xmin, xmax, ymin and ymax, as exact numbers such as `"-1/3"` or `"1e-300"`.
    pub fn new(bounds: [&str; 4], width: usize, height: usize) -> Result<Self, Error> {
        parse_view(bounds, width, height).map(Self)
    }

    /// The same, but a bound may be any constant. One that is not rational, such as `"2pi"`, is rounded to a double.
    pub fn rounded(bounds: [&str; 4], width: usize, height: usize) -> Result<Self, Error> {
        Self::new(bounds.map(rounded).each_ref().map(String::as_str), width, height)
    }

    /// The least and the greatest x, and the same for y, as far as `text` is a plot call of another program that gives them.
    pub fn ranges_in(text: &str) -> [Option<[String; 2]>; 2] {
        ranges_in(text)
    }
}

/// A constant that is not rational becomes the nearest double.
fn rounded(bound: &str) -> String {
    let decimal = || match Source::of(bound).evaluate().ok()?.concat()[..] {
        [value] if value.is_finite() => Some(format!("{value:e}")),
        _ => None,
    };
    parse_number(bound, "A bound").err().and_then(|_| decimal()).unwrap_or(bound.into())
}

/// Those of x and y, and of z if it has bounds too.
fn ranges_of(bounds: &[&str]) -> Result<Vec<[f64; 2]>, Error> {
    let bounds = Vec::from_iter(bounds.iter().copied().map(rounded));
    let ends = match (<&[String; 4]>::try_from(&bounds[..]), <&[String; 6]>::try_from(&bounds[..])) {
        (Ok(base), _) => parse_bounds(base.each_ref().map(String::as_str))?.to_vec(),
        (_, Ok(all)) => parse_space_bounds(all)?.concat(),
        _ => {
            return Err(Error::new(ErrorKind::Argument, "A box is xmin, xmax, ymin and ymax, and then zmin and zmax."));
        }
    };
    let ranges = Vec::from_iter(ends.chunks(2).map(|range| [range[0].to_f64(), range[1].to_f64()]));
    check_ranges(&ranges).map(|()| ranges)
}

/// Those that a plot call of another program gives: none, those of x and y, or all six.
fn box_in(text: &str) -> Vec<String> {
    match ranges_in(text) {
        [Some(x), Some(y), z] => [x, y].into_iter().chain(z).flatten().collect(),
        _ => Vec::new(),
    }
}

fn ranges_in<const AXES: usize>(text: &str) -> [Option<[String; 2]>; AXES] {
    let window = paste(text).window.unwrap_or_default();
    let range = |axis| window.as_chunks().0.get(axis).cloned();
    std::array::from_fn(|axis| range(axis).filter(|range: &[String; 2]| !range.contains(&String::new())))
}
