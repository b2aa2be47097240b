import { fail } from '../fail.ts';
import type { ServedApp } from '../serve/serve-app.ts';
import { serveDemo } from '../serve/serve-demo.ts';

const USUAL_PORT = 4270;

/** Serves the demo on `PORT`. With none set, it takes the usual port, or any if that is in use. */
export function serveDemoForPerson(): Promise<ServedApp> {
  const chosen = process.env['PORT'];
  if (!chosen) return serveDemo(USUAL_PORT).catch(() => serveDemo(0));
  return serveDemo(Number(chosen)).catch((error: Error) =>
    fail(`The demo cannot be served on PORT=${chosen}: ${error.message}\nChoose another port, or unset PORT.`),
  );
}
