import type { Recording } from '../recording/recording.ts';
import { REPLAY_VERSION } from '../recording/tape.ts';

/** One recording of the loads of a replay, of which there must be at least one. */
export function joinLoads(loads: Recording[], heading: Pick<Recording, 'name' | 'recordedAt'>): Recording {
  const tapes = loads.flatMap(({ replay }) => replay?.loads ?? []);
  const joined: Recording = {
    ...(loads[0] as Recording),
    ...heading,
    replay: { version: REPLAY_VERSION, loads: tapes },
  };
  if (loads.length === 1) return joined;

  Object.assign(joined, { duration: 0, nodes: [], edges: [], findings: [] });
  loads.forEach(({ nodes, edges, findings, storeContext, duration }, i) => {
    const idOf = (id: string): string => (i ? `n${i + 1}-${id.slice(1)}` : id);
    const moved = nodes.map((node) => ({ ...node, id: idOf(node.id), t: joined.duration + node.t, load: i + 1 }));
    joined.nodes = joined.nodes.concat(moved);
    joined.edges = joined.edges.concat(edges.map((edge) => ({ ...edge, from: idOf(edge.from), to: idOf(edge.to) })));
    joined.findings.push(...findings.map((finding) => ({ ...finding, nodes: finding.nodes.map(idOf) })));
    joined.storeContext = { ...joined.storeContext, ...storeContext };
    joined.duration += duration;
  });
  return joined;
}
