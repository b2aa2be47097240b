import { globals } from '../../recorder/current.ts';

export type Exclusion = string | RegExp;

/** `forms` are the ways in which one URL may be written. */
export function isExcluded(rules: readonly Exclusion[], forms: string[]): boolean {
  return rules.some((rule) =>
    forms.some((form) => (typeof rule === 'string' ? form.includes(rule) : form.search(rule) >= 0)),
  );
}

/** All that the app has excluded during this load, with any copy of Stellar. A recording for replay keeps to it too. */
export function exclusionsOfLoad(): Exclusion[] {
  return (globals()[Symbol.for('stellar.exclusions')] ??= []) as Exclusion[];
}
