import { expect, test, withAndWithoutZone } from './lab.ts';
import { scoreRoots, scoreRun, slowApi } from './score.ts';

/** How much overlaps depends on the machine's speed, so the benchmark has the figure. This catches doubt cast on all. */
const MOST_INFERRED = 0.25;

withAndWithoutZone(() => {
  for (const [seed, backend] of ['xhr', 'fetch'].entries()) {
    test(`under random concurrency, 99% of links are right and none is wrong (${backend})`, async ({
      page,
      serve,
      zone,
    }) => {
      const { url } = await serve('causes/scored.ts', { zone, routes: slowApi(seed) });
      const { links, right, missing, wrong, inferred } = await scoreRun(page, `${url}/?jobs=130&${backend}`, seed);
      expect(links).toBeGreaterThan(250);
      expect(wrong).toEqual([]);
      expect(inferred / links).toBeLessThanOrEqual(MOST_INFERRED);
      expect(right / links, missing.join('\n')).toBeGreaterThanOrEqual(0.99);
    });
  }
});

test("through React's libraries, overlapping work reaches its root, and no wrong one is certain", async ({
  page,
  serve,
}) => {
  const { url } = await serve('causes/scored-libraries.tsx', { routes: slowApi(2) });
  const { links, rootless, inferred, wrong } = await scoreRoots(page, `${url}/?jobs=96`, 2);
  expect(links).toBeGreaterThan(200);
  expect(wrong).toEqual([]);
  expect(rootless.length / links, rootless.join('\n')).toBeLessThanOrEqual(0.02);
  expect(inferred.length / links, inferred.join('\n')).toBeLessThanOrEqual(MOST_INFERRED);
});
