export type Deliver = (message: object) => void;

function toJson(state: unknown): string {
  try {
    return JSON.stringify(state) ?? 'undefined';
  } catch {
    return 'undefined';
  }
}

/**
 * Sends a client the protocol's jump, which carries the state as JSON text. JSON would drop its
 * functions and flatten its Maps and Dates, so while the client reads the message, parsing that one
 * text gives the state itself.
 */
export function jumpByState(deliver: Deliver, state: unknown): void {
  const text = toJson(state);
  const { parse } = JSON;
  let taken = false;
  JSON.parse = (source, reviver) => {
    if (source !== text) return parse(source, reviver) as unknown;
    taken = true;
    return state;
  };
  try {
    deliver({ type: 'DISPATCH', payload: { type: 'JUMP_TO_ACTION', actionId: 0 }, state: text });
  } finally {
    JSON.parse = parse;
  }
  if (!taken)
    throw new Error('The store did not take the jump. It must handle JUMP_TO_ACTION in its subscribe listener.');
}
