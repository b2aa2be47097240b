import { ensureBrowser } from '../browser/ensure-browser.ts';
import { buildPart, PARTS } from '../build/parts.ts';
import { fail } from '../fail.ts';

/** Makes sure of a browser and a current build. `run.js` has already seen to the dependencies. */
export async function setUp(): Promise<void> {
  await ensureBrowser().catch(fail);
  for (const part of PARTS) await buildPart(part);
}
