export { expect } from '@playwright/test';
export type { Finding, Recording } from '../core/recording/recording.ts';
export type { Difference } from '../core/replay/difference.ts';
export { compareRecordings } from '../core/replay/differences.ts';
export { type ReplayResult, ReplayStopped } from '../core/replay/drive.ts';
export { type StellarFixture, test } from './fixture.ts';
export { replay, type ReplayOptions } from './replay.ts';
