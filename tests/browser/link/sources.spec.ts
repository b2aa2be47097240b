import { CONNECT, PROTOCOL } from '../../../core/protocol/page.ts';
import { expect, says, test } from './link-test.ts';

test('a page whose connect-src forbids its own script gets its source lines, and logs no violation', async ({
  stellar,
  agent,
  serve,
}) => {
  const head = `<meta http-equiv="Content-Security-Policy" content="connect-src 'none'">
    <script>violations = []; addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI))</script>`;
  const page = await stellar.open((await serve('panel/app.ts', { head })).url);
  await agent.sees('Counter');
  await page.getByRole('button', { name: 'Increment' }).click();
  await says(agent, 'stellar_why', { name: 'Counter', path: 'count' }, '(app.ts:');
  expect(await page.evaluate('violations')).toEqual([]);
});

test("the extension fetches nothing for a page from any origin but the page's own", async ({ launch, serve }) => {
  const asked: string[] = [];
  const send = (type: string, text: string) => (_: unknown, response: any) =>
    void response.setHeader('content-type', type).end(text);
  const other = await serve('link/app.ts', {
    routes: { '/private/*': (request) => (asked.push(request.url!), { secret: 'made-up-secret' }) },
  });
  const own = await serve('link/app.ts', {
    routes: {
      '/plain': send('text/html', 'Plain'),
      '/own.js': send('text/javascript', `const holder = () => 'own';\n//# sourceMappingURL=${other.url}/private/map`),
      '/moved.js': (_, response) => void response.writeHead(302, { location: `${other.url}/private/moved.js` }).end(),
    },
  });
  const stellar = await launch({ host: false });
  const page = await stellar.open(`${own.url}/plain`);
  const ask = (params: unknown) =>
    page.evaluate(
      ({ source, protocol, params }) =>
        new Promise((resolve) => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = ({ data }) => data.id === 1 && !data.method && resolve(data);
          postMessage({ source, protocol }, '*', [port2]);
          port1.postMessage({ method: 'status', params: {} });
          port1.postMessage({ id: 1, method: 'source', params });
        }),
      { source: CONNECT, protocol: PROTOCOL, params },
    );
  const constantIn = (url: string) => ask({ about: 'constant', text: "() => 'own'", scripts: { [url]: 0 } });

  expect(await constantIn(`${own.url}/own.js`)).toMatchObject({ result: { constant: 'holder' } });
  for (const url of [`${other.url}/private/app.js`, `${own.url}/moved.js`])
    expect(await constantIn(url)).toEqual({ id: 1, result: { incomplete: true, inApp: false } });
  expect(await ask({ about: 'site', frames: 'none' })).toHaveProperty('error');
  expect(asked).toEqual([]);
});
