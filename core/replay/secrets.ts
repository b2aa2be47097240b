import { preview } from '../queries/text.ts';
import type { Tape, Target } from '../recording/tape.ts';

export const fieldNamesOf = ({ name, field, id, testId }: Target): string[] =>
  [name, field, id, testId].filter((one) => !!one) as string[];

/** The secret fields of a load, each with the stand-in for what was typed into it. */
export function secretFieldsIn({ cues }: Tape): { target: Target; value: string }[] {
  return cues.flatMap((cue) => (cue.kind === 'step' && cue.action === 'type' && cue.secret && cue.value ? cue : []));
}

/** For each load, the stand-ins that the given secrets take the place of. */
export function secretsFor(loads: Tape[], secrets: Record<string, string>): [standIn: string, secret: string][][] {
  const fields = loads.map(secretFieldsIn);
  const isCalled = (target: Target, key: string): boolean =>
    fieldNamesOf(target).some((name) => name.toLowerCase() === key.toLowerCase());
  for (const [key, secret] of Object.entries(secrets)) {
    if (typeof secret !== 'string')
      throw new Error(`The secret for ${preview(key)} must be a string, and is ${typeof secret}.`);
    if (fields.flat().some(({ target }) => isCalled(target, key))) continue;
    const known = [...new Set(fields.flat().map(({ target }) => preview(fieldNamesOf(target)[0] ?? '')))];
    throw new Error(
      `No secret was typed into a field called ${preview(key)}. The recording's secret fields: ${known.join(', ') || 'none'}.`,
    );
  }
  return fields.map((typed) =>
    typed.flatMap(({ target, value }) =>
      Object.entries(secrets).flatMap(([key, secret]): [string, string][] =>
        isCalled(target, key) ? [[value, secret]] : [],
      ),
    ),
  );
}
