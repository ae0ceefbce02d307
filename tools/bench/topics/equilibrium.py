"""The same model in vectorised numpy, solved the usual way: prices and spending inside a loop on wages."""
import os
import numpy as np

N, S, J, T = 37, 27, 68, 20
M = S * (J + 1)
BETA, NU, RATE = 0.99, 1 / 0.1131, 0.25


def anderson(update, x, tolerance, memory=10):
    points, steps = [], []
    for _ in range(500):
        step = update(x)
        if np.abs(step).max() < tolerance:
            return x
        points, steps = points[-memory:] + [x], steps[-memory:] + [step]
        x = x + step
        if len(points) > 1:
            dx, df = np.diff(points, axis=0), np.diff(steps, axis=0)
            x = x - np.linalg.lstsq(df @ df.T, df @ step, rcond=1e-14)[0] @ (dx + df)
    raise RuntimeError('no convergence')


def paths(folder):
    def read(name, *shape):
        return np.fromfile(os.path.join(folder, name)).reshape(shape)

    pi, tariff, legacy = (read(name, J, N, N) for name in ('tradeShares', 'tariffs', 'purchaseTaxes'))
    V, g, alpha = (read(name, N, J) for name in ('valueAdded', 'valueAddedShares', 'finalShares'))
    G, xi, iota = read('inputShares', N, J, J), read('structureShares', N, 1), read('rentShares', N)
    theta, L0, mu = read('tradeElasticities', J), read('people', M), read('moves', M, M)

    def times(blocks, vectors):
        return (blocks @ vectors[:, :, None])[:, :, 0]

    def transposed_times(blocks, vectors):
        return (vectors[:, None, :] @ blocks)[:, 0, :]

    class Year:
        """Keeps its last solution, from which the next solve starts."""

        def __init__(self, phase):
            markup = 1 + tariff + (1 - phase) * legacy
            self.weights = pi * (markup / (1 + tariff + legacy)) ** -theta[:, None, None]
            self.net = self.weights / markup
            self.vat = np.where(np.arange(N) < S, phase * RATE, 0)
            self.x, self.prices, self.output = np.zeros(S * J + N - S), np.zeros((N, J)), V / g

        def update(self, x, labour):
            change = np.vstack([x[: S * J].reshape(S, J), np.repeat(x[S * J :, None], J, 1)])
            excess = np.log((V * np.exp(change)).sum() / V.sum())
            earned, self.wages = V * np.exp(change - excess), change - excess - labour
            factors, moved = g * (self.wages + xi * labour), 1
            while moved > 1e-10:
                appeal = np.exp(-theta * (factors + times(G, self.prices))).T.copy()
                access = times(self.weights, appeal)
                prices = -np.log(access.T) / theta
                moved, self.prices = np.abs(prices - self.prices).max(), prices
            taxed = 1 - (times(self.net, appeal) / access).T
            other = ((1 - xi) * earned).sum(1) + iota * (xi * earned).sum()
            moved = 1
            while moved > 1e-10:
                inputs = transposed_times(G, self.output)
                spent = (other + (taxed * inputs).sum(1)) / (alpha * (1 - taxed)).sum(1)
                demand = (inputs + alpha * spent[:, None]).T / access
                output = (transposed_times(self.net, np.ascontiguousarray(demand)) * appeal).T.copy()
                moved, self.output = np.abs(output / self.output - 1).max(), output
            home = np.log(g * output / earned)[:S] / (1 + theta * g[:S])
            abroad = np.log((g * output).sum(1) / earned.sum(1)) / (1 + (theta * g * V).sum(1) / V.sum(1))
            return np.concatenate([home.ravel(), abroad[S:]]) - excess

        def real_wages(self, people):
            labour = np.zeros((N, J))
            labour[:S] = np.log(people / L0).reshape(S, J + 1)[:, 1:]
            self.x = anderson(lambda x: self.update(x, labour), self.x, 1e-8)
            real = self.wages - ((alpha * self.prices).sum(1) + np.log1p(self.vat))[:, None]
            return np.hstack([np.zeros((S, 1)), real[:S]]).ravel()

    def forward(years, weights, first):
        totals, people, wages = weights @ mu.T, [L0], [first]
        for t in range(T):
            people.append((people[t] / totals[t]) @ mu * weights[t])
            wages.append(years[t].real_wages(people[-1]))
        return weights, totals, people, np.array(wages)

    def gain(path, t, values):
        return NU * np.log(mu @ (path[0][t] * np.exp(BETA * values / NU)) / path[1][t])

    def job():
        first, latest = Year(0).real_wages(L0), {}
        years = [Year(0) for _ in range(T)]

        def baseline_update(y):
            weights = np.exp(BETA / NU * np.cumsum(y.reshape(T, M), 0))
            path = latest['baseline'] = forward(years, np.vstack([weights, weights[-1]]), first)
            values = np.diff(path[3], axis=0)
            for t in range(T - 1, 0, -1):
                values[t - 1] += gain(path, t - 1, values[t])
            return values.ravel() - y

        anderson(baseline_update, np.zeros(T * M), 1e-6)
        baseline, years = latest['baseline'], [Year(min(1, t / 10)) for t in range(1, T + 1)]

        def reform_update(e):
            guess = e.reshape(T, M)
            tilts = np.exp(BETA / NU * np.vstack([np.zeros(M), guess[1:], guess[-1]]))
            latest['reform'] = forward(years, baseline[0] * tilts, first)
            values = (latest['reform'][3] - baseline[3])[1:]
            values[-1] = anderson(lambda z: values[-1] + gain(baseline, T, z) - z, guess[-1], 1e-8)
            for t in range(T - 1, 0, -1):
                values[t - 1] += gain(baseline, t, values[t])
            return values.ravel() - e

        e = anderson(reform_update, np.zeros(T * M), 1e-6)
        return np.concatenate([np.expm1((1 - BETA) * e[:M]), latest['reform'][2][T] / baseline[2][T] - 1])

    return job
