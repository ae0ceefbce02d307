"""A residual bootstrap of VAR responses on statsmodels, with the draws that Trama makes from the same seed."""

import numpy
from statsmodels.tsa.api import VAR


def bootstrap_bands(series: numpy.ndarray, lags: int, horizon: int, draws: int, seed: int) -> numpy.ndarray:
    """The lower and upper 95% ends of the responses, then of their running sums, by horizon, variable and shock."""
    fit = VAR(series).fit(lags)
    shocks = (fit.resid - fit.resid.mean(axis=0)) * numpy.sqrt(fit.nobs / fit.df_resid)
    picks = (numpy.random.RandomState(seed).random_sample((draws, fit.nobs)) * fit.nobs).astype(int)

    # All the paths are built at once, so that the time goes to statsmodels and not to a Python loop.
    paths = numpy.empty((draws, *series.shape))
    paths[:, :lags] = series[:lags]
    paths[:, lags:] = fit.intercept + shocks[picks]
    oldest_first = fit.coefs[::-1].transpose(0, 2, 1).reshape(-1, fit.neqs)
    for t in range(lags, len(series)):
        paths[:, t] += paths[:, t - lags : t].reshape(draws, -1) @ oldest_first

    responses = numpy.array([VAR(path).fit(lags).orth_ma_rep(horizon) for path in paths])
    return numpy.concatenate([numpy.quantile(each, [0.025, 0.975], axis=0) for each in (responses, responses.cumsum(axis=1))])
