const HAS_SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;

/** Reads an app's address as people give it: in full, as `localhost:4200/cart`, or as a port alone. */
export function appAddress(text: string): string {
  const withHost = /^\d+$/.test(text) ? `localhost:${text}` : text;
  const url = URL.parse(HAS_SCHEME.test(withHost) ? withHost : `http://${withHost}`);
  const looksLikeOptionOrPath = /^[-./]/.test(text);
  if (!url || !/^https?:$/.test(url.protocol) || looksLikeOptionOrPath) {
    throw new Error(`"${text}" is not the address of an app. Give one as in: npm start -- http://localhost:4200`);
  }
  return url.href;
}
