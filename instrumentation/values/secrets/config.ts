import type { SanitizationHandler, SanitizationRule } from './rules.ts';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- every rule fits a value of type `any`
type AnyShape = Record<string, any>;

type Whole = Date | RegExp | ((...args: never[]) => unknown);

/** The rules that fit a value of type `V`. */
export type RuleFor<V> =
  SanitizationRule | SanitizationHandler | (unknown extends V ? object : RuleForObject<NonNullable<V>>);

type RuleForObject<V> = V extends Whole
  ? (value: V) => unknown
  : V extends ReadonlyMap<string, infer Item>
    ? Record<string, RuleFor<Item>> | ((value: V) => unknown)
    : V extends readonly (infer Item)[] | ReadonlySet<infer Item>
      ? readonly [RuleFor<Item>] | ((value: V) => unknown)
      : V extends object
        ? SanitizationConfig<V> | ((value: V) => unknown)
        : never;

/** Mirrors the shape of `T`, with a rule, a function, a nested config or `arrayOf(config)` for any of its keys. */
export type SanitizationConfig<T> = { [K in keyof T]?: RuleFor<T[K]> };

type Applied<V, Rule> = V extends null | undefined
  ? V
  : Rule extends 'kept' | undefined
    ? V
    : Rule extends string
      ? string
      : Rule extends (value: never) => infer Result
        ? unknown extends Result
          ? V | string
          : Result | string
        : Rule extends readonly (infer ItemRule)[]
          ? V extends readonly (infer Item)[]
            ? Applied<Item, ItemRule>[]
            : V
          : V extends ReadonlyMap<unknown, unknown>
            ? V
            : Sanitized<V, Rule>;

type RuleAt<C, K> = K extends keyof C ? C[K] : undefined;

/** `T` once config `C` has been applied to it. */
export type Sanitized<T, C> = {
  [K in keyof T as RuleAt<C, K> extends 'omitted' ? never : K]: Applied<T[K], RuleAt<C, K>>;
};

/**
 * Checks a config against the state's type.
 *
 * @example
 * sanitizeConfig<{ user: { name: string } }>({ user: { name: 'masked' } });
 */
export function sanitizeConfig<T>(config: SanitizationConfig<T>): SanitizationConfig<T> {
  return config;
}

/**
 * Applies a config to each item of an array or Set. The same as `[config]`.
 *
 * @example
 * sanitizeConfig<{ cards: { holder: string }[] }>({ cards: arrayOf({ holder: 'masked' }) });
 */
export function arrayOf<T extends object = AnyShape, const C extends SanitizationConfig<T> = SanitizationConfig<T>>(
  config: C,
): [C] {
  return [config];
}
