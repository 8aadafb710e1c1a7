use std::rc::Rc;

use super::component::Component;
use crate::algebra::{Axis, Bivariate, Polynomial, SquareFree, Univariate, Variable, factors_outside};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Equation, Expander, Folder, Parameters};
use crate::job::{Job, Stage};

/// The closure of the real solutions of an equation in x and y, with all that has been learned about it in any view.
pub struct Curve {
    /// Lines on which that axis's coordinate is a root of the polynomial.
    pub(super) lines: Vec<(Axis, SquareFree)>,
    pub(super) components: Vec<Component>,
    pub(super) is_whole_plane: bool,
    /// False if a constant was approximated.
    pub(super) is_exact: bool,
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
        let mut curve = Self { lines: Vec::new(), components: Vec::new(), is_whole_plane, is_exact: folder.is_exact() };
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
            }
        }
        Ok(curve)
    }
}
