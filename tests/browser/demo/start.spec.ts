import { readdirSync, readFileSync } from 'node:fs';
import { freePort } from '../../support/agent.ts';
import { expect, test } from './npm-script.ts';

test.skip(process.platform !== 'linux', 'Elsewhere there is always a display.');

/** The parent of each living process, by its id. */
function processes() {
  const parents = new Map<number, number>();
  for (const pid of readdirSync('/proc').map(Number).filter(Boolean)) {
    try {
      const [state, parent] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
      if (state !== 'Z') parents.set(pid, Number(parent));
    } catch {
      // It has just ended.
    }
  }
  return parents;
}

const ENDINGS = {
  'Ctrl-C': (npm: number) => process.kill(-npm, 'SIGINT'),
  'a signal to npm alone': (npm: number) => process.kill(npm, 'SIGTERM'),
};

for (const [ending, end] of Object.entries(ENDINGS)) {
  test(`npm start serves agents with no display, and ${ending} leaves nothing`, async ({ npm, sandbox }) => {
    const start = npm(['start']);
    await start.prints('Press Ctrl-C');
    await start.agentSees('CartStore');
    const family = new Set([start.pid]);
    const running = processes();
    for (const member of family) for (const [pid, parent] of running) if (parent === member) family.add(pid);
    end(start.pid);

    expect(family.size).toBeGreaterThan(5);
    await expect.poll(() => [...processes().keys()].filter((pid) => family.has(pid))).toEqual([]);
    // Neither its own profile, nor anything where the user's would be.
    const left = readdirSync(sandbox.folder, { recursive: true });
    expect(left.filter((path) => /stellar-demo|\.config\/chrom/.test(String(path)))).toEqual([]);
  });
}

test('npm start -- URL opens an app that has no library, at that address', async ({ npm, serve }) => {
  const { port } = await serve('release-apps/redux-alone.ts');
  const start = npm(['start', '--', `localhost:${port}/cart?page=2`]);
  await start.prints(`Your app is at http://localhost:${port}/cart?page=2`);
  await start.agentSees('/cart?page=2', 'OwnStore');
});

test('npm start -- URL says so when nothing runs there', async ({ npm }) => {
  const port = await freePort();
  const start = npm(['start', '--', String(port)]);
  expect(await start.exitCode).toBe(1);
  await start.prints(`http://localhost:${port}/ did not open: ERR_CONNECTION_REFUSED\nStart your app's dev server`);
});
