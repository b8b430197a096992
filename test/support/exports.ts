import ts from 'typescript';

export const ENTRY_POINTS = {
  'tuple-enumerable': 'src/index.ts',
  'tuple-enumerable/collect': 'src/collect/index.ts',
  'tuple-enumerable/pairs': 'src/pairs/index.ts',
};

/** Every export, with the purpose and the examples from its doc comment. */
export function listExports() {
  const program = ts.createProgram(Object.values(ENTRY_POINTS), {
    module: ts.ModuleKind.Node16,
    types: [],
  });
  const checker = program.getTypeChecker();
  return Object.entries(ENTRY_POINTS).flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((alias) => {
        const symbol = checker.getAliasedSymbol(alias);
        return {
          entry,
          name: alias.name,
          isType: !(symbol.flags & ts.SymbolFlags.Value),
          purpose: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
          examples: symbol
            .getJsDocTags(checker)
            .filter(({ name }) => name === 'example')
            .map(({ text }) => ts.displayPartsToString(text)),
        };
      }),
  );
}
