import ts from 'typescript';

/**
 * Finds what assignability overlooks: a lost optional member, and a lost parameter. It walks the released and the
 * current type side by side, and visits each pair once.
 */
export class LossFinder {
  readonly losses: string[] = [];
  private readonly visited = new Map<ts.Type, Set<ts.Type>>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly isReleased: (declaration: ts.Node) => boolean,
  ) {}

  compare(path: string, before: ts.Type, after: ts.Type): void {
    const partners = this.visited.get(before) ?? new Set();
    if (before === after || partners.has(after)) return;
    this.visited.set(before, partners.add(after));

    if (before.isUnion() || after.isUnion()) {
      for (const option of optionsOf(before)) {
        const partner = this.partnerOf(option, optionsOf(after));
        if (partner) this.compare(path, option, partner);
      }
      return;
    }
    const [argumentsBefore, argumentsAfter] = [this.typeArgumentsOf(before), this.typeArgumentsOf(after)];
    if (argumentsBefore.length === argumentsAfter.length)
      argumentsBefore.forEach((argument, at) => this.compare(path, argument, argumentsAfter[at]));
    this.compareMembers(path, before, after);
    this.compareSignatures(path, before.getCallSignatures(), after.getCallSignatures());
    this.compareSignatures(path, before.getConstructSignatures(), after.getConstructSignatures());
  }

  private compareMembers(path: string, before: ts.Type, after: ts.Type): void {
    for (const member of before.getProperties()) {
      if (!member.declarations?.some(this.isReleased)) continue;
      const partner = after.getProperties().find(({ escapedName }) => escapedName === member.escapedName);
      if (partner) this.compareSymbols(`${path}.${member.name}`, member, partner);
      else this.losses.push(`${path} has lost ${member.name}.`);
    }
  }

  private compareSignatures(
    path: string,
    before: readonly ts.Signature[],
    after: readonly ts.Signature[],
  ): void {
    // With overloads added or removed there is no telling which is which, and assignability must do.
    if (before.length !== after.length) return;
    before.forEach((signature, at) => {
      if (!signature.declaration || !this.isReleased(signature.declaration)) return;
      signature.parameters.forEach((parameter, position) => {
        const partner = after[at].parameters.at(position);
        if (partner) this.compareSymbols(`${path}(${parameter.name})`, parameter, partner);
        else this.losses.push(`${path} has lost its parameter ${parameter.name}.`);
      });
      this.compare(`${path}()`, signature.getReturnType(), after[at].getReturnType());
    });
  }

  private compareSymbols(path: string, before: ts.Symbol, after: ts.Symbol): void {
    this.compare(path, this.checker.getTypeOfSymbol(before), this.checker.getTypeOfSymbol(after));
  }

  /** Of the options that could stand for `type`, the one that has most of its members. */
  private partnerOf(type: ts.Type, options: readonly ts.Type[]): ts.Type | undefined {
    const shared = (option: ts.Type): number =>
      type.getProperties().filter(({ name }) => option.getProperty(name)).length;
    return options
      .filter((option) => options.length === 1 || this.checker.isTypeAssignableTo(type, option))
      .sort((a, b) => shared(b) - shared(a))
      .at(0);
  }

  /** Those of an array, a promise or a map, and the values of a record. */
  private typeArgumentsOf(type: ts.Type): readonly ts.Type[] {
    const isReference =
      type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    if (isReference) return this.checker.getTypeArguments(type as ts.TypeReference);
    return this.checker.getIndexInfosOfType(type).map((index) => index.type);
  }
}

/** The options of a union that can have members of their own. */
function optionsOf(type: ts.Type): ts.Type[] {
  return (type.isUnion() ? type.types : [type]).filter(
    ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
  );
}
