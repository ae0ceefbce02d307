// The reference economy solved in levels by plain iteration, with no code of the model's.
import { denseOperator, matrixOf } from '@trama/numerics';
import { blankEconomy, forEachRoute } from '../economy/economy';

const { exp, log, abs, max, min } = Math;
const [g, alpha, xi, theta, iota] = [[0.4, 0.6], [0.4, 0.6], 0.3, [4, 6], [0.2, 0.1, 0.7]];
const uses = [
  [0.4, 0.2],
  [0.1, 0.3],
];
const [A, legacy, L0] = [
  [1.2, 1, 0.8, 1, 1, 1],
  [0.25, 0.1],
  [0.2, 0.4, 0.6, 0.2, 0.3, 0.3],
];
export const [BETA, NU, T] = [0.9, 2, 100];
const [regions, sectors, six] = [
  [0, 1, 2],
  [0, 1],
  [0, 1, 2, 3, 4, 5],
];
const total = (list: number[], of: (at: number) => number) => list.reduce((sum, at) => sum + of(at), 0);
const tariff = (n: number, i: number) => (n < 2 && i === 2 ? 0.1 : n === 2 && i < 2 ? 0.05 : 0);
const cost = (a: number, b: number) => 3 * Number(a < 3 !== b < 3) + 2 * Number(a % 3 !== b % 3);

function newYear() {
  const filled = (value: number) => six.map(() => value);
  return {
    V: filled(10 / 6),
    P: filled(1),
    X: filled(3),
    R: [0, 0, 0],
    pi: six.map(() => [0, 0, 0]),
    omega: filled(0.3),
  };
}
type Year = ReturnType<typeof newYear>;

/** One damped sweep of a year's equations. Returns how far it moved. */
function sweep(year: Year, L: number[], phi: number) {
  const { V, P, X, R, pi, omega } = year;
  const tau = (n: number, i: number, j: number) => tariff(n, i) + (n < 2 ? (1 - phi) * legacy[j] : 0);
  const vat = (n: number) => (n < 2 ? 0.2 * phi : 0);
  const earned = (m: number) => (m < 4 ? V[m] : (V[4] + V[5]) / 5);
  const wage = (m: number) => ((1 - xi) * earned(m)) / (m < 4 ? L[m + 1 + (m >> 1)] : 1);
  const c = six.map(
    (m) =>
      (((xi * earned(m)) ** xi * wage(m) ** (1 - xi)) / A[m]) ** g[m % 2] *
      P[m & 6] ** uses[m % 2][0] *
      P[m | 1] ** uses[m % 2][1],
  );
  const Y = six.map(() => 0);
  R.fill(0);
  let moved = 0;
  for (const m of six) {
    const [n, j] = [m >> 1, m % 2];
    const s = regions.map((i) => (c[2 * i + j] * (i === n ? 1 : 1.5) * (1 + tau(n, i, j))) ** -theta[j]);
    const price = (s[0] + s[1] + s[2]) ** (-1 / theta[j]);
    moved = max(moved, abs(price - P[m]));
    P[m] = price;
    for (const i of regions) {
      pi[m][i] = s[i] / (s[0] + s[1] + s[2]);
      const net = (pi[m][i] * X[m]) / (1 + tau(n, i, j));
      Y[2 * i + j] += net;
      R[n] += net * tau(n, i, j);
    }
  }
  for (const n of regions) {
    const spent = (1 - xi) * (V[2 * n] + V[2 * n + 1]) + iota[n] * xi * 10 + R[n];
    R[n] += vat(n) * spent;
    for (const k of sectors) {
      const purchases = total(sectors, (j) => (uses[j][k] * V[2 * n + j]) / g[j]) + alpha[k] * spent;
      moved = max(moved, abs(purchases - X[2 * n + k]));
      X[2 * n + k] = purchases;
      if (n < 2)
        omega[3 * n + 1 + k] =
          wage(2 * n + k) / (P[2 * n] ** alpha[0] * P[2 * n + 1] ** alpha[1] * (1 + vat(n)));
    }
  }
  const next = six.map((m) => V[m] * ((g[m % 2] * Y[m]) / V[m]) ** 0.3);
  const scale = 10 / total(six, (m) => next[m]);
  for (const m of six) [moved, V[m]] = [max(moved, abs(next[m] - V[m])), next[m] * scale];
  return moved;
}

const attraction = six.map((a) => six.map((b) => exp(-cost(a, b) / NU)));
function choose(U: number[]) {
  const pull = U.map((value) => exp((BETA * value) / NU));
  const sums = six.map((a) => total(six, (b) => attraction[a][b] * pull[b]));
  return {
    option: sums.map((sum) => NU * log(sum)),
    mu: six.map((a) => six.map((b) => (attraction[a][b] * pull[b]) / sums[a])),
  };
}

/** The baseline, or the reform if it is given the baseline's people of year 1. */
export function levelsPath(secondYear?: number[]) {
  const years = Array.from({ length: T + 1 }, newYear);
  const U = years.map(() => six.map(() => 0));
  const L = years.map(() => L0);
  for (let moved = 1, pass = 0; moved > 5e-11; pass++) {
    if (pass > 1500) throw new Error(`The solution in levels still moves by ${moved}.`);
    moved = 0;
    for (let t = 0; t <= T; t++) {
      const { mu } = choose(U[t]);
      if (t > 0)
        L[t] = t === 1 && secondYear ? secondYear : six.map((b) => total(six, (a) => L[t - 1][a] * mu[a][b]));
      moved = max(moved, sweep(years[t], L[t], secondYear ? min(1, t / 4) : 0));
    }
    // The last year repeats for ever, so it takes many steps to each of the others' one.
    for (const t of [...new Array<number>(20).fill(T), ...years.map((_, at) => T - at)]) {
      const { option } = choose(U[min(T, t + 1)]);
      for (const a of six) {
        const change = log(years[t].omega[a]) + option[a] - U[t][a];
        [moved, U[t][a]] = [max(moved, abs(change)), U[t][a] + 0.5 * change];
      }
    }
  }
  return { years, L, U };
}

/** What an observer of year 0 would hand to the solver in changes. */
export function observe({ years: [year], U }: ReturnType<typeof levelsPath>) {
  const labelled = (code: string) => ({ code, name: code });
  const economy = blankEconomy(
    ['A', 'B', 'W'].map((code) => ({ ...labelled(code), domestic: code !== 'W' })),
    ['1', '2'].map(labelled),
    'units',
  );
  forEachRoute(economy, (route, i, n, j) => {
    economy.tradeShares[route] = year.pi[2 * n + j][i];
    economy.tariffs[route] = tariff(n, i);
    economy.purchaseTaxes[route] = n < 2 ? legacy[j] : 0;
  });
  economy.valueAdded.set(year.V);
  economy.workers.set([L0[1], L0[2], L0[4], L0[5]]);
  economy.valueAddedShares.set([g, g, g].flat());
  economy.inputShares.set([uses, uses, uses].flat(2));
  economy.finalShares.set([alpha, alpha, alpha].flat());
  economy.structureShares.fill(xi);
  economy.rentShares.set(iota);
  economy.tradeElasticities.set(theta);
  const { mu } = choose(U[0]);
  return { economy, mu, labour: { people: Float64Array.from(L0), transitions: denseOperator(matrixOf(mu)) } };
}
