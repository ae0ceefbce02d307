import { Extensions, Field } from './graphql';
import type { DatasetKind } from './kind';

export interface ReferenceFieldOptions {
  description: string;
  nullable?: boolean;
  /** The field holds a list of references. */
  list?: boolean;
  /** The method may also open every earlier version, which `context.vintages` lists. */
  vintages?: boolean;
}

/** What an input field refers to. The host fixes each reference to a version before the method runs. */
export interface ReferenceMark {
  to: 'dataset' | 'series';
  /** The kinds that are accepted. */
  kinds: readonly string[];
  vintages?: boolean;
}

/** An input field that names a dataset: `brazil` for its latest version, or `brazil@2`. */
export function DatasetField(
  kinds: DatasetKind | readonly DatasetKind[],
  options: ReferenceFieldOptions,
): PropertyDecorator {
  return referenceField({ to: 'dataset', kinds: [kinds].flat().map(({ name }) => name) }, options);
}

/** An input field that names a series: `dataset/key`. */
export function SeriesField(options: ReferenceFieldOptions): PropertyDecorator {
  return referenceField({ to: 'series', kinds: ['time-series'] }, options);
}

function referenceField(
  reference: ReferenceMark,
  { description, nullable, list, vintages }: ReferenceFieldOptions,
): PropertyDecorator {
  return (target, property) => {
    Field(() => (list ? [String] : String), { description, nullable })(target, property);
    Extensions({ reference: { ...reference, vintages } })(target, property);
  };
}
