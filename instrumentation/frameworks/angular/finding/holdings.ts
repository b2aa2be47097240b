/** Reads which state a service, a component or a Signal Store holds, and under which names. */
import { classOf, fieldsOf, isOpaque, textOf } from '../internals/classes.ts';
import { nodeOf, type SignalNode } from '../internals/graph.ts';
import { creationOf } from '../internals/injectors.ts';
import { stateSignalsOf } from '../internals/state-source.ts';
import type { Cell, Holding } from './cell.ts';
import { reactiveFormCell } from './reactive-form-cell.ts';
import { resourceCell } from './resource-cell.ts';
import { cellOfNode, signalCell } from './signal-cells.ts';
import { signalFormCell } from './signal-form-cell.ts';
import { subjectCell } from './subject-cell.ts';

export interface Search {
  /** Whether to look into proxies. Their traps may read an input, so that has to wait until inputs are set. */
  proxies: boolean;
  /** The signals that were made while the holder was. */
  signals?: Iterable<SignalNode>;
}

export interface Found {
  holdings: Holding[];
  /** Something was left for a later search. */
  hasProxies: boolean;
}

const OBJECT_READERS = [subjectCell, resourceCell, reactiveFormCell];

/** As written, or as a bundler rewrites it for older browsers. */
const PRIVATE_SIGNAL = /(?:(#[\w$]+) =|\(this, _([\w$]+?)\d*,) signal\d*\(/g;

/** For each class, its fields that are written as object literals. Any other plain object could be a proxy. */
const literals = new WeakMap<object, Set<string>>();

function isLiteral(holder: object, key: string): boolean {
  const type = classOf(holder);
  if (!type) return false;
  if (!literals.has(type)) {
    const written = textOf(type).matchAll(/([\w$]+)(?: =|",) \{/g);
    literals.set(type, new Set([...written].map(([, name = '']) => name)));
  }
  return !!literals.get(type)?.has(key);
}

function slicesOf(store: object, path: string[]): Holding[] {
  const slices = Object.entries(stateSignalsOf(store) ?? {});
  return slices.flatMap(([key, signal]) => {
    const node = nodeOf(signal);
    return node ? [{ path: [...path, key], cell: cellOfNode(node, signal as () => unknown) }] : [];
  });
}

function cellOf(value: unknown): Cell | undefined {
  if (typeof value === 'function') return signalCell(value);
  for (const read of OBJECT_READERS) {
    const cell = read(value);
    if (cell) return cell;
  }
  return undefined;
}

/** Of two fields with one cell, as `_items` and `items = _items.asReadonly()`, the one that can write it has it. */
function withoutViews(holdings: Holding[]): Holding[] {
  const byHolder = new Map<object, Holding>();
  for (const holding of holdings) {
    const earlier = byHolder.get(holding.cell.holder);
    if (!earlier || (!earlier.cell.write && holding.cell.write)) byHolder.set(holding.cell.holder, holding);
  }
  return [...byHolder.values()];
}

/** No field leads to a `#private` signal. The compiler names it, and else the order in the class's text does. */
function privateSignals(holder: object, signals: SignalNode[], held: Holding[]): Holding[] {
  const cellOfSignal = (node: SignalNode): Cell | undefined => held.find(({ cell }) => cell.holder === node)?.cell;
  const isPrivate = (node: SignalNode): boolean =>
    node.debugName ? node.debugName.startsWith('#') : !cellOfSignal(node)?.write && !cellOfSignal(node)?.aliases;
  const candidates = signals.filter(isPrivate);
  const type = classOf(holder);
  const names = type && candidates.length ? [...textOf(type).matchAll(PRIVATE_SIGNAL)] : [];
  return candidates.flatMap((node, at) => {
    const [, written, lowered] = (candidates.length === names.length && names[at]) || [];
    const name = node.debugName ?? written ?? (lowered && `#${lowered}`);
    return name ? [{ path: [name], cell: cellOfNode(node) }] : [];
  });
}

export function holdingsOf(instance: object, { proxies, signals = [] }: Search): Found {
  let hasProxies = false;

  function inValue(value: unknown, path: string[]): Holding[] {
    const isFunction = typeof value === 'function';
    if (isFunction && isOpaque(value)) {
      hasProxies = true;
      const cell = proxies && !nodeOf(value) ? signalFormCell(value) : undefined;
      return cell ? [{ path, cell }] : [];
    }
    if (!isFunction && !classOf(value)) return [];
    if (stateSignalsOf(value as object)) return slicesOf(value as object, path);
    const cell = cellOf(value);
    return cell ? [{ path, cell }] : [];
  }

  function inField(key: string, value: unknown): Holding[] {
    if (Object(value) !== value) return [];
    // What an injector has made is a store of its own, or a library's.
    if (typeof creationOf(value as object)?.token === 'function') return [];
    const isGroup = typeof value === 'object' && !classOf(value) && isLiteral(instance, key);
    if (!isGroup) return inValue(value, [key]);
    return fieldsOf(value as object).flatMap(([inner, member]) => inValue(member, [key, inner]));
  }

  const isStore = !!classOf(instance) && !!stateSignalsOf(instance);
  const itself = inValue(instance, []);
  if (typeof instance === 'function' || (itself.length && !isStore)) return { holdings: itself, hasProxies: false };

  const isSlice = (key: string): boolean => itself.some(({ path }) => path[0] === key);
  const inFields = fieldsOf(instance).flatMap(([key, value]) => (isSlice(key) ? [] : inField(key, value)));
  const held = withoutViews([...itself, ...inFields]);
  return { holdings: withoutViews([...held, ...privateSignals(instance, [...signals], held)]), hasProxies };
}
