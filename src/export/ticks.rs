//! The numbers along an axis.

use std::f64::consts::PI;

use num_integer::Integer;

use super::figure::Window;
use super::text::{Face, Lettering};
use crate::algebra::Axis;

const SPACING: f64 = 60.0;
/// No tick is nearer to an end of its axis.
pub const END_GAP: f64 = 8.0;
/// Steps between a twentieth of π and π are the angles that people know. Others are decimal.
const PARTS_OF_PI: [i64; 4] = [12, 6, 4, 2];

/// A number with its place along an axis.
pub struct Tick {
    pub position: f64,
    pub text: String,
}

/// Between two ticks, in units of 1 or of π.
enum Step {
    Decimal { multiple: i64, exponent: i32 },
    PartOfPi(i64),
}

impl Step {
    fn at_least(least: f64, is_in_pi: bool) -> Self {
        let part = PARTS_OF_PI.into_iter().find(|&parts| 1.0 / parts as f64 >= least);
        if let Some(parts) = part.filter(|_| is_in_pi && least > 0.05) {
            return Self::PartOfPi(parts);
        }
        let exponent = least.log10().floor() as i32;
        let multiple = [1, 2, 5].into_iter().find(|&k| k as f64 * 10f64.powi(exponent) >= least).unwrap_or(10);
        Self::Decimal { multiple, exponent }
    }

    fn times(&self, count: i64) -> f64 {
        match *self {
            Self::Decimal { multiple, exponent } => {
                format!("{}e{exponent}", count * multiple).parse().expect("that is a number")
            }
            Self::PartOfPi(parts) => count as f64 / parts as f64,
        }
    }

    fn text(&self, count: i64, is_in_pi: bool) -> String {
        let (factor, denominator) = match *self {
            _ if count == 0 => return "0".to_owned(),
            Self::Decimal { exponent, .. } if exponent.abs() > 5 => (format!("{:e}", self.times(count)), 1),
            Self::Decimal { .. } => (self.times(count).to_string(), 1),
            Self::PartOfPi(parts) => ((count / count.gcd(&parts)).to_string(), parts / count.gcd(&parts)),
        };
        let multiple = match &factor[..] {
            _ if !is_in_pi => return factor,
            "1" | "-1" => factor.replace('1', "π"),
            _ => factor + "π",
        };
        if denominator == 1 { multiple } else { format!("{multiple}/{denominator}") }
    }
}

/// Far enough apart for their numbers. Doubles must resolve the window along that axis.
pub fn spaced_ticks(window: &Window, axis: Axis, is_in_pi: bool, lettering: Lettering) -> Vec<Tick> {
    let width = |tick: &Tick| lettering.width(&tick.text, Face::Number);
    let has_room =
        |pair: &[Tick]| width(&pair[0]).max(width(&pair[1])) + lettering.em <= pair[1].position - pair[0].position;
    let mut options = (1..).map(|multiple| ticks(window, axis, is_in_pi, f64::from(multiple) * SPACING));
    options.find(|ticks| axis == Axis::Y || ticks.windows(2).all(has_room)).expect("a single tick has room")
}

/// At round numbers, at least `spacing` apart unless that is more than a third of the axis.
fn ticks(window: &Window, axis: Axis, is_in_pi: bool, spacing: f64) -> Vec<Tick> {
    let (axis, unit) = (axis as usize, if is_in_pi { PI } else { 1.0 });
    let [low, high] = [0, 1].map(|end| window.bounds[2 * axis + end] / unit);
    let step = Step::at_least((high - low) * spacing / window.size[axis].max(3.0 * SPACING), is_in_pi);
    let tick =
        |count| Tick { position: window.place([step.times(count) * unit; 2])[axis], text: step.text(count, is_in_pi) };
    let all = ((low / step.times(1)).ceil() as i64..=(high / step.times(1)).floor() as i64).map(tick);
    all.filter(|tick| (END_GAP..window.size[axis] - END_GAP).contains(&tick.position)).collect()
}
