import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { PROMISING, PROMISING_STATICS } from '../../../instrumentation/causes/browser-api.ts';
import { fromRoot } from '../../../scripts/root.ts';

/** Interfaces that only lend their members, by one that has them. */
const MIXED_INTO: Record<string, string> = {
  Body: 'Response',
  NavigatorBadge: 'Navigator',
  ReadableStreamGenericReader: 'ReadableStreamDefaultReader',
  WindowOrWorkerGlobalScope: 'window',
};
/** Plain objects, and an event whose promise is the app's own. */
const NO_CALLS = ['NavigationResult', 'PromiseRejectionEvent', 'PromiseRejectionEventInit'];

test("every member that TypeScript's DOM library says gives a promise is followed", () => {
  const text = readFileSync(fromRoot('node_modules/typescript/lib/lib.dom.d.ts'), 'utf8');
  const file = ts.createSourceFile('dom.d.ts', text, ts.ScriptTarget.Latest);
  const promising = file.statements
    .filter(ts.isInterfaceDeclaration)
    .filter(({ name }) => !NO_CALLS.includes(name.text))
    .flatMap(({ name, members }) =>
      members
        .filter((member: any) => member.name && member.type?.getText(file).startsWith('Promise<'))
        .map((member) => `${MIXED_INTO[name.text] ?? name.text}.${member.name!.getText(file)}`),
    );
  const followed = [PROMISING, PROMISING_STATICS].flatMap((table) =>
    Object.entries(table).flatMap(([owner, names]) => names.split(' ').map((name) => `${owner}.${name}`)),
  );
  expect(promising.length).toBeGreaterThan(150);
  expect(promising.filter((member) => !followed.includes(member))).toEqual([]);
});
