import type { Page } from '@playwright/test';
import { parseCall } from '../../../core/tools/arguments.ts';
import type { ToolReply } from '../../../core/protocol/tool-call.ts';
import type { FixtureOptions } from '../../support/fixture-app.ts';
import { test as base } from '../../support/test.ts';

export { expect } from '@playwright/test';

export const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJzYW1wbGUtdXNlciJ9.c2FtcGxlLXNpZ25hdHVyZS0wMTIzNDU2Nzg5';

/** The ref on the first line of an outline that holds `part`. */
export function refOf(outline: string, part: string): string {
  const ref = /\[(e\d+[a-z]{2})\]/.exec(outline.split('\n').find((line) => line.includes(part)) ?? '')?.[1];
  if (!ref) throw new Error(`No line with ${part} in:\n${outline}`);
  return ref;
}

export const withoutRefs = (text: string) => text.replace(/ \[e\d+[a-z]{2}\]/g, '');

/** Calls a page's tools where the extension would hand them over, for tests of what happens inside the page. */
export function pageAgent(page: Page) {
  const send = (toolCall: object): Promise<ToolReply> =>
    page.evaluate((toolCall) => (window as any)[Symbol.for('stellar.recorder')].methods.tool(toolCall), toolCall);
  const call = (name: string, args: object = {}) => send(parseCall(name, args).call);
  const expecting = (isError: boolean) => async (name: string, args?: object) => {
    const reply = await call(name, args);
    if (!!reply.isError !== isError) throw new Error(`${name} ${isError ? 'succeeded' : 'failed'}: ${reply.text}`);
    return reply.text;
  };
  const [text, error] = [expecting(false), expecting(true)];
  const ui = (args?: object) => text('stellar_ui', args);
  return {
    /** For the tools that only Stellar's own parts call. */
    raw: (name: string, args: object) => send({ name, args, maxChars: 20_000 }),
    text,
    error,
    ui,
    /** The outline's lines, without its heading and refs. */
    lines: async (args?: object) =>
      withoutRefs(await ui(args))
        .split('\n')
        .slice(1),
    ref: async (part: string) => refOf(await ui(), part),
    act: (action: string, target?: string, value?: string, more?: object) =>
      text('stellar_act', { action, target, value, ...more }),
    refused: (action: string, target?: string, value?: string) => error('stellar_act', { action, target, value }),
    /** Everything that the page has logged. */
    log: () => page.evaluate(() => JSON.stringify((window as any)[Symbol.for('stellar.recorder')].log.events)),
  };
}

type Options = FixtureOptions & { features?: string };

export const test = base.extend<{ show(body: string, options?: Options): Promise<ReturnType<typeof pageAgent>> }>({
  show: ({ page, serve }, use) =>
    use(async (body, { features, ...options } = {}) => {
      const { url } = await serve('operate/plain.ts', { body, ...options });
      await page.goto(features ? `${url}?features=${features}` : url);
      return pageAgent(page);
    }),
});
