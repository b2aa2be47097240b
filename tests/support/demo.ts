import { expect, type Page } from '@playwright/test';
import { ACCOUNT } from '../../examples/shop/api/data.ts';
import { shopRoutes } from '../../examples/shop/api/routes.ts';
import { SAMPLE_SIGN_IN } from '../../examples/shop/model.ts';
import type { Route } from '../../scripts/serve/serve-app.ts';
import { serveDemo } from '../../scripts/serve/serve-demo.ts';

/** What signing in to the demo puts in its state and traffic, and no output may hold. */
export const DEMO_SECRETS = [
  SAMPLE_SIGN_IN.password,
  ACCOUNT.auth.accessToken,
  ACCOUNT.auth.refreshToken,
  ACCOUNT.card.number,
];

export type Demo = Awaited<ReturnType<typeof startDemo>>;

/** The demo shop on a free port. */
export async function startDemo() {
  const held = new Map<string, Promise<void>>();
  const holdable =
    (route: Route): Route =>
    async (request, response, url) => {
      const [part = '', gate] = [...held].find(([part]) => request.url?.includes(part)) ?? [];
      held.delete(part);
      return (await Promise.all([route(request, response, url), gate]))[0];
    };
  const app = await serveDemo(
    0,
    Object.fromEntries(Object.entries(shopRoutes).map(([key, route]) => [key, holdable(route)])),
  );

  /** Keeps back the answer to the next request whose URL contains `part`, until the function it gives is called. */
  function hold(part: string): () => void {
    let release!: () => void;
    held.set(part, new Promise((resolve) => (release = resolve)));
    return release;
  }

  return {
    ...app,
    hold,
    /** Plays the stale-response race to its end, however slow the machine is. */
    async race(page: Page) {
      const release = hold('Antarctica');
      await page.getByRole('button', { name: 'Antarctica' }).click();
      await page.getByRole('button', { name: 'Europe' }).click();
      await expect(page.getByText('$6 to Europe')).toBeVisible();
      release();
      await expect(page.getByText('$240 to Antarctica')).toBeVisible();
    },
    async signIn(page: Page) {
      await page.getByRole('button', { name: 'Sign in' }).click();
      await expect(page.getByText('Signed in as')).toBeVisible();
    },
    /** Adds a product that is not yet in the cart, and waits until it is saved. */
    async add(page: Page, product: string) {
      await page.getByRole('button', { name: `Add ${product}` }).click();
      await expect(page.getByText(`${product} Saved`)).toBeVisible();
    },
  };
}
