import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from '../../../scripts/root.ts';

const inDocs = readdirSync(fromRoot('docs')).filter((name) => name.endsWith('.md'));

export const FENCE = /^( *)```(\S*).*\n([^]*?)^\1```$/gm;

export const PAGES = ['README.md', 'llms.txt', ...inDocs.map((name) => `docs/${name}`)].map((path) => ({
  path,
  text: readFileSync(fromRoot(path), 'utf8'),
}));
