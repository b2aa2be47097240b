/** Angular's reactive graph, read with no import and without computing anything. */

/** A signal, computed, effect or template. Its edges are linked lists, and were arrays until Angular 20.1. */
export interface SignalNode {
  kind?: string;
  value?: unknown;
  version: number;
  dirty?: boolean;
  debugName?: string;
  computation?: () => unknown;
  /** Only effects have it. */
  run?: () => void;
  producers?: ProducerLink;
  consumers?: ConsumerLink;
  producerNode?: SignalNode[];
  producerLastReadVersion?: number[];
  liveConsumerNode?: SignalNode[];
}

interface ProducerLink {
  producer: SignalNode;
  lastReadVersion: number;
  nextProducer?: ProducerLink;
}

interface ConsumerLink {
  consumer: SignalNode;
  nextConsumer?: ConsumerLink;
}

/** The value under a symbol that its library does not export. No getter or `get` trap runs. */
export function underSymbol(holder: object, description: string): unknown {
  const key = Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
  return key && Object.getOwnPropertyDescriptor(holder, key)?.value;
}

export function nodeOf(signal: unknown): SignalNode | undefined {
  return typeof signal === 'function' ? (underSymbol(signal, 'SIGNAL') as SignalNode | undefined) : undefined;
}

/** What a node read when it last ran, each with the version that it had then. */
function readsOf(node: SignalNode): [SignalNode, number | undefined][] {
  if (node.producerNode) return node.producerNode.map((producer, at) => [producer, node.producerLastReadVersion?.[at]]);
  const reads: [SignalNode, number][] = [];
  for (let link = node.producers; link; link = link.nextProducer) reads.push([link.producer, link.lastReadVersion]);
  return reads;
}

export function producersOf(node: SignalNode): SignalNode[] {
  return readsOf(node).map(([producer]) => producer);
}

export function consumersOf(node: SignalNode): SignalNode[] {
  if (node.liveConsumerNode) return node.liveConsumerNode;
  const consumers: SignalNode[] = [];
  for (let link = node.consumers; link; link = link.nextConsumer) consumers.push(link.consumer);
  return consumers;
}

/** All that `step` leads to from a node, however far. */
export function reachedFrom(node: SignalNode, step: (node: SignalNode) => SignalNode[]): Set<SignalNode> {
  const reached = new Set(step(node));
  for (const next of reached) for (const further of step(next)) reached.add(further);
  return reached;
}

/** Angular's stand-ins for a value that is not there: not computed yet, being computed, failed, or an input not yet set. */
export function isStandIn(value: unknown): value is symbol {
  return typeof value === 'symbol' && /^(UNSET|COMPUTING|ERRORED|InputSignalNode#UNSET)$/.test(value.description ?? '');
}

/** Whether reading a signal now could run one of the app's computations. */
export function isStale(node: SignalNode): boolean {
  const isOutdated = (one: SignalNode): boolean =>
    !!one.dirty || readsOf(one).some(([producer, version]) => producer.version !== version);
  return [node, ...reachedFrom(node, producersOf)].some(isOutdated);
}
