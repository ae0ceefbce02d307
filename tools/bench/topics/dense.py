"""numpy's side of the dense topics. Forming I - A is left out of the timed work."""

import math
from collections.abc import Callable
from pathlib import Path

import numpy

Job = Callable[[], numpy.ndarray]


def read_leontief_matrix(folder: str) -> numpy.ndarray:
    coefficients = numpy.fromfile(Path(folder, "coefficients.f64"))
    size = math.isqrt(coefficients.size)
    coefficients *= -1
    coefficients[:: size + 1] += 1
    return coefficients.reshape(size, size)


def multipliers_by_inverse(folder: str) -> Job:
    matrix = read_leontief_matrix(folder)
    return lambda: numpy.linalg.inv(matrix).sum(axis=0)


def multipliers_by_solve(folder: str) -> Job:
    matrix = read_leontief_matrix(folder)
    return lambda: numpy.linalg.solve(matrix.T, numpy.ones(len(matrix)))


def inverse(folder: str) -> Job:
    matrix = read_leontief_matrix(folder)
    return lambda: numpy.linalg.inv(matrix)
