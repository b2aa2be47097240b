import ts from 'typescript';
import { expect, test } from 'vitest';
import { fromRoot } from '../../../scripts/root.ts';

test('configs, results and stores have the types that the fixture expects', () => {
  const { config } = ts.readConfigFile(fromRoot('tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, fromRoot());
  const program = ts.createProgram([fromRoot('tests/fixtures/recorder/types.ts')], {
    ...options,
    incremental: false,
    tsBuildInfoFile: undefined,
  });
  const fixture = program.getSourceFile(fromRoot('tests/fixtures/recorder/types.ts'))!;
  const problems = program
    .getSemanticDiagnostics(fixture)
    .map(
      ({ start = 0, messageText }) =>
        `${fixture.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  expect(problems).toEqual([]);
});
