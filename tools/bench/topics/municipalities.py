"""numpy's side of the municipalities topic: the same RAS and the same solver, on bare arrays of goods × regions."""

import json
from collections.abc import Callable
from pathlib import Path

import numpy

Array = numpy.ndarray
RAS_TOLERANCE = 1e-10
SOLVER_TOLERANCE = 1e-13


def divide(part: Array, whole: Array) -> Array:
    part, whole = numpy.broadcast_arrays(part, whole)
    return numpy.divide(part, whole, out=numpy.zeros(part.shape), where=whole != 0)


def inverse_distances(latitudes: Array, longitudes: Array) -> Array:
    north, east = numpy.radians(latitudes), numpy.radians(longitudes)
    points = numpy.stack([numpy.cos(north) * numpy.cos(east), numpy.cos(north) * numpy.sin(east), numpy.sin(north)])
    kernel = numpy.empty((len(north), len(north)))
    for origin, row in enumerate(kernel):
        distances = 2 * 6371 * numpy.arcsin(numpy.sqrt(((points - points[:, [origin]]) ** 2).sum(axis=0)) / 2)
        distances[origin] = numpy.inf
        numpy.reciprocal(distances, out=row)
    return kernel


def balance(supply: Array, demand: Array, ceilings: Array, kernel: Array) -> tuple[Array, Array, Array]:
    """A good leaves the rounds as soon as it is balanced."""
    origin = supply.copy()
    local = numpy.minimum(supply, demand) * ceilings[:, None]
    destination = (demand - local) / (origin @ kernel)
    goods = numpy.arange(len(supply))
    while True:
        sales = origin[goods] * (destination[goods] @ kernel) + local[goods]
        is_open = divide(abs(sales - supply[goods]), supply[goods]).max(axis=1) > RAS_TOLERANCE
        goods = goods[is_open]
        if goods.size == 0:
            return origin, destination, local
        factors = divide(supply[goods], sales[is_open])
        origin[goods] *= factors
        local[goods] *= factors
        factors = divide(demand[goods], destination[goods] * (origin[goods] @ kernel) + local[goods])
        destination[goods] *= factors
        local[goods] *= factors


def gmres(product: Callable[[Array], Array], b: Array) -> Array:
    """Solves x = product(x) + b."""
    length = numpy.linalg.norm(b)
    basis = [b / length]
    hessenberg = numpy.zeros((101, 100))
    for step in range(100):
        vector = basis[-1] - product(basis[-1])
        for at, earlier in enumerate(basis):
            hessenberg[at, step] = numpy.vdot(earlier, vector)
            vector -= hessenberg[at, step] * earlier
        hessenberg[step + 1, step] = numpy.linalg.norm(vector)
        rotation, triangle = numpy.linalg.qr(hessenberg[: step + 2, : step + 1], mode="complete")
        if abs(rotation[0, -1]) <= SOLVER_TOLERANCE:
            weights = numpy.linalg.solve(triangle[:-1], length * rotation[0, :-1])
            return sum(weight * earlier for weight, earlier in zip(weights, basis))
        basis.append(vector / hessenberg[step + 1, step])
    raise RuntimeError("GMRES did not converge.")


def build_and_solve(folder: str) -> Callable[[], Array]:
    def read(name: str) -> Array:
        return numpy.fromfile(Path(folder, f"{name}.f64"))

    settings = json.loads(Path(folder, "settings.json").read_text())
    value_added, exports = read("valueAdded"), read("exports")
    count = len(exports)
    output = numpy.ascontiguousarray(read("output").reshape(-1, count).T)
    intermediate = [read(name).reshape(count, count) for name in ("domestic", "imported")]
    final = [read(name).reshape(-1, count).sum(axis=0) for name in ("finalDomestic", "finalImported")]

    def job() -> Array:
        kernel = inverse_distances(read("latitudes"), read("longitudes"))
        national = output.sum(axis=1)
        sizes = output / national[:, None]
        spending = value_added @ sizes / value_added.sum()
        domestic, imported = (use @ sizes + numpy.outer(basket, spending) for use, basket in zip(intermediate, final))
        supply = output - exports[:, None] * sizes
        scale = (supply.sum(axis=1) / domestic.sum(axis=1))[:, None]
        ceilings = numpy.where(numpy.arange(count) < settings["goods"], 0.5, 0.95)
        origin, destination, local = balance(supply, scale * domestic, ceilings, kernel)
        destination, local = (divide(part, scale * (domestic + imported)) for part in (destination, local))
        coefficients, produces = sum(intermediate) / national, output > 0
        numpy.savez(Path(folder, "table.npz"), origin, destination, local, coefficients, output)

        def forward(vector: Array) -> Array:
            demand = coefficients @ (vector * produces)
            return origin * ((destination * demand) @ kernel) + local * demand

        def backward(vector: Array) -> Array:
            return coefficients.T @ (destination * ((origin * vector) @ kernel) + local * vector) * produces

        multipliers = gmres(backward, numpy.ones_like(output))
        shock = numpy.zeros_like(output)
        shock[settings["sector"], settings["region"]] = 1
        return numpy.concatenate([multipliers.T.ravel(), gmres(forward, shock).sum(axis=0)])

    return job
