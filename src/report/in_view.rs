//! Points that intervals find in a view, and the choice between them and algebra.

use num_bigint::BigInt;
use serde::Serialize;

use super::{Place, check_places, with_point};
use crate::arith::Rational;
use crate::arith::interval::Real;
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;
use crate::plane::points::{Finder, Spot};
use crate::plane::{Curve, View};

/// How far a list of points reaches. Without either flag it has all that there are in the plane.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Coverage {
    /// True if only the view was searched.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub in_view: Option<bool>,
    /// True if the search was cut short, so that there may be more points in the view.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub incomplete: Option<bool>,
}

impl Coverage {
    pub(super) fn of(finder: &Finder) -> Self {
        Self { in_view: Some(true), incomplete: finder.is_incomplete.then_some(true) }
    }
}

/// Algebra answers for the whole plane. Given a view, intervals take over where it would round, be slow or refuse.
pub(super) async fn by_best_method<T>(
    curves: &[&Curve],
    view: Option<&View>,
    by_algebra: impl AsyncFnOnce() -> Result<T>,
    by_intervals: impl AsyncFnOnce(&View) -> Result<T>,
    job: &Job,
) -> Result<T> {
    let Some(view) = view else {
        if curves.iter().any(|curve| curve.is_beyond_algebra()) {
            let message = "This curve is not algebraic, so its points can be found only within a view. Give one.";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        return by_algebra().await;
    };
    let mut suits_algebra = curves.iter().all(|curve| curve.suits_algebra());
    for curve in curves {
        suits_algebra = suits_algebra && curve.shape(job).await.is_ok_and(|shape| shape.is_exact());
    }
    if suits_algebra {
        match by_algebra().await {
            Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit) => {}
            outcome => return outcome,
        }
    }
    by_intervals(view).await
}

pub(super) async fn places_of(spots: Vec<Spot>, places: Option<usize>, job: &Job) -> Result<Vec<Place>> {
    check_places(places)?;
    let mut list = Vec::new();
    for spot in spots {
        list.push(place_of(spot, places, job).await);
    }
    Ok(list)
}

async fn place_of(mut spot: Spot, places: Option<usize>, job: &Job) -> Place {
    let mut decimal = None;
    if let Some(places) = places {
        let scale = Rational::from(BigInt::from(10).pow(places as u32));
        let nearest = |x: Rational| (&(&x * &scale) + &Rational::new(1.into(), 2.into())).floor();
        // A coordinate that stays on a tie, or a doubtful one, is rounded from the middle of what is known.
        for spare_bits in [16, 256] {
            let is_narrow = spot.narrow(scale.rough_log2() + spare_bits, job).await;
            let mut ends =
                spot.position.iter().map(|side| [&side.low, &side.high].map(|end| nearest(end.value.to_rational())));
            spot.is_doubtful |= !is_narrow && spare_bits == 16;
            if !is_narrow || ends.all(|[low, high]| low == high) {
                break;
            }
        }
        let middle =
            |axis: usize| spot.rational[axis].clone().unwrap_or_else(|| spot.position[axis].middle().to_rational());
        decimal = Some([0, 1].map(|axis| with_point(&nearest(middle(axis)), places)));
    }
    let [x, y] = spot.nearest();
    let rational = places.map(|_| spot.rational.each_ref().map(|value| value.as_ref().map(Rational::to_string)));
    let place = Place { x, y, decimal, rational, doubtful: None };
    if spot.is_doubtful { place.in_doubt() } else { place }
}
