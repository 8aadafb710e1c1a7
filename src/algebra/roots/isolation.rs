use super::cluster::{self, Leap};
use super::{Local, RealRoot};
use crate::algebra::{SquareFree, bernstein};
use crate::arith::{Dyadic, Tolerance, Tracked, integer};
use crate::job::Job;

/// Right bits that an interval's polynomial must have before it is tested in f64.
const TEST_ACCURACY: i64 = 80;

/// A closed interval in which roots are wanted; `None` is the whole line.
pub type Window<'a> = Option<&'a [Dyadic; 2]>;

/// An interval that is open below and closed above.
struct Node {
    local: Local,
    may_leap: MayLeap,
    /// By how many bits a leap would try to shrink the interval.
    ambition: i64,
}

/// A leap costs as much as a few bisections, so after one it is tried only if the cluster has not come apart.
#[derive(Clone, Copy)]
enum MayLeap {
    Yes,
    IfOrderIs(Option<usize>),
}

impl MayLeap {
    fn allows(self, order: usize) -> bool {
        match self {
            Self::Yes => true,
            Self::IfOrderIs(parent) => parent == Some(order),
        }
    }
}

/// Yields the real roots in a window in rising order, and perhaps some just outside it.
pub struct Isolation {
    polynomial: SquareFree,
    window: [Dyadic; 2],
    pending: Vec<Node>,
}

impl Isolation {
    pub async fn new(polynomial: &SquareFree, window: Window<'_>, job: &Job) -> Self {
        let bound = Dyadic::power_of_two(polynomial.root_bound());
        let [low, high] = match window {
            Some([low, high]) => [low.clone().max(-&bound), high.clone().min(bound)],
            None => [-&bound, bound],
        };
        let mut pending = Vec::new();
        if low <= high {
            let radius = (&high - &low).bits().unwrap_or(low.exponent());
            let center = Dyadic::new(low.midpoint(&high).floor_in(radius - 1), radius - 1);
            let local = Local::new(polynomial, &center, radius, job).await;
            pending.push(Node { local, may_leap: MayLeap::Yes, ambition: cluster::FIRST_AMBITION });
        }
        Self { polynomial: polynomial.clone(), window: [low, high], pending }
    }

    pub async fn all(polynomial: &SquareFree, window: Window<'_>, job: &Job) -> Vec<RealRoot> {
        let (mut isolation, mut roots) = (Self::new(polynomial, window, job).await, Vec::new());
        while let Some(root) = isolation.next(job).await {
            roots.push(root);
        }
        roots
    }

    pub async fn next(&mut self, job: &Job) -> Option<RealRoot> {
        while let Some(Node { mut local, may_leap, ambition }) = self.pending.pop() {
            job.pause().await;
            let [low, high] = local.ends();
            if high < self.window[0] || low >= self.window[1] {
                continue;
            }
            local.sharpen(&self.polynomial, TEST_ACCURACY, job).await;
            let floats: Vec<f64> = {
                let top = local.top();
                local.coefficients.iter().map(|c| integer::to_float(c, -top)).collect()
            };
            let error = integer::ldexp(local.error as f64, -local.top());
            let (values, tolerance) = bernstein_form(&floats, error);
            if tolerance.have_one_sign(values.iter().copied()) {
                continue;
            }
            let slopes: Vec<f64> = floats.iter().zip(0..).skip(1).map(|(c, i)| c * f64::from(i)).collect();
            let (slopes, slope_tolerance) = bernstein_form(&slopes, error * self.polynomial.degree() as f64);
            if slope_tolerance.have_one_sign(slopes.into_iter()) {
                let sign = |value: Tracked, at: &Dyadic| match tolerance.sign(value) {
                    0 => self.polynomial.sign_at(at),
                    proved => proved,
                };
                match (sign(values[0], &low), sign(values[values.len() - 1], &high)) {
                    (_, 0) => return Some(RealRoot::exact(&self.polynomial, high)),
                    (below, above) if below == -above => return Some(RealRoot::new(&self.polynomial, low, high, above)),
                    _ => continue,
                }
            }
            let order = cluster::apparent_order(&floats);
            if let Some(order) = order.filter(|&order| may_leap.allows(order))
                && let Some(Leap { local, ambition }) = cluster::leap(&self.polynomial, &mut local, order, ambition, job).await
            {
                let may_leap = if ambition > cluster::FIRST_AMBITION { MayLeap::Yes } else { MayLeap::IfOrderIs(None) };
                self.pending.push(Node { local, may_leap, ambition });
                continue;
            }
            for side in [1, -1] {
                let local = local.narrowed(&Dyadic::from(side).scaled(-1), 1, job).await;
                self.pending.push(Node { local, may_leap: MayLeap::IfOrderIs(order), ambition: cluster::FIRST_AMBITION });
            }
        }
        None
    }
}

/// The form on -1..1 of the terms that matter, with a tolerance that covers the others and `error`.
fn bernstein_form(powers: &[f64], error: f64) -> (Vec<Tracked>, Tolerance) {
    let kept = powers.iter().rposition(|c| c.abs() > f64::EPSILON / 256.0).unwrap_or(0).min(bernstein::MAX_DEGREE) + 1;
    let dropped: f64 = powers.iter().skip(kept).map(|c| c.abs()).sum();
    let powers: Vec<Tracked> = (0..kept).map(|i| Tracked::new(powers.get(i).copied().unwrap_or(0.0))).collect();
    let mut values = powers.clone();
    bernstein::from_powers(&powers, [-1.0, 1.0], &mut values);
    (values, Tolerance::EXACT.after(3 + bernstein::conversion_roundings(kept)).plus_absolute(2.0 * (dropped + error)))
}
