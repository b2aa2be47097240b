/** What the app made of each step, from the log. */
import { findingsIn } from '../../../core/findings/find.ts';
import type { Instance } from '../../../core/log/instance.ts';
import type { Log } from '../../../core/log/log.ts';
import { operationOf, urlParts } from '../../../core/queries/operations.ts';
import { isComponent } from '../../../core/queries/stores.ts';
import type { Outcome, StateChange, TapedFinding } from '../../../core/recording/tape.ts';
import { settingsBetween } from '../../../core/replay/state-changes.ts';
import { type Encoded, isMark, type Json, MARK, present, setOwn } from '../../../core/values/encoded.ts';
import { formatPath } from '../../../core/values/path.ts';
import { weigh } from '../../../core/values/weigh.ts';
import { REDACTED } from '../../values/secrets/rules.ts';
import type { Disguise } from './disguise.ts';

/** In characters, for one store's state and for all the changes of a load. */
const MAX_STATE = 2e6;
const MAX_STATES = 4e6;

/** Gives a function that presents states, and keeps what they share. A hidden value reads the same, whatever its rule shows. */
function presenter(disguise: Disguise): (state: Encoded) => Json {
  const shown = new WeakMap<object, Json>();
  return function show(value): Json {
    if (typeof value === 'string') return disguise.copies(value);
    if (typeof value !== 'object' || !value) return value;
    if (isMark(value)) {
      const isWhole = /redacted|omitted/.test(value[MARK]) && !String(value.shown).includes(REDACTED);
      return isWhole ? REDACTED : show(present(value));
    }
    if (!shown.has(value)) {
      const copy = Array.isArray(value) ? [] : {};
      for (const [key, child] of Object.entries(value)) setOwn(copy, disguise.copies(key), show(child));
      shown.set(value, copy);
    }
    return shown.get(value) as Json;
  };
}

/** The instances that lived once an event had happened. The second of a name is `Name#2`. */
function liveAt(instances: Instance[], seq: number, ends: Map<string, number>): Map<string, Instance> {
  const live = new Map<string, Instance>();
  const counts = new Map<string, number>();
  for (const instance of instances) {
    if (instance.indexAt(seq) < instance.first || (ends.get(instance.id) ?? Infinity) <= seq) continue;
    const { name } = instance.store;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    live.set(count > 1 ? `${name}#${count}` : name, instance);
  }
  return live;
}

/** How often a timer has run depends on just when the recording was stopped. */
function tickingIn(log: Log): string[] {
  const turns = new Map<string, number>();
  for (const event of log.events) {
    if (event.type !== 'state' || event.cause?.via !== 'timer') continue;
    const name = log.instances.get(event.instance)?.store.name;
    for (const op of event.patch) {
      const key =
        op.op === 'set' && typeof op.value === 'number' && `${event.cause.seq ?? 0} ${name} ${formatPath(op.path)}`;
      if (key) turns.set(key, (turns.get(key) ?? 0) + 1);
    }
  }
  return [...new Set([...turns].filter(([, count]) => count > 1).map(([key]) => key.replace(/^\d+ /, '')))];
}

function findingsOf(log: Log, lasts: number[], disguise: Disguise): TapedFinding[] {
  return findingsIn(log).map(({ kind, message, events }) => {
    const requests = events
      .map((seq) => log.get(seq))
      .map((event) => (event?.type === 'response' ? event.request : event?.seq));
    const exchange = requests.map((seq) => log.exchanges.get(seq ?? 0)).find(Boolean);
    const about = exchange && [
      exchange.request.method,
      urlParts(exchange.request.url).path,
      operationOf(exchange)?.name,
    ];
    return {
      step: lasts.findIndex((last) => (events[0] ?? 0) <= last),
      kind,
      about: disguise.copies((about ?? []).join(' ').trim()),
      message: disguise.copies(message),
    };
  });
}

/** `starts` holds where the log stood as each step but the load began. */
export function outcomeOf(log: Log, starts: number[], disguise: Disguise, gaps: Set<string>): Outcome {
  const lasts = [...starts, log.seq];
  const final = lasts.length - 1;
  const show = presenter(disguise);
  const ends = new Map(log.events.flatMap((event) => (event.type === 'destroy' ? [[event.instance, event.seq]] : [])));
  const instances = [...log.instances.values()].filter((instance) => {
    const fits = weigh(instance.stateAt()) <= MAX_STATE;
    if (!fits) gaps.add(`The state of ${instance.store.name} is too large to be compared.`);
    return fits;
  });

  function changesFrom(first: number): StateChange[] {
    let before = new Map<string, Json>();
    return lasts.slice(first).flatMap((seq, i) => {
      const step = first + i;
      const live = liveAt(step === final ? instances : instances.filter((one) => !isComponent(one)), seq, ends);
      const [earlier, now] = [
        before,
        new Map([...live].map(([store, one]) => [store, show(one.stateAt(one.indexAt(seq)))])),
      ];
      before = now;
      return [...new Set([...earlier.keys(), ...now.keys()])].flatMap((store) =>
        settingsBetween(earlier.get(store), now.get(store)).map((setting) => ({ step, store, ...setting })),
      );
    });
  }

  const held = [0, ...starts].findIndex((seq) => seq >= log.dropped);
  let knownFrom = held < 0 ? final : held;
  let states = changesFrom(knownFrom);
  if (weigh(states as never) > MAX_STATES) states = changesFrom((knownFrom = final));
  if (knownFrom) gaps.add(`The states and findings before step ${knownFrom} are no longer held, and are not compared.`);
  const components = [...liveAt(instances, log.seq, ends)]
    .filter(([, one]) => isComponent(one))
    .map(([store]) => store);
  return { knownFrom, states, components, ticking: tickingIn(log), findings: findingsOf(log, lasts, disguise) };
}
