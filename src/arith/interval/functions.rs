//! The transcendental functions, from their values at the ends and where they turn.

use super::Rounding::{Down, Up};
use super::{Bounds, Elementary, End, Interval, Real, Regularity};

const INFINITY: f64 = f64::INFINITY;
/// Γ has its least positive value between these, and that value is above the third.
const GAMMA_MINIMUM: [f64; 3] = [1.461_632_144_968_362, 1.461_632_144_968_363, 0.885_603_194_410_888_5];
/// To the left of minus this, nothing is known of Γ.
const MOST_GAMMA_SHIFTS: f64 = 400.0;
/// sin(x)/x falls until beyond this.
const SINC_FALLS: f64 = 4.0;

impl Elementary {
    fn domain<R: Real>(self) -> Interval<R> {
        match self {
            Self::Sqrt => Interval::not_negative(),
            Self::Ln | Self::Gamma => Interval::between(0.0, INFINITY),
            Self::Asin | Self::Acos => Interval::closed(R::of(-1.0), R::of(1.0)),
            Self::Acosh => Interval::new(End::closed(R::of(1.0)), End::open(R::of(INFINITY))),
            Self::Atanh => Interval::between(-1.0, 1.0),
            _ => Interval::between(-INFINITY, INFINITY),
        }
    }

    /// The value at a point, or the limit at an end of the domain.
    fn at<R: Real>(self, x: &R) -> Interval<R> {
        use Elementary::*;
        let (sign, is_one) = (f64::from(x.sign()), *x == R::of(1.0));
        let exactly = |value: f64| Interval::of(value);
        let range = match self {
            Atan if !x.is_finite() => return Interval::pi(x.precision()).times(&exactly(sign / 2.0)),
            Tanh | Erf if !x.is_finite() => return exactly(sign),
            Exp if !x.is_finite() && sign < 0.0 => return exactly(0.0),
            Cosh if !x.is_finite() => return exactly(INFINITY),
            _ if !x.is_finite() => return exactly(sign * INFINITY),
            Atanh if is_one || *x == R::of(-1.0) => return exactly(sign * INFINITY),
            Ln if sign == 0.0 => return exactly(-INFINITY),
            Gamma if sign == 0.0 => return exactly(INFINITY),
            Exp | Cos | Cosh if sign == 0.0 => return exactly(1.0),
            Ln | Acos | Acosh if is_one => return exactly(0.0),
            Sqrt | Sin | Asin | Atan | Sinh | Tanh | Asinh | Atanh | Erf if sign == 0.0 => return exactly(0.0),
            Gamma if x.floor() == *x && *x <= R::of(200.0) => {
                let start = Interval::of_rational(&1.into(), x.precision());
                return (2..x.to_f64() as i32).fold(start, |product, k| product.times(&exactly(k.into())));
            }
            // Rounding must not take a value out of its range. The sine and cosine of a nonzero fraction are not ±1.
            Sin | Cos => (-1.0, 1.0),
            Exp if sign < 0.0 => (0.0, 1.0),
            Exp | Cosh => (1.0, INFINITY),
            Tanh | Erf => (sign.min(0.0), sign.max(0.0)),
            Asin | Atan | Sinh | Asinh | Atanh if sign < 0.0 => (-INFINITY, 0.0),
            Ln => (-INFINITY, INFINITY),
            _ => (0.0, INFINITY),
        };
        Interval::from(x.enclose(self)).narrowed(&Interval::between(range.0, range.1))
    }
}

impl<R: Real> Interval<R> {
    pub fn elementary(&self, function: Elementary) -> Self {
        let x = self.restricted(&function.domain());
        match function {
            _ if x.is_empty() => x,
            _ if x.is_point() => function.at(&x.low.value).at_most(x.regularity),
            Elementary::Sin | Elementary::Cos => x.wave(function),
            Elementary::Cosh => x.abs().rising(function),
            Elementary::Acos => x.falling(function),
            Elementary::Gamma if x.high.value <= R::of(GAMMA_MINIMUM[0]) => x.falling(function),
            Elementary::Gamma if x.low.value < R::of(GAMMA_MINIMUM[1]) => {
                Self { low: End::open(R::of(GAMMA_MINIMUM[2])), ..x.between_ends(function) }
            }
            _ => x.rising(function),
        }
    }

    fn at_end(end: &End<R>, function: Elementary) -> Bounds<R> {
        let Self { low, high, .. } = function.at(&end.value);
        Bounds { low: low.opened_if(end.is_open), high: high.opened_if(end.is_open) }
    }

    fn rising(&self, function: Elementary) -> Self {
        Self { low: Self::at_end(&self.low, function).low, high: Self::at_end(&self.high, function).high, ..*self }
    }

    fn falling(&self, function: Elementary) -> Self {
        Self { low: Self::at_end(&self.high, function).low, high: Self::at_end(&self.low, function).high, ..*self }
    }

    /// Right on each side on which the function has no extremum inside.
    fn between_ends(&self, function: Elementary) -> Self {
        let (first, last) = (Self::at_end(&self.low, function), Self::at_end(&self.high, function));
        Self { low: first.low.outer(last.low, Down), high: first.high.outer(last.high, Up), ..*self }
    }

    fn wave(&self, function: Elementary) -> Self {
        let (bottom, top) = (End::closed(R::of(-1.0)), End::closed(R::of(1.0)));
        // In these units the crests are at even numbers, and the troughs at odd ones.
        let mut phase = self.over(&Self::pi(self.precision()));
        if function == Elementary::Sin {
            phase = phase.minus(&Self::of(0.5));
        }
        let turns = Self { low: phase.negated().floor().negated().low, ..phase.floor() };
        if turns.low.value < turns.high.value {
            return Self { low: bottom, high: top, ..*self };
        }
        let ends = self.between_ends(function);
        match turns.is_point() {
            true if turns.is_even() => Self { high: top, ..ends },
            true => Self { low: bottom, ..ends },
            false => ends,
        }
    }

    /// The angle of the point (x, self), above -π and at most π. The origin has none.
    pub fn atan2(&self, x: &Self) -> Self {
        let pi = || Self::pi(self.precision().max(x.precision()));
        let atan = |above: &Self, below: &Self| above.over(below).elementary(Elementary::Atan);
        let (across, up) = (x.signs(), self.signs());
        let angle = match (across, up) {
            ((1, _), _) => atan(self, x),
            (_, (1, _)) => pi().times(&Self::of(0.5)).minus(&atan(x, self)),
            (_, (_, -1)) => pi().times(&Self::of(-0.5)).minus(&atan(x, self)),
            ((_, -1), (0, _)) => pi().plus(&atan(self, x)),
            ((0, 0), (0, 0)) => Self::empty(),
            _ => {
                let zero = R::of(0.0);
                let (rows, columns) = (self.cut_at(&zero), x.cut_at(&zero));
                let angles = rows.iter().flat_map(|y| columns.iter().map(|x| y.atan2(x)));
                angles.reduce(Self::hull).unwrap_or_else(Self::empty)
            }
        };
        angle.at_most(self.regularity.min(x.regularity))
    }

    /// sin(x)/x, and 1 at zero.
    pub fn sinc(&self) -> Self {
        let quotient = |x: &Self| x.elementary(Elementary::Sin).over(x);
        let (size, edge) = (self.abs(), R::of(SINC_FALLS));
        if size.low.value >= edge || size.is_empty() {
            return quotient(&size);
        }
        let at = |end: &End<R>| match end.value.sign() {
            0 => Self::of(1.0),
            _ => quotient(&Self::point(end.value.clone())).narrowed(&Self::between(-1.0, 1.0)),
        };
        let high = at(&size.low).high.opened_if(size.low.is_open);
        if size.high.value <= edge {
            return Self { low: at(&size.high).low.opened_if(size.high.is_open), high, ..*self };
        }
        let far = quotient(&Self::new(End::closed(edge), size.high));
        Self { low: far.low, high: high.outer(far.high, Up), ..*self }
    }

    /// The derivative of [`Self::sinc`]. Near zero its series alternates, and is -x/3 (1 - x²/10 + …).
    pub fn sinc_slope(&self) -> Self {
        let quotient = || self.elementary(Elementary::Cos).minus(&self.sinc()).over(self);
        if self.abs().high.value > R::of(2.0) && !self.contains_zero() {
            return quotient();
        }
        let correction = self.whole_power(2).over(&Self::of(10.0)).times(&Self::closed(R::of(0.0), R::of(1.0)));
        let series = self.over(&Self::of(-3.0)).times(&Self::of(1.0).minus(&correction));
        if self.contains_zero() { series } else { series.narrowed(&quotient()) }
    }

    /// To the left of zero it comes from Γ(x) = Γ(x + 1)/x, which makes its poles exact.
    pub fn gamma(&self) -> Self {
        if self.is_empty() || self.signs().0 > 0 {
            return self.elementary(Elementary::Gamma);
        }
        let shifts = (-self.low.value.to_f64()).floor() + 2.0;
        if shifts > MOST_GAMMA_SHIFTS {
            return Self::unknown();
        }
        let shifted = |k: i32| self.plus(&Self::of(k.into()));
        (0..shifts as i32)
            .rev()
            .fold(shifted(shifts as i32).elementary(Elementary::Gamma), |value, k| value.over(&shifted(k)))
    }

    /// The derivative of Γ. Between poles |Γ| is convex, so chords on both sides bound it.
    pub fn gamma_slope(&self) -> Self {
        if !self.is_bounded() {
            return Self::unknown();
        }
        let least_step = Self::of_rational(&2.into(), self.precision()).whole_power(-(self.precision() as i32) / 2);
        let step = Self::point(Self::point(self.high.value.clone()).minus(self).max(&least_step).high.value);
        let (first, last) = (Self::point(self.low.value.clone()), Self::point(self.high.value.clone()));
        let (before, after) = (first.minus(&step), last.plus(&step));
        if !Self::new(before.low.clone(), after.high.clone()).gamma().is_continuous() {
            return Self::unknown().at_most(self.regularity);
        }
        let chord = |from: &Self, to: &Self| to.gamma().minus(&from.gamma()).over(&step);
        Self {
            regularity: self.regularity.min(Regularity::Continuous),
            ..chord(&before, &first).hull(chord(&last, &after))
        }
    }

    /// sin πx. The nearest whole number is taken out first, so that the zeros are exact.
    pub fn sin_pi(&self) -> Self {
        let nearest =
            Self::point(if self.is_bounded() { self.plus(&Self::of(0.5)).middle().floor() } else { R::of(0.0) });
        let sine = self.minus(&nearest).times(&Self::pi(self.precision())).elementary(Elementary::Sin);
        if nearest.is_even() { sine } else { sine.negated() }
    }
}
