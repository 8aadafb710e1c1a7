//! Operators, calls and heads.

use super::assert_translated;
use crate::testing::test;

#[test]
fn matlab() {
    assert_translated(&[
        ("x.^2 .* log(y) ./ 2", "x^2*ln(y)/2"),
        ("f = @(x,y) x.^2 + y.^2 - 1; % a circle", "f(x, y) = x^2 + y^2 - 1"),
        ("y = ArcCot[x]", "y = arctan(1/x)"),
        ("@(t) sinc(t) + acot(t)", "y = sinc(pi*x) + arctan(1/x)"),
        ("y = (x>0).*x + nthroot(x + 1, 3)", "y = {x>0: 1, 0}*x + ((x + 1)^(1/3))"),
        ("x.^2 < 1 | y > 2", "x^2 < 1 or y > 2"),
        ("k = 1:5; x.^2 == k + [1 -2]", "k = [1...5]; x^2 = k + [1, -2]"),
        ("y = nchoosek(5,2)*factorial(n + 1)", "y = binomial(5, 2)*((n + 1)!)"),
        ("function y = f(x)\n u = x.^2;\n y = u + ...\n 1;\nend", "f(x) = (x^2) + 1"),
        ("y = sin(%pi*x) + %e^x", "y = sin(pi*x) + e^x"),
    ]);
}

#[test]
fn python() {
    assert_translated(&[
        ("Eq(x**2 + y**2, Rational(9, 4))", "x^2 + y^2 = 9/4"),
        ("y = x**(S(1)/3)", "y = x**(1/3)"),
        ("lambda u, v: np.abs(u) + math.log(v) - E", "abs(x) + ln(y) - e"),
        ("y = x if x > 0 else -x", "y = {x > 0: x, -x}"),
        ("y = 1 + -np.sinc(x) % 2 - x // 3", "y = 1 + mod(-sinc(pi*x), 2) - floor(x/3)"),
        ("y = sp.Piecewise((0, x < -1), (sp.sinc(x), True))", "y = {x < -1: 0, sinc(x)}"),
        ("y = np.where(x < 0, -x, np.sqrt(x))", "y = {x < 0: -x, sqrt(x)}"),
        ("y = np.piecewise(x, [x < 0, x < -1], [lambda u: -u, 5])", "y = {x < -1: 5, x < 0: -x, 0}"),
        ("E = EllipticCurve([-1, 2])", "y^2 = x^3 + (-1)*x + 2"),
        ("Poly(x - y, x, y, domain='ZZ')", "x - y"),
        ("(x > 0) | (y > 0)", "(x > 0) or (y > 0)"),
        ("Sum(x**k, (k, 0, 5))", "sum(x**k, k, 0, 5)"),
        ("sum(x**k for k in range(1, n))", "sum(x^k, k, 1, n - 1)"),
        ("y = sin(x).diff(x, 2) + diff(x*y, x, y)", "y = diff(sin(x), x, 2) + diff(diff(x*y, x), y)"),
        (">>> expr = x**2 + y**2 - 1", "expr := x^2 + y^2 - 1"),
        (
            "def f(x):\n \"\"\"Clipped\"\"\"\n u = 2*x  # twice\n if u < 0:\n  return 0\n else:\n  return u",
            "f(x) = {(2*x) < 0: 0, 2*x}",
        ),
    ]);
}

#[test]
fn javascript() {
    assert_translated(&[
        ("y === Math.pow(x, 2) * Math.PI + Math.round(x)", "y = (x^2)*pi + floor(x + 1/2)"),
        ("(a, b) => a*b - 1", "x*y - 1"),
        ("const f = (x) => x < 0 ? -x : x > 1 ? 1 : x; // clamp", "f(x) = {x < 0: -x, {x > 1: 1, x}}"),
        ("x => x % 2", "y = (sign(x) mod(abs(x), abs(2)))"),
        ("function f(x) { if (x < 0) { return 0; } return Math.log(x); }", "f(x) = {x < 0: 0, ln(x)}"),
        ("const a = 2, b = 3\nMath.abs(x)<a||y>b", "a = 2; b = 3; abs(x)<a or y>b"),
    ]);
}

#[test]
fn mathematica_and_maple() {
    assert_translated(&[
        ("In[1]:= f[x_] := x^2 (* square *); f[x] == 1.5*^-3", "f(x) = x^2; f(x) == 1.5e-3"),
        ("y == Piecewise[{{x^2, x < 0}}] + If[x > 0, x, -x]", "y = {x < 0: x^2, 0} + {x > 0: x, -x}"),
        (r"y == Sum[x^n, {n, 5}] + D[Sin[\[Alpha] x], {x, 2}]", "y = sum(x^n, n, 1, 5) + diff(Sin[alpha x], x, 2)"),
        ("y == E^x Sin[x]", "y == e^x Sin[x]"),
        ("y == Table[k x, {k, 1, 3}]", "y = (([1...3]) x)"),
        ("f := x -> log(x):", "f(x) = ln(x)"),
        ("eq := x^2 + y^2 = 1;", "x^2 + y^2 = 1"),
        ("y = add(x^k, k = 0..3) + diff(sin(x), x$2)", "y = sum(x^k, k, 0, 3) + diff(sin(x), x, 2)"),
        ("subs(a = 2, a*x - y)", "2*x - y"),
    ]);
}

#[test]
fn singular() {
    assert_translated(&[
        ("ring r = 0,(x,y),dp;\npoly f = x2y3 - 2xy + y12; // a curve", "f := x^2*y^3 - 2xy + y^12"),
        ("poly f1 = x2-y; ideal I = f1, z3-x;", "f1 := x^2-y; f1 == 0 and z^3-x = 0"),
    ]);
}

#[test]
fn geogebra_and_desmos() {
    assert_translated(&[
        ("f(x) = If(x < 0, -x, x < 1, x^2)", "f(x) = {x < 0: -x, x < 1: x^2}"),
        ("Segment[A, Midpoint(B, (1, 2))]", "segment(A, (B + (1, 2))/2)"),
        ("c = Circle((1, -2), 3)", "(x - 1)^2 + (y - (-2))^2 = 3^2"),
        ("A = (2; 45°)", "A = (2 cos(45°), 2 sin(45°))"),
        ("A = (1, 2); y = x(A) x", "A = (1, 2); y = (A.x) x"),
        ("Derivative(x^3)", "y = diff(x^3, x)"),
        ("sphere((0, 1, 2), 3)", "(x - 0)^2 + (y - 1)^2 + (z - 2)^2 = 3^2"),
        ("Function(x^2, -1, 2)", "y = x^2 {-1 <= x <= 2}"),
        (r"y=\operatorname{nCr}\left(5,2\right)x", "y = binomial(5, 2)x"),
        (r"\left[k^{2}\operatorname{for}k=\left[1,4\right]\right]", r"((\left[1,4\right])^{2})"),
    ]);
}
