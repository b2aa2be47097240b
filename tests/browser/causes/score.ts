import type { Page } from '@playwright/test';
import type { Recording, RecordingNode } from '../../../core/recording/recording.ts';
import type { Routes } from '../../../scripts/serve/serve-app.ts';

export interface Score {
  links: number;
  /** From the nearest true cause, or from nothing where there is none. */
  right: number;
  /** No edge, no node, or an edge from a true cause further back. */
  missing: string[];
  /** From something that is no cause at all, even if the edge says that it is inferred. */
  wrong: string[];
  inferred: number;
}

function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** An API that sends headers and bodies after random delays, and fails one request in eight. */
export function slowApi(seed: number): Routes {
  const random = seeded(seed);
  return {
    '/api/*': (_request, response) => {
      const [head, body, status] = [random() * 150, random() * 100, random() < 1 / 8 ? 500 : 200];
      setTimeout(() => {
        response.writeHead(status, { 'content-type': 'application/json' }).write('[');
        setTimeout(() => response.end(']'), body);
      }, head);
    },
  };
}

/** The name by which the scored app knows a node. */
function nameOf(node: RecordingNode, { nodes, edges }: Recording): string | undefined {
  if (node.type === 'state-snapshot') return node.delta?.['tag']?.[1] as string | undefined;
  if (node.type === 'message') return node.label;
  if (node.type === 'http-request') return /request-\d+/.exec(node.url)?.[0];
  if (node.type !== 'http-response') return /\w+-\d+/.exec(node.label)?.[0];
  const request = nodes.find(({ id }) => edges.some(({ from, to }) => from === id && to === node.id));
  return request && `answer-to-${nameOf(request, { nodes, edges } as Recording)}`;
}

function compare(truth: Record<string, string | null>, recording: Recording): Score {
  const names = new Map(recording.nodes.map((node) => [node.id, nameOf(node, recording)]));
  const causeOf = (name: string) => (name.startsWith('answer-to-') ? name.slice(10) : truth[name]);
  const descends = (name: string | null | undefined, from: unknown): boolean =>
    !!name && (name === from || descends(causeOf(name), from));
  const recorded = new Set(names.values());
  const score: Score = { links: 0, right: 0, missing: [], wrong: [], inferred: 0 };
  score.inferred = recording.edges.filter(({ inferred }) => inferred).length;
  for (const [name, cause] of Object.entries(truth)) {
    if (name.startsWith('click')) continue;
    const stated = recording.edges.filter(({ to }) => names.get(to) === name).map(({ from }) => names.get(from));
    const line = `${name} follows from ${cause}, not ${stated.join() || 'nothing'}`;
    score.links++;
    if (stated.some((from) => !descends(cause, from))) score.wrong.push(line);
    else if (cause ? stated.includes(cause) : recorded.has(name)) score.right++;
    else score.missing.push(line);
  }
  return score;
}

/** Clicks each of a scored app's buttons in a seeded order, waiting for nothing. */
async function clickAll(page: Page, seed: number) {
  await page.waitForFunction('window.scored');
  const spots = await page
    .locator('button')
    .evaluateAll((buttons) => buttons.map((button) => button.getBoundingClientRect().toJSON()));
  const random = seeded(seed);
  const shuffled = spots.map((spot) => ({ ...spot, rank: random() })).sort((a, b) => a.rank - b.rank);
  await page.evaluate('__stellarDevtools.record.start()');
  for (const { x, y } of shuffled) await page.mouse.click(x + 5, y + 5);
}

/** Scores the recording of the Angular app, which knows each nearest cause. */
export async function scoreRun(page: Page, url: string, seed: number): Promise<Score> {
  await page.goto(url);
  await clickAll(page, seed);
  const stop = 'scored.idle() && JSON.stringify([scored.truth, __stellarDevtools.record.stop()])';
  const [truth, recording] = JSON.parse((await (await page.waitForFunction(stop)).jsonValue()) as string);
  return compare(truth, recording);
}

/** Scores the log of the React app, whose requests name their clicks. */
export async function scoreRoots(page: Page, url: string, seed: number) {
  await page.goto(url);
  await clickAll(page, seed);
  await page.waitForFunction('scored.idle()');
  const chains: { what: string; chain: string; cause?: { inferred?: true } }[] = await page.evaluate('story.chains()');
  const isWrong = ({ what, chain }: { what: string; chain: string }) => {
    const click = /^GET \/api\/(click-\d+)/.exec(what)?.[1];
    return click && chain !== 'unknown' && !chain.includes('?') && !chain.endsWith(`click ${click}`);
  };
  const lines = (some: typeof chains) => some.map(({ what, chain }) => `${what} < ${chain}`);
  return {
    links: chains.length,
    rootless: lines(chains.filter(({ chain }) => !/(click click-\d+|page load|timer)$/.test(chain))),
    inferred: lines(chains.filter(({ cause }) => cause?.inferred)),
    wrong: lines(chains.filter(isWrong)),
  };
}
