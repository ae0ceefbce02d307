import { Kind, type GraphQLResolveInfo, type SelectionSetNode } from 'graphql';
import { createParameterDecorator } from 'type-graphql';

/** The names of the fields that a query asks of this field's value, through fragments too. */
export function selectedFields({ fieldNodes, fragments }: GraphQLResolveInfo): string[] {
  const names = new Set<string>();
  const visited = new Set<SelectionSetNode>();
  const visit = (set?: SelectionSetNode): void => {
    if (!set || visited.has(set)) return;
    visited.add(set);
    for (const selection of set.selections) {
      if (selection.kind === Kind.FIELD) names.add(selection.name.value);
      else if (selection.kind === Kind.INLINE_FRAGMENT) visit(selection.selectionSet);
      else visit(fragments[selection.name.value].selectionSet);
    }
  };
  for (const node of fieldNodes) visit(node.selectionSet);
  return [...names];
}

/** Hands a resolver those names, so that it can skip work that nobody will read. */
export function SelectedFields(): ReturnType<typeof createParameterDecorator> {
  return createParameterDecorator(({ info }) => selectedFields(info));
}
