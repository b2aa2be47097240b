/**
 * A sketch is the cheapest copy of plain data that a later mutation cannot change: each container's keys and values.
 * Whatever a name, a neighbour or a type makes special is encoded at once, so named secrets are known from here on.
 * The rest is encoded from the sketch, later if there is much of it. The sketch then stays, as the value's shadow.
 */
import type { Encoded } from '../../../core/values/encoded.ts';
import { idOf } from '../../../core/values/identity.ts';
import type { Policy } from '../secrets/policy.ts';
import type { Branch, Shadow } from './branch.ts';
import { childRule, leavesWording, mayBeLongNumbers, type Rule } from './child-rule.ts';
import { MAX_DEPTH, MAX_ITEMS, MAX_SIZE, MAX_STRING, SIZE_OF_A_VALUE } from './limits.ts';
import { machineryObject } from './machinery.ts';
import { isOddKey, MOST_FIELDS, type ShapeOf, shapesFor } from './shapes.ts';

/** One object in this many is remembered, to notice a graph whose objects are reachable in exponentially many ways. */
const SAMPLED = 61;
const REPEATS_ALLOWED = 300;
/** A number this large may be a card's. */
const LEAST_CARD = 1e13;

/** What a sketch needs of the encoder that it works for. */
export interface Sketching {
  readonly policy: Policy;
  readonly ancestors: unknown[];
  size: number;
  putNow(holder: object, key: number, raw: unknown, rule: Rule): Shadow;
}

/** Whether a value that is not text is logged as it is. */
export function isPlainScalar(value: unknown): boolean {
  if (typeof value !== 'number') return value === null || typeof value === 'boolean';
  return value < LEAST_CARD && value > -Infinity && !Object.is(value, -0);
}

export class Sketcher {
  /** A limit is near, and only the encoder's own walk can cut a value short. */
  gaveUp = false;
  private readonly host: Sketching;
  private readonly shapeOf: ShapeOf;
  private readonly sampled = new Set<object>();
  private untilSample = SAMPLED;
  private repeatsLeft = REPEATS_ALLOWED;

  constructor(host: Sketching) {
    this.host = host;
    this.shapeOf = shapesFor(host.policy.readName);
  }

  /** Nothing for a value that is no plain record or array. */
  sketch(raw: object, around?: Rule): Branch | undefined {
    const { ancestors } = this.host;
    if (ancestors.length >= MAX_DEPTH || ancestors.includes(raw)) return undefined;
    const branch = this.copy(raw);
    if (!branch) return undefined;
    if (!--this.untilSample) this.sample(raw);
    ancestors.push(raw);
    this.fill(branch, around);
    ancestors.pop();
    return branch;
  }

  private copy(raw: object): Branch | undefined {
    let keys, values, shape;
    try {
      if (Array.isArray(raw)) values = Array.prototype.slice.call(raw) as unknown[];
      else if (Object.getPrototypeOf(raw) !== Object.prototype || machineryObject(raw)) return undefined;
      else {
        keys = Object.keys(raw);
        shape = keys.length <= MOST_FIELDS ? this.shapeOf(keys) : undefined;
        if (!shape && keys.some(isOddKey)) return undefined;
        values = Object.values(raw);
      }
    } catch {
      return undefined;
    }
    if (values.length > MAX_ITEMS || (keys && keys.length !== values.length)) return undefined;
    return {
      type: undefined,
      keys: shape?.keys ?? keys,
      values,
      kids: undefined,
      shape,
      early: undefined,
      finish: undefined,
    };
  }

  private sample(raw: object): void {
    this.untilSample = SAMPLED;
    this.repeatsLeft += this.sampled.has(raw) ? -1 : 10;
    this.sampled.add(raw);
    this.gaveUp ||= this.repeatsLeft < 0;
  }

  private ruleFor(branch: Branch, index: number): Rule {
    const { keys, values, shape } = branch;
    const value = values[index];
    if (shape) {
      const role = shape.roles[index];
      if (role === 'plain' || (role === 'id' && !mayBeLongNumbers(value))) return undefined;
    } else if (!keys) {
      // An item is named only by a text before it, or is itself such a pair.
      if ((!index || typeof values[index - 1] !== 'string') && !Array.isArray(value)) return undefined;
    } else if (typeof value === 'object' && keys[index] === String(idOf(value))) {
      // In an entity map, a key is its row's id and no name.
      return undefined;
    }
    return childRule(undefined, branch, index, this.host.policy);
  }

  private fill(branch: Branch, around: Rule): void {
    const { host } = this;
    const { values } = branch;
    host.size += values.length * SIZE_OF_A_VALUE;
    for (let i = 0; i < values.length && !this.gaveUp; i++) {
      const value = values[i];
      const rule = around ? childRule(around, branch, i, host.policy) : this.ruleFor(branch, i);
      let shadow: Shadow;
      if (leavesWording(rule)) {
        if (typeof value === 'string') {
          host.size += Math.min(value.length, MAX_STRING);
          continue;
        }
        if (isPlainScalar(value)) continue;
        if (typeof value === 'object') shadow = this.sketch(value as object, rule);
      }
      shadow ??= host.putNow((branch.early ??= [] as Encoded[]), i, value, rule);
      if (shadow) (branch.kids ??= new Array<Shadow>(values.length))[i] = shadow;
    }
    this.gaveUp ||= host.size > MAX_SIZE;
  }
}
