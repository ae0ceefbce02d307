import { listSome, note, TramaError, type Note } from '@trama/model';
import { defineMethod, TABLE } from '@trama/plugin-sdk';
import { checkObservations, Frame, mean, tableSource, valuesOf, type Groups, type Term } from '../../common';
import { checkList } from '../../time-series';
import { ON_FRONTIER, raterOf, type Technology } from './dea';
import { DeaInput } from './dea.input';
import { DeaResult, EfficiencyClass } from './dea.types';
import { withSolver } from './envelopment';

export const deaMethod = defineMethod({
  name: 'dea',
  description:
    'How efficient each unit is beside the best of the others, by data envelopment analysis. All distance from the ' +
    'frontier counts as inefficiency, so one wrong figure can move every score.',
  input: DeaInput,
  result: DeaResult,
  charts: [
    { title: 'Scores', mark: 'BAR', rows: 'rows', x: 'unitCode', y: ['score'] },
    { title: 'Classes', mark: 'BAR', rows: 'classes', x: 'class', y: ['unitCount'], series: 'group' },
  ],
  example: {
    dataset: 'sample-clinics',
    filters: [{ column: 'year', in: ['2022'] }],
    unitColumn: 'district',
    inputs: ['doctors', 'spending'],
    outputs: ['visits'],
  },
  async run(input, context) {
    const variables = [...input.inputs, ...input.outputs];
    checkList('inputs', input.inputs);
    checkList('outputs', input.outputs);
    checkList('inputs and outputs', variables);
    const frame = new Frame(
      tableSource((await context.dataset(TABLE, input.dataset)).data),
      [input.unitColumn, input.groupColumn, ...variables],
      input,
    );
    const technology = technologyOf(frame, input);
    const { names } = technology;
    const groups = groupsFor(frame, input);
    const rated = await withSolver((solve) => {
      const rate = raterOf(technology, input.orientation, input.returns, solve);
      return names.map((_, unit) => {
        context.progress(unit / names.length);
        return rate(unit);
      });
    });
    const rows = rated.map(({ score, slacks, scaleEfficiency, returnsToScale }, at) => ({
      unitCode: names[at],
      group: groups?.codes[groups.of[at]] ?? null,
      score,
      class: classOf(score),
      hasSlack: slacks.some((slack) => slack > 0),
      scaleEfficiency,
      returnsToScale,
    }));
    const amounts = [...technology.inputs, ...technology.outputs];
    return {
      meanScore: mean(rows.map(({ score }) => score)),
      rows,
      peers: () =>
        rated.flatMap(({ peers }, at) =>
          [...peers].map(([peer, weight]) => ({ unitCode: names[at], peerCode: names[peer], weight })),
        ),
      targets: () =>
        rated.flatMap(({ radial, slacks }, at) =>
          slacks.map((slack, i) => {
            const isInput = i < input.inputs.length;
            return {
              unitCode: names[at],
              variable: variables[i],
              isInput,
              actual: amounts[i][at],
              slack,
              target: radial[i] + (isInput ? -slack : slack),
            };
          }),
        ),
      classes: (groups?.codes ?? [null]).flatMap((group) =>
        Object.values(EfficiencyClass).map((band) => ({
          group,
          class: band,
          unitCount: rows.filter((row) => row.group === group && row.class === band).length,
        })),
      ),
      notes: [...frame.notes, ...warningsOf(technology, input)],
    };
  },
});

function classOf(score: number): EfficiencyClass {
  if (score === 1) return 'EFFICIENT';
  return score >= 0.8 - ON_FRONTIER
    ? 'WEAK_INEFFICIENCY'
    : score >= 0.6 - ON_FRONTIER
      ? 'MODERATE_INEFFICIENCY'
      : 'STRONG_INEFFICIENCY';
}

function technologyOf(frame: Frame, input: DeaInput): Technology {
  checkObservations(frame.size, 2, 'A frontier');
  const { codes, of, sizes } = frame.groups(input.unitColumn);
  const repeated = sizes.findIndex((size) => size > 1);
  if (repeated >= 0) {
    throw new TramaError(
      'DUPLICATE_CODE',
      `"${codes[repeated]}" has ${sizes[repeated]} rows. Keep one with "filters", or name units by two columns, as in "${input.unitColumn}:year".`,
    );
  }
  const names = Array.from(of, (code) => codes[code]);
  const checked = (term: string): Term => {
    const { values } = frame.numbers(term);
    const at = values.findIndex((value) => value < 0);
    if (at >= 0)
      throw new TramaError(
        'NOT_POSITIVE',
        `"${term}" is ${values[at]} for "${names[at]}", and it cannot be negative.`,
      );
    if (values.every((value) => value === 0))
      throw new TramaError('CONSTANT', `"${term}" is 0 for every unit.`);
    return { name: term, values };
  };
  const [inputs, outputs] = [input.inputs, input.outputs].map((terms) => valuesOf(terms.map(checked)));
  const free = names.find((_, at) => inputs.every((values) => values[at] === 0));
  if (free !== undefined)
    throw new TramaError(
      'NOT_POSITIVE',
      `"${free}" uses no input at all, so no unit could match it. Correct it, or leave it out.`,
    );
  return { inputs, outputs, names };
}

function groupsFor(
  frame: Frame,
  { groupColumn: group, groupLimits: limits }: DeaInput,
): Pick<Groups, 'codes' | 'of'> | undefined {
  if (!limits) return group === undefined ? undefined : frame.groups(group);
  if (group === undefined || limits.length === 0 || limits.some((limit, at) => limit <= limits[at - 1])) {
    throw new TramaError(
      'BAD_INPUT',
      '"groupLimits" needs a "groupColumn", and one or more limits in ascending order.',
    );
  }
  return {
    codes: [
      ...limits.map((limit, at) => (at === 0 ? `up to ${limit}` : `over ${limits[at - 1]} to ${limit}`)),
      `over ${limits[limits.length - 1]}`,
    ],
    of: Int32Array.from(
      frame.numbers(group).values,
      (value) => limits.filter((limit) => value > limit).length,
    ),
  };
}

function warningsOf({ inputs, outputs, names }: Technology, { orientation, returns }: DeaInput): Note[] {
  const notes = [
    note(
      'FRONTIER',
      `Scores are ${orientation.toLowerCase()}-oriented, under ${returns.toLowerCase()} returns, and relative to these ${names.length} units alone.`,
    ),
  ];
  const idle = names.filter((_, at) => outputs.every((values) => values[at] === 0));
  if (idle.length > 0)
    notes.push(
      note('ZERO_OUTPUT', `With no output, these score 0 and have no peers or targets: ${listSome(idle)}.`),
    );
  const advisable = Math.max(inputs.length * outputs.length, 3 * (inputs.length + outputs.length));
  if (names.length < advisable) {
    notes.push(
      note(
        'FEW_UNITS',
        `With fewer than ${advisable} units for so many variables, many score 1 only for want of a comparison.`,
      ),
    );
  }
  return notes;
}
