"""Writes the data and expected values of the time-series tests, from statsmodels, arch, SciPy, R and gretl.

    python3 tools/references/time-series/time_series.py

It needs the Python packages statsmodels and arch, Rscript with urca and sandwich, and gretlcli.
"""

import warnings

import numpy
import pandas
from arch.unitroot import KPSS, PhillipsPerron
from scipy import integrate, optimize, stats
from statsmodels.api import OLS, add_constant
from statsmodels.tsa.adfvalues import mackinnoncrit, mackinnonp
from statsmodels.tsa.api import VAR
from statsmodels.tsa.filters.hp_filter import hpfilter
from statsmodels.tsa.stattools import adfuller, coint, grangercausalitytests

from outside import run_script, write_expected
from var_bootstrap import bootstrap_bands

warnings.simplefilter("ignore")
SIZE = 96
KINDS = {"NONE": "n", "CONSTANT": "c", "TREND": "ct"}


def generate() -> pandas.DataFrame:
    """Quarters from 2000: a, b and c are a stable VAR(2) with the input w; x and y are cointegrated; z is free."""
    noise = numpy.random.RandomState(7).standard_normal((SIZE, 7))
    first = numpy.array([[0.5, 0.1, 0], [0.4, 0.3, -0.2], [0, 0.3, 0.4]])
    impact = numpy.array([[1, 0, 0], [0.5, 0.8, 0], [-0.3, 0.2, 2]])
    stable = numpy.zeros((SIZE, 3))
    for t in range(2, SIZE):
        stable[t] = 1 + first @ stable[t - 1] - 0.35 * stable[t - 2] + 0.4 * noise[t, 3] + impact @ noise[t, :3]
    x = 50 + numpy.cumsum(0.2 + noise[:, 4] + 0.6 * numpy.roll(noise[:, 4], 1))
    columns = dict(zip("abc", stable.T), w=noise[:, 3], x=x, y=10 + 2 * x + stable[:, 0] + noise[:, 5])
    return pandas.DataFrame(columns).assign(z=80 + numpy.cumsum(noise[:, 6])).round(3)


def unit_roots(data):
    cases = []
    for name in "xc":
        series = data[name]
        for kind, trend in KINDS.items():
            def add(test, given, statistic, lags, **rest):
                given = dict(variables=[name], tests=[test], deterministic=kind, **given)
                cases.append(dict(input=given, expected=dict(statistic=statistic, lags=lags, **rest)))

            for given, options in [
                ({"lags": 3}, dict(maxlag=3, autolag=None)),
                ({}, dict(maxlag=11, autolag="BIC")),
                ({"criterion": "AIC"}, dict(maxlag=11, autolag="AIC")),
            ]:
                tau, p, lags, used, critical = adfuller(series, regression=trend, **options)[:5]
                levels = {f"critical{level}": critical[f"{level}%"] for level in (1, 5, 10)}
                add("ADF", given, tau, lags, pValue=p, observations=used, **levels)
            perron = PhillipsPerron(series, lags=4, trend=trend)
            add("PHILLIPS_PERRON", {"bandwidth": 4}, perron.stat, 4, pValue=perron.pvalue)
            if kind != "NONE":
                formula = name + (" ~ 1" if kind == "CONSTANT" else f" ~ seq_along({name})")
                script = f"cat(floor(sandwich::bwNeweyWest(matrix(resid(lm({formula}, data))), prewhite = 0, weights = 1)))"
                lags = int(run_script("R", script, data)[0])
                add("KPSS", {}, KPSS(series, lags=lags, trend=trend).stat, lags)
    return cases


def kpss_tails():
    """Imhof's integral over 4,000 eigenvalues, with the mean of the rest as a shift."""
    ks = numpy.arange(1, 2001)
    tangents = [optimize.brentq(lambda y: numpy.sin(y) - y * numpy.cos(y), k * numpy.pi, (k + 0.5) * numpy.pi) for k in ks]
    limits = {
        "CONSTANT": (1 / (numpy.pi * numpy.arange(1, 4001)) ** 2, 1 / 6),
        "TREND": (1 / (2 * numpy.r_[numpy.pi * ks, tangents]) ** 2, 1 / 15),
    }
    for kind, (weights, mean) in limits.items():
        for x in numpy.array([0.2, 1, 3, 6]) * mean:
            def integrand(root):
                u = root**2
                angle = (numpy.arctan(weights * u).sum() - (x - mean + weights.sum()) * u) / 2
                return 2 * numpy.sin(angle) / root * numpy.exp(-numpy.log1p((weights * u) ** 2).sum() / 4)

            yield [kind, x, 0.5 + integrate.quad(integrand, 0, 90, limit=3000, epsabs=1e-12, epsrel=1e-12)[0] / numpy.pi]


def tau_tails():
    for kind, trend in KINDS.items():
        for count in range(1, 2 if kind == "NONE" else 7):
            p_values = [mackinnonp(tau, trend, count) for tau in (-9, -4.5, -2, 0.3, 3)]
            yield [kind, count, p_values, mackinnoncrit(count, trend, 60)[1:]]


def johansen(data):
    flags = {"NONE": "--nc", "RESTRICTED_CONSTANT": "--rc", "CONSTANT": "", "RESTRICTED_TREND": "--crt", "TREND": "--ct"}
    show = 'printf "%.12g\\n", vec($test) | vec($pvalue)'
    tests = {kind: run_script("gretl", f"johansen 3 y x z {flag} --silent --asy\n{show}", data) for kind, flag in flags.items()}
    script = """fit <- urca::ca.jo(data[c("y", "x", "z")], "trace", "const", K = 2, spec = "transitory", season = 4)
        cat(format(c(rev(fit@teststat), fit@V[, 1:3], fit@W[, 1:3]), digits = 12))"""
    return dict(gretl=tests, urca=run_script("R", script, data))


def vector_autoregression(data):
    """Fitted to 2022-Q4, with a trend, a pulse in 2010-Q1 and w, and forecast over 2023."""
    exogenous = numpy.c_[numpy.arange(SIZE) == 40, data.w]
    series = data[list("abc")].to_numpy()[:-4]
    fit = VAR(series, exog=exogenous[:-4]).fit(2, trend="ct")
    irf = fit.irf(6)
    by_shock = lambda cells: cells.transpose(2, 1, 0).ravel()
    plain = VAR(series).fit(2)
    criteria = VAR(series).select_order(5).ics
    return dict(
        coefficients=fit.params.T.ravel(),
        standardErrors=fit.stderr.T.ravel(),
        responses=by_shock(irf.orth_irfs),
        responseErrors=by_shock(irf.stderr(orth=True)),
        accumulated=by_shock(irf.orth_cum_effects),
        accumulatedErrors=by_shock(irf.cum_effect_stderr(orth=True)),
        shares=100 * fit.fevd(6).decomp.transpose(0, 2, 1).ravel(),
        forecasts=[part.T.ravel() for part in fit.forecast_interval(series[-2:], 4, exog_future=exogenous[-4:])],
        moduli=sorted(1 / abs(fit.roots), reverse=True),
        granger=[fit.test_causality(i, j).test_statistic for i in range(3) for j in range(3) if i != j],
        portmanteau=[(test := fit.test_whiteness(14, adjusted=True)).test_statistic, test.pvalue],
        criteria=[criteria[name][1:] for name in ("aic", "bic", "hqic")],
        bootstrap=[by_shock(end) for end in bootstrap_bands(series, plain.k_ar, horizon=4, draws=50, seed=3)],
    )


def cycles(data):
    x, y = (pandas.Series(hpfilter(numpy.log(data[name]), 1600)[0]) for name in "xy")
    return dict(
        cycle=x,
        smooth=hpfilter(data.z, 129600)[1],
        statistics=[y.std(), y.std() / x.std(), OLS(y.values[1:], add_constant(y.values[:-1])).fit().params[1]],
        crossCorrelations=[x.corr(y.shift(-shift)) for shift in range(-2, 3)],
        subperiod=[x[8:24].std(), stats.linregress(x.values[8:23], x.values[9:24]).slope],
        shocks=numpy.flatnonzero(stats.zscore(hpfilter(data.c, 1600)[0], ddof=1) > 1.65),
    )


data = generate()
granger = grangercausalitytests(data[["b", "a"]], [1, 4])
write_expected("time-series", dict(
    data=data.to_dict("list"),
    unitRoots=unit_roots(data),
    tauTails=list(tau_tails()),
    kpssTails=list(kpss_tails()),
    engleGranger={kind: coint(data.y, data[["x", "z"]], KINDS[kind], maxlag=11, autolag="BIC")[:2] for kind in ("CONSTANT", "TREND")},
    johansen=johansen(data),
    granger=[granger[lags][0]["ssr_ftest"][:2] for lags in (1, 4)],
    var=vector_autoregression(data),
    cycles=cycles(data),
))
