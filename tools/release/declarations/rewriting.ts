// Two copies of the same declarations do not compare as their users would see them, so both are rewritten first.
import ts from 'typescript';
import { instanceOf } from './instances';

const { factory } = ts;

type Owner = ts.InterfaceDeclaration | ts.ClassDeclaration;
type Member = ts.TypeElement | ts.ClassElement;
type Method = ts.MethodSignature | ts.MethodDeclaration;

export function parse(text: string): ts.SourceFile {
  return ts.createSourceFile('declarations.d.ts', text, ts.ScriptTarget.Latest, true);
}

/** A reworded comment is no change to the surface. */
export function withoutComments(text: string): string {
  return ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed }).printFile(parse(text));
}

export function isOwner(node: ts.Node): node is Owner {
  return ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node);
}

/**
 * Drops private members, which make a class equal to no other, and those that `isAllowedAddition` picks. Turns
 * methods into properties, since the compiler lets a method's parameters narrow and a property's not.
 */
export function comparable(
  text: string,
  isAllowedAddition: (owner: string, member: string) => boolean,
): string {
  const { transformed } = ts.transform(parse(text), [
    (context) => {
      const visit = (original: ts.Node): ts.Node => {
        const node = ts.visitEachChild(original, visit, context);
        if (ts.isTypeLiteralNode(node)) return factory.createTypeLiteralNode(asProperties(node.members));
        if (!isOwner(node)) return node;
        const isKept = (member: Member): boolean =>
          !isPrivate(member) &&
          !(member.name && isAllowedAddition(node.name?.text ?? '', member.name.getText()));
        const { modifiers, typeParameters, heritageClauses } = node;
        if (ts.isInterfaceDeclaration(node)) {
          const members = asProperties(node.members.filter(isKept));
          return factory.createInterfaceDeclaration(
            modifiers,
            node.name,
            typeParameters,
            heritageClauses,
            members,
          );
        }
        const members = asProperties(node.members.filter(isKept));
        return factory.createClassDeclaration(modifiers, node.name, typeParameters, heritageClauses, members);
      };
      return (file) => ts.visitEachChild(file, visit, context);
    },
  ]);
  return ts.createPrinter().printFile(transformed[0]);
}

/** A private constructor stays: without it the class would have a public one. */
function isPrivate(member: Member): boolean {
  if (!member.name) return false;
  return ts.isPrivateIdentifier(member.name) || hasModifier(member, ts.SyntaxKind.PrivateKeyword);
}

function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (
    ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some((modifier) => modifier.kind === kind)
  );
}

function isMethod(member: ts.Node): member is Method {
  return ts.isMethodSignature(member) || ts.isMethodDeclaration(member);
}

function asProperties<Kind extends Member>(members: readonly Kind[]): Kind[] {
  const methods = (members as readonly Member[]).filter(isMethod);
  const keyOf = (method: Method): string =>
    `${hasModifier(method, ts.SyntaxKind.StaticKeyword)} ${method.name.getText()}`;
  return members.flatMap((member: Member): Member[] => {
    // A protected member is promised to subclasses, and is compared as if it were public.
    const modifiers = (ts.canHaveModifiers(member) ? ts.getModifiers(member) : [])?.filter(
      ({ kind }) => kind !== ts.SyntaxKind.ProtectedKeyword,
    );
    if (ts.isPropertyDeclaration(member)) return [factory.replaceModifiers(member, modifiers)];
    if (!isMethod(member)) return [member];
    const overloads = methods.filter((other) => keyOf(other) === keyOf(member));
    if (overloads[0] !== member) return [];
    const type = factory.createTypeLiteralNode(overloads.map(instanceOf));
    return ts.isMethodSignature(member)
      ? [factory.createPropertySignature(undefined, member.name, member.questionToken, type)]
      : [factory.createPropertyDeclaration(modifiers, member.name, member.questionToken, type, undefined)];
  }) as Kind[];
}
