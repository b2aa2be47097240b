import { cruise, type ICruiseResult } from 'dependency-cruiser';

/** One import, with paths from the root of the checkout. */
export interface Import {
  from: string;
  /** A file, or a package as it is written in the import. */
  to: string;
  isPackage: boolean;
}

/** Every import in these folders: static, dynamic and of types alone. */
export async function readImports(baseDir: string, folders: string[]): Promise<Import[]> {
  const { output } = await cruise(folders, {
    baseDir,
    tsPreCompilationDeps: true,
    preserveSymlinks: true,
    skipAnalysisNotInRules: true,
    doNotFollow: { path: '(^|/)(node_modules|dist)/' },
  });
  return (output as ICruiseResult).modules.flatMap(({ source, dependencies }) =>
    dependencies.map(({ module, resolved }) => {
      const isPackage = !module.startsWith('.');
      return { from: source, to: isPackage ? module : resolved, isPackage };
    }),
  );
}
