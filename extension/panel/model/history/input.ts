import { type Encoded, isObject } from '../../../../core/values/encoded.ts';
import { preview } from '../values/preview.ts';
import { actionOf, type Entry } from './entry.ts';

/** What a change was made from: an action with its payload, or a method's arguments. */
export interface Input {
  kind: 'Action' | 'Arguments';
  /** The action's type, or the method's name. */
  name: string;
  /** As in `cart/add {id: 7}` or `addItem(7, 2)`. */
  line: string;
  /** Absent for an action that carries nothing. */
  value?: Encoded;
}

export function inputOf(entry: Entry): Input | undefined {
  const { event } = entry;
  if (event.type !== 'state') return undefined;
  const action = actionOf(entry);
  if (action?.payload !== undefined || (action && !event.call)) {
    const { label, payload } = action;
    return {
      kind: 'Action',
      name: label,
      line: payload === undefined ? label : `${label} ${preview(gistOf(payload)).text}`,
      value: payload,
    };
  }
  if (!event.call) return undefined;
  const { method, args } = event.call;
  const listed = Array.isArray(args) ? args : [args];
  const line = `${method}(${listed.map((argument) => preview(argument).text).join(', ')})`;
  return { kind: 'Arguments', name: method, line, value: listed.length ? args : undefined };
}

/** Most actions hold all they have to say in `payload`, which a preview would show as `{…}`. */
function gistOf(action: Encoded): Encoded {
  return isObject(action) && 'payload' in action ? (action['payload'] as Encoded) : action;
}
