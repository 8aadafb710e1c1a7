//! A proved point of a curve near a place in the view, as a pointer needs one.
//!
//! 1. [`search`] looks along each [`Track`] of the curve, nearest cell first, until the curve is straight in a cell.
//! 2. [`proof`] rounds one coordinate of the place found there, and encloses the other by the interval Newton test.
//!
//! The search only suggests, so the point is about the nearest, and finding none proves nothing. Both steps start in
//! doubles unless the view is too deep for them, and have a fixed allowance of operations.

mod frame;
mod proof;
mod root;
mod search;
mod track;

use self::frame::Frame;
pub use self::frame::{Pointer, Ruling};
pub use self::proof::Contact;
use self::search::Search;
use self::track::{Probe, Track};
use crate::algebra::{Polynomial, Variable};
use crate::arith::interval::{Precise, Real};
use crate::error::Result;
use crate::formula::{Comparison, Condition, NodeId, Terms, Zeros};
use crate::job::Job;
use crate::plane::Curve;
use crate::plane::parts::{Implicit, Part};

/// For one pass over a curve's tracks, in sums of intervals of doubles.
const ALLOWANCE: f64 = 3e5;
/// For a pass with more digits. It soon settles what rounding hid, and nothing else.
const SECOND_ALLOWANCE: f64 = 6e4;
/// So many places on one track may fail to be proved before it is given up.
const MOST_FAILURES: usize = 6;
/// In pixels. A failure that is hardly nearer than a success is not worth another pass.
const HARDLY: f64 = 2.0;

/// The best so far.
struct Hunt<'a> {
    pointer: &'a Pointer,
    best: Option<Contact>,
    /// In pixels: that of the best contact before it was rounded, and at first the pointer's reach.
    distance: f64,
    job: &'a Job,
}

pub async fn nearest(curve: &Curve, pointer: &Pointer, job: &Job) -> Result<Option<Contact>> {
    let first = (!pointer.suits_doubles()).then_some(pointer.precision);
    let (mut hunt, mut parts) = (Hunt::new(pointer, job), curve.parts()?);
    let mut is_settled = hunt.settles(parts, first, ALLOWANCE).await;
    // A square that was typed multiplied out changes sign nowhere, and all its points look singular.
    let is_suspect = !is_settled || hunt.best.as_ref().is_some_and(|best| best.heading.is_none());
    let factors = if is_suspect { square_free_factors(curve, job).await? } else { Vec::new() };
    let mut as_typed = None;
    if !factors.is_empty() {
        (as_typed, hunt, parts) = (hunt.best, Hunt::new(pointer, job), &factors);
        is_settled = hunt.settles(parts, first, ALLOWANCE).await;
    }
    if !is_settled {
        hunt.settles(parts, Some(2 * pointer.precision), SECOND_ALLOWANCE).await;
    }
    Ok(hunt.best.or(as_typed))
}

impl<'a> Hunt<'a> {
    fn new(pointer: &'a Pointer, job: &'a Job) -> Self {
        Self { pointer, best: None, distance: pointer.reach, job }
    }

    /// Whether nothing is left open that could be much nearer than the best. Without a precision it uses doubles.
    async fn settles(&mut self, parts: &[Part], precision: Option<i64>, allowance: f64) -> bool {
        let open = match precision {
            None => self.pass(parts, &Frame::<f64>::new(self.pointer, 0), allowance).await,
            Some(precision) => self.pass(parts, &Frame::<Precise>::new(self.pointer, precision), allowance).await,
        };
        open + if self.best.is_some() { HARDLY } else { 0.0 } >= self.distance
    }

    /// Gives the least distance of what it leaves open.
    async fn pass<R: Real>(&mut self, parts: &[Part], frame: &Frame<R>, mut allowance: f64) -> f64 {
        let mut open = f64::INFINITY;
        for track in parts.iter().flat_map(Track::all_of) {
            let mut probe = Probe::new(track, frame.precision);
            let mut search = Search::new(&probe, frame, self.distance, allowance);
            let mut failures = 0;
            while failures < MOST_FAILURES
                && let Some(seed) = search.next(&mut probe, self.job).await
            {
                if let Some(contact) = proof::contact(&mut probe, &seed.unknowns, self.pointer, frame) {
                    (self.best, self.distance) = (Some(contact), seed.distance);
                    break;
                }
                (open, failures) = (open.min(seed.distance), failures + 1);
            }
            open = open.min(search.least_distance_left());
            allowance = search.allowance;
        }
        open
    }
}

/// None unless algebra has found them anyway.
async fn square_free_factors(curve: &Curve, job: &Job) -> Result<Vec<Part>> {
    if !curve.is_drawn_by_algebra() {
        return Ok(Vec::new());
    }
    let algebraic = curve.shape(job).await?.algebraic().ok().filter(|algebraic| algebraic.is_exact);
    let Some(Zeros::On(zeros)) = algebraic.map(|algebraic| &*algebraic.zeros) else { return Ok(Vec::new()) };
    let part = |factor: &Polynomial| {
        let mut terms = Terms::default();
        let divisors = zeros.divisors.iter().map(|divisor| (divisor, Comparison::Unequal));
        let relations = divisors.chain([(factor, Comparison::Equal)]);
        let conditions = relations.map(|(side, comparison)| Condition::Relation(node_of(&mut terms, side), comparison));
        let condition = Condition::All(conditions.collect());
        Part::Implicit(Implicit::new(terms, &condition))
    };
    Ok(zeros.factors.iter().map(part).collect())
}

fn node_of(terms: &mut Terms, polynomial: &Polynomial) -> NodeId {
    let mut summands = Vec::new();
    for (monomial, coefficient) in polynomial.terms() {
        let powers =
            [Variable::X, Variable::Y].map(|variable| (terms.variable(variable), monomial.exponent(variable) as i32));
        let product = terms.product_of_powers(&Vec::from_iter(powers.into_iter().filter(|power| power.1 > 0)));
        summands.push(terms.scaled(product, &coefficient.clone().into()));
    }
    terms.sum(&summands)
}
