"""statsmodels' side of the var topic: the bootstrap that also checks the tests, with the same draws as ours."""

import sys
from collections.abc import Callable
from pathlib import Path

import numpy

sys.path.append(str(Path(__file__).parents[2] / "references" / "time-series"))
from var_bootstrap import bootstrap_bands


def bands(folder: str) -> Callable[[], numpy.ndarray]:
    series = numpy.fromfile(Path(folder, "series.f64")).reshape(5, -1).T
    return lambda: bootstrap_bands(series, lags=12, horizon=60, draws=1000, seed=1).transpose(0, 3, 2, 1).ravel()
