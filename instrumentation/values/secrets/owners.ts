/** A value with no key has only the name of its store, action, method or endpoint to go by. */
import { isOpaque } from './looks.ts';
import type { NameReader } from './names.ts';
import { carried, NEAR_SECRET, VERIFYING } from './settings.ts';
import { guessed, isContainer, textOf, type Verdict } from './verdict.ts';

/** What follows the telling part of a name: a stage of an action, a kind of class, a verb. */
const SUFFIX =
  /([/ ._-]?(pending|fulfilled|success|succeeded|requested|request|changed|updated|received|refreshed|loaded|entered|submitted|store|service|slice|mutation|query))+$/i;
const SHOPPING = /coupon|promo|voucher|discount|order|address|booking/i;
const FAILURE = /rejected|fail/i;
const SIGNS_IN = /(log_?[io]n|sign_?(in|up)|authenticate|register|unlock)\w*$/i;

export function judgeByOwner(owner: string, value: unknown, readName: NameReader): Verdict {
  if (!owner) return undefined;
  if (readName(owner).kind === 'kept') return 'kept';
  if (value == null || typeof value === 'boolean') return undefined;
  // A failure's payload is about what went wrong, but it still repeats what the call was made with.
  const failed = FAILURE.test(owner);
  if (failed && !isContainer(value)) return undefined;
  const { kind } = readName(owner.replace(/[?#].*/, '').replace(SUFFIX, ''));
  switch (kind) {
    case 'own':
    case 'password':
    case 'token':
    case 'session-id':
    case 'near-password':
      return failed ? undefined : carried(value);
    case 'tokens':
    case 'near-token':
      return isContainer(value)
        ? NEAR_SECRET
        : NEAR_SECRET.judge({ name: readName('value'), value, siblings: { values: [] }, readName });
    default: {
      if ((kind !== 'verifying' || SHOPPING.test(owner)) && !SIGNS_IN.test(owner)) return undefined;
      if (isContainer(value)) return VERIFYING;
      // As `login(user, password)` has them, or `verify(code)`.
      const text = typeof value === 'number' ? String(value) : textOf(value);
      const mayBeSecret = /^\d{6,8}$/.test(text) || (SIGNS_IN.test(owner) ? /^\S+$/.test(text) : isOpaque(text));
      return mayBeSecret && !/^[^@]+@[\w-]+\.[\w.]+$|^\/|^https?:/.test(text) ? guessed('owner') : undefined;
    }
  }
}
