import type { Step } from './journey.ts';

const ASPECTS = ['name', 'requests', 'effects', 'dom', 'console'] as const;

export interface Difference {
  step: string;
  aspect: (typeof ASPECTS)[number];
  bare: unknown;
  changed: unknown;
}

/** Where two runs of one journey differ. */
export function differences(bare: Step[], changed: Step[]): Difference[] {
  const found: Difference[] = [];
  for (let i = 0; i < Math.max(bare.length, changed.length); i++) {
    for (const aspect of ASPECTS) {
      const [before, now] = [bare[i]?.[aspect], changed[i]?.[aspect]];
      if (JSON.stringify(before) === JSON.stringify(now)) continue;
      found.push({ step: `${i} ${bare[i]?.name}`, aspect, bare: before, changed: now });
      // From here on they are two journeys.
      if (aspect === 'name') return found;
    }
  }
  return found;
}
