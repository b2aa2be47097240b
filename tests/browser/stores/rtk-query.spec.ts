import { expect, test } from '../../support/test.ts';
import { behind, complaintsOf, eventsOf, expectWhy, heldApi, liveStores, press } from './found.ts';

for (const option of ['on', 'off']) {
  test(`with the devtools option ${option}, actions read by endpoint, and a refetch is its mutation's`, async ({
    page,
    serve,
  }) => {
    const api = heldApi();
    const complaints = complaintsOf(page);
    await page.goto(`${(await serve('stores/found/rtk-query.tsx', api)).url}?${option}`);
    await expect(page.locator('#posts')).toHaveAttribute('title', /count/);
    await press(page, 'Report');
    await press(page, 'Post');
    await expect(page.locator('#posts')).toHaveAttribute('title', /true/);
    api.release('left');

    await expectWhy(
      page,
      'Redux',
      'api.queries["getPosts(undefined)"].data',
      /api\/getPosts\/fulfilled[^←]*← GET \/api\/posts [^←]*← [^←]*api\/addPost\/fulfilled[^←]*← POST [^←]*← click "Post"$/,
    );
    await expectWhy(page, 'Redux', 'notes', /notes\/added[^←]*← GET \/api\/left [^←]*← click "Report"$/);
    await press(page, 'Pin');

    const actions = async () => (await eventsOf(page)).filter(({ kind }) => kind === 'action');
    await expect.poll(async () => (await actions()).some(({ routine }) => routine)).toBe(true);
    const told = (await actions()).filter(({ routine }) => !routine);
    expect(told.map(({ label }) => label.replace('api/', ''))).toEqual([
      ...['getPosts/pending', 'getPosts/fulfilled', 'getReport/pending', 'addPost/pending', 'addPost/fulfilled'],
      ...['getReport/fulfilled', 'getPosts/pending', 'notes/added', 'getPosts/fulfilled'],
      ...['setPin/pending', 'setPin/fulfilled'],
    ]);
    expect(told[3].payload).toEqual({ arg: { title: 'Hello' } });
    expect(JSON.stringify(told)).not.toMatch(/731942|requestId/);
    expect(await liveStores(page)).toEqual(['Redux']);
    expect((await behind(page, '#notes')).places).toEqual(['Redux#1 notes.list']);
    expect(complaints).toEqual([]);
  });
}
