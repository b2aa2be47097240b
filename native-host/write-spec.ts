import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { checkRecordingSize, readRecording } from '../core/recording/read.ts';
import { specOf } from '../core/replay/spec.ts';
import { sectionOf } from '../core/replay/section.ts';
import { oneLine } from '../core/queries/text.ts';

function readFile(file: string): Uint8Array {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found?.isFile()) throw new Error(`${file} is ${found ? 'a folder' : 'not there'}. Name a .recording.json file.`);
  checkRecordingSize(found.size);
  return readFileSync(file);
}

/** `stellar-devtools test`: writes the spec beside the recording, or to `out`. */
export function writeSpec(file: string, { out }: { out?: string }): void {
  const recording = readRecording(readFile(file));
  const name = `${basename(file).replace(/(\.recording)?\.\w+$/i, '')}.spec.ts`;
  const isFolder = out !== undefined && (/[/\\]$/.test(out) || statSync(out, { throwIfNoEntry: false })?.isDirectory());
  const path = out === undefined ? join(dirname(file), name) : isFolder ? join(out, name) : out;
  if (resolve(path) === resolve(file))
    throw new Error('--out names the recording itself. Name a file that ends in .spec.ts.');
  const spec = specOf(recording, relative(dirname(resolve(path)), resolve(file)).replaceAll(sep, '/'));
  if (path !== out && existsSync(path) && readFileSync(path, 'utf8') !== spec)
    throw new Error(`${path} is there already, with other content. To replace it, name it with --out.`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, spec);
  console.log(`Wrote ${path}. It reads ${file}, so keep both. Run it with: npx playwright test ${basename(path)}`);
  for (const gap of new Set(sectionOf(recording).loads.flatMap(({ gaps }) => gaps)))
    console.log(`Note: ${oneLine(gap, 400)}`);
}
