//! The curves and solids that were used last, with all that has been learned about them.

use std::cell::RefCell;
use std::rc::Rc;

use super::Source;
use crate::error::Result;
use crate::job::{Job, Resumable};
use crate::plane::Curve;
use crate::surface::Solid;

const REMEMBERED: usize = 24;

type Slot<Value> = Rc<Resumable<Result<Rc<Value>>>>;

/// The most recently used comes last.
struct Recent<Key, Value>(RefCell<Vec<(Key, Slot<Value>)>>);

impl<Key, Value> Default for Recent<Key, Value> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<Key: Clone + PartialEq + 'static, Value: 'static> Recent<Key, Value> {
    async fn get(
        &self,
        key: &Key,
        job: &Job,
        make: impl AsyncFn(&Key, &Job) -> Result<Value> + Copy + 'static,
    ) -> Result<Rc<Value>> {
        let start = || {
            let (key, job) = (key.clone(), job.clone());
            async move { make(&key, &job).await.map(Rc::new) }
        };
        self.slot(key).get(start).await.clone()
    }

    fn slot(&self, key: &Key) -> Slot<Value> {
        let mut entries = self.0.borrow_mut();
        let entry = match entries.iter().position(|entry| entry.0 == *key) {
            Some(position) => entries.remove(position),
            None => (key.clone(), Slot::default()),
        };
        if entries.len() == REMEMBERED {
            entries.remove(0);
        }
        let slot = entry.1.clone();
        entries.push(entry);
        slot
    }
}

#[derive(Default)]
pub struct Memory {
    curves: Recent<Source, Curve>,
    solids: Recent<(Source, Option<usize>, f64), Solid>,
}

impl Memory {
    pub async fn curve(&self, source: &Source, job: &Job) -> Result<Rc<Curve>> {
        self.curves.get(source, job, Source::curve).await
    }

    /// `part` picks one equation of several.
    pub async fn solid(&self, source: &Source, part: Option<usize>, radius: f64, job: &Job) -> Result<Rc<Solid>> {
        let make = async |(source, part, radius): &(Source, _, f64), job: &Job| source.solid(*part, *radius, job).await;
        self.solids.get(&(source.clone(), part, radius), job, make).await
    }
}
