"""Anchored second-difference Denton in 60-digit arithmetic: anchored_denton.py TEMPDISAGG_FOLDER.

y = x + Q C' (C Q C')^-1 (Y - C x), with Q = W S S' W. S inverts the second difference, and W is diag(x) or I.
"""
import csv
import sys
from decimal import Decimal, getcontext

getcontext().prec = 60
QUARTERS = [0, 40, 80, 120, 157]


def column(name: str, field: str) -> dict[str, Decimal]:
    with open(f"{sys.argv[1]}/{name}.csv", encoding="utf-8") as file:
        return {next(iter(row.values())): Decimal(row[field]) for row in csv.DictReader(file) if row[field]}


def solve(matrix: list[list[Decimal]], rhs: list[Decimal]) -> list[Decimal]:
    rows = [row + [value] for row, value in zip(matrix, rhs)]
    for k in range(len(rows)):
        pivot = [cell / rows[k][k] for cell in rows[k]]
        rows = [pivot if i == k else [a - row[k] * b for a, b in zip(row, pivot)] for i, row in enumerate(rows)]
    return [row[-1] for row in rows]


exports, sales = column("quarterly", "exports"), column("annual", "sales")
x, n = list(exports.values()), len(exports)
years = [[t for t, period in enumerate(exports) if period[:4] == year[:4]] for year in sales]
for name, w in (("den_ind_p_2", x), ("den_ind_a_2", [Decimal(1)] * n)):
    ws = [[w[t] * max(t - s + 1, 0) for s in range(n)] for t in range(n)]
    cws = [[sum(ws[t][s] for t in year) for s in range(n)] for year in years]
    gram = [[sum(a * b for a, b in zip(left, right)) for right in cws] for left in cws]
    weights = solve(gram, [total - sum(x[t] for t in year) for total, year in zip(sales.values(), years)])
    shocks = [sum(weight * row[s] for weight, row in zip(weights, cws)) for s in range(n)]
    print(name, [round(float(x[t] + sum(a * b for a, b in zip(ws[t], shocks))), 9) for t in QUARTERS])
