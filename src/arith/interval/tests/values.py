"""Prints values.txt: a rule, two doubles, and its value there as 45 digits and a power of ten."""
from mpmath import *

mp.prec = 2400
tiny, huge, below_one, above_one = 5e-324, 1.7976931348623157e308, 1 - 2**-53, 1 + 2**-52
# The double that is nearest to a multiple of π/2.
hardest = 6381956970095103 * 2.0**797
waves = [tiny, -0.7, 3.141592653589793, 1e22, hardest, huge]
cases = {
    "sqrt": (sqrt, [tiny, 2, huge]),
    "exp": (exp, [tiny, -745.2, -0.3, 709.782712893384, 5000]),
    "ln": (ln, [tiny, 0.76, below_one, above_one, 3, huge]),
    "sin": (sin, waves),
    "cos": (cos, waves),
    "asin": (asin, [tiny, -0.6, below_one, 1]),
    "acos": (acos, [-1, -below_one, tiny, 0.6, below_one]),
    "atan": (atan, [tiny, -1, 30, huge]),
    "sinh": (sinh, [tiny, -0.4, 710.4]),
    "cosh": (cosh, [1e-8, -2, 710.5]),
    "tanh": (tanh, [tiny, -0.3, 19]),
    "asinh": (asinh, [tiny, -0.2, 3, huge]),
    "acosh": (acosh, [above_one, 1.9, huge]),
    "atanh": (atanh, [tiny, -0.3, below_one]),
    "erf": (erf, [tiny, -0.9, 3, 6]),
    "gamma": (gamma, [tiny, 0.5, below_one, 1.4616321449683622, 171.7, -1e-300, -above_one, -180.5]),
    "gamma_slope": (lambda x: gamma(x) * digamma(x), [0.5, 7, -2.5]),
    "sinc": (sinc, [1e-8, -4, 1e22]),
    "sinc_slope": (lambda x: (cos(x) - sinc(x)) / x, [1e-3, -1.5, 9]),
    "x_ln_x": (lambda x: x * ln(x), [tiny, 0.365, 2]),
    "cbrt": (lambda x: sign(x) * cbrt(abs(x)), [tiny, -2, huge]),
    "power": (power, [(tiny, 0.3), (above_one, 1e18), (below_one, -1e18), (-1.1, 7), (2, -1074.5), (huge, 1.5)]),
    "log": (log, [(3, 10), (tiny, above_one), (7, 0.5)]),
    "atan2": (atan2, [(1, 2), (0, -1), (-tiny, -1), (huge, -tiny), (-1, 0)]),
}
for rule, (function, points) in cases.items():
    for point in points:
        point = point if isinstance(point, tuple) else (point,)
        value = function(*map(mpf, point))
        exponent = int(floor(log10(abs(value)))) - 44
        print(rule, *(point + (0,))[:2], int(nint(value / mpf(10) ** exponent)), exponent)
