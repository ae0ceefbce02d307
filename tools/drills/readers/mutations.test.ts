// TRAMA_MUTATION_ROUNDS and TRAMA_MUTATION_SEED give a longer or another campaign, and TRAMA_MUTATION_CASE replays
// the cases whose names hold that text.
import 'reflect-metadata';
import { expect, test } from '@jest/globals';
import { plugins } from '@trama/cli/plugins';
import { outcomesOf } from './__tests__/child';

const { TRAMA_MUTATION_SEED = '1', TRAMA_MUTATION_ROUNDS = '1', TRAMA_MUTATION_CASE = '' } = process.env;

test(
  'every reader answers a damaged file with a finite dataset or a proper error',
  async () => {
    const args = [TRAMA_MUTATION_SEED, TRAMA_MUTATION_ROUNDS, TRAMA_MUTATION_CASE];
    const outcomes = await outcomesOf('campaign.ts', args, { heapMegabytes: 512, seconds: 120 });
    expect(outcomes.filter(({ isFault }) => isFault)).toEqual([]);
    if (TRAMA_MUTATION_CASE) return;

    // Each fixture is read by its own format until it is damaged, and every format has one.
    const formatOf = ({ name }) => name.split(' ')[0];
    const sound = outcomes.filter(({ name }) => name.includes(' sound '));
    expect(sound.filter((outcome) => outcome.result !== formatOf(outcome))).toEqual([]);
    const formats = plugins.flatMap(({ readers = [] }) => readers.map(({ format }) => format));
    expect(new Set(sound.map(formatOf))).toEqual(new Set(formats));

    // The damage is neither harmless nor always fatal.
    const mutants = outcomes.filter((outcome) => !sound.includes(outcome));
    const read = mutants.filter(({ result }) => formats.includes(result)).length / mutants.length;
    expect(read).toBeGreaterThan(0.1);
    expect(read).toBeLessThan(0.7);
  },
  300_000 * Number(TRAMA_MUTATION_ROUNDS),
);
