import { build } from 'esbuild';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../root.ts';

function noticeOf(name: string): string {
  const folder = fromRoot('node_modules', name);
  const { version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const heading = `## ${name} - ${version} (${license})`;
  const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
  if (file) return `${heading}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n\n`;
  if (license !== 'MIT' || !author)
    throw new Error(`${name} is bundled, and has no licence file to make a notice from.`);
  // It names the licence and its holder, and leaves out the text, which is the same as ours.
  const text = readFileSync(fromRoot('LICENSE'), 'utf8').replace(
    /^Copyright .*/m,
    `Copyright (c) ${author.name ?? author}`,
  );
  return `${heading}\n\n${text.trim()}\n\n`;
}

/** Fills in the notices that Vite left empty, and adds those of the `unseen` packages that it has none for. */
export function completeNotices(file: string, unseen: string[] = []): void {
  const sections = readFileSync(fromRoot(file), 'utf8').split(/^(?=## \S+ - \d)/m);
  const nameOf = (section: string): string | undefined => /^## (\S+)/.exec(section)?.[1];
  const filled = sections.map((section) => {
    const name = nameOf(section);
    return name && !section.trim().includes('\n') ? noticeOf(name) : `${section.trim()}\n\n`;
  });
  const missing = unseen.filter((name) => !sections.some((section) => nameOf(section) === name));
  writeFileSync(fromRoot(file), [...filled, ...missing.map(noticeOf)].join(''));
}

/** The packages that end up in these scripts. */
export async function packagesIn(entryPoints: string[]): Promise<string[]> {
  const options = { absWorkingDir: fromRoot(), outdir: '.', write: false, logLevel: 'silent' } as const;
  const { metafile } = await build({ ...options, entryPoints, bundle: true, metafile: true });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  return [...new Set(inputs.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []))].sort();
}
