use std::rc::Rc;

use super::component::Component;
use super::reduced::Reduced;
use super::topology::Topology;
use crate::algebra::{Axis, Bivariate, Polynomial, SquareFree, Univariate};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Factors, Zeros, limits};
use crate::job::{Job, Resumable};

/// The closure of the real zeros of a quotient of polynomials in x and y, with rational coefficients.
pub struct AlgebraicCurve {
    pub zeros: Rc<Zeros>,
    /// Lines on which that axis's coordinate is a root of the polynomial.
    pub(super) lines: Vec<(Axis, SquareFree)>,
    /// All other factors.
    pub(super) components: Vec<Component>,
    /// False if a constant was approximated.
    pub is_exact: bool,
    reduced: Resumable<Rc<Reduced>>,
    topology: Resumable<Result<Rc<Topology>>>,
}

impl AlgebraicCurve {
    pub async fn new(zeros: Zeros, is_exact: bool, job: &Job) -> Self {
        let (mut lines, mut components) = (Vec::new(), Vec::new());
        if let Zeros::On(Factors { factors, divisors }) = &zeros {
            let divisors: Rc<[Polynomial]> = divisors[..].into();
            for factor in factors {
                match Axis::BOTH.into_iter().find(|axis| factor.degree_in(axis.other().variable()) == 0) {
                    Some(axis) => {
                        let on_axis = Univariate::from_polynomial(factor, axis.variable());
                        lines.extend(SquareFree::part_of(&on_axis, job).await.map(|roots| (axis, roots)));
                    }
                    None => components.push(Component::new(Bivariate::from(factor), divisors.clone())),
                }
            }
        }
        let (reduced, topology) = Default::default();
        Self { zeros: Rc::new(zeros), lines, components, is_exact, reduced, topology }
    }

    pub fn is_whole_plane(&self) -> bool {
        matches!(*self.zeros, Zeros::Everywhere)
    }

    pub async fn reduced(&self, job: &Job) -> Result<Rc<Reduced>> {
        if let Zeros::On(Factors { factors, .. }) = &*self.zeros
            && factors.iter().map(Polynomial::degree).sum::<usize>() > limits::DEGREE
        {
            return Err(Error::new(ErrorKind::Limit, "Curves are analysed up to degree 256, over all their factors."));
        }
        let start = || {
            let (zeros, job) = (self.zeros.clone(), job.clone());
            let solved = self.components.first().map(|component| component.critical.clone());
            async move { Rc::new(Reduced::new(&zeros, solved, &job).await) }
        };
        Ok(self.reduced.get(start).await.clone())
    }

    pub async fn topology(&self, job: &Job) -> Result<Rc<Topology>> {
        let reduced = self.reduced(job).await?;
        let start = || {
            let (reduced, job) = (reduced.clone(), job.clone());
            async move { Topology::new(reduced, &job).await.map(Rc::new) }
        };
        self.topology.get(start).await.clone()
    }
}
