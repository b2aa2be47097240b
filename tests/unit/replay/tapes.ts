import type { Recording } from '../../../core/recording/recording.ts';
import type { Tape } from '../../../core/recording/tape.ts';
import type { Json } from '../../../core/values/encoded.ts';

export const STARTED_AT = Date.parse('2026-03-01T10:00:00Z');

/** A recording of one click, after which the store `App` has this state. */
export function recordingOf(state: Json, tape: Partial<Tape> = {}, name = 'Add'): Recording {
  const load: Tape = {
    address: '/',
    origin: 'http://localhost:4200',
    startedAt: STARTED_AT,
    duration: 900,
    viewport: [800, 600],
    storage: { local: [], session: [], cookies: [] },
    cues: [
      { kind: 'code', t: 0 },
      { kind: 'step', t: 500, action: 'click', target: { role: 'button', name, path: 'body>button:nth-of-type(1)' } },
    ],
    exchanges: [],
    sockets: [],
    dialogs: [],
    standIns: [],
    gaps: [],
    outcome: {
      knownFrom: 0,
      states: [
        { step: 0, store: 'App', path: [], value: {} },
        { step: 1, store: 'App', path: [], value: state },
      ],
      components: [],
      ticking: [],
      findings: [],
    },
    ...tape,
  };
  return {
    formatVersion: 2,
    name,
    recordedAt: new Date(load.startedAt).toISOString(),
    duration: 900,
    description: '',
    storeContext: {},
    nodes: [],
    edges: [],
    findings: [],
    replay: { version: 1, loads: [load] },
  };
}
