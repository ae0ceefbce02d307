"""Writes the data and expected values of the tests of synthetic control and DEA, from R and SciPy.

    python3 tools/references/time-series/evaluation.py

It needs SciPy, and Rscript with quadprog and lpSolve.
"""

import numpy
import pandas
from scipy.optimize import differential_evolution, nnls

from outside import run_script, write_expected

UNITS, PERIODS, BEFORE, TRAITS = 9, 16, 11, 5
random = numpy.random.RandomState(11)

# Row 0 is treated. Its outcome falls by 3, and it is not a mixture of the donors.
loadings = random.uniform(size=(UNITS, 3))
outcomes = (20 + loadings @ random.normal(0, 2, (3, PERIODS)).cumsum(axis=1) + random.normal(0, 0.3, (UNITS, PERIODS))).round(2)
outcomes[0, BEFORE:] -= 3
traits = ((loadings @ random.normal(size=(3, TRAITS)) + random.normal(0, 0.4, (UNITS, TRAITS))) * 10.0 ** numpy.arange(TRAITS)).round(3)
standardised = traits / traits.std(axis=0, ddof=1)


def quadprog(unit, donors):
    """The weights of the donors' mixture nearest the unit. The ridge makes the problem definite, as quadprog needs."""
    script = """X <- as.matrix(data); n <- ncol(X)
        fit <- quadprog::solve.QP(crossprod(X) + diag(1e-11, n), rep(0, n), cbind(1, diag(n)), c(1, rep(0, n)), meq = 1)
        cat(format(fit$solution, digits = 12))"""
    return numpy.array(run_script("R", script, pandas.DataFrame((donors - unit).T))).round(10)


def placebo_ratio(unit):
    donors = outcomes[[j for j in range(1, UNITS) if j != unit]]
    gaps = outcomes[unit] - quadprog(outcomes[unit, :BEFORE], donors[:, :BEFORE]) @ donors
    return numpy.sqrt(numpy.mean(gaps[BEFORE:] ** 2) / numpy.mean(gaps[:BEFORE] ** 2))


def nested_rmspe(logs):
    """Scaled to add to 1, the u >= 0 that minimises |D u|^2 + (sum u - 1)^2 gives the nearest mixture."""
    distances = (standardised[1:] - standardised[0]).T * 10 ** (logs[:, None] / 2)
    weights = nnls(numpy.r_[distances, numpy.ones((1, UNITS - 1))], numpy.r_[numpy.zeros(TRAITS), 1])[0]
    return numpy.sqrt(numpy.mean((outcomes[0] - weights / weights.sum() @ outcomes[1:])[:BEFORE] ** 2))


# Units that differ in size by a factor of a thousand, with a zero input, a zero output and a pair of twins.
size = 10 ** random.uniform(0, 3, (30, 1))
plants = pandas.DataFrame((size ** [1, 1, 0.9, 0.9] * random.uniform(1, 4, (30, 4))).round(2), columns=["x1", "x2", "y1", "y2"])
plants.loc[3, "x2"] = plants.loc[5, "y1"] = 0
plants.loc[8] = plants.loc[7]

DEA = """X <- t(data[1:2]); Y <- t(data[3:4]); n <- ncol(X); A <- rbind(X, Y)
for (o in 1:n) {
  scaled <- c(input, input, !input, !input); signs <- c("<=", "<=", ">=", ">=")
  first <- function(convex) lpSolve::lp(if (input) "min" else "max", c(1, rep(0, n)),
    rbind(cbind(-A[, o] * scaled, A), if (!is.null(convex)) c(0, rep(1, n))), c(signs, convex),
    c(A[, o] * !scaled, if (!is.null(convex)) 1))$objval
  factor <- first(if (variable) "=")
  slack <- lpSolve::lp("max", c(1 / rowMeans(A), rep(0, n)),
    rbind(cbind(diag(c(1, 1, -1, -1)), A), if (variable) c(rep(0, 4), rep(1, n))), rep("=", 4 + variable),
    c(A[, o] * ifelse(scaled, factor, 1), if (variable) 1))
  stopifnot(slack$status == 0)
  # Fare, Grosskopf and Lovell: 0 for constant returns, and otherwise -1 where the non-increasing frontier binds.
  same <- function(a, b) abs(a / b - 1) < 1e-7
  returns <- if (same(first(NULL), first("="))) 0 else if (same(first("<="), first("="))) -1 else 1
  cat(format(c(if (input) factor else 1 / factor, slack$objval, returns), digits = 12), "\\n")
}"""


def dea(orientation, returns):
    flags = f"input <- {str(orientation == 'INPUT').upper()}; variable <- {str(returns == 'VARIABLE').upper()}\n"
    scores, slacks, scale = numpy.reshape(run_script("R", flags + DEA, plants), (-1, 3)).T
    return dict(orientation=orientation, returns=returns, scores=scores, slacks=slacks, scale=scale)


importance = numpy.array([5, 4, 3, 2, 1])
weighted = standardised * numpy.sqrt(importance)
write_expected("evaluation", dict(
    outcomes=outcomes,
    traits=traits,
    outcomeWeights=quadprog(outcomes[0, :BEFORE], outcomes[1:, :BEFORE]),
    ratios=[placebo_ratio(unit) for unit in range(UNITS)],
    fixedWeights=quadprog(weighted[0], weighted[1:]),
    nestedRmspe=min(differential_evolution(nested_rmspe, [(-6, 0)] * TRAITS, seed=seed, tol=1e-9, maxiter=400).fun for seed in range(3)),
    plants=plants.to_dict("list"),
    dea=[dea(orientation, returns) for orientation in ("INPUT", "OUTPUT") for returns in ("CONSTANT", "VARIABLE")],
))
