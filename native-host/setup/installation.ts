import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { writeWhole } from '../system/home.ts';
import { AGENT_NAMES } from './agents.ts';

/** Format 1 has no `skills`, and knows fewer agents. */
const FORMAT_VERSION = 2;

const schema = z.object({
  /** Of the host that was copied. */
  version: z.string(),
  /** The Node.js that the launcher tries first. */
  node: z.string(),
  registrations: z.array(z.object({ manifestFile: z.string(), registryKey: z.string().optional() })),
  agents: z.array(z.object({ agent: z.enum(AGENT_NAMES), file: z.string() })),
  /** The skill files that were written, each with the digest of what was written. */
  skills: z.array(z.object({ file: z.string(), sha256: z.string() })).default([]),
});

/** What `install` has done, so that `uninstall` can undo it and `doctor` can check it. */
export type Installation = z.infer<typeof schema>;

export type Skill = Installation['skills'][number];

export const installationFile = (home: string): string => join(home, 'installation.json');

/** Gives nothing where the record is missing or damaged, since `install` mends both. */
export function readInstallation(home: string): Installation | undefined {
  let record: { formatVersion?: unknown } | null;
  try {
    record = JSON.parse(readFileSync(installationFile(home), 'utf8'));
  } catch {
    return undefined;
  }
  if (Number(record?.formatVersion) > FORMAT_VERSION)
    throw new Error(`${home} was installed by a newer Stellar. Use that version, or uninstall with it first.`);
  return schema.safeParse(record).data;
}

export function writeInstallation(home: string, installation: Installation): void {
  writeWhole(
    installationFile(home),
    `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...installation }, null, 2)}\n`,
  );
}
