/** A recording with no `replay` section has only its graph: the changes since its start, and no whole state. */
import { urlParts } from '../queries/operations.ts';
import { preview } from '../queries/text.ts';
import type { ShownChange } from '../queries/wording.ts';
import type { Recording, RecordingNode, RequestNode, SnapshotNode } from '../recording/recording.ts';
import type { Json } from '../values/encoded.ts';
import { parsePath, valueAt } from '../values/path.ts';
import type { Course, CourseStep } from './course.ts';
import { HIDDEN } from './same-values.ts';
import { withValueAt } from './state-changes.ts';

const GESTURES = new Set(['click', 'input', 'key', 'submit', 'agent', 'drag', 'contextmenu', 'paste', 'load']);

/** Stellar 0.4.1's files have only each field's summary. */
function changesOf({ changes, delta = {} }: SnapshotNode): ShownChange[] {
  const ofField = ([path, [before, after]]: [string, [Json, Json]]): ShownChange => ({
    kind: 'changed',
    path,
    before,
    after,
  });
  return (changes ?? Object.entries(delta).map(ofField)).filter(({ kind }) => kind !== 'reordered');
}

const snapshotsOf = ({ nodes }: Recording): SnapshotNode[] => nodes.filter((node) => node.type === 'state-snapshot');

/** What the first change of each path found there. A path that only one recording changed is taken to have stayed so in the other. */
function startOf(recordings: Recording[]): Map<string, Json> {
  const stores = new Map<string, Json>();
  const owned = new Set<unknown>();
  for (const node of recordings.flatMap(snapshotsOf).reverse()) {
    for (const { kind, path, before, hidden } of changesOf(node).reverse()) {
      const value = hidden && before ? HIDDEN : before;
      const state = stores.get(node.store) ?? {};
      const keys = parsePath(path);
      if (kind === 'added' && valueAt(state, keys) === undefined) stores.set(node.store, state);
      else stores.set(node.store, withValueAt(state, keys, value, owned) ?? {});
    }
  }
  return stores;
}

function apply(stores: Map<string, Json>, node: SnapshotNode, owned: Set<unknown>): void {
  // A removed item is listed at its old index, so the last of them goes first.
  const changes = changesOf(node);
  const removals = changes.filter(({ kind }) => kind === 'removed').reverse();
  for (const { path, after, hidden } of [...removals, ...changes.filter(({ kind }) => kind !== 'removed')]) {
    const value = hidden && after !== undefined ? HIDDEN : after;
    stores.set(node.store, withValueAt(stores.get(node.store), parsePath(path), value, owned) ?? {});
  }
}

function courseOf(recording: Recording, start: Map<string, Json>): Course {
  const { nodes, edges, findings, recordedAt, duration } = recording;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const causes = new Map(edges.map(({ from, to }) => [to, byId.get(from)]));
  const statuses = new Map(nodes.flatMap((node) => ('status' in node ? [[causes.get(node.id), node.status]] : [])));
  const stepOf = new Map<string, number>();
  const owned = new Set<unknown>();
  const steps: CourseStep[] = [{ text: 'the start', stores: new Map(start), isLast: false }];
  const requests: Course['requests'] = [];

  for (const node of nodes) {
    if ('label' in node && GESTURES.has(node.type) && !causes.has(node.id)) {
      const text = node.type === 'load' ? 'page load' : `${node.type} ${preview(node.label)}`;
      steps.push({ text, stores: new Map(steps.at(-1)?.stores), isLast: false });
      owned.clear();
    }
    const step = steps.length - 1;
    stepOf.set(node.id, step);
    if (node.type === 'state-snapshot') apply(steps[step]?.stores as Map<string, Json>, node, owned);
    if (node.type === 'http-request')
      requests.push({
        step,
        t: node.t,
        method: node.method,
        url: node.url,
        sent: node.operation,
        status: statuses.get(node),
      });
  }
  (steps.at(-1) as CourseStep).isLast = true;

  function aboutOf(ids: string[]): string {
    const isRequest = (node?: RecordingNode): node is RequestNode => node?.type === 'http-request';
    const request = ids.flatMap((id) => [byId.get(id), causes.get(id)]).find(isRequest);
    return request ? `${request.method} ${urlParts(request.url).path}` : '';
  }

  return {
    steps,
    requests,
    findings: findings.map(({ kind, message, nodes: ids }) => ({
      step: stepOf.get(ids[0] as string) ?? 0,
      kind,
      message,
      about: aboutOf(ids),
    })),
    components: new Set(),
    ticking: new Set(),
    standIns: recording.replay?.loads.flatMap(({ standIns }) => standIns) ?? [],
    startedAt: Date.parse(recordedAt),
    duration,
    text: () => JSON.stringify(nodes),
  };
}

export function coursesOfGraphs(a: Recording, b: Recording): [Course, Course] {
  return [courseOf(a, startOf([a, b])), courseOf(b, startOf([b, a]))];
}
