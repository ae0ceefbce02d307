import { range, total, USERS, type randomCase } from './economies';

/** The paper's equations one by one, on whole matrices, sharing no code with the factored estimate. */
export function literalIioas(given: ReturnType<typeof randomCase>, mode: string, exponent: number) {
  const { nation, data, domestic, imports, taxes, spent, count, size, goods } = given;
  const [regions, sectors] = [range(count), range(size)];
  const at = (values: ArrayLike<number>) => (r: number, j: number) => values[r * size + j];
  const [xr, er] = [at(data.output), at(data.exports)];
  const ctr = (r: number, j: number) => xr(r, j) - data.valueAdded[r * size + j];
  const ct = (j: number) => nation.output[j] - nation.accounts[0].values[j];
  const ftr = (u: number, d: number) => data.spending.get(USERS[u])![d];
  const demandOf = (use: number[][], i: number, d: number) =>
    total(
      sectors.map((j) => use[i][j] * (mode === 'PAPER' ? xr(d, j) / nation.output[j] : ctr(d, j) / ct(j))),
    ) + total(USERS.map((_, u) => (use[i][size + u] / spent(u)) * ftr(u, d)));

  const shares = sectors.map((i) => {
    const supply = regions.map((s) => xr(s, i) - er(s, i));
    const k = total(supply) / total(regions.map((d) => demandOf(domestic, i, d)));
    const demand = regions.map((d) => k * demandOf(domestic, i, d));
    const w = (s: number, d: number) =>
      s === d ? 0 : supply[s] / total(supply) / data.impedance.matrix.values[s * count + d] ** exponent;
    let flows = regions.map((s) =>
      regions.map((d) => {
        const others = total(regions.map((r) => w(r, d)));
        const own = others === 0 ? 1 : Math.min(supply[d] / demand[d], 1) * (i < goods.length ? 0.5 : 0.95);
        return demand[d] * (s === d ? own : others && ((1 - own) * w(s, d)) / others);
      }),
    );
    while (regions.some((s) => Math.abs(total(flows[s]) - supply[s]) > 1e-13 * supply[s])) {
      const scaled = flows.map((row, s) => row.map((cell) => cell && (cell * supply[s]) / total(row)));
      flows = scaled.map((row) =>
        row.map((cell, d) => (cell * demand[d]) / total(scaled.map((other) => other[d]))),
      );
    }
    const all = [
      ...flows.map((row) => row.map((cell) => (mode === 'PAPER' ? cell : cell / k))),
      regions.map((d) => demandOf(imports, i, d)),
    ];
    return all.map((row) => row.map((cell, d) => cell / total(all.map((other) => other[d]))));
  });
  const rows = regions.flatMap((r) => sectors.map((j) => [r, j]));
  const z = (s: number, i: number, d: number, j: number) =>
    (shares[i][s][d] * (domestic[i][j] + imports[i][j]) * ctr(d, j)) / ct(j);
  return {
    flows: rows.flatMap(([s, i]) => rows.map(([d, j]) => z(s, i, d, j))),
    final: USERS.flatMap((_, u) =>
      regions.map((d) =>
        rows.map(
          ([s, i]) =>
            (shares[i][s][d] * (domestic[i][size + u] + imports[i][size + u]) * ftr(u, d)) / spent(u),
        ),
      ),
    ),
    imports: rows.map(([d, j]) => total(sectors.map((i) => z(count, i, d, j)))),
    taxes: rows.map(([d, j]) => (total(sectors.map((i) => taxes[i][j])) * ctr(d, j)) / ct(j)),
  };
}
