import type { Behind } from '../../../core/protocol/behind.ts';
import type { Instance } from './apps.ts';
import type { ComponentFinder } from './find-components.ts';
import { nameOf } from './own-state.ts';
import { type MirroredStore, placesReadBy } from './places.ts';

/** A single-file component has its file's path. A library's is either under `node_modules` or only its name. */
const isFromTheAppsFile = ({ type }: Instance): boolean => /^(?!.*node_modules).*[/\\]/.test(type.__file ?? '');

function instanceOf(element: Element): Instance | undefined {
  for (let node: Element | null = element; node; node = node.parentElement) {
    const { __vueParentComponent: instance } = node as { __vueParentComponent?: Instance };
    if (instance) return instance;
  }
  return undefined;
}

/**
 * The state that an element's component read as it rendered or, if none, that its parent did. That is
 * exactly what the element shows if the component renders nothing else.
 */
export function behindElement(
  element: Element,
  stores: Set<MirroredStore>,
  components?: ComponentFinder,
): Behind | undefined {
  const lineage: Instance[] = [];
  for (let instance = instanceOf(element); instance; instance = instance.parent ?? undefined) lineage.push(instance);
  const [nearest] = lineage;
  if (!nearest) return undefined;
  const named = (from: number): string =>
    nameOf((lineage.slice(from).find(isFromTheAppsFile) ?? lineage[from] ?? nearest).type);
  // A prop may be a part of the state of any component above.
  for (const instance of lineage) components?.list(instance);
  for (const [at, instance] of lineage.entries()) {
    const places = instance.effect ? placesReadBy(instance.effect, stores) : [];
    const exact = instance === nearest && instance.subTree?.el === element && !element.firstElementChild;
    if (places.length) return { component: named(at), exact, places };
  }
  return { component: named(0), exact: false, places: [] };
}
