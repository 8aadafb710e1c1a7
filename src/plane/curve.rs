use std::rc::Rc;

use super::component::Component;
use super::reduced::Reduced;
use super::topology::Topology;
use crate::algebra::{Axis, Bivariate, Polynomial, SquareFree, Univariate, Variable, factors_outside};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Equation, Expander, Folder, Parameters, limits};
use crate::job::{Job, Resumable, Stage};

/// The closure of the real solutions of an equation in x and y, with all that has been learned about it in any view.
pub struct Curve {
    /// Lines on which that axis's coordinate is a root of the polynomial.
    pub(super) lines: Vec<(Axis, SquareFree)>,
    pub(super) components: Vec<Component>,
    pub(super) is_whole_plane: bool,
    /// False if a constant was approximated.
    pub is_exact: bool,
    /// The square-free factors, which may overlap.
    factors: Vec<Polynomial>,
    divisors: Rc<[Polynomial]>,
    reduced: Resumable<Rc<Reduced>>,
    topology: Resumable<Result<Rc<Topology>>>,
}

impl Curve {
    pub async fn new(equation: &Equation, parameters: &Parameters, job: &Job) -> Result<Self> {
        if let Some(span) = equation.find(Variable::Z) {
            return Err(Error::at(ErrorKind::Unsupported, span, "A plane curve is an equation in x and y, without z."));
        }
        let (mut folder, mut expander) = (Folder::new(parameters), Expander::new(job));
        let factored = expander.expand(&folder.equation(equation)?).await?;
        let divisors: Rc<[Polynomial]> = expander.divisors.into_iter().collect();
        let is_whole_plane = factored.scalar.is_zero();
        let (lines, components, factors, reduced, topology) = Default::default();
        let is_exact = folder.is_exact();
        let mut curve = Self {
            lines,
            components,
            is_whole_plane,
            is_exact,
            factors,
            divisors: divisors.clone(),
            reduced,
            topology,
        };
        for (index, typed) in factored.factors().enumerate() {
            job.progress(Stage::Factoring, index, factored.powers.len()).await;
            for factor in factors_outside(typed, &divisors, job).await {
                match Axis::BOTH.into_iter().find(|axis| factor.degree_in(axis.other().variable()) == 0) {
                    Some(axis) => {
                        let roots =
                            SquareFree::part_of(&Univariate::from_polynomial(&factor, axis.variable()), job).await;
                        curve.lines.extend(roots.map(|roots| (axis, roots)));
                    }
                    None => curve.components.push(Component::new(Bivariate::from(&factor), divisors.clone())),
                }
                curve.factors.push(factor);
            }
        }
        Ok(curve)
    }

    pub async fn reduced(&self, job: &Job) -> Result<Rc<Reduced>> {
        if self.factors.iter().map(Polynomial::degree).sum::<usize>() > limits::DEGREE {
            return Err(Error::new(ErrorKind::Limit, "Curves are analysed up to degree 256, over all their factors."));
        }
        let start = || {
            let (factors, divisors, is_whole_plane, job) =
                (self.factors.clone(), self.divisors.clone(), self.is_whole_plane, job.clone());
            let solved = self.components.first().map(|component| component.critical.clone());
            async move { Rc::new(Reduced::new(&factors, divisors, is_whole_plane, solved, &job).await) }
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
