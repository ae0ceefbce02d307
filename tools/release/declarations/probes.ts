// A probe is a line of TypeScript that compiles only if one released export can still be used as it was.
import ts from 'typescript';
import { argumentsFor } from './instances';
import { isOwner } from './rewriting';

export interface Probe {
  /** Such as `files.openSheets`. */
  name: string;
  /** What it means when the line does not compile. */
  fault: string;
  source: string;
}

export const ARGUMENTS_PREFIX = 'ArgumentsOf_';

type Generic =
  ts.FunctionDeclaration | ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.ClassDeclaration;

function isGeneric(node: ts.Node): node is Generic {
  const canBe = isOwner(node) || ts.isFunctionDeclaration(node) || ts.isTypeAliasDeclaration(node);
  return canBe && node.typeParameters !== undefined;
}

function argumentsName({ name }: Generic): string {
  return `${ARGUMENTS_PREFIX}${name?.text}`;
}

/** Declarations to append to a file, which give the probes arguments for each of its generics. */
export function typeArgumentsFor(file: ts.SourceFile): string {
  const printer = ts.createPrinter();
  const byName = new Map(
    file.statements.filter(isGeneric).map((generic) => [argumentsName(generic), generic]),
  );
  return [...byName]
    .map(([namespace, { typeParameters }]) => {
      const aliases = [...argumentsFor(typeParameters)].map(
        ([name, type]) => `type ${name} = ${printer.printNode(ts.EmitHint.Unspecified, type, file)};`,
      );
      return `export declare namespace ${namespace} { ${aliases.join(' ')} }\n`;
    })
    .join('');
}

/** Tries a generic with all its arguments, and with only those that have no default. */
function instancesOf(declarations: readonly ts.Node[] = []): string[] {
  const [generic, ...overloads] = declarations;
  if (!generic || !isGeneric(generic) || overloads.some(ts.isFunctionDeclaration)) return [''];
  const parameters = generic.typeParameters ?? [];
  const namespace = `import(${moduleOf(generic.getSourceFile().fileName)}).${argumentsName(generic)}`;
  const lists = [parameters, parameters.filter((parameter) => !parameter.default)].map((list) =>
    list.length > 0 ? `<${list.map(({ name }) => `${namespace}.${name.text}`).join(', ')}>` : '',
  );
  return [...new Set(lists)];
}

export function moduleOf(declarationFile: string): string {
  return JSON.stringify(declarationFile.replace(/\.d\.ts$/, '.js'));
}

function assigning(from: string, to: string): string {
  return `(given: ${from}): ${to} => given;`;
}

/** The probes of one export, for a file that imports the two entry points as `Old` and `New`. */
export function probesOf(checker: ts.TypeChecker, name: string, symbol: ts.Symbol): Probe[] {
  const probes: Probe[] = [];
  const add = (fault: string, source: string): void => void probes.push({ name, fault, source });

  if (symbol.flags & ts.SymbolFlags.Value) {
    const type = checker.getTypeOfSymbol(symbol);
    for (const instance of instancesOf(type.getCallSignatures().map((each) => each.getDeclaration())))
      add(
        'no longer has its released type',
        assigning(`typeof New.${name}${instance}`, `typeof Old.${name}${instance}`),
      );
    const modifiers = type
      .getConstructSignatures()
      .map(({ declaration }) => (declaration ? ts.getCombinedModifierFlags(declaration) : 0));
    if (modifiers.some((flags) => !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier))) {
      const [before, after] = ['Old', 'New'].map((side) => `ConstructorParameters<typeof ${side}.${name}>`);
      add('no longer takes its released arguments', assigning(before, after));
    }
  }
  if (symbol.flags & ts.SymbolFlags.Type) {
    for (const instance of instancesOf(
      symbol.declarations?.filter((each) => !ts.isVariableDeclaration(each)),
    )) {
      const [before, after] = [`Old.${name}${instance}`, `New.${name}${instance}`];
      add('can no longer be read as it was', assigning(after, before));
      add('can no longer be implemented as it was', assigning(before, after));
    }
  }
  return probes;
}
