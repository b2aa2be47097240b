import ts from 'typescript';

const MAX_DEPTH = 8;

/**
 * Flattens what a module exports into lines such as `Recording.nodes[].type: "click"`. A field, parameter or member of
 * a union that goes takes a line with it, and one that is added takes none.
 */
export function outlineOf(program: ts.Program, file: string): Set<string> {
  const checker = program.getTypeChecker();
  const lines = new Set<string>();
  const isOurs = (symbol?: ts.Symbol) =>
    symbol?.declarations?.some((node) => node.getSourceFile().fileName.includes('/dist/lib/'));

  function visit(type: ts.Type, path: string, above: ts.Type[]) {
    lines.add(path);
    // An app passes a feature on unopened, so what is inside one may change.
    if (above.includes(type) || above.length > MAX_DEPTH || type.symbol?.name === 'Feature') return;
    const descend = (inner: ts.Type, step: string) => visit(inner, path + step, [...above, type]);

    if (type.isUnionOrIntersection()) for (const member of type.types) descend(member, '');
    else if (checker.isArrayType(type)) descend(checker.getTypeArguments(type as ts.TypeReference)[0]!, '[]');
    else if (type.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike)) {
      lines.add(`${path}: ${checker.typeToString(type)}`);
    } else if (type.flags & ts.TypeFlags.Object) {
      for (const field of type.getProperties().filter(isOurs)) {
        descend(checker.getTypeOfSymbol(field), `.${field.name}`);
      }
      for (const signature of isOurs(type.symbol) ? type.getCallSignatures() : []) {
        signature.parameters.forEach((parameter, i) => descend(checker.getTypeOfSymbol(parameter), `(#${i + 1})`));
        descend(signature.getReturnType(), '()');
      }
    }
  }

  for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isValue = symbol.flags & ts.SymbolFlags.Value;
    visit(isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol), exported.name, []);
  }
  return lines;
}
