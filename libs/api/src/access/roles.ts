import {
  Kind,
  OperationTypeNode,
  type DocumentNode,
  type GraphQLResolveInfo,
  type OperationDefinitionNode,
} from 'graphql';
import { TramaError } from '@trama/model';
import { selectedFields } from '@trama/plugin-sdk';
import type { Role } from '@trama/store';

/** Weakest first. */
export const ROLES: readonly Role[] = ['read', 'write', 'admin'];

/** Who asks. */
export interface Viewer {
  /** The name of the key. Absent where none is needed. */
  name?: string;
  role: Role;
}

/** Whoever has the store's files, or reaches a server that has never had a key. */
export const OWNER: Viewer = { role: 'admin' };

/** Every other mutation needs `write`. */
const ADMIN_MUTATIONS = new Set(['deleteDataset']);

/** `action` names what was tried, to start a sentence. */
export function checkRole({ name, role }: Viewer, needed: Role, action: string): void {
  if (ROLES.indexOf(role) >= ROLES.indexOf(needed)) return;
  throw new TramaError('FORBIDDEN', `${action} needs the role ${needed}, and the key "${name}" has ${role}.`);
}

/** Judges a valid operation as a whole, so that none of its mutations runs if one may not. */
export function checkOperation(
  viewer: Viewer,
  operation: OperationDefinitionNode,
  { definitions }: DocumentNode,
): void {
  if (operation.operation === OperationTypeNode.QUERY) return;
  const fragments = Object.fromEntries(
    definitions
      .filter((node) => node.kind === Kind.FRAGMENT_DEFINITION)
      .map((node) => [node.name.value, node]),
  );
  const root = { fieldNodes: [operation], fragments } as unknown as GraphQLResolveInfo;
  for (const name of selectedFields(root))
    checkRole(viewer, ADMIN_MUTATIONS.has(name) ? 'admin' : 'write', name);
}
