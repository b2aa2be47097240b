/** Reads which values an element is bound to out of its compiled template, and runs none of it. */
import { textOf } from '../internals/classes.ts';
import { type Spot, type TemplateNode, templateOf } from '../internals/views.ts';

/** As in `cart.total()`, or `item.name` in a block that repeats for each `item`. */
export interface Chain {
  from: 'component' | 'row' | 'unknown';
  /** Each as written, so a call with no arguments ends in `()`, and one with some in `(`. */
  steps: string[];
}

export interface Bindings {
  chains: Chain[];
  /** The element has a block or a component in it, whose own bindings are not among these. */
  hasMore: boolean;
}

const CONTAINER = 0b1100;
/** The template moves on by so many nodes before it updates the next one that has bindings. */
const ADVANCE = /advance\w*\)?\((\d*)\)/;
const DECLARATION = /(?:const|let|var) ([\w$]+) = ([^;]*);/g;
const CHAIN = /(?<![\w$.])(ctx\d*|[\w$]+_r\d+)\b((?:\??\.[\w$]+(?:\(\)?)?)*)/g;

function subtreeOf(node: TemplateNode): TemplateNode[] {
  const nodes = [node];
  for (let child = node.child; child; child = child.next) nodes.push(...subtreeOf(child));
  return nodes;
}

export function bindingsOf({ _lView, _tNode }: Spot): Bindings {
  const { template, firstChild, type } = templateOf(_lView);
  const [, update = ''] = template ? textOf(template).split(/\brf\d* & 2\b/) : [];
  const declared = new Map([...update.matchAll(DECLARATION)].map(([, name = '', value = '']) => [name, value]));

  function sourceOf(variable: string): Chain['from'] {
    const value = declared.get(variable);
    if (value === undefined) return type === 1 && variable.startsWith('ctx') ? 'component' : 'unknown';
    if (/^ctx\d*\.\$implicit$/.test(value)) return 'row';
    return /nextContext\w*\)?\(\d*\)$/.test(value) ? 'component' : 'unknown';
  }

  const nodes = subtreeOf(_tNode);
  const slots = new Set(nodes.map(({ index }) => index - (firstChild?.index ?? 0)));
  const parts = update.replace(DECLARATION, '').split(ADVANCE);
  const chains: Chain[] = [];
  for (let at = 0, slot = 0; at < parts.length; slot += Number(parts[at + 1] || 1), at += 2) {
    for (const [, variable = '', steps = ''] of slots.has(slot) ? (parts[at] ?? '').matchAll(CHAIN) : [])
      chains.push({ from: sourceOf(variable), steps: steps.split(/\??\./).slice(1) });
  }
  return { chains, hasMore: nodes.some((node) => node.type & CONTAINER || node.componentOffset >= 0) };
}
