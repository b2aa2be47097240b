import type { Instance } from '../../log/instance.ts';
import { LAZY_CAVEAT } from '../../queries/describe.ts';
import { hasFailed } from '../../queries/request-wording.ts';
import { latestOf, latestStores, storesOf } from '../../queries/stores.ts';
import { oneLine, preview } from '../../queries/text.ts';
import { findingLines, recentFindings } from './findings.ts';
import { keysOf } from './outline.ts';
import { pageOf } from './page.ts';
import { componentsText, instanceText, namesText, NO_STORES, type Query } from './query.ts';

const MOST_INSTANCES = 5;

/** `stellar_describe`, for one frame: what there is to ask about, and what looks wrong. */
export function describe(query: Query): string {
  const { context, log, room } = query;
  const findings = recentFindings(log);
  const exchanges = [...log.exchanges.values()];
  const [failed, pending] = [exchanges.filter(hasFailed), exchanges.filter(({ response }) => !response)];
  const errors = log.events.filter((event) => event.type === 'trigger' && event.kind === 'error');
  const earlier = context.earlier?.().length;
  const byName = storesOf(log);
  const stores = latestStores(log).shared.map(({ store }) => byName.get(store.name));
  const { features } = context.status();

  const head = [
    findings.length > 0 && `Findings (${findings.length}). stellar_ai_context states them with the state around them:`,
    ...findingLines(findings, Math.min(room / 3, 1500)),
    exchanges.length
      ? `Requests: ${exchanges.length}, of which ${failed.length} failed and ${pending.length} pending (stellar_http_traffic).`
      : 'Requests: none recorded.',
    errors.length > 0 && `Uncaught errors: ${errors.length} (stellar_events with type: "error").`,
    log.recording && `Recording ${preview(log.recording.name)} is running.`,
    earlier && `Earlier page loads, or stretches before a gap: ${earlier}. Pass load: 1 for the latest of them.`,
    log.dropped > 0 && `The first ${log.dropped} events are no longer held.`,
    features.length > 0 && `Features: ${namesText(features)}.`,
    componentsText(query),
    stores.length ? `Stores (${stores.length}). ${LAZY_CAVEAT}` : NO_STORES,
  ];
  return pageOf(query, head.filter(Boolean).join('\n'), stores.length, (i) => storeLines(stores[i] as Instance[]));
}

function storeLines(instances: Instance[]): string {
  const latest = latestOf(instances);
  const { name, description, sourceHint, found } = latest.store;
  const state = latest.stateAt();
  const listed = instances
    .slice(-MOST_INSTANCES)
    .map((one) => `${instanceText(one)}, snapshots ${one.first}-${one.last}`);
  if (instances.length > MOST_INSTANCES) listed.unshift(`${instances.length - MOST_INSTANCES} older`);
  const fields = Array.isArray(state) ? '' : namesText(keysOf(state));
  return [
    `- ${oneLine(name)}${found ? ' (found)' : ''}${description ? `: ${oneLine(description, 400)}` : ''}`,
    sourceHint && `  source: ${oneLine(sourceHint)}`,
    fields && `  fields: ${fields}`,
    `  instances: ${listed.join('; ')}`,
  ]
    .filter(Boolean)
    .join('\n');
}
