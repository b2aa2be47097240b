/** Secrets with data inside, which an app decodes. */
import { isObject, type Json, type JsonObject } from '../../../core/values/encoded.ts';
import { parseJson } from '../../../core/values/json.ts';
import { standInFor } from './stand-ins.ts';

/** Claims by which a server knows the session. */
const SESSION_CLAIMS = /^(jti|sid|nonce|session_state|\w+_hash)$/;

/** Of the usual length. */
const SIGNATURE = 'x0X'.repeat(15).slice(0, 43);

function decode(base64: string): JsonObject | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
    const json = parseJson(new TextDecoder().decode(bytes));
    return isObject(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

/** With spaces that no server writes, so that no stretch of it is the real token's. */
function encode(json: JsonObject): string {
  const members = Object.entries(json).map(([key, value]) => `${JSON.stringify(key)} : ${JSON.stringify(value)}`);
  return btoa(
    Array.from(new TextEncoder().encode(`{${members.join(' , ')}}`), (byte) => String.fromCharCode(byte)).join(''),
  );
}

const urlSafe = (base64: string): string => base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

/** A JWT, or Base64 of JSON, with its content sanitized and a made-up signature. Nothing for any other secret. */
export function reissue(
  secret: string,
  sanitize: (content: JsonObject) => Json,
  hide: (text: string) => string,
): string | undefined {
  if (!secret.startsWith('eyJ')) return undefined;
  const [first = '', second, , ...more] = secret.split('.');
  const [header, claims] = [decode(first), second && decode(second)];
  const cleaned = (content: JsonObject): string => {
    const safe = sanitize(content);
    const entries = Object.entries(isObject(safe) ? safe : {});
    return encode(
      Object.fromEntries(entries.map(([key, value]) => [key, SESSION_CLAIMS.test(key) ? hide(String(value)) : value])),
    );
  };
  if (header && second === undefined) return cleaned(header);
  if (!header || !claims || more.length) return undefined;
  return [urlSafe(cleaned(header)), urlSafe(cleaned(claims)), standInFor(SIGNATURE)].join('.');
}
