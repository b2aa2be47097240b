import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { fromRoot } from '../../../scripts/root.ts';
import { FENCE, PAGES } from './pages.ts';

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(file: string): string[] {
  const headings =
    readFileSync(file, 'utf8')
      .replace(FENCE, '')
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(text: string): string[] {
  const prose = text.replace(FENCE, '').replace(/`[^`\n]*`/g, '');
  return prose.match(/(?<=\]\()[^)\s]+|(?<=(?:src|srcset|href)=")[^"]+/g) ?? [];
}

test.each(PAGES)('the relative links of $path resolve', ({ path, text }) => {
  const broken = linksOf(text).filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [target, anchor] = link.split('#');
    const file = target ? fromRoot(dirname(path), decodeURI(target)) : fromRoot(path);
    return !existsSync(file) || (anchor && file.endsWith('.md') && !anchorsOf(file).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README links to every page of the docs', () => {
  const linked = linksOf(PAGES[0]!.text).map((link) => link.split('#')[0]);
  expect(PAGES.map(({ path }) => path).filter((path) => path.startsWith('docs/') && !linked.includes(path))).toEqual(
    [],
  );
});
