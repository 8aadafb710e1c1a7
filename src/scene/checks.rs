//! The ranges that the numbers of a scene document must lie in.

use std::ops::RangeInclusive;

use super::document::{Document, MAX_LINES, PlaneView, SpaceView, damaged};
use crate::error::{Error, ErrorKind, Result};
use crate::input::parse_number;

const MAX_LIGHTS: usize = 8;
const SHARES: RangeInclusive<f64> = 0.0..=1000.0;

fn within(path: &str, numbers: impl IntoIterator<Item = f64>, range: RangeInclusive<f64>) -> Result<()> {
    if numbers.into_iter().all(|number| range.contains(&number)) {
        return Ok(());
    }
    let [least, most] = [range.start(), range.end()].map(|end| format!("{end:?}").trim_end_matches(".0").to_owned());
    Err(damaged(format!("{path} must be from {least} to {most}.")))
}

pub fn check(document: &Document) -> Result<()> {
    check_line_count(document.lines.len())?;
    for (index, line) in document.lines.iter().enumerate() {
        within(&format!("lines[{index}].width"), line.width, 0.25..=8.0)?;
        for material in line.materials.iter().flatten() {
            let shares = [material.ambient, material.diffuse, material.specular, material.shininess];
            within(&format!("the colours of lines[{index}].materials"), material.colour, 0.0..=1.0)?;
            within(&format!("the numbers of lines[{index}].materials"), shares, SHARES)?;
        }
    }
    check_plane(&document.plane)?;
    check_space(&document.space)
}

pub fn check_line_count(count: usize) -> Result<()> {
    if count > MAX_LINES {
        return Err(Error::new(ErrorKind::Limit, format!("A scene may have {MAX_LINES} lines, and this has {count}.")));
    }
    Ok(())
}

fn check_plane(PlaneView { center, radius, .. }: &PlaneView) -> Result<()> {
    let decimal = |text: &String| {
        let is_spelt_so = text.bytes().all(|character| b"0123456789+-.eE".contains(&character));
        parse_number(text, "").ok().filter(|_| is_spelt_so && text.parse::<f64>().is_ok())
    };
    if !center.iter().all(|text| decimal(text).is_some()) {
        return Err(damaged("plane.center must be two decimals in quotes."));
    }
    if !radius.iter().all(|text| decimal(text).is_some_and(|number| number.sign() > 0)) {
        return Err(damaged("plane.radius must be two positive decimals in quotes."));
    }
    Ok(())
}

fn check_space(space: &SpaceView) -> Result<()> {
    within("space.rotation", space.rotation, -2.0..=2.0)?;
    within("space.radius", [space.radius], 1e-300..=1e300)?;
    within("space.extent", [space.extent], 1e-6..=1e6)?;
    within("space.distance", space.distance, 1.8..=1e6)?;
    if space.ranges().is_some_and(|ranges| check_ranges(&ranges).is_err()) {
        return Err(damaged("space.bounds must be three ranges, each from less to more."));
    }
    let lights = space.lights.as_deref().unwrap_or_default();
    if lights.len() > MAX_LIGHTS {
        return Err(damaged(format!("space.lights must be a list of at most {MAX_LIGHTS}.")));
    }
    within("the directions of space.lights", lights.iter().flat_map(|light| light.direction), -1e30..=1e30)?;
    within("the colours of space.lights", lights.iter().flat_map(|light| light.colour), SHARES)
}

/// Of a box in space. Doubles must tell the places in it apart.
pub fn check_ranges(ranges: &[[f64; 2]]) -> Result<()> {
    let is_resolved = |&[low, high]: &[f64; 2]| {
        let reach = low.abs().max(high.abs());
        reach <= 1e100 && high - low >= (1e-9 * reach).max(1e-100)
    };
    if ranges.iter().all(is_resolved) {
        return Ok(());
    }
    let message = "Bounds in space must lie within ±1e100, and differ in their first nine figures and by 1e-100.";
    Err(Error::new(ErrorKind::Limit, message))
}
