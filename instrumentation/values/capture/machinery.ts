/** A framework's own objects, which state may happen to hold. Each leads to the whole app, so none is read. */
const SIGNS: [name: string, members: string[]][] = [
  ['Observable', ['subscribe', 'pipe', 'lift']],
  ['Subscription', ['unsubscribe', '_finalizers']],
  ['Injector', ['records', 'scopes', 'runInContext']],
  ['Injector', ['_tNode', '_lView']],
  ['TemplateRef', ['_declarationLView']],
  ['View', ['_lView']],
  ['View', ['_hostLView']],
  ['View', ['_rootLView']],
  ['Component', ['__ngContext__']],
  ['NgZone', ['runOutsideAngular']],
  ['Fiber', ['stateNode', 'memoizedProps']],
  ['Component', ['_reactInternals']],
];

/** What to call an instance of a class, if it is machinery. */
export function machineryClass(raw: object): string | undefined {
  return SIGNS.find(([, members]) => members.every((member) => member in raw))?.[0];
}

/** The same for a plain object. Listing the keys of a Vue component makes Vue warn, so this asks first. */
export function machineryObject(raw: object): string | undefined {
  if ('$$typeof' in raw) return 'React element';
  if ('__v_isVNode' in raw) return 'VNode';
  return '$el' in raw && '$parent' in raw ? 'Vue component' : undefined;
}
