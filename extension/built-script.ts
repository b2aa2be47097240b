import type { TURNED_OFF } from './switches.ts';

export type ScriptName = 'content' | 'page' | 'operate' | 'inspect' | `${keyof typeof TURNED_OFF}-off`;

/**
 * The built files of some of the manifest's content scripts, in the order given. The manifest lists most of
 * them for no page at all: the bundler's other way to build a script makes it web-accessible, by which any site
 * could detect the extension.
 */
export function builtScripts(...names: ScriptName[]): string[] {
  const { content_scripts = [] } = chrome.runtime.getManifest();
  const files = content_scripts.flatMap(({ js = [] }) => js);
  return names.flatMap((name) => files.filter((file) => file.includes(`/${name}.iife`)));
}
