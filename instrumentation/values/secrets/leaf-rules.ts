/** What each kind of name does with a value, given the value's looks, its neighbours and its setting. */
import { idOf } from '../../../core/values/identity.ts';
import { type Feed, feedsOf } from './graphql.ts';
import * as looks from './looks.ts';
import { type NameKind, PASSWORD } from './name-rules.ts';
import { namesSecret, wordsOf } from './names.ts';
import * as beside from './neighbours.ts';
import { judgeByOwner } from './owners.ts';
import {
  CARRIED,
  DOUBTFUL,
  hasOrdinaryPart,
  isNamesake,
  NEAR_SECRET,
  UNDER_SECRET,
  VERIFYING,
  WORDING,
} from './settings.ts';
import { certain, guessed, Hide, isContainer, Setting, type Site, textOf, type Verdict } from './verdict.ts';

type LeafRule = (site: Site) => Verdict;

const MENTIONS_PASSWORD = new RegExp(`${PASSWORD}|mot de passe|senha`, 'i');
const INSTRUCTION = /^(Confirm|Forgot|Reset|Change|Enter|Repeat|Show|Hide|New|Current|Old|Your|Invalid|Update) /;
/** What settings and permissions say under a secret's name. */
const OPTION = /^(omit|include|same-origin|none|inherit|read|write|required|optional|enabled|disabled)$/;
const AUTH_SCHEME = /^(bearer|basic|token|digest|dpop|apikey) /i;

/** Whether text under a secret's name is words about that secret: its label, an error, its page. */
function isAboutSecret({ name, siblings, around }: Site, text: string): boolean {
  if (looks.isSlot(text) || looks.isRelativePath(text) || /^\/[a-z/-]{0,40}password[a-z/-]{0,40}$/.test(text))
    return true;
  if (around === WORDING && /^[^a-z\d]| |^(required|invalid)$/.test(text) && looks.isProse(text)) return true;
  const isLabel = /^\p{Lu}/u.test(text) && wordsOf(text) === wordsOf(name.text) && !/[\d!]/.test(text);
  if (isLabel) return true;
  if (AUTH_SCHEME.test(text) || !looks.isProse(text.replace(/^\p{Lu}\p{Ll}+$/u, 'Word'))) return false;
  const isLong = text.split(' ').length > 2 || /\p{Lo}|\?$/u.test(text);
  const speaksOfIt =
    MENTIONS_PASSWORD.test(text) || /\b(token|secret|key|code|cookie|credential|pin|card)s?\b/i.test(text);
  return (
    (looks.isSentence(text) && speaksOfIt && (isLong || INSTRUCTION.test(text))) ||
    (!/^\p{Ll}/u.test(text) && beside.isPhraseBook(siblings))
  );
}

/** A container under a secret's name. */
function judgeContainer({ name, around, readName }: Site, value: object): Verdict {
  if (around === WORDING) return DOUBTFUL;
  // In an entity map, a key such as `cookie` is the id of a product.
  if (idOf(value) === name.text || isNamesake(value)) return undefined;
  if (hasOrdinaryPart(value, readName)) return UNDER_SECRET;
  // The items of a list have the list's name, but the fields of a record have their own.
  return new Hide('name', Array.isArray(value) && !value.some(isContainer));
}

function password(site: Site): Verdict {
  const { value } = site;
  if (isContainer(value)) return judgeContainer(site, value);
  return typeof value === 'string' && isAboutSecret(site, value) ? undefined : certain('name');
}

function token(site: Site): Verdict {
  const { value, siblings } = site;
  if (typeof value !== 'string') return isContainer(value) ? judgeContainer(site, value) : guessed('name');
  const isTicker = /^[A-Z]{2,6}$/.test(value) && (beside.isTrade(siblings) || beside.isCoin(siblings));
  const isOther = OPTION.test(value) || looks.isVersion(value) || looks.isChainAddress(value) || isTicker;
  if (isOther || (beside.isLexeme(siblings) && !looks.isRandom(value)) || isAboutSecret(site, value)) return undefined;
  // A bare `token` or `secret` has other meanings, which a short word under it is likely to be.
  const isWord = looks.isPlainWord(value) && value.length < 10 && /^[a-z]+$/.test(site.name.text);
  return isWord || looks.FILLER.test(value) || looks.isSentence(value) ? guessed('name') : certain('name');
}

function tokens(site: Site): Verdict {
  if (typeof site.value === 'number' || /^\d+$/.test(textOf(site.value))) return undefined;
  return isContainer(site.value) && /^(tokens|cookies)$/i.test(site.name.text) ? DOUBTFUL : token(site);
}

function nearPassword(site: Site): Verdict {
  const { value, name } = site;
  if (isContainer(value)) return site.around === WORDING ? DOUBTFUL : UNDER_SECRET;
  if (typeof value === 'number')
    return Number.isInteger(value) && value >= 1_000 && value < 1e9 && !name.isId
      ? guessed('name-and-look')
      : undefined;
  const text = textOf(value);
  const isOther =
    looks.isSentence(text) ||
    looks.isLocation(text) ||
    looks.isTime(text) ||
    looks.FILLER.test(text) ||
    OPTION.test(text);
  return isOther || isAboutSecret(site, text)
    ? undefined
    : new Hide('name-and-look', looks.isRandom(text) && !name.isId);
}

function nearToken({ value, name }: Site): Verdict {
  if (isContainer(value)) return isNamesake(value) ? undefined : NEAR_SECRET;
  const text = textOf(value);
  const isGenerated = looks.isRandom(text) && !looks.isLocation(text) && !looks.isChainAddress(text);
  if (/session/i.test(name.text)) return isGenerated ? guessed('session-id') : undefined;
  return isGenerated && !(name.isId && looks.isUuid(text)) ? new Hide('name-and-look', !name.isId) : undefined;
}

function code(site: Site): Verdict {
  const { value, siblings, around, inUrl } = site;
  const isSigningIn = around === VERIFYING || around === CARRIED || beside.isSigningIn(siblings);
  if (isContainer(value)) return isSigningIn && Array.isArray(value) ? judgeContainer(site, value) : undefined;
  const text = String(value);
  // `invalid_grant`, `NotAuthorizedException` and 401 are errors' codes, and stand in these places too.
  const isErrorCode =
    !looks.isRandom(text) &&
    (!/\d/.test(text) ? !/^[A-Z]{4}-[A-Z]{4}$/.test(text) : /^(\d{1,3}|[a-z_/]{4,}_\w+)$/i.test(text));
  if (isErrorCode || /\s.*\s.*\s/.test(text)) return undefined;
  if (beside.isSigningIn(siblings) || (inUrl && beside.isCallback(siblings))) return certain('neighbours');
  // An order is confirmed, and a coupon verified, by a code too.
  if (isSigningIn && !beside.isShopping(siblings))
    return new Hide('neighbours', looks.isRandom(text) || /^\d+$/.test(text));
  const isCoupon = /^[A-Z]{3,}[_-]?\d{1,4}$/.test(text);
  if (inUrl) return (looks.isOpaque(text) && !isCoupon) || /^\d{6}$/.test(text) ? guessed('name-and-look') : undefined;
  const isGenerated = text.length >= 16 && looks.isRandom(text);
  return (isGenerated || /^\d{6}$/.test(text)) && !beside.isLabelled(siblings) ? guessed('name-and-look') : undefined;
}

function key({ value, siblings, inUrl }: Site): Verdict {
  const text = textOf(value);
  if (inUrl) return looks.isRandom(text) && !/\/|\.\w{2,4}$/.test(text) ? guessed('name-and-look') : undefined;
  return looks.isRandom(text) && beside.grantsAccess(siblings) ? certain('neighbours') : undefined;
}

function namedValue(site: Site): Verdict {
  const given = beside.namingSibling(site);
  // A chart's slice may be called "Cookies".
  const verdict =
    given === undefined ? undefined : judgeByName({ ...site, name: site.readName(given), siblings: { values: [] } });
  return verdict instanceof Hide ? new Hide('named-by-sibling', verdict.certain) : verdict;
}

/** These names also hold whole articles, so only what could be a credential is held against its neighbours. */
function echo(site: Site): Verdict {
  const text = textOf(site.value);
  return looks.isOpaque(text) || /^\d{4,8}$/.test(text) ? namedValue(site) : undefined;
}

/** A token in a link's query is found in its text. One that ends its path has only the link's name to go by. */
function link({ value }: Site): Verdict {
  const [, lastStep = ''] = /^https?:[^?#]*\/([\w~=-]{20,})\/?$/.exec(textOf(value)) ?? [];
  const isLongerThanAWord = /^[a-z\d]{28,}$/i.test(lastStep);
  return isLongerThanAWord || looks.isRandom(lastStep) ? guessed('path') : undefined;
}

/** A list of arguments is judged one by one, as a store's method's are. */
function callArguments({ value, siblings, readName }: Site): Verdict {
  const callee = beside.calleeOf(siblings);
  const verdict = judgeByOwner(callee, value, readName);
  const isList = verdict === VERIFYING && Array.isArray(value);
  return isList ? new Setting((item) => judgeByOwner(callee, item.value, readName)) : verdict;
}

function verifying({ name, value, around }: Site): Verdict {
  if (isContainer(value)) return around ? undefined : VERIFYING;
  const isSecondFactor = /^(mfa|2fa|tfa|two_?fa(ctor)?)$/i.test(name.text) && /^\d{6,8}$/.test(String(value));
  return isSecondFactor ? guessed('name-and-look') : undefined;
}

/** Judges a GraphQL variable as the argument that it feeds. */
export function judgeVariable(site: Site, feeds: readonly Feed[] = []): Verdict {
  for (const { argument, field } of feeds) {
    const around = judgeByOwner(field, {}, site.readName);
    const verdict = judge({
      ...site,
      name: site.readName(argument),
      around: around instanceof Setting ? around : undefined,
    });
    if (verdict) return verdict instanceof Hide ? new Hide('graphql', verdict.certain) : verdict;
  }
  return undefined;
}

function variables({ value, siblings, readName }: Site): Verdict {
  const document = textOf(beside.siblingNamed(siblings, 'query'));
  // A persisted query has only its name to go by.
  if (!document) return judgeByOwner(textOf(beside.siblingNamed(siblings, 'operationName')), value, readName);
  const feeds = feedsOf(document);
  return new Setting((site) => judgeVariable(site, feeds.get(site.name.text)));
}

const ifOpaque =
  (verdict: Hide): LeafRule =>
  ({ value }) =>
    looks.isOpaque(textOf(value)) ? verdict : undefined;

const LEAF_RULES: Record<NameKind, LeafRule> = {
  plain: () => undefined,
  kept: () => 'kept',
  own: () => certain('own-key'),
  password,
  token,
  tokens,
  'near-password': nearPassword,
  'near-token': nearToken,
  'credential-if-opaque': (site) =>
    /^pass$/i.test(site.name.text) && textOf(site.value)
      ? certain('name')
      : ifOpaque(new Hide('name-and-look', looks.isRandom(textOf(site.value))))(site),
  'hidden-if-opaque': ifOpaque(guessed('name-and-look')),
  'session-id': ({ value }) => (isContainer(value) ? UNDER_SECRET : guessed('session-id')),
  'some-key': ({ value }) =>
    looks.isRandom(textOf(value)) && !/\/.*\.\w{2,4}$/.test(textOf(value)) ? guessed('name-and-look') : undefined,
  key,
  code,
  // A product's code is shorter than one that has to be hard to guess.
  'some-code': ({ value }) =>
    /^[\w.-]{24,}$/.test(textOf(value)) && looks.isRandom(textOf(value)) ? guessed('name-and-look') : undefined,
  account: ({ value, siblings }) =>
    !isContainer(value) && /\d{4}/.test(String(value)) && beside.isBankAccount(siblings)
      ? certain('neighbours')
      : undefined,
  qr: ({ value, siblings, around }) =>
    !isContainer(value) &&
    (around === VERIFYING || around === UNDER_SECRET || around === CARRIED || beside.enrolsAuthenticator(siblings))
      ? guessed('neighbours')
      : undefined,
  answer: (site) =>
    !isContainer(site.value) && (site.around === VERIFYING || beside.asksSecurityQuestion(site.siblings))
      ? guessed('neighbours')
      : echo(site),
  value: namedValue,
  echo,
  link,
  'jwk-part': ({ siblings }) => (beside.isJsonWebKey(siblings) ? certain('neighbours') : undefined),
  variables,
  arguments: callArguments,
  verifying,
  wording: ({ value }) => (isContainer(value) ? WORDING : undefined),
  email: ({ value }) => (/^\S+@\S+$|^\S*\d\S*$/.test(textOf(value)) ? new Hide('personal', true, 'email') : undefined),
  phone: ({ value }) =>
    !isContainer(value) && /\d/.test(String(value)) && !looks.isSentence(String(value))
      ? new Hide('personal', true, 'phoneNumber')
      : undefined,
};

const judgeByName: LeafRule = (site) => LEAF_RULES[site.name.kind](site);

/** Decides on a value: by its own name first, and else by its setting. */
export function judge(site: Site): Verdict {
  const { name, value, around } = site;
  if (name.kind === 'kept') return 'kept';
  // That a token is missing, or a password is shown, is no secret, and is often the bug.
  if (value == null || value === '' || typeof value === 'boolean' || typeof value === 'function') return undefined;
  const verdict = judgeByName(site);
  // A secret's name that was found to mean something else here has had its say.
  return verdict ?? (namesSecret(name) ? undefined : around?.judge(site));
}

/** Names that a list holds for the item after them are short, and mostly have one of these in them. */
const MAY_NAME_NEXT = /pass|pwd|pin|token|secret|key|auth|cookie|credential|sess|cv[vc]|otp|ssn|csrf|code/i;

export const mayNameNext = (item: string): boolean => item.length <= 64 && MAY_NAME_NEXT.test(item);

/** Judges an item of a list by the one before it, as in `['Authorization', x]`. `isPair` is for a list in a list of such. */
export function judgeByItemBefore(site: Site, before: unknown, isPair: boolean): Verdict {
  if (typeof before !== 'string' || before.length > 64 || (!isPair && !mayNameNext(before))) return undefined;
  const name = site.readName(before);
  const text = textOf(site.value);
  if (!namesSecret(name) || (text && looks.FILLER.test(text))) return undefined;
  // On its own, `['cookie', 'dessert']` is a list of words.
  const isListOfWords = !isPair && !/^--/.test(before) && (!text || !/\d|[^\w .:/-]/.test(text) || /\s.*\s/.test(text));
  // So is `['social-token', 'web3']`.
  const isTag =
    !isPair && !/^--/.test(before) && /^[\w-]+-token$/.test(before) && !looks.isRandom(text) && /[a-z]{3}/.test(text);
  const verdict = isListOfWords || isTag ? undefined : judge({ ...site, name });
  return verdict instanceof Hide
    ? new Hide('named-by-sibling', verdict.certain && (isPair || looks.isRandom(text)))
    : verdict;
}
