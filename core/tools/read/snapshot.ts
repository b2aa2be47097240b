import type { Instance } from '../../log/instance.ts';
import { whereaboutsOf } from '../../queries/stores.ts';
import { oneLine } from '../../queries/text.ts';
import type { Encoded } from '../../values/encoded.ts';
import { formatPath, parsePath, valueAt } from '../../values/path.ts';
import { isPlain } from '../../values/shape.ts';
import { outline, summary } from './outline.ts';
import { pageOf } from './page.ts';
import { chosenStore, componentsText, everyStore, instanceText, type Query, snapshotIndex } from './query.ts';

const MAX_COMPUTED_CHARS = 64e6;

/** `stellar_snapshot`: the state of one store, now or in the past, or of all. */
export async function snapshot(query: Query): Promise<string> {
  const { name, instance: id, at, computeds } = query.args;
  const path = parsePath(query.args.path ?? '');
  if (!name && !id) {
    const all = everyStore(query);
    if (!path.length && at === undefined && !computeds) return allStores(query, all);
    if (all.length > 1) throw new Error('path, at and computeds are about one store: pass its name too.');
    return snapshot({ ...query, args: { ...query.args, instance: all[0]?.id } });
  }

  const instance = chosenStore(query);
  const index = snapshotIndex(instance, at ?? instance.last);
  const state = instance.stateAt(index);
  const where = path.length ? `, ${oneLine(formatPath(path))}` : '';
  const head = `${instanceText(instance)}, snapshot ${index}${index < instance.last ? ` of ${instance.last}` : ''}${where}`;
  if (!computeds || (path.length && valueAt(state, path) !== undefined))
    return outline(query, head, state, path, whereaboutsOf(instance));

  const values = await computedsOf(query, instance, index);
  if (path.length) return outline(query, `${head} (computed)`, values, path, whereaboutsOf(instance));
  const computed = `\nComputed: ${summary(values, query.room / 3)}`;
  return outline({ ...query, room: query.room - computed.length }, head, state, path) + computed;
}

function allStores(query: Query, instances: Instance[]): string {
  const share = Math.max(300, query.room / instances.length - 150);
  const head = [componentsText(query), 'Current state. Pass name and path for more of a store:']
    .filter(Boolean)
    .join('\n');
  return pageOf(query, head, instances.length, (i) => {
    const instance = instances[i] as Instance;
    return `${instanceText(instance)}, snapshot ${instance.last}: ${summary(instance.stateAt(), share)}`;
  });
}

export async function computedsOf({ context, args }: Query, instance: Instance, index: number): Promise<Encoded> {
  if (args.load || index < instance.last || instance.destroyedAt !== undefined)
    throw new Error(
      'Computeds are read live, so only the present state of a live store has them. Leave computeds out.',
    );
  const values = (await context.ask('computeds', { instance: instance.id })) ?? {};
  if (!isPlain(values, { chars: MAX_COMPUTED_CHARS }))
    throw new Error('The page sent computeds that Stellar cannot read.');
  return values;
}
