import type { Page } from '@playwright/test';
import type { Agent } from '../../support/agent.ts';
import { expect, test as base } from '../../support/test.ts';

export { expect };

export const ALLOWING = { args: ['--allow-app-questions'] };

/** Asks in the page, where `options` is source text. Gives the way to the outcome, and to the progress so far. */
export async function ask(page: Page, options: string) {
  const asked = await page.evaluateHandle<any>(`{
    const notes = [];
    const outcome = stellar.askAgent({ onProgress: (note) => notes.push(note), ...${options} }).then(
      (answer) => (set({ answer }), { answer }),
      ({ name, code, message }) => ({ name, code, message }),
    );
    ({ notes, outcome });
  }`);
  return {
    outcome: () => asked.evaluate(({ outcome }) => outcome),
    notes: () => asked.evaluate(({ notes }) => notes),
  };
}

/** The ids of the waiting questions, the oldest first. */
export async function waitingFor(agent: Agent, count: number): Promise<string[]> {
  let ids: string[] = [];
  await expect(async () => {
    ids = (await agent.text('stellar_questions')).match(/(?<=^## )q\w+/gm) ?? [];
    expect(ids).toHaveLength(count);
  }).toPass({ intervals: [50] });
  return ids;
}

/** The channel messages that an agent gets from now on. */
export function channelOf({ client }: Agent) {
  const messages: any[] = [];
  client.fallbackNotificationHandler = async ({ method, params }) =>
    void (method === 'notifications/claude/channel' && messages.push(params));
  return messages;
}

export const test = base.extend<{ url: string; bridge(agent: Agent): Promise<void> }>({
  url: async ({ serve }, use) => use((await serve('operate/plain.ts', { body: '<button>Ask</button>' })).url),
  /** Opens the fixture in `page`, with no extension, and waits until the agent sees it. */
  bridge: ({ page, url }, use) =>
    use(async (agent) => {
      await page.goto(url);
      await page.evaluate(
        `void (bridged = stellar.startStellar(stellar.withStellarBridge({ url: 'ws://localhost:${agent.bridgePort}' })))`,
      );
      await agent.sees('Plain');
    }),
});
