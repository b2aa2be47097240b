import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { removeIfEmpty, writeWhole } from '../system/home.ts';
import type { Skill } from './installation.ts';
import SKILL from './SKILL.md?raw';

/** Git may have changed its line endings, which is not the person's edit. */
const digestOf = (text: string): string => createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex');

const isAsWritten = ({ file, sha256 }: Skill): boolean => digestOf(readFileSync(file, 'utf8')) === sha256;

/** Writes the skill, unless the file holds somebody's own words. Gives its record if this installation wrote it. */
export function addSkill(file: string, earlier: Skill[]): Skill | undefined {
  const skill = { file, sha256: digestOf(SKILL) };
  const ours = earlier.find((one) => one.file === file);
  if (!existsSync(file) || (ours && isAsWritten(ours))) {
    writeWhole(file, SKILL, 0o644);
    console.log(`Wrote the skill to ${file}`);
    return skill;
  }
  // One that came with the project is the team's, and not this installation's to remove.
  if (isAsWritten(skill)) console.log(`${file} has the skill already.`);
  else console.log(`Left ${file} as it is, since it differs from Stellar's skill. Delete it to get that one.`);
  return undefined;
}

export function removeSkill(skill: Skill): void {
  const { file } = skill;
  if (!existsSync(file)) return;
  if (!isAsWritten(skill)) return console.log(`Left ${file}, since it was edited.`);
  rmSync(file);
  const own = dirname(file);
  [own, dirname(own), dirname(dirname(own))].forEach(removeIfEmpty);
  console.log(`Removed ${file}`);
}
