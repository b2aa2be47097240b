/** What the page says of an element. Its text has been through the page's sanitizer, or is left out. */
export interface ElementFacts {
  tag: string;
  selector: string;
  text: string;
  isPrivate: boolean;
  box: [x: number, y: number, width: number, height: number];
  framework: string;
  /** The component that drew the element, then those around it. */
  components: string[];
  /** File and line, where the framework knows them. */
  source: string;
  /** Where React made the element, as `url:line:column` in the served code. */
  served: string;
}

interface PageSanitizer {
  text(raw: string, maxLength?: number): string;
  url(raw: string): string;
}

interface Fiber {
  type?: Partial<Record<'displayName' | 'name', string>> & { render?: Fiber['type']; type?: Fiber['type'] };
  return?: Fiber;
  _debugOwner?: Fiber;
  _debugSource?: { fileName: string; lineNumber: number };
  _debugStack?: Error;
}

type AngularComponent = {
  constructor: { name: string; ɵcmp?: { debugInfo?: { className?: string; filePath?: string; lineNumber?: number } } };
};
type AngularGlobals = Partial<Record<'getComponent' | 'getOwningComponent', (of: object) => AngularComponent | null>>;

/** Runs in the inspected page, from its source text, so it may use nothing outside itself. */
export function inspectElement(node: Node | null | undefined): ElementFacts | null {
  const element = (node?.nodeType === 1 ? node : (node?.parentElement ?? (node as ShadowRoot)?.host)) as Element | null;
  if (!element?.isConnected) return null;
  const viewOf = (at: Element): Window => at.ownerDocument.defaultView ?? window;
  const hostOf = (at: Element): Element | null => (at.getRootNode() as ShadowRoot).host ?? viewOf(at).frameElement;
  const lineage: Element[] = [];
  for (let at: Element | null = element; at; at = at.assignedSlot ?? at.parentElement ?? hostOf(at)) lineage.push(at);

  const recorderOf = (view: Window): { sanitizer?: PageSanitizer } | undefined =>
    Reflect.get(view, Symbol.for('stellar.recorder')) as never;
  const sanitizer = lineage.map((at) => recorderOf(viewOf(at))?.sanitizer).find(Boolean);
  const isPrivate = (at: Element): boolean => at.hasAttribute('data-stellar-private');
  const outermostPrivate = lineage.findLastIndex(isPrivate);
  // With no recorder in the page there is no sanitizer, and so no text at all.
  const clean = (raw: string, max: number): string => sanitizer?.text(raw, max) ?? '';

  function textIn(at: Node): string {
    if (at.nodeType === 3) return at.nodeValue ?? '';
    if (at.nodeType !== 1) return '';
    const inner = at as HTMLElement;
    const style = getComputedStyle(inner);
    const isHidden =
      style.display === 'none' || /disc|circle|square/.test(style.getPropertyValue('-webkit-text-security'));
    if (isHidden || isPrivate(inner) || inner.isContentEditable || inner.matches('textarea, select')) return '';
    const slotted = (inner as HTMLSlotElement).assignedNodes?.() ?? [];
    const text = [...(slotted.length ? slotted : (inner.shadowRoot ?? inner).childNodes)].map(textIn).join('');
    return /^(inline|contents)/.test(style.display) ? text : ` ${text} `;
  }

  function selectorOf(at: Element): string {
    const root = at.getRootNode() as Document;
    const steps: string[] = [];
    for (let step: Element | null = at; step; step = step.parentElement) {
      const own = step;
      const anchor = ['id', 'data-mcp-interactive-element', 'data-testid']
        .map((name) => [name, own.getAttribute(name) ?? ''] as const)
        .filter(([, value]) => /^[a-z_][\w-]*$/i.test(value) && clean(value, 200) === value)
        .map(([name, value]) => (name === 'id' ? `#${value}` : `[${name}="${value}"]`))
        .find((selector) => lineage.indexOf(own) > outermostPrivate && root.querySelectorAll(selector).length === 1);
      const twins = [...(own.parentNode?.children ?? [])].filter(({ localName }) => localName === own.localName);
      steps.unshift(
        anchor ?? CSS.escape(own.localName) + (twins.length > 1 ? `:nth-of-type(${twins.indexOf(own) + 1})` : ''),
      );
      if (anchor || own.localName === 'body') break;
    }
    const host = hostOf(at);
    return (host ? `${selectorOf(host)} >>> ` : '') + steps.join(' > ');
  }

  const made = { framework: '', components: [] as string[], source: '', served: '' };
  const angular = Reflect.get(viewOf(element), 'ng') as AngularGlobals | undefined;
  const fiberOf = (at: Element): Fiber | undefined =>
    Object.entries(at).find(([key]) => key.startsWith('__reactFiber$'))?.[1] as Fiber | undefined;
  for (const at of lineage) {
    const fiber = fiberOf(at);
    let component = fiber ? null : (angular?.getComponent?.(at) ?? angular?.getOwningComponent?.(at));
    if (!fiber && !component) continue;
    made.framework = fiber ? 'React' : 'Angular';
    for (; component && made.components.length < 6; component = angular?.getOwningComponent?.(component)) {
      const { className, filePath, lineNumber } = component.constructor.ɵcmp?.debugInfo ?? {};
      if (filePath && !made.components.length) made.source = `${filePath}:${lineNumber}`;
      made.components.push(className ?? component.constructor.name.replace(/^_/, ''));
    }
    // A development build knows who rendered an element. A production build knows only what holds it.
    const outer = (of: Fiber): Fiber | undefined => (fiber?._debugOwner ? of._debugOwner : of.return);
    for (let owner = fiber && outer(fiber); owner && made.components.length < 6; owner = outer(owner)) {
      const type = owner.type?.render ?? owner.type?.type ?? owner.type;
      const name = owner.type?.displayName ?? type?.displayName ?? type?.name;
      if (name) made.components.push(name);
    }
    if (fiber?._debugSource) made.source = `${fiber._debugSource.fileName}:${fiber._debugSource.lineNumber}`;
    // The stack's first frame is React's own `jsx`. The second is the app's call of it.
    made.served = /(https?:\/\/\S+:\d+:\d+)\)?$/.exec(fiber?._debugStack?.stack?.split('\n')[2] ?? '')?.[1] ?? '';
    break;
  }

  const labels = [...((element as HTMLInputElement).labels ?? [])].filter(
    (label) => !label.closest('[data-stellar-private]'),
  );
  const raw = element.getAttribute('aria-label') ?? [element, ...labels].map(textIn).join(' ');
  const { x, y, width, height } = element.getBoundingClientRect();
  return {
    tag: element.localName,
    selector: selectorOf(element),
    text: outermostPrivate < 0 ? clean(raw.replace(/\s+/g, ' ').trim(), 300) : '',
    isPrivate: outermostPrivate >= 0,
    box: [x, y, width, height],
    ...made,
  };
}
