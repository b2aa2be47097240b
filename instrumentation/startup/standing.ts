import type { Detection } from '../../core/protocol/detection.ts';
import { globals } from '../recorder/current.ts';

/** Who wants Stellar on this page, as all its copies there see it. */
export interface Standing {
  /** The app has imported the library, and so it decides what is recorded. */
  imported: boolean;
  /** The person lets the extension find stores on this origin. */
  findsAlone: boolean;
  detections: Map<string, Detection>;
  /** Lets readers reach the recorder that started unasked. Absent once they can. */
  reveal?: () => void;
}

export function standing(): Standing {
  const fresh = (): Standing => ({ imported: false, findsAlone: false, detections: new Map() });
  return (globals()[Symbol.for('stellar.standing')] ??= fresh()) as Standing;
}
