import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isSpecifiedScalarType,
  isUnionType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLType,
} from 'graphql';
import { code, prose, table } from '../markdown';
import { defaultOf, isRequired } from '../schema';

export type Field = GraphQLField<unknown, unknown>;

/** Describes the fields of one page, and then every type that they lead to. */
export class TypeTables {
  /** In the order of their first mention. */
  readonly mentioned = new Set<GraphQLNamedType>();

  /** `elsewhere` gives the page of each type that is described already. */
  constructor(private readonly elsewhere: ReadonlyMap<GraphQLNamedType, string> = new Map()) {}

  link(type: GraphQLType): string {
    const named = getNamedType(type);
    const label = code(String(type));
    if (isSpecifiedScalarType(named)) return label;
    const page = this.elsewhere.get(named);
    if (page === undefined) this.mentioned.add(named);
    return `[${label}](${page ?? ''}#${anchorOf(named.name)})`;
  }

  inputs(heading: string, inputs: readonly (GraphQLArgument | GraphQLInputField)[]): string {
    if (inputs.length === 0) return '';
    const rows = inputs.map((input) => {
      const value = defaultOf(input);
      const byDefault = value === undefined ? '' : code(value);
      return [
        code(input.name),
        this.link(input.type),
        isRequired(input) ? 'required' : byDefault,
        about(input),
      ];
    });
    return table([heading, 'Type', 'Default', 'Description'], rows);
  }

  outputs(heading: string, fields: readonly Field[]): string {
    if (fields.length === 0) return '';
    return table(
      [heading, 'Type', 'Description'],
      fields.map((field) => [code(field.name), this.link(field.type), about(field)]),
    );
  }

  /** Describing a type may mention more, which the loop then reaches too. */
  sections(): string[] {
    const sections = new Map<string, string[]>();
    for (const type of this.mentioned)
      sections.set(type.name, [`### ${prose(type.name)}`, prose(type.description), ...this.partsOf(type)]);
    const blocks = [...sections.keys()].sort().flatMap((name) => sections.get(name) ?? []);
    return blocks.length > 0 ? ['## Types', ...blocks] : [];
  }

  private partsOf(type: GraphQLNamedType): string[] {
    if (isEnumType(type)) {
      const rows = type.getValues().map((value) => [code(value.name), about(value)]);
      return [table(['Value', 'Description'], rows)];
    }
    if (isInputObjectType(type)) return [this.inputs('Field', Object.values(type.getFields()))];
    if (isUnionType(type))
      return [
        `One of ${type
          .getTypes()
          .map((each) => this.link(each))
          .join(', ')}.`,
      ];
    if (!isObjectType(type) && !isInterfaceType(type)) return [];
    const fields = Object.values(type.getFields());
    const parts = fields.map(({ name, args }) => this.inputs(`Argument of ${code(name)}`, args));
    return [this.outputs('Field', fields), ...parts];
  }
}

export function about(part: { description?: string | null; deprecationReason?: string | null }): string {
  const { description, deprecationReason } = part;
  return prose(description) + (deprecationReason ? ` **Deprecated.** ${prose(deprecationReason)}` : '');
}

/** The address that Markdown gives to a heading. */
export function anchorOf(heading: string): string {
  return heading.toLowerCase().replace(/[^\w-]/g, '');
}
