/** What a container says of the values inside it, where their own names say nothing. */
import {
  isChainAddress,
  isLocation,
  isOpaque,
  isPlainWord,
  isProse,
  isRandom,
  isSentence,
  isSlot,
  isStyle,
  isTime,
  isUuid,
} from './looks.ts';
import { NO_NAME } from './names.ts';
import { fieldsOf, isCoin, isLexeme, isPlace } from './neighbours.ts';
import { certain, guessed, isContainer, Setting, type Site, textOf, type Verdict } from './verdict.ts';

/** Numbers below this are counts and lengths. */
const LEAST_SECRET_NUMBER = 1_000;

/** A coin, a language model's token or a pin on a map. */
export function isNamesake(value: object): boolean {
  const fields = fieldsOf(value);
  return isCoin(fields) || isLexeme(fields) || isPlace(fields);
}

/** Whose the secret is, as `user` says beside a token. */
const isHolder = (key = ''): boolean =>
  /(user|profile|claims|owner|member|organi[sz]ation|tenant)(_?(info|data))?$/i.test(key);

/** Whether a value that stands under a secret's name is plainly something else. */
function isPlainlyOrdinary({ name, value }: Pick<Site, 'name' | 'value'>): boolean {
  if (typeof value === 'number')
    return name.describes || name.isId || (!name.holds && value < LEAST_SECRET_NUMBER) || !Number.isInteger(value);
  if (typeof value !== 'string') return typeof value !== 'bigint';
  if (!value || isSlot(value) || isTime(value) || isChainAddress(value)) return true;
  if (name.holds) return false;
  if (name.isId) return !isOpaque(value) || (name.text.length > 3 && (isUuid(value) || !isRandom(value)));
  return (name.describes && (!isRandom(value) || value.length < 40)) || isSentence(value) || isLocation(value);
}

/** Whether anything in a container would show. If not, it is hidden whole, with its keys. */
export function hasOrdinaryPart(container: object, readName: Site['readName'], depth = 3): boolean {
  const { keys, values } = fieldsOf(container);
  return values.some((value, i) => {
    if (isContainer(value))
      return depth > 0 && (isNamesake(value) || isHolder(keys?.[i]) || hasOrdinaryPart(value, readName, depth - 1));
    return !!keys && isPlainlyOrdinary({ name: readName(keys[i] as string), value });
  });
}

function judgeUnderSecret(site: Site, setting: Setting): Verdict {
  const { name, value } = site;
  if (Array.isArray(value) && name.holds && setting === UNDER_SECRET && !value.some(isContainer))
    return certain('parent');
  if (isContainer(value) && isHolder(name.text)) return NEAR_SECRET;
  if (isContainer(value)) return isNamesake(value) ? undefined : setting;
  if (isPlainlyOrdinary(site)) return undefined;
  // In `token: { value }` the parent's name is the leaf's own. Any other leaf is only its neighbour.
  return name.holds && !isPlainWord(textOf(value)) ? certain('parent') : guessed('parent');
}

/** Under a secret's name, as in `credentials` or `apiKeys`: only the plainly ordinary shows. */
export const UNDER_SECRET: Setting = new Setting((site) => judgeUnderSecret(site, UNDER_SECRET));

/** In `tokens` or `cookies`, which may as well be a theme's or a sentence's. */
export const DOUBTFUL: Setting = new Setting((site) => {
  const { name, value } = site;
  const text = textOf(value);
  const mayBeNamed = name.holds || name.kind === 'credential-if-opaque' || name.kind === 'hidden-if-opaque';
  const isWords = name === NO_NAME ? isProse(text) || isPlainWord(text) : !mayBeNamed && isProse(text);
  const isCount = typeof value === 'number' && (!mayBeNamed || name.text === 'input' || value < LEAST_SECRET_NUMBER);
  return isCount || (text && (isStyle(text) || isWords)) ? undefined : judgeUnderSecret(site, DOUBTFUL);
});

/** Under a name that only mentions a secret, as `tokenInfo` does: what looks generated is hidden. */
export const NEAR_SECRET: Setting = new Setting(({ name, value }) => {
  if (isContainer(value)) return isNamesake(value) ? undefined : NEAR_SECRET;
  const text = textOf(value);
  if (name.describes || name.isId || isChainAddress(text)) return undefined;
  return (name.holds ? isOpaque(text) : isRandom(text) && !isLocation(text)) ? guessed('parent') : undefined;
});

/** Wording may hold an error, and that the request which failed. */
const LEAVES_WORDING = /^(config|request|body|data|headers|values?|input|variables)$/;

/** Among messages and translations, where a secret's name mostly stands before words about it. */
export const WORDING: Setting = new Setting(({ name }) => (LEAVES_WORDING.test(name.text) ? undefined : WORDING));

/** In a step of signing in, as under `mfa` or at `/verify`, where a bare `code` is the one that lets someone in. */
export const VERIFYING: Setting = new Setting(({ name, value }) =>
  isContainer(value) && !/error/i.test(name.text) ? VERIFYING : undefined,
);

/** The keys under which an action, a call or a response carries the thing that it is named for. */
const CARRIES = /^(payload|value|meta|args?|originalArgs|code|codes|data|result|json|input|variables|\d*)$/;

/** For a value that has no name but its owner's. */
export function carried(value: unknown): Verdict {
  if (isContainer(value)) return isNamesake(value) ? undefined : CARRIED;
  const text = textOf(value);
  if (typeof value === 'number') return value === 0 || value === 200 ? undefined : guessed('owner');
  if (!text || /^(ok|success|done)$/i.test(text) || isSentence(text) || isChainAddress(text) || isTime(text))
    return undefined;
  return isOpaque(text) ? certain('owner') : guessed('owner');
}

/** In an action or at an endpoint that is named for a secret, such as `setPassword`. */
export const CARRIED: Setting = new Setting(({ name, value }) =>
  CARRIES.test(name.text) ? carried(value) : undefined,
);
