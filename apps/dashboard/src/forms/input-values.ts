import type { MethodInput } from '../api/methods';

export type Values = Record<string, unknown>;

export const isValues = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isList = ({ type }: MethodInput): boolean => type.startsWith('[');

/** An item of a list field, as a field of its own. */
export function itemOf(field: MethodInput): MethodInput {
  return {
    ...field,
    type: field.type.replace(/^\[|\]!?$/g, ''),
    required: true,
    defaultValue: null,
    description: '',
  };
}

export type Subject = 'regions' | 'sectors' | 'variables' | 'columns';

/** What a text field names, going by the names that methods share: `region`, `cellSectors`, `valueColumn`. */
export function subjectOf({ name }: MethodInput): Subject | undefined {
  if (/Column$|Columns$|^(?:columns?|response|predictors|regressors|instruments|weights)$/.test(name))
    return 'columns';
  if (/[rR]egions?$|^(?:origin|destination)s?$/.test(name)) return 'regions';
  if (/[sS]ectors?$/.test(name)) return 'sectors';
  return /^variables?$/.test(name) ? 'variables' : undefined;
}

/** The datasets that an object of the input names, by field. */
export function datasetsIn(
  fields: readonly MethodInput[],
  values: Values,
): { field: MethodInput; reference: string }[] {
  return fields.flatMap((field) => {
    const reference = values[field.name];
    return field.refersTo === 'dataset' && typeof reference === 'string' ? [{ field, reference }] : [];
  });
}
