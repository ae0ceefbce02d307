import { setTimeout as sleep } from 'node:timers/promises';
import { numberColumnOf, parsePeriod, tableOfRows } from '@trama/model';
import {
  Ctx,
  DatasetField,
  defineMethod,
  definePlugin,
  defineReader,
  Field,
  FieldResolver,
  Fit,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  Region,
  Resolver,
  ResultType,
  Root,
  SeriesField,
  TABLE,
  TIME_SERIES,
} from '@trama/plugin-sdk';

/** How often the method has run, and how often its deferred list was built. */
export const calls = { runs: 0, lists: 0 };

@InputType()
abstract class SeriesInput {
  @DatasetField(TIME_SERIES, { description: 'Overridden below.' })
  dataset;
}

@InputType()
abstract class TableInput extends SeriesInput {
  @DatasetField(TABLE, { description: 'A table with a column x.' })
  dataset;
}

@InputType()
class ScaleInput extends TableInput {
  @Field(() => Float)
  factor = 2;

  @SeriesField({ description: 'Its last value is added.', nullable: true })
  offset;

  @Field(() => String, { nullable: true })
  mischief;
}

@ObjectType()
class ScaledRow {
  @Field(() => String)
  code;

  @Field(() => Float, { nullable: true })
  value;
}

@ResultType('Scaled values.')
class ScaleResult extends MethodResult {
  @Field(() => Float, { nullable: true })
  first;

  @Field(() => [ScaledRow])
  rows;
}

const scale = defineMethod({
  name: 'scale',
  description: 'Scales a column.',
  input: ScaleInput,
  result: ScaleResult,
  async run({ dataset, factor, offset, mischief }, context) {
    calls.runs++;
    if (mischief === 'throw') throw new TypeError('A defect.');
    if (mischief === 'undeclared') await context.dataset(TABLE, 'other');
    while (mischief === 'endless') {
      context.progress(0.5, 'Dawdling');
      await sleep(5);
    }
    const { data } = await context.dataset(TABLE, dataset);
    const added = offset ? (await context.series(offset)).values.at(-1) : 0;
    const values = numberColumnOf(data, 'x').values.map((x) => factor * x + added);
    const rows = () => {
      calls.lists++;
      return data.columns[0].values.map((code, row) => ({ code, value: values[row] }));
    };
    return { first: values[0], rows, notes: [] };
  },
});

@Resolver(() => Region)
class ScaledRegionResolver {
  @FieldResolver(() => Float, { nullable: true })
  async scaled(@Root() region, @Ctx() context) {
    return (await context.run(scale, { dataset: 'places', factor: 7 })).rows.find(
      ({ code }) => code === region.code,
    )?.value;
  }
}

const REGIONS = [
  { code: 'N', name: 'Nation' },
  { code: 'a', name: 'Alto', parentCode: 'N', aliases: ['11'] },
  { code: 'b', name: 'Baixo', parentCode: 'N' },
];

export const placesOf = (...values) => ({
  kind: TABLE,
  data: { ...tableOfRows(values.map((x, row) => ({ code: 'abcd'[row], x }))), regions: REGIONS },
  notes: [],
});

const quarterly = (key, regionCode, ...values) => ({
  key,
  name: key.toUpperCase(),
  frequency: 'QUARTERLY',
  regionCode,
  ordinals: Float64Array.from(values, (_, at) => parsePeriod('2023-Q4').ordinal + at),
  values: Float64Array.from(values),
});
const series = [quarterly('gdp', 'a', 1, NaN, 3), quarterly('R$/US$', 'b', 4, 5, 100)];

export const toyPlugin = definePlugin({
  name: 'toy',
  version: '1.2.3',
  description: 'Uses every part of the contract.',
  namespace: 'toy',
  methods: [scale],
  kinds: [TABLE, TIME_SERIES],
  resolvers: [ScaledRegionResolver],
  readers: [
    defineReader({
      format: 'numbers',
      description: 'A JSON list of numbers.',
      detect: ([file]) => (file.head(1)[0] === '['.charCodeAt(0) ? Fit.CERTAIN : Fit.NONE),
      read: ([file]) => placesOf(...JSON.parse(new TextDecoder().decode(file.bytes()))),
    }),
  ],
  samples: [
    { name: 'places', make: () => placesOf(3, 1, NaN, 2) },
    { name: 'q', make: () => ({ kind: TIME_SERIES, data: { series, regions: REGIONS }, notes: [] }) },
  ],
});
