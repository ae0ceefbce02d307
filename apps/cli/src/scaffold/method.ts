import type { PluginNames } from './names';

/** A first method, the same inside and outside the repository but for where it imports from. */
export function methodSource({ prefix }: PluginNames, from: { sdk: string; model: string }): string {
  const sdk = [
    'DatasetField',
    'defineMethod',
    'Field',
    'Float',
    'InputType',
    'MethodResult',
    'ResultType',
    'TABLE',
  ];
  const model = ['counted', 'note', 'numberColumnOf'];
  const importOf = (names: string[], module: string): string =>
    `import {\n${names.map((name) => `  ${name},\n`).join('')}} from '${module}';`;
  const imports =
    from.sdk === from.model
      ? importOf([...sdk, ...model], from.sdk)
      : `import { ${model.join(', ')} } from '${from.model}';\n${importOf(sdk, from.sdk)}`;
  return `${imports}

@InputType()
class ${prefix}TotalInput {
  @DatasetField(TABLE, { description: 'The table.' })
  dataset!: string;

  @Field(() => String, { description: 'The column to add up.' })
  column!: string;
}

@ResultType('The sum of a column.')
class ${prefix}TotalResult extends MethodResult {
  @Field(() => Float, { description: 'In the unit of the column.' })
  total!: number;
}

export const totalMethod = defineMethod({
  name: 'total',
  description: 'Adds up a column of a table, leaving out missing values.',
  input: ${prefix}TotalInput,
  result: ${prefix}TotalResult,
  example: { dataset: 'es-municipalities', column: 'growth' },
  async run(input, context) {
    const { data } = await context.dataset(TABLE, input.dataset);
    const { values } = numberColumnOf(data, input.column);
    const present = values.filter((value) => !Number.isNaN(value));
    const missing = values.length - present.length;
    return {
      total: present.reduce((sum, value) => sum + value, 0),
      notes: missing > 0 ? [note('MISSING_VALUES', \`\${counted(missing, 'row')} had no value.\`)] : [],
    };
  },
});
`;
}

export function jsonSource(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
