import { expect, test, withAndWithoutZone } from './lab.ts';
import { scoreRun, slowApi } from './score.ts';

withAndWithoutZone(() => {
  for (const [seed, backend] of ['xhr', 'fetch'].entries()) {
    test(`under random concurrency, 99% of links are right and none is wrong (${backend})`, async ({
      page,
      serve,
      zone,
    }) => {
      const { url } = await serve('causes/scored.ts', { zone, routes: slowApi(seed) });
      const { links, right, missing, wrong } = await scoreRun(page, `${url}/?jobs=130&${backend}`, seed);
      expect(links).toBeGreaterThan(250);
      expect(wrong).toEqual([]);
      expect(right / links, missing.join('\n')).toBeGreaterThanOrEqual(0.99);
    });
  }
});
