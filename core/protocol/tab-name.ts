/** A short name for a tab that every agent sees alike, from whatever identifies the tab. */
export function tabName(identity: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < identity.length; i++) hash = Math.imul(hash ^ identity.charCodeAt(i), 0x01000193);
  return `t${(hash >>> 0).toString(36)}`;
}
