//! What the fronts ask for, from text to result, with a memory of recent curves.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde::Deserialize;

use crate::algebra::{self, Axis, Bivariate, Univariate, Variable};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Expander, Folder, Parameters, parse, parse_number};
use crate::job::{Job, Resumable};
use crate::plane::Curve;

const REMEMBERED_CURVES: usize = 24;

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

    /// The polynomial in x and y, times the least integer that clears its denominators.
    pub async fn polynomial(&self, job: &Job) -> Result<Bivariate> {
        let (equation, parameters) = (parse(&self.text)?, self.values()?);
        let refuse = |span, message| Err(Error::at(ErrorKind::Unsupported, span, message));
        if let Some(span) = equation.find(Variable::Z) {
            return refuse(span, "A resultant takes polynomials in x and y, without z.");
        }
        let (mut folder, mut expander) = (Folder::new(&parameters), Expander::new(job));
        let term = folder.polynomial(&equation)?;
        if !folder.is_exact() {
            return refuse(equation.0[0].span, "A resultant takes rational coefficients.");
        }
        let factored = expander.expand(&term).await?;
        if !expander.divisors.is_empty() {
            return refuse(equation.0[0].span, "A resultant takes polynomials, and this divides by a variable.");
        }
        Ok((&factored.numerator(job).await.scaled(factored.scalar.numerator())).into())
    }
}

pub async fn resultant([f, g]: &[Source; 2], eliminate: Axis, job: &Job) -> Result<Univariate> {
    let pair = [f.polynomial(job).await?, g.polynomial(job).await?];
    let [f, g] = pair.map(|p| if eliminate == Axis::Y { p } else { p.transposed() });
    algebra::resultant(&f, &g, job).await
}

type Slot = Rc<Resumable<Result<Rc<Curve>>>>;

/// The most recently used comes last.
#[derive(Default)]
pub struct RecentCurves(RefCell<Vec<(Source, Slot)>>);

impl RecentCurves {
    pub async fn get(&self, source: &Source, job: &Job) -> Result<Rc<Curve>> {
        let start = || {
            let (source, job) = (source.clone(), job.clone());
            async move { source.curve(&job).await.map(Rc::new) }
        };
        self.slot(source).get(start).await.clone()
    }

    fn slot(&self, source: &Source) -> Slot {
        let mut entries = self.0.borrow_mut();
        let entry = match entries.iter().position(|entry| entry.0 == *source) {
            Some(position) => entries.remove(position),
            None => (source.clone(), Slot::default()),
        };
        if entries.len() == REMEMBERED_CURVES {
            entries.remove(0);
        }
        let slot = entry.1.clone();
        entries.push(entry);
        slot
    }
}
