use std::rc::Rc;

use super::AlgebraicCurve;
use super::set::Set;
use crate::algebra::Variable;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Clause, Comparison, Condition, Formula, Inputs, Parameters, Reach, Zeros};
use crate::job::Job;

/// What a line stands for in the plane, with all that has been learned about it in any view.
pub struct Curve {
    pub clause: Rc<Clause>,
    pub shape: Shape,
}

pub enum Shape {
    /// One equation between quotients of polynomials.
    Algebraic(AlgebraicCurve),
    /// The same with algebraic constants. The set has them exactly, and the curve has them rounded.
    Irrational { set: Set, rounded: AlgebraicCurve },
    /// Anything with roots, absolute values or conditions.
    Set(Set),
}

impl Curve {
    pub async fn new(formula: Formula, parameters: Parameters, job: &Job) -> Result<Self> {
        let Some(condition) = formula.into_condition() else {
            return Err(Error::new(ErrorKind::Unsupported, "A contour or a blowup is not a plane curve."));
        };
        let clause = Rc::new(Clause { condition, parameters });
        let shape = match as_algebraic(&clause, job).await {
            Ok(Some(curve)) if curve.is_exact => Shape::Algebraic(curve),
            Ok(Some(rounded)) => match Set::of_polynomial(&clause, job).await {
                Ok(set) if set.is_exact() => Shape::Irrational { set, rounded },
                _ => Shape::Algebraic(rounded),
            },
            Err(error) if error.kind() != ErrorKind::Unsupported => return Err(error),
            Ok(None) | Err(_) => Shape::Set(Set::new(&[&clause], job).await?),
        };
        Ok(Self { clause, shape })
    }

    /// False if a constant was approximated.
    pub fn is_exact(&self) -> bool {
        match &self.shape {
            Shape::Algebraic(curve) => curve.is_exact,
            Shape::Irrational { set, .. } | Shape::Set(set) => set.is_exact(),
        }
    }

    pub fn set(&self) -> Option<&Set> {
        match &self.shape {
            Shape::Algebraic(_) => None,
            Shape::Irrational { set, .. } | Shape::Set(set) => Some(set),
        }
    }

    /// The polynomial curve that answers questions about singularities and arcs.
    pub fn algebraic(&self) -> Result<&AlgebraicCurve> {
        let message =
            "Roots, absolute values and inequalities give only part of an algebraic curve, which is not analysed.";
        match &self.shape {
            Shape::Algebraic(curve) | Shape::Irrational { rounded: curve, .. } => Ok(curve),
            Shape::Set(_) => Err(Error::new(ErrorKind::Unsupported, message)),
        }
    }
}

/// `None` unless the clause is one equation in x and y.
async fn as_algebraic(clause: &Clause, job: &Job) -> Result<Option<AlgebraicCurve>> {
    let Condition::Relation(equation, Comparison::Equal) = &clause.condition else { return Ok(None) };
    if equation.find(Variable::Z).is_some() {
        return Ok(None);
    }
    let folded = Inputs::of(&clause.parameters).fold(equation, Reach::Polynomials)?;
    Ok(Some(AlgebraicCurve::new(Zeros::of(&folded.expression, job).await?, folded.is_exact, job).await))
}
