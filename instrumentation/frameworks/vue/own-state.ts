/** Tells the app's components from a library's, and a component's own state from what it only has at hand. */
import type { Instance } from './apps.ts';
import { isMirrored } from './mirror.ts';
import { rawOf } from './reactivity.ts';

type Definition = Instance['type'];

/** A dev server gives what it compiles an id for hot updates. A library that was compiled beforehand has none. */
export function isTheApps({ __hmrId, __file = '' }: Definition): boolean {
  return !!__hmrId && !__file.includes('node_modules');
}

export function nameOf({ name, __name, __file = '' }: Definition): string {
  const [, folder, file] = /(?:([^/\\]+)[/\\])?([^/\\]+)\.\w+$/.exec(__file) ?? [];
  const found = name ?? __name ?? file ?? 'Anonymous';
  return /^index$/i.test(found) && folder ? folder : found;
}

/** What `setup` gave. In `<script setup>` an import, or a `let`, is a getter of the compiler's, which is safe to run. */
export function setupMembers({ devtoolsRawSetupState: members = {} }: Instance): [string, unknown][] {
  if (members['__isScriptSetup']) return Object.entries(members);
  return Object.keys(members).map((key) => [key, Object.getOwnPropertyDescriptor(members, key)?.value]);
}

const templateRefs = new WeakMap<object, Set<string | undefined>>();

/** The variables that the template fills with its elements and components. */
function templateRefsOf({ render }: Instance): Set<string | undefined> {
  if (!render) return new Set();
  if (!templateRefs.has(render)) {
    const named = String(render).matchAll(/\bref(?:_key)?: ["']([\w$]+)["']/g);
    templateRefs.set(render, new Set([...named].map(([, name]) => name)));
  }
  return templateRefs.get(render) as Set<string>;
}

/** Such as the router's `route`. */
function isGivenByAPlugin(value: object, { appContext: { provides } }: Instance): boolean {
  return Reflect.ownKeys(provides).some((key) => provides[key] === value);
}

/** A ref that holds its own value, unlike a computed or one of `toRefs`, or a reactive object that is nobody else's. */
function holdsState(value: unknown, instance: Instance): value is object {
  if (typeof value !== 'object' || !value) return false;
  try {
    const raw = rawOf(value);
    const isRef = Object.hasOwn(raw, '_rawValue');
    const isFreeObject = raw !== value && !Object.hasOwn(raw, '$patch') && !isMirrored(raw);
    const isWritable = !(value as { __v_isReadonly?: boolean }).__v_isReadonly;
    return (isRef || isFreeObject) && isWritable && !isGivenByAPlugin(value, instance);
  } catch {
    // Another library's proxy, which refuses names that it does not know.
    return false;
  }
}

/** The refs and reactive objects of a component's `setup`, by their variables. */
export function stateOfSetup(instance: Instance): [string, object][] {
  const elements = templateRefsOf(instance);
  return setupMembers(instance).filter(
    (entry): entry is [string, object] => holdsState(entry[1], instance) && !elements.has(entry[0]),
  );
}
