/** Made-up values that an app takes for the real ones. They keep a secret's length and kind of characters, and nothing else. */
import { isCardNumber } from '../../values/secrets/numbers.ts';

const DIGITS = '0123456789';
const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
/** Tells a reader, and a scanner of secrets, what a long one is. */
const LABEL = 'standin';

function random(alphabet: string, length: number): string {
  return Array.from({ length }, () => alphabet[Math.floor(Math.random() * alphabet.length)]).join('');
}

const refill = (text: string, kind: RegExp, alphabet: string): string =>
  text.replace(kind, ({ length }) => random(alphabet, length));

/** Gives a stand-in, or nothing to let the next form try. */
type Form = (secret: string) => string | false;

const email: Form = (secret) => /^[^@\s]+@[\w-]+\.[\w.-]+$/.test(secret) && `${LABEL}.${random(LOWER, 5)}@example.com`;

const address: Form = (secret) => /^https?:\/\/\S+$/.test(secret) && `https://${LABEL}.invalid/${random(LOWER, 8)}`;

/** The first digit tells the card's brand, and the last one checks the others. */
const card: Form = (secret) => {
  if (!/^[\d -]+$/.test(secret) || !isCardNumber(secret)) return false;
  const tries = Array.from({ length: 500 }, () => secret[0] + refill(secret.slice(1), /\d+/g, DIGITS));
  return tries.find(isCardNumber) ?? false;
};

/** A card's expiry has to lie ahead. */
const expiry: Form = (secret) =>
  /^\d\d ?\/ ?(\d\d){1,2}$/.test(secret) &&
  secret.replace(/^\d\d/, '12').replace(/(\d\d)?\d\d$/, (year) => '2039'.slice(-year.length));

const day: Form = (secret) =>
  /^\d{4}-\d\d-\d\d$/.test(secret) && `19${random('789', 1)}${random(DIGITS, 1)}-01-1${random(DIGITS, 1)}`;

const number: Form = (secret) => /^[\d\s()+./-]+$/.test(secret) && refill(secret, /\d+/g, DIGITS.slice(1));

const hex: Form = (secret) =>
  /^([\da-f-]{8,}|[\dA-F-]{8,})$/.test(secret) &&
  refill(secret, /[\da-f]+/gi, DIGITS + (/[A-F]/.test(secret) ? 'ABCDEF' : 'abcdef')).replace(
    /^(.{8}-.{4}-).(.{3}-).(?=.{3}-.{12}$)/,
    '$14$28',
  );

/** An app may check a password for each kind of character, so one of each that it had comes first. Separators stay. */
const anyText: Form = (secret) => {
  const kinds = [
    /\p{Lu}/u.test(secret) && UPPER,
    /\d/.test(secret) && DIGITS,
    /\p{Ll}|\p{Lo}/u.test(secret) && LOWER,
  ].filter((kind) => !!kind) as string[];
  const isToken = secret.length >= 20 && /^[\w.:/+=~ -]+$/.test(secret);
  const symbol = !isToken && /[^\p{L}\d]/u.test(secret) ? '!' : '';
  const label = secret.length < 16 ? '' : kinds.includes(LOWER) ? LABEL : LABEL.toUpperCase();
  const made =
    label + kinds.map((kind) => random(kind, 1)).join('') + symbol + random(kinds.join('') || LOWER, secret.length);
  let next = 0;
  return isToken ? secret.replace(/[a-z\d]/gi, () => made[next++] as string) : made.slice(0, secret.length);
};

const FORMS = [email, address, card, expiry, day, number, hex];

export function standInFor(secret: string): string {
  for (const form of [...FORMS, ...FORMS]) {
    const made = form(secret);
    if (made && made !== secret) return made;
  }
  const made = anyText(secret) as string;
  return made === secret ? random(made.includes('x') ? 'y' : 'x', secret.length) : made;
}
