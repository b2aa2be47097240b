import { DestroyRef, inject, NgZone, untracked } from '@angular/core';
import type {
  PromptDefinition,
  ResourceDefinition,
  StateToolsDefinition,
  ToolDefinition,
  Unregister,
} from '../../agent/page-tools/definitions.ts';
import { type AppDefinition, registerApp as registerPlainApp } from '../../agent/page-tools/register-app.ts';
import * as plain from '../../agent/page-tools/register.ts';

// Each test of this is written out in place, so that a production build drops the branch and all that it imports.
declare const ngDevMode: unknown;
declare const ngServerMode: unknown;

function injectOwner(): { destroyRef: DestroyRef; zone: NgZone | null } | undefined {
  try {
    return { destroyRef: inject(DestroyRef), zone: inject(NgZone, { optional: true }) };
  } catch {
    // Angular has no other way to ask whether there is an injection context.
    return undefined;
  }
}

/** Registers until the injection context ends. The function under `writer` runs where change detection sees it. */
function owned<D extends object>(register: (definition: D) => Unregister, definition: D, writer?: keyof D): Unregister {
  if (typeof ngServerMode !== 'undefined' && ngServerMode) return () => {};
  const owner = injectOwner();
  const zone = owner?.zone;
  const write = writer && definition[writer];
  const inZone =
    zone && writer && typeof write === 'function'
      ? { ...definition, [writer]: (...args: unknown[]): unknown => zone.run(() => write.apply(definition, args)) }
      : definition;
  const unregister = untracked(() => register(inZone));
  owner?.destroyRef.onDestroy(unregister);
  return unregister;
}

/**
 * Offers agents a function of the app, for as long as the calling component or service lives.
 *
 * @example
 * constructor() {
 *   registerTool({ name: 'empty_cart', description: 'Empties the cart.', handler: () => this.cart.clear() });
 * }
 */
export function registerTool<Args = Record<string, unknown>>(tool: ToolDefinition<Args>): Unregister {
  return typeof ngDevMode === 'undefined' || ngDevMode ? owned(plain.registerTool<Args>, tool, 'handler') : () => {};
}

/**
 * Offers `get_<name>` and `set_<name>`, for as long as the calling component or service lives.
 *
 * @example
 * registerStateTools({ name: 'page', description: 'The page number.', get: page, set: page.set, schema: z.int() });
 */
export function registerStateTools<State = unknown>(state: StateToolsDefinition<State>): Unregister {
  return typeof ngDevMode === 'undefined' || ngDevMode
    ? owned(plain.registerStateTools<State>, state, 'set')
    : () => {};
}

/**
 * Adds an MCP resource, for as long as the calling component or service lives.
 *
 * @example
 * registerResource({ uri: 'app://flags', name: 'Feature flags', handler: () => this.flags() });
 */
export function registerResource(resource: ResourceDefinition): Unregister {
  return typeof ngDevMode === 'undefined' || ngDevMode ? owned(plain.registerResource, resource) : () => {};
}

/**
 * Adds an MCP prompt, for as long as the calling component or service lives.
 *
 * @example
 * registerPrompt({ name: 'review_cart', handler: () => 'Check that the total matches the items.' });
 */
export function registerPrompt(prompt: PromptDefinition): Unregister {
  return typeof ngDevMode === 'undefined' || ngDevMode ? owned(plain.registerPrompt, prompt) : () => {};
}

/**
 * Offers a view that a host with MCP Apps draws in the chat, for as long as the calling component or service lives.
 *
 * @example
 * registerApp({ name: 'cart_view', description: 'Shows the cart.', html, handler: () => this.cart.lines() });
 */
export function registerApp<Args = Record<string, unknown>>(app: AppDefinition<Args>): Unregister {
  return typeof ngDevMode === 'undefined' || ngDevMode ? owned(registerPlainApp<Args>, app, 'handler') : () => {};
}
