//! The wasm-bindgen front. [`crate::protocol`] lists the calls that it takes.

mod answers;
mod host;
mod reply;

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;
use std::task::{Poll, Wake, Waker};

use js_sys::Function;
use wasm_bindgen::prelude::*;

use self::answers::CanvasSlot;
use self::host::{SlicedHost, TaskState};
use crate::engine::Memory;
use crate::error::Error;
use crate::gpu::Gpu;
use crate::job::{Job, Resumable};
use crate::protocol::to_js;

/// Big integers allocate all the time, and this allocator is quicker at it than the standard one.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

thread_local! {
    /// The `wake` function of each engine on this thread.
    static WAKE_FUNCTIONS: RefCell<Vec<Function>> = const { RefCell::new(Vec::new()) };
}

/// Tells an engine's owner that some task can go on. A waker must be `Send`, so it holds its function by index.
struct EngineWaker(usize);

impl Wake for EngineWaker {
    fn wake(self: Arc<Self>) {
        WAKE_FUNCTIONS.with_borrow(|functions| functions[self.0].call0(&JsValue::NULL)).expect("waking does not throw");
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
    canvas: Rc<CanvasSlot>,
    work: Pin<Box<dyn Future<Output = Result<JsValue, Error>>>>,
}

#[wasm_bindgen]
impl Engine {
    /// `wake()` asks for more steps. `delegate(backend, words)` promises the reply of one of `helpers` other workers,
    /// or of the GPU, to a subtask.
    #[wasm_bindgen(constructor)]
    pub fn new(helpers: usize, wake: Function, delegate: Function) -> Self {
        console_error_panic_hook::set_once();
        let host = Rc::new(SlicedHost::new(helpers, delegate));
        WAKE_FUNCTIONS.with_borrow_mut(|functions| functions.push(wake));
        let waker = Arc::new(EngineWaker(WAKE_FUNCTIONS.with_borrow(Vec::len) - 1)).into();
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
        let (shared, canvas) = (self.0.clone(), Rc::default());
        let state = TaskState { wanted: serde_wasm_bindgen::from_value(backend).ok(), ..TaskState::default() };
        Task {
            shared: shared.clone(),
            state,
            canvas: Rc::clone(&canvas),
            work: Box::pin(async move { answers::answer(request, &shared, &canvas).await }),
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
            Poll::Ready(outcome) => outcome.map_err(|error| to_js(&reply::refusal(&error))),
            Poll::Pending => Ok(JsValue::UNDEFINED),
        }
    }

    /// The latest stage and fraction, if any.
    pub fn progress(&self) -> JsValue {
        self.state.progress.as_ref().map_or(JsValue::UNDEFINED, to_js)
    }

    /// Where the latest resultant was computed, if there was one.
    pub fn backend(&self) -> JsValue {
        self.state.ran.as_ref().map_or(JsValue::UNDEFINED, to_js)
    }

    /// The unfinished picture, if there is one.
    pub fn preview(&self) -> JsValue {
        let picture = self.canvas.borrow().as_ref().and_then(|canvas| canvas.snapshot());
        picture.map_or(JsValue::UNDEFINED, |picture| to_js(&reply::picture(&picture, true)))
    }
}
