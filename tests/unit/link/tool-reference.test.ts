import { expect, test } from 'vitest';
import { fromRoot } from '../../../scripts/root.ts';
import { toolReference } from '../../../scripts/tool-reference.ts';

test('docs/tools.md is current', async () => {
  await expect(await toolReference()).toMatchFileSnapshot(fromRoot('docs/tools.md'));
});
