/** A short token such as `[~3f9a12b4]`. It tells equal values apart from others; it is not a cryptographic hash. */
export function hashToken(text: string, salt: string): string {
  const salted = salt + text + salt;
  let a = 0x811c9dc5;
  let b = 0x9e3779b9;
  for (let i = 0; i < salted.length; i++) {
    a = Math.imul(a ^ salted.charCodeAt(i), 0x85ebca6b) + (b >>> 13);
    b = Math.imul(b ^ (a >>> 15), 0xc2b2ae35) + a;
  }
  return `[~${((a ^ b ^ (b >>> 16)) >>> 0).toString(16).padStart(8, '0')}]`;
}
