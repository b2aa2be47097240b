import { zipSync, type Zippable } from 'fflate';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildPart } from '../build/parts.ts';
import { EXTENSION_FOLDER, fromRoot } from '../root.ts';

await buildPart('extension');
const files: Zippable = { LICENSE: readFileSync(fromRoot('LICENSE')) };
for (const path of readdirSync(EXTENSION_FOLDER, { recursive: true, encoding: 'utf8' }).sort()) {
  const file = join(EXTENSION_FOLDER, path);
  if (statSync(file).isFile()) files[path.replaceAll('\\', '/')] = readFileSync(file);
}

// The Chrome Web Store gives an extension its id, and refuses a manifest that brings its own key.
const manifest = JSON.parse(readFileSync(join(EXTENSION_FOLDER, 'manifest.json'), 'utf8'));
delete manifest.key;
files['manifest.json'] = Buffer.from(JSON.stringify(manifest, null, 2));

const zip = process.argv[2] ?? fromRoot('dist', `stellar-devtools-${manifest.version}.zip`);
writeFileSync(zip, zipSync(files, { level: 9 }));
console.log(zip);
