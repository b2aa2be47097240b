import fc from 'fast-check';

export const SEEDED = { seed: 20260101, numRuns: 150 };

export const oddKey = fc.oneof(
  fc.constantFrom('a', 'b', '__proto__', 'a.b', '', ' ', '0', 'x[1]', '"', '\n', 'constructor', '😀'),
);

const leaf = fc.oneof(fc.integer({ min: 0, max: 3 }), fc.constantFrom('x', 'y', null, true));

/** Small states from few parts, so that any two have much in common. */
export const state = fc.letrec<{ value: any; record: any }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    tie('record'),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.record({ id: fc.integer({ min: 1, max: 5 }), qty: leaf }, { noNullPrototype: true }), { maxLength: 5 }),
  ),
  record: fc.array(fc.tuple(oddKey, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
})).record;
