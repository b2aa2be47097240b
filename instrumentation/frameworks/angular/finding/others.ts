/** State in the app's fields that is not that holder's own. */
import { classOf, fieldsOf, isOpaque } from '../internals/classes.ts';
import { nodeOf } from '../internals/graph.ts';
import { stateSignalsOf } from '../internals/state-source.ts';
import { claims } from '../recorded/places.ts';
import type { Holding } from './cell.ts';

const lookedInto = new WeakSet<object>();
const heldByInjected = new WeakSet<object>();

/** What a service holds is that service's, as with `params = inject(ActivatedRoute).params`. */
export function noteInjected(services: unknown[]): void {
  for (const service of services as object[]) {
    if (!classOf(service) || lookedInto.has(service)) continue;
    lookedInto.add(service);
    for (const [, value] of fieldsOf(service)) {
      const holder = typeof value === 'function' && !isOpaque(value) ? nodeOf(value) : value;
      if (typeof holder === 'object' && holder) heldByInjected.add(holder);
    }
  }
}

export const isSomebodyElses = ({ cell: { holder } }: Holding): boolean =>
  claims().has(holder) || heldByInjected.has(holder);

/** The app has declared one of its signals, perhaps with rules, which say nothing of the arguments that it is set from. */
export function holdsDeclared(holder: object): boolean {
  return fieldsOf(holder).some(([, value]) => {
    const isSignal = typeof value === 'function' && !isOpaque(value);
    return isSignal && claims().get(stateSignalsOf(value) ?? nodeOf(value) ?? value)?.declared;
  });
}

/** The app reports this Signal Store itself, by `withStellarDevtools` or by ngrx-toolkit's `withDevtools`. */
export function isReportedByApp(store: object): boolean {
  const slices = stateSignalsOf(store);
  if (!slices) return false;
  const reportsToRedux = Object.hasOwn(store, '___uniqueDevtoolsId') && '__REDUX_DEVTOOLS_EXTENSION__' in globalThis;
  return reportsToRedux || !!claims().get(slices)?.declared;
}
