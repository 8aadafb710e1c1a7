//! The point of a curve under the pointer.

use num_bigint::BigInt;
use serde::Serialize;

use super::with_point;
use crate::algebra::Axis;
use crate::arith::Rational;
use crate::arith::interval::{Interval, Precise, Real};
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;
use crate::plane::points::{Pointer, Ruling, nearest};
use crate::plane::{Curve, View};

/// In pixels, for the pointer's position and its reach.
const FARTHEST: f64 = 1e6;
const SLOPE_DIGITS: i32 = 5;

/// A proved point of a curve, or of a region's border.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Traced {
    /// In pixels from the top left corner.
    pub position: [f64; 2],
    /// Decimals, correctly rounded to a hundredth of a pixel or finer.
    pub coordinates: [String; 2],
    /// Whether each decimal is proved to be the coordinate itself.
    pub is_exact: [bool; 2],
    /// A unit vector in pixels, to the right or straight up. It is absent at a corner or a singular point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tangent: Option<[f64; 2]>,
    /// dy/dx, correctly rounded. It is absent where the tangent is, or may be, vertical.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slope: Option<String>,
}

/// About the nearest point within `reach` pixels of `near`, moved to a round x, or to a round y where the curve is steep.
pub async fn trace(curve: &Curve, view: &View, near: [f64; 2], reach: f64, job: &Job) -> Result<Option<Traced>> {
    if !(near.iter().all(|position| position.abs() <= FARTHEST) && (0.0..=FARTHEST).contains(&reach)) {
        return Err(Error::new(ErrorKind::Argument, "The position and the reach are in pixels, up to a million."));
    }
    let pointer = Pointer::new(view, near, reach);
    let Some(contact) = nearest(curve, &pointer, job).await? else { return Ok(None) };
    let decimals = [0, 1].map(|axis| Decimal::of(&contact.position[axis], pointer.rulings[axis].places));
    let [Some(x), Some(y)] = decimals else { return Ok(None) };
    let in_pixels = |axis: Axis| view.scale(axis).position(&contact.position[axis as usize].middle().to_rational());
    Ok(Some(Traced {
        position: Axis::BOTH.map(in_pixels),
        is_exact: [x.is_exact, y.is_exact],
        coordinates: [x.text, y.text],
        tangent: contact.heading.as_ref().map(|heading| unit_vector(heading, &pointer.rulings)),
        slope: contact.heading.as_ref().and_then(|heading| slope(heading, &pointer.rulings)),
    }))
}

struct Decimal {
    text: String,
    is_exact: bool,
}

impl Decimal {
    /// A number that may lie on a tie gets one more place. An exact one loses its trailing zeros.
    fn of(value: &Interval<Precise>, places: usize) -> Option<Self> {
        [places, places + 1].into_iter().find_map(|places| {
            let scale = Rational::from(BigInt::from(10).pow(places as u32));
            let [low, high] = [&value.low, &value.high].map(|end| &end.value.to_rational() * &scale);
            let half = Rational::new(1.into(), 2.into());
            let (digits, is_exact) = ((&high + &half).floor(), low == high && low.as_integer().is_some());
            let mut text = with_point(&digits, places);
            if is_exact && places > 0 {
                text = text.trim_end_matches('0').trim_end_matches('.').to_owned();
            }
            (&Rational::from(digits) - &half < low).then_some(Self { text, is_exact })
        })
    }
}

fn unit_vector(heading: &[Interval<Precise>; 2], rulings: &[Ruling; 2]) -> [f64; 2] {
    let component = |axis: usize| match &heading[axis] {
        side if side.contains_zero() => Rational::from(0),
        side => &side.middle().to_rational() / &rulings[axis].pixel,
    };
    let [right, up] = [0, 1].map(component);
    let longer = right.abs().max(up.abs());
    let [right, up] = [right, up].map(|component| (&component / &longer).to_f64());
    let length = right.hypot(up).copysign(if right == 0.0 { up } else { right });
    // Adding zero leaves no negative zero.
    [right / length + 0.0, -up / length + 0.0]
}

fn slope([run, rise]: &[Interval<Precise>; 2], rulings: &[Ruling; 2]) -> Option<String> {
    if run.contains_zero() {
        return None;
    }
    let slope = rise.over(run);
    // What cannot be told from zero gets the places of a slope that is diagonal on the screen.
    let size = if slope.contains_zero() { &rulings[1].pixel / &rulings[0].pixel } else { slope.middle().to_rational() };
    let places = (SLOPE_DIGITS - 1 - size.decimal_exponent()).max(0) as usize;
    let fewest = places.saturating_sub(SLOPE_DIGITS as usize);
    (fewest..=places).rev().find_map(|places| Decimal::of(&slope, places)).map(|decimal| decimal.text)
}

#[cfg(test)]
mod tests;
