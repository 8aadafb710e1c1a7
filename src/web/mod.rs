//! The wasm-bindgen front. `www/src/library/protocol.ts` describes the requests and replies.

mod host;
mod reply;
mod request;

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;
use std::task::{Poll, Wake, Waker};

use js_sys::Function;
use wasm_bindgen::prelude::*;

use self::host::{SlicedHost, TaskState};
use crate::engine::Memory;
use crate::error::Error;
use crate::gpu::Gpu;
use crate::job::{Job, Resumable};
use crate::plane::Canvas;

/// Big integers allocate all the time, and this allocator is quicker at it than the standard one.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

thread_local! {
    static ALARMS: RefCell<Vec<Function>> = const { RefCell::new(Vec::new()) };
}

/// Tells an engine's owner that some task can go on. A waker must be `Send`, so it holds its function by index.
struct Alarm(usize);

impl Wake for Alarm {
    fn wake(self: Arc<Self>) {
        ALARMS.with_borrow(|alarms| alarms[self.0].call0(&JsValue::NULL)).expect("waking does not throw");
    }
}

/// What all tasks of one thread share.
struct Shared {
    host: Rc<SlicedHost>,
    job: Job,
    waker: Waker,
    memory: Memory,
    gpu: Resumable<Result<Gpu, Error>>,
}

/// Starts tasks that remember each other's work.
#[wasm_bindgen]
pub struct Engine(Rc<Shared>);

/// A request being worked on. Freeing it cancels the work.
#[wasm_bindgen]
pub struct Task {
    shared: Rc<Shared>,
    state: TaskState,
    /// The picture being drawn, if any.
    easel: Rc<RefCell<Option<Rc<Canvas>>>>,
    work: Pin<Box<dyn Future<Output = Result<JsValue, Error>>>>,
}

#[wasm_bindgen]
impl Engine {
    /// `wake()` asks for more steps. `delegate(backend, words)` promises the reply of one of `helpers` other workers,
    /// or of the GPU, to an errand.
    #[wasm_bindgen(constructor)]
    pub fn new(helpers: usize, wake: Function, delegate: Function) -> Self {
        console_error_panic_hook::set_once();
        let host = Rc::new(SlicedHost::new(helpers, delegate));
        ALARMS.with_borrow_mut(|alarms| alarms.push(wake));
        let waker = Arc::new(Alarm(ALARMS.with_borrow(Vec::len) - 1)).into();
        Self(Rc::new(Shared {
            job: Job::new(host.clone()),
            host,
            waker,
            memory: Memory::default(),
            gpu: Resumable::default(),
        }))
    }

    /// Nothing is computed until the task is stepped. `backend` is "cpu" or "gpu" to leave resultants no choice.
    pub fn start(&self, request: JsValue, backend: JsValue) -> Task {
        let (shared, easel) = (self.0.clone(), Rc::default());
        let state = TaskState { wanted: serde_wasm_bindgen::from_value(backend).ok(), ..TaskState::default() };
        Task {
            shared: shared.clone(),
            state,
            easel: Rc::clone(&easel),
            work: Box::pin(async move { request::answer(request, &shared, &easel).await }),
        }
    }
}

#[wasm_bindgen]
impl Task {
    /// Works for about that long. Returns the reply, or `undefined` if there is more to do, or throws the refusal.
    pub fn step(&mut self, milliseconds: f64) -> Result<JsValue, JsValue> {
        self.shared.host.begin_slice(self.state, milliseconds);
        let outcome = self.work.as_mut().poll(&mut std::task::Context::from_waker(&self.shared.waker));
        self.state = self.shared.host.current.get();
        match outcome {
            Poll::Ready(outcome) => outcome.map_err(|error| reply::error(&error)),
            Poll::Pending => Ok(JsValue::UNDEFINED),
        }
    }

    /// The latest stage and fraction, if any.
    pub fn progress(&self) -> JsValue {
        reply::plain(&self.state.progress)
    }

    /// Where the latest resultant was computed, if there was one.
    pub fn backend(&self) -> JsValue {
        reply::plain(&self.state.ran)
    }

    /// The unfinished picture, if there is one.
    pub fn preview(&self) -> JsValue {
        let picture = self.easel.borrow().as_ref().and_then(|canvas| canvas.snapshot());
        picture.map_or(JsValue::UNDEFINED, |picture| reply::picture(&picture, true))
    }
}
