use std::rc::Rc;

use super::component::Component;
use super::reduced::Reduced;
use super::set::{Clause, Set};
use super::topology::Topology;
use crate::algebra::{Axis, Bivariate, Polynomial, SquareFree, Univariate, Variable, factors_outside};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Comparison, Condition, Expander, Folder, Parameters, Statement, limits};
use crate::job::{Job, Resumable, Stage};

/// The closure of the real solutions of an equation in x and y, or a [`Set`], with all that has been learned about it
/// in any view.
pub struct Curve {
    pub clause: Clause,
    /// Unless it is a polynomial with rational coefficients. Then the fields for such a one are empty.
    pub set: Option<Set>,
    /// For a set that is a polynomial with algebraic constants: the same with them rounded.
    rounded: Option<Box<Curve>>,
    /// Lines on which that axis's coordinate is a root of the polynomial.
    pub(super) lines: Vec<(Axis, SquareFree)>,
    pub(super) components: Vec<Component>,
    pub(super) is_whole_plane: bool,
    /// False if a constant was approximated.
    pub is_exact: bool,
    /// The square-free factors, which may overlap.
    factors: Vec<Polynomial>,
    pub divisors: Rc<[Polynomial]>,
    reduced: Resumable<Rc<Reduced>>,
    topology: Resumable<Result<Rc<Topology>>>,
}

impl Curve {
    pub async fn new(statement: Statement, parameters: Parameters, job: &Job) -> Result<Self> {
        let Some(condition) = statement.into_condition() else {
            return Err(Error::new(ErrorKind::Unsupported, "A contour or a blowup is not a plane curve."));
        };
        let clauses = [Rc::new((condition, parameters))];
        let of_set =
            |set: Set, rounded| Self { is_exact: set.is_exact(), set: Some(set), rounded, ..Self::empty(&clauses[0]) };
        match Self::of_polynomial(&clauses[0], job).await {
            Ok(Some(rounded)) if !rounded.is_exact => Ok(match Set::of_polynomial(&clauses, job).await {
                Ok(set) if set.is_exact() => of_set(set, Some(Box::new(rounded))),
                _ => rounded,
            }),
            Ok(Some(curve)) => Ok(curve),
            Err(error) if error.kind() != ErrorKind::Unsupported => Err(error),
            Ok(None) | Err(_) => Ok(of_set(Set::new(&clauses, job).await?, None)),
        }
    }

    fn empty(clause: &Clause) -> Self {
        let (set, rounded, lines, components, factors, divisors, reduced, topology) = Default::default();
        let clause = clause.clone();
        Self {
            clause,
            set,
            rounded,
            lines,
            components,
            is_whole_plane: false,
            is_exact: true,
            factors,
            divisors,
            reduced,
            topology,
        }
    }

    /// `None` unless the clause is one equation in x and y.
    async fn of_polynomial(clause: &Clause, job: &Job) -> Result<Option<Self>> {
        let (Condition::Relation(equation, Comparison::Equal), parameters) = &**clause else { return Ok(None) };
        if equation.find(Variable::Z).is_some() {
            return Ok(None);
        }
        let (mut folder, mut expander) = (Folder::new(parameters), Expander::new(job));
        let factored = expander.expand(&folder.equation(equation)?).await?;
        let divisors: Rc<[Polynomial]> = expander.divisors.into_iter().collect();
        let (is_whole_plane, is_exact) = (factored.scalar.is_zero(), folder.is_exact());
        let mut curve = Self { is_whole_plane, is_exact, divisors: divisors.clone(), ..Self::empty(clause) };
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
        Ok(Some(curve))
    }

    /// The polynomial curve that answers questions about singularities and arcs.
    pub fn algebraic(&self) -> Result<&Self> {
        let message =
            "Roots, absolute values and inequalities give only part of an algebraic curve, which is not analysed.";
        let own = self.set.is_none().then_some(self);
        own.or(self.rounded.as_deref()).ok_or_else(|| Error::new(ErrorKind::Unsupported, message))
    }

    /// Like [`Self::topology`], this is for the [`Self::algebraic`] curve.
    pub async fn reduced(&self, job: &Job) -> Result<Rc<Reduced>> {
        debug_assert!(self.set.is_none());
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
