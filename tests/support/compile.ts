import ts from 'typescript';

// A user's settings, and no `paths`: the package's name resolves through its `exports` to the built types.
const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  allowImportingTsExtensions: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.ReactJSX,
  types: ['vite/client'],
};

/** Compiles each text as the file of that path, in place of any that is on disk. */
export function compile(files: Map<string, string>) {
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...files.keys()], OPTIONS, host);
  return {
    program,
    /** Those of one file, or of all. */
    errors: (path?: string) =>
      ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, path ? program.getSourceFile(path) : undefined), host),
  };
}
