//! Shares the primes of a resultant among this thread and its host's other workers.
//!
//! Each takes a new share when it has finished one, so nobody waits for a worker that is slow to start. At the end
//! this thread redoes what is still out, and whichever is first counts.

use std::future::poll_fn;
use std::ops::Range;
use std::task::Poll;

use super::subtask::encode;
use super::{LANES, Shape, cost, image};
use crate::algebra::Bivariate;
use crate::arith::{Field, Primes};
use crate::job::{Backend, Delegated, Job, Stage};

/// In products. A smaller share would spend its time in transit.
const SHARE_COST: f64 = 6e7;

/// Primes that another worker has been asked to do.
struct Share {
    /// Those that this thread has not redone.
    primes: Range<usize>,
    reply: Delegated,
}

/// For each prime of `range` in turn, the coefficients of the polynomial r of `shape`. Its length is a multiple of four.
pub async fn residues(f: &Bivariate, g: &Bivariate, shape: &Shape, range: Range<usize>, job: &Job) -> Vec<u32> {
    let primes: Vec<u32> = Primes::default().skip(range.start).take(range.len()).collect();
    let mut residues = Vec::with_capacity(primes.len() * shape.count);
    for &batch in primes.as_chunks::<LANES>().0 {
        let field = Field::new(batch);
        let coefficients = image::coefficients(f, g, shape, &field, job).await;
        (0..LANES).for_each(|lane| residues.extend(coefficients.iter().map(|&c| field.canonical(c, lane))));
    }
    residues
}

/// The [`residues`] for all primes of `shape`.
pub(super) async fn all_residues(f: &Bivariate, g: &Bivariate, shape: &Shape, job: &Job) -> Vec<u32> {
    let total = shape.primes.next_multiple_of(LANES);
    let work = cost(f, g, shape);
    let share_size = ((shape.primes as f64 * SHARE_COST / work) as usize).clamp(1, total).next_multiple_of(LANES);
    // Two subtasks a worker keep it busy while this thread is too busy to notice that one is done.
    let mut room = if work > 4.0 * SHARE_COST { 2 * job.host().helpers() } else { 0 };
    let mut all = vec![0; total * shape.count];
    // This thread takes primes from the start, and gives away those at the end.
    let mut unassigned = 0..total;
    let mut delegated: Vec<Share> = Vec::new();
    let mut store =
        |start: usize, residues: &[u32]| all[start * shape.count..][..residues.len()].copy_from_slice(residues);
    loop {
        poll_fn(|context| {
            delegated.retain_mut(|Share { primes, reply }| match reply.as_mut().poll(context) {
                Poll::Ready(Ok(residues)) => {
                    store(primes.start, &residues);
                    room += 1;
                    false
                }
                Poll::Ready(Err(_)) => {
                    *reply = Box::pin(std::future::pending());
                    true
                }
                Poll::Pending => true,
            });
            Poll::Ready(())
        })
        .await;
        while room > 0 && unassigned.len() > share_size {
            let primes = unassigned.end - share_size..unassigned.end;
            room -= 1;
            if let Some(reply) = job.host().delegate(Backend::Cpu, encode(f, g, primes.clone())) {
                unassigned.end = primes.start;
                delegated.push(Share { primes, reply });
            }
        }
        delegated.retain(|share| !share.primes.is_empty());
        let own = if let Some(start) = unassigned.clone().next() {
            unassigned.start += LANES;
            start
        } else if let Some(share) = delegated.last_mut() {
            share.primes.end -= LANES;
            share.primes.end
        } else {
            return all;
        };
        job.progress(Stage::Resultant, total - unassigned.len(), total).await;
        store(own, &residues(f, g, shape, own..own + LANES, job).await);
    }
}
