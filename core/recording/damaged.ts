export function damaged(how: string): Error {
  return new Error(`This recording is damaged: ${how}. Export it again.`);
}
