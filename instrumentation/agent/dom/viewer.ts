import type { Recorder, Sanitizer } from '../../recorder/recorder.ts';
import { createRefs, type Refs } from './refs.ts';
import { type SecretFields, secretFieldsOf } from '../../controls/watch-secret-fields.ts';

/** What it takes to show the page to an agent. */
export interface Viewer {
  readonly sanitizer: Sanitizer;
  readonly secrets: SecretFields;
  readonly refs: Refs;
  /** Only roles and refs may be shown: no names, values or ticks. */
  readonly structureOnly: boolean;
}

export function createViewer(recorder: Recorder): Viewer {
  return {
    sanitizer: recorder.sanitizer,
    secrets: secretFieldsOf(recorder),
    refs: createRefs(),
    structureOnly: recorder.log.load.mode === 'structure',
  };
}
