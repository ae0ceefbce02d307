import { mapLoading, useQuery, type Loading } from './use-query';

interface TypeReference {
  kind: string;
  name: string | null;
  ofType?: TypeReference | null;
  fields?: IntrospectedField[] | null;
}

interface IntrospectedField {
  name: string;
  description: string | null;
  type: TypeReference;
}

/** A field of a result or of its rows. */
export interface FieldShape {
  name: string;
  description: string;
  /** The name of its type, without the lists around it. */
  type: string;
  isList: boolean;
  /** The plain fields of the object that it holds, if it holds one. */
  fields?: FieldShape[];
}

const typeOf = (inner: string, depth = 3): string =>
  `kind name ${inner} ${depth > 0 ? `ofType { ${typeOf(inner, depth - 1)} }` : ''}`;

const QUERY = `query ($name: String!) {
  __type(name: $name) { fields { name description type { ${typeOf('...Inner')} } } }
}
fragment Inner on __Type { fields { name description type { ${typeOf('')} } } }`;

/** The fields of an object type, and of the objects in them. None if the schema lacks the type. */
export function useShape(name: string): Loading<FieldShape[]> {
  const state = useQuery<{ __type: TypeReference | null }>({ query: QUERY, variables: { name } });
  return mapLoading(state, ({ __type }) => (__type?.fields ?? []).map(shapeOf));
}

function shapeOf({ name, description, type }: IntrospectedField): FieldShape {
  const named = namedType(type);
  const isList = type.kind === 'LIST' || type.ofType?.kind === 'LIST';
  const isPlain = (field: IntrospectedField): boolean =>
    ['SCALAR', 'ENUM'].includes(namedType(field.type).kind);
  const fields = named.fields?.filter(isPlain).map(shapeOf);
  return { name, description: description ?? '', type: named.name ?? '', isList, fields };
}

const namedType = (type: TypeReference): TypeReference => (type.ofType ? namedType(type.ofType) : type);
