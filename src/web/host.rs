use std::cell::Cell;

use js_sys::{Function, Promise, Reflect, Uint32Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::Performance;

use crate::error::ErrorKind;
use crate::job::{Backend, Delegated, Host, Stage};
use crate::protocol::reply::Progress;
use crate::protocol::to_js;

/// Reading the clock means a call into JavaScript, which costs as much as the shortest steps between pauses.
const PAUSES_PER_READING: u32 = 4;

/// What belongs to one task, and is lent to the host while that runs.
#[derive(Clone, Copy, Default)]
pub struct TaskState {
    pub wanted: Option<Backend>,
    pub ran: Option<Backend>,
    pub progress: Option<Progress>,
}

/// Lets computations run until a deadline.
pub struct SlicedHost {
    pub current: Cell<TaskState>,
    clock: Performance,
    deadline: Cell<f64>,
    pauses: Cell<u32>,
    helpers: usize,
    delegate: Function,
}

impl SlicedHost {
    pub fn new(helpers: usize, delegate: Function) -> Self {
        let clock = Reflect::get(&js_sys::global(), &"performance".into()).expect("every runtime has a clock");
        let (current, deadline, pauses) = Default::default();
        Self { current, clock: clock.unchecked_into(), deadline, pauses, helpers, delegate }
    }

    pub fn begin_slice(&self, state: TaskState, milliseconds: f64) {
        self.deadline.set(self.clock.now() + milliseconds);
        self.current.set(state);
    }
}

impl Host for SlicedHost {
    fn is_due(&self) -> bool {
        self.pauses.set((self.pauses.get() + 1) % PAUSES_PER_READING);
        self.pauses.get() == 0 && self.clock.now() >= self.deadline.get()
    }

    fn report(&self, stage: Stage, fraction: f64) {
        self.current.set(TaskState { progress: Some(Progress { stage, fraction }), ..self.current.get() });
    }

    fn backend(&self) -> Option<Backend> {
        self.current.get().wanted
    }

    fn ran_on(&self, backend: Backend) {
        self.current.set(TaskState { ran: Some(backend), ..self.current.get() });
    }

    fn helpers(&self) -> usize {
        self.helpers
    }

    fn delegate(&self, backend: Backend, subtask: Vec<u32>) -> Option<Delegated> {
        let words = Uint32Array::from(subtask.as_slice());
        let promise = self.delegate.call2(&JsValue::NULL, &to_js(&backend), &words).ok()?;
        let reply = JsFuture::from(promise.unchecked_into::<Promise>());
        let failure = |kind: JsValue| if kind == "cancelled" { ErrorKind::Cancelled } else { ErrorKind::Unavailable };
        Some(Box::pin(async move { Ok(reply.await.map_err(failure)?.unchecked_into::<Uint32Array>().to_vec()) }))
    }
}
