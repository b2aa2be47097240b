import { lacks } from '../../found/lacks.ts';
import { hasMethods } from '../internals/classes.ts';
import { isStale, nodeOf } from '../internals/graph.ts';
import { untracked } from '../internals/untracked.ts';
import type { Cell } from './cell.ts';
import { deferred, followNode } from './signal-changes.ts';

interface Resource {
  status(): string;
  value(): unknown;
  error(): unknown;
  isLoading: unknown;
  /** A linked signal, whose value has the `stream` that the loader gave. */
  state?: unknown;
}

function readResource(resource: Resource): object {
  const status = resource.status();
  return status === 'error' ? { status, error: resource.error() } : { status, value: resource.value() };
}

/** For `resource`, `rxResource` and `httpResource`. */
export function resourceCell(value: unknown): Cell | undefined {
  if (!hasMethods(value, 'hasValue', 'reload', 'asReadonly')) return undefined;
  const resource = value as Resource;
  const state = nodeOf(resource.state);
  if (!state) return void lacks('Angular', 'state of a resource', 'Resources are not shown');
  let shown: object = { status: 'idle', value: undefined };

  /** Says whether it could. To read a stale one would compute its `params` sooner than the app does. */
  const refresh = (): boolean => !isStale(state) && !!(shown = untracked(() => readResource(resource)));
  refresh();

  let flush: (() => void) | undefined;
  return {
    holder: resource,
    aliases: [
      [state, []],
      [nodeOf(resource.value), ['value']],
      [nodeOf(resource.error), ['error']],
      [nodeOf(resource.status), ['status']],
      [nodeOf(resource.isLoading), ['status']],
    ],
    read: () => shown,
    settle: () => flush?.(),
    follow(changed) {
      let unfollowStream: (() => void) | undefined;
      const followStream = (): void => {
        const stream = nodeOf((state.value as { stream?: unknown } | undefined)?.stream);
        unfollowStream?.();
        unfollowStream = stream && followNode(stream, report.note);
      };
      const report = deferred((thread) => {
        followStream();
        if (refresh()) changed({ written: false, thread });
      });
      flush = report.flush;
      followStream();
      const unfollow = followNode(state, report.note);
      return () => {
        unfollow();
        unfollowStream?.();
      };
    },
  };
}
