import ts from 'typescript';
import { inProject } from '../../paths';
import type { Files } from '../folder';
import { compile, fileIn, reasonOf } from './compiling';
import { LossFinder } from './losses';
import { ARGUMENTS_PREFIX, moduleOf, probesOf, typeArgumentsFor, type Probe } from './probes';
import { comparable, isOwner, parse } from './rewriting';

export interface Contract {
  /** The entry points: `plugin` is declared in `plugin.d.ts`. */
  entries: readonly string[];
  /** The interfaces and classes that authors read and never make. Any other must stay as easy to implement. */
  provided: ReadonlySet<string>;
}

/** Nothing is written here. The copies lie within the project so that they find its packages. */
const FOLDER = inProject('released').replaceAll('\\', '/');
const [OLD, NEW] = [`${FOLDER}/old/`, `${FOLDER}/new/`];

/** A name or a module that is not found. It would stand for `any`, and so pass every probe. */
const UNRESOLVED = new Set([2304, 2305, 2307, 2503, 2552, 2580, 2591, 2694, 2724]);

/** Why code that compiled against the released declarations might not against the current ones. */
export function declarationBreaks(
  released: Files,
  current: Files,
  { entries, provided }: Contract,
): string[] {
  const copies = copiesOf(released, current, provided);
  const program = compile(copies);
  const unresolved = [...copies.keys()]
    .flatMap((path) => program.getSemanticDiagnostics(fileIn(program, path)))
    .filter(({ code }) => UNRESOLVED.has(code));
  if (unresolved.length > 0)
    return unresolved.map((fault) => `The declarations do not compile. ${reasonOf(fault)}`);

  return entries.flatMap((entry) => {
    const [before, after] = [OLD, NEW].map((folder) => `${folder}${entry}.d.ts`);
    const { breaks, probes } = compareExports(program, before, after);
    const imports = `import * as Old from ${moduleOf(before)}; import * as New from ${moduleOf(after)};`;
    return [...breaks, ...failedProbes(copies, imports, probes)].map((fault) => `trama/${entry}: ${fault}`);
  });
}

function copiesOf(released: Files, current: Files, provided: ReadonlySet<string>): Files {
  const copies: Files = new Map();
  for (const [name, text] of released)
    copies.set(OLD + name, comparable(text, () => false) + typeArgumentsFor(parse(text)));
  const program = compile(copies);
  const known = membersByOwner(program, [...copies.keys()]);
  const isAllowedAddition = (owner: string, member: string): boolean =>
    provided.has(owner) && known.get(owner)?.has(member) === false;
  for (const [name, text] of current) copies.set(NEW + name, comparable(text, isAllowedAddition));
  return copies;
}

/** The names of the members of each interface and class, inherited and static ones included. */
function membersByOwner(program: ts.Program, paths: readonly string[]): Map<string, Set<string>> {
  const checker = program.getTypeChecker();
  const owners = paths.flatMap((path) => fileIn(program, path).statements.filter(isOwner));
  return new Map(
    owners.map((owner) => {
      const inherited = checker.getTypeAtLocation(owner).getProperties();
      const own = owner.members.flatMap(({ name }) => (name ? [name.getText()] : []));
      return [owner.name?.text ?? '', new Set([...own, ...inherited.map(({ name }) => name)])];
    }),
  );
}

function compareExports(
  program: ts.Program,
  before: string,
  after: string,
): { breaks: string[]; probes: Probe[] } {
  const checker = program.getTypeChecker();
  const finder = new LossFinder(checker, (node) => node.getSourceFile().fileName.startsWith(OLD));
  const [released, current] = [before, after].map((path) =>
    exportsOf(checker, checker.getSymbolAtLocation(fileIn(program, path))),
  );
  const removed: string[] = [];
  const probes: Probe[] = [];
  for (const [name, { symbol, isTypeOnly }] of released) {
    const { symbol: partner, isTypeOnly: isNowTypeOnly } = current.get(name) ?? {};
    if (!partner) {
      removed.push(`${name} was removed.`);
      continue;
    }
    if (symbol.flags & ts.SymbolFlags.Value && isNowTypeOnly && !isTypeOnly)
      removed.push(`${name} is now only a type.`);
    // What both take from one package cannot differ.
    if (symbol === partner) continue;
    probes.push(...probesOf(checker, name, symbol));
    if (symbol.flags & ts.SymbolFlags.Type && partner.flags & ts.SymbolFlags.Type)
      finder.compare(name, checker.getDeclaredTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(partner));
    if (symbol.flags & ts.SymbolFlags.Value && partner.flags & ts.SymbolFlags.Value)
      finder.compare(name, checker.getTypeOfSymbol(symbol), checker.getTypeOfSymbol(partner));
  }
  return { breaks: [...removed, ...finder.losses], probes };
}

interface Export {
  symbol: ts.Symbol;
  isTypeOnly: boolean;
}

/** By dotted name, through namespaces. */
function exportsOf(checker: ts.TypeChecker, module: ts.Symbol | undefined, prefix = ''): Map<string, Export> {
  const found = new Map<string, Export>();
  for (const exported of module ? checker.getExportsOfModule(module) : []) {
    if (exported.name.startsWith(ARGUMENTS_PREFIX)) continue;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const name = prefix + exported.name;
    const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) ?? false;
    if (symbol.flags & ts.SymbolFlags.Module)
      for (const [inner, member] of exportsOf(checker, symbol, `${name}.`)) found.set(inner, member);
    if (symbol.flags & ~ts.SymbolFlags.Module & (ts.SymbolFlags.Value | ts.SymbolFlags.Type))
      found.set(name, { symbol, isTypeOnly });
  }
  return found;
}

function failedProbes(copies: Files, imports: string, probes: readonly Probe[]): string[] {
  const path = `${FOLDER}/probes.ts`;
  const program = compile(
    new Map([...copies, [path, [imports, ...probes.map(({ source }) => source)].join('\n')]]),
  );
  const file = fileIn(program, path);
  const faults = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    (fault) => {
      const { line } = file.getLineAndCharacterOfPosition(fault.start ?? 0);
      if (line === 0) throw new Error(reasonOf(fault));
      return `${probes[line - 1].name} ${probes[line - 1].fault}. ${reasonOf(fault)}`;
    },
  );
  return [...new Set(faults)];
}
