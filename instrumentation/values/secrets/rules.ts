export const REDACTED = '[redacted]';

type Apply = (value: string, hash: (text: string) => string) => string;

const redacted: Apply = () => REDACTED;
const masked: Apply = (value) => value.replace(/./gsu, '*');
const hashed: Apply = (value, hash) => hash(value);
// The last four characters of a value that has only four would be the value.
const lastFour: Apply = (value) => (value.length > 4 ? value.slice(-4) : REDACTED);
const firstFour: Apply = (value) => (value.length > 4 ? value.slice(0, 4) : REDACTED);
const email: Apply = (value) => {
  const [, start, domain] = /^([^@\s]{1,2})[^@\s]*(@[\w.-]+)$/u.exec(value) ?? [];
  return domain ? `${start}***${domain}` : REDACTED;
};

export const NAMED_RULES = {
  redacted,
  ssn: redacted,
  secret: redacted,
  masked,
  password: masked,
  hashed,
  apiKey: hashed,
  token: hashed,
  lastFour,
  creditCard: lastFour,
  debitCard: lastFour,
  phoneNumber: lastFour,
  firstFour,
  email,
  emailAddress: email,
};

export type SanitizationRule = keyof typeof NAMED_RULES | 'omitted' | 'kept';

/** A custom rule. It gets a string, number, boolean or bigint as a string. */
export type SanitizationHandler = ((value: string) => string) & {
  /** Set on a rule that is about length and not secrecy. */
  shortens?: true;
};
