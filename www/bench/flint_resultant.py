"""Reads two polynomials as JSON lists of rows in y, and prints the seconds and the value at 3 of their resultant."""

import json
import sys
import time

from flint import fmpz, fmpz_poly


def resultant(f: list[fmpz_poly], g: list[fmpz_poly]) -> fmpz_poly:
    """By values at the integers about zero, and Newton's forward differences. No leading row may vanish there."""
    degree = (len(g) - 1) * max(row.degree() for row in f) + (len(f) - 1) * max(row.degree() for row in g)
    nodes = range(-(degree // 2), degree - degree // 2 + 1)
    column: list[fmpz] = [fmpz_poly([row(x) for row in f]).resultant(fmpz_poly([row(x) for row in g])) for x in nodes]
    differences: list[fmpz] = []
    while column:
        differences.append(column[0])
        column = [(after - before) // len(differences) for before, after in zip(column, column[1:])]
    total = fmpz_poly()
    for node, difference in zip(reversed(nodes), reversed(differences)):
        total = total * fmpz_poly([-node, 1]) + difference
    return total


pair = [[fmpz_poly([int(c) for c in row]) for row in rows] for rows in json.load(sys.stdin)]
started = time.perf_counter()
found = resultant(*pair)
print(time.perf_counter() - started, found(3))
