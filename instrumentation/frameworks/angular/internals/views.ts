/** Angular's views. Each is an array, whose header has been laid out alike from Angular 19 to 22. */
import { lacks } from '../../found/lacks.ts';
import type { SignalNode } from './graph.ts';

export type View = unknown[];

/** A node of a template, shared by all of that template's views. */
export interface TemplateNode {
  index: number;
  type: number;
  componentOffset: number;
  child: TemplateNode | null;
  next: TemplateNode | null;
}

export interface Template {
  /** 0 around a root component, 1 for a component, 2 for a block in one. */
  type: number;
  template: ((...args: never[]) => void) | null;
  firstChild: TemplateNode | null;
}

/** A node in a view. An element's injector is one. */
export interface Spot {
  _lView: View;
  _tNode: TemplateNode;
}

const HOST = 0;
const TEMPLATE = 1;
const CONTEXT = 8;
const COMPONENT_VIEW = 15;
const ON_DESTROY = 21;
const CONSUMER = 24;

/** The spot itself, if its view is laid out as expected. */
export function checked(spot: Partial<Spot> | undefined): Spot | undefined {
  const view = spot?._lView;
  if (!view || !spot._tNode) return undefined;
  const hooks = view[ON_DESTROY];
  const fits =
    'blueprint' in Object(view[TEMPLATE]) && Array.isArray(view[COMPONENT_VIEW]) && (!hooks || Array.isArray(hooks));
  if (!fits) lacks('Angular', 'layout of views', "Components' state is not found");
  return fits ? (spot as Spot) : undefined;
}

export const templateOf = (view: View): Template => view[TEMPLATE] as Template;
export const hostOf = (view: View): unknown => view[HOST];

/** The component of a component's view, and the row or other context of a block's. */
export const contextOf = (view: View): object | undefined => (view[CONTEXT] as object | null) ?? undefined;

/** The view of the component in whose template a spot is written. Nothing for a root component's own element. */
export function declaringView({ _lView }: Spot): View | undefined {
  const view = _lView[COMPONENT_VIEW] as View;
  return templateOf(view).type === 1 ? view : undefined;
}

/** The view of the component that an element hosts. */
export function hostedView({ _lView, _tNode }: Spot): View | undefined {
  if (_tNode.componentOffset < 0) return undefined;
  const held = _lView[_tNode.index] as View;
  // An element that is a container too has its view inside that.
  return (held[TEMPLATE] === true ? held[HOST] : held) as View;
}

/** What tracks the signals that a component's template reads, once it has read any. */
export function consumerOf(view: View): SignalNode | undefined {
  const consumer = view[CONSUMER] as SignalNode | null | undefined;
  return consumer?.kind === 'template' ? consumer : undefined;
}

export function onViewDestroy({ _lView }: Spot, callback: () => void): void {
  ((_lView[ON_DESTROY] ??= []) as (() => void)[]).push(callback);
}

const DESTROYED_FLAG = 256;
export const isDestroyed = ({ _lView }: Spot): boolean => !!((_lView[2] as number) & DESTROYED_FLAG);
