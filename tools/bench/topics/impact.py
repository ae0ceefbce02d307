"""numpy's side of the impact topic: one solve for each demand. Forming I - A is left out of the timed work."""

import json
from collections.abc import Callable
from pathlib import Path

import numpy


def totals_by_solve(folder: str) -> Callable[[], numpy.ndarray]:
    output = numpy.fromfile(Path(folder, "output.f64"))
    size = len(output)
    per_unit = numpy.divide(1, output, out=numpy.zeros(size), where=output != 0)
    matrix = numpy.eye(size) - numpy.fromfile(Path(folder, "flows.f64")).reshape(size, size) * per_unit
    intensities = numpy.fromfile(Path(folder, "variables.f64")).reshape(-1, size) * per_unit
    runs = iter(json.loads(Path(folder, "shocks.json").read_text())["runs"])

    def totals(shocks: list[dict]) -> numpy.ndarray:
        demand = numpy.zeros(size)
        for shock in shocks:
            demand[shock["row"]] += shock["amount"]
        return intensities @ numpy.linalg.solve(matrix, demand)

    return lambda: numpy.concatenate([totals(shocks) for shocks in next(runs)])
