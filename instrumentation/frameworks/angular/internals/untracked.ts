import { lacks } from '../../found/lacks.ts';

type Hydrate = (token: unknown, record: { readonly value: unknown }) => unknown;

let hydrate: Hydrate | undefined;
let learned = false;

/** An injector looks at its records with tracking off. So a record whose `value` is a getter runs anything that way. */
function throughRecord(method: Hydrate, work: () => void): boolean {
  let ran = false;
  method(undefined, {
    get value() {
      if (ran) return undefined;
      ran = true;
      return work();
    },
  });
  return ran;
}

function works(method: Hydrate): boolean {
  try {
    return /setActiveConsumer/.test(String(method)) && throughRecord(method, () => {});
  } catch {
    return false;
  }
}

/** Takes Angular's `untracked` from the first environment injector that there is. */
export function learnUntracked(injector: object): void {
  if (learned || !('records' in injector)) return;
  learned = true;
  const method = (injector as { hydrate?: Hydrate }).hydrate;
  if (method && works(method)) hydrate = method;
  else lacks('Angular', 'way to read untracked', 'A getter in the state that reads a signal may run an effect again');
}

export function untracked<T>(read: () => T): T {
  if (!hydrate) return read();
  let result: T | undefined;
  throughRecord(hydrate, () => void (result = read()));
  return result as T;
}
