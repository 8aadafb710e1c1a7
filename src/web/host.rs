use std::cell::Cell;

use serde::Serialize;
use wasm_bindgen::JsCast;
use web_sys::Performance;

use crate::job::{Host, Stage};

/// Reading the clock means a call into JavaScript, which costs as much as the shortest steps between pauses.
const PAUSES_PER_READING: u32 = 4;

#[derive(Clone, Copy, Serialize)]
pub struct Progress {
    stage: Stage,
    fraction: f64,
}

/// Lets computations run until a deadline.
pub struct SlicedHost {
    clock: Performance,
    deadline: Cell<f64>,
    pauses: Cell<u32>,
    progress: Cell<Option<Progress>>,
}

impl SlicedHost {
    pub fn new() -> Self {
        let clock = js_sys::Reflect::get(&js_sys::global(), &"performance".into()).expect("every runtime has a clock");
        let (deadline, pauses, progress) = Default::default();
        Self { clock: clock.unchecked_into(), deadline, pauses, progress }
    }

    pub fn begin_slice(&self, milliseconds: f64) {
        self.deadline.set(self.clock.now() + milliseconds);
        self.progress.set(None);
    }

    pub fn progress(&self) -> Option<Progress> {
        self.progress.get()
    }
}

impl Host for SlicedHost {
    fn is_due(&self) -> bool {
        self.pauses.set((self.pauses.get() + 1) % PAUSES_PER_READING);
        self.pauses.get() == 0 && self.clock.now() >= self.deadline.get()
    }

    fn report(&self, stage: Stage, fraction: f64) {
        self.progress.set(Some(Progress { stage, fraction }));
    }
}
