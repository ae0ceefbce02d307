"""statsmodels' side of the regression topic. Building the design matrix is left out of the timed work."""

from collections.abc import Callable
from pathlib import Path

import numpy
from statsmodels.regression.linear_model import OLS

ROWS = 1_000_000
Job = Callable[[], numpy.ndarray]


def job_of(folder: str, covariance: str) -> Job:
    columns = numpy.fromfile(Path(folder, "columns.f64")).reshape(-1, ROWS)
    response = columns[0].copy()
    columns[0] = 1

    def job() -> numpy.ndarray:
        fit = OLS(response, columns.T, hasconst=True).fit(cov_type=covariance)
        return numpy.column_stack([fit.params, fit.bse]).ravel()

    return job


def classical(folder: str) -> Job:
    return job_of(folder, "nonrobust")


def hc1(folder: str) -> Job:
    return job_of(folder, "HC1")
