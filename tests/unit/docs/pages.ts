import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from '../../../scripts/root.ts';

const inDocs = readdirSync(fromRoot('docs')).filter((name) => name.endsWith('.md'));

export const FENCE = /^( *)```(\S*).*\n([^]*?)^\1```$/gm;

export const PAGES = ['README.md', 'llms.txt', ...inDocs.map((name) => `docs/${name}`)].map((path) => ({
  path,
  text: readFileSync(fromRoot(path), 'utf8'),
}));

/** A page's TypeScript examples, each as the path and text of a file of its own. */
export function examplesIn({ path, text }: { path: string; text: string }): [string, string][] {
  return [...text.matchAll(FENCE)]
    .filter(({ 2: language }) => /^(tsx?|typescript)$/.test(language!))
    .map(({ 2: language, 3: code, index }) => {
      // Blank lines in front, so that an error names the line of the page.
      const above = text.slice(0, index).split('\n').length;
      return [fromRoot(`${path}.${above}.${language === 'tsx' ? 'tsx' : 'ts'}`), '\n'.repeat(above) + code];
    });
}
