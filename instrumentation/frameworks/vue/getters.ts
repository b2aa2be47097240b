import type { StoreSource } from '../../recorder/recorder.ts';
import { type MirroredStore, placesReadBy } from './places.ts';
import { type Computed, isComputed } from './reactivity.ts';

function valueOf(computed: Computed): unknown {
  try {
    return computed.value;
  } catch (error) {
    return error;
  }
}

/** The computeds among a store's or a component's members. None is run until someone asks for it. */
export function gettersAmong(
  members: () => [string, unknown][],
  all: Set<MirroredStore>,
): Required<Pick<StoreSource, 'computeds' | 'reads'>> {
  const getters = (): [string, Computed][] =>
    members().filter((entry): entry is [string, Computed] => isComputed(entry[1]));
  return {
    computeds: () => Object.fromEntries(getters().map(([name, getter]) => [name, valueOf(getter)])),
    reads(name) {
      const getter = new Map(getters()).get(name);
      if (!getter) return undefined;
      valueOf(getter);
      return placesReadBy(getter, all);
    },
  };
}
