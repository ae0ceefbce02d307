import {
  coerceInputValue,
  getNullableType,
  isInputObjectType,
  isListType,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import {
  isRecord,
  parseSeriesReference,
  referenceOf,
  TramaError,
  type DatasetVersion,
  type Json,
} from '@trama/model';
import type { ReferenceMark } from '../fields';
import { vintagesUpTo } from './vintages';

/** An input that is ready to run: checked, with its defaults, and with every dataset fixed to a version. */
export interface PinnedInput {
  input: Record<string, Json>;
  datasets: DatasetVersion[];
}

export function referenceMarkOf(field: GraphQLInputField): ReferenceMark | undefined {
  return field.extensions.reference as ReferenceMark | undefined;
}

export function checkKind(version: DatasetVersion, kinds: readonly string[]): void {
  if (kinds.includes(version.kind)) return;
  throw new TramaError(
    'WRONG_KIND',
    `The dataset "${version.name}" is of kind ${version.kind}, and ${kinds.join(' or ')} is needed.`,
  );
}

/** The fields come out in the type's order, so that equal inputs have equal JSON. */
export async function pinInput(
  inputType: GraphQLInputObjectType,
  given: unknown,
  findVersion: (reference: string) => Promise<DatasetVersion>,
): Promise<PinnedInput> {
  const datasets = new Map<string, DatasetVersion>();
  const pinDataset = async (reference: string, { kinds, vintages }: ReferenceMark): Promise<string> => {
    const version = await findVersion(reference);
    checkKind(version, kinds);
    for (const each of vintages ? await vintagesUpTo(version, findVersion) : [version]) {
      // A version that is named twice keeps any caveat about its vintages.
      if (each.notes.length >= (datasets.get(each.id)?.notes.length ?? 0)) datasets.set(each.id, each);
    }
    return referenceOf(version);
  };

  const pin = async (value: unknown, wrapped: GraphQLInputType, mark?: ReferenceMark): Promise<Json> => {
    const type = getNullableType(wrapped);
    if (isListType(type) && Array.isArray(value)) {
      const items: Json[] = [];
      for (const item of value) items.push(await pin(item, type.ofType, mark));
      return items;
    }
    if (isInputObjectType(type) && isRecord(value)) {
      const fields: Record<string, Json> = {};
      for (const field of Object.values(type.getFields())) {
        // A null means the same as leaving the field out.
        const fieldValue: unknown = value[field.name] ?? field.defaultValue ?? undefined;
        if (fieldValue === undefined) continue;
        fields[field.name] = await pin(fieldValue, field.type, referenceMarkOf(field));
      }
      return fields;
    }
    if (!mark || typeof value !== 'string') return value as Json;
    if (mark.to === 'dataset') return pinDataset(value, mark);
    const { dataset, key } = parseSeriesReference(value);
    return `${await pinDataset(dataset, mark)}/${key}`;
  };

  const input = (await pin(coerce(inputType, given), inputType)) as Record<string, Json>;
  return { input, datasets: [...datasets.values()] };
}

function coerce(inputType: GraphQLInputObjectType, given: unknown): unknown {
  const faults: string[] = [];
  const value = coerceInputValue(given ?? {}, inputType, (path, _value, error) => {
    const place = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    faults.push(`input${place}: ${error.message}`);
  });
  if (faults.length > 0) throw new TramaError('BAD_INPUT', faults.slice(0, 5).join(' '));
  return value;
}
