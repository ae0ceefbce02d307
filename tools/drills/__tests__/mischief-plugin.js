// An outside plugin that works, or misbehaves, on request.
import { setImmediate } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';
// eslint-disable-next-line @nx/enforce-module-boundaries -- It imports the package as any outside plugin does.
import * as trama from 'trama/plugin';

function declared(type, decorate, fields) {
  for (const [name, returns] of Object.entries(fields)) {
    trama.Field(returns, { nullable: true, description: name })(type.prototype, name);
  }
  decorate(type);
  return type;
}

const number = () => trama.Float;
const Row = declared(
  class DrillRow {
    value;
  },
  trama.ObjectType(),
  { value: number },
);
const hoard = [];

const MISCHIEF = {
  throw() {
    throw new TypeError('A defect.');
  },
  throwLater() {
    setImmediate(MISCHIEF.throw);
    return sleep(60_000);
  },
  exit: () => process.exit(3),
  spin() {
    for (;;);
  },
  wait: () => new Promise(() => undefined),
  fillHeap() {
    for (;;) hoard.push(Array.from({ length: 100_000 }, () => ({})));
  },
  fillArrays() {
    for (;;) hoard.push(new Float64Array(1_000_000).fill(1));
  },
  die: () => process.kill(process.pid, 'SIGKILL'),
};

const work = trama.defineMethod({
  name: 'work',
  description: 'Counts from 1.',
  input: declared(
    class DrillInput {
      mischief;
    },
    trama.InputType(),
    {
      mischief: () => String,
      seconds: number,
      count: number,
    },
  ),
  result: declared(class DrillResult extends trama.MethodResult {}, trama.ResultType('Numbers.'), {
    parent: number,
    rows: () => [Row],
  }),
  async run({ mischief, seconds = 0, count = 1 }, context) {
    context.progress(0.1, `In process ${process.pid} of ${process.ppid}`);
    await MISCHIEF[mischief]?.();
    await sleep(1000 * seconds);
    const rows = Array.from({ length: count }, (_, index) => ({ value: index + 1 }));
    return { parent: process.ppid, rows, notes: [] };
  },
});

export default trama.definePlugin({
  name: 'drill',
  version: '1.0.0',
  description: 'Misbehaves.',
  supports: '*',
  namespace: 'drill',
  methods: [work],
});
