import { parseStack } from '../../core/source/stack.ts';
import { isObject } from '../../core/values/encoded.ts';
import type { ElementFacts } from '../element-facts.ts';
import { originalPosition } from './original-position.ts';
import type { Subject } from './selection.ts';

export interface Inspector {
  /** Evaluates an expression in a frame of the page, where `$0` is the element that is selected in DevTools. */
  evaluate(expression: string): Promise<unknown>;
  /** That frame's, by the browser's word. */
  origin: string;
  /** The text of the built `page-world/inspect.iife.ts`. */
  script: string;
}

/** The page could have tampered with what runs in it, so each fact is bounded and kept to one line. */
const line = (value: unknown, max = 400): string =>
  typeof value === 'string' ? value.slice(0, max).replace(/\s+/g, ' ') : '';
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value.slice(0, 6) : []);

/**
 * Describes the element that is selected in DevTools' Elements panel. Throws an error that is fit to show.
 *
 * @example const { title, details } = await describeElement({ evaluate, origin, script });
 */
export async function describeElement({ evaluate, origin, script }: Inspector): Promise<Subject> {
  const answer = await evaluate(
    `((stellarInspection) => { ${script}\n; return stellarInspection.facts; })({ node: typeof $0 === 'undefined' ? null : $0 })`,
  );
  if (!isObject(answer))
    throw new Error("No element of this frame is selected. Pick one with DevTools' element picker, then try again.");
  const facts: Partial<Record<keyof ElementFacts, unknown>> = answer;
  const [x, y, width, height] = listOf(facts.box).map((value) => Math.round(Number(value)));
  const [component, ...around] = listOf(facts.components).map((name) => line(name, 80));
  const text = line(facts.text);
  const [served] = parseStack(line(facts.served, 2000));
  const source = line(facts.source) || (served && line(await originalPosition(served, origin)));
  const details = [
    `selector: ${line(facts.selector, 2000)}`,
    `size: ${width}×${height} at ${x},${y}`,
    component && `${line(facts.framework, 20)} component: ${[component, ...around].join(' in ')}`,
    source && `source: ${source}`,
    text.length > 60 && `text: ${JSON.stringify(text)}`,
    facts.isPrivate && 'It is in a private part of the page, so its text is left out.',
  ];
  const brief = [...text].slice(0, 60).join('');
  return {
    title: `<${line(facts.tag, 60)}>${brief && ` ${JSON.stringify(brief === text ? text : `${brief}…`)}`}`,
    details: details.filter(Boolean).join('\n'),
  };
}
