use super::{admits, as_typed, expression, machine, meet, on_box};
use crate::algebra::Variable;
use crate::arith::interval::{End, Interval, Real};
use crate::formula::{Comparison, Condition, Expression, NodeId, Parameters, Terms};
use crate::testing::{Rng, for_seeds, pick, test};

const FUNCTIONS: &str = "abs sign floor ceil round sin cos tan cot sec csc arcsin arccos arctan arccot arcsec arccsc sinh \
    cosh tanh coth sech csch arsinh arcosh artanh arcoth arsech arcsch exp ln sinc erf gamma sqrt";
/// A and B stand for parts. Many are made to cancel, or to meet a rewriting.
const SHAPES: &[&str] = &[
    "A + B",
    "A - B",
    "A * B",
    "A / B",
    "A / A",
    "A - A + B",
    "A^0",
    "A^2",
    "A^3",
    "A^(-2)",
    "A^(1/3)",
    "A^(-2/3)",
    "A^(3/2)",
    "A^y",
    "A^x",
    "1/(1/A)",
    "abs(A)/A",
    "abs(A * B)",
    "A^2 + abs(B)",
    "A^2 - 1",
    "abs(A) - 1",
    "cos(A) - 1",
    "sin(A) + cos(B) + 2",
    "sin(A + 3pi/2)",
    "cos(pi * A)",
    "ln(exp(A))",
    "exp(A)^y",
    "min(A, B)",
    "max(A, B)",
    "mod(A, B)",
    "atan2(A, B)",
    "log_(B)A",
    "{A < 0: B, A}",
    "{A >= B: A}",
    "sin(A)/A",
    "A * ln(A)",
    "sin(x)/A",
    "(1 - cos(A))/x^2",
];

fn formula(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return pick(rng, &["x", "x", "x", "y", "y", "x - 1", "2x", "x + y", "0", "1", "-2", "1/2", "pi"]).to_owned();
    }
    let [first, second] = [depth - 1, rng.u32(..depth)].map(|depth| format!("({})", formula(rng, depth)));
    match rng.u8(..3) {
        0 => format!("{}{first}", pick(rng, &FUNCTIONS.split_whitespace().collect::<Vec<_>>())),
        _ => pick(rng, SHAPES).replace('A', &first).replace('B', &second),
    }
}

/// On a coarse grid, so that zeros, poles and jumps are hit.
fn grid_point(rng: &mut Rng) -> [f64; 2] {
    [(); 2].map(|_| f64::from(rng.i32(-4..=4)) * pick(rng, &[0.25, 0.5, 1.0]))
}

/// A box with a grid point as a corner or inside, and two of its points.
fn box_with_points(rng: &mut Rng) -> ([Interval<f64>; 2], [[f64; 2]; 2]) {
    let sides = grid_point(rng).map(|at| {
        let step = pick(rng, &[1.0 / 1024.0, 1.0 / 16.0, 0.5]);
        let (before, after) = pick(rng, &[(0, 4), (4, 0), (2, 2), (0, 0)]);
        let is_open = before != after && rng.bool();
        let along = |steps: i32| at + step * f64::from(steps);
        let [low, high] = [-before, after].map(|steps| End { value: along(steps), is_open });
        let margin = i32::from(is_open);
        (Interval::new(low, high), [(); 2].map(|_| along(rng.i32(margin - before..=after - margin))))
    });
    (sides.map(|(side, _)| side), [0, 1].map(|index| sides.map(|(_, points)| points[index])))
}

struct Case {
    text: String,
    typed: Expression,
    terms: Terms,
    node: NodeId,
}

fn for_formulas(count: u64, mut property: impl FnMut(&mut Rng, &mut Case)) {
    for_seeds(count, |rng| {
        let depth = rng.u32(1..=3);
        let text = formula(rng, depth);
        let (typed, mut terms) = (expression(&text), Terms::default());
        match terms.import(&typed, &Parameters::new()) {
            Ok(node) => property(rng, &mut Case { text, typed, terms, node }),
            Err(_) => assert!(!as_typed::value(&typed, grid_point(rng)).is_defined(), "{text} is refused"),
        }
    });
}

#[test]
fn simplifying_and_substituting_keep_value_and_domain() {
    for_formulas(1000, |rng, Case { text, typed, terms, node }| {
        for _ in 0..4 {
            let point = grid_point(rng);
            let y = terms.constant(point[1].to_rational());
            let substituted = terms.substituted(&[*node], [None, Some(y)])[0];
            for node in [*node, substituted] {
                let (value, expected) = (on_box(terms, node, &point.map(Interval::of)), as_typed::value(typed, point));
                assert!(admits(&value, &expected), "{text} at {point:?}: {value:?}, {expected:?}");
            }
        }
    });
}

#[test]
fn machines_and_their_pieces_hold_the_values_in_a_box() {
    for_formulas(1000, |rng, Case { text, typed, terms, node }| {
        let node = terms.with_limits(&[*node])[0];
        let mut machine = machine(terms, node, &[Interval::of(0.0); 2]);
        for _ in 0..10 {
            let (sides, points) = box_with_points(rng);
            machine.run(&sides);
            for point in points {
                let expected = as_typed::value(typed, point);
                assert!(admits(machine.output(0), &expected), "{text} at {point:?} in {sides:?}");
                let is_in_a_piece = machine.pieces()[0].iter().any(|piece| meet(piece, &expected));
                assert!(is_in_a_piece || !expected.is_defined(), "pieces of {text} at {point:?} in {sides:?}");
            }
        }
    });
}

#[test]
fn derivatives_hold_the_difference_quotients() {
    let mut checked = 0;
    for_formulas(1000, |rng, Case { text, typed, terms, node }| {
        let slopes = [Variable::X, Variable::Y].map(|variable| terms.derivative(*node, variable));
        let mut machines = [*node, slopes[0], slopes[1]].map(|node| machine(terms, node, &[Interval::of(0.0); 2]));
        for _ in 0..10 {
            let (sides, [from, to]) = box_with_points(rng);
            machines.iter_mut().for_each(|machine| machine.run(&sides));
            let [value, along_x, along_y] = machines.each_ref().map(|machine| *machine.output(0));
            if value.is_continuous() && along_x.is_defined() && along_y.is_defined() {
                let run = |axis: usize| Interval::of(to[axis] - from[axis]);
                let predicted = along_x.times(&run(0)).plus(&along_y.times(&run(1)));
                let rise = as_typed::value(typed, to).minus(&as_typed::value(typed, from));
                assert!(meet(&predicted, &rise), "{text} from {from:?} to {to:?}");
                checked += 1;
            }
        }
    });
    assert!(checked > 3000, "{checked}");
}

/// Whether the comparison is proved to hold, and whether it may.
fn verdict(value: &Interval<f64>, comparison: Comparison) -> [bool; 2] {
    let mut outcomes = (value.signs().0..=value.signs().1).map(|sign| comparison.accepts(sign));
    [value.is_defined() && outcomes.clone().all(|holds| holds), !value.is_empty() && outcomes.any(|holds| holds)]
}

#[test]
fn splitting_by_shape_keeps_the_set() {
    for_formulas(1000, |rng, Case { text, typed, terms, node }| {
        let comparison = pick(rng, &[Comparison::Equal, Comparison::Equal, Comparison::AtMost, Comparison::Greater]);
        let split = terms.split_by_shape(&Condition::Relation(*node, comparison));
        for _ in 0..6 {
            let point = grid_point(rng);
            let [holds, may_hold] = verdict(&as_typed::value(typed, point), comparison);
            let of_part =
                |&node: &NodeId, comparison| verdict(&on_box(terms, node, &point.map(Interval::of)), comparison);
            let [split_holds, split_may_hold] =
                [0, 1].map(|kind| split.holds(&|node, comparison| of_part(node, comparison)[kind]));
            assert!((!holds || split_may_hold) && (!split_holds || may_hold), "{text} {comparison:?} at {point:?}");
        }
    });
}
