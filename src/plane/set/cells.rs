//! Which vertices, arcs and faces of the boundary curve belong to a set.

use std::rc::Rc;

use super::site::Site;
use crate::algebra::{Point, RealRoot};
use crate::arith::Dyadic;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Semialgebraic, Verdict};
use crate::job::{Job, Stage};
use crate::plane::Reduced;
use crate::plane::topology::{End, Topology, roots_at};

#[derive(Clone, Copy, Default)]
pub struct ArcCell {
    pub is_held: bool,
    /// Whether the faces on its two sides are.
    pub sides: [bool; 2],
}

#[derive(Clone, Copy, Default)]
pub struct VertexCell {
    pub is_held: bool,
    /// It is held only as a limit: a quotient has no value there.
    pub is_pole: bool,
    /// Of the arcs that end here and are not inside a region.
    pub held_arcs: usize,
    /// Whether the set lies all around it.
    pub is_surrounded: bool,
    pub touches_held_face: bool,
}

pub struct Cells {
    pub topology: Topology,
    pub arcs: Vec<ArcCell>,
    pub vertices: Vec<VertexCell>,
    /// In each strip, from the bottom up.
    pub faces: Vec<Vec<bool>>,
    /// Where an arc that matters has a horizontal tangent.
    pub turns: Vec<(usize, Point)>,
}

impl ArcCell {
    pub fn borders_held_face(&self) -> bool {
        self.sides.contains(&true)
    }

    /// Whether it lies inside a region, and so is no border.
    pub fn is_inner(&self) -> bool {
        self.is_held && self.sides == [true; 2]
    }

    pub fn matters(&self) -> bool {
        self.is_held || self.borders_held_face()
    }
}

impl VertexCell {
    pub fn is_isolated(&self) -> bool {
        self.is_held && self.held_arcs == 0 && !self.touches_held_face
    }
}

/// A short number well between two others, either of which may be infinitely far.
fn between(low: Option<&Dyadic>, high: Option<&Dyadic>) -> Dyadic {
    let [low, high] = match (low, high) {
        (Some(low), Some(high)) => [low.clone(), high.clone()],
        (Some(low), None) => [low.clone(), low + &(&low.abs() + &4.into())],
        (None, Some(high)) => [high - &(&high.abs() + &4.into()), high.clone()],
        (None, None) => return Dyadic::default(),
    };
    let margin = (&high - &low).scaled(-2);
    Dyadic::simplest_between(&(&low + &margin), &(&high - &margin))
}

fn site<'a>(formula: &'a Semialgebraic, x: RealRoot, y: RealRoot) -> Site<'a> {
    Site::new(formula, Point { coordinates: [x, y], partners: [usize::MAX; 2] })
}

impl Cells {
    pub async fn new(formula: &Semialgebraic, boundary: Rc<Reduced>, job: &Job) -> Result<Self> {
        let topology = Topology::new(boundary.clone(), job).await?;
        let (mut arcs, mut faces) = (vec![ArcCell::default(); topology.arcs.len()], Vec::new());
        let mut samples: Vec<Option<Site>> = topology.arcs.iter().map(|_| None).collect();
        let mut face_samples = Vec::new();
        // For each arc, the strip and the rank of the faces on its two sides.
        let mut beside = vec![[(0, 0); 2]; arcs.len()];
        for (strip, stack) in topology.strips.iter().enumerate() {
            job.progress(Stage::Classifying, strip, topology.strips.len()).await;
            let [left, right] =
                [strip.wrapping_sub(1), strip].map(|k| (k < topology.event_count()).then(|| topology.abscissa(k)));
            let x = between(left.as_ref().map(RealRoot::high), right.as_ref().map(RealRoot::low));
            let (mut roots, mut held) = (roots_at(topology.polynomial(), &x, job).await, Vec::new());
            RealRoot::sort_apart(&mut roots, |root| root, job).await;
            let mut in_faces = Vec::new();
            for gap in 0..=roots.len() {
                let y = between(roots.get(gap.wrapping_sub(1)).map(RealRoot::high), roots.get(gap).map(RealRoot::low));
                in_faces.push(site(formula, RealRoot::of(&x), RealRoot::of(&y)));
                held.push(formula.holds(&in_faces[gap].verdicts(job).await));
            }
            for (rank, (&arc, root)) in stack.iter().zip(roots).enumerate() {
                arcs[arc].sides = [held[rank], held[rank + 1]];
                beside[arc] = [(strip, rank), (strip, rank + 1)];
                let sample = samples[arc].get_or_insert_with(|| site(formula, RealRoot::of(&x), root));
                sample.infer_zeros([&in_faces[rank], &in_faces[rank + 1]]);
            }
            face_samples.push(in_faces);
            faces.push(held);
        }
        for (index, arc) in topology.arcs.iter().enumerate() {
            let Some(event) = arc.vertical else { continue };
            let rows = |end: usize| arc.ends[end].vertex().map(|vertex| &topology.vertices[vertex].rows[1 - end]);
            let sample = samples[index].insert(site(
                formula,
                topology.abscissa(event),
                RealRoot::of(&between(rows(0), rows(1))),
            ));
            let is_below = |end: End| {
                end == End::Down(event) || end.vertex().is_some_and(|vertex| Some(vertex) <= arc.ends[0].vertex())
            };
            let gaps = [0, 1].map(|side| {
                let below = topology.strips[event + side]
                    .iter()
                    .filter(|&&other| is_below(topology.arcs[other].ends[1 - side]));
                below.count()
            });
            arcs[index].sides = [0, 1].map(|side| faces[event + side][gaps[side]]);
            beside[index] = [0, 1].map(|side| (event + side, gaps[side]));
            sample.infer_zeros([0, 1].map(|side| &face_samples[event + side][gaps[side]]));
        }
        let (mut samples, mut solved): (Vec<Site>, Vec<_>) = (samples.into_iter().flatten().collect(), Vec::new());
        for ((arc, sample), faces) in arcs.iter_mut().zip(&mut samples).zip(beside) {
            let verdicts = sample.verdicts(job).await;
            arc.is_held = formula.holds(&verdicts);
            let mut atoms: Vec<_> = (0..verdicts.len()).filter(|&atom| verdicts[atom] == Verdict::Sign(0)).collect();
            for (strip, rank) in faces {
                let in_face = face_samples[strip][rank].verdicts(job).await;
                atoms.retain(|&atom| in_face[atom] != Verdict::Sign(0));
            }
            solved.push(atoms);
        }
        let mut cells = Self { topology, arcs, vertices: Vec::new(), faces, turns: Vec::new() };
        for index in 0..cells.topology.vertices.len() {
            job.progress(Stage::Classifying, index, cells.topology.vertices.len()).await;
            cells.vertices.push(cells.vertex(formula, index, &samples, &solved, job).await?);
        }
        for mut point in boundary.turning_points(job).await? {
            let arc = cells.topology.arc_through(&mut point, job).await;
            cells.turns.extend(arc.filter(|&arc| cells.arcs[arc].matters()).map(|arc| (arc, point)));
        }
        Ok(cells)
    }

    /// `solved` has, for each arc, the atoms that vanish on it and on neither side of it.
    async fn vertex<'a>(
        &self,
        formula: &'a Semialgebraic,
        index: usize,
        samples: &[Site<'a>],
        solved: &[Vec<usize>],
        job: &Job,
    ) -> Result<VertexCell> {
        let vertex = &self.topology.vertices[index];
        let held_arcs = vertex.arcs.iter().filter(|&&arc| self.arcs[arc].is_held && !self.arcs[arc].is_inner()).count();
        let touches_held_face = if vertex.arcs.is_empty() {
            let beside =
                site(formula, self.topology.abscissa(vertex.event), RealRoot::of(&vertex.rows[0])).verdicts(job).await;
            formula.holds(&beside)
        } else {
            vertex.arcs.iter().any(|&arc| self.arcs[arc].borders_held_face())
        };
        let is_surrounded = touches_held_face && vertex.arcs.iter().all(|&arc| self.arcs[arc].is_inner());
        let cell = VertexCell {
            is_held: held_arcs > 0 || is_surrounded,
            is_pole: false,
            held_arcs,
            is_surrounded,
            touches_held_face,
        };
        if vertex.multiplicity == 1 {
            return Ok(cell);
        }
        let mut site = Site::new(formula, self.topology.point(index, job).await?);
        vertex.arcs.iter().for_each(|&arc| site.inherit_zeros(&samples[arc]));
        let mut verdicts = site.verdicts(job).await;
        let is_held = formula.holds(&verdicts);
        // A curve of solutions goes on to the point at which its quotient has no value.
        for &atom in vertex.arcs.iter().flat_map(|&arc| &solved[arc]) {
            if verdicts[atom] == Verdict::Pole {
                verdicts[atom] = Verdict::Sign(0);
            }
        }
        let is_pole = !is_held && formula.holds(&verdicts);
        Ok(VertexCell { is_held: is_held || is_pole, is_pole, ..cell })
    }

    pub fn has_region(&self) -> bool {
        self.faces.iter().flatten().any(|&is_held| is_held)
    }

    /// Refuses a set with a region. `what` needs a curve.
    pub fn as_curve(&self, what: &str) -> Result<&Self> {
        if self.has_region() {
            Err(Error::new(ErrorKind::Unsupported, format!("{what} are for curves, and this has a region.")))
        } else {
            Ok(self)
        }
    }
}
