//! What the fronts ask for, from text to result, with a memory of recent work.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde::Deserialize;

use crate::algebra::{self, Axis, Bivariate, Univariate, Variable};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Expander, Folder, Parameters, parse, parse_number, parse_statement};
use crate::job::{Job, Resumable};
use crate::plane::Curve;
use crate::surface::{Solid, blowup};

const REMEMBERED: usize = 24;

/// A formula, and the values of its parameters as text.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Source {
    pub text: String,
    pub parameters: BTreeMap<String, String>,
}

impl Source {
    fn values(&self) -> Result<Parameters> {
        let value = |(name, text): (&String, &String)| {
            Ok((name.clone(), parse_number(text, &format!("The parameter {name:.40}"))?))
        };
        self.parameters.iter().map(value).collect()
    }

    pub async fn curve(&self, job: &Job) -> Result<Curve> {
        Curve::new(&parse(&self.text)?, &self.values()?, job).await
    }

    /// `radius` is the camera's.
    pub async fn solid(&self, radius: f64, job: &Job) -> Result<Solid> {
        Solid::new(&parse_statement(&self.text)?, &self.values()?, radius, job).await
    }

    /// The polynomial in x and y, times the least integer that clears its denominators.
    async fn polynomial(&self, job: &Job) -> Result<Bivariate> {
        let (equation, parameters) = (parse(&self.text)?, self.values()?);
        let refuse = |span, message| Err(Error::at(ErrorKind::Unsupported, span, message));
        if let Some(span) = equation.find(Variable::Z) {
            return refuse(span, "A resultant takes polynomials in x and y, without z.");
        }
        let mut folder = Folder::new(&parameters);
        let term = folder.polynomial(&equation)?;
        if !folder.is_exact() || term.divides() {
            return refuse(equation.span(), "A resultant takes polynomials with rational coefficients.");
        }
        let factored = Expander::new(job).expand(&term).await?;
        Ok((&factored.numerator(job).await.scaled(factored.scalar.numerator())).into())
    }
}

pub async fn resultant([f, g]: &[Source; 2], eliminate: Axis, job: &Job) -> Result<Univariate> {
    let pair = [f.polynomial(job).await?, g.polynomial(job).await?];
    let [f, g] = pair.map(|p| if eliminate == Axis::Y { p } else { p.transposed() });
    algebra::resultant(&f, &g, job).await
}

/// The parameters are those of `f`.
pub async fn blowup_equation([f, g]: &[Source; 2], job: &Job) -> Result<String> {
    blowup::implicit_equation(&[parse(&f.text)?, parse(&g.text)?], &f.values()?, job).await
}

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
    solids: Recent<(Source, f64), Solid>,
}

impl Memory {
    pub async fn curve(&self, source: &Source, job: &Job) -> Result<Rc<Curve>> {
        self.curves.get(source, job, Source::curve).await
    }

    pub async fn solid(&self, source: &Source, radius: f64, job: &Job) -> Result<Rc<Solid>> {
        let make = async |(source, radius): &(Source, f64), job: &Job| source.solid(*radius, job).await;
        self.solids.get(&(source.clone(), radius), job, make).await
    }
}
