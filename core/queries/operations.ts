/** Requests in the app's own language, where many different ones go to one URL and fail with status 200. */
import type { Exchange } from '../log/log.ts';
import { type Encoded, isMark, isObject, type JsonObject } from '../values/encoded.ts';
import { parseJson } from '../values/json.ts';

export interface Operation {
  /** As in `SaveCart`. A batch has its names joined by commas. */
  name: string;
  /** Whether it only asks. */
  reads: boolean;
  /** The URL's path, less whatever `name` says again. */
  path: string;
}

interface Asked {
  method: string;
  path: string;
  params: URLSearchParams;
  body: Encoded | undefined;
  headers: Encoded | undefined;
}

/** A way of calling a server by name. */
interface Dialect {
  operationOf(asked: Asked): Operation | undefined;
  /** The errors in one answer. A response is one answer, or a list of them. */
  errorsIn(answer: Encoded): Encoded[];
}

/** Text that had a secret in it is still readable around that secret. */
function textOf(value: Encoded | undefined): string | undefined {
  const shown = isMark(value) ? value.shown : value;
  return typeof shown === 'string' && shown ? shown : undefined;
}

const listOf = (value: Encoded | undefined): Encoded[] => (Array.isArray(value) ? value : [value ?? null]);
const fieldsOf = (value: unknown): JsonObject => (isObject(value) ? value : {});

const DOCUMENT = /^\s*(?:(?:query|mutation|subscription|fragment)\b[^{]{0,2000})?\{/;
const DEFINITION = /(?:^|\})\s*(query|mutation|subscription)\b\s*(\w+)?/g;
const FIRST_FIELD = /^[^{]*\{\s*(?:\w+\s*:\s*)?(\w+)/;

function graphqlCall({ query, operationName, extensions, variables }: JsonObject): Omit<Operation, 'path'> | undefined {
  const document = textOf(query)?.replace(/#.*/g, '');
  const chosen = textOf(operationName);
  // A persisted query sends a hash in the document's place, and so does not say what kind it is.
  if (!document) return chosen && (extensions ?? variables) ? { name: chosen, reads: false } : undefined;
  if (!DOCUMENT.test(document)) return undefined;
  const [, kind = 'query', own] =
    [...document.matchAll(DEFINITION)].find(([, , name]) => !chosen || name === chosen) ?? [];
  const name = chosen ?? own ?? FIRST_FIELD.exec(document)?.[1];
  return name ? { name, reads: kind !== 'mutation' } : undefined;
}

const GRAPHQL: Dialect = {
  operationOf({ method, path, params, body }) {
    // An upload sends its call as a form's field, and `application/graphql` the bare document.
    const sent = parseJson(textOf(fieldsOf(body).operations) ?? '') as Encoded | undefined;
    const given = sent ?? (textOf(body) ? { query: body as Encoded } : body) ?? Object.fromEntries(params);
    const calls = listOf(given).flatMap((call) => graphqlCall(fieldsOf(call)) ?? []);
    const reads = method === 'GET' || calls.every((call) => call.reads);
    return calls.length ? { name: calls.map(({ name }) => name).join(','), reads, path } : undefined;
  },
  errorsIn(answer) {
    const { errors } = fieldsOf(answer);
    return Array.isArray(errors) ? errors : [];
  },
};

/** A streamed batch answers in lines of `[index, status, [[value]]]`, where the value may be an error. */
function trpcErrors(part: Encoded): Encoded[] {
  if (Array.isArray(part)) return part.flatMap(trpcErrors);
  // A transformer such as superjson wraps each part in `json`.
  const { error, json } = fieldsOf(part);
  if (Array.isArray(json)) return trpcErrors(json);
  const shape = fieldsOf(fieldsOf(error).json ?? error);
  return typeof shape.code === 'number' ? [shape] : [];
}

const TRPC: Dialect = {
  operationOf({ method, path, params, headers }) {
    const [, base = '', name] = /^(.*)\/([\w.,$-]+)$/.exec(path.replace(/%2C/gi, ',')) ?? [];
    const isCall =
      /\btrpc\b/i.test(base) ||
      'trpc-accept' in fieldsOf(headers) ||
      (params.get('batch') === '1' && params.has('input'));
    return name && isCall ? { name, reads: method === 'GET', path: base } : undefined;
  },
  errorsIn: trpcErrors,
};

const DIALECTS = [TRPC, GRAPHQL];

interface Recognized {
  /** What it was told from. A request's body can become known after the request. */
  from: Exchange['requestBody'];
  dialect?: Dialect;
  operation?: Operation;
}

const recognized = new WeakMap<Exchange, Recognized>();

/** A logged URL's parts. One of the page's own origin is logged without it. */
export function urlParts(url: string): { host: string; path: string; query: string } {
  const [, host = '', path = '', query = ''] = /^(?:\w+:\/\/([^/?#]*))?([^?#]*)([^]*)$/.exec(url) ?? [];
  return { host, path: path || '/', query };
}

function recognize(exchange: Exchange): Recognized {
  const { request, requestBody } = exchange;
  const known = recognized.get(exchange);
  if (known && known.from === requestBody) return known;
  const { path, query } = urlParts(request.url);
  const { method, headers } = request;
  const asked = { method, path, headers, params: new URLSearchParams(query), body: requestBody?.value };
  const found: Recognized = { from: requestBody };
  for (const dialect of DIALECTS) {
    found.operation = dialect.operationOf(asked);
    if (!found.operation) continue;
    found.dialect = dialect;
    break;
  }
  recognized.set(exchange, found);
  return found;
}

/** The GraphQL operation or tRPC procedure that a request calls. */
export function operationOf(exchange: Exchange): Operation | undefined {
  return recognize(exchange).operation;
}

/** The first error that an operation's response holds, whatever its status. */
export function errorIn(exchange: Exchange): string | undefined {
  const { dialect } = recognize(exchange);
  const [first] = dialect ? listOf(exchange.responseBody?.value).flatMap(dialect.errorsIn) : [];
  return first === undefined ? undefined : (textOf(fieldsOf(first).message) ?? textOf(first) ?? 'error');
}
