// Runs before validation, whose time it bounds, so the document may name anything and its fragments may loop.
import {
  getNamedType,
  getNullableType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { statedLimit, TramaError, type Limits } from '@trama/model';

/** A method, a mutation or a top-level list. Any other field or fragment costs 1. */
const CALL_POINTS = 100;
/** Introspection's lists belong to graphql-js and are not counted as rows, so its fields cost more. */
const INTROSPECTION_POINTS = 20;
const CHARACTERS_PER_POINT = 100;
/** An alias is repeated in every row, so a long one widens the row as several fields would. */
const CHARACTERS_PER_FIELD = 50;

/** A wider row counts as several, or aliases could make few rows of any size. */
const FIELDS_PER_ROW = 25;
/** A list inside two of its own kind is a small hierarchy or a cycle, and a cycle should be stopped early. */
const CYCLE_WEIGHT = 10;

const weights = new WeakMap<FieldNode, number>();

/** How many rows each item of this list counts as, in a query that has been measured. */
export function weightOf(node: FieldNode): number {
  return weights.get(node) ?? 1;
}

/** Refuses a document that is too deep or too costly, in time proportional to the limit. */
export function checkCost(schema: GraphQLSchema, document: DocumentNode, limits: Limits): void {
  new Measuring(schema, document, limits).measure();
}

type Parent = GraphQLNamedType | null | undefined;

interface Selections {
  set: SelectionSetNode;
  parent: Parent;
}

/** One mention of a field, inside `nesting` fragments. */
interface Mention {
  node: FieldNode;
  parent: Parent;
  nesting: number;
}

class Measuring {
  private points = 0;
  private readonly fragments: FragmentDefinitionNode[];
  private readonly byName: Map<string, FragmentDefinitionNode>;
  private readonly used = new Set<FragmentDefinitionNode>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly document: DocumentNode,
    private readonly limits: Limits,
  ) {
    this.fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
    this.byName = new Map(this.fragments.map((node) => [node.name.value, node]));
  }

  /** Validation reads every operation and fragment, used or not. */
  measure(): void {
    for (const node of this.document.definitions) {
      if (node.kind === Kind.OPERATION_DEFINITION)
        this.level([{ set: node.selectionSet, parent: this.schema.getRootType(node.operation) }], [], 1);
    }
    for (const node of this.fragments) {
      if (!this.used.has(node)) this.level([{ set: node.selectionSet, parent: undefined }], [], 1);
    }
  }

  /** Charges for the selections that merge into one object of the answer, and counts its fields outside lists. */
  private level(selections: Selections[], above: Definition[], fieldPoints: number): number {
    this.checkDepth(above.length + 1);
    let width = 0;
    for (const [key, mentions] of this.collect(selections)) {
      const definitions = mentions.map(definitionOf);
      const isIntrospection = ['__schema', '__type'].includes(mentions[0].node.name.value);
      const points = isIntrospection ? INTROSPECTION_POINTS : fieldPoints;
      const isCall = mentions.some(({ parent }, at) => this.isCall(parent, definitions[at]));
      this.charge((isCall ? CALL_POINTS : points) - 1);
      // Validation compares every two mentions, arguments and all, again in each fragment around them.
      for (const { node, nesting } of mentions)
        this.charge(((mentions.length - 1) * (1 + nesting) * (10 + headLength(node))) / CHARACTERS_PER_POINT);

      const inner = mentions.flatMap(({ node: { selectionSet: set } }, at) =>
        set ? [{ set, parent: getNamedType(definitions[at]?.type) }] : [],
      );
      const innerWidth = inner.length > 0 ? this.level(inner, [...above, definitions[0]], points) : 0;
      const isCycle = above.filter((field) => field === definitions[0]).length >= 2;
      const weight = Math.ceil(innerWidth / FIELDS_PER_ROW) * (isCycle ? CYCLE_WEIGHT : 1);
      for (const { node } of mentions) weights.set(node, Math.max(weightOf(node), weight));
      width += Math.ceil(key.length / CHARACTERS_PER_FIELD) + (definitions.every(isList) ? 0 : innerWidth);
    }
    return width;
  }

  /** The fields by their names in the answer, with fragments written out each time that they are named. */
  private collect(selections: Selections[]): Map<string, Mention[]> {
    const fields = new Map<string, Mention[]>();
    let spreads = 0;
    const visit = ({ set, parent }: Selections, nesting: number): void => {
      this.checkDepth(nesting);
      for (const node of set.selections) {
        this.charge(1 + Math.floor(headLength(node) / CHARACTERS_PER_POINT));
        if (node.kind === Kind.FIELD) {
          const key = (node.alias ?? node.name).value;
          const mentions = fields.get(key) ?? [];
          mentions.push({ node, parent, nesting });
          fields.set(key, mentions);
          continue;
        }
        // Validation compares every two named fragments too.
        if (node.kind === Kind.FRAGMENT_SPREAD) this.charge(spreads++ / 10);
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.byName.get(node.name.value);
        if (!fragment) continue;
        if (fragment.kind === Kind.FRAGMENT_DEFINITION) {
          this.used.add(fragment);
          this.charge(Math.floor(headLength(fragment) / CHARACTERS_PER_POINT));
        }
        const type = fragment.typeCondition ? this.schema.getType(fragment.typeCondition.name.value) : parent;
        visit({ set: fragment.selectionSet, parent: type }, nesting + 1);
      }
    };
    for (const each of selections) visit(each, 0);
    return fields;
  }

  private isCall(parent: Parent, field: Definition): boolean {
    if (!field) return false;
    if (field.extensions.isMethod || parent === this.schema.getMutationType()) return true;
    return parent === this.schema.getQueryType() && isList(field);
  }

  private charge(points: number): void {
    this.points += points;
    if (this.points <= this.limits.queryCost) return;
    throw new TramaError(
      'TOO_LARGE',
      `The query costs too much: a field is 1 point, and a method, a mutation or a top-level list ${CALL_POINTS}, ` +
        `each time that an alias or a fragment repeats it. Split the query. ${statedLimit('queryCost', this.limits)}`,
    );
  }

  private checkDepth(depth: number): void {
    if (depth <= this.limits.queryDepth) return;
    throw new TramaError(
      'TOO_LARGE',
      `The query nests fields or fragments too deeply, or a fragment includes itself. ${statedLimit('queryDepth', this.limits)}`,
    );
  }
}

type Definition = GraphQLField<unknown, unknown> | undefined;

function definitionOf({ node, parent }: Mention): Definition {
  return isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[node.name.value] : undefined;
}

function isList(field: Definition): boolean {
  return isListType(getNullableType(field?.type));
}

/** The characters of a node's names, arguments and directives. */
function headLength(node: SelectionNode | ExecutableDefinitionNode): number {
  const inner = node.kind === Kind.FRAGMENT_SPREAD ? undefined : node.selectionSet;
  return node.loc ? (inner?.loc?.start ?? node.loc.end) - node.loc.start : 0;
}
