import { build } from 'vite';
import { fromRoot } from '../root.ts';

export async function buildExtension(): Promise<void> {
  await build({ root: fromRoot(), logLevel: 'warn' });
}
