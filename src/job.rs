//! How long computations meet the outside.
//!
//! They are futures that return `Pending` when their host's time slice is used up, or while a GPU or another worker
//! is busy for them. Cancelling is dropping.

use std::cell::{OnceCell, RefCell};
use std::future::{Future, poll_fn};
use std::pin::Pin;
use std::rc::Rc;
use std::task::Poll;

use serde::{Deserialize, Serialize};

use crate::error::ErrorKind;

/// What a computation is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Expanding,
    Factoring,
    Subdividing,
    Edges,
    Points,
    Resultant,
    Solving,
    Connecting,
    Tracing,
    Following,
    Classifying,
    Lifting,
    Certifying,
    Approximating,
    Casting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Backend {
    Cpu,
    Gpu,
}

/// The reply to a subtask.
pub type Delegated = Pin<Box<dyn Future<Output = Result<Vec<u32>, ErrorKind>>>>;

/// Whatever runs computations: a worker, a page or the command line.
pub trait Host {
    /// Whether the running computation should hand control back now.
    fn is_due(&self) -> bool;

    /// `fraction` runs from 0 to 1 within each stage.
    fn report(&self, _: Stage, _fraction: f64) {}

    /// The back end that resultants must try first; `None` leaves them the choice.
    fn backend(&self) -> Option<Backend> {
        None
    }

    fn ran_on(&self, _: Backend) {}

    /// How many other workers can take subtasks.
    fn helpers(&self) -> usize {
        0
    }

    /// Hands work on a resultant to the GPU or another worker, if there may be one.
    fn delegate(&self, _: Backend, _errand: Vec<u32>) -> Option<Delegated> {
        None
    }
}

/// A computation's handle on its host.
#[derive(Clone)]
pub struct Job(Rc<dyn Host>);

impl Job {
    pub fn new(host: Rc<dyn Host>) -> Self {
        Self(host)
    }

    pub fn host(&self) -> &dyn Host {
        &*self.0
    }

    /// Runs `work` to its end on this thread.
    pub fn run<T>(work: impl AsyncFnOnce(&Job) -> T) -> T {
        struct Uninterrupted;

        impl Host for Uninterrupted {
            fn is_due(&self) -> bool {
                false
            }
        }

        let job = Job::new(Rc::new(Uninterrupted));
        let mut future = std::pin::pin!(work(&job));
        loop {
            if let Poll::Ready(value) = poll_once(future.as_mut()) {
                return value;
            }
        }
    }

    /// A point at which the computation may be suspended or cancelled.
    pub async fn pause(&self) {
        let mut due = self.0.is_due();
        poll_fn(|context| {
            if !std::mem::take(&mut due) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }

    pub async fn progress(&self, stage: Stage, done: usize, total: usize) {
        self.0.report(stage, done as f64 / total.max(1) as f64);
        self.pause().await;
    }
}

pub fn poll_once<T>(future: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Poll<T> {
    future.poll(&mut std::task::Context::from_waker(std::task::Waker::noop()))
}

/// A value that is computed on first use, by work that survives cancellation: the next caller carries on from where
/// the last one was dropped. Otherwise a user who keeps panning would restart a long resultant for ever.
pub struct Resumable<T> {
    work: RefCell<Option<Pin<Box<dyn Future<Output = T>>>>>,
    value: OnceCell<T>,
}

impl<T> Default for Resumable<T> {
    fn default() -> Self {
        Self { work: RefCell::new(None), value: OnceCell::new() }
    }
}

impl<T> Resumable<T> {
    pub fn finished(&self) -> Option<&T> {
        self.value.get()
    }

    pub async fn get<F: Future<Output = T> + 'static>(&self, start: impl Fn() -> F) -> &T {
        poll_fn(|context| {
            if let Some(value) = self.value.get() {
                return Poll::Ready(value);
            }
            let mut work = self.work.borrow_mut();
            let outcome = work.get_or_insert_with(|| Box::pin(start())).as_mut().poll(context);
            outcome.map(|value| {
                *work = None;
                self.value.get_or_init(|| value)
            })
        })
        .await
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::pin::pin;

    use super::*;
    use crate::testing::{AlwaysDue, test};

    #[test]
    fn cancelled_work_is_resumed_and_not_repeated() {
        let (job, steps, shared) = (Job::new(Rc::new(AlwaysDue)), Rc::new(Cell::new(0)), Resumable::default());
        let start = || {
            let (job, steps) = (job.clone(), steps.clone());
            async move {
                for _ in 0..3 {
                    steps.set(steps.get() + 1);
                    job.pause().await;
                }
                "done"
            }
        };
        let outcomes: Vec<_> = (0..5).map(|_| poll_once(pin!(shared.get(start))).is_ready()).collect();
        assert_eq!(outcomes, [false, false, false, true, true]);
        assert_eq!((steps.get(), shared.finished()), (3, Some(&"done")));
    }
}
