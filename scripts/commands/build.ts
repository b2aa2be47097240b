import { parseArgs } from 'node:util';
import { buildPart, PARTS, type Part } from '../build/parts.ts';
import { fail } from '../fail.ts';

const { positionals, values } = parseArgs({ allowPositionals: true, options: { force: { type: 'boolean' } } });
const unknown = positionals.find((name) => !PARTS.includes(name as Part));
if (unknown) fail(`There is no part "${unknown}" to build. Name any of: ${PARTS.join(', ')}.`);

for (const part of positionals.length ? (positionals as Part[]) : PARTS) {
  await buildPart(part, values).catch(fail);
  // Not on stdout, where `npm pack` prints the tarball's name for scripts to read.
  console.error(`dist/${part} is up to date`);
}
