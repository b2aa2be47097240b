import { WHOLE_BODY_READS } from '../../observers/http/reads.ts';
import type { Tracer } from '../../recorder/tracer.ts';
import { beneathZone } from '../../recorder/unseen.ts';

/** The reads of response bodies that are under way, each with its cause. Only those begun while `wanted` says so. */
export function watchBodyReads(causes: Tracer, wanted: () => boolean): Set<{ seq?: number }> {
  const reads = new Set<{ seq?: number }>();
  const watch = (owner: object, name: string): void =>
    causes.wrap<[], object, Promise<unknown>>(owner, name, (call) => {
      if (!wanted()) return call();
      const read = { seq: causes.now()?.origin?.seq };
      const promise = call();
      reads.add(read);
      // The app gets the derived promise, so a rejection that it leaves unhandled stays so.
      return beneathZone(promise, 'then').call(
        promise,
        (value) => {
          reads.delete(read);
          return value;
        },
        (error) => {
          reads.delete(read);
          throw error;
        },
      );
    });
  for (const name of WHOLE_BODY_READS) watch(Response.prototype, name);
  watch(ReadableStreamDefaultReader.prototype, 'read');
  return reads;
}
