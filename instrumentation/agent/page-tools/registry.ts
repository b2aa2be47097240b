import type { PromptDefinition, ResourceDefinition, ToolDefinition, Unregister } from './definitions.ts';

/** Definitions by name. Of several registrations under one name, the latest that has not ended answers. */
export class Shelf<Definition> {
  private readonly byName = new Map<string, { definition: Definition }[]>();

  add(name: string, definition: Definition): Unregister {
    const registration = { definition };
    this.byName.set(name, [...(this.byName.get(name) ?? []), registration]);
    announce();
    return () => {
      const all = this.byName.get(name);
      if (!all?.includes(registration)) return;
      const left = all.filter((other) => other !== registration);
      if (left.length) this.byName.set(name, left);
      else this.byName.delete(name);
      announce();
    };
  }

  get(name: string): Definition | undefined {
    return this.byName.get(name)?.at(-1)?.definition;
  }

  names(): string[] {
    return [...this.byName.keys()];
  }

  all(): Definition[] {
    return this.names().map((name) => this.get(name) as Definition);
  }
}

// These outlive any one recorder, so an app may register before Stellar starts.
export const tools = /* @__PURE__ */ new Shelf<ToolDefinition<never>>();
export const resources = /* @__PURE__ */ new Shelf<ResourceDefinition>();
export const prompts = /* @__PURE__ */ new Shelf<PromptDefinition>();

const listeners = /* @__PURE__ */ new Set<() => void>();

function announce(): void {
  for (const listener of listeners) listener();
}

/** Calls back whenever a registration begins or ends. Gives the function that ends that. */
export function onRegistryChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
