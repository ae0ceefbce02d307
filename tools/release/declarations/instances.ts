// The compiler cannot relate two copies of a conditional or mapped type while their parameters are open. So whatever
// is generic is compared at one instance: each parameter is its constraint, marked to tell it from the others.
import ts from 'typescript';

const { factory } = ts;

/** The type that stands for each parameter, by its name. */
export function argumentsFor(
  parameters: readonly ts.TypeParameterDeclaration[] = [],
): Map<string, ts.TypeNode> {
  const types = new Map<string, ts.TypeNode>();
  for (const [at, { name, constraint }] of parameters.entries()) {
    const list = factory.createArrayTypeNode(factory.createKeywordTypeNode(ts.SyntaxKind.NumberKeyword));
    const mark = factory.createTypeLiteralNode([
      factory.createPropertySignature(undefined, `mark${at}`, undefined, list),
    ]);
    const parts = constraint ? [substituted(constraint, types), mark] : [mark];
    types.set(name.text, factory.createParenthesizedType(factory.createIntersectionTypeNode(parts)));
  }
  return types;
}

/** A method's signature, at that instance. */
export function instanceOf({
  typeParameters,
  parameters,
  type,
}: ts.SignatureDeclarationBase): ts.CallSignatureDeclaration {
  return substituted(factory.createCallSignature(undefined, parameters, type), argumentsFor(typeParameters));
}

function substituted<Node extends ts.Node>(root: Node, types: ReadonlyMap<string, ts.TypeNode>): Node {
  const visit = (node: ts.Node): ts.Node => {
    const isName = ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName);
    return (isName && types.get(node.typeName.text)) || ts.visitEachChild(node, visit, undefined);
  };
  return visit(root) as Node;
}
