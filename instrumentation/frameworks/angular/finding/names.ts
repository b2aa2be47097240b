/** Names what an injector has made as the source does. A library's has no name, and so is not recorded. */
import { appCallSite, constantHolding, takeStack } from '../../../observers/origin/source-text.ts';
import { type Class, classOf, fieldsOf, isComponentClass, isOpaque } from '../internals/classes.ts';
import { libraryNameOf, nameOfClass } from '../internals/classes.ts';
import { nodeOf } from '../internals/graph.ts';
import type { Creation } from '../internals/injectors.ts';
import { byCompilation, isTheApps } from './ownership.ts';

export type Naming = string | undefined | Promise<string | undefined>;

interface Token {
  _desc?: string;
  ɵprov?: { factory?: Class };
}

/** The class of every `signalStore(…)` that is not extended. */
const ANONYMOUS = 'SignalStore';
const INJECTION = /^(?:inject\d*|get)?\(\s*(?:[\w$]+\.)*([A-Z][\w$]*)\s*[,)]/;
const MAX_FUNCTIONS_TRIED = 4;

const storeNames = new WeakMap<Class, Naming>();
const factories = new WeakMap<object, Class>();

export function noteProvider(token: unknown, { useFactory }: { useFactory?: unknown }): void {
  if (typeof useFactory === 'function' && Object(token) === token) factories.set(token as object, useFactory);
}

export const isAnonymousStore = (type: Class | undefined): boolean => libraryNameOf(type) === ANONYMOUS;

/** The frames of one injection. Beyond them is whoever injects the store's injector. */
function innermostInjection(stack: string): string {
  const [, outer] = stack.matchAll(/\n.*\b(hydrate|getNodeInjectable) /g);
  return stack.slice(0, outer?.index);
}

/** As in `inject(CartStore)`. A bundler may have put a number after that name. */
async function nameAtInjection(stack: string): Promise<string | undefined> {
  const call = await appCallSite(innermostInjection(stack), 500);
  const name = call && INJECTION.exec(call.script.slice(call.offset))?.[1];
  const isRenamed = name && call.written && !call.written.includes(name);
  return isRenamed ? name.replace(/\$?\d+$/, '') : name;
}

/** By the constant in which one of its methods or computeds is written. A custom feature's name is not capitalized. */
async function nameByMembers(store: object): Promise<string | undefined> {
  const members = fieldsOf(store).filter(([, member]) => typeof member === 'function' && !isOpaque(member));
  const written = members.map(([, member]) => nodeOf(member)?.computation ?? member) as (() => unknown)[];
  for (const member of written.filter((fn) => !Object.hasOwn(fn, 'destroy')).slice(0, MAX_FUNCTIONS_TRIED)) {
    const name = await constantHolding(member);
    if (name && /^[A-Z]/.test(name)) return name;
  }
  return undefined;
}

function nameOfAnonymousStore(type: Class, { instance, token }: Creation): Naming {
  if (storeNames.has(type)) return storeNames.get(type);
  const stack = token === type ? takeStack(48) : '';
  const naming = (async () => {
    const name = (await nameAtInjection(stack)) ?? (await nameByMembers(instance)) ?? ANONYMOUS;
    storeNames.set(type, name);
    return name;
  })();
  storeNames.set(type, naming);
  return naming;
}

function nameIfTheApps(written: Class, name: string): Naming {
  const verdict = isTheApps(written);
  const nameFor = (isOwn: boolean): string | undefined => (isOwn ? name : undefined);
  return typeof verdict === 'boolean' ? nameFor(verdict) : verdict.then(nameFor);
}

/** The function that made a token's value, where the token is no class. */
export function factoryOf(token: unknown): Class | undefined {
  return typeof token === 'object' && token ? (factories.get(token) ?? (token as Token).ɵprov?.factory) : undefined;
}

/** `askedBy` is the token that was being made when it was injected. `isCell` says that it is itself a signal or the like. */
export function nameOf(creation: Creation, askedBy: unknown, isCell: boolean): Naming {
  const { instance, token } = creation;
  const type = classOf(instance);
  if (type && isAnonymousStore(type)) {
    const isALibrarys = isComponentClass(askedBy) && !byCompilation(askedBy);
    return isALibrarys ? undefined : nameOfAnonymousStore(type, creation);
  }
  const factory = factoryOf(token);
  if (factory && (isCell || !type)) return nameIfTheApps(factory, (token as Token)._desc || 'InjectionToken');
  return type && nameIfTheApps(type, nameOfClass(type));
}
