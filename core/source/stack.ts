/** One line of a call stack. */
export interface Frame {
  name: string;
  url: string;
  /** Both count from 0. */
  line: number;
  column: number;
}

const FRAME = /^(?: *at )?(.*?)[ (@]*((?:https?|blob|[\w-]+-extension):.+):(\d+):(\d+)\)?$/gm;

/** The frames of a V8, Firefox or Safari stack that are in a script with an address. */
export function parseStack(stack: string): Frame[] {
  return [...stack.matchAll(FRAME)].map(([, name = '', url = '', line, column]) => ({
    name,
    url,
    line: Number(line) - 1,
    column: Number(column) - 1,
  }));
}
