import type { Cause, LogEvent, Mode, StateEvent, TriggerKind, Unstamped } from '../../../core/log/events.ts';
import type { Instance } from '../../../core/log/instance.ts';
import { Log, type LogLimits, LONG_LOG } from '../../../core/log/log.ts';
import { createTracker } from '../../../instrumentation/values/capture/tracker.ts';
import { createPolicy } from '../../../instrumentation/values/secrets/policy.ts';
import { createSanitizer, rootRule } from '../../../instrumentation/values/sanitizer.ts';

type Why = number | Cause | undefined;
const causeOf = (why: Why) => (typeof why === 'number' ? { seq: why } : why);

export const STARTED_AT = Date.UTC(2026, 0, 1);

/** Writes a log as an app would, with the recorder's own patches and sanitizing. Each event takes 10 ms. */
export function story({
  mode = 'sanitized' as Mode,
  limits = LONG_LOG as LogLimits,
  id = 'load-1',
  startedAt = STARTED_AT,
} = {}) {
  const log = new Log({ id, startedAt, mode }, limits);
  const policy = createPolicy(mode, 'salt', { keys: [], patterns: [] });
  const sanitizer = createSanitizer(policy);
  let stores = 0;

  function emit(event: Unstamped): number {
    log.append({ ...event, seq: log.seq + 1, t: (log.seq + 1) * 10 } as LogEvent);
    return log.seq;
  }

  function trigger(kind: TriggerKind, label: string, why?: Why, payload?: any): number {
    return emit({ type: 'trigger', kind, label, cause: causeOf(why), payload });
  }

  function store(name: string, initial: any, { description = `About ${name}`, sanitize = undefined as any } = {}) {
    const tracker = createTracker(policy);
    const track = (state: unknown) => tracker(state, rootRule(policy, sanitize));
    const id = `${name}#${++stores}`;
    const first = track(initial)[0] as any;
    emit({ type: 'store', name, description, instance: id, state: first.value, route: '/', restorable: false });
    const self = {
      id,
      state: initial,
      instance: log.instances.get(id) as Instance,
      replace(state: any, why?: Why, more: Partial<StateEvent> = {}): number {
        const patch = track((self.state = state));
        return patch.length
          ? emit({ type: 'state', instance: id, patch, route: '/', cause: causeOf(why), ...more })
          : 0;
      },
      patch: (part: object, why?: Why, more?: Partial<StateEvent>) =>
        self.replace({ ...self.state, ...part }, why, more),
      destroy: () => emit({ type: 'destroy', instance: id }),
    };
    return self;
  }

  /** `line` is a method and a URL, as in `GET /items`. */
  function send(line: string, why?: Why, body?: unknown) {
    const [method, url] = line.split(' ') as [string, string];
    const sameAs = line + JSON.stringify(body);
    const sent = body === undefined ? undefined : { value: sanitizer.value(body) };
    const request = emit({ type: 'request', transport: 'fetch', method, url, sameAs, body: sent, cause: causeOf(why) });
    return {
      seq: request,
      answer(value?: unknown, status = 200): number {
        const response = emit({ type: 'response', request, status, duration: 84 });
        if (value !== undefined && mode !== 'structure')
          emit({ type: 'body', request, of: 'response', body: { value: sanitizer.value(value) } });
        return response;
      },
      drop: () => emit({ type: 'response', request, status: 0, duration: 5, error: 'Failed to fetch' }),
      abort: () => emit({ type: 'response', request, status: 0, duration: 5, error: 'AbortError', aborted: true }),
    };
  }

  return {
    log,
    emit,
    trigger,
    store,
    send,
    click: (label = 'Go') => trigger('click', label),
    start: (name = 'run', resumed?: true) => emit({ type: 'recording', action: 'start', name, resumed }),
    stop: (name = 'run') => emit({ type: 'recording', action: 'stop', name }),
  };
}

export type Story = ReturnType<typeof story>;

/** A click, an optimistic change, a request, and the change that its response makes. */
export function addToCart(app = story()) {
  const cart = app.store('Cart', { items: [], total: 40, saving: false });
  app.start('add');
  const click = app.click('Add');
  cart.patch({ saving: true }, click);
  const request = app.send('POST /api/cart', click, { id: 7 });
  const response = request.answer({ id: 7, qty: 1 }, 201);
  const change = cart.patch({ items: [{ id: 7, qty: 1 }], total: 55, saving: false }, response, {
    by: 'addItem',
    site: 1,
  });
  app.emit({ type: 'source', site: 1, file: 'src/app/cart.store.ts', line: 31, url: 'http://localhost/main.js' });
  return { ...app, cart, seqs: { click, request: request.seq, response, change } };
}

/** The answer for Antarctica arrives after the one for Europe, which was asked for later. */
export function shippingRace(app = story()) {
  const shipping = app.store('Shipping', { quote: null });
  const slow = app.send('GET /quote?to=Antarctica', app.click('Antarctica'));
  const quick = app.send('GET /quote?to=Europe', app.click('Europe'));
  app.emit({ type: 'source', site: 2, file: 'src/shipping.store.ts', line: 18, url: '' });
  for (const [request, quote] of [
    [quick, { to: 'Europe', price: 6 }],
    [slow, { to: 'Antarctica', price: 240 }],
  ] as const)
    shipping.patch({ quote }, request.answer(quote), { by: 'choose', site: 2 });
  return { ...app, shipping };
}
