/** A waiting page asks for an image to learn that it is worth opening a socket. This is the answer. */
export const KNOCK_IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

export function knockHeaders(origin: string): Record<string, string> {
  return { 'content-type': 'image/svg+xml', 'cache-control': 'no-store', 'access-control-allow-origin': origin };
}
