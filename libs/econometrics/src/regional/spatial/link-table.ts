import { indexOfCodes, codesOf, counted, listSome, note, TramaError, type Note } from '@trama/model';
import { numbersIn, type DataSource } from '../../common';
import type { Weights } from './neighbours';

/** Reads rows of regionCode, neighbourCode and perhaps weight. Links that leave the sample are dropped and counted. */
export function readLinks(source: DataSource, codes: readonly string[]): { weights: Weights; notes: Note[] } {
  const [origins, targets] = ['regionCode', 'neighbourCode'].map((name) => codesOf(source.column(name)));
  const given = source.has('weight') ? numbersIn(source.column('weight')) : undefined;
  const index = indexOfCodes(codes, 'region');
  const weights: Weights = codes.map(() => []);
  const seen = new Set<number>();
  const outside = new Set<string>();
  let dropped = 0;
  origins.forEach((origin, row) => {
    const fault = (cause: string): TramaError =>
      new TramaError('BAD_INPUT', `Row ${row + 1} of the links ${cause}.`);
    const [target, weight] = [targets[row], given?.[row] ?? 1];
    if (origin === null || target === null) throw fault('lacks a region or a neighbour');
    if (!(weight >= 0)) throw fault('has a weight that is missing or negative');
    if (weight === 0) return;
    const [from, to] = [index.find(origin), index.find(target)];
    if (from === undefined || to === undefined) {
      outside.add(from === undefined ? origin : target);
      dropped++;
      return;
    }
    if (from === to) throw fault(`makes "${origin}" its own neighbour`);
    if (seen.has(from * codes.length + to)) throw fault(`repeats the link from "${origin}" to "${target}"`);
    seen.add(from * codes.length + to);
    weights[from].push({ to, weight, distance: null });
  });
  const message = `Left out ${counted(dropped, 'link')} of regions that are not in the sample: ${listSome([...outside])}.`;
  return { weights, notes: dropped > 0 ? [note('DROPPED_LINKS', message)] : [] };
}
