import { expect, type Lab, test, withAndWithoutZone } from './lab.ts';

async function navigate(lab: Lab, path: string, search = '') {
  await lab.open({ entry: 'routed.ts', search });
  await lab.click(path);
  const chunk = await lab.held('chunk.js');
  await lab.click('Other');
  chunk.writeHead(200, { 'content-type': 'text/javascript' }).end();
}

withAndWithoutZone(() => {
  for (const [path, search] of [['component'], ['children'], ['component', '?transitions']]) {
    test(`a lazy route follows from the click that navigated: ${path}${search ?? ''}`, async ({ lab }) => {
      await navigate(lab, path!, search);
      const cause = expect.stringMatching(new RegExp(`^(timer < )?click ${path}$`));
      await lab.expectCauses({ made: cause, shown: cause });
    });
  }

  test('so does its failure to load', async ({ lab }) => {
    await navigate(lab, 'broken');
    await lab.expectCauses({ failed: 'click broken' });
  });

  test('a response that a lazy route waited for is its nearer cause', async ({ lab }) => {
    await navigate(lab, 'remote');
    await lab.expectCauses({ made: expect.stringMatching(/^200 < GET \/held\/chunk.js/) });
  });
});
