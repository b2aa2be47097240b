import { guarded } from '../../../recorder/unseen.ts';
import { assign } from '../../found/on-assigned.ts';
import { hasMethods } from '../internals/classes.ts';
import type { Cell } from './cell.ts';

interface BehaviorSubject {
  _value: unknown;
  next(value: unknown): void;
}

const isBehaviorSubject = (value: unknown): value is BehaviorSubject =>
  hasMethods(value, 'getValue', 'next', 'lift') && Object.hasOwn(value, '_value');

/** What `asObservable` was called on, which may be in a private field. */
function subjectBehind(value: unknown): unknown {
  const isView = hasMethods(value, 'lift', 'subscribe') && !Object.hasOwn(value, 'operator');
  return isView ? (value as { source?: unknown }).source : undefined;
}

/** For a `BehaviorSubject`, or a view of one. It is not subscribed to, since the app can tell that. */
export function subjectCell(value: unknown): Cell | undefined {
  const subject = isBehaviorSubject(value) ? value : subjectBehind(value);
  if (!isBehaviorSubject(subject)) return undefined;
  return {
    holder: subject,
    read: () => subject._value,
    write: (next) => subject.next(next),
    follow(changed) {
      let held = subject._value;
      // `next` sets this before it tells the subscribers, so the change is logged before what it leads to.
      Reflect.defineProperty(subject, '_value', {
        configurable: true,
        enumerable: true,
        get: () => held,
        set(next: unknown) {
          const inPlace = next === held;
          held = next;
          guarded(() => changed({ written: true, inPlace }));
        },
      });
      return () => assign(subject, '_value', held);
    },
  };
}
