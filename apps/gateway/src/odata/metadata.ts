import type { EntitySet, PropertyType } from './entity-sets';

const NAMESPACE = 'Trama';

const EDM_TYPES: Record<PropertyType, string> = {
  text: 'Type="Edm.String"',
  number: 'Type="Edm.Double"',
  integer: 'Type="Edm.Int32"',
  boolean: 'Type="Edm.Boolean"',
  date: 'Type="Edm.Date"',
  instant: 'Type="Edm.DateTimeOffset" Precision="3"',
};

export function serviceDocument(root: string, sets: EntitySet[]): object {
  return {
    '@odata.context': `${root}/$metadata`,
    value: sets.map(({ name }) => ({ name, kind: 'EntitySet', url: encodeURIComponent(name) })),
  };
}

/** CSDL in XML. Every name is an identifier, so none needs escaping. */
export function metadataDocument(sets: EntitySet[]): string {
  const members = sets.map(
    ({ name, entity }) => `        <EntitySet Name="${name}" EntityType="${NAMESPACE}.${entity}"/>`,
  );
  return `<?xml version="1.0" encoding="utf-8"?>
<edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx">
  <edmx:DataServices>
    <Schema Namespace="${NAMESPACE}" xmlns="http://docs.oasis-open.org/odata/ns/edm">
${sets.map(entityType).join('\n')}
      <EntityContainer Name="Container">
${members.join('\n')}
      </EntityContainer>
    </Schema>
  </edmx:DataServices>
</edmx:Edmx>
`;
}

function entityType({ entity, key, properties }: EntitySet): string {
  return [
    `      <EntityType Name="${entity}">`,
    `        <Key>${key.map((name) => `<PropertyRef Name="${name}"/>`).join('')}</Key>`,
    ...properties.map(
      ({ name, type }) =>
        `        <Property Name="${name}" ${EDM_TYPES[type]}${key.includes(name) ? ' Nullable="false"' : ''}/>`,
    ),
    '      </EntityType>',
  ].join('\n');
}
