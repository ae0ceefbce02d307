import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isLeafType,
  isListType,
  isObjectType,
  isUnionType,
  Kind,
  TypeNameMetaFieldDef,
  valueFromASTUntyped,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { TramaError } from '@trama/model';

/** A valid query with its variables' values. */
export interface Operation {
  schema: GraphQLSchema;
  operation: OperationDefinitionNode;
  fragments: Record<string, FragmentDefinitionNode>;
  variableValues: Record<string, unknown>;
}

/** A field that a query asks for, with its fragments merged. */
export interface Selected {
  /** Its names in the answer, from the root: aliases where it has them. */
  path: string[];
  definition: GraphQLField<unknown, unknown>;
  parentType: GraphQLCompositeType;
  nodes: FieldNode[];
  /** Empty for a scalar, or a list of scalars. */
  children: Selected[];
  isLeaf: boolean;
  /** Whether it is a list of objects. */
  isRows: boolean;
}

/** Fragments can double a query's size at each level, so a short text could ask for billions. */
const MOST_FIELDS = 16_384;

/** The fields of a query as a tree. */
export function selectionOf(operation: Operation): Selected[] {
  let count = 0;
  const select = (type: GraphQLCompositeType, sets: SelectionSetNode[], parent: string[]): Selected[] => {
    const { fields, conditions } = collect(operation, sets);
    const parentType = narrowed(operation.schema, type, conditions, parent);
    return [...fields].map(([name, nodes]) => {
      if (++count > MOST_FIELDS) throw new TramaError('TOO_LARGE', 'The query asks for too many fields.');
      const path = [...parent, name];
      const definition = definitionOf(parentType, nodes[0].name.value);
      const named = getNamedType(definition.type);
      const inner = nodes.flatMap(({ selectionSet }) => selectionSet ?? []);
      const isLeaf = isLeafType(named);
      const isRows = !isLeaf && isListType(getNullableType(definition.type));
      const children = isLeaf ? [] : select(named, inner, path);
      return { path, definition, parentType, nodes, children, isLeaf, isRows };
    });
  };
  const query = operation.schema.getQueryType();
  return query ? select(query, [operation.operation.selectionSet], []) : [];
}

function collect(
  { fragments, variableValues }: Operation,
  sets: readonly SelectionSetNode[],
): { fields: Map<string, FieldNode[]>; conditions: Set<string> } {
  const fields = new Map<string, FieldNode[]>();
  const conditions = new Set<string>();
  const visited = new Set<SelectionSetNode>();
  const visit = (set: SelectionSetNode): void => {
    if (visited.has(set)) return;
    visited.add(set);
    for (const node of set.selections.filter((each) => isIncluded(each, variableValues))) {
      if (node.kind === Kind.FIELD) {
        const name = (node.alias ?? node.name).value;
        fields.set(name, [...(fields.get(name) ?? []), node]);
        continue;
      }
      const { typeCondition, selectionSet } =
        node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      if (typeCondition) conditions.add(typeCondition.name.value);
      visit(selectionSet);
    }
  };
  sets.forEach(visit);
  return { fields, conditions };
}

/** A condition whose variable has no value yet, as when a feed is saved, keeps its field. */
function isIncluded({ directives = [] }: SelectionNode, variables: Record<string, unknown>): boolean {
  return directives.every(({ name, arguments: [condition] = [] }) => {
    if (name.value !== 'skip' && name.value !== 'include') return true;
    return valueFromASTUntyped(condition.value, variables) !== (name.value === 'skip');
  });
}

/** A table has one set of columns, so an interface stands for the one type that its fragments name. */
function narrowed(
  schema: GraphQLSchema,
  type: GraphQLCompositeType,
  conditions: Set<string>,
  path: string[],
): GraphQLCompositeType {
  const named = [...conditions].map((name) => schema.getType(name)).filter(isObjectType);
  const types = new Set(isAbstractType(type) ? named : [type, ...named]);
  if (types.size <= 1) return [...types].at(0) ?? type;
  throw new TramaError(
    'AMBIGUOUS',
    `A feed has one set of columns, and ${path.join('.')} has fragments on ${[...types].join(' and ')}.`,
  );
}

function definitionOf(type: GraphQLCompositeType, name: string): GraphQLField<unknown, unknown> {
  if (name === TypeNameMetaFieldDef.name) return TypeNameMetaFieldDef;
  if (!isUnionType(type) && name in type.getFields()) return type.getFields()[name];
  throw new TramaError('BAD_INPUT', `A feed cannot read ${name} on ${type.name}.`);
}
