import { isObject, type JsonObject } from './encoded.ts';

/** Whether a value from outside has the form that Stellar expects. */
export type Check = (value: unknown) => boolean;

export const isText: Check = (value) => typeof value === 'string';
export const isFlag: Check = (value) => typeof value === 'boolean';
export const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
/** Milliseconds, few enough that two of them add up to a valid date. */
export const isTime: Check = (value) => typeof value === 'number' && Math.abs(value) < 1e14;

export function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export const maybeText = optional(isText);
export const maybeFlag = optional(isFlag);

export function oneOf(...choices: readonly unknown[]): Check {
  return (value) => choices.includes(value);
}

export function listOf(check: Check): Check {
  // Unlike `every`, this visits the holes of a sparse array.
  return (value) => Array.isArray(value) && value.findIndex((item) => !check(item)) < 0;
}

export type Fields = Record<string, Check>;

/** The first field that is missing or has the wrong form. */
export function wrongField(value: JsonObject, fields: Fields): string | undefined {
  for (const key in fields) if (!(fields[key] as Check)(value[key])) return key;
  return undefined;
}

export function having(fields: Fields): Check {
  return (value) => isObject(value) && wrongField(value, fields) === undefined;
}

/** Well above the depth that the recorder writes, and well below what would overflow a stack. */
export const MAX_DEPTH = 500;

/**
 * Whether a value is plain JSON data. Its rough length is taken from the allowance, so that a small
 * structured clone that unfolds into a huge tree ends the check quickly, as a cycle does by its depth.
 */
export function isPlain(value: unknown, allowance: { chars: number }, depth = 0): boolean {
  allowance.chars -= typeof value === 'string' ? value.length + 3 : 6;
  if (allowance.chars < 0 || depth > MAX_DEPTH) return false;
  if (typeof value !== 'object') return isText(value) || isFlag(value) || Number.isFinite(value);
  if (Array.isArray(value)) {
    for (const item of value) if (!isPlain(item, allowance, depth + 1)) return false;
  } else if (value) {
    if (Object.prototype.toString.call(value) !== '[object Object]') return false;
    for (const key in value) {
      allowance.chars -= key.length;
      const child = (value as Record<string, unknown>)[key];
      // A structured clone keeps the optional fields that JSON would leave out.
      if (child !== undefined && !isPlain(child, allowance, depth + 1)) return false;
    }
  }
  return true;
}
