"""Probit, logit, Hansen's J and the bootstrap by statsmodels, and the distributions by mpmath. Run from the root."""

import json
from pathlib import Path

import mpmath
import numpy
import pandas
import statsmodels.api as sm
from statsmodels.sandbox.regression.gmm import LinearIVGMM
from statsmodels.stats.diagnostic import het_breuschpagan

SOURCE = Path("libs/econometrics/src")
TABLES = json.loads((SOURCE / "common/__tests__/tables.json").read_text())
firms, panel = pandas.DataFrame(TABLES["firms"]), pandas.DataFrame(TABLES["panel"])
PREDICTORS = ["x1", "x2", "dummy"]
design = sm.add_constant(firms[PREDICTORS])
DRAWS = 40


def case(name: str, method: str, given: dict, **expected: object) -> dict:
    return {"name": name, "method": method, "input": {"dataset": "firms", **given}, "expected": expected}


def test(code: str, statistic: float, p_value: float) -> dict:
    return {"test": [code], "statistic": [statistic], "pValue": [p_value]}


def binary_cases() -> list[dict]:
    cases = []
    for method, model in [("probit", sm.Probit), ("logit", sm.Logit)]:
        given = {"response": "chose", "predictors": PREDICTORS}
        for kind, options in [
            ("CLASSICAL", {}),
            ("HC0", {"cov_type": "HC0"}),
            ("CLUSTERED", {"cov_type": "cluster", "cov_kwds": {"groups": firms.town}}),
        ]:
            fit = model(firms.chose, design).fit(disp=0, tol=1e-13, **options)
            margins = fit.get_margeff()
            clusters = {"clusterColumn": "town"} if kind == "CLUSTERED" else {}
            cases.append(case(
                f"{method} {kind}", method, {**given, "covariance": kind, "effectsBy": "TERM", **clusters},
                coefficients={"estimate": [*fit.params], "standardError": [*fit.bse], "pValue": [*fit.pvalues]},
                marginalEffects={"estimate": [*margins.margeff], "standardError": [*margins.margeff_se]},
            ))
        fit = model(firms.chose, design).fit(disp=0, tol=1e-13)
        margins = fit.get_margeff(dummy=True)
        cases.append(case(
            f"{method} fit and discrete changes", method, given,
            marginalEffects={"estimate": [*margins.margeff], "standardError": [*margins.margeff_se]},
            fit={"rSquared": [fit.prsquared], "logLikelihood": [fit.llf], "aic": [fit.aic], "bic": [fit.bic]},
            tests=test("LIKELIHOOD_RATIO", fit.llr, fit.llr_pvalue),
            classification={"observations": [*fit.pred_table().ravel()]},
        ))
    return cases


def other_cases() -> list[dict]:
    weighted = sm.WLS(firms.y, design, weights=firms.w).fit()
    instruments = sm.add_constant(firms[["x1", "z1", "z2", "z3"]]).values
    gmm = LinearIVGMM(firms.y.values, sm.add_constant(firms[["x1", "e1"]]).values, instruments)
    two_step = gmm.fit(maxiter=2, inv_weights=instruments.T @ instruments, wargs={"centered": False})
    return [
        case("WLS Breusch-Pagan", "ols", {"response": "y", "predictors": PREDICTORS, "weights": "w"},
             tests=test("BREUSCH_PAGAN", *het_breuschpagan(weighted.wresid, design)[:2])),
        case("Hansen's J", "twoStageLeastSquares",
             {"response": "y", "predictors": ["x1"], "endogenous": ["e1"], "instruments": ["z1", "z2", "z3"], "covariance": "HC0"},
             tests=test("HANSEN", *two_step.jtest()[:2])),
    ]


def bootstrap(table: pandas.DataFrame, cluster: str | None, estimate) -> dict:
    """Our generator gives the uniform draws of RandomState, so both sides resample the same rows."""
    random = numpy.random.RandomState(5)
    parts = [part for _, part in table.groupby(cluster or table.index)]
    estimates = []
    for _ in range(DRAWS):
        drawn = (random.random_sample(len(parts)) * len(parts)).astype(int)
        estimates.append(estimate(pandas.concat([parts[at].assign(pick=pick) for pick, at in enumerate(drawn)], ignore_index=True)))
    return {"standardError": [*numpy.std(estimates, axis=0, ddof=1)]}


def bootstrap_cases() -> tuple[list[dict], list[dict]]:
    given = {"predictors": PREDICTORS, "covariance": "BOOTSTRAP", "draws": DRAWS, "seed": 5}
    ols = lambda rows: sm.OLS(rows.y, sm.add_constant(rows[PREDICTORS])).fit().params
    probit = lambda rows: sm.Probit(rows.chose, sm.add_constant(rows[PREDICTORS])).fit(disp=0, tol=1e-13).params
    dummies = lambda rows: sm.OLS.from_formula("y ~ x1 + x2 + C(pick) + C(year)", rows).fit().params[["x1", "x2"]]
    two_way = {"dataset": "panel", "unitColumn": "unit", "periodColumn": "year", "periodEffects": True}
    return [
        case("bootstrap of rows", "ols", {**given, "response": "y"}, coefficients=bootstrap(firms, None, ols)),
        case("bootstrap of clusters", "ols", {**given, "response": "y", "clusterColumn": "town"}, coefficients=bootstrap(firms, "town", ols)),
        case("bootstrap of a probit", "probit", {**given, "response": "chose"}, coefficients=bootstrap(firms, None, probit)),
    ], [
        case("bootstrap of units", "panel", {**given, **two_way, "response": "y", "predictors": ["x1", "x2"]},
             coefficients=bootstrap(panel, "unit", dummies)),
    ]


def tails() -> list[list]:
    """Rows of the distribution, its degrees of freedom, a point, and the probabilities below and above it."""
    mpmath.mp.dps = 400
    exact = mpmath.mpf

    def beta_below(a: mpmath.mpf, b: mpmath.mpf, odds: mpmath.mpf) -> mpmath.mpf:
        if odds > 1:
            return 1 - beta_below(b, a, 1 / odds)
        x = odds / (1 + odds)
        return x**a * (1 - x) ** b / (a * mpmath.beta(a, b)) * mpmath.hyp2f1(a + b, 1, a + 1, x, maxterms=10**6)

    rows = [("normal", [], x, mpmath.ncdf(x)) for x in [-37, -20, -8, -4, -2.6, -2.5, -2.4, -1, 0.01, 2, 9]]
    for df in [1, 2.5, 7, 40, 1000, 10**6]:
        rows += [("t", [df], -x, (1 - beta_below(exact(0.5), exact(df) / 2, exact(x) ** 2 / df)) / 2) for x in [0.01, 1, 2, 6, 30]]
    for df, points in {1: [1e-9, 0.5, 4, 1200], 2: [1, 300], 9: [0.01, 9, 17, 500], 5570: [4000, 5570, 5800, 9000]}.items():
        rows += [("chiSquare", [df], x, 1 - mpmath.gammainc(exact(df) / 2, exact(x) / 2, regularized=True)) for x in points]
    for top, bottom, points in [(1, 1, [1e-6, 3, 1e9]), (4, 13, [0.001, 1, 3, 1e4]), (20, 10**6, [0.1, 1, 1.6, 50]), (5569, 50000, [0.8, 1, 1.5])]:
        rows += [("f", [top, bottom], x, beta_below(exact(top) / 2, exact(bottom) / 2, exact(x) * top / bottom)) for x in points]
    return [[name, degrees, x, float(below), float(1 - below)] for name, degrees, x, below in rows]


resampled, resampled_panels = bootstrap_cases()
(SOURCE / "regression/__tests__/statsmodels.json").write_text(json.dumps(binary_cases() + other_cases() + resampled))
(SOURCE / "panel/__tests__/statsmodels.json").write_text(json.dumps(resampled_panels))
Path("libs/numerics/src/distributions/__tests__/tails.json").write_text(json.dumps(tails()))
