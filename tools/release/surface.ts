import { declarationBreaks } from './declarations/compatibility';
import { differingPaths, type Files } from './folder';
import { listingBreaks } from './listing';
import { schemaBreaks } from './schema';

/** The folder of the declarations, within the surface. */
export const TYPES = 'types/';

/** The types that only Trama makes. Plugins read them, so these alone may gain a required member. */
const PROVIDED_TYPES = new Set([
  'Balanced',
  'CodeIndex',
  'Dataset',
  'DatasetVersion',
  'Distribution',
  'Economy',
  'ImportContext',
  'LeastSquares',
  'LeastSquaresSolution',
  'LeontiefModel',
  'LuFactors',
  'MethodContext',
  'NumberReader',
  'NumericalError',
  'OpenDataset',
  'Periods',
  'Random',
  'Region',
  'ResolverContext',
  'RowIndex',
  'Sector',
  'SourceContext',
  'TestTrama',
  'TramaError',
]);

/** Why a program written against the released surface might fail with the current one. */
export function surfaceBreaks(released: Files, current: Files): string[] {
  const breaks = [...released].flatMap(([path, before]) => {
    if (path.startsWith(TYPES)) return [];
    const after = current.get(path);
    if (after === undefined) return [`${path} is no longer made.`];
    const compare = path.endsWith('.graphql') ? schemaBreaks : listingBreaks;
    return compare(before, after).map((change) => `${path}: ${change}`);
  });
  const [before, after] = [typesOf(released), typesOf(current)];
  if (differingPaths(before, after).length === 0) return breaks;
  const entries = ['plugin', 'testing'];
  return [...breaks, ...declarationBreaks(before, after, { entries, provided: PROVIDED_TYPES })];
}

function typesOf(surface: Files): Files {
  return new Map(
    [...surface]
      .filter(([path]) => path.startsWith(TYPES))
      .map(([path, text]) => [path.slice(TYPES.length), text]),
  );
}
