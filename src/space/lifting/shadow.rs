//! One projection of a space curve, as a plane curve whose abscissa is the axis of a sweep.

use std::rc::Rc;

use crate::algebra::{Isolation, Polynomial, RealRoot, SquareFree, Univariate, Variable};
use crate::arith::Dyadic;
use crate::error::Result;
use crate::job::Job;
use crate::plane::Reduced;
use crate::plane::topology::Topology;
use crate::space::geometry::Region;

pub struct Shadow {
    /// The axes of space that are its abscissa and its ordinate.
    pub axes: [usize; 2],
    curve: Rc<Reduced>,
    /// If only the horizontal lines are wanted, a polynomial for their ordinates.
    pub levels: Option<Univariate>,
}

/// A shadow with its topology.
pub struct View {
    pub shadow: Shadow,
    pub topology: Topology,
}

pub fn side(region: &Region, axis: usize) -> [Dyadic; 2] {
    [region.low[axis], region.high[axis]].map(Dyadic::from_f64)
}

impl Shadow {
    pub async fn new(factors: &[Polynomial], axes: [usize; 2], only_lines: bool, job: &Job) -> Self {
        let factors: Vec<_> = factors.iter().map(|factor| factor.renamed(&axes.map(Variable::nth))).collect();
        let lines = factors.iter().filter(|factor| factor.degree_in(Variable::X) == 0);
        let lines = lines.fold(Polynomial::constant(1), |product, factor| &product * factor);
        let levels = only_lines.then(|| Univariate::from_polynomial(&lines, Variable::Y));
        Self { axes, curve: Reduced::of_union(&factors, job).await.into(), levels }
    }

    pub async fn may_show_in(&self, region: &Region, job: &Job) -> bool {
        match self.levels.clone().map(SquareFree::known) {
            None => true,
            Some(None) => false,
            Some(Some(levels)) => !Isolation::all(&levels, Some(&side(region, self.axes[1])), job).await.is_empty(),
        }
    }

    /// Also gives abscissas that include those in `region` where an arc ends or turns.
    pub async fn analyse(self, region: &Region, job: &Job) -> Result<(View, Vec<RealRoot>)> {
        let topology = Topology::new(self.curve.clone(), job).await?;
        let mut events = self.curve.turning_abscissas(&side(region, self.axes[0]), job).await?;
        events.extend((0..topology.event_count()).map(|event| topology.abscissa(event)));
        Ok((View { shadow: self, topology }, events))
    }
}

impl View {
    /// Each arc at an abscissa, with its ordinate to within 2^`unit`, or held to `region`. `None` at an event.
    pub async fn cut(&self, x: &Dyadic, region: &Region, unit: i64, job: &Job) -> Option<Vec<(usize, f64)>> {
        let axis = self.shadow.axes[1];
        let arcs = self.topology.cut(x, &side(region, axis), unit, job).await?;
        Some(arcs.into_iter().map(|(arc, y)| (arc, y.to_f64().clamp(region.low[axis], region.high[axis]))).collect())
    }
}
