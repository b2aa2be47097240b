import { expect, test } from '../../support/test.ts';
import { complaintsOf, statesOf, VUE_FLAGS } from './found.ts';

for (const library of ['mobx', 'vue']) {
  test(`what Stellar reads in a reaction of ${library} is no dependency of that reaction`, async ({ page, serve }) => {
    await page.goto((await serve('stores/tracking.ts', { esbuild: VUE_FLAGS })).url);
    const complaints = complaintsOf(page);
    expect(await page.evaluate(`${library}()`)).toEqual([1, 2]);
    expect((await statesOf(page, 'Drafts'))![1].draft).toEqual({ title: 'old', unread: 0 });
    expect(complaints).toEqual([]);
  });
}
