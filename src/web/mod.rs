//! The wasm-bindgen front. `www/src/library/protocol.ts` describes the requests and replies.

mod host;
mod reply;
mod request;

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::Poll;

use wasm_bindgen::prelude::*;

use self::host::SlicedHost;
use crate::engine::RecentCurves;
use crate::job::{Job, poll_once};
use crate::plane::Canvas;

/// What all tasks of one thread share.
#[wasm_bindgen]
pub struct Engine {
    host: Rc<SlicedHost>,
    curves: Rc<RecentCurves>,
}

/// What a request needs while it runs.
struct Context {
    job: Job,
    curves: Rc<RecentCurves>,
    /// The picture being drawn, if any.
    canvas: RefCell<Option<Rc<Canvas>>>,
}

/// A request being worked on. Freeing it cancels the work.
#[wasm_bindgen]
pub struct Task {
    host: Rc<SlicedHost>,
    context: Rc<Context>,
    work: Pin<Box<dyn Future<Output = Result<JsValue, JsValue>>>>,
}

#[wasm_bindgen]
impl Engine {
    /// An engine that remembers nothing yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        console_error_panic_hook::set_once();
        Self { host: Rc::new(SlicedHost::new()), curves: Rc::default() }
    }

    /// Nothing is computed until the task is stepped.
    pub fn start(&self, request: JsValue) -> Task {
        let job = Job::new(self.host.clone());
        let context = Rc::new(Context { job, curves: self.curves.clone(), canvas: RefCell::default() });
        let shared = context.clone();
        let work =
            Box::pin(async move { request::answer(request, &shared).await.map_err(|error| reply::error(&error)) });
        Task { host: self.host.clone(), context, work }
    }
}

#[wasm_bindgen]
impl Task {
    /// Works for about that long. Returns the reply, or `undefined` if there is more to do, or throws the refusal.
    pub fn step(&mut self, milliseconds: f64) -> Result<JsValue, JsValue> {
        self.host.begin_slice(milliseconds);
        match poll_once(self.work.as_mut()) {
            Poll::Ready(outcome) => outcome,
            Poll::Pending => Ok(JsValue::UNDEFINED),
        }
    }

    /// The stage and fraction reached in the last step.
    pub fn progress(&self) -> JsValue {
        reply::plain(&self.host.progress())
    }

    /// The unfinished picture, if there is one.
    pub fn preview(&self) -> JsValue {
        let picture = self.context.canvas.borrow().as_ref().and_then(|canvas| canvas.snapshot());
        picture.map_or(JsValue::UNDEFINED, |picture| reply::picture(&picture, true))
    }
}
