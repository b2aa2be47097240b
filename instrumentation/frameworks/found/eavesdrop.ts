import { guarded } from '../../recorder/unseen.ts';
import { wrapper } from '../../recorder/wrap.ts';

/**
 * Listens to the calls of a built-in method until `hear` says that it has heard enough, or the result is called. A
 * library that exports nothing to the page still shows its objects to the built-ins that it uses.
 */
export function eavesdrop<Args extends unknown[], Self>(
  owner: object,
  name: string,
  hear: (args: Args, self: Self) => boolean,
): () => void {
  const undos: (() => void)[] = [];
  const stop = (): void => undos.splice(0).forEach((undo) => undo());
  let hearing = false;
  wrapper((undo) => undos.push(undo))<Args, Self>(owner, name, (call, args, self) => {
    if (hearing) return call();
    hearing = true;
    if (guarded(() => hear(args, self))) stop();
    hearing = false;
    return call();
  });
  return stop;
}
