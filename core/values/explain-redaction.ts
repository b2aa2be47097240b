import { type Mark, VALUE } from './encoded.ts';
import type { Path } from './path.ts';

/** Each rule that can hide a value, by the id that its mark carries. None of them says anything of the value. */
const RULES = {
  name: "its name is a secret's",
  'name-and-look': "its name may be a secret's, and it looks like a credential",
  'session-id': "it may be a session's id",
  'named-by-sibling': "the name beside it is a secret's",
  neighbours: 'the fields beside it show what it is, as grant_type does for a code',
  parent: "it stands under a secret's name",
  owner: 'the action, method, endpoint or store that holds it is named for a secret',
  graphql: 'it feeds a secret argument of a GraphQL operation',
  personal: 'it is an e-mail address or a phone number',
  form: 'it has the form of a credential, card number or identity number',
  path: 'it is a token in the path of a link that signs in, confirms or resets',
  prose: "it follows a secret's name in a message",
  known: 'the same text was seen as a secret elsewhere',
  typed: 'it was typed into a secret field',
  'own-key': "its name is among withRedaction's keys",
  'own-pattern': "it matches one of withRedaction's patterns",
  config: "the store's own sanitize rule or stateSanitizer hides it",
  fault: 'a rule failed on it, or does not fit it',
};

export type RedactionRule = keyof typeof RULES;

export interface Redaction {
  /** Why it is hidden, as in `its name is a secret's`. */
  rule: string;
  /** The line of config that would keep it. */
  keep: string;
}

export interface Whereabouts {
  /** Only a store that the app declared has a `sanitize` option. */
  declared?: boolean;
  /** The store, action or part of a request that holds the value, for one with no key of its own. */
  owner?: string;
}

const isIndex = (key: string | number): boolean => /^\d+$/.test(String(key));
const quoted = (text: string): string => `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
const unescaped = (key: string | number): string => String(key).replace(/^~~/, '~');

function configFor([key, ...rest]: Path): string {
  if (key === undefined) return "'kept'";
  if (typeof key === 'number') return `[${configFor(rest)}]`;
  const name = unescaped(key);
  return `{ ${/^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name)}: ${configFor(rest)} }`;
}

/** `path` has a number for each index of an array, as `typedPath` gives it. */
export function explainRedaction(mark: Mark, path: Path, { declared, owner = '' }: Whereabouts = {}): Redaction {
  const id = String(mark.why);
  const rule = Object.hasOwn(RULES, id) ? RULES[id as RedactionRule] : 'this version of the library does not say why';
  const steps = path.filter((key) => key !== VALUE);
  if (id === 'config' || (declared && steps.length)) return { rule, keep: `sanitize: ${configFor(steps)}` };
  const own = steps.findLast((key) => !isIndex(key));
  const name = typeof mark.name === 'string' ? mark.name : unescaped(own ?? owner);
  return { rule, keep: `withRedaction({ keep: [${quoted(name)}] })` };
}
