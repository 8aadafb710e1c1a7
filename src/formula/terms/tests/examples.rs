use super::{expression, import, machine, meet, on_box};
use crate::arith::interval::{Interval, Precise, Real};
use crate::formula::{Inputs, Operation, Parameters, Reach, Terms};
use crate::testing::{number, test};

#[test]
fn limits_at_holes_are_tight() {
    for (text, at, limit) in [
        ("sin(x)/x", 0.0, 1.0),
        ("(1 - cos(x))/x^2", 0.0, 0.5),
        ("(x - sin(x))/x^3", 0.0, 1.0 / 6.0),
        ("(x^2 - 1)/(x - 1)", 1.0, 2.0),
        ("ln(x)/(x - 1)", 1.0, 1.0),
        ("sin(2x - 1)/(x - 1/2)", 0.5, 2.0),
        ("x * ln(x)", 0.0, 0.0),
        ("x^x", 0.0, 1.0),
        ("(1 + x)^(1/x)", 0.0, std::f64::consts::E),
        ("tan(x)/x", 0.0, 1.0),
    ] {
        let mut terms = Terms::default();
        let node = import(&mut terms, text);
        let node = terms.with_limits(&[node])[0];
        let value = on_box(&terms, node, &[Interval::between(at, at + 1e-6); 2]);
        assert!(value.is_within(&Interval::closed(limit - 1e-4, limit + 1e-4)), "{text}: {value:?}");
        assert!(text == "x^x" || on_box(&terms, node, &[Interval::of(at); 2]).is_empty(), "{text} keeps its hole");
    }
}

#[test]
fn an_exponent_that_becomes_a_third_gives_no_odd_root() {
    let mut terms = Terms::default();
    let (power, values) = (import(&mut terms, "x^y"), ["-8", "1/3"].map(|text| Some(terms.constant(number(text)))));
    let in_x = terms.substituted(&[power], [None, values[1]]);
    for node in [terms.substituted(&[power], values)[0], terms.substituted(&in_x, values)[0]] {
        assert_eq!(*terms.operation(node), Operation::NoValue);
    }
}

#[test]
fn numbers_with_one_enclosure_do_not_cancel() {
    let mut terms = Terms::default();
    let [first, second] = [(); 2].map(|_| terms.somewhere_in(&Interval::closed(1.0, 2.0)));
    let difference = terms.difference(first, second);
    assert!(terms.enclose::<f64>(difference, 0).contains(&1.0));
}

#[test]
fn exact_steps_keep_the_precision() {
    let mut terms = Terms::default();
    let node = import(&mut terms, "exp(sign(x)) + sin(cos(y))");
    assert!(machine::<Precise>(&terms, node, &[Interval::of(2.0), Interval::of(0.0)]).output(0).width() < 1e-70);
}

#[test]
fn folding_and_intervals_agree_on_constants() {
    for (text, expected) in [
        ("log_2(8)", 3.0),
        ("log(8, 2)", 3.0),
        ("log(1000)", 3.0),
        ("atan2(1, 2)", 0.463_647_609),
        ("arctan(1, 2)", 0.463_647_609),
        ("mod(-7, 3)", 2.0),
        ("min(3, 2, 1)", 1.0),
        ("max(1, pi) - pi", 0.0),
        ("round(-5/2)", -3.0),
        ("0^0", 1.0),
        ("arccot(-1)", 2.356_194_490),
        ("(-2)^(1/101)", -1.006_886_447),
        ("10^44 * ln(1 + exp(-100))", 3.720_075_976),
    ] {
        let (mut terms, expected) = (Terms::default(), Interval::closed(expected - 1e-8, expected + 1e-8));
        let node = import(&mut terms, text);
        assert!(terms.enclose::<f64>(node, 0).is_within(&expected), "{text}");
        let folded = Inputs::of(&Parameters::new()).fold(&expression(text), Reach::Polynomials).unwrap();
        let Operation::Constant(value) = folded.expression.operation() else { panic!("{text}") };
        assert!(meet(&f64::of_rational(value, 0).into(), &expected), "{text} is folded to {value}");
    }
}

#[test]
fn folding_refuses_by_name() {
    for (text, name) in [
        ("sin(x)", "sin"),
        ("atan2(1, x)", "atan2"),
        ("log_x(2)", "log"),
        ("{x < 0: 1, z}", "piecewise"),
        ("{x < 0: 1}", "piecewise"),
    ] {
        let error = Inputs::of(&Parameters::new()).fold(&expression(text), Reach::Polynomials).err().unwrap();
        assert!(error.to_string().contains(name), "{text}: {error}");
    }
}
