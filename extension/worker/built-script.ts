/**
 * The built file of one of the manifest's content scripts. The manifest also lists `redux-off`, for no page at all:
 * the bundler's other way to build a script makes it web-accessible, by which any site could detect the extension.
 */
export function builtScript(name: 'content/content' | 'content/redux-off' | 'page-world/redux'): string[] {
  const { content_scripts = [] } = chrome.runtime.getManifest();
  return content_scripts.flatMap(({ js = [] }) => js).filter((file) => file.includes(`${name}.iife`));
}
