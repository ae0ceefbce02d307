"""Prints the expected figures of libs/nowcasting/src/models/references.test.ts. Needs numpy, pandas and statsmodels."""

import numpy as np
import pandas as pd
from scipy.linalg import solve_discrete_lyapunov
from statsmodels.tsa.statespace.dynamic_factor_mq import DynamicFactorMQ

MONTHS, SERIES = 240, 6


def simulate():
    """Rates from 2000-01 to 2019-12 with a ragged edge, and the monthly growth of a target. The test repeats the draws."""
    draws = np.random.RandomState(7).standard_normal((MONTHS, SERIES + 3))
    factors = np.zeros((MONTHS, 2))
    for t in range(1, MONTHS):
        factors[t] = [0.8, 0.5] * factors[t - 1] + draws[t, :2]
    panel = np.column_stack([factors @ [1, i / 2 - 1] + draws[:, 3 + i] for i in range(SERIES)])
    for i in range(SERIES):
        panel[MONTHS - 1 - i % 3 :, i] = np.nan
    panel[:30, 5] = np.nan
    return panel, factors[:, 0] + 0.5 * factors[:, 1] + draws[:, 2]


def two_step(panel, annual, r, q, months):
    """Lima's estimates for the Decembers in `months`, by conditioning one large Gaussian vector, with no filter."""
    block = panel[~np.isnan(panel).any(axis=1)]
    z = (panel - block.mean(axis=0)) / block.std(axis=0, ddof=1)
    balanced = z[~np.isnan(z).any(axis=1)]
    loadings = np.linalg.eigh(np.corrcoef(balanced.T))[1][:, ::-1][:, :r]
    g = balanced @ loadings
    psi = (balanced - g @ loadings.T).var(axis=0, ddof=1)
    a = np.linalg.lstsq(g[:-1], g[1:], rcond=None)[0].T
    values, vectors = np.linalg.eigh(np.cov((g[1:] - g[:-1] @ a.T).T))
    p = solve_discrete_lyapunov(a, vectors[:, -q:] * values[-q:] @ vectors[:, -q:].T)
    length = max(months) + 1
    lagged = [np.linalg.matrix_power(a, h) @ p for h in range(length)]
    prior = np.block([[lagged[s - t] if s >= t else lagged[t - s].T for t in range(length)] for s in range(length)])

    def given(last):
        times, series = np.nonzero(~np.isnan(z[: last + 1]))
        design = np.zeros((len(times), length, r))
        design[np.arange(len(times)), times] = loadings[series]
        design = design.reshape(len(times), -1)
        gain = np.linalg.solve(design @ prior @ design.T + np.diag(psi[series]), design @ prior).T
        return (gain @ z[times, series]).reshape(-1, r), prior - gain @ design @ prior

    x = np.column_stack([np.ones(len(annual)), given(length)[0][11::12][: len(annual)]])
    beta, squares = np.linalg.lstsq(x, annual, rcond=None)[:2]
    for month in months:
        mean, covariance = given(month)
        own = slice(month * r, (month + 1) * r)
        variance = beta[1:] @ covariance[own, own] @ beta[1:] + squares[0] / (len(annual) - r - 1)
        yield beta[0] + beta[1:] @ mean[month], np.sqrt(variance)


def dynamic_factor(panel, growth):
    """The maximum of statsmodels' likelihood, reached by quasi-Newton steps after EM, and its estimate of 2019-Q4."""
    quarterly = np.convolve(growth, [1, 2, 3, 2, 1])[2:MONTHS:3] / 3
    quarterly[[0, -1]] = np.nan
    model = DynamicFactorMQ(
        pd.DataFrame(panel, index=pd.period_range("2000-01", periods=MONTHS, freq="M")),
        endog_quarterly=pd.DataFrame({"y": quarterly}, index=pd.period_range("2000Q1", periods=MONTHS // 3, freq="Q")),
        factor_multiplicities=2,
        idiosyncratic_ar1=False,
    )
    fitted = model.fit(model.fit(disp=False).params, method="bfgs", maxiter=200, disp=False)
    prediction = fitted.get_prediction(start="2019-12", end="2019-12", information_set="smoothed")
    return prediction.predicted_mean["y"].iloc[0], prediction.se_mean["y"].iloc[0]


panel, growth = simulate()
annual = growth.reshape(-1, 12).mean(axis=1)[:17]
print("two-step, 2017 to 2020:", list(two_step(panel, annual, 2, 1, [215, 227, 239, 251])))
print("dynamic factor, 2019-Q4:", dynamic_factor(panel, growth))
